//! How many small changes to a program do the default vectors of the unchanged one expose?
//!
//! The interpreter stands in for each mutant's hardware, which other tests show to be its equal.
//! A mutant that survives counts as missed, unless it is shown to be no fault: its VHDL is the
//! same, or it gives the same answer on every input.

use std::cell::LazyCell;

use num_rational::BigRational;
use radicand_builtins::Value;
use radicand_check::{Plan, Trial};
use radicand_hdl::Compiled;
use radicand_interp::{Callable, Session, Source, Subject};
use radicand_numbers::Context;
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use crate::generator::program;
use crate::inputs::{every_input, input_bits};

const MUTANTS_OF_A_PROGRAM: usize = 16;
/// Up to this many bits of input, a mutant that survives is tried on every input.
const MOST_EXHAUSTIVE_BITS: u64 = 18;

#[rustfmt::skip]
const SWAPS: &[(&str, &str)] = &[
    (" < ", " <= "), (" <= ", " < "), (" > ", " >= "), (" >= ", " > "), (" == ", " >= "),
    (" == ", " <= "), (" != ", " < "), (" != ", " > "), (" + ", " - "), (" - ", " + "),
    (" and ", " or "), (" or ", " and "), (" & ", " | "), (" | ", " & "), ("min(", "max("),
    ("max(", "min("), ("floor(", "round("), ("ceil(", "round("), ("round(", "floor("),
    ("trunc(", "floor("), ("\"even\"", "\"nearest\""), ("\"nearest\"", "\"even\""),
    ("\"trunc\"", "\"floor\""), ("abs(", "("),
];

/// Wide inputs, on which chance finds none of these cases.
const RARE_CASES: &[&str] = &[
    "fn f(x: u32) = if (x >> 12) & 1023 == 613 { x & 255 } else { isqrt(x) }",
    "fn f(x: u32, y: u16) = if x >> 23 & 255 > 201 { y + 3 } else { y - 5 }",
    "fn f(x: u40) = min(max(isqrt(x), 70001), 500003)",
    "fn f(x: u32) = if iroot(x, 3) >= 1000 { 0 } else { x % 7 + 1 }",
    "fn f(a: u24, b: u24) = if a == 1234567 and b > 9000000 { b - a } else { 2 }",
    "fn f(a: s20, b: s20) = a + b == 1000 and a - b == 344 or a * 3 + 7 == b",
    "fn f(i: s16, q: s16) = if i^2 + q^2 < 1000000 { 0 } else { isqrt(i^2 + q^2) - 17 }",
    "fn f(n: u32, d: u16) = if n % d == 5 and n // d > 300 { n // d } else { d + 1 }",
    "fn f(x: ufix(16, 16)) = if round(sqrt(x)) == 100 { floor(x * 3) } else { 9 }",
    "fn f(n: u36, mode: u8) = if mode == 77 { is_square(n + 11) } else { n <= 123456789 }",
    "fn f(n: bcd(9)) = if n - 40000 < 1234 { isqrt(n) } else { n % 1000 }",
    "fn f(x: u48) { assert(x >> 20 != 4242 or x & 4095 < 100); x // 1000003 }",
];

/// Where the last function with typed parameters starts.
fn top(text: &str) -> usize {
    let mut heads = text.rmatch_indices("fn ").map(|found| found.0);
    let is_typed = |&at: &usize| text[at..].split(')').next().unwrap().contains(": ");
    heads.find(is_typed).unwrap()
}

/// Each change of a constant or an operator in the body of that function.
fn mutants(text: &str) -> Vec<String> {
    let head = top(text);
    let start = [" = ", " {"].map(|mark| text[head..].find(mark).unwrap_or(text.len()));
    let start = head + start[0].min(start[1]);
    let is_block = text[start..].starts_with(" {\n");
    let end = text[start..].find(if is_block { "\n}" } else { "\n" });
    let end = end.map_or(text.len(), |end| start + end);
    let with =
        |at: usize, old: &str, new: &str| [&text[..at], new, &text[at + old.len()..]].concat();
    let mut all = Vec::new();
    for at in (start..end).filter(|&at| text.is_char_boundary(at)) {
        let (before, rest) = text.split_at(at);
        let swaps = SWAPS.iter().filter(|swap| rest.starts_with(swap.0));
        all.extend(swaps.map(|(old, new)| with(at, old, new)));
        let digits = rest
            .split(|own: char| !own.is_ascii_digit())
            .next()
            .unwrap();
        if let Ok(number) = digits.parse::<i128>()
            && !before.ends_with(|own: char| own.is_alphanumeric() || own == '_')
        {
            all.extend([1, -1].map(|step| with(at, digits, &(number + step).to_string())));
        }
    }
    all
}

fn build(text: &str) -> Option<(Callable, Compiled)> {
    let subject = Subject {
        sources: vec![Source::new("test", text)],
        top: text[top(text) + 3..].split('(').next().map(String::from),
        inputs: Vec::new(),
    };
    let (callable, name) = Session::new(Default::default()).choose(subject).ok()?;
    let compiled = Compiled::new(callable.on_one_thread(), &name, Default::default()).ok()?;
    Some((callable, compiled))
}

fn numbers(value: &Value, context: &Context) -> Vec<Option<BigRational>> {
    match (value, value.items()) {
        (Value::Boolean(truth), _) => vec![Some(BigRational::from_integer((*truth).into()))],
        (_, Ok(items)) => items
            .iter()
            .flat_map(|item| numbers(item, context))
            .collect(),
        _ => vec![value.number().unwrap().to_rational(context).unwrap()],
    }
}

type Answer = Option<Vec<Option<BigRational>>>;

fn answer(callable: &Callable, arguments: &[Value]) -> Answer {
    let result = callable.call(arguments, &mut std::io::sink()).ok()?;
    Some(numbers(&result, callable.context()))
}

/// The comments of a design quote its source, so they differ in every mutant.
fn hardware(compiled: &Compiled) -> Vec<String> {
    let text = compiled.vhdl();
    let code = text
        .lines()
        .map(|line| line.split("--").next().unwrap().trim());
    Vec::from_iter(code.filter(|line| !line.is_empty()).map(String::from))
}

fn assert_mostly_caught(texts: impl IntoIterator<Item = String>, least: usize) {
    let (mut caught, mut equal, mut missed) = (0, 0, Vec::new());
    for text in texts {
        let (original, compiled) = build(&text).expect(&text);
        let with_answer = |arguments: Vec<Value>| (answer(&original, &arguments), arguments);
        let trial = Trial::new(&compiled, Plan::default()).unwrap();
        let usual = Vec::from_iter(trial.arguments().map(with_answer));
        let every = LazyCell::new(|| Vec::from_iter(every_input(&original).map(with_answer)));
        let is_narrow = input_bits(&original) <= MOST_EXHAUSTIVE_BITS;

        let mut mutants = mutants(&text);
        mutants.shuffle(&mut ChaCha8Rng::seed_from_u64(1));
        let built = mutants.iter().filter_map(|text| Some((text, build(text)?)));
        for (text, (mutant, its_design)) in built.take(MUTANTS_OF_A_PROGRAM) {
            let differs = |table: &[(Answer, Vec<Value>)]| {
                (table.iter()).any(|(known, arguments)| answer(&mutant, arguments) != *known)
            };
            if differs(&usual) {
                caught += 1;
            } else if hardware(&its_design) == hardware(&compiled) || is_narrow && !differs(&every)
            {
                equal += 1;
            } else {
                missed.push(text[top(text)..].to_owned());
            }
        }
    }
    let all = caught + missed.len();
    println!(
        "caught {caught} of {all}, and {equal} more are no fault; missed:\n{}",
        missed.join("\n")
    );
    assert!(all >= least && 100 * caught >= 95 * all);
}

#[test]
fn mutants_of_the_examples_are_caught() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples")).unwrap();
    let texts = folder.filter_map(|entry| std::fs::read_to_string(entry.unwrap().path()).ok());
    let commands = ["radicand hdl", "radicand sim", "radicand synth"];
    let is_hardware = |text: &String| commands.iter().any(|command| text.contains(command));
    // With `--max-error` the hardware is not the source's equal, so the interpreter cannot stand in.
    let is_exact = |text: &String| !text.contains("--max-error");
    assert_mostly_caught(texts.filter(is_hardware).filter(is_exact), 12);
}

#[test]
fn mutants_of_rare_cases_are_caught() {
    assert_mostly_caught(RARE_CASES.iter().map(|text| text.to_string()), 100);
}

#[test]
fn mutants_of_random_programs_are_caught() {
    // A program that does not compile fails on every input, as `random_programs.rs` checks.
    let programs = (0..24).map(program).filter(|text| build(text).is_some());
    assert_mostly_caught(programs, 100);
}
