//! Symbolic proofs of zero: a normal form first, and a separation bound for what that leaves.
//!
//! A *form* is a sum of rational multiples of monomials, and a *monomial* is a product of rational
//! powers of atoms. An *atom* is a positive number: a base of the coprime basis, a sum that has been
//! given a name, or the absolute value of a polynomial's root. So 2·√(1 + √3) is one term: 2 times
//! w^(1/2), where the atom w names 1 + 3^(1/2).
//!
//! A form of bases alone is *flat*. Distinct flat monomials are linearly independent over the
//! rationals (Besicovitch, Mordell), so a flat form is zero only if it has no terms.
//!
//! A closed form holds the flat numbers too, packed for quick arithmetic in one small field. A
//! normal form is slower, but takes any count of atoms, exponents of any length, and nested roots.
//!
//! Each row uses only those above it.
//!
//! | Module | Job |
//! |---|---|
//! | `form`, `atoms` | The data: `NormalForm`, and the table of `Atoms` |
//! | `ring` | `Ring`: sums, products and powers |
//! | `expand`, `denominators`, `polynomial_roots`, `closed`, `compound` | Rewritings, as functions on a ring |
//! | `bound`, `values` | `Bounds`: how near zero a form can be; `Values`: its intervals |
//! | `shapes`, `symmetry` | The degree of a number that is symmetric in the roots of a polynomial |
//! | `simplifier` | `Simplifier`: names for sums, roots and signs |
//! | `translate`, `terms`, `write` | From a graph to a form; `Writer`: from a form to a formula |
//! | `tower` | From a graph to a form with the lowest powers, and on to a polynomial over the integers |
//! | `questions`, `minimal` | What the rest of `real` asks |

mod atoms;
mod bound;
mod closed;
mod compound;
mod denominators;
mod expand;
mod form;
mod minimal;
mod polynomial_roots;
mod questions;
mod ring;
mod shapes;
mod simplifier;
mod symmetry;
mod terms;
mod tower;
mod translate;
mod values;
mod write;

pub(super) use minimal::{minimal_polynomial, multiple_over_integers, sign_by_polynomial};
pub(super) use questions::{
    Rationality, closed_form, degree_by_symmetry, formula, has_many_nested_roots, rationality,
    sign, sign_by_symmetry,
};
