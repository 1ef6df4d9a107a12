//! The command on a pseudo-terminal, with a screen that tests can read.

use std::io::{Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::time::Instant;

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

use crate::support::{BINARY, Folder, PATIENCE};

const SIZE: (u16, u16) = (500, 120);

pub struct Terminal {
    child: Box<dyn Child + Send + Sync>,
    keyboard: Box<dyn Write + Send>,
    incoming: Receiver<Vec<u8>>,
    emulator: vt100::Parser,
    _open: Box<dyn MasterPty + Send>,
}

impl Terminal {
    pub fn start(folder: &Folder, arguments: &[&str], no_colour: &str) -> Self {
        Self::spawn(folder, BINARY, arguments, no_colour)
    }

    /// A line of bash, in which `$0` is the command.
    pub fn shell(folder: &Folder, line: &str) -> Self {
        Self::spawn(folder, "bash", &["-c", line, BINARY], "")
    }

    fn spawn(folder: &Folder, program: &str, arguments: &[&str], no_colour: &str) -> Self {
        let size = PtySize {
            rows: SIZE.0,
            cols: SIZE.1,
            ..PtySize::default()
        };
        let pair = native_pty_system().openpty(size).unwrap();
        let mut command = CommandBuilder::new(program);
        command.args(arguments);
        command.cwd(folder.path("."));
        command.env("TERM", "xterm");
        command.env("NO_COLOR", no_colour);
        command.env("RADICAND_HISTORY", folder.path("history"));
        let mut display = pair.master.try_clone_reader().unwrap();
        let (sender, incoming) = mpsc::channel();
        std::thread::spawn(move || {
            let mut buffer = [0; 4_096];
            while let Ok(length @ 1..) = display.read(&mut buffer)
                && sender.send(buffer[..length].to_vec()).is_ok()
            {}
        });
        Self {
            child: pair.slave.spawn_command(command).unwrap(),
            keyboard: pair.master.take_writer().unwrap(),
            incoming,
            emulator: vt100::Parser::new(SIZE.0, SIZE.1, 0),
            _open: pair.master,
        }
    }

    /// The REPL, at its first prompt.
    pub fn repl(folder: &Folder) -> Self {
        Self::repl_after(folder, "true")
    }

    /// The REPL, under the limits that a line of bash sets.
    pub fn repl_after(folder: &Folder, line: &str) -> Self {
        let mut terminal = Self::shell(folder, &format!("{line}; exec \"$0\""));
        terminal.wait_for_prompt(0);
        terminal
    }

    pub fn process(&self) -> u32 {
        self.child.process_id().unwrap()
    }

    pub fn screen(&self) -> &vt100::Screen {
        self.emulator.screen()
    }

    pub fn row(&self) -> usize {
        self.screen().cursor_position().0.into()
    }

    fn lines(&self) -> Vec<String> {
        let rows = self.screen().rows(0, SIZE.1).take(self.row() + 1);
        rows.map(|row| row.trim_end().to_owned()).collect()
    }

    /// The line of the cursor.
    pub fn line(&self) -> String {
        self.lines().pop().unwrap()
    }

    pub fn press(&mut self, keys: &str) {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
    }

    #[track_caller]
    pub fn wait_until(&mut self, condition: impl Fn(&Self) -> bool) {
        let deadline = Instant::now() + PATIENCE;
        while !condition(self) {
            let left = deadline.saturating_duration_since(Instant::now());
            match self.incoming.recv_timeout(left) {
                Ok(bytes) => self.emulator.process(&bytes),
                Err(error) => panic!("{error}; the screen is\n{}", self.lines().join("\n")),
            }
        }
    }

    #[track_caller]
    pub fn wait_for(&mut self, text: &str) {
        self.wait_until(|terminal| terminal.line().contains(text));
    }

    /// A preview that is late is dropped, so the last key is typed again until one comes.
    #[track_caller]
    pub fn type_until_previewed(&mut self, line: &str, preview: &str) {
        let deadline = Instant::now() + PATIENCE;
        self.press(line);
        self.wait_for(line);
        while !self.line().contains(preview) {
            assert!(Instant::now() < deadline, "no preview: {}", self.line());
            self.press("\x7f");
            self.wait_until(|terminal| !terminal.line().contains(line));
            self.press(&line[line.len() - 1..]);
            self.wait_for(line);
        }
    }

    /// Waits for an empty prompt below this row, and gives the lines in between.
    #[track_caller]
    pub fn wait_for_prompt(&mut self, row: usize) -> String {
        self.wait_until(|terminal| terminal.row() > row && terminal.line() == ">>>");
        self.lines()[row + 1..self.row()].join("\n")
    }

    /// Presses the keys and Enter, and gives the response.
    #[track_caller]
    pub fn enter(&mut self, keys: &str) -> String {
        let row = self.row();
        self.press(&format!("{keys}\r"));
        self.wait_for_prompt(row)
    }

    pub fn status(mut self) -> u32 {
        self.child.wait().unwrap().exit_code()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.child.kill();
    }
}
