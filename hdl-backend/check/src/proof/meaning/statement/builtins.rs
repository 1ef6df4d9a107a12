//! The built-ins that have hardware. Those that are written in Radicand are ordinary calls.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};
use radicand_builtins::builtins::Hardware;
use radicand_builtins::{Overflow, Value};
use radicand_hdl::circuit::{Range, Shape};
use radicand_interp::ir::{Builtin, Comparison, Operator, Type};
use radicand_numbers::Rounding;
use radicand_numbers::floats::{FloatFormat, ROUNDING_CODES};

use super::Reader;
use super::floats::{Float, Outcome};
use super::fraction::Fraction;
use super::real::{Real, power_of_two};
use super::symbol::{Flow, Stop, Symbol, beyond};
use crate::proof::meaning::terms::{Step, Term};

/// An exponent that is an input has a case for each value up to this.
const HIGHEST_OPEN_EXPONENT: i64 = 255;

struct Call<'a> {
    builtin: &'a Builtin,
    arguments: &'a [Symbol],
}

impl Call<'_> {
    fn get(&self, name: &str) -> Option<&Symbol> {
        let given = self.arguments.get(self.builtin.position(name)?)?;
        (!matches!(given, Symbol::Known(Value::Nothing))).then_some(given)
    }

    fn required(&self, name: &str) -> Flow<&Symbol> {
        self.get(name).ok_or(Stop::Fails)
    }

    fn option(&self, name: &str) -> Flow<Option<&Value>> {
        match self.get(name).map(Symbol::known) {
            Some(None) => beyond("an option that depends on the inputs"),
            given => Ok(given.flatten()),
        }
    }

    /// One of several words. The first is the default.
    fn choice<T: Copy>(&self, name: &str, words: &[(&str, T)]) -> Flow<T> {
        let chosen = match self.option(name)? {
            None => words.first(),
            Some(Value::Text(text)) => words.iter().find(|word| word.0 == text.as_str()),
            Some(_) => None,
        };
        Ok(chosen.ok_or(Stop::Fails)?.1)
    }

    fn is_true(&self, name: &str) -> Flow<bool> {
        Ok(self.option(name)?.map_or(Ok(false), Value::boolean)?)
    }
}

impl<'b> Reader<'b> {
    pub fn builtin(&mut self, builtin: &Builtin, arguments: &[Symbol]) -> Flow<Symbol> {
        self.each(arguments, &mut |this, arguments| match (
            Symbol::all_known(arguments),
            builtin.hardware,
        ) {
            (Some(values), _) => Ok(Symbol::Known(builtin.call(
                &values,
                this.context,
                &mut std::io::sink(),
            )?)),
            (None, Some(hardware)) => this.apply(hardware, &Call { builtin, arguments }),
            (None, None) => beyond(&format!("`{}`", builtin.name)),
        })
    }

    fn apply(&mut self, hardware: Hardware, call: &Call) -> Flow<Symbol> {
        let (terms, first) = (self.terms, &call.arguments[0]);
        let items = || {
            first
                .items()
                .map_or_else(|| beyond("a text as a tuple"), Ok)
        };
        Ok(match hardware {
            Hardware::Root { exponent } => {
                self.with_exponent(call, exponent, false, &mut |this, exponent| {
                    if exponent == BigRational::default() {
                        return Err(Stop::Fails);
                    }
                    let root = this.power(&this.real(first)?, &exponent.recip())?;
                    this.digits(&root, call)
                })?
            }
            Hardware::Digits => self.digits(&self.real(first)?, call)?,
            Hardware::IntegerRoot { exponent } => {
                self.with_index(call, exponent, &mut |this, index| {
                    let root = this.root(&this.real(first)?, index)?;
                    Ok(this.of_integer(this.round(&root, Rounding::Truncate)?))
                })?
            }
            Hardware::RootWithRemainder => self.with_index(call, None, &mut |this, index| {
                let radicand = this.integer(first)?;
                let is_negative = terms.is_below(radicand, 0);
                this.fail_if(terms.and(is_negative, terms.constant(index.is_even())))?;
                let sizes: [Term; 2] = terms
                    .root(terms.absolute(radicand), terms.constant(1), index)
                    .into();
                Symbol::tuple(
                    sizes
                        .map(|size| this.of_integer(terms.negate_if(is_negative, size)))
                        .into(),
                )
            })?,
            Hardware::IsPower { exponent: None } if call.get("e").is_none() => {
                let number = self.fraction(first)?;
                let is_prime =
                    |index: &u64| (2..*index).all(|factor| !index.is_multiple_of(&factor));
                let indices = (2..=self.highest_index(&number)).filter(is_prime);
                self.of_truth(terms.any(indices.map(|index| self.rational_root(&number, index).0)))
            }
            Hardware::IsPower { exponent } => {
                self.with_index(call, exponent, &mut |this, index| {
                    Ok(this.of_truth(this.rational_root(&this.fraction(first)?, index).0))
                })?
            }
            Hardware::PerfectPower => self.perfect_power(&self.fraction(first)?)?,
            Hardware::Round(mode) => {
                self.to_places(&self.real(first)?, &10.into(), call.option("digits")?, mode)?
            }
            Hardware::Fit => self.fit(call)?,
            Hardware::Absolute => {
                let number = self.real(first)?;
                self.of_number(number.negate_if(terms, self.sign(&number)?.is_negative))
            }
            Hardware::Sign => {
                let sign = self.sign(&self.real(first)?)?;
                self.of_integer(terms.negate_if(sign.is_negative, terms.not(sign.is_zero)))
            }
            Hardware::Minimum => self.extreme(call, Comparison::Less)?,
            Hardware::Maximum => self.extreme(call, Comparison::Greater)?,
            Hardware::QuotientAndRemainder => Symbol::tuple(vec![
                self.operate(Operator::FloorDivide, first, &call.arguments[1])?,
                self.operate(Operator::Modulo, first, &call.arguments[1])?,
            ])?,
            Hardware::Xor if first.is_truth() => {
                let differ = terms.xor(self.truth(first)?, self.truth(&call.arguments[1])?);
                self.of_truth(differ)
            }
            Hardware::Xor => self.bitwise(Step::Xor, first, &call.arguments[1])?,
            Hardware::BitLength => self
                .integer(first)
                .map(|it| self.of_integer(terms.bit_length(it)))?,
            Hardware::Sum => self.combined(&items()?, Operator::Add, 0)?,
            Hardware::Product => self.combined(&items()?, Operator::Multiply, 1)?,
            Hardware::Any | Hardware::All => {
                let truths = items()?
                    .iter()
                    .map(|item| self.truth(item))
                    .collect::<Flow<Vec<_>>>()?;
                self.of_truth(if hardware == Hardware::Any {
                    terms.any(truths)
                } else {
                    terms.all(truths)
                })
            }
            Hardware::Contains => {
                let Some(items) = call.arguments[1].items() else {
                    return beyond("a search in a text");
                };
                let matches = items
                    .iter()
                    .map(|item| self.compare(Comparison::Equal, first, item));
                let matches = matches.collect::<Flow<Vec<_>>>()?;
                self.of_truth(terms.any(matches))
            }
            Hardware::Slice if first.is_number() => self.bits(
                first,
                [call.get("start"), call.get("end")],
                call.is_true("inclusive")?,
            )?,
            Hardware::Slice => {
                let (start, end, is_inclusive) = (
                    call.option("start")?,
                    call.option("end")?,
                    call.is_true("inclusive")?,
                );
                self.rearranged(first, |positions| {
                    positions.slice(start, end, is_inclusive, self.context)
                })?
            }
            Hardware::Sort => self.sort(items()?.to_vec())?,
            Hardware::Reverse => Symbol::tuple(items()?.iter().rev().cloned().collect())?,
            Hardware::Length => Symbol::Known((items()?.len() as i64).into()),
            Hardware::FloatRoot => {
                let ((float, format), code) = (self.float(call)?, self.rounding_code(call)?);
                let index = self.fraction(call.required("e")?)?.value(terms);
                match index
                    .filter(BigRational::is_integer)
                    .and_then(|it| it.to_integer().to_i16())
                {
                    Some(index @ (..=-2 | 2..)) => {
                        self.with_flags(call, float.root(terms, index.into(), format, code))?
                    }
                    _ => return beyond("this root of a float"),
                }
            }
            Hardware::ToFloat => {
                let (format, code) = (
                    call.choice("format", &FloatFormat::NAMES)?,
                    self.rounding_code(call)?,
                );
                self.with_flags(call, self.to_float(&self.real(first)?, format, code)?)?
            }
            Hardware::FromFloat => {
                let (float, _) = self.float(call)?;
                self.fail_if(terms.or(float.is_infinite, float.is_not_a_number))?;
                self.of_number(Real::of_root(terms, float.is_minus, float.size))
            }
            Hardware::Assert => {
                let holds = self.truth(first)?;
                self.require(holds).map(|()| Symbol::NOTHING)?
            }
        })
    }

    /// Follows `arm` for the exponent that the built-in fixes, or else for each value of `e`.
    fn with_exponent(
        &mut self,
        call: &Call,
        fixed: Option<u64>,
        is_positive: bool,
        arm: &mut dyn FnMut(&mut Self, BigRational) -> Flow<Symbol>,
    ) -> Flow<Symbol> {
        if let Some(fixed) = fixed {
            return arm(self, BigInt::from(fixed).into());
        }
        let (terms, given) = (self.terms, call.required("e")?);
        let exponent = match is_positive {
            true => Fraction::whole(terms, self.at_least(given, 1)?),
            false => self.fraction(given)?,
        };
        if let Some(value) = exponent.value(terms) {
            return arm(self, value);
        }
        let (whole, below) = exponent.ratio(terms);
        if !terms.is(below, 1) {
            return beyond("an exponent that is an input and may be a fraction");
        }
        let least = if is_positive {
            1
        } else {
            -HIGHEST_OPEN_EXPONENT
        };
        let range = Range::new(least, HIGHEST_OPEN_EXPONENT);
        let whole = self.expect_within(whole, &range);
        self.by_cases(whole, &range, &mut |this, value| {
            arm(this, BigInt::from(value).into())
        })
    }

    /// The same, where the exponent must be a whole number of at least 1.
    fn with_index(
        &mut self,
        call: &Call,
        fixed: Option<u64>,
        arm: &mut dyn FnMut(&mut Self, u64) -> Flow<Symbol>,
    ) -> Flow<Symbol> {
        self.with_exponent(
            call,
            fixed,
            true,
            &mut |this, index| match index.to_integer().to_u16() {
                Some(index) => arm(this, index.into()),
                None => beyond("a root of a very high index"),
            },
        )
    }

    /// The number as the call's `digits`, `base` and `round` ask for it.
    fn digits(&self, number: &Real, call: &Call) -> Flow<Symbol> {
        match (call.option("digits")?, call.get("sig")) {
            (_, Some(_)) => beyond("significant digits"),
            (None, None) => Ok(self.of_number(number.clone())),
            (places, None) => {
                let (ten, mode) = (10.into(), call.choice("round", &Rounding::NAMES)?);
                self.to_places(number, call.option("base")?.unwrap_or(&ten), places, mode)
            }
        }
    }

    fn to_places(
        &self,
        number: &Real,
        base: &Value,
        places: Option<&Value>,
        mode: Rounding,
    ) -> Flow<Symbol> {
        let factor = Operator::Power.apply(base, places.unwrap_or(&0.into()), self.context)?;
        let factor = factor
            .number()?
            .to_rational(self.context)?
            .ok_or(Stop::Fails)?;
        let steps = self.round(&number.times(&factor), mode)?;
        Ok(self.of_number(Fraction::whole(self.terms, steps).times(&factor.recip())))
    }

    fn fit(&mut self, call: &Call) -> Flow<Symbol> {
        let Some(Value::Text(name)) = call.option("type")? else {
            return Err(Stop::Fails);
        };
        let (terms, declared) = (
            self.terms,
            name.as_str().parse::<Type>().or(Err(Stop::Fails))?,
        );
        let (factor, (low, high)) = (
            power_of_two(declared.fraction_bits().into()),
            declared.steps(),
        );
        let number = self.real(&call.arguments[0])?.times(&factor);
        let (steps, range) = (
            self.round(&number, call.choice("round", &Rounding::NAMES)?)?,
            Range { low, high },
        );
        let steps = match call.choice("overflow", &Overflow::NAMES)? {
            Overflow::Error => self
                .require(terms.is_within(steps, &range))
                .map(|()| steps)?,
            Overflow::Saturate => terms.clamp(steps, &range),
            Overflow::Wrap => terms.wrap(steps, &range),
        };
        Ok(self.of_number(Fraction::whole(terms, steps).times(&factor.recip())))
    }

    /// Whether the number has a rational root, and that root if it has. For integers n and d, n/d is
    /// an e-th power just when n·d^(e − 1) is.
    fn rational_root(&self, number: &Fraction, index: u64) -> (Term, Fraction) {
        let (terms, is_negative) = (self.terms, number.is_negative(self.terms));
        let (above, below) = number.size(terms).ratio(terms);
        let cleared = terms.multiply(above, terms.power(below, index - 1));
        let size = Fraction::whole(terms, cleared).cut_root(terms, index);
        let is_unreal = terms.and(is_negative, terms.constant(index.is_even()));
        let root = Fraction::whole(terms, terms.negate_if(is_negative, size.floor));
        let unit = Fraction::whole(terms, below).inverse(terms);
        (
            terms.and(size.is_exact, terms.not(is_unreal)),
            root.multiply(terms, &unit),
        )
    }

    /// Past this, only 0, 1 and −1 are powers, and they are squares or cubes too.
    fn highest_index(&self, number: &Fraction) -> u64 {
        let (above, below) = number.ratio(self.terms);
        self.terms.width(above).max(self.terms.width(below)).max(4) - 1
    }

    fn perfect_power(&self, number: &Fraction) -> Flow<Symbol> {
        let terms = self.terms;
        let (mut base, mut exponent) = (number.clone(), terms.constant(1));
        for index in 2..=self.highest_index(number) {
            let (is_power, root) = self.rational_root(number, index);
            base = root.select(terms, is_power, &base);
            exponent = terms.select(is_power, terms.constant(index), exponent);
        }
        let is_one = (number.size(terms))
            .compare(terms, &Fraction::constant(terms, BigRational::one()))
            .1;
        let least = terms.plus(number.is_negative(terms), 2);
        let exponent = terms.select(terms.or(is_one, number.is_zero(terms)), least, exponent);
        Symbol::tuple(vec![self.of_number(base), self.of_integer(exponent)])
    }

    fn combined(&mut self, items: &[Symbol], operator: Operator, neutral: i64) -> Flow<Symbol> {
        (items.iter()).try_fold(Symbol::Known(neutral.into()), |all, item| {
            self.operate(operator, &all, item)
        })
    }

    fn extreme(&mut self, call: &Call, beats: Comparison) -> Flow<Symbol> {
        let candidates = match call.arguments {
            [only] => only.items().unwrap_or_else(|| call.arguments.into()),
            several => several.into(),
        };
        let (first, later) = candidates.split_first().ok_or(Stop::Fails)?;
        later.iter().try_fold(first.clone(), |best, candidate| {
            let is_better = self.compare(beats, candidate, &best)?;
            self.choose(is_better, candidate, &best)
        })
    }

    fn sort(&mut self, mut items: Vec<Symbol>) -> Flow<Symbol> {
        for at in (1..items.len()).flat_map(|end| (1..=end).rev()) {
            let (left, right) = (items[at - 1].clone(), items[at].clone());
            let swaps = self.compare(Comparison::Less, &right, &left)?;
            (items[at - 1], items[at]) = (
                self.choose(swaps, &right, &left)?,
                self.choose(swaps, &left, &right)?,
            );
        }
        Symbol::tuple(items)
    }

    /// The first argument, taken apart.
    fn float(&mut self, call: &Call) -> Flow<(Float, FloatFormat)> {
        let format = call.choice("format", &FloatFormat::NAMES)?;
        let bits =
            self.integer_within(&call.arguments[0], &Shape::unsigned(format.width()).range())?;
        Ok((Float::new(self.terms, bits, format), format))
    }

    /// The place of the call's mode in `ROUNDING_CODES`.
    fn rounding_code(&mut self, call: &Call) -> Flow<Term> {
        let mode = match call.get("round") {
            None => Rounding::Even,
            Some(code) if code.is_number() => {
                return self.integer_within(code, &Range::new(0, ROUNDING_CODES.len() - 1));
            }
            Some(_) => call.choice("round", &Rounding::NAMES)?,
        };
        let code = ROUNDING_CODES.iter().position(|&own| own == mode);
        Ok(self.terms.constant(code.expect("each mode has a code")))
    }

    fn with_flags(&self, call: &Call, (bits, flags): Outcome) -> Flow<Symbol> {
        let bits = self.of_integer(bits);
        match call.is_true("flags")? {
            true => Symbol::tuple(
                [bits]
                    .into_iter()
                    .chain(flags.map(|it| self.of_truth(it)))
                    .collect(),
            ),
            false => Ok(bits),
        }
    }
}
