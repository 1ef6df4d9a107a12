//! Formulas as text, in each style, with brackets only where they are needed.

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, ToPrimitive};

use crate::polynomial::PolynomialRoot;
use crate::rational::Parts;
use crate::specification::Signs;
use crate::{Context, Result, kernel};

/// Further digits make a formula no harder to read, so (1 + √2)^1000 is multiplied out.
const MOST_COUNTED_DIGITS: usize = 6;
/// In places: a decimal that a person may have typed.
const LONGEST_DECIMAL: u32 = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Style {
    signs: Signs,
    manner: Manner,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Manner {
    /// The rational term first, as `exact` has it: `-1 + sqrt(3)`.
    Ascending,
    /// A positive term first: `sqrt(3) - 1`.
    Textbook,
    /// The same, but with decimals and with no common denominator: `1.44^(1/5) - 1`.
    Brief,
}

/// How tightly a formula holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Sum,
    Product,
    Power,
    Whole,
}

#[derive(Clone)]
pub struct Formula {
    pub text: String,
    binding: Binding,
    pub(super) measure: Measure,
}

/// What equal formulas are compared by. It is the same in every style, so all choose alike.
#[derive(Clone, Copy, Default)]
pub(super) struct Measure {
    /// The count of its operations and digits.
    pub size: u64,
    /// How many roots lie within each other.
    pub depth: u32,
    pub has_polynomial_root: bool,
}

impl Measure {
    /// Of an operation on this and the other.
    fn beside(self, other: Self) -> Self {
        Self {
            size: self.size + 1 + other.size,
            depth: self.depth.max(other.depth),
            has_polynomial_root: self.has_polynomial_root || other.has_polynomial_root,
        }
    }
}

/// A formula, and whether it is taken away.
pub(super) type Signed = (bool, Formula);

impl Formula {
    /// A name, a natural number or a call.
    pub fn whole(text: String) -> Self {
        let measure = Measure {
            size: text.len().min(MOST_COUNTED_DIGITS) as u64,
            ..Measure::default()
        };
        Self::new(text, Binding::Whole, measure)
    }

    fn new(text: String, binding: Binding, measure: Measure) -> Self {
        Self {
            text,
            binding,
            measure,
        }
    }

    pub(super) fn natural(number: &BigUint, context: &Context) -> Result<Self> {
        Ok(Self::whole(kernel::to_digits(number, 10, context)?))
    }
}

impl Style {
    pub const TEXT: Self = Self::ascending(Signs::Text);
    pub const NAMES: [(&str, Self); 3] = [
        ("text", Self::TEXT),
        ("unicode", Self::ascending(Signs::Unicode)),
        ("latex", Self::ascending(Signs::Latex)),
    ];

    const fn ascending(signs: Signs) -> Self {
        Self {
            signs,
            manner: Manner::Ascending,
        }
    }

    pub(crate) const fn textbook(signs: Signs) -> Self {
        Self {
            signs,
            manner: Manner::Textbook,
        }
    }

    pub(crate) const BRIEF: Self = Self {
        signs: Signs::Unicode,
        manner: Manner::Brief,
    };

    fn operand(self, formula: Formula, least: Binding) -> String {
        match self.signs {
            _ if formula.binding >= least => formula.text,
            Signs::Latex => format!("\\left({}\\right)", formula.text),
            _ => format!("({})", formula.text),
        }
    }

    pub(super) fn sum(self, terms: impl IntoIterator<Item = Signed>) -> Formula {
        let mut terms = terms.into_iter();
        let mut sum = match terms.next() {
            None => Formula::whole("0".to_owned()),
            Some((false, first)) => first,
            Some((true, first)) => {
                let measure = first.measure;
                let text = format!("-{}", self.operand(first, Binding::Product));
                Formula::new(text, Binding::Sum, measure)
            }
        };
        for (is_negative, term) in terms {
            sum.measure = sum.measure.beside(term.measure);
            sum.text += if is_negative { " - " } else { " + " };
            sum.text += &self.operand(term, Binding::Product);
            sum.binding = Binding::Sum;
        }
        sum
    }

    /// Factors of 1 are left out.
    pub(super) fn product(self, factors: impl IntoIterator<Item = Formula>) -> Formula {
        let factors = factors.into_iter().filter(|factor| factor.text != "1");
        let product = factors.reduce(|left, right| {
            let measure = left.measure.beside(right.measure);
            let left = self.operand(left, Binding::Product);
            let right = self.operand(right, Binding::Product);
            let is_number = || left.bytes().all(|byte| byte.is_ascii_digit());
            let sign = match self.signs {
                Signs::Text => "*",
                Signs::Unicode if right.starts_with(['√', '∛', '∜']) && is_number() => "",
                Signs::Unicode => "×",
                Signs::Latex if right.starts_with('\\') && !right.starts_with("\\frac") => "",
                Signs::Latex => " \\cdot ",
            };
            Formula::new(left + sign + &right, Binding::Product, measure)
        });
        product.unwrap_or_else(|| Formula::whole("1".to_owned()))
    }

    pub(super) fn quotient(self, above: Formula, below: Formula) -> Formula {
        let measure = above.measure.beside(below.measure);
        let text = match self.signs {
            _ if below.text == "1" => return above,
            Signs::Latex => format!("\\frac{{{}}}{{{}}}", above.text, below.text),
            _ => self.operand(above, Binding::Product) + "/" + &self.operand(below, Binding::Power),
        };
        Formula::new(text, Binding::Product, measure)
    }

    /// `base^(power/index)`.
    pub(super) fn power(self, base: Formula, power: &BigUint, index: &BigUint) -> Formula {
        let mut measure = base.measure;
        measure.size += 2;
        measure.depth += u32::from(!index.is_one());
        let call = |text| Formula::new(text, Binding::Whole, measure);
        let radical = match (self.signs, index.to_u8()) {
            _ if !power.is_one() => None,
            (_, Some(1)) => return base,
            (Signs::Text, Some(2)) => return call(format!("sqrt({})", base.text)),
            (Signs::Text, Some(3)) => return call(format!("cbrt({})", base.text)),
            (Signs::Text, _) => return call(format!("root({}, {index})", base.text)),
            (Signs::Latex, Some(2)) => Some(format!("\\sqrt{{{}}}", base.text)),
            (Signs::Latex, _) => Some(format!("\\sqrt[{index}]{{{}}}", base.text)),
            (Signs::Unicode, Some(low @ 2..=4)) => {
                let sign = ["√", "∛", "∜"][usize::from(low) - 2];
                Some(sign.to_owned() + &self.operand(base.clone(), Binding::Whole))
            }
            (Signs::Unicode, _) => None,
        };
        let text = radical.unwrap_or_else(|| {
            let base = self.operand(base, Binding::Whole);
            match (self.signs, index.is_one()) {
                (Signs::Latex, true) => format!("{base}^{{{power}}}"),
                (Signs::Latex, false) => format!("{base}^{{{power}/{index}}}"),
                (_, true) => format!("{base}^{power}"),
                (_, false) => format!("{base}^({power}/{index})"),
            }
        });
        Formula::new(text, Binding::Power, measure)
    }

    /// An integer times some factors.
    pub(super) fn term(
        self,
        coefficient: &BigInt,
        factors: impl IntoIterator<Item = Formula>,
        context: &Context,
    ) -> Result<Signed> {
        let size = Formula::natural(coefficient.magnitude(), context)?;
        let product = self.product([size].into_iter().chain(factors));
        Ok((coefficient.sign() == Sign::Minus, product))
    }

    /// A sum over a denominator. The sign of a lone term stands in front.
    pub(super) fn fraction(self, mut terms: Vec<Signed>, below: Formula) -> Formula {
        if self.manner != Manner::Ascending {
            lead_with_a_positive(&mut terms);
        }
        let is_negative = terms.len() == 1 && std::mem::take(&mut terms[0].0);
        self.sum([(is_negative, self.quotient(self.sum(terms), below))])
    }

    /// `factor·(terms)`, as one term.
    pub(super) fn factored(self, factor: Formula, mut terms: Vec<Signed>) -> Signed {
        let is_negative = terms.iter().all(|term| term.0);
        terms.iter_mut().for_each(|term| term.0 ^= is_negative);
        lead_with_a_positive(&mut terms);
        (is_negative, self.product([factor, self.sum(terms)]))
    }

    pub fn rational(self, parts: &Parts, context: &Context) -> Result<Formula> {
        if self == Self::BRIEF
            && let Some(places @ 1..=LONGEST_DECIMAL) = parts.short_places()
        {
            let scaled =
                parts.numerator.magnitude() * 10u32.pow(places) / parts.denominator.magnitude();
            let mut digits = format!("{scaled:0>0$}", places as usize + 1);
            digits.insert(digits.len() - places as usize, '.');
            return Ok(self.sum([(parts.is_negative(), Formula::whole(digits))]));
        }
        let below = Formula::natural(parts.denominator.magnitude(), context)?;
        Ok(self.fraction(vec![self.term(&parts.numerator, [], context)?], below))
    }

    pub(super) fn polynomial_root(
        self,
        root: &PolynomialRoot,
        context: &Context,
    ) -> Result<Formula> {
        let coefficients = root.polynomial.coefficients().iter().enumerate().rev();
        let mut terms = Vec::new();
        for (power, coefficient) in coefficients {
            let is_named = self.signs == Signs::Latex && power > 0;
            let unknown =
                || self.power(Formula::whole("x".to_owned()), &power.into(), &BigUint::ONE);
            if self.signs != Signs::Latex || coefficient.sign() != Sign::NoSign {
                terms.push(self.term(coefficient, is_named.then(unknown), context)?);
            }
        }
        let position = root.position;
        let mut formula = Formula::whole(if self.signs == Signs::Latex {
            let polynomial = self.sum(terms).text.replace(" \\cdot ", "");
            format!("\\operatorname{{root}}_{{{position}}}\\left({polynomial}\\right)")
        } else {
            let items = Vec::from_iter(terms.into_iter().map(|term| self.sum([term]).text));
            format!("real_roots(({}))[{position}]", items.join(", "))
        });
        formula.measure.has_polynomial_root = true;
        Ok(formula)
    }
}

/// Moves the negative terms at the start to the end, the simplest of them last.
fn lead_with_a_positive(terms: &mut [Signed]) {
    if let Some(first) = terms.iter().position(|term| !term.0) {
        terms[..first].reverse();
        terms.rotate_left(first);
    }
}
