//! Which values are small enough that no single step on them takes long.

use radicand_numbers::Number;

use crate::Value;

/// A quotient of two such numbers takes a few milliseconds.
const MOST_BITS: u64 = 1 << 20;
const MOST_ITEMS: usize = 1 << 16;

impl Value {
    pub fn is_light(&self) -> bool {
        let (mut pending, mut items) = (vec![self], 0);
        while let Some(value) = pending.pop() {
            let bits = match value {
                Self::Number(Number::Fixed(fixed)) => fixed.bits(),
                // A real is worked on under the work limit, and only to the precision asked.
                Self::Number(number) => number.parts().map_or(0, |parts| parts.bits()),
                Self::Text(text) => 8 * text.len() as u64,
                Self::Tuple(tuple) => {
                    items += tuple.items().len();
                    pending.extend(tuple.items().iter().take(MOST_ITEMS));
                    0
                }
                Self::Boolean(_) | Self::Nothing | Self::Unknown(_) => 0,
            };
            if bits > MOST_BITS || items > MOST_ITEMS {
                return false;
            }
        }
        true
    }
}
