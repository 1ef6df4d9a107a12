//! Where a pipeline's registers go: `--latency`, `--mhz`, products, and values that wait.

use radicand_hdl::cores::{Radix, Trials};
use radicand_hdl::{Digits, Options, Pace, Target};

use crate::support::{both, compile, simulate, trial};

const MAGNITUDE: &str = "fn magnitude(i: s8, q: s8) = isqrt(i^2 + q^2)";
const MIXED: &str = "fn f(a: s9, b: u5) = (a // b, is_power(a*b, 3), root_rem(a + 256, 2), b)";

fn paced(pace: Pace) -> Options {
    Options { pace, ..both()[1] }
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn a_long_sum_takes_clocks_by_its_logarithm() {
    for text in [
        "fn f(x: [s6; 32]) = sum(v * x[0] for v in x)",
        "fn f(x: [u6; 32]) { total = -7; for i in 0..32 { total += (i - 9) * x[i] }; total }",
        "fn f(x: [u6; 32]) { half = sum(v for v in x[..16]); (half, half + sum(v for v in x[16..])) }",
    ] {
        for target in Target::ALL {
            let options = Options {
                target,
                ..both()[1]
            };
            // A tree of 33 terms has six levels. A chain would take 15 clocks or more.
            let (_, measured) = simulate(text, options);
            assert!(measured.latency <= 6 + 4, "{text} on {target:?}");
        }
    }
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn a_pipeline_takes_exactly_the_clocks_that_are_asked_for() {
    for (text, latencies) in [
        (MAGNITUDE, &[1, 2, 5, 30][..]),
        (MIXED, &[1, 3, 7]),
        ("fn f(x: u4) = (x, 3)", &[1, 4]),
    ] {
        for &clocks in latencies {
            let (compiled, measured) = simulate(text, paced(Pace::Latency(clocks)));
            assert_eq!((measured.latency, measured.interval), (clocks, 1), "{text}");
            assert_eq!(compiled.timing().latency, clocks);
        }
    }
}

#[test]
fn balanced_stages_take_more_of_a_root_where_its_steps_are_short() {
    let text = compile("fn f(x: u64) = isqrt(x)", paced(Pace::Latency(4))).vhdl_outline();
    let marks = text.split("REGISTERS => \"").nth(1).unwrap();
    let stages = marks[..32].split_inclusive('1').map(str::len);
    let stages = Vec::from_iter(stages);
    assert!(stages.len() == 4 && stages[0] > stages[3], "{stages:?}");
    assert!(
        stages.iter().all(|steps| (6..=11).contains(steps)),
        "{stages:?}"
    );
}

#[test]
fn a_higher_rate_takes_more_clocks() {
    let latency = |rate| {
        compile(MAGNITUDE, paced(Pace::Megahertz(rate)))
            .timing()
            .latency
    };
    let latencies = [1.0, 25.0, 50.0, 100.0, 150.0].map(latency);
    assert_eq!(latencies[0], 1);
    assert!(
        latencies.is_sorted_by(|one, next| one < next),
        "{latencies:?}"
    );
}

#[test]
#[ignore = "needs GHDL and Icarus; run tests/run"]
fn adders_too_long_for_the_rate_are_cut_and_stay_right() {
    for text in [
        "fn f(a: u48, b: u48) = (a + b, a - b, a < b)",
        "fn f(a: s41, b: u7) = (a + b, b - a, a < b, a - 2^35, -a)",
    ] {
        let (compiled, measured) = simulate(text, paced(Pace::Megahertz(170.0)));
        assert!(measured.latency >= 3, "{text}");
        trial(&compiled).check_netlist().unwrap();
    }
}

#[test]
fn the_highest_rates_give_one_pipeline_and_no_rate_takes_fewer_clocks_than_a_lower() {
    for text in [
        MAGNITUDE,
        MIXED,
        "fn f(a: u90, b: s30) = (a + b, isqrt(b^2))",
    ] {
        for target in Target::ALL {
            let at = |pace| {
                compile(
                    text,
                    Options {
                        target,
                        ..paced(pace)
                    },
                )
            };
            let rates = [50.0, 80.0, 110.0, 150.0, 200.0, 400.0, 900.0];
            let designs = rates.map(|rate| at(Pace::Megahertz(rate)));
            let latencies = designs.each_ref().map(|design| design.timing().latency);
            assert!(latencies.is_sorted(), "{text} on {target:?}: {latencies:?}");
            assert!(latencies[6] >= at(Pace::Usual).timing().latency);
            let [high, highest] = [5, 6].map(|number| designs[number].scheduled.design.listing());
            assert_eq!(high, highest);
        }
    }
}

#[test]
fn a_radix_that_takes_more_clocks_gets_a_note() {
    let notes = |trials| {
        let digits = Digits::Binary(Radix::Four, trials);
        compile(
            "fn f(x: u32) = isqrt(x)",
            Options {
                digits,
                ..both()[0]
            },
        )
        .notes()
    };
    // 8 digits of up to 3 trials, 16 bits, or 8 digits; and a clock for the operand.
    let expected = "`--radix 4` takes up to 25 clocks; without it the design takes 17, and with `--trials parallel` 9";
    assert_eq!(notes(Trials::Sequential), [expected]);
    assert_eq!(notes(Trials::Parallel), [""; 0]);
}

#[test]
fn a_rate_beyond_the_slowest_step_gets_a_note() {
    let notes = |rate| compile("fn f(x: u64) = isqrt(x)", paced(Pace::Megahertz(rate))).notes();
    assert_eq!(notes(80.0), [""; 0]);
    assert!(notes(300.0)[0].contains("not 300"), "{:?}", notes(300.0));
}

#[test]
#[ignore = "needs GHDL and Icarus; run tests/run"]
fn staged_products_are_right_for_every_sign_and_shape() {
    for text in [
        "fn f(a: s5, b: s5) = (a*b, a^2)",
        "fn f(a: u5, b: u5) = (a*b, a^2)",
        "fn f(a: s6, b: u3) = (a*b, a^2, (a + 32)^2)",
        "fn f(a: u7, b: s3) = (a*b, a^2)",
        "fn f(a: s37, b: u33) = (a*b, a^2, b^2)",
    ] {
        let (compiled, _) = simulate(text, both()[1]);
        assert!(!compiled.vhdl_outline().contains(" * "), "{text}");
        trial(&compiled).check_netlist().unwrap();
    }
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn what_waits_beside_a_core_is_the_narrow_value() {
    let waiting = |text| {
        let outline = simulate(text, both()[1]).0.vhdl_outline();
        let lines = outline.lines().filter(|line| line.contains(" is array "));
        Vec::from_iter(lines.map(|line| line.rsplit(" of ").next().unwrap().to_owned()))
    };
    // Before the work that widens it, after the work that narrows it, and without its unused bits.
    for text in [
        "fn f(x: u24, y: u4) = (isqrt(x), y*1001 + 7)",
        "fn f(x: u24, y: u16) = (isqrt(x), (y + 999) % 16)",
        "fn f(x: u24, y: u16) = (isqrt(x), y // 4096)",
    ] {
        assert_eq!(waiting(text), ["unsigned(3 downto 0);"], "{text}");
    }
}
