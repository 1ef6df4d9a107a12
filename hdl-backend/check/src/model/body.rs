//! The circuit as a list of assignments, in either language.

use num_bigint::BigInt;
use radicand_hdl::Compiled;
use radicand_hdl::circuit::{Circuit, Operation, Part, Range, Unit, Wire};
use radicand_hdl::design::Format;

/// What differs between the languages. Values in a branch that is not taken are computed too, and
/// may be anything, so no expression may fail.
pub trait Dialect {
    fn constant(&self, value: &BigInt) -> String;
    /// The start of the name of a helper function.
    fn prefix(&self) -> String;
    fn input(&self, port: &str, format: &Format) -> String;
    fn shift_right(&self, operand: &str, range: &Range, count: u64) -> String;
    /// `symbol` is `<` or `==`, and the value is 0 or 1.
    fn compare(&self, symbol: &str, operands: [&str; 2], ranges: [&Range; 2]) -> String;
    fn select(&self, condition: &str, chosen: &str, other: &str) -> String;
    /// Defines an array, from lines of entries that each end in a comma.
    fn table(&self, name: &str, lines: &str) -> String;
}

/// A function's body, as names with their expressions.
pub struct Body {
    pub steps: Vec<(String, String)>,
    /// `None` if there never is one.
    pub error: Option<String>,
    pub results: Vec<String>,
    tables: String,
}

struct Writer<'a> {
    circuit: &'a Circuit,
    dialect: &'a dyn Dialect,
    /// By wire: a variable, or a constant.
    terms: Vec<String>,
}

fn table_name(dialect: &dyn Dialect, wire: Wire) -> String {
    format!("{}table_{}", dialect.prefix(), wire.0)
}

fn table(dialect: &dyn Dialect, wire: Wire, entries: &[BigInt]) -> String {
    let lines = entries.chunks(8).map(|line| {
        let line = Vec::from_iter(line.iter().map(|entry| dialect.constant(entry)));
        format!("    {},\n", line.join(", "))
    });
    dialect.table(&table_name(dialect, wire), &lines.collect::<String>())
}

impl Writer<'_> {
    fn call(&self, helper: &str, arguments: &[&str]) -> String {
        format!(
            "{}{helper}({})",
            self.dialect.prefix(),
            arguments.join(", ")
        )
    }

    fn is_zero(&self, term: &str) -> String {
        let any = Range::boolean();
        self.dialect.compare("==", [term, "0"], [&any, &any])
    }

    fn part(&self, core: Wire, part: Part) -> String {
        let (core, call) = (&self.circuit[core], |helper, own: &[&str]| {
            self.call(helper, own)
        });
        let operands = Vec::from_iter(core.operands.iter().map(|wire| &*self.terms[wire.0]));
        let Operation::Core(unit) = core.operation else {
            unreachable!("a part belongs to a core");
        };
        let (radicand, exponent) = match (unit, part) {
            (_, Part::Error) => return call("bad_digits", &operands),
            (Unit::Multiplier, _) => return operands.join(" * "),
            (Unit::Divider { .. }, Part::Quotient) => return call("quotient", &operands),
            (Unit::Divider { .. }, _) => {
                let quotient = call("quotient", &operands);
                return format!("{} - {} * {quotient}", operands[0], operands[1]);
            }
            (Unit::Root { exponent }, _) => (operands[0].to_owned(), exponent.to_string()),
            (Unit::QuotientRoot { exponent, .. }, Part::Exact) => {
                let quotient = call("quotient", &operands);
                let over = call("root_remainder", &[&quotient, &exponent.to_string()]);
                let [dividend, divisor] = [operands[0], operands[1]];
                return self.is_zero(&format!("{dividend} - {divisor} * ({quotient} - {over})"));
            }
            (Unit::QuotientRoot { exponent, .. }, _) => {
                (call("quotient", &operands), exponent.to_string())
            }
            (Unit::SharedRoot, _) => (operands[0].to_owned(), operands[1].to_owned()),
            (Unit::DecimalRoot { exponent, .. }, _) => {
                (call("from_bcd", &operands), exponent.to_string())
            }
        };
        let (root, arguments) = (
            call("root", &[&radicand, &exponent]),
            [&*radicand, &exponent],
        );
        match part {
            Part::Root if matches!(unit, Unit::DecimalRoot { .. }) => call("to_bcd", &[&root]),
            Part::Root => root,
            Part::Exact => self.is_zero(&call("root_remainder", &arguments)),
            _ => call("root_remainder", &arguments),
        }
    }

    fn expression(&self, wire: Wire, compiled: &Compiled) -> String {
        let (node, dialect) = (&self.circuit[wire], self.dialect);
        let operands = Vec::from_iter(node.operands.iter().map(|wire| &*self.terms[wire.0]));
        let range = |position: usize| &self.circuit[node.operands[position]].range;
        let compare =
            |symbol| dialect.compare(symbol, [operands[0], operands[1]], [range(0), range(1)]);
        match &node.operation {
            Operation::Input(position) => {
                let format = &compiled.elaborated.inputs[*position];
                dialect.input(&compiled.input_ports[*position], format)
            }
            Operation::Constant(range) => dialect.constant(&range.low),
            Operation::Narrow(_) | Operation::Hold | Operation::Delay(_) => operands[0].to_owned(),
            Operation::Add => operands.join(" + "),
            Operation::Subtract => operands.join(" - "),
            Operation::Multiply => operands.join(" * "),
            Operation::ShiftLeft(count) => format!("{} << {count}", operands[0]),
            Operation::ShiftRight(count) => dialect.shift_right(operands[0], range(0), *count),
            Operation::LowBits(count) => {
                let mask = (BigInt::ONE << count) - 1;
                format!("{} & {}", operands[0], dialect.constant(&mask))
            }
            Operation::SignedBits(count) => {
                let half = BigInt::ONE << (count - 1);
                let [mask, half] = [2 * &half - 1, half].map(|value| dialect.constant(&value));
                format!("(({} + {half}) & {mask}) - {half}", operands[0])
            }
            Operation::And => operands.join(" & "),
            // It can stand for a choice, whose other value may then be anything.
            Operation::Or if node.range == Range::boolean() => {
                format!("({}) & 1", operands.join(" | "))
            }
            Operation::Or => operands.join(" | "),
            Operation::Xor => operands.join(" ^ "),
            Operation::Invert => format!("~{}", operands[0]),
            Operation::Not => format!("1 - {}", operands[0]),
            Operation::Less => compare("<"),
            Operation::Equal => compare("=="),
            Operation::Select => dialect.select(operands[0], operands[1], operands[2]),
            Operation::FromDecimal(_) => self.call("from_bcd", &operands),
            Operation::ToDecimal(_) => self.call("to_bcd", &operands),
            Operation::BadDigits(_) => self.call("bad_digits", &operands),
            Operation::Table(entries) => {
                let mask = dialect.constant(&(entries.len() - 1).into());
                format!("{}[{} & {mask}]", table_name(dialect, wire), operands[0])
            }
            Operation::Core(_) => String::new(),
            Operation::Part(part) => self.part(node.operands[0], *part),
        }
    }
}

impl Body {
    pub fn new(compiled: &Compiled, dialect: &dyn Dialect) -> Self {
        let (design, mut steps) = (&compiled.elaborated, Vec::new());
        let (circuit, live) = (&design.circuit, design.live());
        let terms = vec![String::new(); live.last().map_or(0, |last| last.0 + 1)];
        let mut writer = Writer {
            circuit,
            dialect,
            terms,
        };
        let mut tables = String::new();
        for wire in live {
            if let Operation::Table(entries) = &circuit[wire].operation {
                tables += &table(dialect, wire, entries);
            }
            let (node, expression) = (&circuit[wire], writer.expression(wire, compiled));
            writer.terms[wire.0] = match node.operation {
                Operation::Constant(_) | Operation::Narrow(_) | Operation::Core(_) => expression,
                _ => {
                    let is_plain = |name: &&str| {
                        name.starts_with(|first: char| first.is_ascii_lowercase())
                            && name.is_ascii()
                            && !name.starts_with("in_")
                            && !name.starts_with("out_")
                    };
                    let stem = node.name.as_deref().filter(is_plain);
                    let name = format!("{}_{}", stem.unwrap_or(node.operation.noun()), steps.len());
                    steps.push((name.clone(), expression));
                    name
                }
            };
        }
        let term = |wire: Wire| writer.terms[wire.0].clone();
        Self {
            error: (!circuit.is(design.error, 0)).then(|| term(design.error)),
            results: design.outputs.iter().map(|output| term(output.0)).collect(),
            steps,
            tables,
        }
    }

    /// The tables, and the helpers that the body calls or they do. In `library`, each ends at
    /// `separator`, follows those it calls, and has `HELPER_` before its name.
    pub fn helpers(&self, library: &str, separator: &str, prefix: &str) -> String {
        let mut users = String::from_iter(self.steps.iter().map(|step| &*step.1));
        let mut kept = Vec::new();
        for helper in Vec::from_iter(library.split(separator)).into_iter().rev() {
            let name = helper
                .split("HELPER_")
                .nth(1)
                .and_then(|rest| rest.split('(').next());
            if name.is_some_and(|name| users.contains(&format!("{prefix}{name}("))) {
                kept.insert(0, helper.trim_end().replace("HELPER_", prefix) + separator);
                users += &kept[0];
            }
        }
        kept.concat() + &self.tables
    }
}
