//! Integers that fit a machine word never touch the heap.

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
