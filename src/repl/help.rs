//! `:help`.

use radicand_builtins::builtins::{self, Entry};
use radicand_interp::{Diagnostic, Session, closest};

use super::commands::{COMMANDS, Command};
use super::state::{PROMPT, refuse};

const TOUR: &str = "\
Every result is exact. Try:
  root(2, 7, digits=10)               A root to ten places
  sqrt(8) == 2*sqrt(2)                A comparison, proved
  steps(2, 2, digits=4)               The long-hand working
  fn hypot(x, y) = sqrt(x^2 + y^2)    A function; x = 1 makes a variable
  ans * 2                             The last result
Tab completes, Ctrl-R searches the history, and Ctrl-C stops a calculation.
";

pub fn text(topic: &str, session: &Session) -> Result<String, Diagnostic> {
    if topic.is_empty() {
        return Ok(overview());
    }
    if let Some(definition) = session.definition(topic) {
        return Ok(format!("{definition}\n"));
    }
    if let Some(builtin) = builtins::entry(topic) {
        return Ok(describe(&builtin));
    }
    if let Some(command) = COMMANDS
        .iter()
        .find(|command| command.name == topic.trim_start_matches(':'))
    {
        return Ok(summarise(command));
    }
    let names = builtins::names().chain(session.function_names());
    let hint = match closest(
        topic,
        names.chain(COMMANDS.iter().map(|command| command.name)),
    ) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => "`:help` lists the functions and commands".to_owned(),
    };
    Err(refuse(format!("there is no help on `{topic}`"), hint))
}

fn overview() -> String {
    let mut text = format!("{TOUR}\nFunctions (help NAME explains one):\n");
    for (_, group) in builtins::reference() {
        let names: Vec<_> = group.iter().map(|builtin| builtin.name).collect();
        text += &format!("  {}\n", names.join(" "));
    }
    text + "\nCommands:\n" + &COMMANDS.iter().map(summarise).collect::<String>()
}

fn summarise(command: &Command) -> String {
    format!(
        "  {:<18}{}\n",
        format!(":{} {}", command.name, command.argument),
        command.help
    )
}

fn describe(builtin: &Entry) -> String {
    let (call, printed) = builtin.example;
    let example = format!("{PROMPT}{call}\n{printed}");
    format!(
        "{}\n{}\n\n{}\n",
        builtin.signature,
        builtin.help,
        example.trim_end()
    )
}
