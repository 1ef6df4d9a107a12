//! The arguments of `ir`, `hdl`, `sim`, `prove` and `synth`.

use std::path::{Path, PathBuf};

use clap::builder::{PathBufValueParser, PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, Subcommand, ValueEnum, ValueHint};
use radicand_check::{Model, Plan};
use radicand_hdl::cores::{self, Core};
use radicand_hdl::{Architecture, Digits, Interface, Options, Pace, Target, entity_name};
use radicand_interp::ir::{DeclaredType, UnknownType};
use radicand_interp::{Callable, Diagnostic, Session, Subject};

use crate::script::Script;

/// The arguments that describe a design.
const NOT_FOR_A_CORE: [&str; 17] = [
    "file",
    "texts",
    "top",
    "inputs",
    "result",
    "lang",
    "models",
    "vectors_from",
    "arch",
    "radix",
    "trials",
    "interface",
    "user_bits",
    "latency",
    "mhz",
    "max_error",
    "target",
];

#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Print the IR of a program; with inputs or --top, its circuit after each pass too
    Ir {
        #[command(flatten)]
        design: Design,
        /// Draw the circuit with its stages instead, for Graphviz: | dot -Tsvg
        #[arg(long)]
        dot: bool,
    },
    /// Compile a function or an expression to VHDL, with a test bench and a JSON signature
    #[command(after_help = "\
Examples:
  radicand hdl -e 'root(N, 7, digits=10)' --input N:u32 --name seventh -o out
  radicand hdl magnitude.root --top magnitude --arch pipelined -o out
  radicand hdl magnitude.root --lang verilog --model python
  radicand hdl --core root_iterative")]
    Hdl {
        #[command(flatten)]
        design: Design,
        /// Write one generic core instead, for use by hand
        #[arg(long, value_name = "NAME", value_parser = core(),
              conflicts_with_all = NOT_FOR_A_CORE)]
        core: Option<Core>,
    },
    /// Simulate the VHDL in GHDL, and compare it with the interpreter
    #[command(after_help = "\
Examples:
  radicand sim -e 'is_power(N, 3)' --input N:u12 --exhaustive
  radicand sim magnitude.root --vectors 1000 --wave magnitude.vcd")]
    Sim {
        #[command(flatten)]
        design: Design,
        /// Try every input, up to 24 bits in all
        #[arg(long, conflicts_with = "vectors")]
        exhaustive: bool,
        /// Record the signals: as GHW or FST by its extension, and otherwise as VCD
        #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
        wave: Option<PathBuf>,
        /// Check this file, such as an edited copy, in place of the generated design
        #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, conflicts_with = "lang")]
        vhdl: Option<PathBuf>,
    },
    /// Prove the cores right for every input, and the handshake for all time
    #[command(after_help = "\
Examples:
  radicand prove -e 'iroot(N, 3)' --input N:u90
  radicand prove magnitude.root --vhdl out/magnitude.vhd --exhaustive
  radicand prove --core root_iterative -g WIDTH=64 -g EXPONENT=5")]
    Prove {
        #[command(flatten)]
        design: Design,
        /// Prove one generic core instead
        #[arg(long, value_name = "NAME", value_parser = core(),
              conflicts_with_all = NOT_FOR_A_CORE, conflicts_with = "exhaustive")]
        core: Option<Core>,
        #[command(flatten)]
        arguments: super::prove::Arguments,
    },
    /// Report the area and the clock rate, from Yosys and nextpnr
    #[command(after_help = "\
Examples:
  radicand synth -e 'isqrt(N)' --input N:u32
  radicand synth magnitude.root --target xc7 --json")]
    Synth {
        #[command(flatten)]
        design: Design,
        /// Print the figures as JSON
        #[arg(long)]
        json: bool,
    },
}

#[derive(Args)]
pub struct Design {
    #[command(flatten)]
    pub script: Script,
    /// The function to compile [default: the only one, or the only one with typed parameters]
    #[arg(long, value_name = "FUNCTION")]
    pub top: Option<String>,
    /// An input, as uN, sN, bool, ufix(I, F), sfix(I, F), bcd(D) or an array, 'x:[s8; 8]'; may be repeated
    #[arg(long = "input", value_name = "NAME:TYPE", value_parser = input)]
    pub inputs: Vec<(String, DeclaredType)>,
    /// The type of the result, such as u8, '[s8; 8]' or '(root: u8, exact: bool)'
    #[arg(long, value_name = "TYPE", value_parser = result)]
    result: Vec<DeclaredType>,
    /// The name of the entity and its files [default: the function's, or top]
    #[arg(long, value_parser = name)]
    pub name: Option<String>,
    /// Small, one result each clock, the same from tables and products, or a ROM [default: iterative; pipelined with --latency or --mhz]
    #[arg(long, value_parser = one_of(&Architecture::ALL, Architecture::name))]
    arch: Option<Architecture>,
    /// A pipeline of exactly this many clocks, with balanced stages
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..=10_000))]
    latency: Option<u64>,
    /// The shortest pipeline that is expected to reach this clock rate on the target
    #[arg(long, value_name = "F", value_parser = rate, conflicts_with = "latency")]
    mhz: Option<f64>,
    /// Let each final rounding be less than U units of its last place off, for a much smaller
    /// circuit; U is above 1/2. Implies --arch interpolated, and also writes NAME_model.root
    #[arg(long, value_name = "U", value_parser = max_error, allow_negative_numbers = true)]
    max_error: Option<f64>,
    /// The family of FPGA, whose DSP blocks, block RAMs and delays shape the design
    #[arg(long, default_value = "ice40",
          value_parser = one_of(&Target::ALL, |target| target.device().name))]
    target: Target,
    /// The radix of iterative roots; with it, no core becomes a ROM [default: 10 for a BCD input, otherwise 2]
    #[arg(long, value_parser = ["2", "4", "10", "16"])]
    radix: Option<String>,
    /// How a digit is found in radix 4 and 16
    #[arg(long, default_value = "sequential")]
    trials: Trials,
    /// The ports: one for each operand and result, or AXI4-Stream
    #[arg(long, default_value = "plain")]
    interface: Ports,
    /// With --interface axis: this many bits of tuser travel with each operand
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(..=4096))]
    user_bits: Option<u64>,
    /// With verilog, also NAME.v and its test bench
    #[arg(long, default_value = "vhdl")]
    lang: Language,
    /// Also a bit-true model, NAME.py or NAME.h; may be repeated
    #[arg(long = "model", value_name = "LANGUAGE", value_delimiter = ',')]
    models: Vec<ModelLanguage>,
    /// The folder for the files [default for hdl: the current one]
    #[arg(short = 'o', value_name = "FOLDER", value_hint = ValueHint::DirPath)]
    folder: Option<PathBuf>,
    /// As --result if it is a type, and otherwise as -o
    #[arg(long = "output", value_name = "TYPE", value_parser = PathBufValueParser::new().try_map(output))]
    outputs: Vec<Output>,
    /// How many random vectors follow the chosen ones [default: 100]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(..=1_000_000))]
    vectors: Option<u32>,
    /// Try these inputs too: a row for each vector, with a value for each parameter
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub vectors_from: Option<PathBuf>,
    /// The seed of the vectors and of the stalls [default: 1]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
}

#[derive(Clone)]
enum Output {
    Type(DeclaredType),
    Folder(PathBuf),
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Ports {
    Plain,
    Axis,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Language {
    Vhdl,
    Verilog,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum ModelLanguage {
    Python,
    C,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Trials {
    Sequential,
    Parallel,
}

impl Command {
    pub fn design(&self) -> &Design {
        let (Self::Ir { design, .. }
        | Self::Hdl { design, .. }
        | Self::Sim { design, .. }
        | Self::Prove { design, .. }
        | Self::Synth { design, .. }) = self;
        design
    }

    /// What is wrong with the arguments taken together.
    pub fn conflict(&self) -> Option<&'static str> {
        let design = self.design();
        if let Some(conflict) = design.conflict_with_architecture() {
            return Some(conflict);
        }
        match design.radix.as_deref() {
            Some("10") | None if design.trials == Trials::Parallel => {
                Some("--trials parallel needs --radix 4 or --radix 16")
            }
            _ if design.folders().count() > 1 => {
                Some("give one folder; a type is written like u8 or 'ufix(8, 8)'")
            }
            _ if design.results().count() > 1 => {
                Some("give one type for a tuple, as in --result '(u8, bool)'")
            }
            _ if design.user_bits.is_some() && design.interface != Ports::Axis => {
                Some("--user-bits needs --interface axis")
            }
            _ => None,
        }
    }
}

impl Design {
    fn pace(&self) -> Pace {
        let asked = (self.latency.map(Pace::Latency)).or(self.mhz.map(Pace::Megahertz));
        asked.unwrap_or_default()
    }

    fn arch(&self) -> Architecture {
        self.arch.unwrap_or(match self.pace() {
            _ if self.max_error.is_some() => Architecture::Interpolated,
            Pace::Usual => Architecture::Iterative,
            _ => Architecture::Pipelined,
        })
    }

    fn conflict_with_architecture(&self) -> Option<&'static str> {
        match self.arch() {
            other if self.max_error.is_some() && other != Architecture::Interpolated => {
                Some("--max-error implies --arch interpolated; leave out --arch")
            }
            Architecture::Iterative if self.pace() != Pace::Usual => {
                Some("--latency and --mhz shape a pipeline; leave out --arch iterative")
            }
            Architecture::Interpolated if self.radix.as_ref().is_some_and(|radix| radix != "2") => {
                Some("an interpolated root has no digit steps; --radix is for --arch iterative")
            }
            Architecture::Pipelined if self.radix.as_ref().is_some_and(|radix| radix != "2") => {
                Some("a pipeline has one stage for each bit; --radix is for --arch iterative")
            }
            Architecture::Table if self.radix.is_some() => {
                Some("a table has no root core; --radix is for --arch iterative")
            }
            Architecture::Table if self.mhz.is_some() => {
                Some("a table has no stages to choose; --latency 2 adds a register after its RAM")
            }
            Architecture::Iterative
            | Architecture::Pipelined
            | Architecture::Interpolated
            | Architecture::Table => None,
        }
    }

    fn folders(&self) -> impl Iterator<Item = &Path> {
        let long = self.outputs.iter().filter_map(|output| match output {
            Output::Folder(folder) => Some(folder),
            Output::Type(_) => None,
        });
        self.folder.iter().chain(long).map(PathBuf::as_path)
    }

    /// A warning if `--output` names a folder that looks like another language's type, as `int8` does.
    pub fn doubtful_folder(&self) -> Option<Diagnostic> {
        self.outputs.iter().find_map(|output| {
            let Output::Folder(folder) = output else {
                return None;
            };
            let text = folder.to_str()?;
            let hint = format!("{}; for the folder, write `-o {text}`", type_meant(text)?);
            let message = format!("`{text}` is not a type, so `--output` takes it for a folder");
            Some(Diagnostic::plain(message, Some(hint)))
        })
    }

    pub fn folder(&self) -> Option<&Path> {
        self.folders().next()
    }

    fn results(&self) -> impl Iterator<Item = &DeclaredType> {
        let outputs = self.outputs.iter().filter_map(|output| match output {
            Output::Type(result) => Some(result),
            Output::Folder(_) => None,
        });
        self.result.iter().chain(outputs)
    }

    /// The function to compile, with any result type given here, and its name.
    pub fn choose(
        &self,
        subject: Subject,
        session: &Session,
    ) -> Result<(Callable, String), Diagnostic> {
        let (callable, name) = session.choose(subject)?;
        Ok((
            self.results()
                .cloned()
                .fold(callable, Callable::with_result),
            name,
        ))
    }

    pub fn options(&self) -> Options {
        let trials = match self.trials {
            Trials::Sequential => cores::Trials::Sequential,
            Trials::Parallel => cores::Trials::Parallel,
        };
        Options {
            architecture: self.arch(),
            pace: self.pace(),
            target: self.target,
            max_error: self.max_error,
            interface: match self.interface {
                Ports::Plain => Interface::Plain,
                Ports::Axis => Interface::Axis {
                    user_bits: self.user_bits.unwrap_or(0),
                },
            },
            digits: match self.radix.as_deref() {
                None => Digits::AsOperand,
                Some("10") => Digits::Decimal,
                Some("4") => Digits::Binary(cores::Radix::Four, trials),
                Some("16") => Digits::Binary(cores::Radix::Sixteen, trials),
                Some(_) => Digits::Binary(cores::Radix::Two, trials),
            },
        }
    }

    pub fn wants_verilog(&self) -> bool {
        self.lang == Language::Verilog
    }

    pub fn models(&self) -> Vec<Model> {
        let all = [
            (ModelLanguage::Python, Model::Python),
            (ModelLanguage::C, Model::C),
        ];
        let wanted = all.into_iter().filter(|own| self.models.contains(&own.0));
        wanted.map(|own| own.1).collect()
    }

    pub fn plan(&self) -> Plan {
        let usual = Plan::default();
        Plan {
            random: self.vectors.map_or(usual.random, |count| count as usize),
            seed: self.seed.unwrap_or(usual.seed),
            ..usual
        }
    }
}

/// Reads one of the compiler's own choices by its name.
fn one_of<T: Copy + Send + Sync>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    let find = move |given: String| all.iter().copied().find(|&it| name(it) == given);
    PossibleValuesParser::new(all.iter().map(|&it| name(it)))
        .try_map(move |given| find(given).ok_or("no such choice"))
}

fn core() -> impl TypedValueParser<Value = Core> {
    let names =
        Core::ALL.map(|core| PossibleValue::new(core.name()).help(core.description().summary));
    PossibleValuesParser::new(names).try_map(|name| Core::from_name(&name).ok_or("no such core"))
}

fn input(text: &str) -> Result<(String, DeclaredType), String> {
    let (name, declared) = (text.split_once(':'))
        .filter(|(name, _)| radicand_grammar::is_name(name.trim()))
        .ok_or("expected NAME:TYPE, such as N:u32")?;
    match declared.parse::<DeclaredType>() {
        Ok(declared) => Ok((name.trim().to_owned(), declared)),
        Err(_) if declared.contains(':') && !declared.trim().starts_with('(') => {
            Err("give each input an --input of its own".into())
        }
        Err(error) => Err(format!("{error}; {}", error.hint)),
    }
}

/// The brackets of a tuple may be left out, as in `root:u8`.
fn result(text: &str) -> Result<DeclaredType, String> {
    format!("({text})").parse().map_err(|error: UnknownType| {
        let hint = type_meant(text).unwrap_or(error.hint.to_owned());
        format!("{error}; {hint}")
    })
}

fn rate(text: &str) -> Result<f64, &'static str> {
    let rate = text
        .parse()
        .ok()
        .filter(|&rate: &f64| rate > 0.0 && rate <= 10_000.0);
    rate.ok_or("expected a rate in MHz, above 0 and at most 10000")
}

/// A decimal, or a fraction such as 3/4.
fn max_error(text: &str) -> Result<f64, &'static str> {
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    let number = |text: &str| text.trim().parse::<f64>().ok();
    let units = number(above).zip(number(below)).map(|it| it.0 / it.1);
    (units.filter(|&units| units > 0.5 && units.is_finite())).ok_or(
        "expected a number of units above 1/2, such as 1 or 0.75; rounding alone is up to 1/2 off",
    )
}

/// `--output` is the long form of `-o` too. A mistyped type must not become a folder.
fn output(path: PathBuf) -> Result<Output, String> {
    let text = path.to_string_lossy();
    let is_meant_as_type = ["(", "ufix(", "sfix(", "bcd("]
        .iter()
        .any(|start| text.starts_with(start));
    match text.parse::<DeclaredType>() {
        Ok(result) => Ok(Output::Type(result)),
        Err(error) if is_meant_as_type => Err(format!("{error}; {}", error.hint)),
        Err(_) => Ok(Output::Folder(path)),
    }
}

/// Advice for a text that is a type in C, Rust, NumPy or VHDL, or a slip for one of ours.
fn type_meant(text: &str) -> Option<String> {
    let lower = text.to_ascii_lowercase();
    let lower = lower.strip_suffix("_t").unwrap_or(&lower);
    let end = lower.find(|it: char| !(it.is_ascii_alphabetic() || it == '_'));
    let (word, size) = lower.split_at(end.unwrap_or(lower.len()));
    let bits = size
        .trim_matches(['(', ')', '<', '>', '[', ']'])
        .parse::<u32>();
    let has_size = |it: char| it.is_ascii_digit() || " .,_()<>[]".contains(it);
    let meant = match (word.trim_end_matches('_'), bits) {
        ("s" | "i" | "int" | "sint" | "signed", Ok(bits @ 1..)) => format!("s{bits}"),
        ("u" | "uint" | "unsigned" | "bits", Ok(bits @ 1..)) => format!("u{bits}"),
        ("f" | "bf" | "fp" | "float" | "bfloat", Ok(bits @ (16 | 32 | 64))) => format!("u{bits}"),
        ("bool" | "boolean" | "bit", _) if size.is_empty() => "bool".to_owned(),
        ("u" | "s" | "q" | "uq", _) if size.is_empty() => return None,
        (
            "u" | "s" | "q" | "uq" | "int" | "uint" | "integer" | "signed" | "unsigned" | "byte"
            | "float" | "double" | "ufix" | "sfix" | "ufixed" | "sfixed" | "bcd",
            _,
        ) if size.chars().all(has_size) => return Some(UnknownType::HINT.to_owned()),
        _ => return None,
    };
    Some(format!("for the type, write `--result {meant}`"))
}

fn name(text: &str) -> Result<String, String> {
    match entity_name(text) {
        legal if legal == text => Ok(legal),
        legal => Err(format!(
            "VHDL does not allow an entity this name; try `{legal}`"
        )),
    }
}
