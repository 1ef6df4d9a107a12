//! Radicand's lexer and parser (internal; use the radicand crate).
