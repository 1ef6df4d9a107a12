//! From a traced function to its model program, and the bound that holds for it.

use std::collections::{BTreeSet, HashSet};

use radicand_interp::ir::Span;
use radicand_interp::{Callable, Diagnostic, Session, Source};
use radicand_numbers::Rounding;

use super::check::{Certificate, check};
use super::exact::Exact;
use super::notes::rounded_up;
use super::plan::Problem;
use super::program::{Code, Program};
use super::reference::Reference;
use super::rounding::Rounded;
use super::search::cheapest;
use super::writer::{Function, assertions, capacity, failures, input_texts};
use crate::design::{Design, Format};
use crate::elaborate::{elaborate, trace};
use crate::formula::{Grid, Role, Trace};
use crate::options::Options;
use crate::ports::source_lines;
use crate::refusal::Refusal;

/// The estimate of a table can be a little off. The search then aims at these shares of the bound.
const SHARES: [f64; 3] = [1.0, 0.9, 0.6];

/// What `--max-error` adds to a design.
pub struct Budget {
    /// The function as the user wrote it.
    pub source: Callable,
    /// The slots of its globals that were taken as constants.
    pub(crate) globals: BTreeSet<usize>,
    /// The text of `NAME_model.root`.
    pub program: String,
    /// For every input, every final rounding is less than this far off, in units of its last place.
    /// It is a decimal text, rounded up.
    pub max_error: String,
    pub certificate: Certificate,
    pub reference: Reference,
    name: String,
    options: Options,
}

impl Budget {
    /// Proves the bound again, with no search: it certifies each table of the certificate, follows its
    /// widths through the source's formulas, and must arrive at the same program and the same bound.
    pub fn check(&self) -> Result<(), Diagnostic> {
        let (_, again) = build(
            self.source.clone(),
            &self.name,
            self.options,
            Some(&self.certificate),
        )?;
        match (again.program, again.max_error) == (self.program.clone(), self.max_error.clone()) {
            true => Ok(()),
            false => Err(Refusal::OtherCertificate.at(self.source.entry().span, &self.source)),
        }
    }

    /// What the source computes exactly. It has the design's inputs, and knows which are floats.
    pub fn exact_part(&self) -> &Design {
        self.reference.design()
    }

    pub fn bound(&self) -> f64 {
        self.max_error
            .parse()
            .expect("it was written from a number")
    }
}

/// The largest error so far.
struct Bound {
    size: f64,
    max_error: f64,
}

impl Bound {
    /// A result is, or is held to, one that the source itself would give.
    fn allow(&mut self, mode: Rounding, at_most: f64) -> bool {
        let own = match mode {
            Rounding::Nearest | Rounding::Even => 0.5,
            Rounding::Truncate | Rounding::Floor | Rounding::Ceiling => 1f64.next_down(),
        };
        self.size = self.size.max(own.min(at_most));
        self.size < self.max_error
    }

    /// With as few digits as keep it below what was asked for.
    fn text(&self) -> String {
        let mut texts = (3..=12).map(|digits| rounded_up(self.size, digits));
        let is_between = |text: &String| {
            text.parse()
                .is_ok_and(|it: f64| self.size <= it && it < self.max_error)
        };
        texts
            .find(is_between)
            .unwrap_or_else(|| self.max_error.to_string())
    }
}

fn callable(source: &Callable, name: &str, text: String) -> Result<Callable, Diagnostic> {
    let mut session = Session::new(source.context().clone());
    session.run_silently(Source::new(format!("{name}_model.root"), text))?;
    session.function(name)
}

fn formats(design: &Design) -> Vec<Format> {
    design
        .outputs
        .iter()
        .map(|output| output.1.clone())
        .collect()
}

/// The model program of a function, as a function that any architecture can compile.
pub fn approximate(
    source: Callable,
    name: &str,
    options: Options,
) -> Result<(Callable, Budget), Diagnostic> {
    build(source, name, options, None)
}

/// With no certificate given, it searches for one.
fn build(
    source: Callable,
    name: &str,
    options: Options,
    given: Option<&Certificate>,
) -> Result<(Callable, Budget), Diagnostic> {
    let max_error = options.max_error.expect("the caller has seen it");
    let (trace, name) = (trace(&source, options)?, Function::name_for(name));
    let exactly = Options {
        max_error: None,
        ..options
    };
    let ports =
        elaborate(&source, exactly).map_or_else(|_| formats(&trace.design), |own| formats(&own.0));
    let mut exact = Exact::new(&trace, input_texts(&source)?);
    let (mut program, [early, late]) = (Program::new(options.target.device()), failures(&trace));
    let mut asserted = assertions(&mut program, &mut exact, &early);

    let mut problem = Problem::new(&trace, program, exact, max_error)?;
    let (certificate, results) = match given {
        Some(given) => (given.clone(), proved(&mut problem, given, &source)?),
        None => solve(&mut problem, &source)?,
    };
    // A rounding of a constant has been folded, and may be half a unit off.
    let mut bound = Bound {
        size: 0.5,
        max_error,
    };
    adopt(&mut problem, &results, &mut bound);
    let Problem {
        mut program,
        mut exact,
        ..
    } = problem;
    asserted.extend(assertions(&mut program, &mut exact, &late));
    let results = port_values(&trace, &mut program, &mut exact, &ports, &mut bound);
    let results = results.map_err(|(refusal, span)| refusal.at(span, &source))?;

    let (wires, max_error) = (Reference::wires(&trace), bound.text());
    let operands = Vec::from_iter(wires.iter().map(|&wire| exact.integer(&mut program, wire)));
    let function = Function {
        source: &source,
        program: &program,
        name: &name,
    };
    let text = heading(&source, &trace.globals, &max_error)
        + &function.of_ports(&asserted, &results, &ports, &trace.nesting);
    let (model, operands) = (
        callable(&source, &name, text.clone())?,
        callable(&source, &name, function.of_integers(&operands))?,
    );
    let is_same = |(own, other): (Format, &Format)| {
        (own.shape, &own.scale, own.encoding) == (other.shape, &other.scale, other.encoding)
    };
    if !formats(&elaborate(&model, exactly)?.0)
        .into_iter()
        .zip(&ports)
        .all(is_same)
    {
        return Err(Refusal::UntypedPort.at(source.entry().span, &source));
    }
    let (globals, reference) = (
        trace.globals.clone(),
        Reference::new(trace, operands, wires),
    );
    Ok((
        model,
        Budget {
            source,
            globals,
            program: text,
            max_error,
            certificate,
            reference,
            name,
            options,
        },
    ))
}

/// Leaves the certificate's steps in the problem's program.
fn proved(
    problem: &mut Problem,
    certificate: &Certificate,
    source: &Callable,
) -> Result<Vec<Rounded>, Diagnostic> {
    check(problem, certificate)
        .map_err(|output| Refusal::BrokenBound.at(problem.outputs[output].rounding.span, source))
}

/// Finds a plan and proves it.
fn solve(
    problem: &mut Problem,
    source: &Callable,
) -> Result<(Certificate, Vec<Rounded>), Diagnostic> {
    let mut broken = None;
    for share in SHARES {
        let Some(settings) = cheapest(problem, share)? else {
            break;
        };
        let _activity = source
            .context()
            .progress
            .begin("filling the tables, and proving the bound");
        let certificate = Certificate::new(problem, settings);
        match proved(problem, &certificate, source) {
            Ok(results) => return Ok((certificate, results)),
            Err(error) => broken = Some(error),
        }
    }
    if let Some(error) = broken {
        return Err(error);
    }
    let (rounding, graph) = (problem.least_accurate(), &problem.trace.graph);
    Err(match graph.worst_cancellation(rounding.formula) {
        Some(sum) => Refusal::Cancellation.at(graph[sum].span, source),
        None => Refusal::TooPrecise.at(rounding.span, source),
    })
}

/// Hands the results to the exact part, and takes their errors into the bound.
fn adopt(problem: &mut Problem, results: &[Rounded], bound: &mut Bound) {
    for (output, result) in problem.outputs.iter().zip(results) {
        let (rounding, program) = (output.rounding, &mut problem.program);
        problem.exact.codes.insert(rounding.wire, result.code);
        let (name, what) = match (&rounding.grid, rounding.role) {
            (_, Role::Sign) => (
                "sign_test",
                "within 1 of zero only if the exact value is zero".to_owned(),
            ),
            (Grid::Float { .. }, _) => ("result", "the bits of the float".to_owned()),
            (Grid::Fixed { unit, .. }, _) => ("result", format!("in units of {unit}")),
        };
        if rounding.role == Role::Final {
            bound.size = bound.size.max(result.error);
            // The range of the wire holds the source's own result, and the nearest one if U is below 1.
            bound.allow(
                if bound.max_error < 1.0 {
                    Rounding::Nearest
                } else {
                    rounding.mode
                },
                result.overshoot,
            );
        }
        let step = &mut program.steps[result.code.0];
        if step.note.is_none() && step.range.only().is_none() {
            step.name = Some(name.into());
            step.note = Some(format!(
                "{what}; error under {} units",
                rounded_up(result.error, 3)
            ));
        }
    }
}

/// The integer of each port. An exact rounding that leads to one counts towards the bound, and so does
/// a port that is too narrow for an approximate one.
fn port_values(
    trace: &Trace,
    program: &mut Program,
    exact: &mut Exact,
    ports: &[Format],
    bound: &mut Bound,
) -> Result<Vec<Code>, (Refusal, Span)> {
    let (design, mut values) = (&trace.design, Vec::new());
    let mut allow =
        |span, mode, refusal| bound.allow(mode, 1.0).then_some(()).ok_or((refusal, span));
    (trace.opaque.iter())
        .try_for_each(|&(span, mode)| allow(span, mode, Refusal::ExactRounding))?;
    for (((wire, own), port), route) in design.outputs.iter().zip(ports).zip(&trace.ports) {
        if port.encoding == crate::design::Encoding::Boolean {
            values.push(exact.truth(program, *wire));
            continue;
        }
        let (integer, ratio) = (exact.integer(program, *wire), &own.scale / &port.scale);
        let [above, below] = [ratio.numer(), ratio.denom()].map(|it| program.constant(it.clone()));
        let integer = program.multiply(integer, above);
        let integer = program.divide(integer, below);
        let reach = design.circuit[*wire]
            .range
            .map(|end| (&ratio * end).floor().to_integer());
        let is_narrow = route.is_some() && !port.declared && !capacity(port).covers(&reach);
        let needed =
            HashSet::<_>::from_iter(route.iter().flat_map(|_| design.circuit.needed_by([*wire])));
        for rounding in trace
            .roundings
            .iter()
            .filter(|it| needed.contains(&it.wire))
        {
            match rounding.role {
                Role::Inner(_) => allow(rounding.span, rounding.mode, Refusal::ExactRounding)?,
                _ if is_narrow => allow(rounding.span, rounding.mode, Refusal::NarrowPort)?,
                Role::Final | Role::Sign => {}
            }
        }
        values.push(
            match is_narrow || port.encoding == crate::design::Encoding::Decimal {
                true => program.clamp(integer, &capacity(port)),
                false => program.wrap(integer, port.shape),
            },
        );
    }
    Ok(values)
}

fn heading(source: &Callable, globals: &BTreeSet<usize>, max_error: &str) -> String {
    let mut text = format!(
        "# Written by Radicand. The hardware equals this program bit for bit. For every input, each final\n\
         # rounding is less than {max_error} units of its last place from the exact value in:\n#\n"
    );
    for line in source_lines(source, globals) {
        text += format!("#     {line}").trim_end();
        text.push('\n');
    }
    text + "\n"
}
