//! `--arch interpolated`: the finished circuit, run here with no simulator, against inequalities.

use num_bigint::BigInt;
use num_traits::{One, Zero};
use radicand_hdl::circuit::{Operation, Part, Unit, Wire};
use radicand_hdl::{Architecture, Compiled, Options, Target};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::compile;

fn interpolated(text: &str, target: Target) -> Compiled {
    let options = Options {
        architecture: Architecture::Interpolated,
        target,
        ..Options::default()
    };
    compile(text, options)
}

/// The results, or `None` for an error. As in hardware, a wire keeps only the bits that it has.
fn run(compiled: &Compiled, live: &[Wire], inputs: &[BigInt]) -> Option<Vec<BigInt>> {
    let (design, circuit) = (
        &compiled.scheduled.design,
        &compiled.scheduled.design.circuit,
    );
    let mut values = vec![BigInt::ZERO; live[live.len() - 1].0 + 1];
    for &wire in live {
        let node = &circuit[wire];
        let operand = |position: usize| &values[node.operands[position].0];
        let value = match &node.operation {
            Operation::Input(position) => inputs[*position].clone(),
            Operation::Constant(range) => range.low.clone(),
            Operation::Narrow(_) | Operation::Delay(_) => operand(0).clone(),
            Operation::Core(Unit::Multiplier) => {
                values[wire.0] = operand(0) * operand(1);
                continue;
            }
            Operation::Part(Part::Product) => operand(0).clone(),
            other => other.as_logic(operand).expect("no other core is left"),
        };
        values[wire.0] = match node.range.holds(&value) {
            true => value,
            false => {
                let all = node.range.shape().range();
                ((value - &all.low) & (all.high - &all.low)) + all.low
            }
        };
    }
    let results = design.outputs.iter().map(|it| values[it.0.0].clone());
    values[design.error.0].is_zero().then(|| results.collect())
}

/// A function whose first result is the root of a dividend over a divisor.
struct Case {
    text: &'static str,
    exponent: u32,
    /// From the inputs.
    fraction: fn(&[BigInt]) -> [BigInt; 2],
}

impl Case {
    /// Any further results are the remainder, and whether it is zero.
    fn check(&self, target: Target, points: impl Iterator<Item = Vec<BigInt>>) {
        let compiled = interpolated(self.text, target);
        let (live, text) = (compiled.scheduled.design.live(), self.text);
        assert!(
            compiled.interpolated.as_ref().unwrap().has_tables(),
            "{text}"
        );
        for inputs in points {
            let [dividend, divisor] = (self.fraction)(&inputs);
            let Some(results) = run(&compiled, &live, &inputs) else {
                assert!(divisor.is_zero(), "{text} fails at {inputs:?}");
                continue;
            };
            let power = |root: &BigInt| root.pow(self.exponent) * &divisor;
            let remainder = &dividend - power(&results[0]);
            let is_right = remainder >= BigInt::ZERO
                && dividend < power(&(&results[0] + 1))
                && results.get(1).is_none_or(|found| *found == remainder)
                && (results.get(2)).is_none_or(|exact| exact.is_one() == remainder.is_zero());
            assert!(
                is_right,
                "{text} on {target:?}: {inputs:?} gives {results:?}"
            );
        }
    }
}

fn case(text: &'static str, exponent: u32, fraction: fn(&[BigInt]) -> [BigInt; 2]) -> Case {
    Case {
        text,
        exponent,
        fraction,
    }
}

#[test]
fn every_input_of_small_designs_is_right() {
    const ONE: BigInt = BigInt::ONE;
    let cases = [
        case(
            "fn f(x: u14) { r = root_rem(x << 12, 2); (r[0], r[1], r[1] == 0) }",
            2,
            |x| [&x[0] << 12, ONE],
        ),
        case("fn f(x: u14) = root_rem(x*10^9, 3)", 3, |x| {
            [&x[0] * 1_000_000_000, ONE]
        }),
        case("fn f(x: u14) = iroot(x << 41, 5)", 5, |x| {
            [&x[0] << 41, ONE]
        }),
        case("fn f(x: u14) = isqrt((x + 5000) << 30)", 2, |x| {
            [(&x[0] + 5000) << 30, ONE]
        }),
        case("fn f(x: u14) = divmod(10^7, x)", 1, |x| {
            [10_000_000.into(), x[0].clone()]
        }),
        case("fn f(x: u14) = floor(2^18/sqrt(x))", 2, |x| {
            [ONE << 36, x[0].clone()]
        }),
        case("fn f(x: u14) = floor(1000/root(3*x, 4))", 4, |x| {
            [1_000_000_000_000u64.into(), &x[0] * 3]
        }),
        case("fn f(a: u7, b: u7) = divmod(a*999, b)", 1, |x| {
            [&x[0] * 999, x[1].clone()]
        }),
        case("fn f(a: u7, b: u7) = floor(500*sqrt(a/b))", 2, |x| {
            [&x[0] * 250_000, x[1].clone()]
        }),
        case("fn f(a: u7, b: u7) = iroot((a << 27) // b, 3)", 3, |x| {
            [&x[0] << 27, x[1].clone()]
        }),
        case(
            "fn f(a: u7, b: u7) = floor(1024*a/sqrt(a^2 + b^2))",
            2,
            |x| [x[0].pow(2) << 20, x[0].pow(2) + x[1].pow(2)],
        ),
        case("fn f(a: u7, b: u7) = divmod(a << 12, a + b)", 1, |x| {
            [&x[0] << 12, &x[0] + &x[1]]
        }),
        case("fn f(a: u7, b: u7) = divmod(a*10^20, b)", 1, |x| {
            [&x[0] * 10u128.pow(20), x[1].clone()]
        }),
        case("fn f(x: u14) = divmod(2^40 - 1, x)", 1, |x| {
            [(ONE << 40) - 1, x[0].clone()]
        }),
    ];
    for (case, &target) in cases.iter().zip(Target::ALL.iter().cycle()) {
        let points = (0..1 << 14).map(|bits: u32| match case.text.contains("b: u7") {
            true => vec![(bits >> 7).into(), (bits & 127).into()],
            false => vec![bits.into()],
        });
        case.check(target, points);
    }
}

#[test]
fn wide_designs_are_right_beside_exact_results() {
    const ONE: BigInt = BigInt::ONE;
    let cases = [
        case("fn f(a: u108) = root_rem(a, 2)", 2, |x| [x[0].clone(), ONE]),
        case("fn f(a: u108) = root_rem(a, 7)", 7, |x| [x[0].clone(), ONE]),
        case("fn f(a: u64, b: u64) = divmod(a, b)", 1, |x| {
            [x[0].clone(), x[1].clone()]
        }),
        case("fn f(a: u64, b: u40) = divmod(a, b + 2^40)", 1, |x| {
            [x[0].clone(), &x[1] + (ONE << 40)]
        }),
        case("fn f(a: u64, b: u40) = isqrt(a // b)", 2, |x| {
            [x[0].clone(), x[1].clone()]
        }),
    ];
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for (case, &target) in cases.iter().zip([Target::Xc7, Target::Ecp5].iter().cycle()) {
        let widths = Vec::from_iter(
            interpolated(case.text, target)
                .inputs()
                .map(|it| it.1.shape.width),
        );
        let point = |_| {
            let mut any = |&width: &u64| {
                let cut = 128 - width + random.random_range(0..2) * random.random_range(0..width);
                BigInt::from(random.random::<u128>() >> cut)
            };
            let mut inputs = Vec::from_iter(widths.iter().map(&mut any));
            // The dividend moves to the exact power below it, or to just under that.
            let [dividend, divisor] = (case.fraction)(&inputs);
            if !divisor.is_zero() && random.random() {
                let exact = (dividend / &divisor)
                    .nth_root(case.exponent)
                    .pow(case.exponent)
                    * divisor;
                inputs[0] = (exact - u8::from(random.random::<bool>())).max(BigInt::ZERO);
            }
            inputs
        };
        case.check(target, (0..1500).map(point));
    }
}

#[test]
fn a_note_says_why_a_core_is_kept() {
    for (text, reason) in [
        ("fn f(x: u400) = isqrt(x)", "would be too large"),
        ("fn f(x: u30, y: u24) = x // (y + 2^24)", "for so few bits"),
        ("fn f(x: u400) = iroot(x, 33)", "exponents up to 32"),
    ] {
        let notes = interpolated(text, Target::Xc7).notes();
        assert!(notes.iter().any(|note| note.contains(reason)), "{notes:?}");
    }
    let notes = |target| interpolated("fn f(x: u32) = isqrt(x)", target).notes();
    assert_eq!(notes(Target::Xc7), [""; 0]);
    assert!(notes(Target::Ice40)[0].contains("no DSP blocks"));
}
