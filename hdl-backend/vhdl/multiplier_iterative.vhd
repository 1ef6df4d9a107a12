-- A two's complement product, one bit of the multiplier each clock. The latency is
-- MULTIPLIER_WIDTH + 1 clocks. Booth's recoding needs no special step for the sign:
-- a run of ones is one subtraction where it starts and one addition where it ends.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.core_math.all;

entity multiplier_iterative is
  generic (
    MULTIPLICAND_WIDTH : positive;
    MULTIPLIER_WIDTH   : positive
  );
  port (
    clk : in std_logic;
    rst : in std_logic;

    in_valid        : in  std_logic;
    in_ready        : out std_logic;
    in_multiplicand : in  std_logic_vector(MULTIPLICAND_WIDTH - 1 downto 0);
    in_multiplier   : in  std_logic_vector(MULTIPLIER_WIDTH - 1 downto 0);

    out_valid   : out std_logic;
    out_ready   : in  std_logic;
    out_product : out std_logic_vector(MULTIPLICAND_WIDTH + MULTIPLIER_WIDTH - 1 downto 0) := (others => '0')
  );
end entity;

architecture rtl of multiplier_iterative is

  signal multiplicand, high : unsigned(MULTIPLICAND_WIDTH - 1 downto 0);

  -- The multiplier leaves at the bottom as the product's low bits enter at the top.
  -- Bit 0 is the one that left last.
  signal low : unsigned(MULTIPLIER_WIDTH downto 0);

  -- The sum has a bit on top for the sign, and one below for the carry in.
  signal addend : unsigned(multiplicand'range);
  signal sum    : unsigned(MULTIPLICAND_WIDTH + 1 downto 0);

  signal adds, subtracts, idle, done : std_logic;

begin

  control : entity work.iteration_control
    generic map (STEPS => MULTIPLIER_WIDTH)
    port map (
      clk       => clk,
      rst       => rst,
      in_valid  => in_valid,
      out_ready => out_ready,
      step_ends => '1',
      idle      => idle,
      done      => done
    );

  adds      <= low(0) and not low(1);
  subtracts <= low(1) and not low(0);

  choice : for place in addend'range generate
    addend(place) <= (adds and multiplicand(place)) or (subtracts and not multiplicand(place));
  end generate;

  sum <= (high(high'high) & high & '1') + (addend(addend'high) & addend & subtracts);

  process (clk)
  begin
    if rising_edge(clk) then
      if idle = '1' then
        multiplicand <= unsigned(in_multiplicand);
      end if;

      if done = '0' then
        if idle = '1' then
          high <= (others => '0');
          low  <= unsigned(in_multiplier) & '0';
        else
          high <= sum(sum'high downto 2);
          low  <= sum(1) & low(low'high downto 1);
        end if;
      end if;
    end if;
  end process;

  in_ready    <= idle and not rst;
  out_valid   <= done and not rst;
  out_product <= defined(high & low(low'high downto 1));

end architecture;
