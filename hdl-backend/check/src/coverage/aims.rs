//! Inputs that bring about what the compiler asks for, such as both ends of each segment of a table.

use radicand_hdl::Interpolated;
use radicand_hdl::circuit::Range;
use radicand_interp::Diagnostic;
use radicand_numbers::Context;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_chacha::ChaCha8Rng;

use super::goals::Condition;
use super::points::{self, Point};
use super::steer::Steering;
use super::values::Evaluator;

/// In the units of [`Evaluator::cost`]: about a second.
const MOST_WORK: u64 = 10_000_000;
const MOVES_OF_AN_ATTEMPT: usize = 6;
/// Each round makes one attempt at each aim that is still open. Some aims are impossible: a sum of
/// two squares is not every number.
const ROUNDS: usize = 12;

/// A point for each aim that could be met, with no error to hide its result.
pub fn meet(
    Interpolated { design, aims }: &Interpolated,
    random: &mut ChaCha8Rng,
    context: &Context,
) -> Result<Vec<Point>, Diagnostic> {
    let evaluator = Evaluator::new(design);
    let mut open = Vec::from_iter(aims.iter().map(|aim| {
        let each = aim.iter().map(|(wire, value)| {
            Condition::within(*wire, Range::new(value.clone(), value.clone()))
        });
        Vec::from_iter(each.chain([Condition::truth(design.error, false)]))
    }));
    // If the work runs out, what has been tried by then is spread over all tables.
    open.shuffle(random);
    let (mut found, mut work) = (Vec::new(), 0);
    for _ in 0..ROUNDS {
        context.check()?;
        open.retain(|conditions| {
            let mut point = points::any(&design.inputs, random);
            for _ in 0..if work < MOST_WORK {
                MOVES_OF_AN_ATTEMPT
            } else {
                0
            } {
                work += evaluator.cost;
                let values = evaluator.run(&point);
                let unmet = Vec::from_iter(conditions.iter().filter(|it| !it.holds(&values)));
                let Some(condition) = unmet.choose(random) else {
                    found.push(point);
                    return false;
                };
                let mut steering = Steering {
                    circuit: &design.circuit,
                    values: &values,
                    random,
                };
                steering.steer(condition, &mut point);
            }
            true
        });
    }
    Ok(found)
}
