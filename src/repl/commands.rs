//! The names of the `:` commands, and how one is told from a statement. They stay out of the grammar.

use radicand_grammar::KEYWORDS;

#[derive(Clone, Copy)]
pub enum Action {
    Help,
    Variables,
    Full,
    Digits,
    Format,
    Load,
    Save,
    Ir,
    Hdl,
    Sim,
    Time,
    Reset,
    Quit,
}

pub struct Command {
    pub name: &'static str,
    pub argument: &'static str,
    pub help: &'static str,
    pub action: Action,
}

pub const COMMANDS: &[Command] = &[
    Command {
        name: "help",
        argument: "[NAME]",
        help: "This tour, or a function, a keyword or a command",
        action: Action::Help,
    },
    Command {
        name: "vars",
        argument: "",
        help: "List the variables and functions",
        action: Action::Variables,
    },
    Command {
        name: "full",
        argument: "[EXPR]",
        help: "Print every digit of the last result, or of EXPR",
        action: Action::Full,
    },
    Command {
        name: "digits",
        argument: "[N]",
        help: "Show irrational numbers to N places",
        action: Action::Digits,
    },
    Command {
        name: "format",
        argument: "[FORMAT]",
        help: "Show numbers in a format, such as .2f, .3e or latex; without one, as usual",
        action: Action::Format,
    },
    Command {
        name: "load",
        argument: "FILE",
        help: "Run a script, or restore a saved session",
        action: Action::Load,
    },
    Command {
        name: "save",
        argument: "FILE",
        help: "Save the variables and functions as a script",
        action: Action::Save,
    },
    Command {
        name: "ir",
        argument: "WHAT",
        help: "The IR of a function or expression",
        action: Action::Ir,
    },
    Command {
        name: "hdl",
        argument: "WHAT",
        help: "Its VHDL, as in :hdl isqrt(N) --input N:u32; -o FOLDER writes the files",
        action: Action::Hdl,
    },
    Command {
        name: "sim",
        argument: "WHAT",
        help: "Check its VHDL against the interpreter, in GHDL",
        action: Action::Sim,
    },
    Command {
        name: "time",
        argument: "[EXPR]",
        help: "Time EXPR, or turn the timing of every entry on or off",
        action: Action::Time,
    },
    Command {
        name: "reset",
        argument: "",
        help: "Forget the variables and functions",
        action: Action::Reset,
    },
    Command {
        name: "quit",
        argument: "",
        help: "Leave; so do quit, exit and Ctrl-D",
        action: Action::Quit,
    },
];

/// The name and the argument, if the entry is a command.
pub fn parse(entry: &str) -> Option<(&str, &str)> {
    let bare = entry.strip_suffix("()").unwrap_or(entry);
    if matches!(bare, "quit" | "exit" | ":exit" | ":q") {
        return Some(("quit", ""));
    }
    let is_word = |word| radicand_grammar::is_name(word) || KEYWORDS.contains(&word);
    // `help = 3` is an assignment, but `help root` and `help(root)` could be nothing else.
    if let Some(rest) = bare.strip_prefix("help").or(bare.strip_prefix('?')) {
        let name = rest.trim().trim_start_matches('(').trim_end_matches(')');
        let apart = bare.starts_with('?') || rest.starts_with([' ', '(']);
        if rest.is_empty() || apart && is_word(name.trim_start_matches(':')) {
            return Some(("help", name));
        }
    }
    let command = entry.strip_prefix(':')?;
    let (name, argument) = command
        .split_once(char::is_whitespace)
        .unwrap_or((command, ""));
    Some((name, argument.trim()))
}
