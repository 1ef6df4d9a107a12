//! The compiler's circuit as gates. Each node is its operation on integers, cut to the width of its
//! range, and the results of each core are free.

use std::collections::HashMap;

use radicand_hdl::circuit::{Operation, Part, Shape, Wire, address_bits};
use radicand_hdl::design::Design;

use crate::proof::bits::{Bit, Graph};
use crate::proof::report::Obstacle;

pub struct Circuit<'a> {
    design: &'a Design,
    words: HashMap<Wire, Vec<Bit>>,
}

/// The bits at the result ports of each core.
pub type CoreResults = HashMap<(Wire, Part), Vec<Bit>>;

/// The same value, modulo 2^width.
fn resized(word: &[Bit], is_signed: bool, width: u64) -> Vec<Bit> {
    let sign = word.last().copied().filter(|_| is_signed);
    let mut word = word.to_vec();
    word.resize(width as usize, sign.unwrap_or(Bit::LOW));
    word
}

impl<'a> Circuit<'a> {
    /// `inputs` has a word for each input port.
    pub fn new(
        design: &'a Design,
        graph: &mut Graph,
        inputs: &[Vec<Bit>],
        cores: &CoreResults,
    ) -> Result<Self, Obstacle> {
        let words = HashMap::new();
        let mut circuit = Self { design, words };
        for wire in design.live() {
            let word = circuit.build(graph, wire, inputs, cores)?;
            circuit.words.insert(wire, word);
        }
        Ok(circuit)
    }

    fn shape(&self, wire: Wire) -> Shape {
        self.design.circuit[wire].range.shape()
    }

    /// The low bits of a wire's value.
    pub fn word(&self, wire: Wire, width: u64) -> Vec<Bit> {
        resized(&self.words[&wire], self.shape(wire).signed, width)
    }

    fn build(
        &self,
        graph: &mut Graph,
        wire: Wire,
        inputs: &[Vec<Bit>],
        cores: &CoreResults,
    ) -> Result<Vec<Bit>, Obstacle> {
        let (node, width) = (&self.design.circuit[wire], self.shape(wire).width);
        let at_width = |position: usize, width| self.word(node.operands[position], width);
        let operand = |position| at_width(position, width);
        let whole = |position: usize| &self.words[&node.operands[position]];
        let truth = |bit| resized(&[bit], false, width);
        let mut bitwise = |gate: fn(&mut Graph, Bit, Bit) -> Bit| {
            let pairs = operand(0).into_iter().zip(operand(1));
            Vec::from_iter(pairs.map(|(left, right)| gate(graph, left, right)))
        };
        // The width that holds both sides of a comparison, whatever their bits.
        let common = || {
            let [left, right] = [0, 1].map(|side| self.shape(node.operands[side]).range());
            left.hull(&right).shape().width
        };
        Ok(match node.operation {
            Operation::Input(port) => {
                resized(&inputs[port], self.design.inputs[port].shape.signed, width)
            }
            Operation::Constant(ref range) => Bit::word(&range.low, width),
            Operation::Narrow(_) | Operation::Hold | Operation::Delay(_) => operand(0),
            Operation::Add => graph.add(&operand(0), &operand(1)),
            Operation::Subtract => graph.subtract(&operand(0), &operand(1)),
            Operation::Multiply => graph.multiply(&operand(0), &operand(1)),
            Operation::ShiftLeft(count) => {
                let kept = width.saturating_sub(count);
                [vec![Bit::LOW; (width - kept) as usize], at_width(0, kept)].concat()
            }
            Operation::ShiftRight(count) => {
                let count = count.min(whole(0).len() as u64);
                at_width(0, count + width).split_off(count as usize)
            }
            Operation::LowBits(count) => resized(&at_width(0, count.min(width)), false, width),
            Operation::SignedBits(count) => resized(&at_width(0, count.min(width)), true, width),
            Operation::And => bitwise(Graph::and),
            Operation::Or => bitwise(Graph::or),
            Operation::Xor => bitwise(Graph::xor),
            Operation::Invert => Vec::from_iter(operand(0).into_iter().map(|bit| !bit)),
            Operation::Not => truth(!graph.any(whole(0))),
            Operation::Less => {
                let [left, right] = [0, 1].map(|side| at_width(side, common() + 1));
                truth(graph.subtract(&left, &right)[common() as usize])
            }
            Operation::Equal => {
                truth(graph.equal_in_turn(&at_width(0, common()), &at_width(1, common())))
            }
            Operation::Select => {
                let condition = graph.any(whole(0));
                graph.select_word(condition, &operand(1), &operand(2))
            }
            Operation::BadDigits(digits) => {
                let mut is_bad = Bit::LOW;
                for digit in at_width(0, 4 * digits).chunks(4) {
                    let has_two_or_four = graph.or(digit[2], digit[1]);
                    let is_above_nine = graph.and(digit[3], has_two_or_four);
                    is_bad = graph.or(is_bad, is_above_nine);
                }
                truth(is_bad)
            }
            Operation::Table(ref entries) => {
                graph.look_up(entries, &at_width(0, address_bits(entries)), width)
            }
            Operation::Core(_) => Vec::new(),
            Operation::Part(part) => match cores.get(&(node.operands[0], part)) {
                Some(port) => resized(port, part == Part::Product, width),
                None => return Err(Obstacle::Structure(format!("no core gives the {part:?}"))),
            },
            Operation::FromDecimal(_) | Operation::ToDecimal(_) => {
                unreachable!("`expand` turns conversions of BCD into arithmetic")
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;
    use radicand_hdl::circuit::{Circuit as Nodes, Node, Range};
    use radicand_hdl::design::{Encoding, Format};

    use super::*;

    /// A design of one node of this shape, on one input for each operand.
    fn lone_node(operation: &Operation, operands: &[Shape], shape: Shape) -> Design {
        let mut circuit = Nodes::default();
        let mut push = |operation, operands, range| {
            let (span, name) = (circuit.span, None);
            circuit.push(Node {
                operation,
                operands,
                range,
                span,
                name,
            })
        };
        let input =
            |(port, shape): (_, &Shape)| push(Operation::Input(port), vec![], shape.range());
        let inputs = Vec::from_iter(operands.iter().enumerate().map(input));
        let result = push(operation.clone(), inputs, shape.range());
        let format = |&shape: &Shape| Format::integer(shape, Encoding::Binary);
        Design {
            inputs: operands.iter().map(format).collect(),
            outputs: vec![(result, format(&shape))],
            is_tuple: false,
            error: circuit.constant(0),
            circuit,
        }
    }

    /// The VHDL's gates are made to look like these, so a fault that both shared would prove itself.
    #[test]
    fn the_gates_of_each_operation_give_the_low_bits_of_its_integer() {
        use Operation::*;
        let entries = [5, -3, 0, 9].map(BigInt::from);
        let shifts = [ShiftLeft(2), ShiftRight(1), ShiftRight(5), LowBits(2)];
        let arithmetic = [Add, Subtract, Multiply, Less, Equal, Select, SignedBits(2)];
        let logic = [And, Or, Xor, Invert, Not, Table(entries.into())];
        let shapes = [Shape::unsigned(3), Shape::signed(2)];
        let values = |shape: Shape| {
            let Range { low, high } = shape.range();
            (-4..8)
                .map(BigInt::from)
                .filter(move |it| low <= *it && *it <= high)
        };
        for operation in shifts.iter().chain(&arithmetic).chain(&logic) {
            for choice in 0..8 {
                let [first, second] = [choice & 1, choice >> 1 & 1].map(|side| shapes[side]);
                let shape = [Shape::unsigned(2), Shape::signed(7)][choice >> 2];
                let operands = [first, second, Shape::signed(4)];
                let design = lone_node(operation, &operands, shape);
                for (a, b) in
                    values(first).flat_map(|a| values(second).map(move |b| (a.clone(), b)))
                {
                    let given = [a, b, BigInt::from(-6)];
                    let words = [0, 1, 2].map(|port| Bit::word(&given[port], operands[port].width));
                    let gates = Circuit::new(&design, &mut Graph::new(), &words, &HashMap::new());
                    let expected = operation.as_logic(|port| &given[port]).unwrap();
                    assert_eq!(
                        gates.unwrap().word(design.outputs[0].0, shape.width),
                        Bit::word(&expected, shape.width),
                        "{operation:?} of {given:?} as {shape}"
                    );
                }
            }
        }
    }
}
