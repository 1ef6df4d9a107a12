//! Runs the passes in order.

use std::collections::BTreeSet;

use radicand_interp::{Callable, Diagnostic};

use crate::budget::{Budget, approximate};
use crate::compiled::Compiled;
use crate::design::Design;
use crate::elaborate::elaborate;
use crate::expand::expand;
use crate::expand::interpolated::{Interpolated, interpolate};
use crate::options::{Architecture, Options};
use crate::ports::{inputs, output_names};
use crate::refusal::check_size;
use crate::rom::{pack, replace_small_cores};
use crate::schedule::{Scheduled, fit_sums, schedule};
use crate::sums::balance;
use crate::table::tabulate;
use crate::vhdl::{Names, entity_name};

/// The function that the other passes compile, and their options. With `--max-error` it is the model
/// program, which they compile exactly.
fn subject(
    callable: Callable,
    name: &str,
    options: Options,
) -> Result<(Callable, Option<Budget>, Options), Diagnostic> {
    if options.max_error.is_none() {
        return Ok((callable, None, options));
    }
    let (model, budget) = approximate(callable, name, options)?;
    Ok((
        model,
        Some(budget),
        Options {
            max_error: None,
            ..options
        },
    ))
}

/// The design after the first pass and after the second, and the globals that it depends on.
fn circuits(
    callable: &Callable,
    options: Options,
) -> Result<(Design, Option<Interpolated>, Design, BTreeSet<usize>), Diagnostic> {
    let (elaborated, globals) = match options.architecture {
        Architecture::Iterative | Architecture::Pipelined | Architecture::Interpolated => {
            elaborate(callable, options)?
        }
        Architecture::Table => tabulate(callable, options)?,
    };
    let with_roms = replace_small_cores(&elaborated, options, callable.context())?;
    let source = with_roms.as_ref().unwrap_or(&elaborated);
    let interpolated = (options.architecture == Architecture::Interpolated)
        .then(|| interpolate(source, options.target.device(), callable.context()))
        .transpose()?;
    let source = interpolated.as_ref().map_or(source, |it| &it.design);
    let with_trees = balance(source);
    let source = with_trees.as_ref().unwrap_or(source);
    check_size(&source.circuit, callable)?;
    let expanded = fit_sums(pack(expand(source, options)), options);
    check_size(&expanded.circuit, callable)?;
    Ok((elaborated, interpolated, expanded, globals))
}

impl Compiled {
    /// The entity gets the legal name that is nearest to `name`.
    pub fn new(callable: Callable, name: &str, options: Options) -> Result<Self, Diagnostic> {
        let (callable, budget, exactly) = subject(callable, name, options)?;
        let (elaborated, interpolated, expanded, globals) = circuits(&callable, exactly)?;

        let input_names = Vec::from_iter(inputs(&callable)?.into_iter().map(|input| input.name));
        let output_names = output_names(&callable, &expanded);
        // Ports are a contract, so where an entity has the name of one, the entity gives way.
        let mut names = Names::for_ports();
        let input_ports = names.claim_ports("in", &input_names);
        let output_ports = names.claim_ports("out", &output_names);
        let entity = names.claim(&entity_name(name));
        Ok(Self {
            output_ports,
            output_names,
            input_names,
            scheduled: schedule(&expanded, options),
            elaborated,
            interpolated,
            callable,
            budget,
            options,
            entity,
            input_ports,
            globals,
        })
    }

    /// The IR of a function, and its circuit after each pass.
    pub fn listing(callable: &Callable, options: Options) -> Result<String, Diagnostic> {
        let (callable, _, options) = subject(callable.clone(), "model", options)?;
        let (elaborated, _, expanded, _) = circuits(&callable, options)?;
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
