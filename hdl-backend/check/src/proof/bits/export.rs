//! From VHDL to gates, through GHDL and Yosys.

use super::Netlist;
use crate::proof::Prover;
use crate::proof::report::Obstacle;
use crate::proof::vetting::constants::{PROBE, REFUSAL, doubtful_zeros, fragile_literals};
use crate::proof::vetting::{Instance, Verilog, numeric_package, vetted_source};
use crate::verilog::TOP;

/// A design as GHDL writes it in Verilog.
pub struct Export(Verilog);

/// The text to prove, and the one that Radicand has written. They differ if the first is an edited copy.
#[derive(Clone, Copy)]
pub struct Texts<'a> {
    pub given: &'a [u8],
    pub generated: &'a [u8],
}

fn export(
    prover: &Prover,
    vhdl: &[u8],
    top: &str,
    generics: &[String],
) -> Result<Verilog, Obstacle> {
    let vetted = vetted_source(vhdl).map_err(Obstacle::Construct)?;
    prover.folder.write("design.vhd", vetted)?;
    prover.folder.write("numeric.vhd", numeric_package())?;
    let mut arguments = vec!["--synth", "--out=verilog", "--no-formal"];
    arguments.extend(generics.iter().map(String::as_str));
    arguments.extend(["numeric.vhd", "design.vhd", "-e", top]);
    Verilog::read(&prover.run("ghdl", &arguments)?, TOP).map_err(Obstacle::Construct)
}

impl Export {
    pub fn new(
        prover: &Prover,
        texts: Texts,
        top: &str,
        generics: &[String],
    ) -> Result<Self, Obstacle> {
        let verilog = export(prover, texts.given, top, generics)?;
        let zeros = doubtful_zeros(&verilog);
        if zeros > 0
            && texts.given != texts.generated
            && doubtful_zeros(&export(prover, PROBE.as_bytes(), "probe", &[])?) > 0
            && (fragile_literals(texts.given) > fragile_literals(texts.generated)
                || zeros > doubtful_zeros(&export(prover, texts.generated, top, generics)?))
        {
            return Err(Obstacle::Construct(REFUSAL.to_owned()));
        }
        Ok(Self(verilog))
    }

    pub fn verilog(&self) -> &str {
        &self.0.text
    }

    /// Those directly inside a module.
    pub fn instances(&self, module: &str) -> &[Instance] {
        self.0.instances(module)
    }

    /// A module with all that is in it. `signals` are patterns for those that will be looked at.
    pub fn netlist(
        &self,
        prover: &Prover,
        module: &str,
        clock: &str,
        signals: &[&str],
    ) -> Result<Netlist, Obstacle> {
        let exposed = String::from_iter(signals.iter().map(|signal| format!(" w:{signal}")));
        let selection = format!("flatten\nexpose w:{clock}{exposed}");
        gates(prover, &self.0.text, module, clock, &selection, ANYTHING)
    }

    /// The design without the instances of some modules. Their ports become its own, under names such
    /// as `root_core.in_valid`. Its arithmetic has the gates that a [`super::Graph`] builds.
    ///
    /// Its undefined bits are zeros, so it is of use only once `order` has shown that they change no result.
    pub fn netlist_around(
        &self,
        prover: &Prover,
        clock: &str,
        modules: &[&str],
    ) -> Result<Netlist, Obstacle> {
        let each = |command: &str| {
            String::from_iter(modules.iter().map(|module| format!("{command}{module}\n")))
        };
        let (emptied, cut_out) = (each("blackbox "), each("expose -evert t:"));
        let selection = format!(
            "{emptied}hierarchy -top {TOP}\nflatten\n{cut_out}opt_clean\ntechmap -map words.v"
        );
        gates(prover, &self.0.text, TOP, clock, &selection, ZEROS)
    }
}

impl Netlist {
    /// A module of Verilog that Radicand has flattened, where the signal `skid.full` is `skid__full`.
    pub fn of_flat(
        prover: &Prover,
        verilog: &str,
        module: &str,
        clock: &str,
        signals: &[&str],
    ) -> Result<Self, Obstacle> {
        let expose = |signal: &&str| {
            let flat = signal.replace('.', "__");
            format!("rename {flat} {signal}\nexpose w:{signal}\n")
        };
        let exposed = String::from_iter(signals.iter().map(expose));
        let selection = format!("cd {module}\n{exposed}cd\nopt_clean\ntechmap -map words.v");
        gates(prover, verilog, module, clock, &selection, ANYTHING)
    }
}

/// What Yosys puts in the place of an undefined bit. Even a `case` that lists every value has one, as its default.
const ANYTHING: &str = "-anyseq";
const ZEROS: &str = "-zero";

/// `selection` has the commands that make one flat module of what is wanted.
fn gates(
    prover: &Prover,
    verilog: &str,
    module: &str,
    clock: &str,
    selection: &str,
    undefined: &str,
) -> Result<Netlist, Obstacle> {
    let folder = &prover.folder;
    folder.write("module.v", verilog)?;
    folder.write("words.v", include_str!("words.v"))?;
    folder.write("ripple.v", include_str!("ripple.v"))?;
    // No step before `setundef` gives an undefined bit a value, so it can still be the worst one.
    let script = format!(
        "read_verilog module.v\n\
             hierarchy -check -top {module}\n\
             proc\n\
             {selection}\n\
             memory_collect\n\
             memory_map\n\
             opt_clean\n\
             select -assert-none t:$dff r:CLK_POLARITY=1'0 %i\n\
             select -assert-none t:$dff w:{clock} %a %co1:+[CLK] %d\n\
             select -assert-none t:$adff t:$aldff t:$dffsr t:$dlatch t:$adlatch t:$tribuf\n\
             techmap -map ripple.v\n\
             simplemap\n\
             techmap\n\
             aigmap\n\
             setundef -undriven {undefined}\n\
             write_aiger -ascii -symbols netlist.aag\n"
    );
    folder.write("gates.ys", script)?;
    let run = prover.run("yosys", &["-q", "gates.ys"]);
    if matches!(&run, Err(Obstacle::Tool(text)) if text.contains("selection is not empty")) {
        let reason = format!("not all of the state changes on the rising edge of `{clock}`");
        return Err(Obstacle::Structure(reason));
    }
    run?;
    Netlist::read(&folder.read("netlist.aag")?)
        .ok_or_else(|| Obstacle::Tool("cannot read the gates that `yosys` wrote".to_owned()))
}
