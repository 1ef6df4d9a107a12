-- One long register of the decimal root, with the one adder that serves it on
-- every clock. A bit costs a flip-flop and a single six-input LUT.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity decimal_row is
  generic (
    WIDTH   : positive;
    INITIAL : natural range 0 to 1
  );
  port (
    clk    : in std_logic;
    clear  : in std_logic;  -- value := INITIAL
    enable : in std_logic;

    scale    : in std_logic;  -- multiply; otherwise add or subtract the operand
    by_five  : in std_logic;  -- value := 5 value + feed, or else 2 value + feed
    feed     : in unsigned(2 downto 0);  -- less than the multiplier
    subtract : in std_logic;
    operand  : in unsigned(WIDTH - 1 downto 0);

    value : out unsigned(WIDTH - 1 downto 0)
  );
end entity;

architecture rtl of decimal_row is

  signal held : unsigned(WIDTH - 1 downto 0);

begin

  process (clk)
    variable addend : unsigned(WIDTH - 1 downto 0);
    variable carry  : std_logic;
    variable sum    : unsigned(WIDTH downto 0);
  begin
    if rising_edge(clk) then
      if clear = '1' then
        held <= (others => '0');
        if INITIAL = 1 then
          held(0) <= '1';
        end if;
      elsif enable = '1' then
        if scale = '1' and by_five = '1' then
          -- A feed of 4 enters as 3 and a carry.
          addend := held(WIDTH - 3 downto 0) & (feed(1) or feed(2)) & (feed(0) or feed(2));
          carry  := feed(2);
        elsif scale = '1' then
          addend := held;
          carry  := feed(0);
        elsif subtract = '1' then
          addend := not operand;
          carry  := '1';
        else
          addend := operand;
          carry  := '0';
        end if;

        -- held + addend + carry. Synthesis may swap the sides of a sum, but not of a
        -- difference, and the carry chain wants the plain register on the left.
        sum  := (held & '0') - not (addend & carry);
        held <= sum(WIDTH downto 1);
      end if;
    end if;
  end process;

  value <= held;

end architecture;
