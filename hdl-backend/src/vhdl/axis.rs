//! The entity with AXI4-Stream ports, around the one with plain ports.

use super::architecture::{Body, Rows, rows};
use super::names::Names;
use super::ports::{Groups, Port};
use super::term::{BIT, Term, Type};
use crate::circuit::Shape;
use crate::compiled::Compiled;
use crate::cores::File;
use crate::options::Architecture;
use crate::stream::Stream;

/// What the inner entity's name ends in.
pub const PLAIN: &str = "plain";

pub fn axis_ports(stream: &Stream) -> Groups {
    let mut operands = vec![
        Port::input("s_axis_tvalid", None),
        Port::output("s_axis_tready", None),
        Port::input("s_axis_tdata", Some(stream.inputs.width)),
        Port::input("s_axis_tlast", None),
    ];
    if stream.user_bits > 0 {
        operands.push(Port::input("s_axis_tuser", Some(stream.user_bits)));
    }
    let results = vec![
        Port::output("m_axis_tvalid", None),
        Port::input("m_axis_tready", None),
        Port::output("m_axis_tdata", Some(stream.outputs.width)),
        Port::output("m_axis_tlast", None),
        Port::output("m_axis_tuser", Some(stream.user_bits + 1)),
    ];
    let clocking = vec![Port::input("aclk", None), Port::input("aresetn", None)];
    [clocking, operands, results]
}

pub fn slice(bus: &str, low: u64, width: u64) -> String {
    format!("{bus}({} downto {low})", low + width - 1)
}

/// Instantiates the inner entity. `handshake` is what its `out_valid` and `out_ready` meet.
fn inner(text: &mut Body, compiled: &Compiled, stream: &Stream, handshake: [&str; 2]) {
    let mut ports = rows(&[
        ("clk", "aclk"),
        ("rst", "rst"),
        ("in_valid", "s_axis_tvalid"),
        ("in_ready", "in_ready"),
    ]);
    for ((port, format), &offset) in compiled.inputs().zip(&stream.inputs.offsets) {
        let bits = slice("s_axis_tdata", offset, format.shape.width);
        ports.push((port.clone(), bits));
    }
    ports.extend(rows(&[
        ("out_valid", handshake[0]),
        ("out_ready", handshake[1]),
    ]));
    for (port, format) in compiled.outputs() {
        text.declare_reserved(port, &Type::Vector.subtype(format.shape.width), "");
        ports.push((port.clone(), port.clone()));
    }
    text.declare_reserved("out_error", "std_logic", "");
    ports.extend(rows(&[("out_error", "out_error")]));
    let label = text.names.claim_signal(PLAIN);
    text.instantiate_named(0, &label, PLAIN, &[], &ports);
}

/// Carries a port beside the operand, and gives it as it is when the result comes.
fn carry(text: &mut Body, compiled: &Compiled, stem: &str, port: Term) -> String {
    let timing = compiled.timing();
    if timing.interval == 1 && timing.latency > 1 {
        return text.delay_line(0, stem, &port, 1..=timing.latency).text;
    }
    let name = text.declare(stem, port.written.subtype(port.shape.width), "");
    text.register(0, &name, &port.text);
    name
}

/// Assigns the results, each extended to its bytes, to the low bits of `bus`.
fn pack(text: &mut Body, compiled: &Compiled, stream: &Stream, bus: &str) {
    if compiled.output_ports.is_empty() {
        text.assign(0, &slice(bus, 0, stream.outputs.width), "(others => '0')");
    }
    for ((port, format), &offset) in compiled.outputs().zip(&stream.outputs.offsets) {
        let width = format.shape.width.next_multiple_of(8);
        let extended = Term::signal(port, format.shape, Type::Vector).fit(Shape {
            width,
            ..format.shape
        });
        let extended = extended.expect("a signal can take any shape");
        let value = extended.converted(Type::Vector).text;
        text.assign(0, &slice(bus, offset, width), &value);
    }
}

pub fn architecture(compiled: &Compiled, stream: &Stream, entity: &str) -> Body {
    let mut names = Names::new();
    names.claim(entity);
    let mut text = Body::new(names, format!("{entity}_"));
    text.declare_reserved("rst", "std_logic", "");
    text.declare_reserved("in_ready", "std_logic", "");
    text.assign(0, "rst", "not aresetn");
    text.assign(0, "s_axis_tready", "in_ready");
    // Only a pipeline's in_ready depends on its out_ready.
    let is_buffered = match compiled.options.architecture {
        Architecture::Iterative => false,
        Architecture::Pipelined | Architecture::Interpolated | Architecture::Table => true,
    };
    let handshake = match is_buffered {
        true => ["out_valid", "out_ready"],
        false => ["m_axis_tvalid", "m_axis_tready"],
    };
    inner(&mut text, compiled, stream, handshake);

    let last = Term::signal("s_axis_tlast", BIT, Type::Bit);
    let last = carry(&mut text, compiled, "last", last);
    let user = (stream.user_bits > 0).then(|| {
        let port = Term::signal(
            "s_axis_tuser",
            Shape::unsigned(stream.user_bits),
            Type::Vector,
        );
        carry(&mut text, compiled, "user", port)
    });
    let registers = text.take_registers(0);
    text.process(0, "aclk", &[("in_ready", &registers)]);

    let (data_bits, user_bits) = (stream.outputs.width, stream.user_bits);
    let beside = |bus: &str, low: u64, last_target: String| {
        let mut sides: Rows = vec![(format!("{bus}({low})"), "out_error".to_owned())];
        sides.extend(
            user.clone()
                .map(|user| (slice(bus, low + 1, user_bits), user)),
        );
        sides.push((last_target, last.clone()));
        sides
    };
    if !is_buffered {
        pack(&mut text, compiled, stream, "m_axis_tdata");
        for (target, value) in beside("m_axis_tuser", 0, "m_axis_tlast".to_owned()) {
            text.assign(0, &target, &value);
        }
        return text;
    }

    let top = data_bits + user_bits + 1;
    let subtype = Type::Vector.subtype(top + 1);
    for name in handshake {
        text.declare_reserved(name, "std_logic", "");
    }
    let beat = text.declare("beat", &subtype, "tlast, tuser and tdata");
    let offered = text.declare("offered", subtype, "");
    pack(&mut text, compiled, stream, &beat);
    for (target, value) in beside(&beat, data_bits, format!("{beat}({top})")) {
        text.assign(0, &target, &value);
    }
    let ports = rows(&[
        ("clk", "aclk"),
        ("rst", "rst"),
        ("in_valid", "out_valid"),
        ("in_ready", "out_ready"),
        ("in_data", &beat),
        ("out_valid", "m_axis_tvalid"),
        ("out_ready", "m_axis_tready"),
        ("out_data", &offered),
    ]);
    let (label, generics) = (
        text.names.claim_signal("skid"),
        [("WIDTH", (top + 1).to_string())],
    );
    text.instantiate(0, &label, File::SkidBuffer, &generics, &ports);
    text.assign(0, "m_axis_tdata", &slice(&offered, 0, data_bits));
    text.assign(
        0,
        "m_axis_tuser",
        &slice(&offered, data_bits, user_bits + 1),
    );
    text.assign(0, "m_axis_tlast", &format!("{offered}({top})"));
    text
}
