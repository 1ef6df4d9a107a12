//! Cuts the input into jobs of whole lines.

use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use radicand_interp::Diagnostic;
use radicand_interp::decode::{self, ReadError};

const READ_BYTES: usize = 1 << 18;

pub enum Piece {
    Lines(Job),
    Unreadable(Diagnostic),
}

pub struct Job {
    pub file: Arc<str>,
    /// Counts from 1.
    pub first_line: u64,
    /// The lines end to end, without their line ends.
    text: Vec<u8>,
    ends: Vec<usize>,
    /// Lines of this length have been cut off.
    pub longest_line: usize,
}

impl Job {
    pub fn lines(&self) -> impl Iterator<Item = &[u8]> {
        let starts = [0].into_iter().chain(self.ends.iter().copied());
        starts
            .zip(&self.ends)
            .map(|(start, &end)| &self.text[start..end])
    }

    fn open_line_length(&self) -> usize {
        self.text.len() - self.ends.last().unwrap_or(&0)
    }

    fn append(&mut self, part: &[u8]) {
        let room = self.longest_line - self.open_line_length();
        self.text.extend_from_slice(&part[..part.len().min(room)]);
    }

    /// Hands over the lines so far. No line may be open.
    fn take(&mut self) -> Piece {
        let next = Self {
            file: self.file.clone(),
            first_line: self.first_line + self.ends.len() as u64,
            text: Vec::with_capacity(self.text.len().min(2 * READ_BYTES)),
            ends: Vec::with_capacity(self.ends.len()),
            longest_line: self.longest_line,
        };
        Piece::Lines(std::mem::replace(self, next))
    }
}

/// Takes a piece, and says whether more are wanted.
type Sink<'a> = &'a mut dyn FnMut(Piece) -> bool;

pub fn read(files: &[PathBuf], longest_line: usize, lines_per_job: &AtomicUsize, sink: Sink) {
    let standard_input = [PathBuf::from("-")];
    for path in if files.is_empty() {
        &standard_input
    } else {
        files
    } {
        let file: Arc<str> = match path.as_os_str() == "-" {
            true => "standard input".into(),
            false => path.display().to_string().into(),
        };
        let job = Job {
            file: file.clone(),
            first_line: 1,
            text: Vec::new(),
            ends: Vec::new(),
            longest_line,
        };
        let wanted = open(path)
            .and_then(|input| read_one(input, job, lines_per_job, sink))
            .unwrap_or_else(|error| sink(Piece::Unreadable(Diagnostic::unreadable(file, &error))));
        if !wanted {
            return;
        }
    }
}

fn open(path: &Path) -> Result<Box<dyn Read + Send>, ReadError> {
    match path.as_os_str() == "-" {
        true => decode::open(std::io::stdin()),
        false => decode::open(File::open(path)?),
    }
}

fn read_one(
    mut input: impl Read,
    mut job: Job,
    lines_per_job: &AtomicUsize,
    sink: Sink,
) -> Result<bool, ReadError> {
    let mut buffer = vec![0; READ_BYTES];
    let mut after_return = false;
    loop {
        let block = match input.read(&mut buffer) {
            Ok(0) => break,
            Ok(length) => &buffer[..length],
            Err(error) if error.kind() == ErrorKind::Interrupted => continue,
            Err(error) => return Err(error.into()),
        };
        let mut start = 0;
        for end in memchr::memchr2_iter(b'\n', b'\r', block) {
            let second_half = after_return && end == start && block[end] == b'\n';
            if !second_half {
                job.append(&block[start..end]);
                job.ends.push(job.text.len());
            }
            (start, after_return) = (end + 1, block[end] == b'\r');
            if job.ends.len() >= lines_per_job.load(Ordering::Relaxed) && !sink(job.take()) {
                return Ok(false);
            }
        }
        // The next read may be a long wait, and these lines should not share it.
        if !job.ends.is_empty() && !sink(job.take()) {
            return Ok(false);
        }
        job.append(&block[start..]);
        after_return &= start == block.len();
    }
    if job.text.is_empty() {
        return Ok(true);
    }
    job.ends.push(job.text.len());
    Ok(sink(job.take()))
}
