-- Holds one BCD block and hands it over in the bases 2 and 5.
--
-- Read as a fraction, the block is multiplied by 2 or by 5, and `feed` is the
-- whole part that leaves it. After DIGITS of each nothing is left. In BCD neither
-- product has a carry that travels further than the next digit.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity decimal_block is
  generic (
    DIGITS : positive
  );
  port (
    clk : in std_logic;

    load     : in std_logic;
    in_block : in std_logic_vector(4 * DIGITS - 1 downto 0);

    enable  : in  std_logic;
    by_five : in  std_logic;
    feed    : out unsigned(2 downto 0);
    invalid : out std_logic  -- in_block has a digit above 9
  );
end entity;

architecture rtl of decimal_block is

  subtype nibble is unsigned(3 downto 0);
  type nibbles is array (natural range <>) of nibble;

  -- The tens and the units of each digit's product. A digit above 9 counts as 0.
  signal tens     : nibbles(0 to DIGITS);
  signal units_of : nibbles(0 to DIGITS - 1);

  signal too_large : std_logic_vector(0 to DIGITS);

begin

  tens(0)      <= (others => '0');
  too_large(0) <= '0';

  each_digit : for place in 0 to DIGITS - 1 generate
    signal incoming, digit : nibble;
  begin

    incoming <= unsigned(in_block(4 * place + 3 downto 4 * place));

    too_large(place + 1) <= too_large(place) or (incoming(3) and (incoming(2) or incoming(1)));

    times_table : process (digit, by_five)
    begin
      tens(place + 1) <= (others => '0');
      units_of(place) <= (others => '0');
      for known in 1 to 9 loop
        if std_logic_vector(digit) = std_logic_vector(to_unsigned(known, 4)) then
          if by_five = '1' then
            tens(place + 1) <= to_unsigned(5 * known / 10, 4);
            units_of(place) <= to_unsigned(5 * known mod 10, 4);
          else
            tens(place + 1) <= to_unsigned(2 * known / 10, 4);
            units_of(place) <= to_unsigned(2 * known mod 10, 4);
          end if;
        end if;
      end loop;
    end process;

    process (clk)
    begin
      if rising_edge(clk) then
        if load = '1' then
          digit <= incoming;
        elsif enable = '1' then
          digit <= units_of(place) + tens(place);
        end if;
      end if;
    end process;

  end generate;

  feed    <= tens(DIGITS)(feed'range);
  invalid <= too_large(DIGITS);

end architecture;
