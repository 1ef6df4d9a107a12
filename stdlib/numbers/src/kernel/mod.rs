//! Multiplication, division, gcd and radix conversion, each by the fastest route for its size.
//!
//! The shortest operands stay with num-bigint, middle ones go to `slices`, and long ones to the
//! `transform`. Gcds, modular powers and decimal text of middle size go to `large`, which is
//! malachite if that feature is on; comments here call it "the library".

mod bits;
mod division;
mod euclid;
mod factors;
mod float;
mod in_place;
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
mod slices;
#[cfg(test)]
mod tests;
pub mod transform;
mod words;

pub use bits::{bit_range, leading_word, log2};
pub use division::{divide, divide_exactly, divide_floor, modulo, quotient};
pub use euclid::{gcd, inverse, quotients, shared_quotients};
pub use factors::{checked_power, power, product, remove_factor};
pub use float::Float;
pub use in_place::{square_root, square_root_of_words};
pub use modular::power_modulo;
pub use multiplication::{multiply, multiply_in, multiply_signed, reserve_scratch};
pub use radix::{from_digits, powers_of_five, to_digits};
pub use words::{Modulus, from_words, multiply_add, remainder, to_words, word_inverse};
