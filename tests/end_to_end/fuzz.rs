//! Random text through the lexer, the parser, the evaluator and the hardware compiler. Any result
//! will do, but an error must render, and nothing may panic.

use std::cell::Cell;
use std::sync::mpsc;
use std::time::Duration;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::TestRunner;
use radicand_builtins::builtins;
use radicand_hdl::cores::{Radix, Trials};
use radicand_hdl::{Architecture, Compiled, Digits, Interface, Options, Pace, Target};
use radicand_interp::{Diagnostic, Session, Source};
use radicand_numbers::Context;

use crate::support::{PATIENCE, project_files, seeded};

/// Random loops need not end.
const RUNNING_TIME: Duration = Duration::from_millis(300);

const TOKENS: &str = "( ( ) ) { } [ ] , ; \n = == != < <= += + - * / // % ^ ** << >> & | .. ..= : \
    fn if else for in while break continue return import not and or true x y f u8 sfix sqrt root \
    step sum scale -> ^= math 1,234 digits print 0 1 2 1.5 .5 1e3 1e 0x 0b2 1_ \"a\" \" \\ # √ ² ⁻ − ≤ “ ” é ! . ' \r \t \u{feff}";
const VALUES: &str = "0 1 -1 2 3 7 10 16 64 255 -8 2^63 -2^63 2^63-1 2^64 10^30 -10^30 2^4000 \
    1/3 -5/2 0.5 1e-30 sqrt(2) -cbrt(3) sqrt(2)^2 sqrt(2)*sqrt(3)-sqrt(6) sqrt(1+sqrt(2)) \
    digits(1/3,4) true () (1,2) \"\" \"even\" \"digit\" \"interval\" \"bisect\" x x x y y";
const OPERATORS: &str = "+ - * / // % ^ << >> & | < == and or in";
/// Two operands go in for `A` and `B`, and a space for `_`.
const FORMS: &str = "A[B] A[B..] A[1..=B] A! [A,B] [k*B_for_k_in_A] sum(k_for_k_in_0..A_step_B) \
    (if_true{t=A;t[0]=B;t}) (if_true{t=A;t+=B;t}) (if_true{t=[A];t[-1]+=B;t})";

fn one_of(words: &'static str) -> impl Strategy<Value = String> + Clone {
    select(Vec::from_iter(words.split(' '))).prop_map(str::to_owned)
}

/// Well formed, and with no regard for what the operands are.
fn expression() -> impl Strategy<Value = String> {
    one_of(VALUES).prop_recursive(3, 8, 3, |inner| {
        let most = builtins::all().map(|builtin| builtin.parameters.len()).max().unwrap();
        let arguments = prop::collection::vec(prop::option::weighted(0.3, inner.clone()), most);
        let required = prop::collection::vec(inner.clone(), 3);
        let call = (select(Vec::from_iter(0..builtins::all().count())), required, arguments);
        let call = call.prop_map(|(position, required, optional)| {
            let builtin = builtins::all().nth(position).unwrap();
            let written = builtin.parameters.iter().enumerate().filter_map(|(place, parameter)| {
                match parameter.presence {
                    builtins::Presence::Required => Some(required[place].clone()),
                    builtins::Presence::Repeated => optional[place].clone(),
                    _ => Some(format!("{}={}", parameter.name, optional[place].as_ref()?)),
                }
            });
            format!("{}({})", builtin.name, Vec::from_iter(written).join(", "))
        });
        prop_oneof![
            3 => call,
            3 => (inner.clone(), one_of(OPERATORS), inner.clone())
                .prop_map(|(left, operator, right)| format!("(({left}) {operator} ({right}))")),
            2 => (one_of(FORMS), inner.clone(), inner.clone())
                .prop_map(|(form, first, second)| {
                    let form = form.replace('_', " ").replace('B', "(\u{0})");
                    form.replace('A', &format!("({first})")).replace('\0', &second)
                }),
            1 => (inner.clone(), inner.clone(), inner)
                .prop_map(|(test, yes, no)| format!("(if ({test}) > 1 {{ {yes} }} else {{ {no} }})")),
        ]
    })
}

/// An example with a piece cut out and a token put in.
fn damaged_example() -> impl Strategy<Value = String> {
    let paths = project_files("examples", "root");
    let scripts = paths
        .iter()
        .map(|path| std::fs::read_to_string(path).unwrap());
    let damage = (any::<prop::sample::Index>(), 0..4usize, one_of(TOKENS));
    (select(Vec::from_iter(scripts)), damage).prop_map(|(script, (place, cut, token))| {
        let start = place.index(script.chars().count());
        let (before, after) = (script.chars().take(start), script.chars().skip(start + cut));
        before.chain(token.chars()).chain(after).collect()
    })
}

/// Says whether the task ended without an error.
fn survive(task: impl FnOnce(Session) -> Result<(), Diagnostic> + Send + 'static) -> bool {
    let context = Context {
        max_bits: 1 << 14,
        max_work: 1 << 20,
        ..Context::default()
    };
    let (cancel, (sender, outcome)) = (context.cancel.clone(), mpsc::channel());
    std::thread::spawn(move || {
        sender.send(task(Session::new(context)).map_err(|error| error.render(false)))
    });
    let outcome = outcome.recv_timeout(RUNNING_TIME).or_else(|_| {
        cancel.set();
        outcome.recv_timeout(PATIENCE)
    });
    let outcome = outcome.expect("no panic, and no hang");
    let is_rendered = |rendered: &String| assert!(rendered.contains('×'), "{rendered}");
    outcome.inspect_err(is_rendered).is_ok()
}

fn evaluate(text: String) {
    survive(|mut session| {
        session.run_silently(Source::new("setup", "x = 5; y = -3/4"))?;
        session.run(Source::new("fuzz", text), &mut std::io::sink())
    });
}

proptest! {
    #![proptest_config(seeded(3_000))]

    #[test]
    fn any_characters(text in "(?s).{0,40}") {
        evaluate(text);
    }

    #[test]
    fn any_tokens(tokens in prop::collection::vec(one_of(TOKENS), 0..14), gap in " ?") {
        evaluate(tokens.join(&gap));
    }

    #[test]
    fn any_damage(script in damaged_example()) {
        evaluate(script);
    }

    #[test]
    fn any_operands(text in expression()) {
        evaluate(text);
    }
}

/// Every choice that the command line allows beside this architecture.
fn options(architecture: Architecture) -> impl Strategy<Value = Options> {
    let (mut digits, mut paces) = (vec![Digits::AsOperand], vec![Pace::Usual]);
    match architecture {
        Architecture::Iterative => digits.extend([
            Digits::Decimal,
            Digits::Binary(Radix::Four, Trials::Sequential),
            Digits::Binary(Radix::Sixteen, Trials::Parallel),
        ]),
        Architecture::Pipelined | Architecture::Interpolated => {
            paces.extend([1, 7].map(Pace::Latency));
            paces.extend([1.0, 400.0].map(Pace::Megahertz));
        }
        Architecture::Table => paces.push(Pace::Latency(3)),
    }
    let interfaces = select(&[Interface::Plain, Interface::Axis { user_bits: 3 }][..]);
    let choices = (
        select(digits),
        select(paces),
        interfaces,
        select(Vec::from(Target::ALL)),
    );
    choices.prop_map(move |(digits, pace, interface, target)| Options {
        max_error: None,
        architecture,
        digits,
        interface,
        pace,
        target,
    })
}

#[test]
fn any_operands_in_every_architecture() {
    for architecture in Architecture::ALL {
        // A table evaluates every input, so wide ones would only make it slow.
        let types = match architecture {
            Architecture::Iterative | Architecture::Pipelined | Architecture::Interpolated => {
                "u1 s1 u9 s70 bool sfix(1,3) bcd(3)"
            }
            Architecture::Table => "u1 s1 u4 s70 bool sfix(1,3) bcd(1)",
        };
        let (cases, compiled) = (
            (expression(), one_of(types), options(architecture)),
            Cell::new(0),
        );
        let mut runner = TestRunner::new(seeded(3_000));
        let outcome = runner.run(&cases, |(text, declared, options)| {
            let has_compiled = survive(move |session| {
                let inputs = [("x", &*declared), ("y", "u3")]
                    .map(|(name, declared)| (name.to_owned(), declared.parse().ok()));
                let callable = session.expression(Source::new("fuzz", text), &inputs)?;
                assert!(
                    Compiled::new(callable, "top", options)?
                        .vhdl()
                        .contains("entity top")
                );
                Ok(())
            });
            compiled.set(compiled.get() + u32::from(has_compiled));
            Ok(())
        });
        outcome.unwrap();
        // Errors alone would leave the later passes untried.
        let (compiled, all) = (compiled.get(), runner.config().cases);
        assert!(
            compiled >= all / 10,
            "{architecture:?}: only {compiled} of {all} compiled"
        );
    }
}
