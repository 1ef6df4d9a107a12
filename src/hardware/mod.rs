//! `radicand ir`, `hdl`, `sim` and `synth`.

mod arguments;
mod report;

use std::io::Write;
use std::path::Path;

use radicand_hdl::{Compiled, Plan, Target};
use radicand_interp::{Diagnostic, Session, Subject};

pub use arguments::{Command, Design};

pub fn run(command: &Command, session: Session, output: &mut dyn Write) -> Result<(), Diagnostic> {
    if let Command::Hdl {
        core: Some(core),
        design,
    } = command
    {
        let file = (format!("{}.vhd", core.name()), core.source(""));
        return write_files(design.output.as_deref(), &[file], output);
    }
    let design = command.design();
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
        Command::Ir(_) if subject.top.is_none() && subject.inputs.is_empty() => {
            session.listing(subject.sources)?
        }
        Command::Ir(_) => Compiled::listing(&session.choose(subject)?.0, design.options())?,
        Command::Hdl { .. } => {
            return write_design(design, &compile(design, subject, session)?, output);
        }
        Command::Sim {
            exhaustive,
            wave,
            vhdl,
            ..
        } => {
            let compiled = compile_and_keep(design, subject, session)?;
            let text = match vhdl {
                Some(path) => std::fs::read(path)
                    .map_err(|error| Diagnostic::unreadable(path.display(), &error.into()))?,
                None => compiled.vhdl().into_bytes(),
            };
            let plan = Plan {
                exhaustive: *exhaustive,
                ..design.plan()
            };
            report::simulation(&compiled, compiled.simulate(&text, plan, wave.as_deref())?)
        }
        Command::Synth { target, json, .. } => {
            let compiled = compile_and_keep(design, subject, session)?;
            let target = match target {
                arguments::Target::Ice40 => Target::Ice40,
                arguments::Target::Xc7 => Target::Xc7,
            };
            let resources = compiled.synthesise(target, design.plan())?;
            report::synthesis(&compiled, target, resources, *json)
        }
    };
    Ok(output.write_all(text.as_bytes())?)
}

pub fn compile(
    design: &Design,
    subject: Subject,
    session: &Session,
) -> Result<Compiled, Diagnostic> {
    let (callable, name) = session.choose(subject)?;
    Compiled::new(
        callable,
        design.name.as_ref().unwrap_or(&name),
        design.options(),
    )
}

/// `sim` and `synth` leave the files behind only if given a folder.
fn compile_and_keep(
    design: &Design,
    subject: Subject,
    session: &Session,
) -> Result<Compiled, Diagnostic> {
    let compiled = compile(design, subject, session)?;
    if design.output.is_some() {
        write_design(design, &compiled, &mut std::io::sink())?;
    }
    Ok(compiled)
}

fn write_design(
    design: &Design,
    compiled: &Compiled,
    output: &mut dyn Write,
) -> Result<(), Diagnostic> {
    let name = compiled.entity();
    let files = [
        (format!("{name}.vhd"), compiled.vhdl()),
        (
            format!("{name}_tb.vhd"),
            compiled.test_bench(design.plan())?,
        ),
        (format!("{name}.json"), compiled.signature()),
    ];
    write_files(design.output.as_deref(), &files, output)
}

/// Prints the path of each file.
fn write_files(
    folder: Option<&Path>,
    files: &[(String, String)],
    output: &mut dyn Write,
) -> Result<(), Diagnostic> {
    let folder = folder.unwrap_or(Path::new(""));
    let paths: Vec<_> = files.iter().map(|file| folder.join(&file.0)).collect();
    let texts = paths
        .iter()
        .zip(files)
        .map(|(path, file)| (&**path, &*file.1));
    let written = std::fs::create_dir_all(folder);
    written
        .and_then(|()| crate::files::replace(&Vec::from_iter(texts)))
        .map_err(|error| {
            let message = format!("cannot write `{}`: {error}", paths[0].display());
            Diagnostic::plain(
                message,
                Some("no file was changed; choose another folder with `-o`".into()),
            )
        })?;
    Ok(paths
        .iter()
        .try_for_each(|path| writeln!(output, "{}", path.display()))?)
}
