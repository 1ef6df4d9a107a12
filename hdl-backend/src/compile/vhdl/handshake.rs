//! The control around a datapath, in each architecture.

use super::architecture::{Architecture, associations, columns};
use crate::compile::circuit::Wire;
use crate::compile::schedule::{Event, Sequence};

impl Architecture<'_> {
    /// For a name that is kept free for the purpose.
    fn declare_control(&mut self, name: &str, remark: &str) {
        self.declarations
            .push([name, "std_logic", remark].map(String::from));
    }

    /// Each block is a condition, which may be empty, and its assignments.
    fn clocked(&mut self, blocks: &[(&str, &[(String, String)])]) {
        let used = blocks.iter().filter(|block| !block.1.is_empty());
        let texts: Vec<_> = used
            .map(|&(condition, rows)| match condition {
                "" => format!("{};\n", columns(6, rows, "<=", ";\n")),
                _ => format!(
                    "      if {condition} = '1' then\n{};\n      end if;\n",
                    columns(8, rows, "<=", ";\n")
                ),
            })
            .collect();
        if !texts.is_empty() {
            self.paragraph();
            self.body += &format!(
                "  process (clk)\n  begin\n    if rising_edge(clk) then\n{}    end if;\n  end process;\n",
                texts.join("\n")
            );
        }
        self.paragraph();
    }

    pub fn pipeline(&mut self, live: &[Wire], stages: u64) {
        self.declare_control("enable", "every stage moves on");
        self.declare_control("result_valid", "");
        let ports = ["clk", "rst", "in_valid", "out_valid", "out_ready", "enable"];
        let mut ports = associations(&ports.map(|port| (port, port)));
        ports[3].1 = "result_valid".to_owned();
        self.instantiate(
            "control",
            "pipeline_control",
            &[("STAGES", stages.to_string())],
            &ports,
        );
        self.datapath(live, &mut |_, _| {
            associations(&[("clk", "clk"), ("enable", "enable")])
        });
        let registers = std::mem::take(&mut self.registers);
        self.clocked(&[("enable", &registers)]);
        self.assign("in_ready", "enable and not rst");
        self.assign("out_valid", "result_valid and not rst");
    }

    pub fn iterate(&mut self, live: &[Wire], sequence: &Sequence) {
        let events = &sequence.events;
        self.declare_control("idle", "no operand is under way");
        self.declare_control("result_valid", "");
        self.declare_control("taken", "the result goes, and every flag falls");
        let flags: Vec<_> = (events.iter())
            .map(|(event, _)| match event {
                Event::Held => self.declare("inputs_held", "std_logic := '0'", ""),
                Event::Settled => self.declare("settled", "std_logic := '0'", "a clock has passed"),
                Event::Core(core) => {
                    let noun = self.circuit[*core].operation.noun();
                    self.declare(&format!("{noun}_done"), "std_logic", "")
                }
            })
            .collect();
        let all = |waits: &[usize]| {
            let names: Vec<_> = waits.iter().map(|&event| flags[event].as_str()).collect();
            names.join(" and ")
        };
        // All that starts at the transfer is idle at the same times, so one may speak for all.
        let held = events.iter().position(|event| event.0 == Event::Held);
        let speaker = held.or(events.iter().position(|event| event.1.is_empty()));

        self.datapath(live, &mut |this, core| {
            let number = events.iter().position(|event| event.0 == Event::Core(core));
            let number = number.expect("every core is an event");
            let start = match &events[number].1[..] {
                [] => "in_valid".to_owned(),
                &[only] => flags[only].clone(),
                several => {
                    let start =
                        this.declare(&format!("{}_start", this.signals[&core]), "std_logic", "");
                    this.assign(&start, &all(several));
                    start
                }
            };
            associations(&[
                ("clk", "clk"),
                ("rst", "rst"),
                ("in_valid", &start),
                (
                    "in_ready",
                    if speaker == Some(number) {
                        "idle"
                    } else {
                        "open"
                    },
                ),
                ("out_valid", &flags[number]),
                ("out_ready", "taken"),
            ])
        });

        let (mut updates, mut resets) = (Vec::new(), Vec::new());
        for ((event, waits), flag) in events.iter().zip(&flags) {
            let raised = match event {
                Event::Core(_) => continue,
                Event::Held => format!("({flag} or in_valid)"),
                Event::Settled => all(waits),
            };
            updates.push((flag.clone(), format!("{raised} and not taken")));
            resets.push((flag.clone(), "'0'".to_owned()));
        }
        let (holds, registers) = (
            std::mem::take(&mut self.holds),
            std::mem::take(&mut self.registers),
        );
        self.clocked(&[
            ("idle", &holds),
            ("", &registers),
            ("", &updates),
            ("rst", &resets),
        ]);
        if let Some(held) = held {
            self.assign("idle", &format!("not {}", flags[held]));
        }
        self.assign("result_valid", &all(&sequence.last));
        // A lone core looks at its ready only while it has a result.
        let lone_core = held.is_none() && events.len() == 1;
        self.assign(
            "taken",
            if lone_core {
                "out_ready"
            } else {
                "out_ready and result_valid"
            },
        );
        self.paragraph();
        self.assign("in_ready", "idle and not rst");
        self.assign("out_valid", "result_valid and not rst");
    }
}
