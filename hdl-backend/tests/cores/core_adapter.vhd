-- Any core behind one set of ports, for the test benches and the benchmark.
--
-- in_data and out_data are the core's data ports joined, the first lowest. A
-- narrow out_data leaves the later outputs unused.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.core_math.all;

entity core_adapter is
  generic (
    CORE            : string;
    IN_BITS         : positive;
    OUT_BITS        : positive;
    WIDTH           : positive;       -- of the first operand, in bits or decimal digits
    EXPONENT        : positive := 2;  -- or the greatest exponent
    RADIX           : positive := 2;
    PARALLEL_TRIALS : boolean  := false;
    FACTOR_BITS     : positive := 4
  );
  port (
    clk       : in  std_logic;
    rst       : in  std_logic;
    in_valid  : in  std_logic;
    in_ready  : out std_logic;
    in_data   : in  std_logic_vector(IN_BITS - 1 downto 0);
    out_valid : out std_logic;
    out_ready : in  std_logic;
    out_data  : out std_logic_vector(OUT_BITS - 1 downto 0) := (others => '0')
  );
end entity;

architecture wiring of core_adapter is

  constant ROOT_DIGITS : positive := ceil_div(WIDTH, EXPONENT);

  function fit (joined : std_logic_vector) return std_logic_vector is
  begin
    return std_logic_vector(resize(unsigned(joined), OUT_BITS));
  end function;

  signal first_input  : std_logic_vector(smaller(WIDTH, IN_BITS) - 1 downto 0);
  signal exact, wrong : std_logic;

begin

  first_input <= in_data(first_input'range);

  binary_root : if CORE = "root_iterative" or CORE = "root_pipelined_stream" generate
    signal root      : std_logic_vector(ROOT_DIGITS - 1 downto 0);
    signal remainder : std_logic_vector(WIDTH - 1 downto 0);
  begin
    iterative : if CORE = "root_iterative" generate
      dut : entity work.root_iterative
        generic map (WIDTH, EXPONENT, RADIX, PARALLEL_TRIALS)
        port map (clk, rst, in_valid, in_ready, in_data, out_valid, out_ready, root, remainder, exact);
    end generate;
    pipelined : if CORE = "root_pipelined_stream" generate
      dut : entity work.root_pipelined_stream
        generic map (WIDTH, EXPONENT)
        port map (clk, rst, in_valid, in_ready, in_data, out_valid, out_ready, root, remainder, exact);
    end generate;
    out_data <= fit(exact & remainder & root);
  end generate;

  shared_root : if CORE = "root_shared" generate
    signal root, remainder : std_logic_vector(WIDTH - 1 downto 0);
  begin
    dut : entity work.root_shared
      generic map (WIDTH, EXPONENT, FACTOR_BITS)
      port map (clk, rst, in_valid, in_ready, first_input, in_data(IN_BITS - 1 downto WIDTH),
                out_valid, out_ready, root, remainder, exact);
    out_data <= fit(exact & remainder & root);
  end generate;

  divider : if CORE = "divider_iterative" or CORE = "divider_pipelined_stream" generate
    signal quotient  : std_logic_vector(WIDTH - 1 downto 0);
    signal remainder : std_logic_vector(IN_BITS - WIDTH - 1 downto 0);
  begin
    iterative : if CORE = "divider_iterative" generate
      dut : entity work.divider_iterative
        generic map (WIDTH, IN_BITS - WIDTH)
        port map (clk, rst, in_valid, in_ready, first_input, in_data(IN_BITS - 1 downto WIDTH),
                  out_valid, out_ready, quotient, remainder);
    end generate;
    pipelined : if CORE = "divider_pipelined_stream" generate
      dut : entity work.divider_pipelined_stream
        generic map (WIDTH, IN_BITS - WIDTH)
        port map (clk, rst, in_valid, in_ready, first_input, in_data(IN_BITS - 1 downto WIDTH),
                  out_valid, out_ready, quotient, remainder);
    end generate;
    out_data <= fit(remainder & quotient);
  end generate;

  multiplier : if CORE = "multiplier_iterative" generate
    signal product : std_logic_vector(IN_BITS - 1 downto 0);
  begin
    dut : entity work.multiplier_iterative
      generic map (WIDTH, IN_BITS - WIDTH)
      port map (clk, rst, in_valid, in_ready, first_input, in_data(IN_BITS - 1 downto WIDTH),
                out_valid, out_ready, product);
    out_data <= fit(product);
  end generate;

  decimal_word : if CORE = "decimal_root" generate
    signal root      : std_logic_vector(4 * ROOT_DIGITS - 1 downto 0);
    signal remainder : std_logic_vector(4 * WIDTH - 1 downto 0);
  begin
    dut : entity work.decimal_root
      generic map (EXPONENT, WIDTH)
      port map (clk, rst, in_valid, in_ready, in_data, out_valid, out_ready, root, remainder, exact, wrong);
    out_data <= fit(remainder & wrong & exact & root);
  end generate;

  decimal_blocks : if CORE = "decimal_root_blocks" generate
    signal digit     : std_logic_vector(3 downto 0);
    signal last      : std_logic;
    signal remainder : std_logic_vector(4 * WIDTH - 1 downto 0);
  begin
    dut : entity work.decimal_root_blocks
      generic map (EXPONENT, WIDTH)
      port map (clk, rst, in_valid, in_ready, in_data(IN_BITS - 2 downto 0), in_data(IN_BITS - 1),
                out_valid, out_ready, digit, last, remainder, exact, wrong);
    out_data <= fit(remainder & wrong & exact & last & digit) when last = '1' else fit(last & digit);
  end generate;

end architecture;
