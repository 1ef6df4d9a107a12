-- One bit of a restoring division. Combinational.
--
-- The remainder travels inverted, because not (a - b) = (not a) + b: an adder
-- needs no inverters before its carry chain, and its carry says "too large".

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.core_math.all;

entity divider_step is
  generic (
    PARTIAL_WIDTH : positive;
    DIVISOR_WIDTH : positive
  );
  port (
    -- The remainder so far with the next bit of the dividend appended.
    in_not_partial : in unsigned(PARTIAL_WIDTH - 1 downto 0);
    in_divisor     : in unsigned(DIVISOR_WIDTH - 1 downto 0);

    out_fits          : out std_logic;
    out_not_remainder : out unsigned(smaller(PARTIAL_WIDTH, DIVISOR_WIDTH) - 1 downto 0)
  );
end entity;

architecture rtl of divider_step is

  signal sum  : unsigned(PARTIAL_WIDTH downto 0);
  signal fits : std_logic;

begin

  sum <= ('0' & in_not_partial) + resize(in_divisor, PARTIAL_WIDTH);

  -- Divisor bits above the partial remainder need no adder: any of them is too large.
  fits <= not (sum(PARTIAL_WIDTH) or any_set(shift_right(in_divisor, PARTIAL_WIDTH)));

  out_fits          <= fits;
  out_not_remainder <= sum(out_not_remainder'range) when fits = '1' else
                       in_not_partial(out_not_remainder'range);

end architecture;
