-- Carries a value past CLOCKS stages of a pipeline. With no reset and no taps, it
-- fits the shift-register cells that some FPGAs have.

library ieee;
use ieee.std_logic_1164.all;

entity delay_line is
  generic (
    WIDTH  : positive;
    CLOCKS : positive
  );
  port (
    clk      : in  std_logic;
    enable   : in  std_logic;
    in_data  : in  std_logic_vector(WIDTH - 1 downto 0);
    out_data : out std_logic_vector(WIDTH - 1 downto 0)
  );
end entity;

architecture rtl of delay_line is

  signal stages : std_logic_vector(CLOCKS * WIDTH - 1 downto 0);

begin

  process (clk)
    variable shifted : std_logic_vector((CLOCKS + 1) * WIDTH - 1 downto 0);
  begin
    if rising_edge(clk) then
      if enable = '1' then
        shifted := stages & in_data;
        stages  <= shifted(stages'range);
      end if;
    end if;
  end process;

  out_data <= stages(stages'high downto stages'length - WIDTH);

end architecture;
