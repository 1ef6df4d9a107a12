//! The history file. Entries are only ever appended, so several REPLs share it with no lock.
//!
//! Its first line is `#V2`. Each other line is an entry, with `\\` for a backslash and `\n` for a
//! line end. In a file without that first line, nothing is escaped.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use crate::files;

pub const KEPT_ENTRIES: usize = 10_000;
const HEADING: &[u8] = b"#V2";

/// `None` if the user wants no history, or there is no place for it.
pub fn path() -> Option<PathBuf> {
    match std::env::var_os("RADICAND_HISTORY") {
        Some(path) => (!path.is_empty()).then(|| path.into()),
        None => {
            let folder = dirs::state_dir().or_else(dirs::data_local_dir)?;
            Some(folder.join("radicand").join("history"))
        }
    }
}

/// The newest entries, oldest first.
pub fn load(path: &Path) -> io::Result<Vec<String>> {
    // Reading a pipe or a device could take for ever.
    if !path.is_file() {
        return Ok(Vec::new());
    }
    let (mut file, mut content) = (File::open(path)?, Vec::new());
    file.read_to_end(&mut content)?;
    let (is_escaped, lines) = split(&content);
    let newest = &lines[lines.len().saturating_sub(KEPT_ENTRIES)..];
    // With slack, so that the file is seldom rewritten. If that fails, it only stays long.
    if is_escaped && lines.len() > 2 * KEPT_ENTRIES {
        let _ = shorten(path, newest, file);
    }
    let entry = |line: &&[u8]| match String::from_utf8_lossy(line) {
        text if is_escaped => unescape(&text),
        text => text.into_owned(),
    };
    Ok(newest.iter().map(entry).collect())
}

fn split(content: &[u8]) -> (bool, Vec<&[u8]>) {
    let lines = content.split(|&byte| byte == b'\n');
    let mut lines = (lines.map(|line| line.strip_suffix(b"\r").unwrap_or(line)))
        .filter(|line| !line.is_empty())
        .peekable();
    (lines.next_if_eq(&HEADING).is_some(), lines.collect())
}

fn join(lines: &[impl AsRef<[u8]>]) -> Vec<u8> {
    let lines = [HEADING].into_iter().chain(lines.iter().map(AsRef::as_ref));
    lines
        .flat_map(|line| [line, b"\n"])
        .flatten()
        .copied()
        .collect()
}

fn shorten(path: &Path, newest: &[&[u8]], mut old: File) -> io::Result<()> {
    files::replace(&[(path, join(newest))])?;
    // Another REPL may have added to the old file meanwhile.
    io::copy(&mut old, &mut File::options().append(true).open(path)?).map(drop)
}

pub fn append(path: &Path, entry: &str) -> io::Result<()> {
    if path.exists() && !path.is_file() && !path.is_dir() {
        return Ok(());
    }
    path.parent().map(fs::create_dir_all).transpose()?;
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let mut file = options.read(true).append(true).create(true).open(path)?;
    let (length, mut line) = (file.metadata()?.len(), escape(entry.as_bytes()));
    if length == 0 {
        return append_whole(file, &join(&[line]));
    }
    let mut content = Vec::new();
    (&file).take(8).read_to_end(&mut content)?;
    if !split(&content).0 {
        file.read_to_end(&mut content)?;
        let lines = split(&content).1.into_iter().map(escape).chain([line]);
        return files::replace(&[(path, join(&Vec::from_iter(lines)))]);
    }
    let mut last = [0];
    file.seek(SeekFrom::End(-1))?;
    file.read_exact(&mut last)?;
    if last != *b"\n" {
        line.insert(0, b'\n');
    }
    line.push(b'\n');
    append_whole(file, &line)
}

/// In one write, which another process cannot split. Half an entry is taken back.
fn append_whole(mut file: File, bytes: &[u8]) -> io::Result<()> {
    let written = file.write(bytes)?;
    if written == bytes.len() {
        return Ok(());
    }
    let end = file.stream_position()?;
    if file.metadata()?.len() == end {
        file.set_len(end - written as u64)?;
    }
    Err(io::ErrorKind::StorageFull.into())
}

fn escape(entry: &[u8]) -> Vec<u8> {
    let pieces = entry.iter().flat_map(|byte| match byte {
        b'\\' => br"\\",
        b'\n' => br"\n",
        other => std::slice::from_ref(other),
    });
    pieces.copied().collect()
}

fn unescape(line: &str) -> String {
    let pieces = line.split(r"\\").map(|piece| piece.replace(r"\n", "\n"));
    Vec::from_iter(pieces).join(r"\")
}
