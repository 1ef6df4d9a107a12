//! The control around a datapath, in each architecture.

use std::collections::HashMap;

use super::architecture::rows;
use super::datapath::HANDSHAKE;
use super::writer::Writer;
use crate::cores::File;
use crate::schedule::{Event, Sequence};

impl Writer<'_> {
    fn declare_control(&mut self, name: &str, remark: &str) {
        self.text.declare_reserved(name, "std_logic", remark);
    }

    /// Nothing is acknowledged during a reset, which would lose it.
    fn handshake(&mut self, ready: &str) {
        (self.text).assign(HANDSHAKE, "in_ready", &format!("{ready} and not rst"));
        (self.text).assign(HANDSHAKE, "out_valid", "result_valid and not rst");
    }

    pub fn pipeline(&mut self, stages: u64) {
        self.declare_control("enable", "every stage moves on");
        self.declare_control("result_valid", "");
        let ports = rows(&[
            ("clk", "clk"),
            ("rst", "rst"),
            ("in_valid", "in_valid"),
            ("out_valid", "result_valid"),
            ("out_ready", "out_ready"),
            ("enable", "enable"),
        ]);
        let generics = [("STAGES", stages.to_string())];
        (self.text).instantiate(
            HANDSHAKE,
            "control",
            File::PipelineControl,
            &generics,
            &ports,
        );
        self.handshake("enable");

        self.datapath(&mut |_, _, _| rows(&[("clk", "clk"), ("enable", "enable")]));
        self.outputs();
        for section in self.text.section_numbers() {
            let registers = self.text.take_registers(section);
            self.text.process(section, "clk", &[("enable", &registers)]);
        }
        let heading = |section| (section < stages).then(|| format!("Stage {}", section + 1));
        self.text.head_sections(heading);
    }

    /// One core, and nothing else to wait for: its handshake is the design's.
    fn lone_core(&mut self) {
        self.datapath(&mut |_, _, _| {
            rows(&[
                ("clk", "clk"),
                ("rst", "rst"),
                ("in_valid", "in_valid"),
                ("in_ready", "in_ready"),
                ("out_valid", "out_valid"),
                ("out_ready", "out_ready"),
            ])
        });
        self.outputs();
    }

    /// A signal for each event.
    fn flags(&mut self, sequence: &Sequence) -> Vec<String> {
        let flag = |(event, _): &(Event, _)| match event {
            Event::Held => self.text.declare("inputs_held", "std_logic := '0'", ""),
            Event::Settled => {
                (self.text).declare("settled", "std_logic := '0'", "a clock has passed")
            }
            Event::Core(core) => {
                let result = self.users[core].iter().flatten().next().unwrap_or(core);
                let wanted = format!("{}_done", self.stems[result]);
                self.text.declare(&wanted, "std_logic", "")
            }
        };
        sequence.events.iter().map(flag).collect()
    }

    pub fn iterate(&mut self, sequence: &Sequence) {
        let events = &sequence.events;
        if let [(Event::Core(_), _)] = events[..] {
            return self.lone_core();
        }
        self.declare_control("idle", "no operand is under way");
        self.declare_control("result_valid", "");
        self.declare_control("taken", "the result goes, and every flag falls");
        let flags = self.flags(sequence);
        let all = |waits: &[usize]| {
            let names: Vec<_> = waits.iter().map(|&event| flags[event].as_str()).collect();
            names.join(" and ")
        };
        // All that starts at the transfer is idle at the same times, so one may speak for all.
        let held = events.iter().position(|event| event.0 == Event::Held);
        let speaker = held.or(events.iter().position(|event| event.1.is_empty()));

        let numbers = HashMap::<_, _>::from_iter(events.iter().map(|event| event.0).zip(0..));
        let holds = self.datapath(&mut |this, core, label| {
            let number: usize = numbers[&Event::Core(core)];
            let start = match &events[number].1[..] {
                [] => "in_valid".to_owned(),
                &[only] => flags[only].clone(),
                several => {
                    let start = (this.text).declare(&format!("{label}_start"), "std_logic", "");
                    this.text.assign(0, &start, &all(several));
                    start
                }
            };
            let ready = match speaker == Some(number) {
                true => "idle",
                false => "open",
            };
            rows(&[
                ("clk", "clk"),
                ("rst", "rst"),
                ("in_valid", &start),
                ("in_ready", ready),
                ("out_valid", &flags[number]),
                ("out_ready", "taken"),
            ])
        });
        self.outputs();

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
        let registers = self.text.take_registers(0);
        let blocks: [(_, &[_]); 4] = [
            ("idle", &holds),
            ("", &registers),
            ("", &updates),
            ("rst", &resets),
        ];
        self.text.process(0, "clk", &blocks);
        if let Some(held) = held {
            (self.text).assign(0, "idle", &format!("not {}", flags[held]));
        }
        self.text.assign(0, "result_valid", &all(&sequence.last));
        self.text.assign(0, "taken", "out_ready and result_valid");
        self.handshake("idle");
    }
}
