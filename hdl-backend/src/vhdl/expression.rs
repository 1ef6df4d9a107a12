//! An expression for each operation. Operands are brought to the shape of the result first, whose
//! range guarantees that arithmetic at its width is exact.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::term::{BIT, Syntax, Term, Type, WIDEST_LITERAL, is_integer, number_literal};
use super::writer::Writer;
use crate::circuit::{Operation, Range, Shape, Wire};
use crate::cores::File;

/// More zeros in a row are hard to count.
const LONGEST_ZEROS: u64 = 6;

/// `left operator right`, for terms that have their types already.
fn infix(left: &Term, operator: &'static str, right: &Term, shape: Shape) -> Term {
    let is_sum = |operator| matches!(operator, "+" | "-");
    let first = match left.syntax {
        Syntax::Operator(own) if own == operator || is_sum(own) && is_sum(operator) => {
            left.text.clone()
        }
        Syntax::Operator("not") if !is_sum(operator) => left.text.clone(),
        _ => left.enclosed(),
    };
    let second = match right.syntax {
        Syntax::Operator("not") if !is_sum(operator) => right.text.clone(),
        _ => right.enclosed(),
    };
    let text = format!("{first} {operator} {second}");
    Term::new(text, shape, Syntax::Operator(operator))
}

impl Writer<'_> {
    pub fn expression(&mut self, wire: Wire) -> Term {
        let node = &self.circuit[wire];
        let shape = node.range.shape();
        let operand = |position: usize| node.operands[position];
        match node.operation {
            Operation::Input(position) => {
                let port = Term::signal(&self.input_ports[position], shape, Type::Vector);
                port.fit(shape).unwrap_or(port)
            }
            Operation::Narrow(_) | Operation::LowBits(_) | Operation::SignedBits(_) => {
                self.fit(operand(0), shape)
            }
            Operation::Add | Operation::Subtract if shape == BIT => {
                self.bitwise(operand(0), "xor", operand(1), shape)
            }
            Operation::Multiply if shape == BIT => {
                self.bitwise(operand(0), "and", operand(1), shape)
            }
            Operation::Add if self.circuit[operand(0)].range == Range::boolean() => {
                self.sum(operand(1), "+", operand(0), shape)
            }
            Operation::Add => self.sum(operand(0), "+", operand(1), shape),
            Operation::Subtract => self.sum(operand(0), "-", operand(1), shape),
            Operation::Multiply => self.product([operand(0), operand(1)], shape),
            Operation::And => self.bitwise(operand(0), "and", operand(1), shape),
            Operation::Xor => self.bitwise(operand(0), "xor", operand(1), shape),
            Operation::Or => (self.joined(operand(0), operand(1), shape))
                .or_else(|| self.joined(operand(1), operand(0), shape))
                .unwrap_or_else(|| self.bitwise(operand(0), "or", operand(1), shape)),
            Operation::Invert | Operation::Not => {
                let text = format!("not {}", self.natural(operand(0), shape).enclosed());
                Term::new(text, shape, Syntax::Operator("not"))
            }
            Operation::ShiftLeft(count) => self.shifted(operand(0), count, shape),
            Operation::ShiftRight(count) => self.high_bits(operand(0), count, shape),
            Operation::Select => self.choice(operand(0), operand(1), operand(2), shape),
            Operation::Less => self.comparison("less", operand(0), operand(1)),
            Operation::Equal => self.comparison("equal", operand(0), operand(1)),
            Operation::BadDigits(_) => {
                let digits = self.term(operand(0)).number();
                self.call(format!("bad_digits({})", digits.text))
            }
            Operation::Table(ref entries) => self.table(entries, wire),
            Operation::FromDecimal(_) | Operation::ToDecimal(_) => {
                unreachable!("`expand` turns conversions of BCD into arithmetic")
            }
            Operation::Constant(_)
            | Operation::Core(_)
            | Operation::Part(_)
            | Operation::Hold
            | Operation::Delay(_) => {
                unreachable!("`datapath` writes what is not logic")
            }
        }
    }

    /// A slice, because GHDL 2.0 exports a signed shift as an unsigned one.
    fn high_bits(&mut self, source: Wire, count: u64, shape: Shape) -> Term {
        let whole = self.signal(source);
        let width = shape.width.min(whole.shape.width - count);
        let rest = match width == shape.width {
            true => shape,
            false => Shape {
                width,
                ..whole.shape
            },
        };
        let bits = whole.bits(count, rest).and_then(|bits| bits.fit(shape));
        bits.expect("a signal can be sliced")
    }

    fn natural(&mut self, wire: Wire, shape: Shape) -> Term {
        self.fit(wire, shape).natural()
    }

    /// A call of a function of `glue_logic` that gives a truth.
    fn call(&mut self, text: String) -> Term {
        self.text.files.push(File::GlueLogic);
        Term::new(text, BIT, Syntax::Primary)
    }

    pub fn shifted(&mut self, source: Wire, count: u64, shape: Shape) -> Term {
        let [high, low] = [shape.width - count, count].map(|width| Shape { width, ..shape });
        let zeros = match count {
            ..=LONGEST_ZEROS => format!("\"{}\"", low.bits(&BigInt::ZERO)),
            _ => number_literal(&BigInt::ZERO, low),
        };
        let zeros = Term::new(zeros, low, Syntax::Primary);
        infix(&self.fit(source, high).number(), "&", &zeros, shape)
    }

    fn bitwise(&mut self, left: Wire, operator: &'static str, right: Wire, shape: Shape) -> Term {
        let (left, right) = (self.natural(left, shape), self.natural(right, shape));
        infix(&left, operator, &right, shape)
    }

    /// Fields side by side, if `low` fits below a shift.
    fn joined(&mut self, shifted: Wire, low: Wire, shape: Shape) -> Option<Term> {
        let (high, count) = self.folded_shift(shifted)?;
        let below = Shape::unsigned(count);
        if count >= shape.width || !below.range().covers(&self.circuit[low].range) {
            return None;
        }
        let parts = [(high, shape.width - count), (low, count)];
        let [high, low] = parts.map(|(wire, width)| match width {
            1 if shape.width > 2 => self.natural(wire, BIT),
            _ => self.fit(wire, Shape { width, ..shape }).number(),
        });
        Some(infix(&high, "&", &low, shape))
    }

    /// The second operand of an operator that widens it, if it has the right sign already.
    fn second(&mut self, wire: Wire, shape: Shape) -> Term {
        let own = self.circuit[wire].range.shape();
        if own == BIT && shape.width > 1 && self.circuit.value(wire).is_none() {
            let (kind, bit) = (
                Type::number(shape).name(),
                self.natural(wire, BIT).enclosed(),
            );
            let text = format!("{kind}'('0' & {bit})");
            return Term::new(text, Shape { width: 2, ..shape }, Syntax::Primary);
        }
        // GHDL 2.0 exports a negative literal with its sign extended to 32 bits, and no further.
        let may_be_short = |value: &BigInt| shape.width > WIDEST_LITERAL && !value.is_negative();
        let will_do = own.signed == shape.signed
            && own.width < shape.width
            && self.circuit.value(wire).is_none_or(may_be_short);
        self.fit(wire, if will_do { own } else { shape }).number()
    }

    fn sum(&mut self, left: Wire, operator: &'static str, right: Wire, shape: Shape) -> Term {
        let small = |wire| (self.circuit.value(wire)).filter(|it| is_integer(&it.abs(), shape));
        match (small(left), small(right)) {
            (_, Some(value)) => {
                let adds = (operator == "+") != value.is_negative();
                let size = Term::new(value.abs().to_string(), shape, Syntax::Primary);
                let left = self.natural(left, shape);
                infix(&left, if adds { "+" } else { "-" }, &size, shape)
            }
            (Some(value), _) if value.is_zero() && operator == "-" && shape.signed => {
                let text = format!("-{}", self.natural(right, shape).enclosed());
                Term::new(text, shape, Syntax::Operator("minus"))
            }
            // No plain integer on the left: GHDL 2.0 exports `10 - x` as `x - 10`.
            _ => {
                let (left, right) = (self.natural(left, shape), self.second(right, shape));
                infix(&left, operator, &right, shape)
            }
        }
    }

    fn product(&mut self, factors: [Wire; 2], shape: Shape) -> Term {
        let shapes = factors.map(|wire| self.circuit[wire].range.shape());
        let signed = shapes.iter().any(|shape| shape.signed);
        let shapes = shapes.map(|own| Shape {
            signed,
            width: own.width + u64::from(signed != own.signed),
        });
        let [left, right] = [0, 1].map(|side| self.fit(factors[side], shapes[side]).number());
        let width = shapes[0].width + shapes[1].width;
        let whole = infix(&left, "*", &right, Shape { signed, width });
        whole.fit(shape).expect("only one bit takes a signal")
    }

    fn choice(&mut self, condition: Wire, chosen: Wire, other: Wire, shape: Shape) -> Term {
        let other =
            (self.folded_choice(other, shape)).unwrap_or_else(|| self.natural(other, shape));
        let (chosen, condition) = (self.natural(chosen, shape), self.natural(condition, BIT));
        let text = format!(
            "{} when {} = '1' else\n{}",
            chosen.text,
            condition.enclosed(),
            other.text
        );
        Term::new(text, shape, Syntax::Choice)
    }

    fn comparison(&mut self, function: &str, left: Wire, right: Wire) -> Term {
        let (first, second) = (&self.circuit[left].range, &self.circuit[right].range);
        let shape = first.hull(second).shape();
        let right = match second.only() {
            Some(value) if shape == BIT && function == "equal" => {
                let bit = self.natural(left, BIT);
                return match value.is_zero() {
                    true => Term::new(
                        format!("not {}", bit.enclosed()),
                        BIT,
                        Syntax::Operator("not"),
                    ),
                    false => bit,
                };
            }
            Some(value) if is_integer(value, shape) => value.to_string(),
            _ => self.second(right, shape).text,
        };
        let left = self.fit(left, shape).number();
        self.call(format!("{function}({}, {right})", left.text))
    }
}
