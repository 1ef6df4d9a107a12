//! Runs GHDL, Yosys and their kin in a scratch folder. No shell is involved, and every file there
//! has a fixed name, so nothing that a user names can become a command.

use std::fs::{self, File};
use std::io;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use radicand_interp::Diagnostic;
use radicand_stdlib::Context;
use tempfile::TempDir;

/// How much of a tool's own complaint is passed on.
const LINES_SHOWN: usize = 12;
const BETWEEN_LOOKS: Duration = Duration::from_millis(250);

#[derive(Debug, thiserror::Error)]
pub enum ToolError {
    #[error("`{0}` is not installed, or not on the PATH")]
    Missing(&'static str),
    #[error("cannot run `{0}`: {1}")]
    Unusable(&'static str, io::Error),
    #[error("`{0}` failed:\n{1}")]
    Failed(&'static str, String),
    #[error("cannot read the report of `{0}`")]
    Unreadable(&'static str),
    #[error("cannot use a temporary folder: {0}")]
    Scratch(#[from] io::Error),
}

impl From<ToolError> for Diagnostic {
    fn from(error: ToolError) -> Self {
        let hint = match error {
            ToolError::Missing(tool) => {
                let package = if tool == "vvp" { "iverilog" } else { tool };
                format!(
                    "on Debian or Ubuntu, run `sudo apt install {package}`; elsewhere, the \
                     OSS CAD Suite has all the tools"
                )
            }
            ToolError::Scratch(_) => "free some space, or set TMPDIR".to_owned(),
            _ => {
                "Radicand is tested with GHDL 2.0, Yosys 0.23, nextpnr 0.4 and Icarus 11".to_owned()
            }
        };
        Self::plain(error, Some(hint))
    }
}

pub struct Workshop<'a> {
    folder: TempDir,
    context: &'a Context,
}

pub struct Outcome {
    tool: &'static str,
    pub succeeded: bool,
    pub output: String,
    pub errors: String,
}

impl Outcome {
    pub fn failure(&self) -> Diagnostic {
        let lines: Vec<_> = self.output.lines().chain(self.errors.lines()).collect();
        let last = lines[lines.len().saturating_sub(LINES_SHOWN)..].iter();
        let shown: Vec<String> = last.map(|line| line.chars().take(200).collect()).collect();
        ToolError::Failed(self.tool, shown.join("\n")).into()
    }
}

impl<'a> Workshop<'a> {
    pub fn new(context: &'a Context) -> Result<Self, ToolError> {
        let folder = tempfile::Builder::new().prefix("radicand-").tempdir()?;
        Ok(Self { folder, context })
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.folder.path().join(file)
    }

    pub fn write(&self, file: &str, text: impl AsRef<[u8]>) -> Result<(), ToolError> {
        Ok(fs::write(self.path(file), text)?)
    }

    pub fn read(&self, file: &str) -> Result<String, ToolError> {
        Ok(String::from_utf8_lossy(&fs::read(self.path(file))?).into_owned())
    }

    /// The tool's output, if it succeeds.
    pub fn run(&self, tool: &'static str, arguments: &[&str]) -> Result<String, Diagnostic> {
        let outcome = self.attempt(tool, arguments)?;
        match outcome.succeeded {
            true => Ok(outcome.output),
            false => Err(outcome.failure()),
        }
    }

    /// Waits for the tool, and kills it if the work is cancelled.
    pub fn attempt(&self, tool: &'static str, arguments: &[&str]) -> Result<Outcome, Diagnostic> {
        self.attempt_unless(tool, arguments, |_| false)
    }

    /// Kills the tool too if its standard error shows that it is stuck.
    pub fn attempt_unless(
        &self,
        tool: &'static str,
        arguments: &[&str],
        is_stuck: impl Fn(&str) -> bool,
    ) -> Result<Outcome, Diagnostic> {
        let log = |file| File::create(self.path(file)).map_err(ToolError::from);
        let mut child = Command::new(tool)
            .args(arguments)
            .current_dir(self.folder.path())
            .stdin(Stdio::null())
            .stdout(log("output.log")?)
            .stderr(log("errors.log")?)
            .spawn()
            .map_err(|error| match error.kind() {
                io::ErrorKind::NotFound => ToolError::Missing(tool),
                _ => ToolError::Unusable(tool, error),
            })?;
        let mut last_look = Instant::now();
        let status = loop {
            if last_look.elapsed() > BETWEEN_LOOKS {
                last_look = Instant::now();
                if self.read("errors.log").is_ok_and(|log| is_stuck(&log)) {
                    let _ = child.kill();
                }
            }
            let finished = child
                .try_wait()
                .map_err(|error| ToolError::Unusable(tool, error));
            match (finished, self.context.check()) {
                (Ok(Some(status)), Ok(())) => break status,
                (Ok(None), Ok(())) => std::thread::sleep(Duration::from_millis(5)),
                (finished, cancelled) => {
                    let _ = child.kill().and_then(|()| child.wait());
                    cancelled?;
                    finished?;
                }
            }
        };
        Ok(Outcome {
            tool,
            succeeded: status.success(),
            output: self.read("output.log")?,
            errors: self.read("errors.log")?,
        })
    }
}
