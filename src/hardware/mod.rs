//! `radicand ir`, `hdl`, `sim` and `synth`.

use std::io::Write;

use clap::Subcommand;
use radicand_interp::{Diagnostic, Session};

use crate::arguments::Script;
use crate::supervisor::Status;

#[derive(Subcommand)]
pub enum Command {
    /// Print the IR of a program
    Ir(Script),
}

/// The REPL's `:ir`, `:hdl` and `:sim` come here too, with its own session and output.
pub fn run(
    command: &Command,
    session: Session,
    output: &mut dyn Write,
) -> Result<Status, Diagnostic> {
    match command {
        Command::Ir(script) => output.write_all(session.listing(script.sources()?)?.as_bytes())?,
    }
    Ok(Status::Success)
}
