//! A function with its final roundings set apart from the rest, which is exact.

use std::collections::BTreeSet;

use num_rational::BigRational;
use radicand_interp::ir::Span;
use radicand_numbers::floats::FloatFormat;

use super::{Graph, Id, Interval};
use crate::circuit::Wire;
use crate::design::Design;

pub struct Trace {
    /// The exact part. The result of each rounding comes into it as one more input.
    pub design: Design,
    /// The slots of the globals that were taken as constants.
    pub globals: BTreeSet<usize>,
    pub graph: Graph,
    pub roundings: Vec<Rounding>,
    pub routes: Vec<Route>,
    /// For each port, its place in `routes` if a rounding leads to it.
    pub ports: Vec<Option<usize>>,
    pub nesting: Nesting,
    /// A route, and the least and greatest value that it may have without an error.
    pub edges: Vec<(usize, [BigRational; 2])>,
    /// Roundings that no formula describes, such as a root whose exponent is an input. They are exact.
    pub opaque: Vec<(Span, radicand_numbers::Rounding)>,
}

pub struct Rounding {
    pub formula: Id,
    pub grid: Grid,
    /// How the source rounds. A float whose mode is an input counts as cut off.
    pub mode: radicand_numbers::Rounding,
    /// The input by which the result enters the exact part: a count of steps, or the bits of a float.
    pub wire: Wire,
    pub role: Role,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// Its result goes only to ports, and may be approximate.
    Final,
    /// The function computes with its result, which is therefore that of this exact wire.
    Inner(Wire),
    /// It is no rounding of the source, and only tells the sign of its formula for `out_error`.
    Sign,
}

#[derive(Clone)]
pub enum Grid {
    /// The whole multiples of `unit`. Beyond `limits`, in steps, all results have the same effect.
    /// If it `is_cut`, the rounding's wire reaches only a little past those, and results are held to it.
    Fixed {
        unit: BigRational,
        limits: Interval,
        is_cut: bool,
    },
    /// The wires say whether too large a positive number becomes infinite, and a negative one.
    Float {
        format: FloatFormat,
        grows: [Wire; 2],
    },
}

/// A step on the way from roundings to a port. The numbers are places in the list of routes.
#[derive(Clone)]
pub enum Route {
    /// A place in the list of roundings.
    Rounded(usize),
    Exact(Id),
    Choice(Wire, usize, usize),
    /// The greater of the two if the flag is set, and otherwise the lesser.
    Extreme(bool, usize, usize),
    /// The value modulo this length.
    Wrapped(usize, BigRational),
}

/// The tuples of a result.
pub enum Nesting {
    Port,
    Tuple(Vec<Nesting>),
}
