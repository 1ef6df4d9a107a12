//! Writes files whole or not at all.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, absolute};

/// Writes each text beside its file, and renames only once all are written, so that a failure
/// leaves the old files as they were.
pub fn replace(files: &[(&Path, &str)]) -> io::Result<()> {
    let mut written = Vec::new();
    for (path, text) in files {
        let path = path.canonicalize().or_else(|_| absolute(path))?;
        if path.exists() && !path.is_file() {
            let problem = format!("`{}` is not an ordinary file", path.display());
            return Err(io::Error::other(problem));
        }
        // Not tempfile's own way of creating it, which would hide the file from other users.
        let mut file = tempfile::Builder::new()
            .make_in(path.parent().unwrap_or(&path), |name| {
                File::create_new(name)
            })?;
        file.as_file_mut().write_all(text.as_bytes())?;
        file.as_file().sync_all()?;
        written.push((file, path));
    }
    for (file, path) in written {
        file.persist(path)?;
    }
    Ok(())
}
