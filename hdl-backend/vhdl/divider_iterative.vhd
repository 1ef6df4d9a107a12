-- Unsigned quotient and remainder, one bit each clock. The latency is
-- DIVIDEND_WIDTH + 1 clocks. A zero divisor gives a quotient of all ones, and the
-- low bits of the dividend as the remainder.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.core_math.all;

entity divider_iterative is
  generic (
    DIVIDEND_WIDTH : positive;
    DIVISOR_WIDTH  : positive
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
end entity;

architecture rtl of divider_iterative is

  constant PARTIAL_WIDTH   : positive := smaller(DIVIDEND_WIDTH, DIVISOR_WIDTH + 1);
  constant REMAINDER_WIDTH : positive := smaller(DIVIDEND_WIDTH, DIVISOR_WIDTH);

  -- The dividend leaves at the top as the quotient enters at the bottom.
  signal shifter : unsigned(DIVIDEND_WIDTH - 1 downto 0);

  signal divisor                           : unsigned(DIVISOR_WIDTH - 1 downto 0);
  signal not_partial                       : unsigned(PARTIAL_WIDTH - 1 downto 0);
  signal not_remainder, next_not_remainder : unsigned(REMAINDER_WIDTH - 1 downto 0);
  signal idle, done, fits                  : std_logic;

  -- A signal, because GHDL 2.0 exports a wide constant with ones in it wrongly.
  signal zero : unsigned(not_remainder'range);

begin

  zero <= (others => '0');

  control : entity work.iteration_control
    generic map (STEPS => DIVIDEND_WIDTH)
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
          shifter       <= unsigned(in_dividend);
          not_remainder <= not zero;
        else
          shifter       <= resize(shifter & fits, DIVIDEND_WIDTH);
          not_remainder <= next_not_remainder;
        end if;
      end if;
    end if;
  end process;

  in_ready      <= idle and not rst;
  out_valid     <= done and not rst;
  out_quotient  <= defined(shifter);
  out_remainder <= defined(resize(not not_remainder, DIVISOR_WIDTH));

end architecture;
