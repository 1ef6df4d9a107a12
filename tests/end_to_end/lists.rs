//! Tuples as lists, texts as sequences, comprehensions and steps. Python gave the expected values.

use crate::support::{assert_fails, assert_prints, feed, run};

#[test]
fn a_tuple_needs_no_brackets_where_nothing_else_uses_commas() {
    assert_prints(&[
        ("a, b = 1, 2; a, b = b, a + b; a, b", "(2, 3)"),
        ("a,b=0,1; (a, b), c = (b, a), 7; a, b, c", "(1, 0, 7)"),
        (
            "fn f(x) = x, -x; fn g() { return 0,1 }; f(1) + g()",
            "(1, -1, 0, 1)",
        ),
        ("for a, b in [(1, 2), (3, 4)] { print(a * b) }", "2\n12"),
        (
            "[]; [1]; [1, [2, 3],]; [\n1,\n2\n]",
            "()\n(1,)\n(1, (2, 3))\n(1, 2)",
        ),
    ]);
    assert_fails(&[
        ("x = 1,5", "comma"),
        ("N = 1,234,567", "comma"),
        ("1,5+1,5", "comma"),
        ("t = 1,\nprint(t)", "expected a value"),
    ]);
    assert_eq!(feed(&["map", "n, n^2"], "3\n").success(), "(3, 9)\n");
}

#[test]
fn a_change_reaches_no_other_variable() {
    assert_prints(&[
        (
            "t = [3, 1]; u = t; t[0] = 9; t += [4]; t; u",
            "(9, 1, 4)\n(3, 1)",
        ),
        (
            "m = [[0] * 2] * 2; m[0][-1] = 5; m[1] += [7]; m",
            "((0, 5), (0, 0, 7))",
        ),
        (
            "t = [1, 2]; fn f(t) { t[0] = 9; t }; f(t); t",
            "(9, 2)\n(1, 2)",
        ),
        (
            "t = [1]; t += t; t += [t]; t[0] = t[2]; t",
            "((1, 1), 1, (1, 1))",
        ),
        ("t = [1, 2]; for x in t { t += [x] }; t", "(1, 2, 1, 2)"),
        ("t = [1, 2]; t[0], t[1] = t[1], t[0]; t", "(2, 1)"),
        (
            "s = 'abc'; r = s; s[0] = 'é'; s[2] = 'z'; s = s + r + '!'; s; r",
            "ébzabc!\nabc",
        ),
        (
            "s = 'é'; s[0] = 'a'; s += 'b'; s[1] = 'c'; s[1]; s",
            "c\nac",
        ),
        (
            "fn at() { print('once'); 0 }; t = [5]; t[at()] *= 2; t",
            "once\n(10,)",
        ),
    ]);
    assert_fails(&[
        ("t = [1]; t[1] = 2", "no item 1 in a tuple of 1"),
        ("t = [1]; t += 2", "cannot join a tuple and a number"),
        ("s = 'a'; s[0] = 'bc'", "one character"),
        ("t = [1]; t[0..1] = [2]", "slice"),
        ("t = [1]; fn f() { t[0] = 2 }; f()", "no value yet"),
    ]);
}

#[test]
fn a_long_tuple_that_is_still_needed_is_not_changed() {
    let start = "t = [k for k in 0..40]; fn push(u, x) = u + [x]; ";
    let cases = [
        ("u = push(t, 7); len(t), len(u)", "(40, 41)"),
        (
            "u = t; t = t[1..]; t[0] = -1; u[1], t[0], t[1]",
            "(1, -1, 2)",
        ),
        ("t, n = t[1..], len(t); n", "40"),
        ("fn both(u) = len(u + [0]) + len(t); t = both(t); t", "81"),
        ("fn size() = len(t); t, n = t[..-1], size(); n", "40"),
        ("fn f(u) { v = push(u, 1); len(u) }; t = f(t); t", "40"),
        (
            "fn f(u) = sum(len(u[1..]) for i in 0..3); t = f(t); t",
            "117",
        ),
        ("fn f(u) = if len(u[1..]) > 0 { len(u) }; t = f(t); t", "40"),
        (
            "for i in 0..2 { t = [t[1..], if i == 0 { break }] }; len(t)",
            "40",
        ),
        ("t[0] = len(t[1..]); t[0], len(t)", "(39, 40)"),
        (
            "for i in 0..100 { t = t[1..] + [i] }; t[0], t[-1], len(t * 2)",
            "(60, 99, 80)",
        ),
        (
            "t = t[3..]; t = t[..-2]; t += t; t[0], t[35], len(t)",
            "(3, 3, 70)",
        ),
    ];
    for (script, expected) in cases {
        assert_prints(&[(&format!("{start}{script}"), expected)]);
    }
}

#[test]
fn a_stack_shrinks_in_place() {
    assert_prints(&[
        (
            "t = [1, 2, 3]; u = t; t = t[..-1]; t = t[..=0]; t += [7]; t = t[..9]; t, u",
            "((1, 7), (1, 2, 3))",
        ),
        (
            "s = 'aé' + '√b'; s = s[..3]; s[0] = 'ü'; s = s[..-1]; s += 'z'; s, len(s)",
            "(\"üéz\", 3)",
        ),
        (
            "t = [1]; u = [5, 6]; t = u[..1]; t, u; n = 13; t = n[..2]; t",
            "((5,), (5, 6))\n1",
        ),
        (
            "t = []; big = [0] * 10^6; for i in 0..40 { t += [big]; t = t[..0] }; t",
            "()",
        ),
    ]);
    assert_fails(&[("t = [1]; t = t[..1/2]", "an integer")]);
}

#[test]
fn the_limits_on_tuples_follow_their_changes() {
    assert_prints(&[(
        "t = [0]; for i in 0..3000 { t[0] = 0; t[0] = [t] }; t",
        "(((0,),),)",
    )]);
    assert_fails(&[
        ("t = [0]; while true { t[0] = t }", "tuples nest"),
        ("t = [0]; while true { t += [t] }", "count of items"),
        ("[0] * 10^30", "count of items"),
        ("'ab' * 10^30", "size limit"),
    ]);
}

#[test]
fn slices_and_repetition_work_on_tuples_and_texts() {
    assert_prints(&[
        (
            "t = [0, 1, 2, 3]; t[1..3]; t[..1]; t[-2..]; t[1..=-1]",
            "(1, 2)\n(0,)\n(2, 3)\n(1, 2, 3)",
        ),
        (
            "t = [0, 1]; t[1..0]; t[-9..10^30]; t[..]",
            "()\n(0, 1)\n(0, 1)",
        ),
        (
            "s = 'naïve'; s[2]; s[-1]; s[1..3]; [c for c in s[..2]]",
            "ï\ne\naï\n(\"n\", \"a\")",
        ),
        (
            "2 * [1, 2]; '-' * 3; [1] * -1; [] * 10^30",
            "(1, 2, 1, 2)\n---\n()\n()",
        ),
        (
            "2 in [1, sqrt(4)]; 3 not in [1]; 'el' in 'hello'; not 1 in []",
            "true\ntrue\ntrue\ntrue",
        ),
        (
            "(1, 2) < (1, 3); (1,) < (1, 0); (2,) <= (1, 9)",
            "true\ntrue\nfalse",
        ),
    ]);
}

#[test]
fn an_integer_has_bits() {
    assert_prints(&[
        (
            "x = 0xC0490FDB; x[31]; x[23..31]; x[..=3]; x[28..]; x[99]",
            "1\n128\n11\n12\n0",
        ),
        (
            "x = -6; x[0]; x[1]; x[10^30]; x[0..4]; x[1..]; x[2..2]",
            "0\n1\n1\n10\n-3\n0",
        ),
    ]);
    assert_fails(&[
        ("5[-1]", "bit"),
        ("5[7..4]", "low to high"),
        ("0.5[0]", "integer"),
    ]);
}

#[test]
fn ranges_step_either_way() {
    assert_prints(&[
        (
            "[k for k in 10..0 step -3]; [k for k in 9..=0 step -3]",
            "(10, 7, 4, 1)\n(9, 6, 3, 0)",
        ),
        (
            "[x for x in 0..=1 step 1/4]; [k for k in 0..5 step -1]",
            "(0, 0.25, 0.5, 0.75, 1)\n()",
        ),
        (
            "[k >> 62 for k in -2^63..=2^63 - 1 step 2^62]",
            "(-2, -1, 0, 1)",
        ),
        (
            "step = 2; for i in 0..step + 1 step step { print(i) }\nstep",
            "0\n2\n2",
        ),
    ]);
    assert_fails(&[("for k in 0..1 step 0 {}", "step other than 0")]);
}

#[test]
fn a_comprehension_keeps_its_variables_to_itself() {
    assert_prints(&[
        (
            "k = 7; [k^2 for k in 1..=k if k % 3 == 1]; k",
            "(1, 16, 49)\n7",
        ),
        ("fn f(k) = ([k for k in 0..k], k); f(2)", "((0, 1), 2)"),
        (
            "[(i, j) for i in 0..3 for j in 0..i]",
            "((1, 0), (2, 0), (2, 1))",
        ),
        ("[[i*j for i in 1..=2] for j in 1..=2]", "((1, 2), (2, 4))"),
        ("max(a - b for a, b in [(5, 1), (9, 2)])", "7"),
        (
            "sum(sqrt(k) for k in [2, 8]) == sqrt(18); sum(k for k in [])",
            "true\n0",
        ),
        (
            "any(i*j == 6 for i in 2..10^20 for j in 0..i); all(k < 3 for k in 0..10^20)",
            "true\nfalse",
        ),
    ]);
    assert_fails(&[
        ("[k for k in 0..2]; k", "unknown name"),
        ("any(k for k in [1])", "true or false"),
    ]);
}

#[test]
fn whole_tuples_sum_and_sort_exactly() {
    assert_prints(&[
        (
            "sum([0.1] * 10); sum([]); product([]); product(k for k in 1..=20) == 20!",
            "1\n0\n1\ntrue",
        ),
        (
            "sort([3, -1, 2]); sort([1.5, sqrt(2), 1.4])[1]^2; sort('ba')",
            "(-1, 2, 3)\n2\n(\"a\", \"b\")",
        ),
        (
            "sort([(2, 'a'), (1, 'b'), (1, 'a')])",
            "((1, \"a\"), (1, \"b\"), (2, \"a\"))",
        ),
        ("sort([digits(1, 2), 0, digits(1, 1)])", "(0, 1.00, 1.0)"),
        (
            "reverse('été!'); any([]); all([]); any([false, true])",
            "!été\nfalse\ntrue\ntrue",
        ),
    ]);
    assert_prints(&[(
        "max((n % 7, n) for n in 1..20); min('b', 'a')",
        "(6, 13)\na",
    )]);
    assert_fails(&[
        ("sort([1, 'a'])", "cannot compare"),
        ("sum(['a'])", "a number"),
    ]);
}

#[test]
fn factorials_and_updates_have_their_signs() {
    assert_prints(&[
        (
            "5!; -3!; 2^3!; 3!^2; 5! == 120; 5!=120",
            "120\n-6\n64\n36\ntrue\ntrue",
        ),
        ("x = 3; x ^= 2; x <<= 2; x |= 3; x &= 0x1e; x >>= 1; x", "3"),
    ]);
    assert_fails(&[("5!!", "double factorial")]);
}

#[test]
fn the_interpreter_checks_result_types() {
    assert_prints(&[
        ("fn f(x) -> u8 = x; f(255)", "255"),
        (
            "fn f(x) -> (ufix(1, 1), (bool,)) { return x, [true] }; f(1.5)",
            "(1.5, (true,))",
        ),
    ]);
    assert_fails(&[
        (
            "fn f(x) -> u8 { return x }; f(256)",
            "u8, which cannot hold 256",
        ),
        (
            "fn f(x) -> (u8, bool) = x, x; f(1)",
            "bool, which cannot hold 1",
        ),
        (
            "fn f(x) -> (u8, bool) = x; f([1])",
            "cannot hold a tuple of 1",
        ),
        ("fn f(x) -> int = x", "not a type"),
    ]);
}

#[test]
fn a_script_may_take_any_newer_name_for_itself() {
    use radicand_builtins::builtins::{FIRST_NAMES, all};
    let newer = all()
        .map(|builtin| builtin.name)
        .filter(|name| !FIRST_NAMES.contains(name));
    for name in newer.chain(["step", "slice", "u8"]) {
        let script = format!(
            "{name} = 2\n{name}({name}); {name}(k for k in 0..1)\n\
             fn {name}({name}) = ({name}, 'own')"
        );
        assert_prints(&[(&script, "(2, \"own\")\n((0,), \"own\")")]);
    }
    assert_prints(&[("abs(-1); fn abs(x) = 7; abs(-1)", "1\n7")]);
}

#[test]
fn lists_count_towards_the_limit_on_memory() {
    let copies = [
        "[0] * 10^6",
        "t[1..]",
        "sort(t)",
        "reverse(t)",
        "t + t",
        "primes(10^7)",
        "s + s",
        "split(s)",
        "[[k] for k in t]",
    ];
    for copy in copies {
        let script = format!(
            "t = [0] * 10^6; s = 'a ' * 10^6; all = []; for i in 0..10^4 {{ all = [{copy}, all] }}"
        );
        let outcome = run(&["--max-memory", "100M", "-e", &script]);
        outcome.failure(1, "memory");
    }
    for script in ["s = 'é' * (3*10^7); s[5]", "s = 'a' * (3*10^7); s[5] = 'é'"] {
        run(&["--max-memory", "100M", "-e", script]).failure(1, "memory");
    }
}
