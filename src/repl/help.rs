//! `:help`, which adds the session's functions and the commands to the help on the language.

use radicand_interp::{Diagnostic, Session};

use super::commands::{COMMANDS, Command};
use super::state::refuse;
use crate::help;

const KEYS: &str = "\
`ans` is the last result. Tab completes, Ctrl-R searches the history, and Ctrl-C
stops a calculation.
";

pub fn text(topic: &str, session: &Session) -> Result<String, Diagnostic> {
    if topic.is_empty() {
        return Ok(overview());
    }
    let own = session.definition(topic).map(|text| format!("{text}\n"));
    let command = || {
        let name = topic.trim_start_matches(':');
        COMMANDS.iter().find(|it| it.name == name).map(summarise)
    };
    (own.or_else(|| help::text(topic)).or_else(command)).ok_or_else(|| {
        let commands = COMMANDS.iter().map(|command| command.name);
        let hint = help::suggest(topic, commands.chain(session.function_names()));
        refuse(format!("there is no help on `{topic}`"), hint)
    })
}

fn overview() -> String {
    let topics = ["tutorial", "functions"].into_iter().filter_map(help::text);
    let commands = String::from_iter(COMMANDS.iter().map(summarise));
    let topics = Vec::from_iter(topics).join("\n");
    format!("{topics}\nCommands:\n{commands}\n{KEYS}")
}

fn summarise(command: &Command) -> String {
    format!(
        "  {:<18}{}\n",
        format!(":{} {}", command.name, command.argument),
        command.help
    )
}
