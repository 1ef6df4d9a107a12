//! `--max-error`: the hardware equals its model program, and `sim` notices a false bound.

use radicand_hdl::{Architecture, Options, Target};

use crate::support::{compile, top_function, trial};

fn within_one(target: Target) -> Options {
    Options {
        architecture: Architecture::Interpolated,
        target,
        max_error: Some(1.0),
        ..Options::default()
    }
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn the_hardware_equals_the_model_program() {
    let texts = [
        "fn f(x: s4, y: u5) = fit(sqrt(cbrt(x) + sqrt(y)), ufix(2, 9))",
        "fn f(x: u8, y: u8) = to_float(from_float(x, \"e4m3\")/sqrt(from_float(y, \"e4m3\") + 1e-3), \"e4m3\")",
        "fn f(x: [s6; 2]) -> (unit: [sfix(2, 6); 2], far: bool) {
            length = hypot(x[0], x[1])
            ([digits(v/length, 6, base=2) for v in x], length > 20)
        }",
    ];
    for (text, target) in texts.into_iter().zip(Target::ALL) {
        let compiled = compile(text, within_one(target));
        let trial = trial(&compiled);
        trial.simulate(compiled.vhdl().as_bytes(), None).unwrap();
        let largest = trial.check_bound().unwrap().unwrap().error;
        assert!((0.3..1.0).contains(&largest), "{text}: {largest}");
    }
}

#[test]
fn a_false_bound_or_another_formula_is_noticed() {
    let text = "fn f(x: u8) = round(50*(sqrt(x) + cbrt(x)))";
    let mut compiled = compile(text, within_one(Target::Xc7));
    assert!(trial(&compiled).check_bound().is_ok());
    let budget = compiled.budget.as_mut().unwrap();
    let proved = std::mem::replace(&mut budget.max_error, "0.4".into());
    let error = trial(&compiled).check_bound().err().unwrap().to_string();
    assert!(error.contains("units off, and 0.4 was proved"), "{error}");

    let budget = compiled.budget.as_mut().unwrap();
    (budget.max_error, budget.source) =
        (proved, top_function(&text.replace("50", "51")).unwrap().0);
    let error = trial(&compiled).check_bound().err().unwrap().to_string();
    assert!(error.contains("differs from the source"), "{error}");
}
