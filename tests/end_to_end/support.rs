//! Runs the command in a folder of its own, and text through the library.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use proptest::test_runner::{Config, RngSeed};
use radicand::BigUint;

pub const BINARY: &str = env!("CARGO_BIN_EXE_radicand");
/// Only turns a hang into a failure. It says nothing about speed.
pub const PATIENCE: Duration = Duration::from_secs(120);

pub fn project_path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

/// A file of the docs must have this text. With `UPDATE_DOCS=1` it is given it.
#[track_caller]
pub fn check_generated(relative: &str, text: &str) {
    let path = project_path(relative);
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(&path, text).unwrap();
    }
    let is_current = std::fs::read_to_string(path).unwrap() == text;
    assert!(
        is_current,
        "{relative} differs; run this test with UPDATE_DOCS=1"
    );
}

/// The files of a project folder that have this extension, in order.
pub fn project_files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(project_path(folder)).unwrap();
    let mut paths: Vec<_> = (entries.map(|entry| entry.unwrap().path()))
        .filter(|path| path.extension().is_some_and(|own| own == extension))
        .collect();
    assert!(!paths.is_empty(), "no .{extension} files in {folder}");
    paths.sort();
    paths
}

/// The same cases on every run. `PROPTEST_RNG_SEED` and `PROPTEST_CASES` choose others.
pub fn seeded(cases: u32) -> Config {
    let from_environment = Config::default();
    let is_set = |name| std::env::var_os(name).is_some();
    Config {
        cases: match is_set("PROPTEST_CASES") {
            true => from_environment.cases,
            false => cases,
        },
        rng_seed: match is_set("PROPTEST_RNG_SEED") {
            true => from_environment.rng_seed,
            false => RngSeed::Fixed(1),
        },
        failure_persistence: None,
        ..from_environment
    }
}

#[track_caller]
pub fn printed(script: &str) -> String {
    radicand::evaluate(script).unwrap_or_else(|error| panic!("{error:#}"))
}

#[track_caller]
pub fn assert_prints(cases: &[(&str, &str)]) {
    for (script, expected) in cases {
        assert_eq!(printed(script), *expected, "{script}");
    }
}

/// Each script fails with a message that holds the text beside it, and with a hint.
#[track_caller]
pub fn assert_fails(cases: &[(&str, &str)]) {
    for (script, expected) in cases {
        let error = radicand::evaluate(script).expect_err(script);
        assert!(error.to_string().contains(expected), "{script}: {error}");
        assert!(error.hint().is_some(), "{script}: no hint");
    }
}

/// A decimal without its point.
pub fn mantissa(decimal: &str) -> BigUint {
    let digits = decimal.trim().replace('.', "");
    // In halves, because the library's own reader is quadratic.
    fn read(digits: &str) -> BigUint {
        if digits.len() < 5_000 {
            return digits.parse().unwrap();
        }
        let (high, low) = digits.split_at(digits.len() / 2);
        read(high) * BigUint::from(10u8).pow(low.len() as u32) + read(low)
    }
    read(&digits)
}

#[derive(Debug)]
pub struct Outcome {
    /// `None` after a signal.
    pub status: Option<i32>,
    pub output: String,
    pub errors: String,
}

impl Outcome {
    /// The output of a run that went well, and had no complaint.
    #[track_caller]
    pub fn success(self) -> String {
        assert!(self.status == Some(0) && self.errors.is_empty(), "{self:?}");
        self.output
    }

    /// Checks the status, and that the errors mention `cause`, however their lines are wrapped.
    #[track_caller]
    pub fn failure(self, status: i32, cause: &str) -> Self {
        let words = self.errors.split_whitespace().filter(|word| *word != "│");
        let mentioned = Vec::from_iter(words).join(" ").contains(cause);
        assert!(
            self.status == Some(status) && mentioned,
            "{cause}: {self:?}"
        );
        self
    }
}

pub fn finish(child: Child) -> Outcome {
    let done = child.wait_with_output().unwrap();
    Outcome {
        status: done.status.code(),
        output: String::from_utf8(done.stdout).unwrap(),
        errors: String::from_utf8(done.stderr).unwrap(),
    }
}

pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        let path = self.path(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn names_in(&self, folder: &str) -> Vec<String> {
        let entries = std::fs::read_dir(self.path(folder)).unwrap();
        let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
        let mut names = Vec::from_iter(names);
        names.sort();
        names
    }

    pub fn command(&self, program: &str, arguments: &[&str]) -> Command {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(self.0.path());
        command.stdin(Stdio::piped());
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn start(&self, arguments: &[&str]) -> Child {
        self.command(BINARY, arguments).spawn().unwrap()
    }

    pub fn run(&self, arguments: &[&str]) -> Outcome {
        finish(self.start(arguments))
    }

    pub fn feed(&self, arguments: &[&str], input: &str) -> Outcome {
        let mut child = self.start(arguments);
        let mut pipe = child.stdin.take().unwrap();
        std::thread::scope(|scope| {
            scope.spawn(move || pipe.write_all(input.as_bytes()));
            finish(child)
        })
    }

    /// Runs a line of bash that can call `radicand`.
    pub fn shell(&self, line: &str) -> Outcome {
        let own = Path::new(BINARY).parent().unwrap().display();
        let path = format!("{own}:{}", std::env::var("PATH").unwrap());
        let mut command = self.command("bash", &["-c", line]);
        finish(command.env("PATH", path).spawn().unwrap())
    }
}

pub fn run(arguments: &[&str]) -> Outcome {
    Folder::new().run(arguments)
}

pub fn feed(arguments: &[&str], input: &str) -> Outcome {
    Folder::new().feed(arguments, input)
}
