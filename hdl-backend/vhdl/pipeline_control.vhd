-- The handshake of a pipeline of STAGES registers with one clock enable. The
-- whole pipeline stops while its last stage holds a result that is not taken.

library ieee;
use ieee.std_logic_1164.all;

entity pipeline_control is
  generic (
    STAGES : positive
  );
  port (
    clk       : in  std_logic;
    rst       : in  std_logic;
    in_valid  : in  std_logic;
    out_valid : out std_logic;
    out_ready : in  std_logic;
    enable    : out std_logic  -- advance every stage; also in_ready
  );
end entity;

architecture rtl of pipeline_control is

  signal valid   : std_logic_vector(1 to STAGES) := (others => '0');
  signal advance : std_logic;

begin

  advance <= out_ready or not valid(STAGES);

  process (clk)
  begin
    if rising_edge(clk) then
      if advance = '1' then
        valid(1) <= in_valid;
        for stage in 2 to STAGES loop
          valid(stage) <= valid(stage - 1);
        end loop;
      end if;

      if rst = '1' then
        valid <= (others => '0');
      end if;
    end if;
  end process;

  out_valid <= valid(STAGES);
  enable    <= advance;

end architecture;
