//! Starts, watches and stops every outside tool. Each runs in a scratch folder. No shell sees its
//! arguments, and every file there has a fixed name, so nothing that a user names can become a
//! command.

mod error;
mod group;
mod register;

use std::ffi::OsString;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use radicand_interp::Diagnostic;
use radicand_numbers::Context;

pub use error::ToolError;
pub use register::stop_tools;
use register::{Scratch, lock};

/// How much of a tool's own complaint is passed on.
const LINES_SHOWN: usize = 12;
const LONGEST_LINE_SHOWN: usize = 200;
/// Looks at a tool's status are cheap, and those at its log are not.
const BETWEEN_POLLS: Duration = Duration::from_millis(5);
const BETWEEN_LOOKS: Duration = Duration::from_millis(250);

/// A scratch folder to run tools in. Threads may share one. When the work is cancelled the tools
/// die, and when this is dropped the folder goes.
pub struct ToolFolder<'a> {
    folder: Scratch,
    context: &'a Context,
    /// Numbers the logs.
    runs: AtomicUsize,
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
        let shown = last.map(|line| String::from_iter(line.chars().take(LONGEST_LINE_SHOWN)));
        ToolError::Failed(self.tool, Vec::from_iter(shown).join("\n")).into()
    }
}

fn temporary_root() -> PathBuf {
    Some(std::env::temp_dir())
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or_else(|| "/tmp".into())
}

/// The PATH with its relative entries made absolute, since tools start in another folder.
fn search_path() -> Option<OsString> {
    let path = std::env::var_os("PATH")?;
    let here = std::env::current_dir().ok()?;
    std::env::join_paths(std::env::split_paths(&path).map(|entry| here.join(entry))).ok()
}

/// The first name of a tool that is on the PATH.
pub fn first_installed(names: &[&'static str]) -> Result<&'static str, ToolError> {
    let path = search_path().unwrap_or_default();
    let is_installed = |name: &&str| {
        let file = format!("{name}{}", std::env::consts::EXE_SUFFIX);
        std::env::split_paths(&path).any(|folder| folder.join(&file).is_file())
    };
    let found = names.iter().copied().find(is_installed);
    found.ok_or(ToolError::Missing(names[0]))
}

impl<'a> ToolFolder<'a> {
    pub fn new(context: &'a Context) -> Result<Self, ToolError> {
        Self::within(&temporary_root(), context)
    }

    /// For Verilator, whose makefiles refuse a folder with a space in its path.
    pub fn for_make(context: &'a Context) -> Result<Self, ToolError> {
        let root = temporary_root().canonicalize()?;
        match root.to_string_lossy().contains(char::is_whitespace) {
            true => Self::within(Path::new("/tmp"), context),
            false => Self::within(&root, context),
        }
    }

    fn within(parent: &Path, context: &'a Context) -> Result<Self, ToolError> {
        Ok(Self {
            folder: Scratch::new(parent)?,
            context,
            runs: AtomicUsize::new(0),
        })
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.folder.path().join(file)
    }

    pub fn write(&self, file: &str, text: impl AsRef<[u8]>) -> Result<(), ToolError> {
        Ok(fs::write(self.path(file), text)?)
    }

    /// With every line ended by `\n` alone, though tools on Windows write `\r\n`.
    pub fn read(&self, file: &str) -> Result<String, ToolError> {
        Ok(String::from_utf8_lossy(&fs::read(self.path(file))?).replace("\r\n", "\n"))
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
        self.watch(tool, Command::new(tool).args(arguments), is_stuck)
    }

    /// `None` if the tool has not finished in this time.
    pub fn attempt_within(
        &self,
        tool: &'static str,
        arguments: &[&str],
        limit: Duration,
    ) -> Result<Option<Outcome>, Diagnostic> {
        let started = Instant::now();
        let outcome = self.attempt_unless(tool, arguments, |_| started.elapsed() > limit)?;
        Ok(Some(outcome).filter(|outcome| outcome.succeeded || started.elapsed() <= limit))
    }

    /// Runs a program that a tool has built in the folder.
    pub fn run_built(&self, file: &'static str, arguments: &[&str]) -> Result<Outcome, Diagnostic> {
        let mut command = Command::new(self.path(file));
        self.watch(file, command.args(arguments), |_| false)
    }

    fn watch(
        &self,
        tool: &'static str,
        command: &mut Command,
        is_stuck: impl Fn(&str) -> bool,
    ) -> Result<Outcome, Diagnostic> {
        self.context.check()?;
        let run = self.runs.fetch_add(1, Ordering::Relaxed);
        let logs = ["output", "errors"].map(|kind| format!("{kind}_{run}.log"));
        let log = |file| File::create(self.path(file)).map_err(ToolError::from);
        // A tool's own temporary files go when the folder does. The path is relative because Yosys
        // and Icarus hand it to a shell unquoted.
        command
            .current_dir(self.folder.path())
            .envs(["TMPDIR", "TMP", "TEMP"].map(|name| (name, ".")))
            .envs(search_path().map(|path| ("PATH", path)))
            .stdin(Stdio::null())
            .stdout(log(&logs[0])?)
            .stderr(log(&logs[1])?);
        let group = register::start(tool, command)?;
        let mut last_look = Instant::now();
        let status = loop {
            let status = lock(&group).status();
            self.context.check()?;
            if let Some(status) = status.map_err(|error| ToolError::Unusable(tool, error))? {
                break status;
            }
            if last_look.elapsed() > BETWEEN_LOOKS {
                last_look = Instant::now();
                if self.read(&logs[1]).is_ok_and(|log| is_stuck(&log)) {
                    lock(&group).stop();
                }
            }
            std::thread::sleep(BETWEEN_POLLS);
        };
        drop(group);
        let [output, errors] = logs.map(|file| {
            let text = self.read(&file);
            let _ = fs::remove_file(self.path(&file));
            text
        });
        Ok(Outcome {
            tool,
            succeeded: status.success(),
            output: output?,
            errors: errors?,
        })
    }
}
