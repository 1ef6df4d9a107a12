//! `--arch interpolated`, in a simulator.

use radicand_check::Model;
use radicand_hdl::{Architecture, Interface, Options, Pace, Target};

use crate::support::{compile, simulate, trial};

const RECIPROCAL_ROOT: &str = "fn f(x: ufix(2, 16)) {
    assert(x >= 1)
    fit(1/sqrt(x), ufix(1, 16), round=\"nearest\")
}";

fn on(target: Target) -> Options {
    Options {
        architecture: Architecture::Interpolated,
        target,
        ..Options::default()
    }
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn every_flag_of_a_pipeline_works() {
    let paced = |pace, target| Options { pace, ..on(target) };
    let streaming = Options {
        interface: Interface::Axis { user_bits: 2 },
        ..on(Target::Ecp5)
    };
    for (text, options) in [
        (
            "fn f(x: u32) = float_root(x, 2, flags=true)",
            on(Target::Xc7),
        ),
        ("fn f(a: s14, b: s9) = divmod(a, b)", streaming),
        ("fn f(x: bcd(6)) = sqrt(x, digits=1)", on(Target::Ice40)),
        (
            "fn f(x: s20) = root_rem(x, 3)",
            paced(Pace::Latency(3), Target::Xc7),
        ),
        (
            "fn f(x: u20, e: u2) = iroot(x, e)",
            paced(Pace::Megahertz(200.0), Target::Ecp5),
        ),
    ] {
        let (compiled, measured) = simulate(text, options);
        assert!(compiled.interpolated.unwrap().has_tables(), "{text}");
        assert_eq!(measured.interval, 1, "{text}");
    }
}

#[test]
#[ignore = "needs GHDL, Icarus and Python; run tests/run"]
fn the_netlist_and_the_model_agree_with_the_interpreter() {
    let compiled = compile(RECIPROCAL_ROOT, on(Target::Xc7));
    let trial = trial(&compiled);
    trial.check_netlist().unwrap();
    trial.check_model(Model::Python).unwrap();
}

/// Random inputs would seldom meet one given line among hundreds.
#[test]
#[ignore = "needs GHDL; run tests/run"]
fn the_vectors_find_a_fault_in_one_line_of_the_table() {
    let compiled = compile(RECIPROCAL_ROOT, on(Target::Xc7));
    let (vhdl, trial) = (compiled.vhdl(), trial(&compiled));
    for line in ["129 => ", "300 => ", "510 => "] {
        let start = vhdl.find(line).unwrap();
        let first = start + vhdl[start..].find('"').unwrap() + 1;
        let last = first + vhdl[first..].find('"').unwrap();
        let faulty = [&vhdl[..first], &"0".repeat(last - first), &vhdl[last..]].concat();
        let error = trial.simulate(faulty.as_bytes(), None).expect_err(line);
        assert!(error.to_string().contains("differs"), "{error}");
    }
}
