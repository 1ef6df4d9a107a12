//! Whatever saves, loads equal; and saving harms no file.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;

use proptest::prelude::*;
use radicand_interp::{Session, Source};

use crate::support::{Folder, seeded};
use crate::terminal::Terminal;

fn session(script: &str) -> Session {
    let mut session = Session::new(Default::default());
    session.run_silently(Source::new("test", script)).unwrap();
    session
}

fn output(session: &mut Session, script: &str) -> String {
    let mut printed = Vec::new();
    (session.run(Source::new("test", script), &mut printed)).unwrap();
    String::from_utf8(printed).unwrap()
}

/// Each variable has the same name, prints the same, and equals a copy that was never saved.
#[track_caller]
fn assert_loads_equal(script: &str) {
    let mut original = session(script);
    let names = |session: &Session| Vec::from_iter(session.variables().map(|own| own.0.to_owned()));
    let saved = original.save().unwrap();
    let read = || Source::from_reader("saved", saved.as_bytes()).unwrap();
    let mut loaded = session("");
    loaded.restore(read()).unwrap();
    assert_eq!(names(&loaded), names(&original));
    assert_eq!(loaded.function_names(), original.function_names());
    for name in names(&original) {
        assert_eq!(output(&mut loaded, &name), output(&mut original, &name));
        let mut both = original.clone();
        output(&mut both, &format!("never_saved = {name}; {name} = 0"));
        both.restore(read()).unwrap();
        assert_eq!(
            output(&mut both, &format!("never_saved == {name}")),
            "true\n"
        );
    }
}

fn number() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![
        (-99..99, 1..99).prop_map(|(above, below)| format!("({above}/{below})")),
        (0..300).prop_map(|exponent| format!("(-7)^{exponent}")),
        (-99..99, 0..30, prop::sample::select(&[2, 8, 10, 16]))
            .prop_map(|(above, places, base)| format!("digits({above}/7, {places}, base={base})")),
        (1..30, 2..6).prop_map(|(radicand, index)| format!("root({radicand}, {index})")),
    ];
    leaf.prop_recursive(3, 6, 2, |inner| {
        (inner.clone(), inner, 0..4).prop_map(|(left, right, form)| match form {
            0 => format!("({left} - {right})"),
            1 => format!("({left} * {right})"),
            2 => format!("({left} / (1 + abs({right})))"),
            _ => format!("({left} + cbrt({right}))"),
        })
    })
}

fn value() -> impl Strategy<Value = String> {
    let text = r#"([a-z #'{}é√\u{0}\u{1b}\u{7f}\u{85}\u{2028}\u{feff}]|\\[nrt"\\]|\\n# Functions\\n){0,9}"#;
    let leaf = prop_oneof![
        4 => number(),
        2 => text.prop_map(|text| format!("\"{text}\"")),
        1 => any::<bool>().prop_map(|truth| truth.to_string()),
    ];
    leaf.prop_recursive(3, 8, 3, |inner| {
        prop::collection::vec(inner, 1..4).prop_map(|items| format!("({},)", items.join(", ")))
    })
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn whatever_saves_loads_equal(
        variables in prop::collection::vec(("_{0,3}(saved_)?part_[12]|digits|root|x", value()), 1..5),
    ) {
        let lines = variables.iter().map(|(name, value)| format!("{name} = {value}\n"));
        let functions = "fn digits(x) = 0\nfn f() {\n# Functions\n1 }";
        assert_loads_equal(&(String::from_iter(lines) + functions));
    }
}

#[test]
fn the_deepest_and_most_shared_values_load() {
    assert_loads_equal("t = sqrt(2) * (1 + cbrt(3)); for _ in 0..1000 { t = (t,) }");
    assert_loads_equal("x = cbrt(2); for _ in 0..12 { x = sqrt(x + x * 3) }");
}

#[test]
fn a_later_format_is_refused_by_name() {
    let later = Source::new("later", "# Radicand session, format 99\nx = 1");
    let error = session("").restore(later).unwrap_err();
    assert!(error.to_string().contains("format 99"));
}

#[test]
fn a_statement_added_by_hand_counts() {
    let edited = session("fn f() = 6").save().unwrap() + "y = 7 * f()\n";
    let mut loaded = session("");
    loaded.restore(Source::new("edited", edited)).unwrap();
    assert_eq!(output(&mut loaded, "y"), "42\n");
}

#[test]
fn saving_keeps_a_files_mode_and_spares_a_read_only_one() {
    let folder = Folder::new();
    let path = folder.path("work.root");
    let mut repl = Terminal::repl(&folder);
    repl.enter(":save work.root");
    fs::set_permissions(&path, Permissions::from_mode(0o600)).unwrap();
    repl.enter("x = 1");
    assert!(repl.enter(":save work.root").contains("Saved"));
    assert_eq!(path.metadata().unwrap().permissions().mode() & 0o777, 0o600);
    fs::set_permissions(&path, Permissions::from_mode(0o444)).unwrap();
    repl.enter("x = 2");
    assert!(repl.enter(":save work.root").contains("read-only"));
    assert!(folder.read("work.root").contains("x = 1"));
}

#[test]
fn a_failed_save_leaves_the_old_file_and_no_other() {
    let folder = Folder::new();
    let mut repl = Terminal::repl_after(&folder, "ulimit -f 4");
    repl.enter("x = 1");
    repl.enter(":save work.root");
    repl.enter("x = 7^20000");
    assert!(repl.enter(":save work.root").contains("cannot save"));
    assert!(folder.read("work.root").contains("x = 1\n"));
    assert_eq!(folder.names_in("."), ["history", "work.root"]);
}
