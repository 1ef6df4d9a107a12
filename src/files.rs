//! Writes files whole or not at all.

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::{Path, PathBuf, absolute};

/// As many links as Linux follows.
const MOST_LINKS: usize = 40;

/// Writes each text beside its file, and renames only once all are written, so that a failure
/// leaves the old files as they were. A file keeps its mode and owner, and a read-only one stays.
pub fn replace(files: &[(&Path, impl AsRef<[u8]>)]) -> io::Result<()> {
    let mut written = Vec::new();
    for (path, text) in files {
        let path = behind_links(path)?;
        let old = replaceable(&path)?;
        // Not tempfile's own way of creating it, which would hide a new file from other users.
        let mut file = tempfile::Builder::new()
            .make_in(path.parent().unwrap_or(&path), |name| {
                create_like(name, old.as_ref())
            })?;
        if let Some(old) = &old {
            file.as_file().set_permissions(old.permissions())?;
        }
        file.as_file_mut().write_all(text.as_ref())?;
        file.as_file().sync_all()?;
        written.push((file, path));
    }
    for (file, path) in written {
        file.persist(path)?;
    }
    Ok(())
}

/// Where a write would go, even if nothing is there yet.
fn behind_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = absolute(path)?;
    for _ in 0..MOST_LINKS {
        match fs::read_link(&path) {
            Ok(target) => path.set_file_name(target),
            Err(_) => return Ok(path),
        }
    }
    Err(io::Error::other("its links lead in a circle"))
}

/// What is there now, unless it must stay. A rename would not ask the file's own permissions.
fn replaceable(path: &Path) -> io::Result<Option<Metadata>> {
    let Ok(old) = path.metadata() else {
        return Ok(None);
    };
    let problem = if !old.is_file() {
        "is not an ordinary file"
    } else if old.permissions().readonly() || File::options().append(true).open(path).is_err() {
        "is read-only"
    } else {
        return Ok(Some(old));
    };
    Err(io::Error::other(format!("`{}` {problem}", path.display())))
}

#[cfg(unix)]
fn create_like(path: &Path, old: Option<&Metadata>) -> io::Result<File> {
    use std::os::unix::fs::{MetadataExt, OpenOptionsExt, fchown};
    let Some(old) = old else {
        return File::create_new(path);
    };
    let file = (File::options().write(true).create_new(true))
        .mode(0o600)
        .open(path)?;
    // Only root may give a file away; anyone may choose among their own groups.
    let _ = fchown(&file, Some(old.uid()), Some(old.gid()))
        .or_else(|_| fchown(&file, None, Some(old.gid())));
    Ok(file)
}

#[cfg(not(unix))]
fn create_like(path: &Path, _old: Option<&Metadata>) -> io::Result<File> {
    File::create_new(path)
}
