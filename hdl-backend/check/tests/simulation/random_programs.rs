//! Random programs must do the same in the interpreter, in GHDL, as an exported netlist and as
//! models.

use radicand_check::{Model, Plan, Trial};
use radicand_hdl::cores::{Radix, Trials};
use radicand_hdl::{Architecture, Compiled, Digits, Interface, Options, Pace, Target};
use radicand_interp::{Cause, Diagnostic};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::generator::{narrow_program, program};
use crate::inputs::every_input;
use crate::support::{seeds, top_function, try_compile};

const USUAL_COUNT: u64 = 52;

const DIGITS: [Digits; 6] = [
    Digits::AsOperand,
    Digits::AsOperand,
    Digits::AsOperand,
    Digits::Decimal,
    Digits::Binary(Radix::Four, Trials::Sequential),
    Digits::Binary(Radix::Sixteen, Trials::Parallel),
];

const PACES: [Pace; 5] = [
    Pace::Usual,
    Pace::Usual,
    Pace::Usual,
    Pace::Latency(3),
    Pace::Megahertz(200.0),
];

/// The program of this seed as an iterative design, as one of the two pipelines, and as a table.
fn designs(seed: u64) -> [(String, Options); 3] {
    let mut random = ChaCha8Rng::seed_from_u64(!seed);
    let mut options = |architecture| Options {
        architecture,
        target: *Target::ALL.choose(&mut random).unwrap(),
        interface: match random.random_ratio(1, 8) {
            true => Interface::Axis { user_bits: 2 },
            false => Interface::Plain,
        },
        ..Options::default()
    };
    let pipelines = [Architecture::Pipelined, Architecture::Interpolated];
    let [mut iterative, mut pipeline, table] = [
        Architecture::Iterative,
        pipelines[seed as usize / 2 % 2],
        Architecture::Table,
    ]
    .map(&mut options);
    iterative.digits = *DIGITS.choose(&mut random).unwrap();
    pipeline.pace = *PACES.choose(&mut random).unwrap();
    // A radix that is asked for keeps every core, where inputs this narrow would turn many into ROMs.
    if random.random() {
        pipeline.digits = Digits::Binary(Radix::Two, Trials::Sequential);
    }
    [
        (program(seed), iterative),
        (program(seed), pipeline),
        (narrow_program(seed), table),
    ]
}

/// The compiler may refuse a random program only if no input has a result.
fn assert_always_fails(text: &str, refusal: &Diagnostic) {
    let (callable, _) = top_function(text).unwrap();
    for arguments in every_input(&callable) {
        let outcome = callable.call(&arguments, &mut std::io::sink());
        if !outcome.is_err_and(|error| error.cause() == Cause::Error) {
            let shown = arguments
                .iter()
                .map(|own| own.render(callable.context()).unwrap());
            let shown = Vec::from_iter(shown).join(", ");
            panic!("{text}\nhas a result for ({shown}), but the compiler says: {refusal}");
        }
    }
}

fn compare(compiled: &Compiled, seed: u64, with_exports: bool) -> Result<(), Diagnostic> {
    let plan = Plan {
        random: 30,
        seed,
        exhaustive: false,
    };
    let trial = Trial::new(compiled, plan)?;
    trial.simulate(compiled.vhdl().as_bytes(), None)?;
    if with_exports {
        trial.check_netlist()?;
        trial.check_model(Model::Python)?;
        match Model::C.text(compiled) {
            Ok(_) => drop(trial.check_model(Model::C)?),
            Err(error) => assert!(error.to_string().contains("at most 128"), "{error}"),
        }
    }
    Ok(())
}

/// The simulations pass over the designs that do not compile, and this test accounts for those.
#[test]
fn a_program_is_refused_only_if_the_interpreter_fails_on_every_input() {
    let (mut all, mut refused) = (0, 0);
    for seed in seeds(USUAL_COUNT) {
        let mut confirmed = None;
        for (text, options) in designs(seed) {
            all += 1;
            let Err(refusal) = try_compile(&text, options) else {
                continue;
            };
            refused += 1;
            if confirmed.as_ref() != Some(&text) {
                assert_always_fails(&text, &refusal);
            }
            confirmed = Some(text);
        }
    }
    assert!(
        5 * refused <= all,
        "{refused} of {all} designs always fail, so the generator tests too little"
    );
}

/// Every architecture is simulated, and they take turns to have their netlist and models run.
fn check_half(half: u64) {
    let mut failed = Vec::new();
    for seed in seeds(USUAL_COUNT).filter(|seed| seed % 2 == half) {
        for (turn, (text, options)) in (0..).zip(designs(seed)) {
            if let Ok(compiled) = try_compile(&text, options)
                && let Err(error) = compare(&compiled, seed, seed % 3 == turn)
            {
                println!("seed {seed}, {options:?}:\n{text}\n{error}");
                failed.push(seed);
            }
        }
    }
    assert!(failed.is_empty(), "these seeds differ: {failed:?}");
}

#[test]
#[ignore = "needs GHDL, Icarus, cc and python3; run tests/run"]
fn even_seeds_agree_with_the_interpreter() {
    check_half(0);
}

#[test]
#[ignore = "needs GHDL, Icarus, cc and python3; run tests/run"]
fn odd_seeds_agree_with_the_interpreter() {
    check_half(1);
}
