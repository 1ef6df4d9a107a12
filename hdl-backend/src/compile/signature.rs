//! The ports and timing of a design, for other programs to read.

use serde_json::{Value, json};

use crate::Compiled;
use crate::compile::design::{Encoding, Format};

fn describe(mut entry: Value, (port, format): (&String, &Format)) -> Value {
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
        let parameters = self.callable.entry().parameters.iter();
        let inputs = parameters.zip(self.inputs());
        let inputs =
            inputs.map(|(parameter, port)| describe(json!({ "name": parameter.name }), port));
        let signature = json!({
            "entity": self.entity,
            "arch": self.options.architecture.name(),
            "latency": self.scheduled.timing.latency,
            "interval": self.scheduled.timing.interval,
            "inputs": Vec::from_iter(inputs),
            "outputs": Vec::from_iter(self.outputs().map(|port| describe(json!({}), port))),
        });
        format!("{signature:#}\n")
    }
}
