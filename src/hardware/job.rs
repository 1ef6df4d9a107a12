//! One command's work on a compiled design: its vectors, its files and its checks.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};

use radicand_check::{Plan, Resources, Trial, Verilog};
use radicand_hdl::{Architecture, Compiled, Target};
use radicand_interp::{Diagnostic, Session, Source};

use super::files::{Writer, is_same_file};
use super::{Command, Design, report};

pub struct Job<'a> {
    design: &'a Design,
    compiled: &'a Compiled,
    trial: Trial<'a>,
    /// The file to check in place of the generated design.
    edited: Option<&'a Path>,
    writer: Writer<'a>,
    /// Made and simulated once.
    verilog: OnceCell<Verilog>,
}

impl<'a> Job<'a> {
    pub fn new(
        command: &'a Command,
        compiled: &'a Compiled,
        session: &'a Session,
    ) -> Result<Self, Diagnostic> {
        let design = command.design();
        // Each entry of a table is a case of its own.
        let is_table = match design.options().architecture {
            Architecture::Iterative | Architecture::Pipelined | Architecture::Interpolated => false,
            Architecture::Table => true,
        };
        let (exhaustive, edited) = match command {
            Command::Sim {
                exhaustive, vhdl, ..
            } => (*exhaustive || is_table, vhdl.as_deref()),
            Command::Prove { arguments, .. } => (is_table, arguments.vhdl.as_deref()),
            _ => (false, None),
        };
        let plan = Plan {
            exhaustive,
            ..design.plan()
        };
        let mut trial = Trial::new(compiled, plan)?;
        let rows = design.vectors_from.as_deref();
        if let Some(path) = rows {
            let source = match path == Path::new("-") {
                true => Source::from_reader("standard input", std::io::stdin())?,
                false => Source::read(path)?,
            };
            trial.add_rows(&path.display().to_string(), source.text())?;
        }
        let inputs = [design.script.file.as_deref(), edited, rows];
        Ok(Self {
            design,
            compiled,
            trial,
            edited,
            verilog: OnceCell::new(),
            writer: Writer {
                inputs: inputs.into_iter().flatten().collect(),
                warnings: &session.warnings,
            },
        })
    }

    pub fn verilog(&self) -> Result<Option<Verilog>, Diagnostic> {
        if self.design.wants_verilog() && self.verilog.get().is_none() {
            let verilog = self.trial.verilog()?;
            self.verilog.get_or_init(|| verilog);
        }
        Ok(self.verilog.get().cloned())
    }

    pub fn write(
        &self,
        folder: &Path,
        verilog: Option<Verilog>,
    ) -> Result<Vec<PathBuf>, Diagnostic> {
        let (compiled, name) = (self.compiled, self.compiled.entity());
        let mut files = vec![
            (format!("{name}.vhd"), compiled.vhdl()),
            (format!("{name}_tb.vhd"), self.trial.test_bench()?),
            (format!("{name}.json"), compiled.signature()),
        ];
        // The edited design stays where it is, and gets a fresh bench beside it.
        if (self.edited).is_some_and(|edited| is_same_file(edited, &folder.join(&files[0].0))) {
            files.remove(0);
        }
        if let Some(budget) = &compiled.budget {
            files.push((format!("{name}_model.root"), budget.program.clone()));
        }
        if let Some(verilog) = verilog {
            files.push((format!("{name}.v"), verilog.design));
            files.push((format!("{name}_tb.v"), verilog.bench));
        }
        for model in self.design.models() {
            files.push((
                format!("{name}.{}", model.extension()),
                model.text(compiled)?,
            ));
        }
        self.writer.write(folder, &files)
    }

    /// A check leaves the files behind only if it is given a folder.
    pub fn keep(&self) -> Result<(), Diagnostic> {
        match self.design.folder() {
            Some(folder) => self.write(folder, self.verilog()?).map(drop),
            None => Ok(()),
        }
    }

    fn check_models(&self) -> Result<(), Diagnostic> {
        let mut models = self.design.models().into_iter();
        models.try_for_each(|model| self.trial.check_model(model).map(drop))
    }

    pub fn simulate(&self, wave: Option<&Path>) -> Result<String, Diagnostic> {
        let text = match self.edited {
            Some(path) => std::fs::read(path)
                .map_err(|error| Diagnostic::unreadable(path.display(), &error.into()))?,
            None => self.compiled.vhdl().into_bytes(),
        };
        wave.map_or(Ok(()), |wave| self.writer.refuse_input(wave))?;
        self.keep()?;
        let simulate = || self.trial.simulate(&text, wave);
        let measured = wave.map_or_else(simulate, |wave| self.writer.wave(wave, simulate))?;
        // To keep the Verilog is to check it.
        if self.design.folder().is_none() {
            self.verilog()?;
        }
        self.check_models()?;
        let largest = self.trial.check_bound()?;
        let verilog = self.design.wants_verilog().then_some("the Verilog");
        let models = self.design.models().into_iter().map(|model| model.title());
        let others = Vec::from_iter(verilog.into_iter().chain(models));
        Ok(report::simulation(
            self.compiled,
            measured,
            &others,
            largest,
            self.trial.reach(),
        ))
    }

    pub fn synthesise(&self, target: Target) -> Result<Resources, Diagnostic> {
        self.keep()?;
        self.check_models()?;
        self.trial.synthesise(target, self.design.wants_verilog())
    }
}
