//! Radicand: exact arithmetic with roots at its heart.
