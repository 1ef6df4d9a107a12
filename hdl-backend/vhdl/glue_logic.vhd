-- Comparisons for the logic between cores. A boolean is one unsigned bit. Data
-- registers have no reset, so unlike the operators these are silent about undefined bits.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.core_math.all;

package glue_logic is

  function less (a, b : unsigned) return unsigned;
  function less (a, b : signed) return unsigned;

  -- The operands have one width.
  function equal (a, b : unsigned) return unsigned;
  function equal (a, b : signed) return unsigned;

  -- 1 if some BCD digit is above 9.
  function bad_digits (value : unsigned) return unsigned;

end package;

package body glue_logic is

  subtype flag is unsigned(0 downto 0);

  function to_flag (truth : boolean) return flag is
  begin
    if truth then
      return "1";
    end if;
    return "0";
  end function;

  function less (a, b : unsigned) return unsigned is
  begin
    return to_flag(unsigned(defined(a)) < unsigned(defined(b)));
  end function;

  function less (a, b : signed) return unsigned is
  begin
    return to_flag(signed(defined(unsigned(a))) < signed(defined(unsigned(b))));
  end function;

  function equal (a, b : unsigned) return unsigned is
  begin
    return to_flag(defined(a) = defined(b));
  end function;

  function equal (a, b : signed) return unsigned is
  begin
    return equal(unsigned(a), unsigned(b));
  end function;

  function bad_digits (value : unsigned) return unsigned is
    alias bits   : unsigned(value'length - 1 downto 0) is value;
    variable bad : unsigned(value'length / 4 - 1 downto 0);
  begin
    for place in bad'range loop
      bad(place) := bits(4 * place + 3) and (bits(4 * place + 2) or bits(4 * place + 1));
    end loop;
    return to_flag(any_set(bad) = '1');
  end function;

end package body;
