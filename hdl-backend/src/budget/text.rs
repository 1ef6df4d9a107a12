//! A [`Program`] as the text of a Radicand function.

use std::collections::{HashMap, HashSet};

use num_bigint::BigInt;
use num_traits::Signed;

use super::program::{Code, Form, Program, Rom};

const LINE_LENGTH: usize = 100;
/// An expression longer than this gets a line of its own.
const LONGEST_INLINE: usize = 56;

/// How tightly a text holds together, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Choice,
    Logic,
    Comparison,
    Bits,
    Sum,
    Product,
    Whole,
}

pub struct Printer<'a> {
    program: &'a Program,
    taken: HashSet<String>,
    table_names: HashMap<usize, String>,
    texts: HashMap<Code, (String, Binding)>,
    /// The definitions of the tables.
    pub tables: String,
    /// The statements of the function.
    pub body: String,
    /// Where in the body the latest paragraph starts.
    paragraph: usize,
}

/// A name for a value that was given none.
fn noun(form: &Form, is_truth: bool) -> &'static str {
    match form {
        _ if is_truth => "holds",
        Form::Infix("+", ..) => "sum",
        Form::Infix("-", ..) => "difference",
        Form::Infix("*", ..) => "product",
        Form::Infix("//", ..) => "quotient",
        Form::Infix("<<" | ">>", ..) => "shifted",
        Form::If(..) => "chosen",
        Form::Entry(..) => "entry",
        _ => "bits",
    }
}

/// Masks and large powers of two are easier to read in hexadecimal.
fn literal(value: &BigInt) -> String {
    let is_pattern = |it: BigInt| it.magnitude().count_ones() == 1;
    match value.bits() > 8
        && value.is_positive()
        && (is_pattern(value + 1) || is_pattern(value.clone()))
    {
        true => format!("{value:#x}"),
        false => value.to_string(),
    }
}

impl<'a> Printer<'a> {
    /// Writes the statements that `results` and `assertions` need. The names in `taken` are not used.
    pub fn new(
        program: &'a Program,
        assertions: &[Code],
        results: &[Code],
        taken: HashSet<String>,
    ) -> Self {
        let uses = program.uses(assertions.iter().chain(results).copied());
        let mut printer = Self {
            program,
            taken,
            table_names: HashMap::new(),
            texts: HashMap::new(),
            tables: String::new(),
            body: String::new(),
            paragraph: 0,
        };
        let assertions: HashSet<_> = assertions.iter().collect();
        for (position, &count) in uses.iter().enumerate() {
            let code = Code(position);
            if program[code].opens_paragraph {
                printer.end_paragraph();
            }
            if count == 0 {
                continue;
            }
            printer.step(code, count);
            if assertions.contains(&code) {
                printer.body += &format!("    assert({})\n", printer.text(code));
            }
        }
        printer
    }

    fn end_paragraph(&mut self) {
        if self.body.len() > self.paragraph {
            self.body.push('\n');
            self.paragraph = self.body.len();
        }
    }

    pub fn text(&self, code: Code) -> &str {
        &self.texts[&code].0
    }

    /// The text in a form that any operator can take.
    pub fn whole(&self, code: Code) -> String {
        self.at_least(Binding::Whole, code)
    }

    fn at_least(&self, binding: Binding, code: Code) -> String {
        match &self.texts[&code] {
            (text, own) if *own >= binding => text.clone(),
            (text, _) => format!("({text})"),
        }
    }

    fn fresh(&mut self, stem: &str) -> String {
        let numbered = (2..).map(|number| format!("{stem}_{number}"));
        let mut names = [stem.to_owned()].into_iter().chain(numbered);
        names
            .find(|name| self.taken.insert(name.clone()))
            .expect("the numbers never end")
    }

    fn step(&mut self, code: Code, uses: usize) {
        let (step, (text, binding)) = (&self.program[code], self.expression(code));
        let is_plain = match &step.form {
            Form::Word(word) => !word.contains(' '),
            other => matches!(other, Form::Constant),
        };
        let is_short = step.name.is_none() && uses == 1 && text.len() <= LONGEST_INLINE;
        if is_plain || is_short {
            self.texts.insert(code, (text, binding));
            return;
        }
        let name = self.fresh(
            step.name
                .as_deref()
                .unwrap_or(noun(&step.form, step.is_truth)),
        );
        self.body += &format!("    {name} = {text}\n");
        if let Some(note) = &step.note {
            let comment = format!("    # {name}: {}\n", self.with_names(note));
            self.body.insert_str(self.paragraph, &comment);
            self.end_paragraph();
        }
        self.texts.insert(code, (name, Binding::Whole));
    }

    /// A note refers to step 12 as `{12}`.
    fn with_names(&self, note: &str) -> String {
        let pieces = note.split(['{', '}']).enumerate();
        let each = pieces.map(|(position, piece)| match piece.parse().map(Code) {
            Ok(code) if position % 2 == 1 && self.texts.contains_key(&code) => self.whole(code),
            Ok(_) if position % 2 == 1 => "…".to_owned(),
            _ => piece.to_owned(),
        });
        // A sign that nothing reads is not in the program.
        String::from_iter(each).replace(", negated if …", "")
    }

    fn expression(&mut self, code: Code) -> (String, Binding) {
        let step = &self.program[code];
        let text = match step.form {
            Form::Word(ref word) => word.clone(),
            Form::Constant if step.is_truth => (step.range.low == BigInt::ONE).to_string(),
            Form::Constant if step.range.is_signed() => {
                return (step.range.low.to_string(), Binding::Product);
            }
            Form::Constant => literal(&step.range.low),
            Form::Infix("-", left, right) if self.text(left) == "0" => {
                return (format!("-{}", self.whole(right)), Binding::Sum);
            }
            Form::Infix(sign, left, right) => return self.infix(sign, left, right),
            Form::Not(inner) => return (format!("not {}", self.whole(inner)), Binding::Logic),
            Form::If(condition, chosen, other) => {
                let condition = self.at_least(Binding::Logic, condition);
                let [chosen, other] = [chosen, other].map(|side| self.text(side));
                return (
                    format!("if {condition} {{ {chosen} }} else {{ {other} }}"),
                    Binding::Choice,
                );
            }
            Form::Call(name, ref all) => {
                format!(
                    "{name}({})",
                    Vec::from_iter(all.iter().map(|&it| self.text(it))).join(", ")
                )
            }
            Form::Wrap(inner) if step.range.is_signed() => {
                format!(
                    "fit({}, {}, overflow=\"wrap\")",
                    self.text(inner),
                    step.range.shape()
                )
            }
            Form::Wrap(inner) => {
                return (
                    format!("{} & {}", self.whole(inner), literal(&step.range.high)),
                    Binding::Bits,
                );
            }
            Form::Entry(table, index) => format!("{}[{}]", self.table(table), self.text(index)),
            Form::Item(row, position) => format!("{}[{position}]", self.text(row)),
        };
        (text, Binding::Whole)
    }

    /// Brackets are left out only where every reader knows the order.
    fn infix(&self, sign: &str, left: Code, right: Code) -> (String, Binding) {
        let (own, before, after) = match sign {
            "and" | "or" => (Binding::Logic, Binding::Comparison, Binding::Comparison),
            "<" | ">=" | "==" | "!=" => (Binding::Comparison, Binding::Sum, Binding::Sum),
            "+" | "-" => (Binding::Sum, Binding::Sum, Binding::Product),
            "*" | "//" | "%" | "^" => (Binding::Product, Binding::Whole, Binding::Whole),
            _ => (Binding::Bits, Binding::Whole, Binding::Whole),
        };
        let (left, right) = (self.at_least(before, left), self.at_least(after, right));
        (format!("{left} {sign} {right}"), own)
    }

    /// The name of a table, which is defined when it is first used.
    fn table(&mut self, number: usize) -> String {
        let Rom {
            name,
            note,
            entries,
        } = &self.program.tables[number];
        let same = |&(&other, _): &(&usize, _)| self.program.tables[other].entries == *entries;
        if let Some((_, name)) = self.table_names.iter().find(same) {
            return name.clone();
        }
        let name = self.fresh(name);
        self.tables.extend(
            note.iter()
                .flat_map(|it| it.lines())
                .map(|line| format!("# {line}\n")),
        );
        self.tables += &format!("{name} = (\n");
        let rows = Vec::from_iter(entries.iter().map(|entry| format!("{entry},")));
        let width = rows.iter().map(String::len).max().unwrap_or(0) + 1;
        for line in rows.chunks(1 << (LINE_LENGTH / width).max(1).ilog2()) {
            let cells: String = line.iter().map(|cell| format!("{cell:>width$}")).collect();
            self.tables += &format!("   {cells}\n");
        }
        self.tables += ")\n\n";
        self.table_names.insert(number, name.clone());
        name
    }
}
