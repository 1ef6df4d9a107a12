-- divider_pipelined with a valid/ready handshake. The latency is
-- DIVIDEND_WIDTH - SKIPPED_STEPS clocks, and in_ready follows out_ready within the clock.

library ieee;
use ieee.std_logic_1164.all;

entity divider_pipelined_stream is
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
    out_quotient  : out std_logic_vector(DIVIDEND_WIDTH - 1 downto 0);
    out_remainder : out std_logic_vector(DIVISOR_WIDTH - 1 downto 0)
  );
end entity;

architecture rtl of divider_pipelined_stream is

  signal enable, result_valid : std_logic;

begin

  control : entity work.pipeline_control
    generic map (STAGES => DIVIDEND_WIDTH - SKIPPED_STEPS)
    port map (
      clk       => clk,
      rst       => rst,
      in_valid  => in_valid,
      out_valid => result_valid,
      out_ready => out_ready,
      enable    => enable
    );

  pipeline : entity work.divider_pipelined
    generic map (
      DIVIDEND_WIDTH => DIVIDEND_WIDTH,
      DIVISOR_WIDTH  => DIVISOR_WIDTH,
      SKIPPED_STEPS  => SKIPPED_STEPS
    )
    port map (
      clk           => clk,
      enable        => enable,
      in_dividend   => in_dividend,
      in_divisor    => in_divisor,
      out_quotient  => out_quotient,
      out_remainder => out_remainder
    );

  in_ready  <= enable and not rst;
  out_valid <= result_valid and not rst;

end architecture;
