//! Intervals around a real, as narrow as asked for.

use std::sync::{Arc, MutexGuard, PoisonError};

use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive};

use super::schedule::{Operand, Results, Step, schedule};
use super::{Exact, Node, Operation, Real, View};
use crate::ball::{Ball, FLOOR_GUARD};
use crate::budget::Budget;
use crate::rational::{Floor, Parts};
use crate::{Context, Error, Result};

/// Enough for 20 places of most numbers, at the cost of two words.
const FIRST_PRECISION: u64 = 128;
/// One pass keeps its inner results only if they take no more bits than this.
const CACHE_BITS: u64 = 1 << 28;
/// Guard bits may take a working number this far past the size limit.
const PRECISION_ALLOWANCE: u64 = 1 << 14;

#[derive(Clone)]
pub(super) struct Enclosure {
    pub ball: Arc<Ball>,
    /// The working precision that gave it. Cancellation can leave the ball with fewer right bits.
    pub precision: u64,
}

enum Input<'a> {
    Rational(Parts<'a>),
    Ball(Arc<Ball>),
}

impl<'a> Input<'a> {
    fn of(number: &'a Exact, context: &Context) -> Result<Self> {
        Ok(match number.view() {
            View::Rational(parts) => Self::Rational(parts),
            View::Real(real) => Self::Ball(real.cached(context)?.ball),
        })
    }

    /// Keeps a fraction in two parts, which are usually far shorter than their quotient.
    fn ratio(&self, precision: u64) -> (Arc<Ball>, Ball) {
        match self {
            Self::Ball(ball) => (ball.clone(), Ball::exact(BigInt::ONE)),
            Self::Rational(parts) => (
                Arc::new(Ball::integer(&parts.numerator, precision + 8)),
                Ball::integer(&parts.denominator, precision + 8),
            ),
        }
    }

    fn is_fraction(&self) -> bool {
        matches!(self, Self::Rational(parts) if !parts.denominator.is_one())
    }

    fn ball(&self, precision: u64) -> Arc<Ball> {
        match self.ratio(precision) {
            (above, below) if self.is_fraction() => Arc::new(above.divide(&below, precision)),
            (whole, _) => whole,
        }
    }
}

fn apply(
    node: &Node,
    [left, right]: [Result<Input>; 2],
    precision: u64,
    context: &Context,
) -> Result<Ball> {
    let (left, right) = (left?, right?);
    Ok(match &node.operation {
        Operation::Closed => node.coordinates().enclose(precision, context)?,
        Operation::PolynomialRoot(root) => root.enclose(precision, context)?,
        Operation::Add => left.ball(precision).add(&right.ball(precision), precision),
        Operation::Subtract => left
            .ball(precision)
            .subtract(&right.ball(precision), precision),
        Operation::Multiply => {
            let (factor, other) = if left.is_fraction() {
                (left, right)
            } else {
                (right, left)
            };
            let (above, below) = factor.ratio(precision);
            let product = other.ball(precision).multiply(&above, precision);
            if factor.is_fraction() {
                product.divide(&below, precision)
            } else {
                product
            }
        }
        Operation::Divide => {
            let (above, below) = right.ratio(precision);
            left.ball(precision)
                .multiply(&below, precision)
                .divide(&above, precision)
        }
        Operation::Power(exponent) => left.ball(precision).power(exponent, precision, context)?,
        Operation::Root(index) => {
            let (above, below) = left.ratio(precision);
            Ball::root(&above, &below, index, precision, context)?
        }
    })
}

/// One evaluation of a graph at one precision.
pub(super) struct Pass<'a> {
    steps: Vec<Step<'a>>,
    precision: u64,
}

impl<'a> Pass<'a> {
    pub fn new(real: &'a Real, precision: u64) -> Self {
        let steps = schedule(real, |inner| inner.precision() >= precision);
        Self { steps, precision }
    }

    /// In bits of work: a multiplication costs its precision, and an addition a sixteenth.
    pub fn cost(&self) -> u64 {
        let sixteenths = self.steps.iter().map(|step| match &step.real.0.operation {
            Operation::Add | Operation::Subtract => 1,
            Operation::Multiply => 16,
            Operation::Divide => 48,
            Operation::Power(exponent) => 16 * exponent.bits(),
            Operation::Root(index) => 32 * index.bits(),
            Operation::Closed => step.real.0.coordinates().enclosure_cost(self.precision),
            Operation::PolynomialRoot(root) => 64 * root.polynomial.degree() as u64,
        });
        sixteenths.sum::<u64>().saturating_mul(self.precision + 512) / 16
    }

    pub fn run(self, context: &Context) -> Result<Arc<Ball>> {
        let precision = self.precision;
        context.admit(precision.saturating_sub(PRECISION_ALLOWANCE + precision / 64))?;
        crate::kernel::reserve_scratch(precision, precision, context)?;
        let keep_all = precision.saturating_mul(self.steps.len() as u64) <= CACHE_BITS;
        let mut results = Results::new();
        for step in &self.steps {
            context.check()?;
            let inputs = step.operands.map(|operand| match operand {
                Operand::Leaf(number) => Input::of(number, context),
                Operand::Step(position) => Ok(Input::Ball(results.take(position))),
            });
            let ball = Arc::new(apply(&step.real.0, inputs, precision, context)?);
            if keep_all || step.uses == 0 {
                step.real.remember(&ball, precision);
            }
            results.push(step, ball);
        }
        Ok(results.into_last())
    }
}

impl Real {
    fn lock(&self) -> MutexGuard<'_, Option<Enclosure>> {
        self.0
            .enclosure
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }

    fn precision(&self) -> u64 {
        self.lock().as_ref().map_or(0, |cached| cached.precision)
    }

    /// The best enclosure so far. The first comes from those of the operands, in constant time.
    pub(super) fn cached(&self, context: &Context) -> Result<Enclosure> {
        if let Some(cached) = self.lock().clone() {
            return Ok(cached);
        }
        let inputs = self
            .0
            .operands
            .each_ref()
            .map(|operand| Input::of(operand, context));
        let ball = Arc::new(apply(&self.0, inputs, FIRST_PRECISION, context)?);
        Ok(self.remember(&ball, FIRST_PRECISION))
    }

    /// Keeps the better of this enclosure and the one it has, and gives that.
    fn remember(&self, ball: &Arc<Ball>, precision: u64) -> Enclosure {
        let mut cached = self.lock();
        cached.take_if(|cached| cached.precision < precision);
        let ball = ball.clone();
        cached.get_or_insert(Enclosure { ball, precision }).clone()
    }

    /// Raises the precision until `missing` finds no bits missing from the ball.
    fn refine(&self, context: &Context, missing: impl Fn(&Ball) -> u64) -> Result<Arc<Ball>> {
        let Enclosure {
            mut ball,
            mut precision,
        } = self.cached(context)?;
        loop {
            let missing = missing(&ball);
            if missing == 0 {
                return Ok(ball);
            }
            // A ball that holds zero may be wide for want of only a few bits further in.
            let informed = ball.sign().is_some() || ball.radius_bits() < 0;
            precision += if informed {
                (missing + 32).max(precision / 8)
            } else {
                precision
            };
            ball = Pass::new(self, precision).run(context)?;
        }
    }

    /// A ball whose radius is below 2^−places.
    pub(crate) fn enclose(&self, places: u64, context: &Context) -> Result<Arc<Ball>> {
        self.refine(context, |ball| {
            (ball.radius_bits() + places as i64).max(0) as u64
        })
    }

    /// Makes sure that a new node is within the size limit, and has an enclosure that says so.
    pub(super) fn check_size(&self, context: &Context) -> Result<()> {
        let limit = context.max_bits as i64;
        let Enclosure {
            mut ball,
            mut precision,
        } = self.cached(context)?;
        let mut budget = Budget::for_proof(context);
        while !ball.is_bounded() || ball.upper_bits() > limit && ball.sign().is_none() {
            if precision == FIRST_PRECISION
                && !matches!(self.0.operation, Operation::Divide | Operation::Root(_))
            {
                // No precision tells the size of a multiple of a hidden zero, but a proof does.
                for operand in &self.0.operands {
                    operand.sign(context)?;
                }
            }
            precision *= 2;
            let pass = Pass::new(self, precision);
            if !budget.spend(pass.cost()) {
                return Err(Error::UndecidedSize {
                    work: context.max_work,
                });
            }
            ball = pass.run(context)?;
        }
        match ball.is_beyond(context.max_bits) {
            true => Err(context.too_large()),
            false => Ok(()),
        }
    }

    pub fn floor_scaled(&self, scale: &BigUint, context: &Context) -> Result<Floor> {
        if let Some(value) = scale.to_u32().and_then(|scale| self.short_floor(scale)) {
            let value = value.into();
            return Ok(Floor {
                value,
                exact: false,
            });
        }
        let ball = self.enclose(scale.bits() + FLOOR_GUARD, context)?;
        let found = ball.floor_scaled(scale);
        let (value, is_certain) = found.expect("the ball was made narrow enough");
        if is_certain {
            return Ok(Floor {
                value,
                exact: false,
            });
        }
        // The ball holds an integer, so only a proof can say on which side the number lies.
        let boundary = Exact::from(value.clone()).divide(&scale.clone().into(), context)?;
        let side = self.compare(&boundary, context)?;
        Ok(Floor {
            value: value - u8::from(side.is_lt()),
            exact: side.is_eq(),
        })
    }
}

/// A ball with this many right leading bits, around a number that is not zero.
pub fn enclose_relative(number: &Exact, bits: u64, context: &Context) -> Result<Arc<Ball>> {
    let Exact::Real(real) = number else {
        return Ok(Input::of(number, context)?.ball(FIRST_PRECISION + bits));
    };
    real.refine(context, |ball| match ball.lower_bits() {
        Some(lower) => (ball.radius_bits() + bits as i64 - lower).max(0) as u64,
        None => ball.radius_bits().unsigned_abs().max(1),
    })
}
