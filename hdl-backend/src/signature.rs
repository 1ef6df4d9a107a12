//! The ports and timing of a design, for other programs to read.

use serde_json::{Value, json};

use crate::compiled::Compiled;
use crate::design::{Encoding, Format};
use crate::ports::is_numbered_result;

fn describe((name, (port, format)): (&String, (&String, &Format))) -> Value {
    let mut entry = match is_numbered_result(name) && port.starts_with("out_") {
        true => json!({}),
        false => json!({ "name": name }),
    };
    entry["port"] = port.as_str().into();
    entry["width"] = format.shape.width.into();
    entry["signed"] = format.shape.signed.into();
    entry["scale"] = format.scale.to_string().into();
    entry["encoding"] = match format.encoding {
        Encoding::Binary | Encoding::Boolean => "binary",
        Encoding::Decimal => "bcd",
    }
    .into();
    entry
}

impl Compiled {
    /// The text of `NAME.json`.
    pub fn signature(&self) -> String {
        let inputs = self.input_names.iter().zip(self.inputs()).map(describe);
        let outputs = self.output_names.iter().zip(self.outputs()).map(describe);
        let mut signature = json!({
            "entity": self.entity,
            "arch": self.options.architecture.name(),
            "latency": self.scheduled.timing.latency,
            "interval": self.scheduled.timing.interval,
            "inputs": Vec::from_iter(inputs),
            "outputs": Vec::from_iter(outputs),
        });
        if let Some(budget) = &self.budget {
            signature["max_error"] = budget.max_error.as_str().into();
        }
        if let Some(stream) = self.stream() {
            for (side, bus, port) in [
                ("inputs", &stream.inputs, "s_axis_tdata"),
                ("outputs", &stream.outputs, "m_axis_tdata"),
            ] {
                for (position, &offset) in bus.offsets.iter().enumerate() {
                    signature[side][position]["port"] = port.into();
                    signature[side][position]["offset"] = offset.into();
                }
            }
            signature["interface"] = "axis".into();
            signature["s_axis_tdata_width"] = stream.inputs.width.into();
            signature["m_axis_tdata_width"] = stream.outputs.width.into();
            signature["user_bits"] = stream.user_bits.into();
        }
        format!("{signature:#}\n")
    }
}
