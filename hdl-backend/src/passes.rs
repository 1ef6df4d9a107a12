//! Runs the passes in order.

use std::collections::BTreeSet;

use radicand_interp::{Callable, Diagnostic};

use crate::compiled::Compiled;
use crate::design::Design;
use crate::elaborate::elaborate;
use crate::expand::expand;
use crate::options::{Architecture, Options};
use crate::refusal::check_size;
use crate::rom::pack;
use crate::schedule::{Scheduled, fit_sums, schedule};
use crate::table::tabulate;
use crate::vhdl::{Names, entity_name};

/// The design after the first pass and after the second, and the globals that it depends on.
fn circuits(
    callable: &Callable,
    options: Options,
) -> Result<(Design, Design, BTreeSet<usize>), Diagnostic> {
    let (elaborated, globals) = match options.architecture {
        Architecture::Iterative | Architecture::Pipelined | Architecture::Interpolated => {
            elaborate(callable, options)?
        }
        Architecture::Table => tabulate(callable, options)?,
    };
    let expanded = fit_sums(pack(expand(&elaborated, options)), options);
    check_size(&expanded.circuit, callable)?;
    Ok((elaborated, expanded, globals))
}

impl Compiled {
    /// The entity gets the legal name that is nearest to `name`.
    pub fn new(callable: Callable, name: &str, options: Options) -> Result<Self, Diagnostic> {
        let (elaborated, expanded, globals) = circuits(&callable, options)?;

        let parameters = callable.entry().parameters.iter();
        let parameters: Vec<_> = parameters
            .map(|parameter| parameter.name.as_str())
            .collect();
        // Ports are a contract, so where an entity has the name of one, the entity gives way.
        let mut names = Names::new();
        let input_ports = names.claim_ports(&parameters);
        let entity = names.claim(&entity_name(name));
        let output_ports = (0..expanded.outputs.len()).map(|position| match expanded.is_tuple {
            true => format!("out_result_{position}"),
            false => "out_result".to_owned(),
        });
        Ok(Self {
            output_ports: output_ports.collect(),
            scheduled: schedule(&expanded, options),
            elaborated,
            callable,
            options,
            entity,
            input_ports,
            globals,
        })
    }

    /// The IR of a function, and its circuit after each pass.
    pub fn listing(callable: &Callable, options: Options) -> Result<String, Diagnostic> {
        let (elaborated, expanded, _) = circuits(callable, options)?;
        let Scheduled { design, timing, .. } = schedule(&expanded, options);
        Ok(format!(
            "{}\nelaborated\n{}\nexpanded\n{}\nscheduled, {}, latency {}\n{}",
            callable.listing(),
            elaborated.listing(),
            expanded.listing(),
            options.architecture.name(),
            timing.latency,
            design.listing(),
        ))
    }
}
