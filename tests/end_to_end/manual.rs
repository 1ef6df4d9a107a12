//! The README and docs/: every example runs, and the page of built-ins follows its table.
//!
//! A `radicand` block is a transcript with `>>>` prompts, and a `console` block one with `$`
//! prompts. The blocks of a page share a session and a folder.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use radicand_builtins::builtins;
use radicand_interp::{Session, Source};

use crate::support::{Folder, check_generated, project_files, project_path};

fn pages() -> Vec<PathBuf> {
    [vec![project_path("README.md")], project_files("docs", "md")].concat()
}

/// Each entry, with its continuation lines, and the output below it.
pub fn exchanges(block: &str, prompt: &str, continuation: &str) -> Vec<(String, String)> {
    let mut exchanges: Vec<(String, String)> = Vec::new();
    for line in block.lines() {
        if let Some(entry) = line.strip_prefix(prompt) {
            exchanges.push((entry.to_owned(), String::new()));
            continue;
        }
        let (entry, output) = exchanges.last_mut().expect("a block starts with a prompt");
        match line.strip_prefix(continuation) {
            Some(more) => write!(entry, "\n{more}").unwrap(),
            None => writeln!(output, "{line}").unwrap(),
        }
    }
    exchanges
}

#[track_caller]
fn assert_shown(actual: &str, shown: &str, entry: &str) {
    let tidy = |text: &str| Vec::from_iter(text.trim_end().lines().map(str::trim_end)).join("\n");
    assert_eq!(tidy(actual), tidy(shown), "{entry}");
}

fn run_page(page: &Path) {
    let text = std::fs::read_to_string(page).unwrap();
    let (mut session, folder) = (Session::new(Default::default()), Folder::new());
    std::os::unix::fs::symlink(project_path("examples"), folder.path("examples")).unwrap();
    for block in text.split("```").skip(1).step_by(2) {
        let (language, block) = block.split_once('\n').unwrap();
        match language {
            "radicand" => {
                for (entry, shown) in exchanges(block, ">>> ", "... ") {
                    let mut output = Vec::new();
                    if let Err(error) = session.run(Source::new("input", &entry), &mut output) {
                        output.extend(error.render(false).bytes());
                    }
                    assert_shown(str::from_utf8(&output).unwrap(), &shown, &entry);
                }
            }
            "console" => {
                for (entry, shown) in exchanges(block, "$ ", "> ") {
                    let outcome = folder.shell(&format!("exec 2>&1; HOME=$PWD; {entry}"));
                    assert_shown(&outcome.output, &shown, &entry);
                }
            }
            // Commands that build or test the project cannot run from inside its tests.
            "sh" => {
                for line in block.lines() {
                    let program = line.split(' ').next().unwrap();
                    assert!(
                        program == "cargo" || project_path(program).is_file(),
                        "{line}"
                    );
                }
            }
            // A drawing says nothing that could be run.
            "text" => assert!(block.contains('│'), "{block}"),
            other => panic!("{}: nothing checks a `{other}` block", page.display()),
        }
    }
}

/// Whether a command on the page runs an outside tool, itself or through `radicand`.
fn needs_tools(page: &Path) -> bool {
    #[rustfmt::skip]
    let signs = [
        "radicand sim", "radicand synth", "radicand prove", "--lang verilog", "--model", "ghdl ",
        "| dot ", "| parallel ", "openssl ", "ssh-keygen ", "python3 ",
    ];
    let text = std::fs::read_to_string(page).unwrap();
    let mut commands = text.lines().filter(|line| line.starts_with("$ "));
    commands.any(|command| signs.iter().any(|sign| command.contains(sign)))
}

#[test]
fn every_example_prints_what_its_page_shows() {
    let plain = pages().into_iter().filter(|page| !needs_tools(page));
    plain.for_each(|page| run_page(&page));
}

#[test]
#[ignore = "needs the hardware tools, Graphviz and GNU parallel; run tests/run"]
fn so_do_the_examples_that_run_outside_tools() {
    let others = pages().into_iter().filter(|page| needs_tools(page));
    others.for_each(|page| run_page(&page));
}

#[test]
fn every_link_leads_somewhere() {
    for page in pages() {
        let text = std::fs::read_to_string(&page).unwrap();
        for rest in text
            .split("](")
            .skip(1)
            .filter(|rest| !rest.starts_with("http"))
        {
            let link = rest.split(')').next().unwrap();
            let (target, anchor) = link.split_once('#').unwrap_or((link, ""));
            let path = match target {
                "" => page.clone(),
                _ => page.with_file_name(target),
            };
            let leads = path.exists() && (anchor.is_empty() || has_heading(&path, anchor));
            assert!(leads, "{}: {link}", page.display());
        }
    }
}

fn has_heading(page: &Path, anchor: &str) -> bool {
    let text = std::fs::read_to_string(page).unwrap();
    let mut headings = text.lines().filter_map(|line| line.strip_prefix("##"));
    headings.any(|heading| {
        let words = heading.trim_start_matches(['#', ' ']).to_lowercase();
        let is_dropped = |own: char| !(own.is_alphanumeric() || " -_".contains(own));
        words.replace(is_dropped, "").replace(' ', "-") == anchor
    })
}

fn reference_page() -> String {
    let mut page = "# Built-in functions\n\n\
        <!-- Generated from the table in stdlib/builtins: run the tests with UPDATE_DOCS=1. -->\n\n\
        Arguments go by position or by name. One in square brackets may be left out. `method` is\n\
        `\"auto\"`, `\"digit\"`, `\"interval\"`, `\"bisect\"` or `\"newton\"`; all give the same answer\n\
        (see [algorithms](algorithms.md)).\n"
        .to_owned();
    for (heading, group) in builtins::reference() {
        write!(page, "\n## {heading}\n").unwrap();
        for builtin in group {
            let (call, output) = builtin.example;
            let example = format!(">>> {call}\n{output}");
            let (signature, help) = (builtin.signature, builtin.help);
            let example = example.trim_end();
            write!(
                page,
                "\n### `{signature}`\n\n{help}\n\n```radicand\n{example}\n```\n"
            )
            .unwrap();
        }
    }
    page
}

#[test]
fn the_page_of_built_ins_follows_their_table() {
    check_generated("docs/builtins.md", &reference_page());
}
