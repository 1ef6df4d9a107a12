-- Unsigned quotient and remainder, one bit each clock. The latency is
-- DIVIDEND_WIDTH - SKIPPED_STEPS + 1 clocks.
--
-- If the quotient's top bits are known to be zero, their steps can be skipped. The results
-- then mean nothing for a larger quotient. With no step skipped, a zero divisor gives a
-- quotient of all ones, and the low bits of the dividend as the remainder.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.core_math.all;

entity divider_iterative is
  generic (
    DIVIDEND_WIDTH : positive;
    DIVISOR_WIDTH  : positive;
    SKIPPED_STEPS  : natural := 0
  );
  port (
    clk : in std_logic;
    rst : in std_logic;

    in_valid    : in  std_logic;
    in_ready    : out std_logic;
    in_dividend : in  std_logic_vector(DIVIDEND_WIDTH - 1 downto 0);
    in_divisor  : in  std_logic_vector(DIVISOR_WIDTH - 1 downto 0);

    out_valid     : out std_logic;
    out_ready     : in  std_logic;
    out_quotient  : out std_logic_vector(DIVIDEND_WIDTH - 1 downto 0) := (others => '0');
    out_remainder : out std_logic_vector(DIVISOR_WIDTH - 1 downto 0) := (others => '0')
  );

  constant SKIPPED_STEPS_IS_LEGAL : boolean := asserted(
    SKIPPED_STEPS < DIVIDEND_WIDTH,
    "SKIPPED_STEPS must be less than DIVIDEND_WIDTH"
  );
end entity;

architecture rtl of divider_iterative is

  constant STEPS           : positive := DIVIDEND_WIDTH - SKIPPED_STEPS;
  constant PARTIAL_WIDTH   : positive := smaller(DIVIDEND_WIDTH, DIVISOR_WIDTH + 1);
  constant REMAINDER_WIDTH : positive := smaller(DIVIDEND_WIDTH, DIVISOR_WIDTH);

  -- The dividend leaves at the top as the quotient enters at the bottom.
  signal shifter : unsigned(STEPS - 1 downto 0);

  signal divisor                           : unsigned(DIVISOR_WIDTH - 1 downto 0);
  signal not_partial                       : unsigned(PARTIAL_WIDTH - 1 downto 0);
  signal not_remainder, next_not_remainder : unsigned(REMAINDER_WIDTH - 1 downto 0);
  signal idle, done, fits                  : std_logic;

  -- The steps bring down the low bits of the dividend. The rest is the first remainder.
  signal dividend : unsigned(REMAINDER_WIDTH + STEPS - 1 downto 0);

begin

  dividend <= resize(unsigned(in_dividend), dividend'length);

  control : entity work.iteration_control
    generic map (STEPS => STEPS)
    port map (
      clk       => clk,
      rst       => rst,
      in_valid  => in_valid,
      out_ready => out_ready,
      step_ends => '1',
      idle      => idle,
      done      => done
    );

  not_partial <= resize(not_remainder & not shifter(shifter'high), PARTIAL_WIDTH);

  step : entity work.divider_step
    generic map (PARTIAL_WIDTH => PARTIAL_WIDTH, DIVISOR_WIDTH => DIVISOR_WIDTH)
    port map (
      in_not_partial    => not_partial,
      in_divisor        => divisor,
      out_fits          => fits,
      out_not_remainder => next_not_remainder
    );

  process (clk)
  begin
    if rising_edge(clk) then
      if idle = '1' then
        divisor <= unsigned(in_divisor);
      end if;

      if done = '0' then
        if idle = '1' then
          shifter       <= dividend(shifter'range);
          not_remainder <= not dividend(dividend'high downto STEPS);
        else
          shifter       <= resize(shifter & fits, STEPS);
          not_remainder <= next_not_remainder;
        end if;
      end if;
    end if;
  end process;

  in_ready      <= idle and not rst;
  out_valid     <= done and not rst;
  out_quotient  <= defined(resize(shifter, DIVIDEND_WIDTH));
  out_remainder <= defined(resize(not not_remainder, DIVISOR_WIDTH));

end architecture;
