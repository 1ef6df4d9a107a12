//! The names and comments of a model program: what each value stands for, its unit and its error.

use super::parts::{Part, Work};
use super::power::noun;
use super::program::Program;
use super::value::Value;
use crate::formula::{Constant, Graph};

/// A positive number to a few significant digits, rounded up.
pub fn rounded_up(size: f64, digits: i32) -> String {
    if !size.is_normal() {
        return size.to_string();
    }
    let places = digits - 1 - size.log10().floor() as i32;
    let scale = 10f64.powi(places);
    let above = ((size * scale).floor() + 1.0) / scale;
    match places {
        _ if (1e-4..1e6).contains(&size) => {
            let text = format!("{above:.0$}", places.max(0) as usize + 1);
            text.trim_end_matches('0').trim_end_matches('.').to_owned()
        }
        _ => format!("{above:.0$e}", digits as usize - 1),
    }
}

fn constant(constant: &Constant) -> String {
    let (sign, size) = (
        if constant.is_negative { "-" } else { "" },
        constant.range.size(),
    );
    match constant.shortened(1).exponent {
        exponent if constant.is_shift() && !(0..=6).contains(&exponent) => {
            format!("{sign}2^{exponent}")
        }
        _ if size == 0.0 || (1e-4..1e7).contains(&size) => format!("{sign}{}", size as f32),
        _ if (size as f32).is_normal() => format!("{sign}{:e}", size as f32),
        _ => format!("{sign}{size:.6e}"),
    }
}

/// Names the part's step and gives it a comment, if it has a step of its own. Returns how other
/// comments refer to it. `labels` has that for the earlier parts.
pub fn annotate(
    program: &mut Program,
    graph: &Graph,
    part: &Part,
    value: &Value,
    labels: &[String],
    first_new: usize,
) -> String {
    let times = |factor: &Constant, text: String| match factor.is_one() {
        true => text,
        false => format!("{}*{text}", constant(factor)),
    };
    let (noun, meaning) = match part.work {
        Work::Integer(_) if value.integer.0 < first_new => {
            return format!("{{{}}}", value.integer.0);
        }
        Work::Constant(ref own) => return constant(own),
        Work::Integer(_) => ("operand", "the operand".to_owned()),
        Work::Float(_) => ("float", "the float's value".to_owned()),
        Work::Normalised(inner) => ("normalised", labels[inner].clone()),
        Work::Scaled(ref factor, inner) => ("term", times(factor, labels[inner].clone())),
        Work::Sum(left, right) => (
            "sum",
            format!("{} + {}", labels[left], labels[right]).replace("+ -", "- "),
        ),
        Work::Product(left, right) => ("product", format!("{}*{}", labels[left], labels[right])),
        Work::Power(ref factor, base, exponent) => {
            let base = if labels[base].contains('*') {
                format!("({})", labels[base])
            } else {
                labels[base].clone()
            };
            (
                noun(exponent),
                times(factor, format!("{base}^({exponent})")),
            )
        }
        Work::Absolute(inner) => ("size", format!("abs({})", labels[inner])),
        Work::Extreme(true, left, right) => (
            "greater",
            format!("max({}, {})", labels[left], labels[right]),
        ),
        Work::Extreme(false, left, right) => (
            "lesser",
            format!("min({}, {})", labels[left], labels[right]),
        ),
        Work::Choice(_, chosen, other) => {
            ("chosen", format!("{} or {}", labels[chosen], labels[other]))
        }
    };
    let meaning = meaning.replace("-1*", "-");
    if value.integer.0 < first_new || program.value(value.integer).is_some() {
        return if meaning.contains(' ') {
            format!("({meaning})")
        } else {
            meaning
        };
    }
    let sign = match program.known(value.is_negated) {
        Some(false) => String::new(),
        Some(true) => ", negated".to_owned(),
        None => format!(", negated if {{{}}}", value.is_negated.0),
    };
    let error = match (value.exponent.is_fixed(), value.error.as_share()) {
        (false, Some(share)) => (share.size(), "of its size"),
        (false, None) => (value.error.total.size(), "in all"),
        (true, _) => (
            value.error.total.shifted(-value.exponent.constant).size(),
            "units",
        ),
    };
    let error = match error {
        (0.0, _) => "exact".to_owned(),
        (size, unit) => format!("error under {} {unit}", rounded_up(size, 2)),
    };
    // A multiple of an input must not take that input's name.
    let name = match (&part.work, graph[part.source].name.as_deref()) {
        (Work::Scaled(..) | Work::Normalised(_) | Work::Integer(_), Some(name)) => {
            format!("{name}_{noun}")
        }
        (_, name) => name.unwrap_or(noun).to_owned(),
    };
    program.open_paragraph(first_new);
    let step = &mut program.steps[value.integer.0];
    if !matches!(part.work, Work::Float(_)) {
        step.name = Some(name);
    }
    step.note = Some(format!(
        "{meaning}, in units of {}{sign}; {error}",
        value.exponent.describe()
    ));
    format!("{{{}}}", value.integer.0)
}
