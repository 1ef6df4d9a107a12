-- The widths of the values that the root of a quotient keeps.
--
-- With b the divisor, R the root so far and e the exponent, they are the remainder,
-- dividend - b R^e, and the terms b C(e, k) R^k for k = 1 to e - 1. For e = 2 the one
-- term is b (4 R + 1) instead: the next increment, ready for its comparison.
--
-- The widths hold once `steps` bits of the root are known, and `width` bits of the
-- dividend have been brought down. Those of the terms hold for R + 1 too.

use work.core_math.all;
use work.root_math.all;

package quotient_root_math is

  function product_bits (width : integer; steps : natural; divisor_width, exponent, k : positive) return positive;
  function residue_bits (width : integer; steps : natural; divisor_width, exponent : positive) return positive;
  function widest_product (width : integer; steps : natural; divisor_width, exponent : positive) return positive;

end package;

package body quotient_root_math is

  -- b R^e < 2^width, so b R^k is below a weighted mean of that and b. And R + 1 is at most 2 R, or 1.
  function product_bits (width : integer; steps : natural; divisor_width, exponent, k : positive) return positive is
    constant MEAN : natural := ceil_div(k * larger(width - divisor_width, 0), exponent);
  begin
    return divisor_width + smaller(k * steps, MEAN + k) + binomial_bits(exponent, k);
  end function;

  -- The remainder is less than b (R + 1)^e - b R^e, and so than b e (R + 1)^(e - 1).
  function residue_bits (width : integer; steps : natural; divisor_width, exponent : positive) return positive is
  begin
    return smaller(larger(width, 1), product_bits(width, steps, divisor_width, exponent, exponent - 1));
  end function;

  function widest_product (width : integer; steps : natural; divisor_width, exponent : positive) return positive is
    variable widest : positive := 1;
  begin
    for k in 1 to exponent - 1 loop
      widest := larger(widest, product_bits(width, steps, divisor_width, exponent, k));
    end loop;
    return widest;
  end function;

end package body;
