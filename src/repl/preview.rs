//! The result of the line so far, if it can be had before the next keystroke is felt.

use std::time::Duration;

use radicand_grammar::SourceId;
use radicand_grammar::ast::Item;
use radicand_interp::{Session, Source};

use super::{commands, worker};
use crate::display;

/// Less than a frame.
const WAIT: Duration = Duration::from_millis(10);
/// Keep every single operation short, so that a cancelled preview stops at once.
const MAX_BITS: u64 = 1 << 16;
const MAX_WORK: u64 = 1 << 24;
const LONGEST_LINE: usize = 400;
const LONGEST_PREVIEW: usize = 72;

pub fn preview(line: &str, session: &Session) -> Option<String> {
    if line.len() > LONGEST_LINE || line.contains('\n') || commands::parse(line.trim()).is_some() {
        return None;
    }
    // An import would read a file. Nothing else can reach outside the copy of the session.
    let items = radicand_grammar::parse(line, SourceId::default()).ok()?;
    if items.iter().any(|item| matches!(item, Item::Import(..))) {
        return None;
    }
    let (source, line_typed) = (Source::new("preview", line), line.trim().to_owned());
    let (context, result) = worker::start(session, move |mut session| {
        session.forget_heavy_variables();
        session.context.is_preview = true;
        session.context.max_bits = session.context.max_bits.min(MAX_BITS);
        session.context.max_work = session.context.max_work.min(MAX_WORK);
        session.warnings = Default::default();
        let mut last = None;
        let outcome =
            session.run_showing(source, &mut std::io::sink(), &mut |value, context, _| {
                let (mut text, cut) = display::abridge(value, 48, 12, context)?;
                if let Some(formulas) = display::formulas(value, Some(&line_typed), context)?
                    && formulas != line_typed
                {
                    let both = format!("{formulas} = {text}");
                    text = match both.chars().count() <= LONGEST_PREVIEW {
                        true => both,
                        false => formulas,
                    };
                }
                last = Some((text, cut));
                Ok(())
            });
        outcome.ok().and(last)
    })
    .ok()?;
    let shown = result.recv_timeout(WAIT);
    context.cancel.set();
    let text = match shown.ok()?? {
        (text, Some(cut)) => format!("{text} ({cut})"),
        (text, None) => text,
    };
    let useful = text != line.trim() && text.chars().count() <= LONGEST_PREVIEW;
    (useful && !text.contains(char::is_control)).then_some(text)
}
