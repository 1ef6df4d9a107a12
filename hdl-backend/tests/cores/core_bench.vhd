-- Plays a file of operands through a core and writes down what comes out.
--
-- Each line of operands.txt is a flag and the input bits; the flag is 1 where a
-- reset may start again from. Each line of results.txt is the clock of the
-- input's transfer, that of the result's, and the output bits. The bench itself
-- checks the handshake. With STALLS both sides stall at random, idle inputs are
-- undefined, and the core is reset in mid-operation.

library ieee;
use ieee.std_logic_1164.all;
use ieee.math_real.uniform;
use std.textio.all;

entity core_bench is
  generic (
    CORE            : string;
    IN_BITS         : positive;
    OUT_BITS        : positive;
    WIDTH           : positive;
    EXPONENT        : positive := 2;
    RADIX           : positive := 2;
    PARALLEL_TRIALS : boolean  := false;
    FACTOR_BITS     : positive := 4;
    COUNT           : positive;
    LATENCY         : positive;  -- paces the stalls and resets, and bounds the wait for a result
    STALLS          : boolean
  );
end entity;

architecture bench of core_bench is

  constant RESETS : natural := 3 + COUNT / 16;

  signal clk, in_valid, out_ready : std_logic := '0';
  signal rst                      : std_logic := '1';
  signal in_ready, out_valid      : std_logic;
  signal in_data                  : std_logic_vector(IN_BITS - 1 downto 0);
  signal out_data                 : std_logic_vector(OUT_BITS - 1 downto 0);

begin

  dut : entity work.core_adapter
    generic map (CORE, IN_BITS, OUT_BITS, WIDTH, EXPONENT, RADIX, PARALLEL_TRIALS, FACTOR_BITS)
    port map (clk, rst, in_valid, in_ready, in_data, out_valid, out_ready, out_data);

  assert not is_x(out_data) report "undefined output bits" severity failure;

  process
    type operand_list is array (0 to COUNT - 1) of bit_vector(IN_BITS downto 0);
    type clock_list is array (0 to COUNT - 1) of natural;
    type result_list is array (0 to COUNT - 1) of bit_vector(out_data'range);
    type operand_store is access operand_list;
    type result_store is access result_list;

    file operand_file : text open read_mode is "operands.txt";
    file result_file  : text open write_mode is "results.txt";
    variable row      : line;

    variable operands           : operand_store := new operand_list;
    variable results            : result_store  := new result_list;
    variable sent_at, taken_at  : clock_list;
    variable clock, quiet       : natural := 0;
    variable sent, taken        : natural := 0;
    variable resets_done        : natural := 0;
    variable holding, offering  : boolean := false;
    variable held               : std_logic_vector(out_data'range);
    variable seed_1, seed_2     : positive := 1 + WIDTH + EXPONENT;
    variable pause, reset_after : integer := 0;

    impure function below (limit : positive) return natural is
      variable sample : real;
    begin
      uniform(seed_1, seed_2, sample);
      return integer(sample * real(limit) - 0.5) mod limit;
    end function;

    procedure tick is
    begin
      clk <= '1';
      wait for 5 ns;
      clk <= '0';
      wait for 1 ns;
      clock := clock + 1;
    end procedure;
  begin
    for index in operand_list'range loop
      readline(operand_file, row);
      read(row, operands(index));
    end loop;
    wait for 5 ns;
    tick;

    while taken < COUNT loop
      offering := sent < COUNT and (offering or not STALLS or below(3) = 0);
      in_valid <= '0';
      in_data  <= (others => 'X');
      if offering then
        in_valid <= '1';
        in_data  <= to_stdlogicvector(operands(sent)(in_data'range));
      end if;

      -- Now and then ready waits for valid and longer, so valid cannot wait for ready.
      if STALLS and pause = 0 and below(8) = 0 then
        pause := 1 + below(12);
      elsif pause > 0 and out_valid = '1' then
        pause := pause - 1;
      end if;
      out_ready <= '0';
      if pause = 0 and (not STALLS or below(4) > 0) then
        out_ready <= '1';
      end if;

      rst <= '0';
      if sent > taken then
        reset_after := reset_after - 1;
      end if;
      if STALLS and sent > taken and reset_after < 0 and resets_done < RESETS then
        rst      <= '1';
        in_valid <= '0';
      end if;
      wait for 4 ns;

      assert not is_x(in_ready & out_valid) report "undefined handshake" severity failure;
      assert rst = '0' or (in_ready or out_valid) = '0' report "a transfer during reset" severity failure;
      assert rst = '1' or not holding or (out_valid = '1' and out_data = held)
        report "a result did not hold still" severity failure;
      assert quiet < 2 * LATENCY + 200 report "no result" severity failure;
      holding := out_valid = '1' and out_ready = '0' and rst = '0';
      held    := out_data;
      quiet   := quiet + 1;

      if rst = '1' then
        while operands(taken)(IN_BITS) = '0' loop
          taken := taken - 1;
        end loop;
        sent        := taken;
        offering    := false;
        quiet       := 0;
        resets_done := resets_done + 1;
        reset_after := below(LATENCY + 4);
      else
        if out_valid = '1' then
          assert taken < sent report "a result that nothing asked for" severity failure;
          if out_ready = '1' then
            results(taken)  := to_bitvector(out_data);
            taken_at(taken) := clock;
            taken           := taken + 1;
            quiet           := 0;
          end if;
        end if;
        if offering and in_ready = '1' then
          sent_at(sent) := clock;
          sent          := sent + 1;
          offering      := false;
        end if;
      end if;
      tick;
    end loop;

    assert resets_done > 0 or not STALLS report "the core was never reset" severity failure;
    for index in result_list'range loop
      write(row, integer'image(sent_at(index)) & " " & integer'image(taken_at(index)) & " ");
      write(row, results(index));
      writeline(result_file, row);
    end loop;
    wait;
  end process;

end architecture;
