//! The range of each step. This is written apart from the compiler's ranges, which it is to check.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;
use radicand_hdl::circuit::Range;

use super::Step;

pub fn sum(left: &Range, right: &Range) -> Range {
    Range::new(&left.low + &right.low, &left.high + &right.high)
}

pub fn product(left: &Range, right: &Range) -> Range {
    let by = |end: &BigInt| [end * &right.low, end * &right.high];
    Range::of_values(&[by(&left.low), by(&left.high)].concat())
}

pub fn greatest_size(range: &Range) -> BigInt {
    range.low.abs().max(range.high.abs())
}

/// `is_twice` says that both operands are the same term.
pub fn of_step(step: &Step, operands: &[&Range], is_twice: bool) -> Range {
    let truth =
        |can_fail: bool, can_hold: bool| Range::new(u8::from(!can_fail), u8::from(can_hold));
    match (step, operands) {
        (Step::Input(_, range), _) => range.clone(),
        (Step::Constant(value), _) => Range::new(value.clone(), value.clone()),
        (Step::Add, _) => sum(operands[0], operands[1]),
        (Step::Scale(factor), _) => {
            product(operands[0], &Range::new(factor.clone(), factor.clone()))
        }
        (Step::Product, _) => {
            let all = product(operands[0], operands[1]);
            match is_twice {
                true => Range::new(all.low.max(BigInt::ZERO), all.high),
                false => all,
            }
        }
        (Step::Floor(divisor), _) => operands[0].map(|end| end.div_floor(divisor)),
        (Step::Low(count), _) => match operands[0].map(|end| end >> count).only() {
            Some(high) => operands[0].map(|end| end - (high << count)),
            None => Range::new(0, (BigInt::ONE << count) - 1),
        },
        (Step::Not, _) => Range::new(1 - &operands[0].high, 1 - &operands[0].low),
        (Step::And | Step::Or | Step::Xor, _) => bitwise(step, operands[0], operands[1]),
        (Step::Less, _) => truth(
            operands[0].high >= operands[1].low,
            operands[0].low < operands[1].high,
        ),
        (Step::Equal, _) => truth(
            operands[0] != operands[1] || operands[0].only().is_none(),
            operands[0].overlap(operands[1]).is_some(),
        ),
        (Step::Select, _) => operands[1].hull(operands[2]),
        (Step::Table(entries), _) => Range::of_values(entries.iter()),
        (&Step::Root(exponent), _) => roots(operands[0], operands[1], exponent),
        (&Step::Remainder(exponent), _) => {
            let (root, power) = (
                roots(operands[0], operands[1], exponent).high,
                exponent as u32,
            );
            let gap = ((&root + 1u8).pow(power) - root.pow(power)) * &operands[1].high;
            Range::new(
                0,
                (gap - 1u8).min(operands[0].high.clone()).max(BigInt::ZERO),
            )
        }
    }
}

fn bitwise(step: &Step, left: &Range, right: &Range) -> Range {
    let any = left.hull(right).shape().range();
    let naturals = [left, right].into_iter().filter(|own| !own.is_signed());
    match (step, naturals.map(|own| &own.high).min()) {
        (Step::And, Some(least)) => Range::new(0, least.clone()),
        _ if any.is_signed() => any,
        (Step::Or, _) => Range::new(
            (&left.low).max(&right.low).clone(),
            any.high.min(&left.high + &right.high),
        ),
        _ => any,
    }
}

fn roots(dividend: &Range, divisor: &Range, exponent: u64) -> Range {
    let root = |above: &BigInt, below: &BigInt| {
        (above.max(&BigInt::ZERO) / below.max(&BigInt::ONE)).nth_root(exponent as u32)
    };
    let least = match divisor.low.is_positive() {
        true => root(&dividend.low, &divisor.high),
        false => BigInt::ZERO,
    };
    Range::new(least, root(&dividend.high, &divisor.low))
}
