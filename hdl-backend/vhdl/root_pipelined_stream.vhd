-- root_pipelined with a valid/ready handshake. The latency is
-- ceil(WIDTH / EXPONENT) clocks, and in_ready follows out_ready within the clock.

library ieee;
use ieee.std_logic_1164.all;

entity root_pipelined_stream is
  generic (
    WIDTH    : positive;
    EXPONENT : positive
  );
  port (
    clk : in std_logic;
    rst : in std_logic;

    in_valid    : in  std_logic;
    in_ready    : out std_logic;
    in_radicand : in  std_logic_vector(WIDTH - 1 downto 0);

    out_valid     : out std_logic;
    out_ready     : in  std_logic;
    out_root      : out std_logic_vector((WIDTH + EXPONENT - 1) / EXPONENT - 1 downto 0);
    out_remainder : out std_logic_vector(WIDTH - 1 downto 0);
    out_exact     : out std_logic
  );
end entity;

architecture rtl of root_pipelined_stream is

  signal enable, result_valid : std_logic;

begin

  control : entity work.pipeline_control
    generic map (STAGES => out_root'length)
    port map (
      clk       => clk,
      rst       => rst,
      in_valid  => in_valid,
      out_valid => result_valid,
      out_ready => out_ready,
      enable    => enable
    );

  pipeline : entity work.root_pipelined
    generic map (WIDTH => WIDTH, EXPONENT => EXPONENT)
    port map (
      clk           => clk,
      enable        => enable,
      in_radicand   => in_radicand,
      out_root      => out_root,
      out_remainder => out_remainder,
      out_exact     => out_exact
    );

  in_ready  <= enable and not rst;
  out_valid <= result_valid and not rst;

end architecture;
