//! Random programs that use all that compiles.

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// In a template, `I` stands for an integer, `N` for a rational, `S` for a sum with roots in it,
/// `T` for a tuple of three integers, `B` for a boolean, `F` for the value of a float and `G` for a
/// formula of those. `e` is an exponent, `k` a small count, `c` a constant, `q` an irrational one,
/// `o` a comparison, `r` a rounding mode, `m` the options of `digits`, `t` those of `fit`, `g` a
/// float's format, and `f` the exponent and format of a float's root.
#[rustfmt::skip]
const INTEGERS: &[&str] = &[
    "($I + $I)", "($I - $I)", "($I * $I)", "(-$I)", "($N // $N)", "($I % $I)", "($N // $c)",
    "($I << $k)", "($I >> $k)", "($I & $I)", "($I | $I)", "xor($I, $I)", "($N & 5)", "$I^2",
    "abs($I)", "sign($N)", "min($I, $I)", "max($I, $I, $I)", "floor($N)", "ceil($N)", "trunc($N)",
    "round($N)", "floor($N / $N)", "ceil($N / $N)", "round($N / $N)", "trunc($N / $N)",
    "isqrt($N)", "isqrt(abs($N))", "iroot($N, $e)", "iroot($I, ($I & 3) + 1)", "iroot($I, $I % 4)",
    "root_rem($I, $e)[1]", "root_rem($I, 3)[0]", "root_rem($I, $I % 3 + 1)[1]",
    "floor(cbrt($N))", "ceil(root($N, $e))", "round(root($N, $e))", "round(cbrt($N) * $c)",
    "perfect_power($N)[1]", "(if $B { $I } else { $I })", "($I, $I, $I)[$I % 4 - 1]",
    "whole($N)", "early($I, $I)", "looped($I)", "typed($I)[0]",
    "($I << $I % 5)", "($I >> $I)", "bit_length($I)", "($I)[$k]", "($I)[$I % 6]", "($I)[$k..6]",
    "($I)[$I % 3..=3]", "floor($S)", "ceil($S)", "trunc($S)", "round($S)", "sign($S)",
    "round($q * $N)", "($N // $q)", "sum($T)", "sum(v * 2 for v in $T if v > 1)", "product($T[1..])",
    "sort($T)[$k % 3]", "divmod($I, $I)[1]", "(to_float($N, \"f16\", $r) >> 7)",
    "(to_float($N / $N, \"bf16\", $I % 5) & 255)", "(float_root($I * 1031 % 65536, $f, $I % 6) % 512)",
    "float_root(to_float($N, \"f16\"), $f, $r)[6..]",
    "(to_float($G, $g, $r) % 509)", "(to_float($G, $g, $I % 5) % 509)", "(to_float($G, $g) % 509)",
    "sign($G)", "SHORT[$I]", "SHORT[$I % 7 - 2]", "LONG[$I * 37 % 700 - 350]", "LONG[$I & 255]", "ROWS[$I % 13][0]",
    "GRID[$I % 4 - 1][$I % 5]", "sum(GRID[$I % 3])", "round(ROOTS[$I % 8] * $N)",
    "(wide($I, $I) >> 21)", "(wide($I, $I) % 1000)", "(($I * 523 - 99) * ($I * 77 - 1000) + $I >> 9)",
    "(isqrt(abs(wide($I, $I))) % 100)", "(wide($I, $I) // ($I * 4099 + 17) & 63)", "paired(($I, $I))[1]",
];
#[rustfmt::skip]
const NUMBERS: &[&str] = &[
    "$I", "$I", "($N + $N)", "($N - $N)", "($N * $N)", "($N * $c)", "($N / $c)", "($N % $N)",
    "($N % $c)", "abs($N)", "min($N, $N)", "max($N, $c)", "digits($N, $m)", "digits($N / $N, $m)",
    "digits($c / $N + $N, $m)", "root($N, $e, $m)", "sqrt(abs($N), $m)", "cbrt($N, $m)",
    "digits(cbrt($N / $N), $m)", "digits(1 / sqrt($N), $m)", "digits($N^(2/3), $m)",
    "root($N, $I % 2 + 2, $m)", "perfect_power($N)[0]", "(if $B { $N } else { $N })", "fixed($N)",
    "digits($S, $m)", "digits($S, $m)", "digits($q * $N, $m)", "fit($N, $t)", "fit($S, $t)",
    "fit(sqrt($N), $t)", "typed($N)[1]", "from_float(to_float($N, \"f16\", $r), \"f16\")",
    "fit($G, $t)", "ROWS[$I % 12][1]", "(sqrt(abs($I) * 4099 + 1, digits=12, base=2) % 2)",
    "(digits(1 / sqrt(abs($I) * 517 + 1), 16, base=2) * 4096 % 8)",
];
#[rustfmt::skip]
const SUMS: &[&str] = &[
    "($N + sqrt($N))", "($N - $c * cbrt($N))", "($N + $q * $N)", "(($N - sqrt(abs($N))) / $N)",
    "(sqrt($N) + sqrt($N))", "($N + sqrt(abs($N)) - $c * sqrt(abs($N)))", "($N * sqrt(2) + $N * sqrt(3))",
    "($N / (1 + sqrt($N)))", "abs($N - root($N, $e))", "(1 - sqrt($N))^2", "($N * $q % 1)",
    "(if $B { $N + sqrt($N) } else { $N - sqrt(2) })", "max($N + $q, $N)",
    "(sqrt($N) + $N * (1 + sqrt(5))/2)",
];
#[rustfmt::skip]
const FLOATS: &[&str] = &[
    "from_float(($I * 1031 + floor(x) * 77) % 65536, \"f16\")", "from_float($I * 2053 % 65536, \"bf16\")",
    "from_float(floor(y * 8) * 37 % 256, \"e5m2\")", "from_float(($I + floor(x * 8)) % 256, \"e4m3\")",
];
#[rustfmt::skip]
const FLOAT_FORMULAS: &[&str] = &[
    "($F * $F)", "($F / $F)", "($F + $F)", "($F - $c)", "($F * $F + $F)", "($F * $N)", "($F * $q)",
    "hypot($F, $F)", "sqrt($F^2 + $F^2 + $F^2)", "($F / sqrt(abs($F) + 1e-5))", "root($F, $e)",
    "(1 / sqrt(abs($F)))", "max($F, $F)", "(if $B { $F } else { $F * $c })", "(($F - $F) / $F)",
];
#[rustfmt::skip]
const TUPLES: &[&str] = &[
    "[$I, $I, $I]", "([$I] * 3)", "reverse([$I, 1] + [$I])", "[v * $I for v in 5..0 step -2]",
    "changed([$I, 2, 3], $I % 4, $I)", "GRID[$I % 3][1..4]",
];
#[rustfmt::skip]
const BOOLEANS: &[&str] = &[
    "($N $o $N)", "($I $o $c)", "($N $o $c)", "($c $o $N $o $N)", "($N / $N $o $c)",
    "(cbrt($N) $o $N)", "($B and $B)", "($B or $B)", "(not $B)", "($B == $B)", "xor($B, $B)",
    "is_square($N)", "is_power($I, $e)", "is_power($N, $e)", "is_power($N)",
    "is_power($N, $I % 3 + 1)", "(($I, $B) != ($I, $B))", "($S $o $c)", "($S $o $N)",
    "(sqrt($N) + $c $o sqrt($N))", "($I in $T)", "($T $o $T)", "any(v $o $I for v in $T)",
    "all([$B, $B])", "float_root($I * 2053 % 65536, $f, flags=true)[$k % 3 + 1]",
    "($G $o $F)", "($G $o $c)", "to_float($G, $g, $r, flags=true)[$k % 3 + 1]",
    "ROWS[$I][2]", "(false, true, true, true)[$I % 5]",
];
#[rustfmt::skip]
const STATEMENTS: &[&str] = &[
    "a = $I", "b = $N", "(a, b) = ($I, $N)", "if $B { a = $I }", "if $B { b = $N } else { a = $I }",
    "if $B { return $R }", "assert($B or $B)", "for step in 1..=2 { a = a + step * $I }",
    "for step in (1, -2, 3) { if a $o step { continue }; if $B { break }; a = a - step }",
    "a, b = $I, $N", "a >>= $k", "a |= $I", "for k in 1..=0 step -0.5 { b += k * $N }",
];
const HELPERS: &str = "\
fn whole(v: s6) = v + 1
fn fixed(v: sfix(5, 1)) = v / 3
fn typed(v) -> (s6, sfix(7, 1)) = (floor(v), v)
fn paired(t: [s7; 2]) -> (low: s7, high: s7) = sort(t)
fn wide(u, v) = (u * 40503 - 77777) * (v * 2654435 + u)
fn changed(t, i, v) { t[i] = v; t }
fn early(u, v) { if u < 0 { return -u }; if v == 0 { return 7 }; u // v }
fn looped(v) { count = 0; for bit in 0..3 { if v & (1 << bit) != 0 { count += 1 } }; count }
";

struct Generator {
    random: ChaCha8Rng,
    integers: Vec<&'static str>,
    numbers: Vec<&'static str>,
    booleans: Vec<&'static str>,
    /// The template of the result.
    result: &'static str,
}

impl Generator {
    fn pick(&mut self, options: &[&'static str]) -> &'static str {
        options.choose(&mut self.random).unwrap()
    }

    fn fill(&mut self, template: &str, depth: u32) -> String {
        let mut pieces = template.split('$');
        let mut text = pieces.next().unwrap().to_owned();
        for piece in pieces {
            let (hole, rest) = piece.split_at(1);
            text += &(self.hole(hole, depth) + rest);
        }
        text
    }

    fn shallow(&mut self, templates: &[&'static str]) -> String {
        let template = self.pick(templates);
        self.fill(template, 0)
    }

    fn hole(&mut self, hole: &str, depth: u32) -> String {
        let (templates, leaves) = match hole {
            "I" => (INTEGERS, self.integers.clone()),
            "N" => (NUMBERS, self.numbers.clone()),
            "B" => (BOOLEANS, self.booleans.clone()),
            "S" => return self.shallow(SUMS),
            "T" => return self.shallow(TUPLES),
            "F" => return self.shallow(FLOATS),
            "G" => return self.shallow(FLOAT_FORMULAS),
            "R" => return self.fill(self.result, depth),
            _ => return self.constant(hole),
        };
        let template = match depth == 0 || self.random.random_ratio(1, 5) {
            true => self.pick(&leaves),
            false => self.pick(templates),
        };
        self.fill(template, depth.saturating_sub(1))
    }

    fn constant(&mut self, hole: &str) -> String {
        match hole {
            "e" => self.random.random_range(1..=5).to_string(),
            "k" => self.random.random_range(0..=4).to_string(),
            "o" => self.pick(&["<", "<=", "==", "!=", ">", ">="]).into(),
            "c" => (self.pick(&[
                "1", "2", "3", "10", "(-7)", "0.5", "(-1.25)", "(2/3)", "100",
            ]))
            .into(),
            "q" => self
                .pick(&[
                    "sqrt(2)",
                    "(-sqrt(3)/2)",
                    "((1 + sqrt(5))/2)",
                    "cbrt(10)",
                    "2^(1/12)",
                ])
                .into(),
            "r" => format!(
                "{:?}",
                self.pick(&["trunc", "floor", "ceil", "nearest", "even"])
            ),
            "g" => format!("{:?}", self.pick(&["e4m3", "e5m2", "f16", "bf16", "f32"])),
            "f" => format!(
                "{}, {:?}",
                self.pick(&["2", "2", "-2", "3", "-3", "4"]),
                self.pick(&["f16", "bf16"])
            ),
            "t" => format!(
                "{}, {}, {:?}",
                self.pick(&["u4", "s5", "ufix(3, 2)", "sfix(2, 3)", "bcd(1)"]),
                self.constant("r"),
                self.pick(&["error", "saturate", "wrap"])
            ),
            _ => format!(
                "{}, base={}, round={}",
                self.random.random_range(0..=2),
                self.pick(&["2", "2", "8", "10", "10", "16"]),
                self.constant("r")
            ),
        }
    }

    /// Constant tuples with entries of their own in each program. `LONG` takes a block RAM.
    fn tables(&mut self) -> String {
        let [a, b, c] = [(); 3].map(|()| self.random.random_range(1..1000));
        format!(
            "SHORT = ((i * {a} + {b}) % 23 - 9 for i in 0..{})
LONG = ((i^2 * {a} + i * {c}) % 509 - {b} % 300 for i in 0..{})
ROWS = (((i * {b}) % 17 - 4, (i * {c} % 9 - 2) / 6, (i * {a} >> 2) % 2 == 0) for i in 0..12)
GRID = (((i * {a} + j^2 * {b}) % 19 - 6 for j in 0..5) for i in 0..3)
ROOTS = (sqrt((i * {c}) % 11) for i in 0..8)
",
            self.random.random_range(1..=9),
            self.pick(&["256", "333", "1024"]),
        )
    }

    /// Gives the type.
    fn parameter(&mut self, name: &'static str, is_narrow: bool) -> String {
        let (width, fraction) = (
            self.random.random_range(1..=9),
            self.random.random_range(1..=3),
        );
        let (width, fraction) = if is_narrow {
            (width % 4 + 1, 1)
        } else {
            (width, fraction)
        };
        let (declared, is_whole) = match self.random.random_range(0..8) {
            0..=2 => (format!("u{width}"), true),
            3 | 4 => (format!("s{width}"), true),
            5 => (format!("bcd({fraction})"), true),
            6 => (format!("ufix({}, {fraction})", width / 2), false),
            _ => (format!("sfix({}, {fraction})", width / 2 + 1), false),
        };
        self.numbers.extend([name; 3]);
        if is_whole {
            self.integers.extend([name; 3]);
        }
        declared
    }

    /// The parameters that hold `x` and `y`, and the statement that takes those out of them.
    fn parameters(&mut self, is_narrow: bool) -> (String, &'static str) {
        let x = self.parameter("x", is_narrow);
        let form = self.random.random_range(0..6);
        if form == 0 {
            self.numbers.extend(["y", "pair[floor(x) % 2]"]);
            return (format!("pair: [{x}; 2]"), "x, y = pair");
        }
        let y = self.parameter("y", is_narrow);
        match form {
            1 => (
                format!("pair: (left: {x}, [{y}; 1])"),
                "x, y = pair[0], pair[1][0]",
            ),
            _ => (format!("x: {x}, y: {y}"), ""),
        }
    }
}

pub fn program(seed: u64) -> String {
    generate(seed, false)
}

/// The same program with inputs of at most nine bits in all, for a table.
pub fn narrow_program(seed: u64) -> String {
    generate(seed, true)
}

fn generate(seed: u64, is_narrow: bool) -> String {
    let mut generator = Generator {
        random: ChaCha8Rng::seed_from_u64(seed),
        integers: vec!["3", "floor(x)"],
        numbers: vec!["$c"],
        booleans: vec!["flag", "(x $o $c)", "(y $o x)"],
        result: "",
    };
    let results = [
        "$I",
        "$N",
        "$N",
        "$B",
        "($N, $B)",
        "($I, ($I, $N))",
        "($T, fit($N, s7))",
    ];
    generator.result = generator.pick(&results);
    let declared = match generator.result {
        "$I" => generator.pick(&["", " -> s8", " -> bcd(2)", " -> (value: s9)"]),
        "($N, $B)" => generator.pick(&[
            "",
            " -> (sfix(9, 4), bool)",
            " -> (value: sfix(9, 4), valid: bool)",
        ]),
        "($T, fit($N, s7))" => generator.pick(&["", " -> (items: [s9; 3], s7)"]),
        _ => "",
    };
    let (parameters, unpacking) = generator.parameters(is_narrow);
    let mut lines = vec![unpacking.to_owned(), generator.fill("(a, b) = ($I, $N)", 1)];
    generator.integers.extend(["a"; 2]);
    generator.numbers.extend(["b"; 2]);
    for _ in 0..generator.random.random_range(0..=3) {
        let statement = generator.pick(STATEMENTS);
        lines.push(generator.fill(statement, 1));
    }
    lines.push(generator.hole("R", 2));
    format!(
        "{}{HELPERS}fn random({parameters}, flag: bool){declared} {{\n    {}\n}}\n",
        generator.tables(),
        lines.join("\n    ")
    )
}
