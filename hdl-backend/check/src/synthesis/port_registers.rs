//! Puts a register on every port of a netlist. nextpnr times only paths from one register
//! to another, so logic beside a bare port would not count towards the clock rate.
//!
//! This comes after synthesis, so the design itself is exactly the one whose area is reported.

use radicand_hdl::device::Chip;
use serde_json::{Map, Value, json};

const CLOCKS: [&str; 2] = ["clk", "aclk"];

/// Takes a module in Yosys's JSON, and gives the number of registers that it has gained. Those
/// for which the chip has no pin left get none.
pub fn add(module: &mut Value, chip: &Chip) -> Option<u64> {
    let ports = module["ports"].as_object()?.clone();
    let (clock_name, clock) = (ports.iter()).find(|port| CLOCKS.contains(&port.0.as_str()))?;
    let nets = module["netnames"].as_object()?.values();
    let bits = nets.filter_map(|net| net["bits"].as_array()).flatten();
    let first_free = bits.filter_map(Value::as_u64).max()? + 1;

    let (cell, [clocked, input, output]) = chip.register;
    let settings = chip.register_settings.iter();
    let parameters = Map::from_iter(settings.map(|&(name, value)| (name.to_owned(), value.into())));
    let mut pins = Map::from_iter([(clock_name.clone(), clock.clone())]);
    let mut count = 0;
    for (_, port) in ports.iter().filter(|port| port.0 != clock_name) {
        // A constant is a string, and has no path to time.
        for inner in port["bits"].as_array()?.iter().filter(|bit| bit.is_u64()) {
            let (outer, has_pin) = (&json!(first_free + count), pins.len() <= chip.pins);
            let (from, to) = match (port["direction"] == "input", has_pin) {
                (true, true) => (outer, inner),
                (true, false) => (inner, inner),
                (false, _) => (inner, outer),
            };
            module["cells"][format!("port_register_{count}")] = json!({
                "type": cell,
                "parameters": parameters,
                "attributes": {},
                "port_directions": { (clocked): "input", (input): "input", (output): "output" },
                "connections": { (clocked): clock["bits"], (input): [from], (output): [to] },
            });
            if has_pin {
                let pin = json!({ "direction": port["direction"], "bits": [outer] });
                pins.insert(format!("pin_{count}"), pin);
            }
            count += 1;
        }
    }
    module["ports"] = pins.into();
    Some(count)
}
