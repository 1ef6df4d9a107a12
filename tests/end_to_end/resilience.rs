//! The REPL on a terminal, when its history, its memory or the system turns against it.

use std::fs::{self, File};
use std::time::{Duration, Instant};

use crate::support::{Folder, PATIENCE, run};
use crate::terminal::Terminal;

const UP: &str = "\x1b[A";

#[test]
fn a_failed_write_leaves_the_history_whole() {
    let folder = Folder::new();
    let before = format!("#V2\n{}", "6 * 7\n1 + 1\n".repeat(85));
    folder.write("history", &before);
    let mut repl = Terminal::repl_after(&folder, "ulimit -f 1");
    let response = repl.enter("1000000 + 2000000");
    assert!(response.contains("History is not kept") && response.ends_with("3000000"));
    assert_eq!(folder.read("history"), before);
}

#[test]
fn a_byte_that_is_not_utf8_costs_no_other_entry() {
    let folder = Folder::new();
    folder.write("history", b"#V2\n\"caf\xe9\"\n6 * 7\n");
    let mut repl = Terminal::repl(&folder);
    assert_eq!(repl.enter(UP), "42");
    repl.enter("1 + 1");
    let stored = fs::read(folder.path("history")).unwrap();
    assert_eq!(stored, b"#V2\n\"caf\xe9\"\n6 * 7\n1 + 1\n");
}

#[test]
fn a_lock_on_the_history_keeps_nobody_waiting() {
    let folder = Folder::new();
    folder.write("history", "#V2\n6 * 7\n");
    let held = File::open(folder.path("history")).unwrap();
    held.lock().unwrap();
    let (mut first, mut second) = (Terminal::repl(&folder), Terminal::repl(&folder));
    assert_eq!(first.enter(UP), "42");
    second.enter("2");
    first.enter("1");
    assert_eq!(folder.read("history"), "#V2\n6 * 7\n2\n1\n");
}

#[test]
fn past_the_memory_limit_the_variables_stay() {
    let folder = Folder::new();
    let mut repl = Terminal::repl_after(&folder, "ulimit -v 2000000");
    let mut responses = (1..=20).map(|count| repl.enter(&format!("v{count} = 1 << 1000000000")));
    let refusal = responses.find(|response| !response.is_empty()).unwrap();
    assert!(
        refusal.contains("memory") && refusal.contains("ulimit -v"),
        "{refusal}"
    );
    assert_eq!(repl.enter("bit_length(v1) + bit_length(v5)"), "2000000002");
}

#[test]
fn memory_taken_in_small_pieces_meets_the_limit_too() {
    let script = "x = cbrt(2); while true { x = sqrt(x + 1) }";
    run(&["--max-memory", "100M", "-e", script]).failure(1, "100 MiB");
}

#[test]
fn scratch_space_counts_towards_the_limit() {
    let attempt = |work: &str| {
        let values = "a = (1 << 3*10^8) - 7; b = (1 << 2*10^8) - 11";
        Folder::new().shell(&format!("ulimit -v 500000; radicand -e '{values}; {work}'"))
    };
    assert_eq!(attempt("a > b").success(), "true\n");
    for work in [
        "a * a",
        "a * b",
        "a // b",
        "a / b",
        "gcd(a, b)",
        "a",
        "a^3",
        "powmod(b, 3, a)",
    ] {
        attempt(work).failure(1, "memory");
    }
}

#[test]
fn stopped_work_ends() {
    let folder = Folder::new();
    let mut repl = Terminal::repl(&folder);
    let tasks = format!("/proc/{}/task", repl.process());
    let threads = || fs::read_dir(&tasks).unwrap().count();
    let idle = threads();
    repl.enter("a = (1 << 3*10^7) // 1000003 * 3^(10^7) + 2; b = a // 7^(10^6) * 5^(10^6) + 4");
    // Each would take many times as long as the patience of the test.
    for work in [
        "for _ in 0..999 { gcd(a, b) }",
        "powmod(3, a, b)",
        "powmod(3, a, 1000003^9)",
    ] {
        let row = repl.row();
        repl.press(&format!("{work}\r"));
        repl.wait_for(" s)");
        repl.press("\x03");
        assert!(repl.wait_for_prompt(row).contains("Interrupted"));
        let deadline = Instant::now() + PATIENCE;
        while threads() > idle {
            assert!(Instant::now() < deadline, "`{work}` goes on");
            std::thread::sleep(Duration::from_millis(20));
        }
    }
}

#[test]
fn a_signal_leaves_the_terminal_as_it_was() {
    for signal in ["TERM", "HUP", "QUIT"] {
        let folder = Folder::new();
        let line = "ulimit -c 0; stty -g > before; bash -c 'echo $$ > pid; exec \"$0\"' \"$0\"; \
                    stty -g > after; echo ended; read";
        let mut terminal = Terminal::shell(&folder, line);
        terminal.wait_for_prompt(0);
        assert!(terminal.screen().bracketed_paste());
        folder
            .shell(&format!("kill -{signal} $(cat pid)"))
            .success();
        terminal.wait_until(|terminal| terminal.screen().contents().contains("ended"));
        assert_eq!(folder.read("after"), folder.read("before"));
        assert!(!terminal.screen().bracketed_paste());
    }
}
