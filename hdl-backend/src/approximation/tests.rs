use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, pow};

use super::table::count;
use super::{Approximation, Goal, Power, Table};
use crate::Target;
use crate::circuit::Range;

/// 2^places · (x / 2^fraction)^(numerator/denominator) on [1, 2^whole).
fn goal((numerator, denominator): (i32, u32), whole: u64, fraction: u64, places: i32) -> Goal {
    let twos = places * denominator as i32 - fraction as i32 * numerator;
    Goal {
        power: Power {
            factor: 1.into(),
            scale: BigRational::from(BigInt::from(2)).pow(twos),
            numerator,
            denominator,
        },
        inputs: Range::new(
            BigInt::ONE << fraction,
            (BigInt::ONE << (whole + fraction)) - 1,
        ),
        octaves: 1,
        error: BigInt::ONE.into(),
    }
}

fn hand_design() -> Goal {
    Goal {
        error: BigRational::new(84.into(), 100.into()),
        ..goal((-1, 2), 2, 16, 16)
    }
}

/// Compares powers of the bound's ends with the radicand, in integers.
fn keeps_bound(found: &Approximation, x: &BigInt, octave: u64) -> bool {
    let (power, bound) = (&found.goal().power, found.bound());
    let argument = BigRational::new_raw(x.clone(), BigInt::ONE << octave).pow(power.numerator);
    let above = argument.numer() * power.scale.numer();
    let below = argument.denom() * power.scale.denom();
    let result = found.table().evaluate(x, octave);
    let excess = |error: &BigRational| {
        let end = (&result * error.denom() - error.numer()).max(BigInt::ZERO);
        let exponent = power.denominator as usize;
        pow(end, exponent) * &below - pow(error.denom().clone(), exponent) * &above
    };
    !excess(&bound.high).is_positive() && !excess(&bound.low).is_negative()
}

#[test]
fn the_search_finds_the_published_hand_design() {
    let device = Target::Xc7.device();
    let found = hand_design().approximate(device).unwrap();
    let table = found.table();
    assert_eq!((count(&table.segments), table.columns.len()), (384, 2));
    let bits = |column: &Vec<BigInt>| column.iter().map(BigInt::bits).max().unwrap();
    assert!(table.columns.iter().map(bits).sum::<u64>() <= 20 + 11);
    let area = hand_design().area(device).unwrap();
    assert_eq!((area.dsps, area.block_rams), (1, 1));
}

#[test]
fn every_input_keeps_the_proved_bound() {
    let exponents = [(1, 2), (-1, 2), (-1, 1), (1, 3), (-2, 3), (3, 2), (1, 7)];
    let mut degrees = Vec::new();
    for (index, exponent) in exponents.into_iter().enumerate() {
        for (places, target) in [3, 12, 26]
            .into_iter()
            .zip(Target::ALL.iter().cycle().skip(index))
        {
            let goal = Goal {
                octaves: exponent.1.min(3).into(),
                error: BigRational::new((3 + index).into(), 5.into()),
                ..goal(exponent, 1, 9 + u64::from(places > 12) * 2, places)
            };
            let found = goal.approximate(target.device()).unwrap();
            let results = found.results();
            degrees.push(found.table().layout.steps.len());
            for octave in 0..goal.octaves {
                for x in (0..count(&goal.inputs)).map(|step| &goal.inputs.low + step) {
                    assert!(keeps_bound(&found, &x, octave), "{goal:?} at {x}");
                    assert!(results.holds(&found.table().evaluate(&x, octave)));
                }
            }
        }
    }
    assert!(
        (0..=2).all(|degree| degrees.contains(&degree)),
        "{degrees:?}"
    );
}

#[test]
fn wide_tables_keep_the_bound_at_the_edges_of_their_segments() {
    for goal in [goal((1, 2), 2, 52, 53), goal((-1, 1), 1, 63, 66)] {
        let found = goal.approximate(Target::Xc7.device()).unwrap();
        let layout = &found.table().layout;
        for (_, start) in layout.lines(&goal.inputs, 1) {
            let last = layout.last_offset();
            for offset in [BigInt::ZERO, &last / 3, last] {
                assert!(keeps_bound(&found, &(&start + offset), 0));
            }
        }
    }
}

#[test]
fn the_certifier_refuses_a_changed_coefficient_or_width() {
    let found = hand_design().approximate(Target::Xc7.device()).unwrap();
    let passes = |change: fn(&mut Table)| {
        let mut table = found.table().clone();
        change(&mut table);
        Approximation::certified(hand_design(), table).is_some()
    };
    assert!(passes(|_| {}));
    let changes: [fn(&mut Table); 8] = [
        |table| table.columns[0][383] += 1 << (table.layout.guard_bits - 1),
        |table| table.columns[0][0] -= 1 << (table.layout.guard_bits - 1),
        |table| table.columns[1][200] += 1 << table.layout.places()[1],
        |table| table.layout.steps[0].shift += 1,
        |table| table.layout.guard_bits -= 1,
        |table| table.layout.offset_bits += 1,
        |table| table.columns[1].truncate(383),
        // The same polynomial, from a shorter offset.
        |table| {
            table.layout.steps[0].dropped += 2;
            table.layout.steps[0].shift -= 2;
        },
    ];
    for (index, change) in changes.into_iter().enumerate() {
        assert!(!passes(change), "change {index}");
    }
}

#[test]
fn an_impossible_goal_has_no_table() {
    let half = BigRational::new(1.into(), 2.into());
    let from_zero = Range::new(0, 255);
    for goal in [
        Goal {
            error: half,
            ..hand_design()
        },
        Goal {
            inputs: from_zero,
            ..hand_design()
        },
        goal((1, 2), 2, 400, 400),
        goal((1, 2), 2, 4000, 4000),
        goal((-1, 1), 40, 0, 60),
    ] {
        assert!(goal.approximate(Target::Xc7.device()).is_none());
    }
}
