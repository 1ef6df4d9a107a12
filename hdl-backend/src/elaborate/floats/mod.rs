//! Floats on wires: a significand times a power of two that is a wire too.
//!
//! Products, quotients and roots act on the significands, and the exponents add. As everywhere in
//! the elaborator, no quotient or root is taken until the number is rounded.
//!
//! | File | Job |
//! |---|---|
//! | `twos` | The exponent |
//! | `float` | The number, and its products, quotients and roots |
//! | `fields` | A float's bits, taken apart |
//! | `order`, `choice` | Comparisons, and one float out of two |
//! | `addition`, `stand_in` | A sum keeps its terms apart. Once the precision is known, a short number that rounds like it takes its place |
//! | `digits`, `rounding` | The leading bits, from one core; and those bits in a format |

mod addition;
mod choice;
mod digits;
mod fields;
mod float;
mod order;
mod rounding;
mod stand_in;
mod twos;

pub use digits::Bypass;
pub use fields::Fields;
pub use float::Float;
pub use rounding::{Mode, Rounded};
