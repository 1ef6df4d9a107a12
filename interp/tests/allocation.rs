//! Integers that fit a machine word never touch the heap, and a tuple is not copied at each turn.

use radicand_interp::{Session, Source};

fn allocations(turns: u32) -> u64 {
    let script = "
        fn fib(n) = if n < 2 { n } else { fib(n - 1) + fib(n - 2) }
        fn work(turns: u32) {
            total = 0
            for n in 1..=turns {
                if is_power(n) or is_square(n) or not is_power(n, 3) and n > 5 { total += 1 }
                if n % 7 == 0 { continue }
                total += fib(n % 5) * n^2 // 3 - (n << 2 >> 1 | 1 & n) + 6*n / 2
                total += isqrt(n) + iroot(-n, 3) + abs(-n) + gcd(n, 12) + max(n, 9) + floor(n)
            }
            return total
        }";
    let mut session = Session::new(Default::default());
    session.run_silently(Source::new("test", script)).unwrap();
    let work = session.function("work").unwrap();
    let counted = allocation_counter::measure(|| {
        (work.call(&[i64::from(turns).into()], &mut std::io::sink())).unwrap();
    });
    counted.count_total
}

#[test]
fn more_turns_of_a_loop_allocate_no_more() {
    // The first run fills the tables that a process makes once.
    allocations(10_000);
    assert_eq!(allocations(10_000), allocations(10));
}

#[test]
fn a_tuple_that_nothing_else_needs_changes_in_place() {
    let loops = [
        "while len(t) > 1 { x, t = t[-1], t[..-1] }",
        "while len(t) > 1 { t = t[1..] }",
        "for i in 0..n { t = t[1..] + [i] }",
        "fn push(t, x) { t += [x]; t }; for i in 0..n { t = push(t, i) }",
        "fn push(t, x) = t + [x]; for i in 0..n { t = push(t, len(t)) }",
        "fn pop(t) = (t[-1], t[..-1]); while len(t) > 1 { x, t = pop(t) }",
        "fn top() = t[-1]; while len(t) > 1 { x = top(); t = t[..len(t) - 1] }",
        "fn total(t) = if len(t) == 0 { 0 } else { t[0] + total(t[1..]) }; t = total(t)",
        "s = 'a' * n; fn more(s) = s + 'b'; for i in 0..n { s = more(s) }",
    ];
    for body in loops {
        let bytes = |count: u32| {
            let script = Source::new("test", format!("n = {count}; t = [0] * n; {body}"));
            let mut session = Session::new(Default::default());
            allocation_counter::measure(|| session.run_silently(script).unwrap()).bytes_total
        };
        // Copying would take about a hundred times the bytes.
        assert!(bytes(5_000) < 15 * bytes(500), "{body}");
    }
}
