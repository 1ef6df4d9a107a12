//! Radicand's compiler to VHDL (internal; use the radicand crate).

pub mod cores;
