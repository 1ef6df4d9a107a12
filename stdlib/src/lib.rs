//! Radicand's numbers, root algorithms and built-ins (internal; use the radicand crate).
