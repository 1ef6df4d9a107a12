//! The REPL, through a pseudo-terminal.

use vt100::Color;

use crate::support::{Folder, project_files};
use crate::terminal::Terminal;

const CONTROL_C: &str = "\x03";

#[test]
fn results_are_shown_for_reading() {
    let folder = Folder::new();
    let mut repl = Terminal::repl(&folder);
    assert_eq!(repl.enter("1/3"), "1/3  = 0.33333333333333333333...");
    assert_eq!(repl.enter("ans * 6"), "2");
    let short = format!("1{0}…{0}7  (5001 digits; :full shows all)", "0".repeat(23));
    assert_eq!(repl.enter("10^5000 + 7"), short);
    let whole = repl.enter(":full").replace('\n', "");
    assert_eq!(whole, format!("1{}7", "0".repeat(4_999)));
    repl.enter(":digits 5");
    assert_eq!(repl.enter("sqrt(8)"), "2√2  = 2.82842...");
    assert_eq!(
        repl.enter("(sqrt(1/2), 1/3)"),
        "(√2/2, 1/3)  = (0.70710..., 0.33333...)"
    );
    assert_eq!(repl.enter("sum(sqrt(k) for k in 1..=100)"), "671.46294...");
}

#[test]
fn a_failed_line_changes_nothing() {
    let folder = Folder::new();
    let mut repl = Terminal::repl(&folder);
    repl.enter("x = 1; 7");
    assert!(
        repl.enter("x = 2; fn f() = 3; 8; 1/0")
            .contains("division by zero")
    );
    assert_eq!(repl.enter("(x, ans)"), "(1, 7)");
    assert!(repl.enter("f()").contains("unknown"));
}

#[test]
fn control_c_brings_the_prompt_back_with_the_variables() {
    let folder = Folder::new();
    let mut repl = Terminal::repl(&folder);
    repl.enter("x = 41");
    for endless in ["while true { x += 1 }", "x = 0; root(2, 7, digits=10^8)"] {
        let row = repl.row();
        repl.press(&format!("{endless}\r"));
        // The progress line ends with the seconds so far.
        repl.wait_for(" s)");
        repl.press(CONTROL_C);
        assert!(repl.wait_for_prompt(row).contains("Interrupted"));
        assert_eq!(repl.enter("x + 1"), "42");
    }
}

#[test]
fn an_entry_continues_and_a_paste_runs_line_by_line() {
    let folder = Folder::new();
    let mut repl = Terminal::repl(&folder);
    repl.press("fn next(x) {\r");
    repl.wait_for("...");
    repl.enter("x + 1 }");
    let response = repl.enter("\x1b[200~a = next(1)\rif a > 1 {\r  a * 10\r}\ra + 1\x1b[201~");
    assert!(response.ends_with("\n20\n3"), "{response}");
}

#[test]
fn tab_completes_names_and_named_arguments() {
    let folder = Folder::new();
    assert_eq!(Terminal::repl(&folder).enter("cbr\t2, dig\t3)"), "1.259");
}

#[test]
fn the_preview_shows_a_short_formula() {
    let folder = Folder::new();
    Terminal::repl(&folder).type_until_previewed("sqrt(8)", "→ 2√2 = 2.828");
}

#[test]
fn the_preview_is_dim_and_has_no_effects() {
    let folder = Folder::new();
    let mut repl = Terminal::repl(&folder);
    repl.enter("x = 1");
    repl.type_until_previewed("x = 6; print(9); x * 7", "→ 42");
    let (row, last) = (repl.row(), repl.line().chars().count() - 1);
    assert!(repl.screen().cell(row as u16, last as u16).unwrap().dim());
    repl.press(CONTROL_C);
    assert_eq!(repl.wait_for_prompt(row), "");
    assert_eq!(repl.enter("x"), "1");
}

#[test]
fn colour_is_used_unless_no_color_is_set() {
    for (no_colour, expected) in [("", true), ("1", false)] {
        let folder = Folder::new();
        let mut repl = Terminal::start(&folder, &[], no_colour);
        repl.wait_for_prompt(0);
        repl.enter("sqrt(-1)");
        let coloured = |row| {
            let mut cells = (0..40).filter_map(|column| repl.screen().cell(row, column));
            cells.any(|cell| cell.fgcolor() != Color::Default)
        };
        assert_eq!((coloured(1), coloured(2)), (expected, expected));
    }
}

#[test]
fn history_is_saved_and_searched() {
    let folder = Folder::new();
    let mut first = Terminal::repl(&folder);
    first.enter("123 * 2");
    first.enter("5 + 5");
    drop(first);
    let mut second = Terminal::repl(&folder);
    assert_eq!(second.enter("\x12123"), "246");
}

#[test]
fn stored_history_opens() {
    let folder = Folder::new();
    folder.write("history", "#V2\n1 +\\n2\n\"a\\\\\\\\b\"\n");
    assert_eq!(Terminal::repl(&folder).enter("\x1b[A"), "a\\b");
    assert!(
        Terminal::repl(&folder)
            .enter("\x1b[A\x1b[A")
            .ends_with("\n3")
    );
}

const DEFINITIONS: &str = "n = 2^70; x = sqrt(2 + cbrt(3)) / 7; t = (x, \"a\\\"b\", (true,)); \
                           d = digits(2, 3, base=16); fn twice(y: u8) = 2*y";
const CHECK: &str = "(n == 2^70, (49*x^2 - 2)^3, t[0] == x, t[1], t[2][0], d, twice(4))";
const CHECKED: &str = "(true, 3, true, \"a\\\"b\", true, 0x2.000, 8)";

#[test]
fn a_saved_session_loads_to_the_same_values() {
    let folder = Folder::new();
    let mut repl = Terminal::repl(&folder);
    repl.enter(DEFINITIONS);
    assert_eq!(repl.enter(CHECK), CHECKED);
    let variables = repl.enter(":vars");
    repl.enter(":save my work.root");
    repl.enter(":reset");
    assert!(repl.enter("n").contains("unknown"));
    repl.enter(":load my work.root");
    assert_eq!(repl.enter(":vars"), variables);
    assert_eq!(repl.enter(CHECK), CHECKED);
}

/// These files never change: each is what a release wrote for the definitions above.
#[test]
fn a_session_of_every_released_format_loads() {
    for path in project_files("tests/data/sessions", "root") {
        let folder = Folder::new();
        folder.write("stored.root", std::fs::read(path).unwrap());
        let mut repl = Terminal::repl(&folder);
        assert!(repl.enter(":load stored.root").contains("Restored"));
        assert_eq!(repl.enter(CHECK), CHECKED);
    }
}

#[test]
fn saving_never_overwrites_a_script() {
    let folder = Folder::new();
    folder.write("mine.root", "6 * 7");
    let mut repl = Terminal::repl(&folder);
    assert!(
        repl.enter(":save mine.root")
            .contains("not a saved session")
    );
    assert_eq!(repl.enter(":load mine.root"), "42");
}

#[test]
fn each_command_responds() {
    let folder = Folder::new();
    let mut repl = Terminal::repl(&folder);
    repl.enter("fn side(area: u8) = isqrt(area)");
    let cases = [
        ("help", ":digits"),
        (":help root", "1.1040895136"),
        ("help for", "(1, 4, 16, 25)"),
        ("?stdev", "sample=true"),
        ("help polroots", "real_roots"),
        (":help side", "isqrt(area)"),
        (":vars", "fn side"),
        (":time 1 + 1", "took"),
        (":ir side", "isqrt"),
        (":hdl side", "entity side is"),
        (":hdl side -o out", "side_tb.vhd"),
        (":sav x", "did you mean `:save`?"),
    ];
    for (entry, expected) in cases {
        let response = repl.enter(entry);
        assert!(response.contains(expected), "{entry}: {response}");
    }
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn sim_takes_a_function_or_an_expression() {
    let folder = Folder::new();
    let mut repl = Terminal::repl(&folder);
    repl.enter("fn side(area: u8) = isqrt(area)");
    let function = repl.enter(":sim side --exhaustive");
    assert!(function.contains("passed 256 vectors"), "{function}");
    let expression = repl.enter(":sim iroot(N, 3) --input N:u6 --arch pipelined");
    assert!(expression.contains("passed"), "{expression}");
}

#[test]
fn there_are_four_ways_to_leave() {
    for keys in [":quit\r", "quit\r", "exit\r", "\x04"] {
        let folder = Folder::new();
        let mut repl = Terminal::repl(&folder);
        repl.press(keys);
        assert_eq!(repl.status(), 0, "{keys:?}");
    }
}

#[test]
fn long_work_shows_progress_on_a_terminal() {
    let folder = Folder::new();
    let mut terminal = Terminal::start(&folder, &["-e", "root(2, 7, digits=10^8)"], "");
    terminal.wait_for("100000000 places");
    terminal.press(CONTROL_C);
    assert_eq!(terminal.status(), 130);
}
