-- Plays a table of vectors through a design, and checks its results and its handshake:
-- at full speed, then with random stalls on both sides, then with resets in
-- mid-operation. It stops the clock when all is well, and fails an assertion otherwise.

library ieee;
use ieee.std_logic_1164.all;
use ieee.math_real.all;
use std.textio.all;

entity bench_driver is
  generic (
    COUNT    : positive;
    LATENCY  : positive;
    INTERVAL : positive;
    SEED     : positive
  );
  port (
    -- The table: the operand at one row, and the expected result and error at another.
    operand_row    : out natural := 0;
    operand        : in  std_logic_vector;
    result_row     : out natural := 0;
    expected       : in  std_logic_vector;
    expected_error : in  std_logic;

    clk       : out std_logic := '0';
    rst       : out std_logic := '1';
    in_valid  : out std_logic := '0';
    in_ready  : in  std_logic;
    in_data   : out std_logic_vector;
    out_valid : in  std_logic;
    out_ready : out std_logic := '0';
    out_data  : in  std_logic_vector;
    out_error : in  std_logic
  );
end entity;

architecture behaviour of bench_driver is

  -- Stalls and resets test the control, which is the same for every vector.
  constant STALLED_VECTORS : positive := 8 + (2 * LATENCY + 100) / INTERVAL;
  constant RESETS          : positive := 6;

  function image (bits : std_logic_vector) return string is
    alias in_order  : std_logic_vector(1 to bits'length) is bits;
    variable digits : string(in_order'range);
  begin
    for place in digits'range loop
      digits(place) := std_logic'image(in_order(place))(2);
    end loop;
    return digits;
  end function;

begin

  process
    type clocks is array (0 to COUNT - 1) of natural;

    variable sent_at                       : clocks;
    variable clock, sent, taken, silence   : natural  := 0;
    variable worst_latency, worst_interval : natural  := 0;
    variable offered, held, shy            : boolean  := false;
    variable held_result                   : std_logic_vector(out_data'length downto 0);
    variable seed_1                        : positive := SEED;
    variable seed_2                        : positive := 1;
    variable summary                       : line;

    impure function random (limit : positive) return natural is
      variable fraction : real;
    begin
      uniform(seed_1, seed_2, fraction);
      return integer(floor(fraction * real(limit))) mod limit;
    end function;

    procedure check (holds : boolean; fault : string) is
    begin
      assert holds report "handshake: " & fault severity failure;
    end procedure;

    procedure check_result is
    begin
      assert out_error = expected_error and (expected_error = '1' or out_data = expected)
        report "mismatch at row " & integer'image(taken mod COUNT)
        & ": got " & image(out_error & out_data)
        & " instead of " & image(expected_error & expected) & " (the first bit is the error)"
        severity failure;
    end procedure;

    procedure rise is
    begin
      clk   <= '1';
      wait for 5 ns;
      clk   <= '0';
      clock := clock + 1;
    end procedure;

    -- One clock. Rows are sent up to `last`; the table wraps round.
    procedure step (last : natural; stalls : boolean) is
      variable ready : boolean;
    begin
      operand_row <= sent mod COUNT;
      result_row  <= taken mod COUNT;
      wait for 1 ns;

      -- A shy receiver waits for valid, which must therefore not wait for it.
      ready   := not stalls or (random(3) > 0 and (held or not shy));
      offered := offered or (sent < last and (not stalls or random(3) > 0));
      in_valid  <= '0';
      in_data   <= not operand;
      out_ready <= '0';
      if offered then
        in_valid <= '1';
        in_data  <= operand;
      end if;
      if ready then
        out_ready <= '1';
      end if;
      wait for 4 ns;

      check(not is_x(in_ready) and not is_x(out_valid), "in_ready or out_valid is undefined");
      check(not held or (out_valid = '1' and out_error & out_data = held_result),
            "a result changed before it was taken");
      held        := out_valid = '1' and not ready;
      held_result := out_error & out_data;

      if out_valid = '1' then
        check(taken < sent, "a result came with no input");
        check_result;
        silence := 0;
        if ready then
          if not stalls and clock - sent_at(taken mod COUNT) > worst_latency then
            worst_latency := clock - sent_at(taken mod COUNT);
          end if;
          taken := taken + 1;
          shy   := random(4) = 0;
        end if;
      elsif offered or taken < sent then
        silence := silence + 1;
        check(silence <= LATENCY + INTERVAL, "no result came within the latency");
      end if;

      if offered and in_ready = '1' then
        if not stalls and sent > 0 and clock - sent_at((sent - 1) mod COUNT) > worst_interval then
          worst_interval := clock - sent_at((sent - 1) mod COUNT);
        end if;
        sent_at(sent mod COUNT) := clock;
        sent                    := sent + 1;
        offered                 := false;
      end if;
      rise;
    end procedure;

    procedure play (vectors : positive; stalls : boolean) is
      constant LAST : natural := sent + vectors;
    begin
      while taken < LAST loop
        step(LAST, stalls);
      end loop;
    end procedure;

    -- One clock of reset forgets all that was under way.
    procedure reset is
    begin
      rst       <= '1';
      in_valid  <= '0';
      out_ready <= '0';
      wait for 5 ns;
      rise;
      rst     <= '0';
      taken   := sent;
      offered := false;
      held    := false;
      silence := 0;
    end procedure;

  begin
    reset;
    play(COUNT, false);
    check(worst_latency <= LATENCY, "the latency is " & integer'image(worst_latency));
    check(worst_interval <= INTERVAL, "the interval is " & integer'image(worst_interval));

    play(STALLED_VECTORS, true);

    for round in 1 to RESETS loop
      -- The first reset meets a result that waits; the others come at random.
      for before_reset in 0 to random(LATENCY + 2) loop
        step(natural'high, true);
      end loop;
      while round = 1 and not held loop
        step(natural'high, true);
      end loop;
      reset;
      for idle in 1 to (round mod 2) * LATENCY loop
        step(sent, true);
      end loop;
      play(1, true);
    end loop;

    write(summary, "passed " & integer'image(COUNT) & " vectors, latency " & integer'image(worst_latency)
          & ", interval " & integer'image(worst_interval));
    writeline(output, summary);
    wait;
  end process;

end architecture;
