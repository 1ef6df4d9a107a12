//! The inner loop of every product and quotient, for x86-64 processors with `mulx` and `adx`.
//!
//! These keep two chains of carries at once, which no compiler does. `docs/algorithms.md` gives the
//! gain. [`super::rows`] has the portable twin, and this is the project's only unsafe code.
#![allow(unsafe_code)]

use std::arch::{asm, is_x86_feature_detected};

/// Exists only where the processor has the instructions.
#[derive(Clone, Copy)]
pub struct Assembly(());

impl Assembly {
    #[inline]
    pub fn detect() -> Option<Self> {
        (is_x86_feature_detected!("adx") && is_x86_feature_detected!("bmi2")).then_some(Self(()))
    }

    /// Adds or subtracts `words · factor + carry`, and gives the word that is carried or borrowed.
    #[inline(always)]
    pub fn apply<const SUBTRACT: bool>(
        self,
        sum: &mut [u64],
        words: &[u64],
        factor: u64,
        mut carry: u64,
    ) -> u64 {
        let sum = &mut sum[..words.len()];
        if words.is_empty() {
            return carry;
        }
        // Each turn of the loop does four words. The first turn skips those that are not there.
        let skipped = words.len().wrapping_neg() % 4;
        // The overflow flag carries between the halves of the products, and the carry flag into the
        // sum. `test` clears both. To subtract is to add the complement, with the carry flag set.
        macro_rules! word {
            ($offset:literal, $below:literal, $high:literal) => {
                concat!(
                    concat!("mulx ", $high, ", {low}, [{words} + ", $offset, "]\n"),
                    concat!("adox {low}, ", $below, "\n"),
                    ".if {subtract}\n not {low}\n .endif\n",
                    concat!("adcx {low}, [{sum} + ", $offset, "]\n"),
                    concat!("mov [{sum} + ", $offset, "], {low}"),
                )
            };
        }
        // SAFETY: `self` shows that the processor has the instructions. Both slices have the same
        // length, which is at least 1. The pointers start `skipped` words early, and the loop is
        // entered as many words late, so it touches each word of the slices once, and no other.
        unsafe {
            asm!(
                "test {low}, 2",
                "jz 6f",
                "test {low}, 1",
                ".if {subtract}\n stc\n .endif",
                "jz 4f",
                "jmp 5f",
                "6: test {low}, 1",
                ".if {subtract}\n stc\n .endif",
                "jnz 3f",
                "2:", word!(0, "{carry}", "{high}"),
                "3:", word!(8, "{high}", "{carry}"),
                "4:", word!(16, "{carry}", "{high}"),
                "5:", word!(24, "{high}", "{carry}"),
                // `dec` keeps the carry flag, but would lose the other.
                "adox {carry}, {zero}",
                "lea {words}, [{words} + 32]",
                "lea {sum}, [{sum} + 32]",
                "dec {turns}",
                "jnz 2b",
                ".if {subtract}\n cmc\n .endif",
                "adc {carry}, 0",
                subtract = const SUBTRACT as u8,
                sum = inout(reg) sum.as_mut_ptr().wrapping_sub(skipped) => _,
                words = inout(reg) words.as_ptr().wrapping_sub(skipped) => _,
                turns = inout(reg) (words.len() + skipped) / 4 => _,
                low = inout(reg) skipped => _,
                high = inout(reg) carry => _,
                carry = inout(reg) carry,
                zero = inout(reg) 0u64 => _,
                in("rdx") factor,
                options(nostack),
            );
        }
        carry
    }
}
