//! A statement for each node, and an instance for each core.

use super::architecture::{Architecture, associations};
use super::operand::{Operand, kind, vector};
use crate::compile::circuit::{Operation, Part, Shape, Wire};
use crate::compile::instance::Instance;

/// Gives the ports that connect a core to the design's control.
pub type Control<'a> = &'a mut dyn FnMut(&mut Architecture, Wire) -> Vec<(String, String)>;

impl Architecture<'_> {
    pub fn datapath(&mut self, live: &[Wire], control: Control) {
        let circuit = self.circuit;
        for (position, &wire) in live.iter().enumerate() {
            let node = &circuit[wire];
            match node.operation {
                Operation::Constant(_) | Operation::Part(_) => {}
                Operation::Core(_) => {
                    let parts = live[position..].iter().copied().filter(|&later| {
                        matches!(circuit[later].operation, Operation::Part(_))
                            && circuit[later].operands[0] == wire
                    });
                    self.core(wire, parts.collect(), control);
                }
                Operation::Hold | Operation::Delay(1) => {
                    let value = self.operand(node.operands[0]).text;
                    let assignment = (self.signal_for(wire), value);
                    match node.operation {
                        Operation::Hold => self.holds.push(assignment),
                        _ => self.registers.push(assignment),
                    }
                }
                Operation::Delay(clocks) => self.delay_line(wire, clocks),
                _ => {
                    let (value, name) = (self.expression(wire), self.signal_for(wire));
                    self.assign(&name, &value);
                }
            }
        }
    }

    fn expression(&mut self, wire: Wire) -> String {
        let node = &self.circuit[wire];
        let shape = node.range.shape();
        let mut infix = |operator: &str| {
            let (left, right) = (node.operands[0], node.operands[1]);
            format!(
                "{} {operator} {}",
                self.fit(left, shape),
                self.fit(right, shape)
            )
        };
        match (&node.operation, &node.operands[..]) {
            (Operation::Add, _) => infix("+"),
            (Operation::Subtract, _) => infix("-"),
            (Operation::And, _) => infix("and"),
            (Operation::Or, _) => infix("or"),
            (Operation::Xor, _) => infix("xor"),
            (&Operation::Input(position), _) => {
                format!("{}({})", kind(shape), self.input_ports[position])
            }
            (Operation::Narrow(_) | Operation::LowBits(_), &[source]) => self.fit(source, shape),
            (Operation::Invert | Operation::Not, &[source]) => {
                format!("not {}", self.fit(source, shape))
            }
            (Operation::ShiftLeft(count), &[source]) => {
                format!("shift_left({}, {count})", self.fit(source, shape))
            }
            // A slice, because GHDL 2.0 exports a signed shift as an unsigned one.
            (Operation::ShiftRight(count), &[source]) => {
                let Operand { text, shape: whole } = self.operand(source);
                let text = format!("{text}({} downto {count})", whole.width - 1);
                let width = whole.width - count;
                Operand::new(text, Shape { width, ..whole }).fit(shape)
            }
            (Operation::Multiply, &[left, right]) => self.product([left, right]).fit(shape),
            (Operation::Select, &[condition, chosen, other]) => {
                let (chosen, other) = (self.fit(chosen, shape), self.fit(other, shape));
                format!(
                    "{chosen} when {}(0) = '1' else {other}",
                    self.operand(condition).text
                )
            }
            (Operation::Less, &[left, right]) => self.comparison("less", left, right),
            (Operation::Equal, &[left, right]) => self.comparison("equal", left, right),
            (Operation::BadDigits(_), &[source]) => {
                self.units.push("glue_logic");
                format!("bad_digits({})", self.operand(source).text)
            }
            (operation, _) => unreachable!("earlier passes leave no {operation:?}"),
        }
    }

    fn product(&mut self, factors: [Wire; 2]) -> Operand {
        let shapes = factors.map(|wire| self.circuit[wire].range.shape());
        let signed = shapes.iter().any(|shape| shape.signed);
        let shapes = shapes.map(|own| Shape {
            signed,
            width: own.width + u64::from(signed != own.signed),
        });
        let [left, right] = [0, 1].map(|side| self.fit(factors[side], shapes[side]));
        let width = shapes[0].width + shapes[1].width;
        Operand::new(format!("{left} * {right}"), Shape { signed, width })
    }

    fn comparison(&mut self, function: &str, left: Wire, right: Wire) -> String {
        self.units.push("glue_logic");
        let shape = self.circuit[left]
            .range
            .hull(&self.circuit[right].range)
            .shape();
        format!(
            "{function}({}, {})",
            self.fit(left, shape),
            self.fit(right, shape)
        )
    }

    fn delay_line(&mut self, wire: Wire, clocks: u64) {
        let source = self.operand(self.circuit[wire].operands[0]);
        let (name, width) = (self.signal_for(wire), source.shape.width);
        let [early, late] =
            ["in", "out"].map(|end| self.declare(&format!("{name}_{end}"), vector(width), ""));
        self.assign(&early, &format!("std_logic_vector({})", source.text));
        self.assign(&name, &format!("{}({late})", kind(source.shape)));
        let label = self.names.claim(&format!("{name}_line"));
        let generics = [("WIDTH", width.to_string()), ("CLOCKS", clocks.to_string())];
        let ports = [
            ("clk", "clk"),
            ("enable", "enable"),
            ("in_data", &early),
            ("out_data", &late),
        ];
        self.instantiate(&label, "delay_line", &generics, &associations(&ports));
    }

    fn core(&mut self, wire: Wire, parts: Vec<Wire>, control: Control) {
        let node = &self.circuit[wire];
        let instance = Instance::of(node, self.circuit, self.options).expect("the node is a core");
        let label = self.names.claim(node.operation.noun());
        self.signals.insert(wire, label.clone());
        self.paragraph();
        if let Some(source) = self.quote(wire) {
            self.body += &format!("  -- For {source}\n");
        }
        let mut ports = control(self, wire);
        for (&operand, (port, width)) in node.operands.iter().zip(instance.inputs) {
            let value = self.fit(operand, Shape::unsigned(width));
            let signal = self.declare(&format!("{label}_{port}"), vector(width), "");
            self.assign(&signal, &format!("std_logic_vector({value})"));
            ports.push((format!("in_{port}"), signal));
        }
        let mut results = Vec::new();
        for (part, width) in instance.outputs {
            let port = format!("out_{}", part.name());
            let is_this = |&&user: &&Wire| self.circuit[user].operation == Operation::Part(part);
            let Some(&user) = parts.iter().find(is_this) else {
                ports.push((port, "open".to_owned()));
                continue;
            };
            let is_flag = matches!(part, Part::Exact | Part::Error);
            let subtype = if is_flag {
                "std_logic".to_owned()
            } else {
                vector(width)
            };
            let signal = self.declare(&format!("{label}_{}", part.name()), subtype, "");
            let shape = self.circuit[user].range.shape();
            results.push(match is_flag {
                true => (self.signal_for(user) + "(0)", signal.clone()),
                false => {
                    let whole = Operand::new(format!("unsigned({signal})"), Shape::unsigned(width));
                    (self.signal_for(user), whole.fit(shape))
                }
            });
            ports.push((port, signal));
        }
        self.instantiate(&label, instance.core.name(), &instance.generics, &ports);
        for (target, value) in results {
            self.assign(&target, &value);
        }
    }
}
