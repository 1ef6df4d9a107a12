//! A command of LaTeX in a template that is not raw: `f"{a} \times {b}"` holds a tab and `imes`.

use radicand_grammar::ast::{Expression, Kind};

use super::Lint;

/// The common commands that start like an escape, and whose rest is no word.
const COMMANDS: [&str; 8] = [
    "\times",
    "\text",
    "\tfrac",
    "\theta",
    "\right",
    "\neq",
    "\newline",
    "\noindent",
];

impl Lint<'_> {
    pub(super) fn commands_as_escapes(&mut self, parts: &[Expression]) {
        for part in parts {
            let Kind::Text(text) = &part.kind else {
                continue;
            };
            let is_whole = |(start, command): (usize, &str)| {
                !text[start + command.len()..].starts_with(char::is_alphabetic)
            };
            let is_there = |command: &&&str| text.match_indices(**command).any(is_whole);
            if let Some(command) = COMMANDS.iter().find(is_there) {
                let (escape, rest) = (command[..1].escape_default(), &command[1..]);
                self.warn(
                    part.span,
                    format!("`{escape}{rest}` is the escape `{escape}`, and then `{rest}`"),
                    format!(
                        "for LaTeX, start the text with `rf\"`; to keep the escape, write `{escape}{{\"{rest}\"}}`"
                    ),
                );
            }
        }
    }
}
