-- The widths of the values that a digit-by-digit root keeps.
--
-- With R the root of the radicand so far and e the exponent, they are the
-- remainder, radicand - R^e, and the terms C(e, k) R^k for k = 1 to e - 1: the
-- coefficients of (R + x)^e, which is to say the powers of R with their
-- binomial constants already multiplied in.

use work.core_math.all;

package root_math is

  -- C(n, k) is at most 2 to this power.
  function binomial_bits (n, k : natural) return natural;

  -- Widths for a radicand of `width` bits. None is less than one.
  function root_bits (width : integer; exponent : positive) return positive;
  function remainder_bits (width : integer; exponent : positive) return positive;
  function term_bits (width : integer; exponent, k : positive) return positive;

  -- The terms travel in one vector, term 1 lowest. Term k starts here.
  function term_offset (width : integer; exponent, k : positive) return natural;
  function all_term_bits (width : integer; exponent : positive) return natural;

end package;

package body root_math is

  function binomial_bits (n, k : natural) return natural is
    variable mantissa : positive := 1;
    variable scale    : natural  := 0;
  begin
    -- C(34, 17) overflows an integer, so keep 16 bits and round upwards.
    for factor in 1 to smaller(k, n - k) loop
      mantissa := ceil_div(mantissa * (n - factor + 1), factor);
      while mantissa > 2 ** 16 loop
        mantissa := ceil_div(mantissa, 2);
        scale    := scale + 1;
      end loop;
    end loop;
    return scale + ceil_log2(mantissa);
  end function;

  function root_bits (width : integer; exponent : positive) return positive is
  begin
    return ceil_div(larger(width, 1), exponent);
  end function;

  -- The remainder is less than (R + 1)^e - R^e, and so than e (R + 1)^(e - 1).
  function remainder_bits (width : integer; exponent : positive) return positive is
  begin
    return smaller(larger(width, 1),
                   (exponent - 1) * root_bits(width, exponent) + ceil_log2(exponent));
  end function;

  function term_bits (width : integer; exponent, k : positive) return positive is
  begin
    return ceil_div(k * larger(width, 1), exponent) + binomial_bits(exponent, k);
  end function;

  function term_offset (width : integer; exponent, k : positive) return natural is
    variable offset : natural := 0;
  begin
    for lower in 1 to k - 1 loop
      offset := offset + term_bits(width, exponent, lower);
    end loop;
    return offset;
  end function;

  function all_term_bits (width : integer; exponent : positive) return natural is
  begin
    return term_offset(width, exponent, exponent);
  end function;

end package body;
