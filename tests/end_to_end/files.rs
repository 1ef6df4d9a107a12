//! Files as people save them.

use crate::support::Folder;

fn utf_16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

/// The text must be Latin-1.
fn saved_forms(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}").replace('\n', "\r\n");
    let mut forms = vec![
        utf_16(&marked, u16::to_le_bytes),
        utf_16(&marked, u16::to_be_bytes),
        utf_16(text, u16::to_le_bytes),
        text.chars().map(|letter| letter as u8).collect(),
    ];
    let texts = [
        text.to_owned(),
        marked,
        text.replace('\n', "\r"),
        text.trim_end().to_owned(),
        text.replace(' ', "\t"),
        text.replace(' ', "\u{a0}"),
        text.replace('\n', " \u{a0}\n"),
        text.replacen('"', "“", 1).replacen('"', "”", 1),
    ];
    forms.extend(texts.map(String::into_bytes));
    forms
}

const PATH: &str = "mes données/à lire.root";

#[test]
fn a_script_means_the_same_however_it_is_saved() {
    let script = "# Théorème\nfn f(x) {\n x + 1\n}\nprint(\"é\", f(1))\n";
    for form in saved_forms(script) {
        let outcome = Folder::new().write(PATH, &form).run(&[PATH]);
        assert_eq!(outcome.success(), "é 2\n", "{form:?}");
    }
}

#[test]
fn a_list_means_the_same_however_it_is_saved() {
    for form in saved_forms("# Carrés\n4,\n \"9\";\n,,\n\n16 # dernier\n") {
        let outcome = Folder::new()
            .write(PATH, &form)
            .run(&["map", "sqrt(n)", PATH]);
        assert_eq!(outcome.success(), "2\n3\n4\n", "{form:?}");
    }
}

#[test]
fn line_numbers_count_every_kind_of_line_end() {
    for end in ["\n", "\r\n", "\r"] {
        let folder = Folder::new();
        folder.write("a", ["1", "", "x", ""].join(end));
        folder.run(&["map", "n", "a"]).failure(1, "a:3:");
        folder.run(&["a"]).failure(1, "a:3:");
    }
}

#[test]
fn a_line_that_could_be_misread_is_refused_with_its_cause() {
    let cases = [
        ("Moduli", "title"),
        ("1,5", "comma"),
        ("1 500", "several columns"),
        ("1;2", "several columns"),
        ("1.234.567", "not a number"),
        ("#N/A", "spreadsheet"),
        ("\"#DIV/0!\",", "spreadsheet"),
        ("DEADBEEF", "--hex"),
        ("Modulus=Wrong Algorithm type", "RSA"),
    ];
    for (line, cause) in cases {
        let outcome = Folder::new().feed(&["map", "n"], &format!("{line}\n4\n"));
        assert_eq!(outcome.failure(1, cause).output, "error\n4\n");
    }
}

#[test]
fn an_unreadable_file_is_named_for_what_it_is() {
    let folder = Folder::new();
    folder.write("events.root", b"root\0\0\xf4\x2a\0\0\0\x64");
    folder.write("packed.gz", b"\x1f\x8b\x08\0\0\0\0\0");
    let cases = [
        ("events.root", "CERN ROOT"),
        ("packed.gz", "binary"),
        ("missing.root", "does not exist"),
        (".", "folder"),
    ];
    for (name, cause) in cases {
        folder.run(&[name]).failure(1, cause);
        folder.run(&["map", "n", name]).failure(1, cause);
        let import = format!("import \"{name}\"");
        folder.run(&["-e", &import]).failure(1, cause);
    }
}

#[test]
fn an_import_is_relative_to_its_file_and_runs_once() {
    let folder = Folder::new();
    folder.write(
        "main.root",
        "import \"lib/a.root\"\nimport \"lib/b.root\"\nf(N)",
    );
    folder.write("lib/a.root", "import \"b.root\"\nfn f(x) = x + 1");
    folder.write("lib/b.root", "print(\"b\"); N = 2");
    assert_eq!(folder.run(&["main.root"]).success(), "b\n3\n");
}

#[test]
fn an_import_cycle_is_spelled_out() {
    let folder = Folder::new();
    folder.write("a.root", "import \"b.root\"");
    folder.write("b.root", "import \"a.root\"");
    let outcome = folder.run(&["a.root"]).failure(1, "cycle");
    outcome.failure(1, "a.root → b.root → a.root");
}

#[test]
fn utf_16_without_a_mark_may_start_outside_ascii() {
    for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        for (script, result) in [("√4", "2\n"), ("−3\n", "-3\n"), ("−√√∛4096\r\n", "-2\n")]
        {
            let outcome = Folder::new()
                .write("a", utf_16(script, to_bytes))
                .run(&["a"]);
            assert_eq!(outcome.success(), result);
        }
        let outcome = Folder::new()
            .write("a", utf_16("−3\n4\n", to_bytes))
            .run(&["map", "n", "a"]);
        assert_eq!(outcome.success(), "-3\n4\n");
    }
}
