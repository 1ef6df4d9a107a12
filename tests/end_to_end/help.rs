//! `radicand help` and `radicand man`.

use radicand_builtins::builtins;
use radicand_grammar::KEYWORDS;

use crate::manual::exchanges;
use crate::support::{Folder, project_path, run};

#[test]
fn every_keyword_and_built_in_has_help_that_fits_the_screen() {
    let names = builtins::names().chain(KEYWORDS.iter().copied());
    for name in names.chain(["step", "syntax", "functions", "tutorial", "formats"]) {
        let text = run(&["help", name]).success();
        assert!(
            text.contains(name) || !KEYWORDS.contains(&name) && text.len() > 40,
            "{name}: {text}"
        );
        let mut prose = text.lines().take_while(|line| !line.starts_with(">>>"));
        assert!(prose.all(|line| line.chars().count() <= 80), "{text}");
    }
}

#[test]
fn lines_break_between_words() {
    let words = |text: &str| Vec::from_iter(text.split_whitespace()).join(" ");
    let help = builtins::entry("digits").unwrap().help;
    assert!(words(&run(&["help", "digits"]).success()).contains(&words(&help)));
}

#[test]
fn the_examples_of_the_topics_print_what_they_show() {
    let topics = std::fs::read_to_string(project_path("src/help/topics.txt")).unwrap();
    for topic in topics.split("## ") {
        let (mut session, start) = (radicand::Session::new(), topic.find(">>> "));
        for (entry, shown) in exchanges(start.map_or("", |at| &topic[at..]), ">>> ", "... ") {
            assert_eq!(
                session.evaluate(&entry).unwrap().trim_end(),
                shown.trim_end()
            );
        }
    }
}

#[test]
fn help_shows_the_steps_of_the_tutorial_in_order() {
    let tutorial = std::fs::read_to_string(project_path("docs/tutorial.md")).unwrap();
    let help = run(&["help", "tutorial"]).success();
    let steps = help
        .lines()
        .filter_map(|line| line.strip_prefix("  ")?.split("  ").next());
    let places =
        Vec::from_iter(steps.map(|step| tutorial.find(&format!(">>> {step}\n")).expect(step)));
    assert!(places.len() > 5 && places.is_sorted());
}

#[test]
fn commands_keep_their_help_and_a_slip_gets_a_hint() {
    assert!(run(&["help"]).success().contains("Usage:"));
    assert!(run(&["help", "sim"]).success().contains("--exhaustive"));
    run(&["help", "sqtr"]).failure(2, "did you mean `sqrt`?");
    run(&["help", "contfrac"]).failure(2, "continued_fraction");
    run(&["help", "sim", "sqrt"]).failure(2, "sqrt");
}

#[test]
fn a_script_named_man_still_runs() {
    let folder = Folder::new();
    assert!(folder.run(&["man"]).success().starts_with(".TH RADICAND 1"));
    folder.write("man", "6*7").write("help", "5");
    assert_eq!(folder.run(&["man"]).success(), "42\n");
    assert_eq!(folder.run(&["./help"]).success(), "5\n");
}

#[test]
#[ignore = "needs groff; run tests/run"]
fn the_manual_page_sets_without_a_warning() {
    let line = "set -o pipefail; radicand man | groff -man -ww -Tutf8 -P-cbou";
    let page = Folder::new().shell(line).success();
    for part in [
        "--max-work <BITS>",
        "--exhaustive",
        "stdev(t, sample=true)",
        "x^(1/e)",
    ] {
        assert!(page.contains(part), "{part}");
    }
}
