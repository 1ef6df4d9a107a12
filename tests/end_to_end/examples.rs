//! The scripts in examples/.

use crate::support::{project_files, run};

#[test]
fn every_example_prints_its_snapshot() {
    for path in project_files("examples", "root") {
        let name = path.file_stem().unwrap().to_str().unwrap();
        insta::assert_snapshot!(name, run(&[path.to_str().unwrap()]).success());
    }
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn every_hardware_example_simulates() {
    let mut designs = project_files("examples", "root");
    designs.retain(|path| {
        let script = std::fs::read_to_string(path).unwrap();
        ["hdl", "sim", "synth"]
            .iter()
            .any(|command| script.contains(&format!("radicand {command}")))
    });
    assert!(designs.len() >= 4);
    for path in designs {
        let script = std::fs::read_to_string(&path).unwrap();
        let choices: &[_] = if script.contains("--arch table") {
            &["--arch=table"]
        } else if script.contains("--max-error") {
            &["--max-error=1"]
        } else {
            &["--arch=iterative", "--arch=pipelined"]
        };
        for choice in choices {
            let report = run(&["sim", path.to_str().unwrap(), choice]).success();
            assert!(report.contains("passed"), "{report}");
        }
    }
}
