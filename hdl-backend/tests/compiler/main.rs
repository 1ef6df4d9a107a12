//! What the compiler writes, and what it refuses. The tests that simulate are in `check/tests`.

mod bounds;
mod interpolated;
mod refusals;
mod sizes;
mod support;
mod text;
