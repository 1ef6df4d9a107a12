-- The long registers of the decimal root, in binary. With Q the trial root and e
-- the exponent, row k holds C(e, k) Q^k for k < e, and row e holds the signed
-- remainder, radicand - Q^e. Both operations work in place, with no copy:
--
--   scaling   Q := 2 Q or 5 Q, and the remainder takes in more of the radicand.
--             Row k is multiplied k times, in beats 0 to k - 1 of e.
--   stepping  Q := Q + 1 or Q - 1, by Ruffini's rule: in each of beats 1 to e - 1,
--             rows 2 to beat + 1 take in the row below.
--
-- Row 1 runs one step ahead, at e Q + 1 when rising and e Q - 1 when falling, which
-- saves a beat of every step. The last beat of scaling aims it for the next step.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.core_math.all;
use work.root_math.all;

entity decimal_datapath is
  generic (
    EXPONENT       : positive;
    ROOT_DIGITS    : positive;
    REMAINDER_SIZE : positive  -- the width of the remainder port
  );
  port (
    clk   : in std_logic;
    clear : in std_logic;  -- Q := 0, rising, and a remainder of 0

    beat     : in natural range 0 to EXPONENT - 1;
    scaling  : in std_logic;
    by_five  : in std_logic;
    feed     : in unsigned(2 downto 0);
    stepping : in std_logic;
    rising   : in std_logic;
    turning  : in std_logic;  -- alone: aim row 1 the other way

    above     : out std_logic;  -- Q^e is more than the radicand
    remainder : out unsigned(REMAINDER_SIZE - 1 downto 0)
  );
end entity;

architecture rtl of decimal_datapath is

  -- 10^digits is at most 2 to this power, since log2(10) < 3 + 19 / 59.
  function decimal_bits (digits : natural) return natural is
  begin
    return 3 * digits + ceil_div(19 * digits, 59);
  end function;

  -- Q stays within 10^ROOT_DIGITS, and within 5 of the true root.
  function row_bits (k : positive) return positive is
  begin
    if k = EXPONENT then
      return decimal_bits((k - 1) * ROOT_DIGITS) + ceil_log2(5 * EXPONENT) + 1;
    end if;
    return decimal_bits(k * ROOT_DIGITS) + binomial_bits(EXPONENT, k);
  end function;

  function row_offset (k : positive) return natural is
    variable offset : natural := 0;
  begin
    for lower in 1 to k - 1 loop
      offset := offset + row_bits(lower);
    end loop;
    return offset;
  end function;

  constant REMAINDER_AT : positive := row_offset(EXPONENT);

  signal rows : unsigned(row_offset(EXPONENT + 1) - 1 downto 0);
  alias negative : std_logic is rows(rows'high);

  signal reached : std_logic_vector(1 to EXPONENT - 1);  -- this beat, or a later one

  signal lead                                   : unsigned(2 downto 0);
  signal lead_enable, lead_scale, lead_subtract : std_logic;

begin

  each_beat : for number in reached'range generate
    reached(number) <= '1' when beat >= number else '0';
  end generate;

  -- Scaling by b leaves row 1 ahead by b; aiming makes that 1 in the new direction.
  lead <= "010" when turning = '1' or (stepping = '1' and reached(EXPONENT - 1) = '1') else
          "001" when stepping = '1' else
          "100" when by_five = '1' and rising /= negative else
          "110" when by_five = '1' else
          "001" when rising /= negative else
          "011";

  lead_scale    <= scaling and not reached(1);
  lead_subtract <= rising xor stepping;
  lead_enable   <= lead_scale or (scaling and reached(EXPONENT - 1)) or stepping or turning;

  each_row : for k in 1 to EXPONENT generate
    constant WIDTH : positive := row_bits(k);
    constant AT    : natural  := row_offset(k);

    signal operand                 : unsigned(WIDTH - 1 downto 0);
    signal row_feed                : unsigned(feed'range);
    signal enable, scale, subtract : std_logic;
  begin

    first : if k = 1 generate
      operand  <= resize(lead, WIDTH);
      enable   <= lead_enable;
      scale    <= lead_scale;
      subtract <= lead_subtract;
    end generate;

    later : if k > 1 generate
      constant BELOW : natural := row_offset(k - 1);
    begin
      operand <= resize(rows(AT - 1 downto BELOW), WIDTH);
      scale   <= scaling;
    end generate;

    term : if k > 1 and k < EXPONENT generate
      enable   <= (scaling and not reached(k)) or (stepping and reached(k - 1));
      subtract <= not rising;
    end generate;

    last : if k = EXPONENT generate
      enable   <= scaling or (stepping and reached(k - 1));
      subtract <= rising;
    end generate;

    row_feed <= feed when k = EXPONENT else "000";

    row : entity work.decimal_row
      generic map (WIDTH => WIDTH, INITIAL => boolean'pos(k = 1))
      port map (
        clk      => clk,
        clear    => clear,
        enable   => enable,
        scale    => scale,
        by_five  => by_five,
        feed     => row_feed,
        subtract => subtract,
        operand  => operand,
        value    => rows(AT + WIDTH - 1 downto AT)
      );

  end generate;

  above     <= negative;
  remainder <= resize(rows(rows'high - 1 downto REMAINDER_AT), REMAINDER_SIZE);

end architecture;
