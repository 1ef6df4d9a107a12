//! VHDL names: ASCII only, blind to case, and clear of the reserved words.

use std::collections::{HashMap, HashSet};

/// The reserved words of VHDL-2008, then what generated files use from libraries or declare
/// themselves, which an entity of the same name would hide.
const TAKEN: &str = "abs access after alias all and architecture array assert assume \
    assume_guarantee attribute begin block body buffer bus case component configuration constant \
    context cover default disconnect downto else elsif end entity exit fairness file for force \
    function generate generic group guarded if impure in inertial inherit inout is label library \
    linkage literal loop map mod nand new next nor not null of on open or others out package \
    parameter port postponed private procedure process property protected pure range record \
    register reject release rem report restrict restrict_guarantee return rol ror select sequence \
    severity shared signal sla sll sra srl strong subtype then to transport type unaffected units \
    until use variable view vmode vprop vunit wait when while with xnor xor \
    ieee std work std_logic std_logic_vector signed unsigned resize shift_left to_signed \
    to_unsigned rising_edge true false less equal bad_digits rtl \
    clk rst in_valid in_ready out_valid out_ready out_result out_error \
    enable idle taken result_valid control";

/// A signal keeps its name when GHDL exports the design, so it must also be clear of the reserved
/// words of Verilog and SystemVerilog. The last line is what only signals could hide.
const TAKEN_FOR_SIGNALS: &str = "accept_on always always_comb always_ff always_latch assign \
    automatic before bind bins binsof bit bool break buf bufif0 bufif1 byte casex casez cell chandle \
    checker class clocking cmos config const constraint continue covergroup coverpoint cross \
    deassign defparam design disable dist do edge endcase endchecker endclass endclocking \
    endconfig endfunction endgenerate endgroup endinterface endmodule endpackage endprimitive \
    endprogram endproperty endsequence endspecify endtable endtask enum event eventually expect \
    export extends extern final first_match foreach forever fork forkjoin genvar global highz0 \
    highz1 iff ifnone ignore_bins illegal_bins implements implies import incdir include initial \
    input inside instance int integer interconnect interface intersect join join_any join_none \
    large let liblist local localparam logic longint macromodule mailbox matches medium modport module \
    negedge nettype nexttime nmos noshowcancelled notif0 notif1 output packed pmos posedge \
    primitive priority program pull0 pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent \
    rand randc randcase randsequence rcmos real realtime ref reg reject_on repeat rnmos rpmos \
    rtran rtranif0 rtranif1 s_always s_eventually s_nexttime s_until s_until_with scalared semaphore \
    shortint shortreal showcancelled small soft solve specify specparam static string strong0 \
    strong1 struct super supply0 supply1 sync_accept_on sync_reject_on table tagged task this \
    throughout time timeprecision timeunit tran tranif0 tranif1 tri tri0 tri1 triand trior trireg \
    typedef union unique unique0 until_with untyped uwire var vectored virtual void wait_order wand \
    weak weak0 weak1 wildcard wire within wone wor wreal \
    to_index";

/// Longer names are cut: they go into file names, and every core's name begins with the entity's.
const LONGEST: usize = 100;

pub struct Names {
    /// In lower case.
    taken: HashSet<String>,
    /// The last number that each stem was given, which spares a search from 2.
    numbers: HashMap<String, u64>,
}

/// A letter first, and no underscore doubled or last.
fn tidy(wanted: &str) -> String {
    let spell = |character: char| match character {
        _ if character.is_ascii_alphanumeric() => character.to_string(),
        _ if character.is_ascii() => "_".to_owned(),
        _ => format!("_u{:04x}_", u32::from(character)),
    };
    let mut spelt: String = wanted.chars().map(spell).collect();
    spelt.truncate(LONGEST);
    let words: Vec<_> = spelt.split('_').filter(|word| !word.is_empty()).collect();
    match words.join("_") {
        name if name.starts_with(|first: char| first.is_ascii_alphabetic()) => name,
        name => format!("x{name}"),
    }
}

impl Names {
    pub fn new() -> Self {
        Self {
            taken: TAKEN.split_whitespace().map(String::from).collect(),
            numbers: HashMap::new(),
        }
    }

    /// The name itself, if it is legal and free.
    pub fn claim_exactly(&mut self, wanted: &str) -> Option<String> {
        let free = tidy(wanted) == wanted && self.taken.insert(wanted.to_ascii_lowercase());
        free.then(|| wanted.to_owned())
    }

    /// The nearest name that is legal and free.
    pub fn claim(&mut self, wanted: &str) -> String {
        let stem = tidy(wanted);
        let mut name = stem.clone();
        while !self.taken.insert(name.to_ascii_lowercase()) {
            let number = self.numbers.entry(stem.clone()).or_insert(1);
            *number += 1;
            name = format!("{stem}_{number}");
        }
        name
    }

    /// [`Self::claim`], for a signal or a label.
    pub fn claim_signal(&mut self, wanted: &str) -> String {
        let lower = tidy(wanted).to_ascii_lowercase();
        // GHDL's own nets are `n12_o`, `n13_q` and the like, or just `n12` in GHDL 6.
        let number = (lower.strip_prefix('n')).and_then(|rest| rest.split('_').next());
        let is_net = number.is_some_and(|number| number.parse::<u64>().is_ok());
        let mut reserved = TAKEN
            .split_whitespace()
            .chain(TAKEN_FOR_SIGNALS.split_whitespace());
        match is_net || reserved.any(|word| word == lower) {
            true => self.claim(&format!("the_{wanted}")),
            false => self.claim(wanted),
        }
    }

    /// Like [`Self::new`], but `out_result` is still free.
    pub fn for_ports() -> Self {
        let mut names = Self::new();
        names.taken.remove("out_result");
        names
    }

    /// A port for each name, on the `side` that is `in` or `out`. Those that need no change choose first.
    pub fn claim_ports(&mut self, side: &str, names: &[String]) -> Vec<String> {
        let wanted = names.iter().map(|name| format!("{side}_{name}"));
        let exact: Vec<_> = wanted
            .map(|port| (self.claim_exactly(&port), port))
            .collect();
        let settle =
            |(exact, port): (Option<String>, String)| exact.unwrap_or_else(|| self.claim(&port));
        exact.into_iter().map(settle).collect()
    }
}

/// The nearest legal name for an entity. None may look like a port or a signal of its own.
pub fn entity_name(wanted: &str) -> String {
    let name = Names::new().claim(wanted);
    let lower = name.to_ascii_lowercase();
    match lower.starts_with("out_result_") {
        true => format!("x{name}"),
        false => name,
    }
}

/// Any text as one line of a comment: VHDL-93 allows few characters there, and ends a line at
/// several.
pub fn printable(text: &str) -> String {
    let spell = |character: char| match character {
        ' '..='~' => character.to_string(),
        _ if character.is_whitespace() => " ".to_owned(),
        _ => character.escape_unicode().to_string(),
    };
    text.chars().map(spell).collect()
}
