//! `:load` and `:save`.

use std::io::Write;
use std::path::{Path, PathBuf};

use radicand_interp::{Diagnostic, Session, Source, printable};

use super::state::refuse;
use crate::console;
use crate::display;

/// A path as people type it, complete it or drag it in: bare, quoted or with escaped spaces.
pub fn path(written: &str) -> PathBuf {
    let unquoted = written.trim_matches(['"', '\'', '“', '”']);
    let path = PathBuf::from(if unquoted == written {
        written.replace("\\ ", " ")
    } else {
        unquoted.into()
    });
    match (path.strip_prefix("~"), dirs::home_dir()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => path,
    }
}

pub fn load(path: &Path, session: &mut Session, output: &mut dyn Write) -> Result<(), Diagnostic> {
    let source = Source::read(path)?;
    if !source.is_saved_session() {
        return session.run_showing(source, output, &mut |value, context, output| {
            display::show_in_repl(value, None, context, output)
        });
    }
    session.restore(source)?;
    console::complain(&format!(
        "Restored `{}`.\n",
        printable(&path.to_string_lossy())
    ));
    Ok(())
}

pub fn save(path: &Path, session: &Session) -> Result<(), Diagnostic> {
    let replaceable = |source: Source| source.is_saved_session() || source.text().is_empty();
    if path.exists() && !(path.is_file() && Source::read(path).is_ok_and(replaceable)) {
        let message = format!("`{}` exists, and is not a saved session", path.display());
        return Err(refuse(message, "choose another name, or remove it first"));
    }
    let text = session.save()?;
    session.context.check()?;
    crate::files::replace(&[(path, &text)]).map_err(|error| {
        refuse(
            format!("cannot save `{}`: {error}", path.display()),
            "any earlier file is unchanged",
        )
    })?;
    console::complain(&format!(
        "Saved `{}`.\n",
        printable(&path.to_string_lossy())
    ));
    Ok(())
}
