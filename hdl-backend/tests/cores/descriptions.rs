//! Each description in the catalogue against the entity that it describes.

use radicand_hdl::cores::{self, Control, Core, File, Generic, Rule, SizedCore};

use crate::simulator::{Simulator, assert_silent};

/// The names that the entity declares in its clause `generic` or `port`, in order.
fn declared(core: Core, clause: &str) -> Vec<String> {
    let text = core.source("");
    let (_, entity) = text
        .split_once(&format!("entity {} is", core.name()))
        .unwrap();
    let (_, list) = entity.split_once(&format!("  {clause} (\n")).unwrap();
    let lines = list.lines().take_while(|&line| line != "  );");
    let code = lines.filter_map(|line| line.split("--").next());
    code.filter_map(|line| Some(line.split_once(':')?.0.trim().to_owned()))
        .collect()
}

/// The ports that are not data.
fn control_ports(control: Control) -> &'static [&'static str] {
    match control {
        Control::Iterative | Control::Stream(_) => &[
            "clk",
            "rst",
            "in_valid",
            "in_ready",
            "out_valid",
            "out_ready",
        ],
        Control::Enable => &["clk", "enable"],
        Control::Own => &[],
    }
}

fn data_ports(sized: &SizedCore) -> Vec<(String, u64)> {
    let operands =
        (sized.operands().into_iter()).map(|(name, width)| (format!("in_{name}"), width));
    let results =
        (sized.results().into_iter()).map(|(part, width)| (format!("out_{}", part.name()), width));
    operands.chain(results).collect()
}

#[test]
fn each_entity_has_the_generics_and_the_ports_of_its_description() {
    for core in Core::ALL {
        let sized = SizedCore::new(core, &[]);
        let mut generics = Vec::from_iter(sized.generics.iter().map(|entry| entry.0.name()));
        if sized.control() == Control::Enable {
            // SKIPPED_STEPS comes after it, so that a generic map by position may leave that out.
            let place = generics.iter().position(|&name| name == "SKIPPED_STEPS");
            generics.insert(place.unwrap_or(generics.len()), "REGISTERS");
        }
        assert_eq!(declared(core, "generic"), generics, "{sized}");
        if sized.control() != Control::Own {
            let (control, data): (Vec<_>, Vec<_>) = (declared(core, "port").into_iter())
                .partition(|port| control_ports(sized.control()).contains(&port.as_str()));
            assert_eq!(control, control_ports(sized.control()), "{sized}");
            assert_eq!(
                data,
                Vec::from_iter(data_ports(&sized).into_iter().map(|port| port.0)),
                "{sized}"
            );
        }
    }
}

/// Elaborates an instance whose signals have the widths of the description, and gives GHDL's output.
fn elaborate(
    simulator: &Simulator,
    sized: &SizedCore,
    registers: Option<u64>,
) -> std::process::Output {
    let written = |(generic, value): (Generic, u64)| {
        format!("{} => {}", generic.name(), generic.write(value))
    };
    let mut generics = Vec::from_iter(sized.generics.iter().map(written));
    generics
        .extend(registers.map(|count| format!("REGISTERS => \"{}\"", "1".repeat(count as usize))));
    let mut ports = Vec::from_iter(
        control_ports(sized.control())
            .iter()
            .map(|&port| (port.to_owned(), 1)),
    );
    ports.extend(data_ports(sized));
    let signal = |(port, width): &(String, u64)| match width {
        1 => format!("signal {port} : std_logic := '0';\n"),
        _ => {
            format!("signal {port} : std_logic_vector({width} - 1 downto 0) := (others => '0');\n")
        }
    };
    let text = format!(
        "library ieee;\nuse ieee.std_logic_1164.all;\nentity user is end;\n\
         architecture rtl of user is\n{}begin\n\
         core : entity work.{} generic map ({}) port map ({});\nend;\n",
        String::from_iter(ports.iter().map(signal)),
        sized.core.name(),
        generics.join(", "),
        Vec::from_iter(ports.iter().map(|(port, _)| format!("{port} => {port}"))).join(", "),
    );
    simulator.analyse("user.vhd", &text);
    simulator.ghdl("-r", &["user".to_owned()])
}

fn with_every_file() -> Simulator {
    let simulator = Simulator::empty("--std=93");
    simulator.analyse("cores.vhd", &cores::source(&File::ALL, ""));
    simulator
}

fn assert_refused(output: &std::process::Output, generic: &str, core: Core) {
    let said = String::from_utf8_lossy(&output.stdout) + String::from_utf8_lossy(&output.stderr);
    let is_named = said.lines().any(|line| {
        line.contains("(assertion failure)") && line.contains(&format!("{generic} must"))
    });
    assert!(
        !output.status.success() && is_named,
        "{core:?}, {generic}:\n{said}"
    );
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn the_widths_and_the_steps_are_those_of_the_description() {
    let simulator = with_every_file();
    for core in Core::ALL
        .into_iter()
        .filter(|core| core.description().control != Control::Own)
    {
        // Each size differs from the others, and no exponent divides it.
        let generics = core.description().generics.iter().map(|usual| usual.0);
        let sizes = Vec::from_iter(
            generics
                .filter(|generic| generic.rule() == Rule::Size)
                .zip([17, 11, 7]),
        );
        let sized = SizedCore::new(core, &sizes);
        let steps = (sized.control() == Control::Enable).then(|| sized.timing().latency);
        assert_silent(&elaborate(&simulator, &sized, steps), &sized.to_string());
        for wrong in steps.into_iter().flat_map(|steps| [steps - 1, steps + 1]) {
            assert_refused(
                &elaborate(&simulator, &sized, Some(wrong)),
                "REGISTERS",
                core,
            );
        }
    }
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn a_generic_that_breaks_its_rule_is_named_by_an_assertion() {
    let simulator = with_every_file();
    let run = |sized: SizedCore| {
        let flags = sized
            .generics
            .iter()
            .map(|(generic, value)| format!("-g{}={}", generic.name(), generic.write(value)));
        let arguments = Vec::from_iter([sized.core.name().to_owned()].into_iter().chain(flags));
        simulator.ghdl("-r", &arguments)
    };
    for core in Core::ALL {
        for &(generic, _) in core.description().generics {
            // The type `positive` refuses a zero by itself.
            let is_wrong =
                |&value: &u64| generic.rule() != Rule::Boolean && !generic.rule().allows(value);
            for wrong in [1, 3].into_iter().filter(is_wrong) {
                assert_refused(
                    &run(SizedCore::new(core, &[(generic, wrong)])),
                    generic.name(),
                    core,
                );
            }
        }
    }
    let narrow = [(Generic::Square, 1), (Generic::MultiplicandWidth, 15)];
    let core = Core::MultiplierPipelined;
    assert_refused(
        &run(SizedCore::new(core, &narrow)),
        "MULTIPLICAND_WIDTH",
        core,
    );
}
