-- The handshake of a core that takes one operand, works on it for STEPS steps,
-- and holds the result until it is taken. Every output is a register.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.core_math.all;

entity iteration_control is
  generic (
    STEPS : positive
  );
  port (
    clk       : in  std_logic;
    rst       : in  std_logic;
    in_valid  : in  std_logic;
    out_ready : in  std_logic;
    step_ends : in  std_logic;  -- this clock is the last of a step
    idle      : out std_logic;  -- load the operand; also in_ready
    done      : out std_logic   -- hold the result; also out_valid
  );
end entity;

architecture rtl of iteration_control is

  -- Counts down to -1, so that its sign marks the last step with no comparison.
  signal steps_left : signed(ceil_log2(STEPS) downto 0) := (others => '0');
  signal is_idle    : std_logic := '1';
  signal is_done    : std_logic := '0';

begin

  process (clk)
  begin
    if rising_edge(clk) then
      if is_idle = '1' then
        steps_left <= to_signed(STEPS - 2, steps_left'length);
      elsif step_ends = '1' then
        steps_left <= steps_left + to_signed(-1, steps_left'length);
      end if;

      if is_idle = '1' then
        is_idle <= not in_valid;
      elsif is_done = '1' then
        is_idle <= out_ready;
        is_done <= not out_ready;
      else
        is_done <= steps_left(steps_left'high) and step_ends;
      end if;

      if rst = '1' then
        is_idle <= '1';
        is_done <= '0';
      end if;
    end if;
  end process;

  idle <= is_idle;
  done <= is_done;

end architecture;
