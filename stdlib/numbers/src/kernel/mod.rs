//! Multiplication, division, gcd and radix conversion, each by the fastest route for its size.
//!
//! Short operands stay with num-bigint. Middle ones go to `large`, which is malachite if that feature
//! is on; comments here call it "the library". Long ones go to our own `transform`.

mod bits;
mod division;
mod euclid;
mod factors;
mod float;
#[cfg(feature = "malachite")]
mod large;
#[cfg(not(feature = "malachite"))]
#[path = "portable.rs"]
mod large;
mod limbs;
mod modular;
mod multiplication;
mod radix;
mod reciprocal;
mod schoolbook;
#[cfg(test)]
mod tests;
pub mod transform;
mod words;

pub use bits::{bit_range, leading_word, log2};
pub use division::{divide, divide_exactly, divide_floor, quotient};
pub use euclid::{gcd, inverse, quotients, shared_quotients};
pub use factors::{checked_power, power, product, remove_factor};
pub use float::Float;
pub use large::{LONGEST_SQUARE_ROOT, square_root};
pub use modular::power_modulo;
pub use multiplication::{multiply, multiply_in, multiply_signed, reserve_scratch};
pub use radix::{from_digits, powers_of_five, to_digits};
pub use words::{Modulus, from_words, multiply_add, remainder, to_words, word_inverse};
