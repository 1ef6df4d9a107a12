//! Radicand's IR, evaluator and session (internal; use the radicand crate).
