//! `radicand ir`, `hdl`, `sim`, `prove` and `synth`.

mod arguments;
mod files;
mod job;
mod prove;
mod report;

use std::io::Write;
use std::path::{Path, PathBuf};

use radicand_hdl::Compiled;
use radicand_interp::{Diagnostic, Session, Subject};

pub use arguments::{Command, Design};
use files::Writer;
use job::Job;

pub fn run(command: &Command, session: Session, output: &mut dyn Write) -> Result<(), Diagnostic> {
    let design = command.design();
    if let Command::Hdl {
        core: Some(core), ..
    }
    | Command::Prove {
        core: Some(core), ..
    } = command
    {
        let name = design.name.as_deref().unwrap_or(core.name());
        let text = core
            .standalone(name)
            .map_err(|problem| Diagnostic::plain(problem, None))?;
        if let Command::Prove { arguments, .. } = command {
            return arguments.core((*core, name), text, &session, output);
        }
        let writer = Writer {
            inputs: Vec::new(),
            warnings: &session.warnings,
        };
        let paths = writer.write(folder(design), &[(format!("{name}.vhd"), text)])?;
        return Ok(output.write_all(listed(&paths).as_bytes())?);
    }
    let subject = Subject {
        sources: design.script.sources()?,
        top: design.top.clone(),
        inputs: design.inputs.clone(),
    };
    run_on(command, subject, &session, output)
}

/// The REPL comes here too, with a subject of its own.
pub fn run_on(
    command: &Command,
    subject: Subject,
    session: &Session,
    output: &mut dyn Write,
) -> Result<(), Diagnostic> {
    let design = command.design();
    let text = match command {
        Command::Ir { dot: true, .. } => compile(design, subject, session)?.drawing(),
        Command::Ir { .. } if subject.top.is_none() && subject.inputs.is_empty() => {
            session.listing(subject.sources)?
        }
        Command::Ir { .. } => {
            Compiled::listing(&design.choose(subject, session)?.0, design.options())?
        }
        Command::Hdl { .. } => {
            let compiled = compile(design, subject, session)?;
            report::notes(&compiled);
            let job = Job::new(command, &compiled, session)?;
            listed(&job.write(folder(design), job.verilog()?)?)
        }
        Command::Sim { wave, .. } => {
            let compiled = compile(design, subject, session)?;
            Job::new(command, &compiled, session)?.simulate(wave.as_deref())?
        }
        Command::Prove { arguments, .. } => {
            let compiled = compile(design, subject, session)?;
            let job = Job::new(command, &compiled, session)?;
            return arguments.design(&compiled, &job, session, output);
        }
        Command::Synth { json, .. } => {
            let compiled = compile(design, subject, session)?;
            report::notes(&compiled);
            let target = design.options().target;
            let resources = Job::new(command, &compiled, session)?.synthesise(target)?;
            report::synthesis(&compiled, target, resources, *json)
        }
    };
    Ok(output.write_all(text.as_bytes())?)
}

/// What the REPL shows for `:hdl` with no folder: the Verilog and the models that are asked for, or
/// else the VHDL without its cores.
pub fn outline(
    command: &Command,
    subject: Subject,
    session: &Session,
) -> Result<String, Diagnostic> {
    let design = command.design();
    let compiled = compile(design, subject, session)?;
    let mut texts = Vec::new();
    if design.wants_verilog() {
        texts.extend(
            Job::new(command, &compiled, session)?
                .verilog()?
                .map(|own| own.design),
        );
    }
    for model in design.models() {
        texts.push(model.text(&compiled)?);
    }
    Ok(if texts.is_empty() {
        compiled.vhdl_outline()
    } else {
        texts.join("\n")
    })
}

fn compile(design: &Design, subject: Subject, session: &Session) -> Result<Compiled, Diagnostic> {
    if let Some(warning) = design.doubtful_folder() {
        session.warnings.raise(warning)?;
    }
    let (callable, name) = design.choose(subject, session)?;
    Compiled::new(
        callable,
        design.name.as_ref().unwrap_or(&name),
        design.options(),
    )
}

fn folder(design: &Design) -> &Path {
    design.folder().unwrap_or(Path::new(""))
}

fn listed(paths: &[PathBuf]) -> String {
    // A program that reads the list needs the names as they are.
    let is_seen = std::io::IsTerminal::is_terminal(&std::io::stdout());
    let line = |path: &PathBuf| match is_seen {
        true => radicand_interp::printable(&path.to_string_lossy()) + "\n",
        false => format!("{}\n", path.display()),
    };
    paths.iter().map(line).collect()
}
