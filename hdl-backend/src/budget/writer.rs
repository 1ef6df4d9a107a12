//! The text of the model program: its assertions, its results, and the types that give it the ports
//! of the source.

use std::collections::HashSet;
use std::convert::Infallible;

use num_bigint::BigInt;
use num_traits::One;
use radicand_interp::ir::Type;
use radicand_interp::{Callable, Diagnostic, with_stack};

use super::exact::Exact;
use super::program::{Code, Program};
use super::text::Printer;
use crate::circuit::{Operation, Range, Wire};
use crate::design::{Encoding, Format};
use crate::formula::{Nesting, Role, Trace};
use crate::ports::{declared_result, grouped, identifier, inputs};

/// The functions that a model program calls. It must not take one's name.
const BUILT_INS: [&str; 9] = [
    "abs",
    "assert",
    "bit_length",
    "fit",
    "iroot",
    "max",
    "min",
    "root_rem",
    "xor",
];

/// For each input port, how a program reads it, as in `z[0]`, and a name for it, as in `z_re`.
pub fn input_texts(source: &Callable) -> Result<Vec<(String, String)>, Diagnostic> {
    let ports = inputs(source)?;
    let Ok(parameters) = grouped(source, vec![vec![String::new()]; ports.len()], |items| {
        let numbered = items.iter().enumerate();
        let paths =
            numbered.flat_map(|(at, paths)| paths.iter().map(move |it| format!("[{at}]{it}")));
        Ok::<_, Infallible>(paths.collect())
    });
    let named = source.entry().parameters.iter().zip(&parameters);
    let paths =
        named.flat_map(|(own, paths)| paths.iter().map(|path| format!("{}{path}", own.name)));
    Ok(paths
        .zip(ports.iter().map(|port| identifier(&port.name)))
        .collect())
}

/// The conditions of which any one is an error: first those that are exact, and then those that
/// wait for an approximate result.
pub fn failures(trace: &Trace) -> [Vec<Wire>; 2] {
    let circuit = &trace.design.circuit;
    let approximate = trace
        .roundings
        .iter()
        .filter(|it| !matches!(it.role, Role::Inner(_)));
    let mut late = HashSet::<Wire>::from_iter(approximate.map(|it| it.wire));
    for wire in circuit.needed_by([trace.design.error]) {
        if circuit[wire].operands.iter().any(|it| late.contains(it)) {
            late.insert(wire);
        }
    }
    let (mut waiting, mut seen, mut found) = (
        vec![trace.design.error],
        HashSet::new(),
        [Vec::new(), Vec::new()],
    );
    while let Some(wire) = waiting.pop() {
        match circuit[wire].operation {
            _ if !seen.insert(wire) => {}
            Operation::Or => waiting.extend(circuit[wire].operands.iter().rev()),
            _ => found[usize::from(late.contains(&wire))].push(wire),
        }
    }
    found
}

pub fn assertions(program: &mut Program, exact: &mut Exact, failures: &[Wire]) -> Vec<Code> {
    let mut all = Vec::new();
    for &wire in failures {
        let fails = exact.truth(program, wire);
        let holds = program.not(fails);
        all.extend((program.known(holds) != Some(true)).then_some(holds));
    }
    all
}

/// The integers that a port can carry.
pub fn capacity(format: &Format) -> Range {
    match format.encoding {
        Encoding::Decimal => Range::new(0, BigInt::from(10).pow(format.shape.width as u32 / 4) - 1),
        Encoding::Binary | Encoding::Boolean => format.shape.range(),
    }
}

/// The type that gives a port this format, if there is one.
fn type_of(format: &Format) -> Option<Type> {
    let (signed, width) = (format.shape.signed, format.shape.width as u32);
    let fraction = format.scale.denom().bits() as u32 - 1;
    let is_binary = format.scale.denom().magnitude().count_ones() == 1;
    match (format.encoding, fraction) {
        (Encoding::Decimal, 0) => Some(Type::Decimal(width / 4)),
        (Encoding::Binary, 0) if signed => Some(Type::Signed(width)),
        (Encoding::Binary, 0) => Some(Type::Unsigned(width)),
        (Encoding::Binary, _) if is_binary && width >= fraction + u32::from(signed) => {
            Some(Type::Fixed {
                signed,
                integer: width - fraction,
                fraction,
            })
        }
        _ => None,
    }
}

/// A function with the parameters of the source.
pub struct Function<'a> {
    pub source: &'a Callable,
    pub program: &'a Program,
    pub name: &'a str,
}

impl Function<'_> {
    /// The name for a design's function.
    pub fn name_for(name: &str) -> String {
        match BUILT_INS.contains(&name) || !radicand_interp::is_name(name) {
            true => format!("{}_model", crate::entity_name(name)),
            false => name.to_owned(),
        }
    }

    fn printer(&self, assertions: &[Code], results: &[Code]) -> Printer<'_> {
        let parameters = self.source.entry().parameters.iter();
        let taken = parameters
            .map(|it| it.name.clone())
            .chain([self.name.to_owned()]);
        Printer::new(self.program, assertions, results, taken.collect())
    }

    fn text(&self, printer: &Printer, result_type: &str, result: &str) -> String {
        let parameters = self.source.entry().parameters.iter();
        let typed =
            parameters.filter_map(|it| Some(format!("{}: {}", it.name, it.declared.as_ref()?)));
        let (name, parameters) = (self.name, Vec::from_iter(typed).join(", "));
        let Printer { tables, body, .. } = printer;
        format!("{tables}fn {name}({parameters}){result_type} {{\n{body}    {result}\n}}\n")
    }

    /// It gives these integers as a tuple, and never an error.
    pub fn of_integers(&self, results: &[Code]) -> String {
        let printer = self.printer(&[], results);
        let items: String = results
            .iter()
            .map(|&code| format!("{},", printer.text(code)))
            .collect();
        self.text(&printer, "", &format!("[{items}]"))
    }

    /// Each result is the integer of a port, and fits it.
    pub fn of_ports(
        &self,
        assertions: &[Code],
        results: &[Code],
        formats: &[Format],
        nesting: &Nesting,
    ) -> String {
        let (printer, declared) = (
            self.printer(assertions, results),
            declared_result(self.source, results.len()),
        );
        let mut ports = results.iter().zip(formats).map(|(&code, format)| {
            let scaled = |text: String| match format.scale.denom() {
                one if one.is_one() => text,
                below if below.magnitude().count_ones() == 1 => {
                    format!("{text} / 2^{}", below.bits() - 1)
                }
                below => format!("{text} / {below}"),
            };
            let value = scaled(if format.scale.is_one() {
                printer.text(code).to_owned()
            } else {
                printer.whole(code)
            });
            match type_of(format) {
                _ if declared.is_some() || format.encoding == Encoding::Boolean => value,
                Some(own) => format!("fit({value}, {own})"),
                None if self.program.value(code).is_some() => value,
                // No type has this unit. Flipping the top bit twice gives the port its full width.
                None => {
                    let top = (BigInt::ONE << (format.shape.width - 1))
                        * if format.shape.signed { -1 } else { 1 };
                    scaled(format!("xor(xor({}, {top}), {top})", printer.text(code)))
                }
            }
        });
        let result = nested(nesting, &mut ports, 1);
        self.text(
            &printer,
            &declared.map(|it| format!(" -> {it}")).unwrap_or_default(),
            &result,
        )
    }
}

fn nested(nesting: &Nesting, ports: &mut dyn Iterator<Item = String>, depth: usize) -> String {
    let Nesting::Tuple(items) = nesting else {
        return ports.next().expect("each port has a result");
    };
    let indent = "    ".repeat(depth.min(8));
    let lines = items.iter().map(|item| {
        format!(
            "{indent}    {},\n",
            with_stack(|| nested(item, ports, depth + 1))
        )
    });
    format!("[\n{}{indent}]", String::from_iter(lines))
}
