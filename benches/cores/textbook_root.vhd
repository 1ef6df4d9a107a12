-- The root as the paper first states it, with a switch for each optimisation that
-- root_iterative has built in. It exists only to measure what each one is worth.
-- Trials are sequential, and the ports are those of core_adapter.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.core_math.all;

entity textbook_root is
  generic (
    IN_BITS     : positive;  -- a whole number of blocks
    OUT_BITS    : positive;
    EXPONENT    : positive;
    RADIX       : positive;
    KEEP_POWERS : boolean;  -- or multiply them out from the root on every clock
    HORNER      : boolean;  -- or multiply each term by its own power of the digit
    CSD         : boolean   -- or spend an adder on every one in a constant
  );
  port (
    clk       : in  std_logic;
    rst       : in  std_logic;
    in_valid  : in  std_logic;
    in_ready  : out std_logic;
    in_data   : in  std_logic_vector(IN_BITS - 1 downto 0);
    out_valid : out std_logic;
    out_ready : in  std_logic;
    out_data  : out std_logic_vector(OUT_BITS - 1 downto 0)
  );
end entity;

architecture rtl of textbook_root is

  constant DIGIT_BITS : positive := ceil_log2(RADIX);
  constant BLOCK_BITS : positive := EXPONENT * DIGIT_BITS;
  constant EARLY_BITS : positive := OUT_BITS - DIGIT_BITS;  -- of the root before a step

  subtype word is unsigned(IN_BITS - 1 downto 0);
  type words is array (0 to EXPONENT - 1) of word;

  function binomial (n, k : natural) return positive is
    variable value : positive := 1;
  begin
    for factor in 1 to k loop
      value := value * (n - factor + 1) / factor;
    end loop;
    return value;
  end function;

  function times (value : unsigned; factor : positive) return unsigned is
    constant ZERO : unsigned(value'length + ceil_log2(factor) - 1 downto 0) := (others => '0');
  begin
    if CSD then
      return add_constant_multiple(ZERO, value, factor);
    end if;
    return add_multiple(ZERO, value, to_unsigned(factor, bits_for(factor)));
  end function;

  -- As a table: a digit has only RADIX values.
  function digit_power (x : unsigned; n : natural) return unsigned is
    variable power : unsigned(bits_for((RADIX - 1) ** n) - 1 downto 0) := (others => '0');
  begin
    for known in 0 to RADIX - 1 loop
      if x = to_unsigned(known, x'length) then
        power := to_unsigned(known ** n, power'length);
      end if;
    end loop;
    return power;
  end function;

  -- The sum of C(n, k) (RADIX R)^k x^(n - k) for k from 0 to top.
  function expand (powers : words; x : unsigned; n, top : natural) return word is
    variable sum, term : word := (others => '0');

    function bits (k : natural) return positive is
    begin
      return smaller(IN_BITS, k * OUT_BITS + (n - k) * DIGIT_BITS + ceil_log2(binomial(n, k)) + 1);
    end function;
  begin
    for k in 0 to top loop
      term := shift_left(resize(times(powers(k)(larger(k * EARLY_BITS, 1) - 1 downto 0), binomial(n, k)),
                                IN_BITS), k * DIGIT_BITS);
      if HORNER then
        sum := resize(add_multiple(resize(term, bits(k)), sum, x), IN_BITS);
      else
        sum := resize(add_multiple(resize(sum, bits(k)), term, digit_power(x, n - k)), IN_BITS);
      end if;
    end loop;
    if HORNER and top < n then
      return add_multiple(to_unsigned(0, IN_BITS), sum, x);
    end if;
    return sum;
  end function;

  signal blocks, remainder, brought_down : word;
  signal kept, powers                    : words;
  signal root                            : unsigned(OUT_BITS - 1 downto 0);
  signal trial                           : unsigned(DIGIT_BITS - 1 downto 0);
  signal difference                      : unsigned(IN_BITS downto 0);
  signal idle, done, fits, one           : std_logic;

begin

  control : entity work.iteration_control
    generic map (STEPS => IN_BITS / BLOCK_BITS)
    port map (clk, rst, in_valid, out_ready, fits, idle, done);

  one       <= '1';
  powers(0) <= resize(unsigned'(0 => one), IN_BITS);
  powers(1) <= resize(root(EARLY_BITS - 1 downto 0), IN_BITS);

  each_power : for k in 2 to EXPONENT - 1 generate
    powers(k) <= kept(k) when KEEP_POWERS else
                 resize(powers(k - 1)((k - 1) * EARLY_BITS - 1 downto 0) * root(EARLY_BITS - 1 downto 0), IN_BITS);
  end generate;

  brought_down <= resize(remainder & blocks(IN_BITS - 1 downto IN_BITS - BLOCK_BITS), IN_BITS);
  difference   <= ('0' & brought_down) - expand(powers, trial, EXPONENT, EXPONENT - 1);
  fits         <= not difference(IN_BITS);

  process (clk)
  begin
    if rising_edge(clk) then
      trial <= trial - 1;
      if idle = '1' then
        blocks    <= unsigned(in_data);
        root      <= (others => '0');
        remainder <= (others => '0');
        kept      <= (others => (others => '0'));
        trial     <= (others => '1');
      elsif done = '0' and fits = '1' then
        blocks    <= shift_left(blocks, BLOCK_BITS);
        root      <= resize(root & trial, OUT_BITS);
        remainder <= difference(word'range);
        trial     <= (others => '1');
        for k in 2 to EXPONENT - 1 loop
          kept(k) <= expand(powers, trial, k, k);
        end loop;
      end if;
    end if;
  end process;

  in_ready  <= idle;
  out_valid <= done;
  out_data  <= std_logic_vector(root);

end architecture;
