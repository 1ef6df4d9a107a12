-- Plays a table of vectors through a design, and checks its results and its handshake:
-- at full speed, then with random stalls on both sides, then with resets in every
-- state. It stops the clock when all is well, and fails an assertion otherwise.

library ieee;
use ieee.std_logic_1164.all;
use ieee.math_real.all;
use std.textio.all;

entity bench_driver is
  generic (
    COUNT      : positive;
    LATENCY    : positive;
    INTERVAL   : positive;
    SEED       : positive;
    CARRIED    : natural := 0;     -- the top bits of out_data that count even with an error
    REGISTERED : boolean := false  -- no output may follow an input within a clock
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
  constant RESETS_IN_WORK  : positive := 16;

  -- In the last, the sender is at full speed and the receiver takes nothing.
  type pace is (full_speed, stalling, blocked);

  function level (truth : boolean) return std_logic is
  begin
    if truth then
      return '1';
    end if;
    return '0';
  end function;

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
    variable offered, held, shy, timed     : boolean  := false;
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
      subtype beside is natural range out_data'high downto out_data'length - CARRIED;
    begin
      assert out_error = expected_error and out_data(beside) = expected(beside)
        and (expected_error = '1' or out_data = expected)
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
    procedure step (last : natural; how : pace) is
      variable ready   : boolean;
      variable outputs : std_logic_vector(out_data'length + 2 downto 0);
    begin
      operand_row <= sent mod COUNT;
      result_row  <= taken mod COUNT;
      wait for 1 ns;

      -- A shy receiver waits for valid, which must therefore not wait for it.
      ready   := how = full_speed or (how = stalling and random(3) > 0 and (held or not shy));
      offered := offered or (sent < last and (how /= stalling or random(3) > 0));
      outputs := in_ready & out_valid & out_error & out_data;
      in_valid  <= level(offered);
      out_ready <= level(ready);
      in_data   <= not operand;
      if offered then
        in_data <= operand;
      end if;
      wait for 4 ns;

      check(not REGISTERED or outputs = in_ready & out_valid & out_error & out_data,
            "an output follows an input within the clock");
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
          if timed and clock - sent_at(taken mod COUNT) > worst_latency then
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
        if timed and sent > 0 and clock - sent_at((sent - 1) mod COUNT) > worst_interval then
          worst_interval := clock - sent_at((sent - 1) mod COUNT);
        end if;
        sent_at(sent mod COUNT) := clock;
        sent                    := sent + 1;
        offered                 := false;
      end if;
      rise;
    end procedure;

    procedure play (vectors : positive; how : pace) is
      constant LAST : natural := sent + vectors;
    begin
      while taken < LAST loop
        step(LAST, how);
      end loop;
    end procedure;

    procedure send_for (duration : natural; how : pace) is
    begin
      for each in 1 to duration loop
        step(natural'high, how);
      end loop;
    end procedure;

    -- One clock of reset forgets all that was under way, whatever the two sides do meanwhile.
    procedure reset (sides : natural) is
    begin
      rst       <= '1';
      in_valid  <= level(sides mod 2 = 1);
      out_ready <= level(sides / 2 mod 2 = 1);
      wait for 5 ns;
      check(in_ready = '0' and out_valid = '0', "in_ready or out_valid is not low during reset");
      rise;
      rst     <= '0';
      taken   := sent;
      offered := false;
      held    := false;
      silence := 0;
    end procedure;

    -- What a reset has left behind shows during a pause, or spoils the next result.
    procedure recover (pause : natural) is
    begin
      for idle in 1 to pause loop
        step(sent, stalling);
      end loop;
      play(1, stalling);
    end procedure;

  begin
    reset(0);
    timed := true;
    play(COUNT, full_speed);
    timed := false;
    check(worst_latency <= LATENCY, "the latency is " & integer'image(worst_latency));
    check(worst_interval <= INTERVAL, "the interval is " & integer'image(worst_interval));

    send_for(2 * LATENCY + 4, blocked);
    play(STALLED_VECTORS, stalling);

    -- Resets when idle, when full, and at clocks spread over the work.
    for sides in 0 to 3 loop
      reset(sides);
      recover(LATENCY + 1);
      reset(sides);
      recover(0);
      send_for(LATENCY + 4, blocked);
      reset(sides);
      recover(LATENCY + 1);
    end loop;
    for round in 0 to RESETS_IN_WORK - 1 loop
      send_for(1 + round * (LATENCY + 1) / RESETS_IN_WORK, full_speed);
      reset(round);
      recover(LATENCY + 1);
    end loop;

    write(summary, "passed " & integer'image(COUNT) & " vectors, latency " & integer'image(worst_latency)
          & ", interval " & integer'image(worst_interval));
    writeline(output, summary);
    wait;
  end process;

end architecture;
