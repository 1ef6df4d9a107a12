-- floor(sqrt(radicand)) and its remainder, one bit each clock. The latency is
-- ceil(WIDTH / 2) + 1 clocks.
--
-- A step brings down two bits of the radicand. With R the root so far, the next bit
-- is 1 if (2 R + 1)^2 - (2 R)^2 = 4 R + 1 can be taken from the remainder.
--
-- The radicand and remainder are inverted, because not (a - b) = (not a) + b: an adder
-- needs no inverters before its carry chain, and its carry says "too large".

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.core_math.all;

entity square_root_iterative is
  generic (
    WIDTH : positive
  );
  port (
    clk : in std_logic;
    rst : in std_logic;

    in_valid    : in  std_logic;
    in_ready    : out std_logic;
    in_radicand : in  std_logic_vector(WIDTH - 1 downto 0);

    out_valid     : out std_logic;
    out_ready     : in  std_logic;
    out_root      : out std_logic_vector((WIDTH + 1) / 2 - 1 downto 0) := (others => '0');
    out_remainder : out std_logic_vector(WIDTH - 1 downto 0) := (others => '0');
    out_exact     : out std_logic := '0'
  );
end entity;

architecture rtl of square_root_iterative is

  constant BITS : positive := (WIDTH + 1) / 2;

  signal not_blocks    : unsigned(2 * BITS - 1 downto 0);
  signal root          : unsigned(BITS - 1 downto 0);
  signal not_remainder : unsigned(BITS downto 0);  -- the remainder is at most 2 R
  signal not_partial   : unsigned(BITS + 1 downto 0);
  signal sum           : unsigned(BITS + 2 downto 0);
  signal idle, done    : std_logic;

  -- A signal, because GHDL 2.0 exports a wide constant with ones in it wrongly.
  signal zero : unsigned(not_remainder'range);

begin

  zero <= (others => '0');

  control : entity work.iteration_control
    generic map (STEPS => BITS)
    port map (
      clk       => clk,
      rst       => rst,
      in_valid  => in_valid,
      out_ready => out_ready,
      step_ends => '1',
      idle      => idle,
      done      => done
    );

  not_partial <= not_remainder(BITS - 1 downto 0) & not_blocks(2 * BITS - 1 downto 2 * BITS - 2);
  sum         <= ('0' & not_partial) + resize(root & "01", BITS + 1);

  process (clk)
  begin
    if rising_edge(clk) then
      if done = '0' then
        if idle = '1' then
          not_blocks    <= not resize(unsigned(in_radicand), 2 * BITS);
          root          <= (others => '0');
          not_remainder <= not zero;
        else
          not_blocks    <= not shift_left(not not_blocks, 2);
          root          <= resize(root & not sum(sum'high), BITS);
          not_remainder <= sum(not_remainder'range);
          if sum(sum'high) = '1' then
            not_remainder <= not_partial(not_remainder'range);
          end if;
        end if;
      end if;
    end if;
  end process;

  in_ready      <= idle and not rst;
  out_valid     <= done and not rst;
  out_root      <= defined(root);
  out_remainder <= defined(resize(not not_remainder, WIDTH));
  out_exact     <= all_set(not_remainder);

end architecture;
