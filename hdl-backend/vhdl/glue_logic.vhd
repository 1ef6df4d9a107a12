-- Functions for the logic between cores. Data registers have no reset, so unlike
-- the operators of numeric_std these are silent about undefined bits.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

package glue_logic is

  function less (a, b : unsigned) return std_logic;
  function less (a, b : signed) return std_logic;
  function less (a : unsigned; b : natural) return std_logic;
  function less (a : signed; b : integer) return std_logic;

  function equal (a, b : unsigned) return std_logic;
  function equal (a, b : signed) return std_logic;
  function equal (a : unsigned; b : natural) return std_logic;
  function equal (a : signed; b : integer) return std_logic;

  -- 1 if some BCD digit is above 9.
  function bad_digits (value : unsigned) return std_logic;

  function to_index (address : unsigned) return natural;

end package;

package body glue_logic is

  -- Wiring that, in simulation, turns undefined bits into zeros.
  function known (value : unsigned) return unsigned is
  begin
    return unsigned(to_stdlogicvector(to_bitvector(std_logic_vector(value))));
  end function;

  function to_flag (truth : boolean) return std_logic is
    -- For an early return, GHDL would export an undefined bit, which hampers a proof.
    variable flag : std_logic := '0';
  begin
    if truth then
      flag := '1';
    end if;
    return flag;
  end function;

  function less (a, b : unsigned) return std_logic is
  begin
    return to_flag(known(a) < known(b));
  end function;

  function less (a, b : signed) return std_logic is
  begin
    return to_flag(signed(known(unsigned(a))) < signed(known(unsigned(b))));
  end function;

  function less (a : unsigned; b : natural) return std_logic is
  begin
    return less(a, to_unsigned(b, a'length));
  end function;

  function less (a : signed; b : integer) return std_logic is
  begin
    return less(a, to_signed(b, a'length));
  end function;

  function equal (a, b : unsigned) return std_logic is
  begin
    return to_flag(known(a) = known(b));
  end function;

  function equal (a, b : signed) return std_logic is
  begin
    return to_flag(signed(known(unsigned(a))) = signed(known(unsigned(b))));
  end function;

  function equal (a : unsigned; b : natural) return std_logic is
  begin
    return equal(a, to_unsigned(b, a'length));
  end function;

  function equal (a : signed; b : integer) return std_logic is
  begin
    return equal(a, to_signed(b, a'length));
  end function;

  function bad_digits (value : unsigned) return std_logic is
    constant BITS : unsigned(value'length - 1 downto 0) := known(value);
    variable bad  : std_logic := '0';
  begin
    for place in natural range 0 to value'length / 4 - 1 loop
      bad := bad or (BITS(4 * place + 3) and (BITS(4 * place + 2) or BITS(4 * place + 1)));
    end loop;
    return bad;
  end function;

  function to_index (address : unsigned) return natural is
  begin
    return to_integer(known(address));
  end function;

end package body;
