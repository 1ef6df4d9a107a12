//! Writes generated files, and destroys nothing. Each carries a checksum of itself, so one that is
//! still as Radicand wrote it can be replaced. Any other is first renamed, and an input is never
//! touched.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use radicand_interp::{Diagnostic, Warnings};

const MARK: &str = "radicand:";
const BLANK: &str = "0000000000000000";

/// FNV-1a. It guards against accidents only, and unlike the standard hasher it never changes.
fn checksum(mut reader: impl Read) -> io::Result<u64> {
    let (mut sum, mut buffer) = (0xcbf2_9ce4_8422_2325_u64, [0; 1 << 16]);
    loop {
        match reader.read(&mut buffer)? {
            0 => return Ok(sum),
            count => {
                let mix = |sum: u64, &byte| (sum ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
                sum = buffer[..count].iter().fold(sum, mix);
            }
        }
    }
}

/// The text with its checksum filled in after the last mark.
fn filled(text: &str) -> Option<String> {
    let (before, after) = text.rsplit_once(MARK)?;
    let after = after.get(BLANK.len()..)?;
    let sum = checksum(format!("{before}{MARK}{BLANK}{after}").as_bytes()).ok()?;
    Some(format!("{before}{MARK}{sum:016x}{after}"))
}

fn sealed(name: &str, text: &str) -> String {
    let comment =
        |start| format!("{text}\n{start} Checksum of this file, unedited: {MARK}{BLANK}\n");
    let marked = match name.rsplit('.').next() {
        Some("json") => {
            let fields = text.trim_end().trim_end_matches('}').trim_end();
            format!("{fields},\n  \"checksum\": \"{MARK}{BLANK}\"\n}}\n")
        }
        Some("vhd") => comment("--"),
        Some("py" | "root") => comment("#"),
        _ => comment("//"),
    };
    filled(&marked).unwrap_or(marked)
}

fn is_sealed(path: &Path) -> bool {
    fs::read_to_string(path).is_ok_and(|text| filled(&text).as_ref() == Some(&text))
}

/// The formats of waves have no room for a checksum, so it goes into the nanoseconds of the file's
/// time. Where those are lost, the file is only kept when it need not be.
fn wave_stamp(path: &Path) -> io::Result<u32> {
    Ok((checksum(fs::File::open(path)?)? % 999_999_999) as u32 + 1)
}

fn stamp(path: &Path) -> io::Result<()> {
    let now = (SystemTime::now().duration_since(UNIX_EPOCH)).map_err(io::Error::other)?;
    let time = UNIX_EPOCH + Duration::new(now.as_secs().saturating_sub(1), wave_stamp(path)?);
    fs::File::options()
        .append(true)
        .open(path)?
        .set_modified(time)
}

fn is_stamped(path: &Path) -> bool {
    let time = path.metadata().and_then(|file| file.modified()).ok();
    let time = time.and_then(|time| time.duration_since(UNIX_EPOCH).ok());
    time.is_some_and(|time| wave_stamp(path).ok() == Some(time.subsec_nanos()))
}

pub fn is_same_file(first: &Path, second: &Path) -> bool {
    #[cfg(unix)]
    let identity = |path: &Path| {
        use std::os::unix::fs::MetadataExt;
        path.metadata().ok().map(|file| (file.dev(), file.ino()))
    };
    #[cfg(not(unix))]
    let identity = |path: &Path| path.canonicalize().ok();
    identity(first).is_some_and(|own| Some(own) == identity(second))
}

/// `NAME.bak`, or else `NAME.bak2` and so on.
fn free_name(path: &Path) -> PathBuf {
    let numbered = |number: u64| match number {
        1 => path.with_added_extension("bak"),
        _ => path.with_added_extension(format!("bak{number}")),
    };
    let mut free = (1..)
        .map(numbered)
        .filter(|name| name.symlink_metadata().is_err());
    free.next().expect("a folder is finite")
}

fn unwritable(path: &Path, error: io::Error) -> Diagnostic {
    let hint = "no file was changed; choose another place";
    Diagnostic::plain(
        format!("cannot write `{}`: {error}", path.display()),
        Some(hint.into()),
    )
}

/// Files that have been renamed. When this is dropped, each whose place is still free goes back.
struct Moved(Vec<(PathBuf, PathBuf)>);

impl Drop for Moved {
    fn drop(&mut self) {
        for (path, backup) in self
            .0
            .iter()
            .filter(|own| own.0.symlink_metadata().is_err())
        {
            let _ = fs::rename(backup, path);
        }
    }
}

pub struct Writer<'a> {
    /// The files that the command reads.
    pub inputs: Vec<&'a Path>,
    pub warnings: &'a Warnings,
}

impl Writer<'_> {
    pub fn refuse_input(&self, path: &Path) -> Result<(), Diagnostic> {
        match self.inputs.iter().any(|input| is_same_file(input, path)) && path.is_file() {
            true => Err(Diagnostic::plain(
                format!("`{}` is an input, and would be overwritten", path.display()),
                Some("no file was changed; choose another place for the output".into()),
            )),
            false => Ok(()),
        }
    }

    fn make_room(&self, paths: &[&Path], is_ours: fn(&Path) -> bool) -> Result<Moved, Diagnostic> {
        paths.iter().try_for_each(|path| self.refuse_input(path))?;
        let mut moved = Moved(Vec::new());
        for &path in paths.iter().filter(|path| path.is_file() && !is_ours(path)) {
            let backup = free_name(path);
            self.warnings.raise(Diagnostic::plain(
                format!(
                    "`{}` is in the way, and moves to `{}`",
                    path.display(),
                    backup.display()
                ),
                Some("only a file that is still as this Radicand wrote it is replaced".into()),
            ))?;
            fs::rename(path, &backup).map_err(|error| unwritable(path, error))?;
            moved.0.push((path.to_owned(), backup));
        }
        Ok(moved)
    }

    /// Writes all of these names and texts, or none, and gives their paths.
    pub fn write(
        &self,
        folder: &Path,
        files: &[(String, String)],
    ) -> Result<Vec<PathBuf>, Diagnostic> {
        let paths = Vec::from_iter(files.iter().map(|file| folder.join(&file.0)));
        let borrowed = Vec::from_iter(paths.iter().map(PathBuf::as_path));
        let _moved = self.make_room(&borrowed, is_sealed)?;
        let texts = Vec::from_iter(files.iter().map(|(name, text)| sealed(name, text)));
        let pairs = Vec::from_iter(borrowed.into_iter().zip(texts.iter().map(String::as_str)));
        (fs::create_dir_all(folder).and_then(|()| crate::files::replace(&pairs)))
            .map_err(|error| unwritable(&paths[0], error))?;
        Ok(paths)
    }

    /// Lets `record` write a wave to this path.
    pub fn wave<T>(
        &self,
        path: &Path,
        record: impl FnOnce() -> Result<T, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        // `/dev/stdout` may lead to a file, and is no name to change.
        if path.starts_with("/dev") && path.is_symlink() {
            return record();
        }
        let _moved = self.make_room(&[path], is_stamped)?;
        let outcome = record();
        if path.is_file() {
            let _ = stamp(path);
        }
        outcome
    }
}
