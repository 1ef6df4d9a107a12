-- Unsigned quotient and remainder, one result each clock.
--
-- There are DIVIDEND_WIDTH - SKIPPED_STEPS steps, and a result appears as many enabled edges
-- after its operands as there are registers.
--
-- If the quotient's top bits are known to be zero, their steps can be skipped. The results
-- then mean nothing for a larger quotient. With no step skipped, a zero divisor gives a
-- quotient of all ones, and the low bits of the dividend as the remainder.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.core_math.all;

entity divider_pipelined is
  generic (
    DIVIDEND_WIDTH : positive;
    DIVISOR_WIDTH  : positive;
    REGISTERS      : bit_vector := "";  -- for each step, 1 if a register follows it; all, if empty
    SKIPPED_STEPS  : natural    := 0
  );
  port (
    clk    : in std_logic;
    enable : in std_logic;

    in_dividend : in std_logic_vector(DIVIDEND_WIDTH - 1 downto 0);
    in_divisor  : in std_logic_vector(DIVISOR_WIDTH - 1 downto 0);

    out_quotient  : out std_logic_vector(DIVIDEND_WIDTH - 1 downto 0) := (others => '0');
    out_remainder : out std_logic_vector(DIVISOR_WIDTH - 1 downto 0) := (others => '0')
  );

  constant SKIPPED_STEPS_IS_LEGAL : boolean := asserted(
    SKIPPED_STEPS < DIVIDEND_WIDTH,
    "SKIPPED_STEPS must be less than DIVIDEND_WIDTH"
  );
  constant REGISTERS_IS_LEGAL : boolean := asserted(
    REGISTERS'length = 0 or REGISTERS'length = DIVIDEND_WIDTH - SKIPPED_STEPS,
    "REGISTERS must have one bit for each step"
  );
end entity;

architecture rtl of divider_pipelined is

  constant STAGES          : positive := DIVIDEND_WIDTH - SKIPPED_STEPS;
  constant REMAINDER_WIDTH : positive := smaller(DIVIDEND_WIDTH, DIVISOR_WIDTH);

  type dividend_words is array (0 to STAGES) of unsigned(STAGES - 1 downto 0);
  type divisor_words is array (0 to STAGES) of unsigned(DIVISOR_WIDTH - 1 downto 0);
  type remainder_words is array (0 to STAGES) of unsigned(REMAINDER_WIDTH - 1 downto 0);

  -- What each stage hands on. The inverted dividend leaves a shifter at the top as
  -- the quotient enters at the bottom. The remainder grows by at most a bit in each stage.
  signal shifters       : dividend_words;
  signal divisors       : divisor_words;
  signal not_remainders : remainder_words;

  -- The steps bring down the low bits of the dividend. The rest is the first remainder.
  signal dividend : unsigned(REMAINDER_WIDTH + STAGES - 1 downto 0);

begin

  dividend <= resize(unsigned(in_dividend), dividend'length);

  shifters(0)       <= not dividend(STAGES - 1 downto 0);
  divisors(0)       <= unsigned(in_divisor);
  not_remainders(0) <= not dividend(dividend'high downto STAGES);

  each_bit : for stage in 1 to STAGES generate
    constant PARTIAL_WIDTH : positive := smaller(SKIPPED_STEPS + stage, DIVISOR_WIDTH + 1);

    signal not_partial        : unsigned(PARTIAL_WIDTH - 1 downto 0);
    signal next_not_remainder : unsigned(smaller(SKIPPED_STEPS + stage, DIVISOR_WIDTH) - 1 downto 0);
    signal fits               : std_logic;
  begin

    not_partial <= resize(not_remainders(stage - 1) & shifters(stage - 1)(STAGES - 1), PARTIAL_WIDTH);

    step : entity work.divider_step
      generic map (PARTIAL_WIDTH => PARTIAL_WIDTH, DIVISOR_WIDTH => DIVISOR_WIDTH)
      port map (
        in_not_partial    => not_partial,
        in_divisor        => divisors(stage - 1),
        out_fits          => fits,
        out_not_remainder => next_not_remainder
      );

    registered : if is_registered(REGISTERS, stage) generate
      process (clk)
      begin
        if rising_edge(clk) then
          if enable = '1' then
            shifters(stage)       <= resize(shifters(stage - 1) & fits, STAGES);
            divisors(stage)       <= divisors(stage - 1);
            not_remainders(stage) <= resize(next_not_remainder, REMAINDER_WIDTH);
          end if;
        end if;
      end process;
    end generate;

    wired : if not is_registered(REGISTERS, stage) generate
      shifters(stage)       <= resize(shifters(stage - 1) & fits, STAGES);
      divisors(stage)       <= divisors(stage - 1);
      not_remainders(stage) <= resize(next_not_remainder, REMAINDER_WIDTH);
    end generate;

  end generate;

  out_quotient  <= defined(resize(shifters(STAGES), DIVIDEND_WIDTH));
  out_remainder <= defined(resize(not not_remainders(STAGES), DIVISOR_WIDTH));

end architecture;
