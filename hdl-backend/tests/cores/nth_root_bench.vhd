-- nth_root through the paper's ports alone, on the paper's fifth root of 3200000.

library ieee;
use ieee.std_logic_1164.all;

entity nth_root_bench is
end entity;

architecture bench of nth_root_bench is

  constant MOST_CLOCKS : positive := 2 * (7 * 5 - 5) + 5 + 1;

  signal clk, rst, start : std_logic := '0';
  signal ready, is_power : std_logic;
  signal N               : std_logic_vector(27 downto 0);
  signal root            : std_logic_vector(7 downto 0);

begin

  dut : entity work.nth_root
    generic map (E => 5, L_MAX => 7)
    port map (clk => clk, rst => rst, start => start, N => N, ready => ready, root => root, is_power => is_power);

  process
    procedure tick (clocks : natural) is
    begin
      for clock in 1 to clocks loop
        wait for 5 ns;
        clk <= '1';
        wait for 5 ns;
        clk <= '0';
      end loop;
    end procedure;

    procedure launch (radicand : std_logic_vector) is
    begin
      N     <= radicand;
      start <= '1';
      tick(1);
      N     <= (others => 'X');
      start <= '0';
      assert ready = '0' report "ready straight after start" severity failure;
    end procedure;

    procedure expect (wanted : std_logic_vector; power : std_logic) is
    begin
      tick(MOST_CLOCKS);
      for clock in 1 to 3 loop
        assert ready = '1' and root = wanted and is_power = power report "wrong result" severity failure;
        tick(1);
      end loop;
    end procedure;
  begin
    for clocks in 0 to MOST_CLOCKS loop
      launch(x"9999999");
      tick(clocks);
      launch(x"3200000");
      expect(x"20", '1');
    end loop;

    launch(x"3199999");
    expect(x"19", '0');

    rst <= '1';
    tick(1);
    rst <= '0';
    for clock in 0 to 2 * MOST_CLOCKS loop
      assert ready = '0' report "ready with no start" severity failure;
      tick(1);
    end loop;
    wait;
  end process;

end architecture;
