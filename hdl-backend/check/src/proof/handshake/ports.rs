//! The ports of a design, by what they do.

use radicand_hdl::Compiled;

use crate::proof::bits::{Bit, Claims, Graph, Netlist, Run};
use crate::proof::report::Obstacle;
use crate::verilog::BUFFER_SIGNALS;

/// The claims of the two properties.
pub struct Properties {
    pub handshake: Claims<String>,
    pub order: Claims<String>,
}

/// What the bits of a design's AXI4-Stream ports are for.
#[derive(Clone)]
pub struct StreamBits {
    /// The width of `s_axis_tuser`.
    user: usize,
    /// For each bit of `s_axis_tdata`: is it part of an operand?
    is_operand: Vec<bool>,
    /// The bits of `m_axis_tdata` that only fill up a byte, each with the sign bit that it repeats.
    /// Those with none are zero.
    padding: Vec<(usize, Option<usize>)>,
    result_width: usize,
}

impl StreamBits {
    /// `None` if the design has plain ports.
    fn of(compiled: &Compiled) -> Option<Self> {
        let stream = compiled.stream()?;
        let mut is_operand = vec![false; stream.inputs.width as usize];
        for ((_, format), &low) in compiled.inputs().zip(&stream.inputs.offsets) {
            is_operand[low as usize..][..format.shape.width as usize].fill(true);
        }
        let fields = Vec::from_iter(compiled.outputs().zip(&stream.outputs.offsets));
        let padding = |bit: u64| match fields.iter().rfind(|field| *field.1 <= bit) {
            None => Some((bit as usize, None)),
            Some(&((_, format), low)) => {
                let top = low + format.shape.width - 1;
                (bit > top).then(|| (bit as usize, format.shape.signed.then_some(top as usize)))
            }
        };
        Some(Self {
            user: stream.user_bits as usize,
            is_operand,
            padding: (0..stream.outputs.width).filter_map(padding).collect(),
            result_width: stream.outputs.width as usize,
        })
    }
}

pub struct Names {
    pub is_pipelined: bool,
    pub latency: u64,
    /// With AXI4-Stream ports, the names below are not needed.
    pub stream: Option<StreamBits>,
    pub operands: Vec<String>,
    pub results: Vec<String>,
}

impl Names {
    pub fn of(compiled: &Compiled) -> Self {
        Self {
            is_pipelined: compiled.scheduled.sequence.is_none(),
            latency: compiled.timing().latency,
            stream: StreamBits::of(compiled),
            operands: compiled.input_ports.clone(),
            results: [&compiled.output_ports[..], &["out_error".to_owned()]].concat(),
        }
    }

    pub fn clock(&self) -> &'static str {
        if self.stream.is_some() { "aclk" } else { "clk" }
    }

    /// The signals inside that the proof looks at.
    pub fn inner_signals(&self) -> &'static [&'static str] {
        match self.is_pipelined && self.stream.is_some() {
            true => &BUFFER_SIGNALS,
            false => &[],
        }
    }
}

/// Bits of a netlist.
#[derive(Clone)]
pub struct Ports<'a> {
    pub netlist: &'a Netlist,
    pub latency: u32,
    pub stream: Option<&'a StreamBits>,
    pub reset: Bit,
    pub in_valid: Bit,
    pub in_ready: Bit,
    pub out_valid: Bit,
    pub out_ready: Bit,
    pub operands: Vec<Bit>,
    pub results: Vec<Bit>,
}

/// What a clock's inputs are. Those that are `None` may be anything.
#[derive(Clone, Copy, Default)]
pub struct Drive<'a> {
    pub reset: bool,
    pub in_valid: Option<Bit>,
    pub out_ready: Option<Bit>,
    pub operands: Option<&'a [Bit]>,
}

impl<'a> Ports<'a> {
    pub fn new(netlist: &'a Netlist, names: &'a Names) -> Result<Self, Obstacle> {
        let joined = |names: &[&str]| -> Result<Vec<Bit>, Obstacle> {
            let words: Result<Vec<_>, _> = names.iter().map(|name| netlist.signal(name)).collect();
            Ok(words?.concat())
        };
        let (control, operands, results) = match &names.stream {
            None => (
                ["rst", "in_valid", "in_ready", "out_valid", "out_ready"],
                Vec::from_iter(names.operands.iter().map(String::as_str)),
                Vec::from_iter(names.results.iter().map(String::as_str)),
            ),
            Some(stream) => (
                [
                    "aresetn",
                    "s_axis_tvalid",
                    "s_axis_tready",
                    "m_axis_tvalid",
                    "m_axis_tready",
                ],
                match stream.user {
                    0 => vec!["s_axis_tdata", "s_axis_tlast"],
                    _ => vec!["s_axis_tdata", "s_axis_tuser", "s_axis_tlast"],
                },
                vec!["m_axis_tdata", "m_axis_tuser", "m_axis_tlast"],
            ),
        };
        let [reset, in_valid, in_ready, out_valid, out_ready] =
            control.map(|name| netlist.bit(name));
        let (operands, results) = (joined(&operands)?, joined(&results)?);
        if let Some(stream) = &names.stream
            && (operands.len() != stream.is_operand.len() + stream.user + 1
                || results.len() != stream.result_width + stream.user + 2)
        {
            return Err(Obstacle::Structure("a port has another width".to_owned()));
        }
        Ok(Self {
            netlist,
            latency: names.latency as u32,
            stream: names.stream.as_ref(),
            reset: reset?.inverted_if(names.stream.is_some()),
            in_valid: in_valid?,
            in_ready: in_ready?,
            out_valid: out_valid?,
            out_ready: out_ready?,
            operands,
            results,
        })
    }

    pub fn drive(&self, run: &mut Run, clock: u32, drive: Drive) {
        run.pin(clock, self.reset, drive.reset.into());
        for (port, value) in [
            (self.in_valid, drive.in_valid),
            (self.out_ready, drive.out_ready),
        ] {
            value
                .into_iter()
                .for_each(|value| run.pin(clock, port, value));
        }
        run.pin_word(clock, &self.operands, drive.operands.unwrap_or_default());
    }

    /// A reset, and then these operands for ever, with the clock at which their result is shown. An
    /// iterative design is left to hold that.
    pub fn offering(&self, operands: &[Bit], is_pipelined: bool) -> (Run<'a>, u32) {
        let (mut run, registers, last) =
            (Run::new(self.netlist), self.registers(), self.latency + 1);
        run.pin_word(0, &registers, &vec![Bit::LOW; registers.len()]);
        for clock in 0..=last {
            let drive = Drive {
                reset: clock == 0,
                in_valid: Some(Bit::HIGH),
                out_ready: Some(is_pipelined.into()),
                operands: Some(operands),
            };
            self.drive(&mut run, clock, drive);
        }
        (run, last)
    }

    pub fn registers(&self) -> Vec<Bit> {
        Vec::from_iter(self.netlist.registers().iter().map(|register| register.0))
    }

    /// One clock from a state, which is a value for each of [`Self::registers`].
    pub fn starting_in(&self, state: &[Bit], drive: Drive) -> Run<'a> {
        let mut run = Run::new(self.netlist);
        self.drive(&mut run, 0, drive);
        run.pin_word(0, &self.registers(), state);
        run
    }

    /// The same operands, with other values in `tuser`, `tlast` and the spare bits of `tdata`.
    pub fn with_other_company(&self, graph: &mut Graph, operands: &[Bit]) -> Vec<Bit> {
        let is_kept =
            |place| (self.stream).is_none_or(|it| it.is_operand.get(place) == Some(&true));
        let bit = |(place, &own)| if is_kept(place) { own } else { graph.free() };
        operands.iter().enumerate().map(bit).collect()
    }

    /// The claims of `order`. `results` come from `operands`, and `others` from the same with other
    /// company, in another state and among other operands.
    pub fn order(
        &self,
        graph: &mut Graph,
        operands: &[Bit],
        [results, others]: [&[Bit]; 2],
    ) -> Claims<String> {
        let mut claims = Claims::new();
        // `tuser` and `tlast` are at the end of the operands, and of the results.
        let carried = self.stream.map_or(0, |stream| stream.user + 1);
        let (own, sent) = (results.len() - carried, operands.len() - carried);
        claims.always(
            graph.equal(&results[..own], &others[..own]),
            "a result depends on something other than its operand".to_owned(),
        );
        claims.always(
            graph.equal(&results[own..], &operands[sent..]),
            "`tlast` or `tuser` does not come out with its operand".to_owned(),
        );
        for &(place, sign) in self.stream.iter().flat_map(|stream| &stream.padding) {
            let expected = sign.map_or(Bit::LOW, |sign| results[sign]);
            claims.always(
                !graph.xor(results[place], expected),
                format!("bit {place} of `m_axis_tdata` does not extend its result"),
            );
        }
        claims
    }

    /// High if neither side can transfer in a reset.
    pub fn is_quiet_in_reset(&self, graph: &mut Graph) -> Bit {
        let mut run = self.starting_in(
            &[],
            Drive {
                reset: true,
                ..Drive::default()
            },
        );
        let flags = run.word(graph, 0, &[self.in_ready, self.out_valid]);
        !graph.any(&flags)
    }
}

pub const NOT_QUIET: &str = "during a reset, ready or valid is high";
