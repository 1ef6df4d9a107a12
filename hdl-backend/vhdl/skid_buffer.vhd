-- Makes in_ready a register. A word passes straight through unless out_ready
-- is low; then it waits here, and in_ready falls a clock later.

library ieee;
use ieee.std_logic_1164.all;

entity skid_buffer is
  generic (
    WIDTH : positive
  );
  port (
    clk : in std_logic;
    rst : in std_logic;

    in_valid : in  std_logic;
    in_ready : out std_logic;
    in_data  : in  std_logic_vector(WIDTH - 1 downto 0);

    out_valid : out std_logic;
    out_ready : in  std_logic;
    out_data  : out std_logic_vector(WIDTH - 1 downto 0)
  );
end entity;

architecture rtl of skid_buffer is

  signal waiting : std_logic_vector(WIDTH - 1 downto 0);
  signal full    : std_logic := '0';

begin

  process (clk)
  begin
    if rising_edge(clk) then
      if full = '0' then
        waiting <= in_data;
      end if;
      full <= (full or in_valid) and not out_ready;

      if rst = '1' then
        full <= '0';
      end if;
    end if;
  end process;

  in_ready  <= not full;
  out_valid <= (full or in_valid) and not rst;
  out_data  <= waiting when full = '1' else in_data;

end architecture;
