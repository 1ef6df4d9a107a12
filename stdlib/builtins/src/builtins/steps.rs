//! The working of a root, laid out as a teacher would write it.

use num_bigint::BigUint;
use num_traits::Zero;
use radicand_numbers::number::Fixed;
use radicand_numbers::roots::{Longhand, Method, Refinement, blocks};
use radicand_numbers::{Context, Error, Number, Result, kernel};

use super::call::Call;
use crate::Value;

/// The table is held in memory to align it, and grows with the square of the digits.
const MAX_TABLE_BYTES: u64 = 1 << 27;
/// Past this index, the terms of Φ would fill the page.
const MOST_TERMS_SHOWN: u64 = 5;

pub const EXAMPLE: &str = "\
Square root of 12321, digit by digit
Blocks: 01 23 21
Bring down a block, then take the largest digit x whose Φ fits; R is the root so far.
Φ = (10R + x)² − (10R)² = 20Rx + x²

Block  Scaled remainder  Digit    Φ  Remainder  Root
─────  ────────────────  ─────  ───  ─────────  ────
   01                 1      1    1          0     1
   23                23      1   21          2    11
   21               221      1  221          0   111

The root is exactly 111.";

struct Problem<'a> {
    /// The whole part of the radicand times base^(index · places).
    scaled: BigUint,
    /// Nothing was cut off in scaling it.
    whole: bool,
    index: u64,
    places: u64,
    base: u32,
    context: &'a Context,
}

/// The lines above the table, its rows, and the root that it arrives at.
struct Working {
    method: &'static str,
    notes: Vec<String>,
    rows: Vec<Vec<String>>,
    root: BigUint,
}

pub fn steps(call: &mut Call) -> Result<Value> {
    let (radicand, context) = (call.number(0)?, call.context);
    let index = if call.has(1) { call.count(1, 1)? } else { 2 };
    let places = if call.has(2) { call.count(2, 0)? } else { 0 };
    let base = call.base(3)?;
    let by_interval = call.choice(
        4,
        &[("digit", false), ("interval", true)],
        r#""digit" or "interval""#,
    )?;
    if radicand.sign(context)?.is_lt() {
        return Err(call.refuse(0, "a number that is not negative"));
    }
    let whole_digits =
        radicand.floor_scaled(&BigUint::ONE, context)?.value.bits() / u64::from(base.ilog2());
    let rows = (whole_digits / index)
        .saturating_add(places)
        .saturating_add(3);
    if rows
        .saturating_mul(rows)
        .saturating_mul(index)
        .saturating_mul(4)
        > MAX_TABLE_BYTES
    {
        return Err(Error::Limit {
            what: "the size of this table in bytes would be",
            limit: MAX_TABLE_BYTES,
        });
    }
    let scale = kernel::checked_power(&base.into(), index * places, context)?;
    let floor = radicand.floor_scaled(&scale, context)?;
    let problem = Problem {
        scaled: floor.value.into_parts().1,
        whole: floor.exact,
        index,
        places,
        base,
        context,
    };
    let working = if by_interval {
        problem.refinement()?
    } else {
        problem.longhand()?
    };
    let text = problem.lay_out(radicand, working)?;
    call.output.write_all(text.as_bytes())?;
    Ok(Value::Nothing)
}

impl Problem<'_> {
    fn digits(&self, value: &BigUint) -> Result<String> {
        kernel::to_digits(value, self.base, self.context)
    }

    fn with_point(&self, mantissa: BigUint, places: u64) -> Result<String> {
        Fixed::new(mantissa.into(), self.base, places).render(self.context)
    }

    fn longhand(&self) -> Result<Working> {
        let (index, base, places) = (self.index, self.base, self.places as usize);
        let heading = [
            "Block",
            "Scaled remainder",
            "Digit",
            "Φ",
            "Remainder",
            "Root",
        ];
        let mut rows = vec![heading.map(String::from).to_vec()];
        let mut longhand = Longhand::new(index, base, self.context)?;
        for block in blocks(&self.scaled, index, base, places + 1, self.context)? {
            let step = longhand.bring_down(&block, self.context)?;
            let block = self.digits(&block)?;
            rows.push(vec![
                "0".repeat(index as usize - block.len()) + &block,
                self.digits(&step.scaled_remainder)?,
                self.digits(&step.digit.into())?,
                self.digits(&step.increment)?,
                self.digits(&longhand.remainder)?,
                self.digits(&longhand.root)?,
            ]);
        }
        let mut blocks: Vec<&str> = rows[1..].iter().map(|row| row[0].as_str()).collect();
        if places > 0 {
            blocks.insert(blocks.len() - places, ".");
        }
        let notes = vec![
            format!("Blocks: {}", blocks.join(" ")),
            "Bring down a block, then take the largest digit x whose Φ fits; R is the root so far."
                .into(),
            self.increment_formula(),
        ];
        Ok(Working {
            method: "digit by digit",
            notes,
            rows,
            root: longhand.root,
        })
    }

    fn increment_formula(&self) -> String {
        let (index, base, raised) = (self.index, u64::from(self.base), superscript(self.index));
        let definition = format!("Φ = ({base}R + x){raised} − ({base}R){raised}");
        if index > MOST_TERMS_SHOWN {
            return definition;
        }
        let terms = (1..=index).map(|own| {
            let others = index - own;
            let coefficient = num_integer::binomial(index, own) * base.pow(others as u32);
            match others {
                0 => format!("x{}", superscript(own)),
                _ => format!("{coefficient}R{}x{}", superscript(others), superscript(own)),
            }
        });
        format!("{definition} = {}", terms.collect::<Vec<_>>().join(" + "))
    }

    fn refinement(&self) -> Result<Working> {
        let (index, base, context) = (self.index, self.base, self.context);
        let unit = kernel::power(&base.into(), self.places, context)?;
        let whole = kernel::quotient(&self.scaled, &kernel::power(&unit, index, context)?);
        let start = Method::Digit.root_in_base(&whole, index, base, context)?;
        let mut refinement = Refinement::new(&self.scaled, index, base, start * &unit, unit);
        let mut rows = vec![
            ["Step", "Width", "Digit", "Lower", "Upper"]
                .map(String::from)
                .to_vec(),
        ];
        for place in 0..=self.places {
            let digit = match place {
                0 => None,
                _ => refinement.refine(context)?,
            };
            let lower = kernel::quotient(&refinement.lower, &refinement.width);
            rows.push(vec![
                place.to_string(),
                self.with_point(BigUint::ONE, place)?,
                digit.map_or(String::new(), |digit| format!("{digit:x}")),
                self.with_point(lower.clone(), place)?,
                self.with_point(lower + 1u8, place)?,
            ]);
        }
        let raised = superscript(index);
        let notes = vec![
            format!("Start from the integer root, and keep Lower{raised} ≤ N < Upper{raised}."),
            "Each step narrows the width, then adds it to Lower as often as that allows.".into(),
        ];
        Ok(Working {
            method: "by interval refinement",
            notes,
            rows,
            root: refinement.lower,
        })
    }

    fn lay_out(&self, radicand: &Number, working: Working) -> Result<String> {
        let name = match self.index {
            2 => "Square root".to_owned(),
            3 => "Cube root".to_owned(),
            index => format!("{index}{} root", ordinal_ending(index)),
        };
        let mut text = format!(
            "{name} of {}, {}",
            radicand.render(self.context)?,
            working.method
        );
        if self.base != 10 {
            text += &format!(", in base {}", self.base);
        }
        text += &format!(
            "\n{}\n\n{}\n",
            working.notes.join("\n"),
            table(working.rows)
        );
        let rest = &self.scaled - kernel::power(&working.root, self.index, self.context)?;
        let root = self.with_point(working.root, self.places)?;
        text += &match (rest.is_zero() && self.whole, self.places) {
            (true, _) => format!("The root is exactly {root}.\n"),
            (false, 0) if self.whole => {
                format!(
                    "The integer root is {root}, with remainder {}.\n",
                    self.with_point(rest, 0)?
                )
            }
            (false, _) => format!("The root is {root}..., and each digit shown is final.\n"),
        };
        Ok(text)
    }
}

fn superscript(number: u64) -> String {
    let raise = |digit: u8| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(usize::from(digit - b'0'));
    match number {
        1 => String::new(),
        _ => number.to_string().bytes().filter_map(raise).collect(),
    }
}

fn ordinal_ending(number: u64) -> &'static str {
    match (number % 10, number % 100) {
        (_, 11..=13) | (0 | 4.., _) => "th",
        (1, _) => "st",
        (2, _) => "nd",
        (3, _) => "rd",
    }
}

/// The first row is the heading. Integers line up on the right, and decimals on their points.
fn table(mut rows: Vec<Vec<String>>) -> String {
    let length = |cell: &String| cell.chars().count();
    let columns: Vec<(usize, bool)> = (0..rows[0].len())
        .map(|column| {
            let cells = rows.iter().map(|row| &row[column]);
            (
                cells.clone().map(length).max().unwrap_or(0),
                cells.clone().any(|cell| cell.contains('.')),
            )
        })
        .collect();
    rows.insert(
        1,
        columns
            .iter()
            .map(|&(width, _)| "─".repeat(width))
            .collect(),
    );
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&columns).map(|(cell, &(width, decimal))| {
            let padding = " ".repeat(width - length(cell));
            if decimal {
                cell.clone() + &padding
            } else {
                padding + cell
            }
        });
        cells.collect::<Vec<_>>().join("  ").trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}
