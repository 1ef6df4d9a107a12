//! The budget of one decision. It counts bits, not seconds, so the outcome is repeatable.

pub struct Work {
    left: u64,
}

impl Work {
    pub fn new(bits: u64) -> Self {
        Self { left: bits }
    }

    pub fn left(&self) -> u64 {
        self.left
    }

    /// False, at no charge, if there is not that much left.
    pub fn spend(&mut self, bits: u64) -> bool {
        let rest = self.left.checked_sub(bits);
        self.left = rest.unwrap_or(self.left);
        rest.is_some()
    }

    /// Holds back all but `allowance`, and gives the amount to [`Self::release`] afterwards.
    pub fn hold_back(&mut self, allowance: u64) -> u64 {
        let held = self.left.saturating_sub(allowance);
        self.left -= held;
        held
    }

    pub fn release(&mut self, held: u64) {
        self.left += held;
    }
}
