//! Faults that chance would not find, planted in the VHDL and simulated.

use radicand_check::{Effort, Gap, Plan, Trial};
use radicand_hdl::{Interface, Options};

use crate::support::{both, compile};

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn a_fault_in_a_rare_case_is_found() {
    for (text, right, wrong) in [
        ("fn f(x: u32) = (x >> 9) & 4095 < 2000", "2000", "2001"),
        (
            "fn f(x: u40) = min(isqrt(x), 500003) + 1",
            "500003",
            "500004",
        ),
        ("fn f(x: u40) = isqrt(x) > 500003", ">", ">="),
        (
            "fn f(a: u24, b: u24) = a == 1234567 and b > 9000000",
            "9000000",
            "9000001",
        ),
        (
            "fn f(a: u24, b: u24) = a % 4099 == 17 and b - a == 5",
            "17",
            "18",
        ),
    ] {
        let faulty = compile(&text.replace(right, wrong), both()[1]).vhdl();
        let outcome = Trial::new(&compile(text, both()[1]), Plan::default())
            .unwrap()
            .simulate(faulty.as_bytes(), None);
        let said = outcome.expect_err(text).to_string();
        assert!(said.starts_with("the hardware differs"), "{text}: {said}");
    }
}

#[test]
fn what_is_not_reached_is_named() {
    let compiled = compile("fn f(x: u32, y: u32) = x * x == 2 or y < 77", both()[0]);
    let trial = Trial::new(&compiled, Plan::default()).unwrap();
    let reach = trial.reach().unwrap();
    assert_eq!(reach.gaps, [("x * x == 2".to_owned(), Gap::Outcome)]);
    assert_eq!(reach.reached, 4);
}

/// The text with one occurrence changed, for each occurrence.
fn each_changed(text: &str, right: &str, wrong: &str) -> Vec<String> {
    let places = text.match_indices(right).map(|found| found.0);
    Vec::from_iter(places.map(|at| [&text[..at], wrong, &text[at + right.len()..]].concat()))
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn each_fault_of_reset_is_found() {
    let mut missed = Vec::new();
    for options in both() {
        let compiled = compile("fn f(x: u8, y: u3) = isqrt(x) // y + 1", options);
        let plan = Plan {
            random: 10,
            ..Plan::default()
        };
        let (trial, text) = (Trial::new(&compiled, plan).unwrap(), compiled.vhdl());
        // The cores are the same in every design; this is about the entity.
        let (cores, entity) = text.split_at(text.find("entity f is").unwrap());
        let resets = [
            "'0'",
            "rst and in_valid",
            "rst and not in_valid",
            "rst and out_ready",
            "rst and not out_ready",
        ];
        let mut faults = Vec::new();
        for reset in resets {
            for (right, wrong) in [
                ("and not rst", format!("and not ({reset})")),
                ("=> rst,", format!("=> {reset},")),
                ("if rst = '1'", format!("if std_logic'({reset}) = '1'")),
            ] {
                faults.extend(each_changed(entity, right, &wrong));
            }
        }
        assert!(faults.len() >= 15);
        for fault in faults {
            let vhdl = [cores, &fault].concat().into_bytes();
            match trial.simulate(&vhdl, None) {
                // Where a core already does the same, the change is no fault.
                Ok(_)
                    if radicand_check::prove(&compiled, &vhdl, Effort::default())
                        .unwrap()
                        .is_complete() => {}
                Ok(_) => missed.push(fault),
                Err(error) => assert!(!error.to_string().contains("`ghdl` failed"), "{error}"),
            }
        }
    }
    assert!(missed.is_empty(), "{}", missed[0]);
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn each_fault_of_a_stream_is_found() {
    for (right, wrong, fault) in [
        (
            "m_axis_tlast <= ",
            "m_axis_tlast <= '0'; -- ",
            "a wrong tlast, tuser or padding",
        ),
        (
            "<= s_axis_tuser",
            "<= not s_axis_tuser",
            "a wrong tlast, tuser or padding",
        ),
        (
            "<= in_ready;",
            "<= in_ready and s_axis_tvalid;",
            "follows an input",
        ),
    ] {
        let interface = Interface::Axis { user_bits: 3 };
        let compiled = compile(
            "fn f(x: s9) = isqrt(x) - 2",
            Options {
                interface,
                ..both()[0]
            },
        );
        let squeezed = compiled
            .vhdl()
            .split(' ')
            .filter(|word| !word.is_empty())
            .collect::<Vec<_>>()
            .join(" ");
        let simulate = |text: &str| {
            Trial::new(&compiled, Plan::default())
                .unwrap()
                .simulate(text.as_bytes(), None)
        };
        assert!(simulate(&squeezed).is_ok());
        let said = simulate(&squeezed.replace(right, wrong))
            .expect_err(wrong)
            .to_string();
        assert!(said.contains(fault), "{wrong}: {said}");
    }
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn a_float_root_that_misses_one_bit_of_a_field_fails() {
    let text = "fn f(x: u64) = float_root(x, 2, format=\"f64\")";
    let compiled = crate::support::compile(text, Default::default());
    let trial = radicand_check::Trial::new(&compiled, Default::default()).unwrap();
    for (right, wrong) in [
        // With this one, the root of 2 is 0.
        ("equal(x(62 downto 52), 0)", "equal(x(61 downto 52), 0)"),
        (
            "equal(fraction,",
            "equal(fraction(51 downto 31) & fraction(29 downto 0),",
        ),
    ] {
        let vhdl = compiled.vhdl();
        assert!(vhdl.contains(right), "{}", compiled.vhdl_outline());
        let outcome = trial.simulate(vhdl.replace(right, wrong).as_bytes(), None);
        let error = outcome.expect_err(wrong).to_string();
        assert!(error.contains("differs"), "{error}");
    }
}
