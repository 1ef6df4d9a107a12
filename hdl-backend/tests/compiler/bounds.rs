//! `--max-error`: the bound against doubles, the ports, the refusals, and that the proof can fail.

use num_rational::BigRational;
use num_traits::ToPrimitive;
use radicand_builtins::Value;
use radicand_hdl::budget::Certificate;
use radicand_hdl::ports::interpret;
use radicand_hdl::{Architecture, Compiled, Options, Target};

use crate::support::{compile, try_compile};

fn within(units: f64) -> Options {
    Options {
        architecture: Architecture::Interpolated,
        target: Target::Xc7,
        max_error: Some(units),
        ..Options::default()
    }
}

/// The model program's result, or NaN for an error.
fn result(compiled: &Compiled, inputs: [i64; 2]) -> f64 {
    let Ok(value) = interpret(&compiled.callable, inputs.map(Value::from).into()) else {
        return f64::NAN;
    };
    let ratio = (value.number().unwrap()).to_rational(compiled.callable.context());
    BigRational::to_f64(&ratio.unwrap().unwrap()).unwrap()
}

#[test]
fn every_result_is_within_the_proved_bound() {
    type Exact = fn(f64, f64) -> f64;
    let cases: [(&str, f64, Exact); 8] = [
        (
            "round(4000*((x/31)^0.4545 + (x/31)^5.255 + (y + 9)^(-1/5.255)))",
            1.0,
            |x, y| {
                4000.0
                    * ((x / 31.0).powf(0.4545)
                        + (x / 31.0).powf(5.255)
                        + (y + 9.0).powf(-1.0 / 5.255))
            },
        ),
        (
            "round(100*(sqrt(x) + cbrt(y) + sqrt(x + 9)))",
            1.0,
            |x, y| 100.0 * (x.sqrt() + y.cbrt() + (x + 9.0).sqrt()),
        ),
        ("floor(64*sqrt(sqrt(x) + y))", 0.6, |x, y| {
            64.0 * (x.sqrt() + y).sqrt()
        }),
        ("round(999*y*(sqrt(x + 1) - sqrt(x)))", 3.0, |x, y| {
            999.0 * y * ((x + 1.0).sqrt() - x.sqrt())
        }),
        ("round(500*y/sqrt(x^2 + y^2))", 1.0, |x, y| {
            500.0 * y / x.hypot(y)
        }),
        (
            "clamp(round(90*(sqrt(x) - cbrt(y) - cbrt(x))), 0, 255)",
            1.0,
            |x, y| (90.0 * (x.sqrt() - y.cbrt() - x.cbrt())).clamp(0.0, 255.0),
        ),
        (
            "round(50*(if y < 0 { abs(cbrt(y) + x^0.4) } else { min(sqrt(x), 1/(y + 0.3)) }))",
            0.75,
            |x, y| match y < 0.0 {
                true => 50.0 * (y.cbrt() + x.powf(0.4)).abs(),
                false => 50.0 * x.sqrt().min(1.0 / (y + 0.3)),
            },
        ),
        (
            "fit(x^9/(y + 0.01), u8, overflow=\"saturate\")",
            1.0,
            |x, y| (x.powi(9) / (y + 0.01)).clamp(0.0, 255.0),
        ),
    ];
    for (formula, units, exact) in cases {
        let compiled = compile(&format!("fn f(x: u5, y: s4) = {formula}"), within(units));
        let bound = compiled.budget.as_ref().unwrap().bound();
        assert!(bound <= units, "{formula}: {bound}");
        for (x, y) in (0..32).flat_map(|x| (-8..8).map(move |y| (x, y))) {
            let (found, wanted) = (result(&compiled, [x, y]), exact(x as f64, y as f64));
            assert!(
                (found - wanted).abs() < bound || found.is_nan() && wanted.is_nan(),
                "{formula} at {x}, {y}: {found} for {wanted}"
            );
        }
    }
}

#[test]
fn conditions_and_inner_roundings_stay_exact() {
    let text = "fn f(x: u9, y: u2) = if sqrt(x) < 17 + y { 3*isqrt(x) } else { -(x // 7) }";
    let compiled = compile(text, within(20.0));
    for (x, y) in (0..512i64).zip((0..4).cycle()) {
        let wanted = if x < (17 + y) * (17 + y) {
            3 * x.isqrt()
        } else {
            -(x / 7)
        };
        assert_eq!(result(&compiled, [x, y]), wanted as f64, "{x}, {y}");
    }
}

#[test]
fn the_ports_are_those_of_the_exact_design() {
    for text in [
        "fn f(x: u12) = isqrt(x)",
        "fn f(x: u12, y: u4) = (root(x, 3, digits=2), x // (y + 1), x > y)",
        "fn f(x: bcd(3)) = isqrt(x)",
        "fn f(z: (re: s6, im: s6)) -> (size: u6, real: bool) = (round(hypot(z[0], z[1])), z[1] == 0)",
        "fn f(x: u8) = float_root(x, 2, format=\"e4m3\")",
    ] {
        let exactly = Options {
            max_error: None,
            ..within(2.0)
        };
        let [own, exact] = [within(2.0), exactly].map(|options| {
            let signature: serde_json::Value = compile(text, options).signature().parse().unwrap();
            [signature["inputs"].clone(), signature["outputs"].clone()]
        });
        assert_eq!(own, exact, "{text}");
    }
}

#[test]
fn lanes_share_one_table() {
    let text = "fn f(x: [s8; 4]) = [fit(v/sqrt(sum(w^2 for w in x) + 1), sfix(2, 8)) for v in x]";
    let program = compile(text, within(1.0)).budget.unwrap().program;
    assert_eq!(program.matches("segment = ").count(), 1, "{program}");
    assert!(
        !program.contains("segment_2") && !program.contains("iroot"),
        "{program}"
    );
}

#[test]
fn a_coefficient_or_a_width_that_breaks_the_bound_is_caught() {
    let text = "fn f(x: u12, y: u8) = round(0.7071*y*sqrt(x) + 300*cbrt(x))";
    let mut budget = compile(text, within(1.0)).budget.unwrap();
    budget.check().unwrap();
    let original = budget.certificate.clone();
    let edits: [fn(&mut Certificate); 4] = [
        |it| {
            let (_, table) = it.tables.iter_mut().min_by_key(|own| *own.0).unwrap();
            let middle = table.columns[0].len() / 2;
            table.columns[0][middle] += 4 << table.layout.guard_bits;
        },
        |it| {
            it.tables
                .values_mut()
                .for_each(|table| table.layout.guard_bits += 1)
        },
        |it| {
            it.settings
                .iter_mut()
                .for_each(|setting| setting.bits = setting.bits.min(9))
        },
        // The last setting is that of the rounding itself, which now only cuts its places off.
        |it| it.settings.last_mut().unwrap().bits = 0,
    ];
    for (number, edit) in edits.into_iter().enumerate() {
        budget.certificate = original.clone();
        edit(&mut budget.certificate);
        let error = budget.check().unwrap_err().to_string();
        assert!(error.contains("do not keep the error"), "{number}: {error}");
    }
    budget.certificate = original;
    budget.max_error = "0.51".into();
    assert!(
        budget
            .check()
            .unwrap_err()
            .to_string()
            .contains("are not those")
    );
}

#[test]
fn a_refusal_says_what_loses_the_accuracy() {
    for (text, units, message) in [
        (
            "fn f(x: u32, y: u32, z: u32) = round(1/(cbrt(x) - cbrt(y) + cbrt(z) - 5))",
            1.0,
            "can cancel",
        ),
        (
            "fn f(x: u8) { r = isqrt(x); (r, r*r) }",
            0.75,
            "stays exact",
        ),
        (
            "fn f(x: u16) = isqrt(x)",
            0.75,
            "cannot hold its nearest value",
        ),
    ] {
        let error = try_compile(text, within(units))
            .err()
            .expect(text)
            .to_string();
        assert!(error.contains(message), "{text}\n{error}");
    }
}
