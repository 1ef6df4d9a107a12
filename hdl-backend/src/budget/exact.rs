//! The exact part of a traced function, as steps of a [`Program`].

use std::collections::HashMap;

use num_bigint::BigInt;
use radicand_interp::with_stack;

use super::program::{Code, Form, Program, Rom};
use crate::circuit::{Circuit, Operation, Part, Range, Shape, Unit, Wire, address_bits};
use crate::design::{Encoding, Format};
use crate::formula::{Grid, Role, Trace};

pub struct Exact<'a> {
    trace: &'a Trace,
    circuit: &'a Circuit,
    /// How the program reads each input port, and a name for its bits.
    inputs: Vec<(String, String)>,
    /// The caller adds the wires of final roundings, before anything that depends on them is asked for.
    pub codes: HashMap<Wire, Code>,
}

impl<'a> Exact<'a> {
    pub fn new(trace: &'a Trace, inputs: Vec<(String, String)>) -> Self {
        Self {
            trace,
            circuit: &trace.design.circuit,
            inputs,
            codes: HashMap::new(),
        }
    }

    pub fn integer(&mut self, program: &mut Program, wire: Wire) -> Code {
        let code = self.code(program, wire);
        program.as_integer(code)
    }

    pub fn truth(&mut self, program: &mut Program, wire: Wire) -> Code {
        let code = self.code(program, wire);
        program.as_truth(code)
    }

    /// A wire is cut to its own bits, as in the circuit. That changes it only where it does not matter.
    fn code(&mut self, program: &mut Program, wire: Wire) -> Code {
        if let Some(&code) = self.codes.get(&wire) {
            return code;
        }
        let (node, first_new) = (&self.circuit[wire], program.steps.len());
        let code = with_stack(|| self.operation(program, wire));
        let code = match program[code].is_truth {
            true => code,
            false => program.wrap(code, node.range.shape()),
        };
        if let Some(name) = node.name.as_ref().filter(|_| code.0 >= first_new) {
            program.named(name, code);
        }
        self.codes.insert(wire, code);
        code
    }

    fn operation(&mut self, program: &mut Program, wire: Wire) -> Code {
        let node = &self.circuit[wire];
        let operands = &node.operands;
        match node.operation {
            Operation::Input(position) => self.input(program, wire, position),
            Operation::Constant(ref range) => program.constant(range.low.clone()),
            // The program has decimal ports, and holds the value of their digits.
            Operation::Narrow(_) | Operation::FromDecimal(_) | Operation::ToDecimal(_) => {
                self.code(program, operands[0])
            }
            Operation::BadDigits(_) => program.truth(false),
            Operation::Add => self.binary(program, operands, Program::add),
            Operation::Subtract => self.binary(program, operands, Program::subtract),
            Operation::Multiply => self.binary(program, operands, Program::multiply),
            Operation::Less => self.binary(program, operands, Program::less),
            Operation::Equal => self.binary(program, operands, Program::equal),
            Operation::And => self.gate(program, operands, "&", Program::and),
            Operation::Or => self.gate(program, operands, "|", Program::or),
            Operation::Xor => self.gate(program, operands, "xor", Program::differ),
            Operation::ShiftLeft(count) => {
                self.unary(program, operands, |it, x| it.shift(x, count as i64))
            }
            Operation::ShiftRight(count) => {
                self.unary(program, operands, |it, x| it.shift(x, -(count as i64)))
            }
            Operation::LowBits(count) => {
                self.unary(program, operands, |it, x| it.field(x, 0, count))
            }
            Operation::SignedBits(count) => {
                self.unary(program, operands, |it, x| it.wrap(x, Shape::signed(count)))
            }
            Operation::Invert => self.unary(program, operands, |program, code| {
                let ones = program.constant(-1);
                program.subtract(ones, code)
            }),
            Operation::Not => {
                let truth = self.truth(program, operands[0]);
                program.not(truth)
            }
            Operation::Select => {
                let condition = self.truth(program, operands[0]);
                self.binary(program, &operands[1..], |it, chosen, other| {
                    it.select(condition, chosen, other)
                })
            }
            Operation::Table(ref entries) => self.unary(program, operands, |program, address| {
                let table = Rom {
                    name: "TABLE".into(),
                    note: None,
                    entries: entries.to_vec(),
                };
                let address = program.field(address, 0, address_bits(entries));
                program.look_up(table, address)
            }),
            Operation::Part(part) => self.part(program, operands[0], part),
            Operation::Core(_) | Operation::Hold | Operation::Delay(_) => {
                unreachable!("only a core's parts are values, and nothing is scheduled yet")
            }
        }
    }

    fn input(&mut self, program: &mut Program, wire: Wire, position: usize) -> Code {
        let Some((text, name)) = self.inputs.get(position) else {
            let rounding = self.trace.roundings.iter().find(|it| it.wire == wire);
            return match rounding.map(|it| (it.role, &it.grid)) {
                Some((Role::Inner(exact), Grid::Fixed { is_cut: true, .. })) => {
                    let steps = self.integer(program, exact);
                    program.clamp(steps, &self.circuit[wire].range)
                }
                Some((Role::Inner(exact), _)) => self.code(program, exact),
                _ => unreachable!("the other roundings are written before their users"),
            };
        };
        let Format {
            shape,
            scale,
            encoding,
            ..
        } = &self.trace.design.inputs[position];
        let form = Form::Word(text.clone());
        match encoding {
            Encoding::Boolean => program.push_truth(form, Range::boolean(), 0),
            Encoding::Decimal => {
                let greatest = BigInt::from(10).pow(shape.width as u32 / 4) - 1;
                program.push(form, Range::new(0, greatest), 0)
            }
            Encoding::Binary if scale.is_integer() => program.push(form, shape.range(), 0),
            Encoding::Binary => {
                let text = format!("{text} * 2^{}", scale.denom().bits() - 1);
                let bits = program.push(Form::Word(text), shape.range(), 0);
                program.named(&format!("{name}_bits"), bits)
            }
        }
    }

    fn unary(
        &mut self,
        program: &mut Program,
        operands: &[Wire],
        build: impl FnOnce(&mut Program, Code) -> Code,
    ) -> Code {
        let only = self.integer(program, operands[0]);
        build(program, only)
    }

    fn binary(
        &mut self,
        program: &mut Program,
        operands: &[Wire],
        build: impl FnOnce(&mut Program, Code, Code) -> Code,
    ) -> Code {
        let [left, right] = [0, 1].map(|at| self.integer(program, operands[at]));
        build(program, left, right)
    }

    /// A gate is written with a word if its operands are conditions.
    fn gate(
        &mut self,
        program: &mut Program,
        operands: &[Wire],
        sign: &'static str,
        connect: fn(&mut Program, Code, Code) -> Code,
    ) -> Code {
        let codes = [0, 1].map(|at| self.code(program, operands[at]));
        let is_bit = |&code: &Code| Range::boolean().covers(&program[code].range);
        if codes.iter().all(is_bit) && codes.iter().any(|&code| program[code].is_truth) {
            let [left, right] = codes.map(|code| program.as_truth(code));
            return connect(program, left, right);
        }
        self.binary(program, operands, |it, left, right| {
            it.bitwise(sign, left, right)
        })
    }

    fn part(&mut self, program: &mut Program, core: Wire, part: Part) -> Code {
        let node = &self.circuit[core];
        let (above, one) = (self.integer(program, node.operands[0]), program.constant(1));
        let below = node
            .operands
            .get(1)
            .map_or(one, |&wire| self.integer(program, wire));
        let below = program.extreme(true, below, one);
        let exponent = match node.operation {
            Operation::Core(Unit::Root { exponent } | Unit::QuotientRoot { exponent, .. }) => {
                exponent
            }
            Operation::Core(Unit::Divider { .. }) if part == Part::Quotient => {
                return program.divide(above, below);
            }
            Operation::Core(Unit::Divider { .. }) => return program.modulo(above, below),
            _ => unreachable!("a pipeline has no other cores before it is expanded"),
        };
        let radicand = program.divide(above, below);
        if part == Part::Root {
            return program.root(radicand, exponent);
        }
        let index = program.constant(exponent);
        let pair = program.push(
            Form::Call("root_rem", vec![radicand, index]),
            Range::boolean(),
            0,
        );
        let range = Range::new(0, program[radicand].range.high.clone());
        let remainder = program.push(Form::Item(pair, 1), range, 0);
        if part == Part::Remainder {
            return remainder;
        }
        let left_over = program.modulo(above, below);
        let [is_power, divides] = [remainder, left_over].map(|rest| program.equals(rest, 0));
        program.and(is_power, divides)
    }
}
