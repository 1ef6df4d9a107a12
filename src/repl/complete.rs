//! Completion of commands, names and named arguments.

use radicand_builtins::builtins;
use radicand_grammar::{KEYWORDS, TokenClass, classify};
use radicand_interp::Session;
use radicand_numbers::Specification;

use super::commands::COMMANDS;

/// Where the word before the cursor starts, and what it may become.
pub fn complete(before: &str, session: &Session) -> (usize, Vec<String>) {
    let stem =
        before.trim_end_matches(|character: char| character.is_alphanumeric() || character == '_');
    let (start, word) = (stem.len(), &before[stem.len()..]);
    let mut candidates: Vec<String> = Vec::new();
    if stem.trim_start() == ":" {
        candidates.extend(COMMANDS.iter().map(|command| command.name.to_owned()));
    } else if expects_format(stem) {
        candidates.extend(Specification::WORDS.map(str::to_owned));
    } else if let Some(words) = option_words(stem) {
        candidates.extend(words.iter().map(|word| format!("{word}\"")));
    } else {
        let arguments = enclosing_call(stem).map(|function| parameter_names(function, session));
        candidates.extend(
            arguments
                .into_iter()
                .flatten()
                .map(|name| format!("{name}=")),
        );
        // Where a named argument fits, it is more likely meant than a function of the same name.
        candidates.retain(|candidate| candidate.starts_with(word));
        if candidates.is_empty() || word.len() == 1 {
            let opening = if before.starts_with(':') && !stem.contains('(') {
                ""
            } else {
                "("
            };
            let functions = builtins::names().chain(session.function_names());
            candidates.extend(functions.map(|name| format!("{name}{opening}")));
            candidates.extend(KEYWORDS.iter().map(|&keyword| keyword.to_owned()));
        }
        candidates.extend(session.variables().map(|(name, _)| name.to_owned()));
    }
    candidates.retain(|candidate| candidate.starts_with(word));
    candidates.sort();
    candidates.dedup();
    (start, candidates)
}

/// After `:format`, or after the colon of a field such as `{x:`.
fn expects_format(stem: &str) -> bool {
    let is_template = |(class, range): (TokenClass, std::ops::Range<usize>)| {
        class == TokenClass::Text && stem[range.end..].starts_with('{')
    };
    let in_field = stem.ends_with(':') && stem.rfind('{') > stem.rfind('}');
    stem.trim() == ":format" || in_field && classify(stem).any(is_template)
}

fn option_words(stem: &str) -> Option<Vec<&'static str>> {
    let before = stem
        .strip_suffix('"')?
        .trim_end()
        .strip_suffix('=')?
        .trim_end();
    builtins::option_words(before.rsplit([' ', ',', '(']).next()?)
}

/// The function whose brackets are open, if a later argument begins here.
fn enclosing_call(stem: &str) -> Option<&str> {
    let mut open: Vec<Option<&str>> = Vec::new();
    let mut previous = (TokenClass::Other, "");
    for (class, range) in classify(stem) {
        match &stem[range.clone()] {
            "(" => open.push((previous.0 == TokenClass::Name).then_some(previous.1)),
            ")" => drop(open.pop()),
            _ => {}
        }
        previous = (class, &stem[range]);
    }
    open.pop().flatten().filter(|_| previous.1 == ",")
}

fn parameter_names<'a>(function: &str, session: &'a Session) -> Vec<&'a str> {
    let options = || Some(builtins::entry(function)?.options);
    (session.parameter_names(function).or_else(options)).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use radicand_interp::Source;

    use super::*;

    #[test]
    fn completes_each_kind_of_word() {
        let mut session = Session::new(Default::default());
        let script = "perimeter = 1; fn area(width, height) = width * height";
        session.run_silently(Source::new("test", script)).unwrap();
        let cases: [(&str, &[&str]); 11] = [
            ("1 + per", &["perfect_power(", "perimeter", "period("]),
            ("root(2, 3, dig", &["digits="]),
            ("area(abs(1), he", &["height="]),
            ("digits(1, 2, round=\"n", &["nearest\""]),
            ("geom", &["geometric_mean("]),
            ("stdev(t, sam", &["sample="]),
            (":lo", &["load"]),
            (":format la", &["latex"]),
            ("f\"{perim", &["perimeter"]),
            ("f\"{1/3:ex", &["exact"]),
            (":help isq", &["isqrt"]),
        ];
        for (typed, expected) in cases {
            assert_eq!(complete(typed, &session).1, expected, "{typed}");
        }
    }
}
