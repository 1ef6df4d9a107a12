//! Help on the language, for `radicand help`, the REPL and the manual page.
//!
//! A help text has one line for each paragraph. A line that is indented, and all from the first
//! `>>> ` on, is shown as it stands.

pub mod man;

use radicand_builtins::builtins::{self, Entry};
use radicand_interp::{closest, foreign_function};
use textwrap::{Options, WordSeparator, WordSplitter};

/// Each topic starts with `## ` and its names.
const TOPICS: &str = include_str!("topics.txt");
const PROMPT: &str = ">>> ";

/// For a pipe, and for a wide terminal, on which longer lines are hard to read.
const USUAL_WIDTH: usize = 80;

/// The names of each topic, and its text.
fn topics() -> impl Iterator<Item = (&'static str, &'static str)> {
    let sections = TOPICS.split("## ");
    sections.filter_map(|section| section.trim_end().split_once('\n'))
}

/// The help on a built-in, a keyword or another topic.
pub fn text(name: &str) -> Option<String> {
    let topic = topics().find(|(names, _)| names.split(' ').any(|own| own == name));
    let text = match topic {
        Some((_, text)) => text.to_owned(),
        None if name == "functions" => functions(),
        None => {
            let entry = builtins::entry(name)?;
            format!("{}\n{}", entry.signature, describe(&entry))
        }
    };
    Some(wrap(&text))
}

/// What was probably meant by a name that has no help. It may be one of `others`.
pub fn suggest<'a>(name: &str, others: impl IntoIterator<Item = &'a str>) -> String {
    let topics = topics().flat_map(|(names, _)| names.split(' '));
    let mut names = Vec::from_iter(builtins::names().chain(others));
    names.extend(topics.chain(["functions"]).map(|name| name as &str));
    match (foreign_function(name), closest(name, names)) {
        (Some(hint), _) => hint.to_owned(),
        (None, Some(meant)) => format!("did you mean `{meant}`?"),
        (None, None) => "`help functions` and `help syntax` list what there is".to_owned(),
    }
}

fn functions() -> String {
    let groups = builtins::reference().into_iter().map(|(heading, group)| {
        let names = Vec::from_iter(group.iter().map(|entry| entry.name));
        let line = format!("{heading}: {}", names.join(" "));
        textwrap::fill(
            &line,
            layout().initial_indent("  ").subsequent_indent("      "),
        )
    });
    let groups = Vec::from_iter(groups).join("\n");
    format!("Functions (`help NAME` explains one):\n{groups}")
}

fn describe(entry: &Entry) -> String {
    let (call, printed) = entry.example;
    format!("{}\n\n{PROMPT}{call}\n{printed}", entry.help)
}

/// Each line, and whether it is prose.
fn lines(text: &str) -> impl Iterator<Item = (&str, bool)> {
    text.trim_end().lines().scan(false, |in_example, line| {
        *in_example |= line.starts_with(PROMPT);
        Some((line, !*in_example && !line.starts_with(' ')))
    })
}

/// Lines break only at spaces, so `x^(1/e)` stays whole.
fn layout() -> Options<'static> {
    let size = ::console::Term::stdout().size_checked();
    Options::new(size.map_or(USUAL_WIDTH, |(_, columns)| USUAL_WIDTH.min(columns.into())))
        .word_separator(WordSeparator::AsciiSpace)
        .word_splitter(WordSplitter::NoHyphenation)
        .break_words(false)
}

fn wrap(text: &str) -> String {
    let layout = layout();
    let wrapped = lines(text).map(|(line, is_prose)| match is_prose {
        true => textwrap::fill(line, &layout) + "\n",
        false => format!("{line}\n"),
    });
    wrapped.collect()
}
