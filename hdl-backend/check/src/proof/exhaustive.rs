//! The whole function, by trying every input in Verilator against the interpreter.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::Instant;

use radicand_hdl::Compiled;

use super::Prover;
use super::bits::Export;
use super::report::{Counterexample, Finding, Obstacle};
use crate::tools::ToolError;
use crate::vector::{Vector, named_inputs};
use crate::verilog::TOP;

pub const MOST_BITS: u64 = 32;
/// Inputs for one start of the simulator: enough to make that start cheap, and progress frequent.
const BATCH: u64 = 1 << 16;

pub(super) fn input_bits(compiled: &Compiled) -> u64 {
    compiled.inputs().map(|port| port.1.shape.width).sum()
}

/// Enough for the error and the results. Verilator makes an array of anything over two.
fn result_words(compiled: &Compiled) -> usize {
    (compiled.data_widths().1 as usize + 1).div_ceil(32).max(3)
}

/// Puts the design behind the ports that `exhaustive.cpp` knows.
fn verilator_adapter(compiled: &Compiled) -> String {
    let (stream, error) = (compiled.stream(), compiled.data_widths().1);
    let mut offsets = stream
        .iter()
        .flat_map(|it| it.inputs.offsets.iter().chain(&it.outputs.offsets));
    let (mut wires, mut operands, mut ports) = (String::new(), "0".to_owned(), Vec::new());
    for (port, bus, bits) in compiled.slices() {
        let own = format!("{bus}[{}:{}]", bits.end - 1, bits.start);
        match (offsets.next(), bus) {
            (None, _) => ports.push(format!(".{port}({own})")),
            (Some(&low), "in_data") => operands += &format!(" | ({own} << {low})"),
            (Some(&low), _) => {
                let high = low + bits.end - bits.start - 1;
                wires += &format!("  assign {own} = results[{high}:{low}];\n")
            }
        }
    }
    ports.push(match &stream {
        None => format!(
            ".clk(clk), .rst(rst), .in_valid(in_valid), .in_ready(in_ready), .out_valid(out_valid), \
             .out_ready(1'b1), .out_error(out_data[{error}])"
        ),
        Some(stream) => {
            wires = format!(
                "  wire [{}:0] operands = {operands};\n  wire [{}:0] results;\n  wire [{}:0] user;\n  assign out_data[{error}] = user[0];\n{wires}",
                stream.inputs.width - 1,
                stream.outputs.width - 1,
                stream.user_bits
            );
            let user = if stream.user_bits > 0 { ", .s_axis_tuser(0)" } else { "" };
            ".aclk(clk), .aresetn(!rst), .s_axis_tvalid(in_valid), .s_axis_tready(in_ready), .s_axis_tdata(operands), \
             .m_axis_tvalid(out_valid), .m_axis_tready(1'b1), .m_axis_tdata(results), .m_axis_tuser(user), .s_axis_tlast(1'b0)"
                .to_owned() + user
        }
    });
    format!(
        "module adapter (input clk, rst, in_valid, input [31:0] in_data, output in_ready, out_valid, output [{}:0] out_data);\n\
         {wires}  {TOP} inner ({});\nendmodule\n",
        32 * result_words(compiled) - 1,
        ports.join(", ")
    )
}

fn build_simulator(compiled: &Compiled, prover: &Prover) -> Result<(), Obstacle> {
    let script =
        format!("hierarchy -top {TOP}; proc; flatten; opt -purge; write_verilog -noattr flat.v");
    prover.run("yosys", &["-q", "-p", &script, "netlist.v"])?;
    prover
        .folder
        .write("adapter.v", verilator_adapter(compiled))?;
    prover
        .folder
        .write("exhaustive.cpp", include_str!("exhaustive.cpp"))?;
    // Verilator's makefile would report these only as a failed command.
    prover.run("make", &["--version"])?;
    prover.run("g++", &["--version"])?;
    let arguments = "--cc --exe --build -O3 -Wno-fatal -Wno-lint -Wno-style --no-timing --top-module adapter \
                     -MAKEFLAGS OPT_FAST=-O2 -MAKEFLAGS OPT_GLOBAL=-O0 adapter.v flat.v exhaustive.cpp";
    prover.run("verilator", &Vec::from_iter(arguments.split_whitespace()))?;
    Ok(())
}

/// The first input of a batch that the design gets wrong.
fn try_batch(compiled: &Compiled, prover: &Prover, first: u64, count: u64) -> Finding {
    let (timing, file) = (compiled.timing(), format!("results_{first}"));
    let numbers =
        [first, count, timing.latency + timing.interval + 2].map(|number| number.to_string());
    let outcome = prover.folder.run_built(
        "obj_dir/Vadapter",
        &[&numbers[0], &numbers[1], &numbers[2], &file],
    )?;
    if !outcome.succeeded {
        return Err(Obstacle::Tool(outcome.failure().to_string()));
    }
    let path = prover.folder.path(&file);
    let results = std::fs::read(&path).map_err(ToolError::from)?;
    std::fs::remove_file(path).map_err(ToolError::from)?;

    let (mut results, widths) = (
        results.chunks_exact(4 * result_words(compiled)),
        compiled.slices(),
    );
    let (inputs, error) = (
        &widths[..compiled.input_ports.len()],
        compiled.data_widths().1 as usize,
    );
    let digit = |is_set: bool| if is_set { '1' } else { '0' };
    for input in first..first + count {
        let bits_of = |range: &std::ops::Range<u64>| {
            range
                .clone()
                .rev()
                .map(|place| digit(input >> place & 1 == 1))
                .collect()
        };
        let operands = || Vec::<String>::from_iter(inputs.iter().map(|port| bits_of(&port.2)));
        let vector = Vector::new(compiled, operands())?;
        let bits = |bytes: &[u8]| {
            String::from_iter(
                (0..=error)
                    .rev()
                    .map(|place| digit(bytes[place / 8] >> (place % 8) & 1 == 1)),
            )
        };
        let description = match results.next().map(bits) {
            Some(actual) if vector.is_met_by(&actual) => continue,
            Some(actual) => vector
                .mismatch(compiled, "the hardware", &actual)
                .to_string(),
            None => "no result comes".to_owned(),
        };
        let inputs = Some(named_inputs(compiled, &operands()));
        return Ok(Some(Counterexample {
            description,
            inputs,
        }));
    }
    Ok(None)
}

pub(super) fn try_every_input(compiled: &Compiled, prover: &Prover, export: &Export) -> Finding {
    prover.folder.write("netlist.v", export.verilog())?;
    let context = compiled.callable.context();
    let activity = context.progress.begin("building the simulator");
    build_simulator(compiled, prover)?;
    let (total, started) = (1u64 << input_bits(compiled), Instant::now());
    let (next, done, is_over) = (AtomicU64::new(0), AtomicU64::new(0), AtomicBool::new(false));
    let work = || loop {
        let first = next.fetch_add(BATCH, Relaxed);
        if first >= total || is_over.load(Relaxed) {
            return (first, Ok(None));
        }
        let count = BATCH.min(total - first);
        let finding = try_batch(compiled, prover, first, count);
        if !matches!(finding, Ok(None)) {
            is_over.store(true, Relaxed);
            return (first, finding);
        }
        let done = done.fetch_add(count, Relaxed) + count;
        let minutes = started.elapsed().as_secs_f64() / 60.0 * (total - done) as f64 / done as f64;
        activity.update(format!(
            "trying every input: {}%, about {minutes:.0} min to go",
            100 * done / total
        ));
    };
    let mut findings = std::thread::scope(|scope| {
        let threads = Vec::from_iter((0..context.thread_count()).map(|_| scope.spawn(work)));
        Vec::from_iter(threads.into_iter().map(|thread| {
            thread
                .join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        }))
    });
    // The least input, so that the report does not depend on the threads.
    findings.sort_by_key(|finding| finding.0);
    let mut findings = findings.into_iter().map(|finding| finding.1);
    findings
        .find(|finding| !matches!(finding, Ok(None)))
        .unwrap_or(Ok(None))
}
