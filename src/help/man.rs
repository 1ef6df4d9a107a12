//! The manual page, in roff. It is made from the same texts as `--help` and `help`.

use clap::{Arg, Command};
use radicand_builtins::builtins;

use super::{describe, lines, topics};

pub fn page(mut command: Command) -> String {
    command.build();
    let (name, version) = (command.get_name(), env!("CARGO_PKG_VERSION"));
    let about = escape(&styled(command.get_about()));
    let mut page = format!(
        ".TH RADICAND 1 \"\" \"{name} {version}\"\n.nh\n.ad l\n.SH NAME\n{name} \\- {about}\n.SH SYNOPSIS\n"
    );
    page += &usage(&command);
    page += ".SH OPTIONS\n";
    page.extend(command.get_arguments().map(option));

    page += ".SH COMMANDS\n";
    for inner in command.get_subcommands().filter(|it| !it.is_hide_set()) {
        page += &format!(".SS {}\n{}", inner.get_name(), usage(inner));
        page += &body(&styled(inner.get_long_about().or(inner.get_about())));
        // The settings and `--help` are under OPTIONS already.
        let is_own = |argument: &&Arg| !argument.is_global_set() && argument.get_id() != "help";
        page.extend(inner.get_arguments().filter(is_own).map(option));
        page += &body(&styled(inner.get_after_help()));
    }

    page += ".SH THE LANGUAGE\n";
    for (names, text) in topics() {
        page += &format!(".SS {}\n{}", names.replace(' ', ", "), body(text));
    }
    page += ".SH FUNCTIONS\n";
    for (heading, group) in builtins::reference() {
        page += &format!(".SS {}\n", escape(heading));
        for entry in group {
            let (signature, text) = (escape(&entry.signature), body(&describe(&entry)));
            page += &format!(".PP\n\\fB{signature}\\fR\n.RS\n{text}.RE\n");
        }
    }
    let closing = styled(command.get_after_help());
    page + ".SH EXAMPLES\n" + &body(closing.trim_start_matches("Examples:\n"))
}

fn styled(text: Option<&clap::builder::StyledStr>) -> String {
    text.map(ToString::to_string).unwrap_or_default()
}

fn usage(command: &Command) -> String {
    let line = command.clone().render_usage().to_string();
    format!(
        "\\fB{}\\fR\n.PP\n",
        escape(line.trim_start_matches("Usage: "))
    )
}

fn option(argument: &Arg) -> String {
    if argument.is_hide_set() {
        return String::new();
    }
    let short = argument
        .get_short()
        .filter(|_| argument.get_long().is_some());
    let short = short
        .map(|letter| format!("-{letter}, "))
        .unwrap_or_default();
    let mut help = styled(argument.get_long_help().or(argument.get_help()));
    let values = argument.get_possible_values();
    if !values.is_empty() && !argument.is_hide_possible_values_set() {
        let names = Vec::from_iter(values.iter().map(|value| value.get_name()));
        help += &format!(" [{}]", names.join(", "));
    }
    if let [default] = argument.get_default_values()
        && argument.get_action().takes_values()
        && !argument.is_hide_default_value_set()
    {
        help += &format!(" [default: {}]", default.display());
    }
    let flag = escape(&format!("{short}{argument}"));
    format!(".TP\n\\fB{flag}\\fR\n{}\n.PP\n", escape(&help))
}

/// Prose is filled, and every other line is kept as it is.
fn body(text: &str) -> String {
    let line = |(line, is_prose): (&str, bool)| match (line, is_prose) {
        ("", _) => ".sp\n".to_owned(),
        (_, true) => escape(line) + "\n",
        (_, false) => format!(".nf\n{}\n.fi\n", escape(line)),
    };
    lines(text).map(line).collect()
}

/// Roff reads ASCII, takes a leading `.` for a request, and would curl quotes and hyphens.
fn escape(text: &str) -> String {
    let mut escaped = "\\&".to_owned();
    for character in text.chars() {
        match character {
            '\\' => escaped += "\\e",
            '-' => escaped += "\\-",
            '\'' => escaped += "\\(aq",
            '`' => escaped += "\\(ga",
            '^' => escaped += "\\(ha",
            '\n' => escaped += "\n\\&",
            _ if character.is_ascii() => escaped.push(character),
            _ => escaped += &format!("\\[u{:04X}]", u32::from(character)),
        }
    }
    escaped
}
