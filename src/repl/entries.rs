//! Where one entry ends and the next begins, in what was typed or pasted.

use radicand_grammar::{SourceId, SyntaxErrorKind};

use super::commands;

fn is_incomplete(text: &str) -> bool {
    radicand_grammar::parse(text, SourceId::default()).is_err_and(|error| error.is_incomplete())
}

fn has_open_block(text: &str) -> bool {
    let outcome = radicand_grammar::parse(text, SourceId::default());
    outcome.is_err_and(|error| error.kind == SyntaxErrorKind::Unclosed('{'))
}

fn continues(rest: &str) -> bool {
    let rest = rest.trim_start();
    let first_word = rest
        .split(|character: char| !character.is_alphanumeric() && character != '_')
        .next();
    rest.starts_with('{') || first_word == Some("else")
}

/// The commands and statements, or `None` if the last one needs another line.
pub fn split(text: &str) -> Option<Vec<&str>> {
    let (mut entries, mut start, mut end) = (Vec::new(), 0, 0);
    for line in text.split_inclusive('\n') {
        end += line.len();
        let entry = text[start..end].trim();
        if commands::parse(entry).is_some() || !(is_incomplete(entry) || continues(&text[end..])) {
            entries.extend((!entry.is_empty()).then_some(entry));
            start = end;
        }
    }
    let rest = text[start..].trim();
    if rest.is_empty() {
        return Some(entries);
    }
    // An empty line asks what is missing, except in a block, where it is only an empty line.
    entries.push(rest);
    (text.ends_with('\n') && !has_open_block(rest)).then_some(entries)
}

#[cfg(test)]
mod tests {
    use super::split;

    #[test]
    fn a_paste_splits_into_whole_statements_and_commands() {
        let paste = "x = 1 +\n  2\n:vars\n\nif x > 1 {\n 1\n}\nelse { 2 }\nelsewhere\n";
        let entries = [
            "x = 1 +\n  2",
            ":vars",
            "if x > 1 {\n 1\n}\nelse { 2 }",
            "elsewhere",
        ];
        assert_eq!(split(paste), Some(entries.to_vec()));
    }

    #[test]
    fn an_empty_line_ends_all_but_a_block() {
        assert_eq!(split("sqrt(2"), None);
        assert_eq!(split("sqrt(2\n"), Some(vec!["sqrt(2"]));
        assert_eq!(split("fn f(x) {\n"), None);
    }
}
