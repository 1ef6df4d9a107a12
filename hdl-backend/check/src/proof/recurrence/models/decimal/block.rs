//! One block of BCD digits, lowest first, as `decimal_block` hands it over in the bases 2 and 5.

use super::super::super::formula::{Formula, number};

/// A digit above 9 counts as 0.
fn valid(digit: &Formula) -> Formula {
    digit.at_most(&number(9)).choose(digit, &number(0))
}

pub fn value(digits: &[Formula]) -> Formula {
    let append = |higher: Formula, digit: &Formula| higher * &number(10) + &valid(digit);
    digits.iter().rev().fold(number(0), append)
}

/// 1 if some digit is above 9, and otherwise `already`.
pub fn spoils(digits: &[Formula], already: Formula) -> Formula {
    let check = |so_far, digit: &Formula| digit.at_most(&number(9)).choose(&so_far, &number(1));
    digits.iter().fold(already, check)
}

/// The digits of the product by 2 or 5, and the whole part that leaves them.
pub fn scaled(digits: &[Formula], base: u64) -> (Vec<Formula>, Formula) {
    let (mut product, mut carried) = (Vec::new(), number(0));
    for digit in digits.iter().map(valid) {
        let reaches = |tens: u64| number(10 * tens / base).at_most(&digit);
        let tens = (1..base).fold(number(0), |less, it| reaches(it).choose(&number(it), &less));
        let units = digit.clone() * &number(base) - &(tens.clone() * &number(10));
        product.push(units + &std::mem::replace(&mut carried, tens));
    }
    (product, carried)
}
