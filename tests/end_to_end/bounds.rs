//! The bounds of `--max-error`, checked from outside.

use std::process::Command;

use crate::support::{BINARY, project_path};

fn keeps_its_bounds(script: &str, arguments: &[&str]) {
    let outcome = Command::new(project_path("tools/python"))
        .arg(project_path("tests/bounds").join(script))
        .arg(BINARY)
        .args(arguments)
        .output()
        .unwrap();
    let [report, fault] = [&outcome.stdout, &outcome.stderr].map(|it| String::from_utf8_lossy(it));
    assert!(outcome.status.success(), "{report}{fault}");
}

#[test]
#[ignore = "needs gmpy2 and cc; run tests/run"]
fn the_measured_designs_agree_with_mpfr() {
    keeps_its_bounds("designs.py", &["100000"]);
}

#[test]
#[ignore = "needs gmpy2 and cc; run tests/run"]
fn random_formulas_keep_their_bounds_on_every_input() {
    keeps_its_bounds("formulas.py", &["0", "14"]);
}
