//! The generics that `prove --core` is given, and the flags that hand them to GHDL.

use radicand_hdl::cores::{Core, Generic, Rule, SizedCore};

/// Beyond these, GHDL would run out of memory or time before any proof began.
const WIDEST: u64 = 4096;
const GREATEST_EXPONENT: u64 = 255;

/// `given` has names and values as the user wrote them.
pub fn parse(core: Core, given: &[(String, String)]) -> Result<SizedCore, String> {
    let known = || core.description().generics.iter().map(|usual| usual.0);
    let mut values = Vec::new();
    for (name, text) in given {
        let name = name.to_ascii_uppercase();
        let Some(generic) = known().find(|generic| generic.name() == name) else {
            let names = Vec::from_iter(known().map(Generic::name)).join(", ");
            return Err(format!(
                "{} has no generic {name} to set; it has {names}",
                core.name()
            ));
        };
        values.push((generic, value(generic, text)?));
    }
    let sized = SizedCore::new(core, &values);
    let generics = &sized.generics;
    if generics.holds(Generic::Square)
        && generics[Generic::MultiplicandWidth] < generics[Generic::MultiplierWidth]
    {
        return Err(
            "for a square, MULTIPLICAND_WIDTH must be at least MULTIPLIER_WIDTH".to_owned(),
        );
    }
    let skips_all = |(generic, count)| {
        generic == Generic::SkippedSteps && count >= generics[Generic::DividendWidth]
    };
    if generics.iter().any(skips_all) {
        return Err("SKIPPED_STEPS must be less than DIVIDEND_WIDTH".to_owned());
    }
    Ok(sized)
}

fn value(generic: Generic, text: &str) -> Result<u64, String> {
    let (name, rule) = (generic.name(), generic.rule());
    let (most, allowed) = match rule {
        Rule::Boolean => {
            let truth = text.to_ascii_lowercase().parse::<bool>();
            return truth
                .map(u64::from)
                .map_err(|_| format!("{name} must be true or false"));
        }
        Rule::Size => (WIDEST, format!("from 1 to {WIDEST}")),
        Rule::Count => (WIDEST, format!("from 0 to {WIDEST}")),
        Rule::Exponent { least } => (
            GREATEST_EXPONENT,
            format!("from {least} to {GREATEST_EXPONENT}"),
        ),
        Rule::PowerOfTwo => (WIDEST, "a power of two".to_owned()),
        Rule::Radix => (WIDEST, "2, 4 or 16".to_owned()),
    };
    let parsed = text
        .parse()
        .ok()
        .filter(|&it| rule.allows(it) && it <= most);
    parsed.ok_or_else(|| format!("for a proof, {name} must be {allowed}"))
}

pub fn flags(sized: &SizedCore) -> Vec<String> {
    let flag =
        |(generic, value): (Generic, u64)| format!("-g{}={}", generic.name(), generic.write(value));
    sized.generics.iter().map(flag).collect()
}
