//! A self-checking test bench: the interpreter's answers, wired to `bench_driver`.

use super::Vector;
use crate::{Compiled, cores};

fn vector(width: u64) -> String {
    format!("std_logic_vector({} downto 0)", width - 1)
}

/// The rows of a port map, aligned.
fn port_map(ports: &[(String, String)]) -> String {
    let width = ports.iter().map(|port| port.0.len()).max().unwrap_or(0);
    let rows = (ports.iter()).map(|(port, signal)| format!("      {port:width$} => {signal}"));
    Vec::from_iter(rows).join(",\n")
}

pub fn test_bench(compiled: &Compiled, vectors: &[Vector], seed: u64) -> String {
    let (entity, timing) = (&compiled.entity, compiled.scheduled.timing);
    let (in_bits, out_bits) = compiled.data_widths();
    let mut rows = String::new();
    for (row, vector) in vectors.iter().enumerate() {
        let end = if row + 1 == vectors.len() { "" } else { "," };
        let (operand, error, result) = vector.bits(compiled);
        rows += &format!("    {row} => b\"{operand}_{error}_{result}\"{end}\n");
    }

    let same =
        |ports: &[&str]| Vec::from_iter(ports.iter().map(|&port| (port.into(), port.into())));
    let handshake = [
        "clk",
        "rst",
        "in_valid",
        "in_ready",
        "out_valid",
        "out_ready",
        "out_error",
    ];
    let mut ports = same(&handshake);
    for (port, bus, bits) in compiled.slices() {
        ports.push((
            port.clone(),
            format!("{bus}({} downto {})", bits.end - 1, bits.start),
        ));
    }
    let design = port_map(&ports);
    let mut ports = same(&[
        "operand_row",
        "operand",
        "result_row",
        "expected",
        "expected_error",
    ]);
    ports.extend(
        same(&handshake)
            .into_iter()
            .chain(same(&["in_data", "out_data"])),
    );
    let driver = port_map(&ports);

    format!(
        "-- Checks {entity} against the answers of Radicand's interpreter:
--
--   ghdl -a {entity}.vhd {entity}_tb.vhd && ghdl -r {entity}_tb

{driver_source}
library ieee;
use ieee.std_logic_1164.all;

entity {entity}_tb is
end entity;

architecture behaviour of {entity}_tb is

  -- Each row: the inputs, the error, and the results. The first port has the highest bits.
  type rows is array (natural range <>) of {row};
  constant TABLE : rows := (
{rows}  );

  signal operand_row, result_row         : natural := 0;
  signal operand, in_data                : {operand};
  signal expected, out_data              : {result};
  signal clk, rst, in_valid, in_ready    : std_logic;
  signal out_valid, out_ready, out_error : std_logic;
  signal expected_error                  : std_logic;

begin

  operand        <= TABLE(operand_row)({top} downto {above_error});
  expected_error <= TABLE(result_row)({out_bits});
  expected       <= TABLE(result_row)(expected'range);

  design : entity work.{entity}
    port map (
{design}
    );

  driver : entity work.{entity}_bench_driver
    generic map (COUNT => TABLE'length, LATENCY => {latency}, INTERVAL => {interval}, SEED => {seed})
    port map (
{driver}
    );

end architecture;
",
        driver_source = cores::unit_source(&["bench_driver"], &format!("{entity}_")),
        latency = timing.latency,
        interval = timing.interval,
        seed = seed % 1_000_000_000 + 1,
        row = vector(in_bits + 1 + out_bits),
        operand = vector(in_bits),
        result = vector(out_bits),
        top = in_bits + out_bits,
        above_error = out_bits + 1,
    )
}
