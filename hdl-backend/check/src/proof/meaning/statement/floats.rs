//! IEEE 754, as the standard has it: the value of some bits, and the bits of an exact result. The
//! circuit's short cuts, such as that a root never ties or overflows, are left for the proof.

use num_bigint::BigInt;
use num_integer::Integer;
use radicand_hdl::circuit::Range;
use radicand_numbers::Rounding;
use radicand_numbers::floats::{FloatFormat, ROUNDING_CODES};

use super::Reader;
use super::fraction::{Cut, Fraction};
use super::real::{Real, Root, power_of_two};
use super::rounding::increment;
use super::symbol::Flow;
use crate::proof::meaning::terms::{Term, Terms};

/// The bits, and the three flags that the built-in can give.
pub type Outcome = (Term, [Term; 3]);

pub struct Float {
    pub is_minus: Term,
    /// If it is finite.
    pub size: Root,
    is_zero: Term,
    pub is_infinite: Term,
    pub is_not_a_number: Term,
    is_quiet: Term,
}

impl Float {
    pub fn new(terms: &Terms, bits: Term, format: FloatFormat) -> Self {
        let (places, size) = (
            format.fraction_bits,
            terms.low_bits(bits, format.width() - 1),
        );
        let field = terms.field(bits, places, format.exponent_bits);
        let is_normal = terms.truth(field);
        let significand = terms.add(
            terms.low_bits(bits, places),
            terms.shift_left(is_normal, places),
        );
        let exponent = terms.select(is_normal, field, terms.constant(1));
        let is_infinite = terms.and(
            terms.equals(size, format.infinity()),
            terms.constant(format.has_infinity),
        );
        Self {
            is_minus: terms.field(bits, format.width() - 1, 1),
            size: Root {
                radicand: Fraction::whole(terms, significand),
                twos: terms.plus(exponent, -format.bias() - places as i64),
                index: 1,
            },
            is_zero: terms.equals(size, 0),
            is_infinite,
            is_not_a_number: terms.and(
                terms.is_at_least(size, format.infinity()),
                terms.not(is_infinite),
            ),
            is_quiet: terms.field(bits, places - 1, 1),
        }
    }

    /// `float_root`, with the flags `invalid`, `divide_by_zero` and `inexact`.
    pub fn root(&self, terms: &Terms, index: i64, format: FloatFormat, code: Term) -> Outcome {
        let mut root = Root {
            index: index.unsigned_abs(),
            ..self.size.clone()
        };
        if index < 0 {
            root = root.inverse(terms);
        }
        let (usual, [.., is_inexact]) = rounded(terms, self.is_minus, &root, format, code);

        let is_unreal = terms.all([
            self.is_minus,
            terms.constant(index.is_even()),
            terms.not(self.is_zero),
        ]);
        let gives_no_number = terms.or(self.is_not_a_number, is_unreal);
        let is_extreme = terms.or(self.is_zero, self.is_infinite);
        let grows = if index < 0 {
            self.is_zero
        } else {
            self.is_infinite
        };
        // Of the even roots, only `squareRoot` and `rSqrt` keep the sign of a zero.
        let keeps_sign = terms.constant(index.is_odd() || index.abs() == 2);
        let sign = terms.shift_left(terms.and(self.is_minus, keeps_sign), format.width() - 1);
        let extreme = terms.add(sign, terms.scale(grows, format.infinity()));
        let bits = terms.select(is_extreme, extreme, usual);
        (
            terms.select(gives_no_number, terms.constant(format.not_a_number()), bits),
            [
                terms.select(self.is_not_a_number, terms.not(self.is_quiet), is_unreal),
                terms.and(self.is_zero, terms.constant(index < 0)),
                terms.and(is_inexact, terms.not(terms.or(gives_no_number, is_extreme))),
            ],
        )
    }
}

impl Reader<'_> {
    /// `to_float`, with the flags `overflow`, `underflow` and `inexact`.
    pub fn to_float(&self, number: &Real, format: FloatFormat, code: Term) -> Flow<Outcome> {
        let (terms, sign) = (self.terms, self.sign(number)?);
        let is_plain = number
            .is_single(terms)
            .then(|| self.as_root(number).ok())
            .flatten();
        let (is_minus, size) = match is_plain {
            Some(single) => single,
            None => {
                // No rounding can tell the number from any other between the same two fine steps.
                let places = format.fraction_bits as i64 + 2 - format.least_exponent();
                let size = number.negate_if(terms, sign.is_negative);
                let steps = self.cut(&size.times(&power_of_two(places)))?;
                let halves = terms.add(terms.shift_left(steps.floor, 1), terms.not(steps.is_exact));
                let size = Fraction::whole(terms, halves).times(&power_of_two(-places - 1));
                (sign.is_negative, Root::of(terms, size, 1))
            }
        };
        let (bits, flags) = rounded(terms, is_minus, &size, format, code);
        let unless_zero = |term| terms.select(sign.is_zero, terms.constant(0), term);
        Ok((unless_zero(bits), flags.map(unless_zero)))
    }
}

/// For a positive number: ⌊log₂⌋, and the cut of the multiple by a power of two that lies from
/// 2^places to 2^(places + 1).
fn leading_digits(terms: &Terms, size: &Root, places: u64) -> (Term, Cut) {
    let Fraction {
        numerator,
        denominator,
        scale,
    } = &size.radicand;
    let [above, below] =
        [(numerator, scale.numer()), (denominator, scale.denom())].map(|(&term, factor)| {
            let zeros = factor.trailing_zeros().unwrap_or(0);
            let (digits, length, width) = terms.normalise(terms.scale(term, factor >> zeros));
            (digits, terms.plus(length, zeros), width as i64)
        });
    // The radicand is m·2^(index·quotient), where m lies between 1/2 and 2^index.
    let twos = terms.add(size.twos, terms.subtract(above.1, below.1));
    let (quotient, rest) = terms.divide(twos, terms.constant(size.index));
    let near_one = Fraction {
        numerator: terms.shift_left_by(above.0, rest),
        denominator: below.0,
        scale: power_of_two(below.2 - above.2),
    };
    // So its root lies between 1/2 and 2, and one more place serves either half of that.
    let scaled = near_one.times(&power_of_two(((places + 1) * size.index) as i64));
    let digits = scaled.cut_root(terms, size.index);
    let is_short = terms.is_below(digits.floor, BigInt::ONE << (places + 1));
    (
        terms.subtract(quotient, is_short),
        digits.select(terms, is_short, digits.halved(terms)),
    )
}

/// A number that is not zero, with the flags `overflow`, `underflow` and `inexact`.
fn rounded(terms: &Terms, is_minus: Term, size: &Root, format: FloatFormat, code: Term) -> Outcome {
    let (places, least) = (format.fraction_bits, format.least_exponent());
    let by_mode = |of_mode: &dyn Fn(Rounding) -> Term| {
        let each = ROUNDING_CODES.iter().enumerate();
        terms.any(each.map(|(own, &mode)| terms.and(terms.equals(code, own), of_mode(mode))))
    };
    // To round a negative number down is to round its size up.
    let on_size = |mode, of_mode: &dyn Fn(Rounding) -> Term| match mode {
        Rounding::Floor => terms.select(is_minus, of_mode(Rounding::Ceiling), of_mode(mode)),
        Rounding::Ceiling => terms.select(is_minus, of_mode(Rounding::Floor), of_mode(mode)),
        Rounding::Truncate | Rounding::Nearest | Rounding::Even => of_mode(mode),
    };
    let significand = |halves: Cut| {
        let up = by_mode(&|mode| {
            on_size(mode, &|mode| {
                increment(terms, halves, terms.constant(0), mode)
            })
        });
        terms.add(terms.shift_right(halves.floor, 1), up)
    };
    let (exponent, halves) = leading_digits(terms, size, places + 1);
    let carries = terms.is_at_least(significand(halves), BigInt::ONE << (places + 1));
    let is_tiny = terms.is_below(terms.add(exponent, carries), least);

    let shortfall = terms.subtract(terms.constant(least), exponent);
    let (floor, nothing_lost) = terms.shift_right_by(halves.floor, shortfall);
    let is_exact = terms.and(halves.is_exact, nothing_lost);
    let halves = Cut { floor, is_exact };
    let is_inexact = terms.not(halves.halved(terms).is_exact);
    // The hidden bit adds one to the field, and so does a carry.
    let fields = Range::new(0, 1u64 << format.exponent_bits);
    let field = terms.clamp(terms.scale(shortfall, -1), &fields);
    let size = terms.add(terms.shift_left(field, places), significand(halves));

    let overflows = terms.is_at_least(size, format.infinity());
    let is_cut = |mode| terms.constant(matches!(mode, Rounding::Truncate | Rounding::Floor));
    let greatest = terms.subtract(
        terms.constant(format.infinity()),
        by_mode(&|mode| on_size(mode, &is_cut)),
    );
    let size = terms.select(overflows, greatest, size);
    (
        terms.add(terms.shift_left(is_minus, format.width() - 1), size),
        [
            overflows,
            terms.and(is_tiny, is_inexact),
            terms.or(overflows, is_inexact),
        ],
    )
}
