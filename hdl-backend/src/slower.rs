//! The note for a flag that is given for speed, and makes the latency worse.

use crate::compiled::Compiled;
use crate::cores::{Radix, Trials};
use crate::options::{Architecture, Digits, Options};

/// The latency of the same function with other options, if that is lower.
fn fewer_clocks(compiled: &Compiled, options: Options) -> Option<u64> {
    let other = Compiled::new(compiled.callable.clone(), &compiled.entity, options).ok()?;
    Some(other.timing().latency).filter(|&clocks| clocks < compiled.timing().latency)
}

pub fn note_if_slower(compiled: &Compiled) -> Option<String> {
    let (options, clocks) = (compiled.options, compiled.timing().latency);
    let with_digits = |digits| fewer_clocks(compiled, Options { digits, ..options });
    match options.architecture {
        Architecture::Iterative => {
            let radix = match options.digits {
                Digits::AsOperand => return None,
                Digits::Binary(radix, _) => radix.value(),
                Digits::Decimal => 10,
            };
            let plain = with_digits(Digits::AsOperand)?;
            let mut note = format!(
                "`--radix {radix}` takes up to {clocks} clocks; without it the design takes {plain}"
            );
            if let Digits::Binary(radix @ (Radix::Four | Radix::Sixteen), Trials::Sequential) =
                options.digits
                && let Some(parallel) = with_digits(Digits::Binary(radix, Trials::Parallel))
            {
                note += &format!(", and with `--trials parallel` {parallel}");
            }
            Some(note)
        }
        // No other architecture takes `--max-error`.
        Architecture::Interpolated if compiled.budget.is_some() => None,
        Architecture::Interpolated => {
            let architecture = Architecture::Pipelined;
            let plain = fewer_clocks(
                compiled,
                Options {
                    architecture,
                    ..options
                },
            )?;
            Some(format!(
                "`--arch interpolated` takes {clocks} clocks; `--arch pipelined` takes {plain}"
            ))
        }
        Architecture::Pipelined | Architecture::Table => None,
    }
}
