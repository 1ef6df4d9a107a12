//! Proves the bound of a finished plan. It takes the widths and the tables as they are, and trusts
//! nothing of how they were found.

use std::collections::HashMap;

use super::plan::{Problem, Setting};
use super::power::{Method, Request, Supply};
use super::rounding::Rounded;
use crate::approximation::{Approximation, Table};

/// All the choices that were made for a design. Its program and its bound follow from these.
#[derive(Clone)]
pub struct Certificate {
    pub settings: Vec<Setting>,
    /// By the number of a part, and the method that it takes.
    pub tables: HashMap<(usize, Method), Table>,
}

impl Certificate {
    /// Fills the tables that these settings call for.
    pub(super) fn new(problem: &mut Problem, settings: Vec<Setting>) -> Self {
        let (device, mut tables) = (problem.program.device, HashMap::new());
        let mut filled = HashMap::<Request, Option<Approximation>>::new();
        let mut fill = |part, method, request: &Request| {
            let found = filled
                .entry(request.clone())
                .or_insert_with(|| request.goal().approximate(device));
            tables.insert((part, method), found.as_ref()?.table().clone());
            Some(Supply::Proved(Box::new(found.clone()?)))
        };
        problem.follow(&settings, &mut fill, false);
        Self { settings, tables }
    }
}

/// Writes the plan into the problem's program, and gives the result of each output. If a table or an
/// output breaks its bound, it gives the number of an output instead.
pub fn check(problem: &mut Problem, certificate: &Certificate) -> Result<Vec<Rounded>, usize> {
    let mut has_bad_table = false;
    let mut certify = |part, method, request: &Request| {
        let table = Approximation::certified(
            request.goal(),
            certificate.tables.get(&(part, method))?.clone(),
        );
        has_bad_table |= table.is_none();
        table.map(|table| Supply::Proved(Box::new(table)))
    };
    let results = problem
        .follow(&certificate.settings, &mut certify, true)
        .results;
    let mut pairs = problem.outputs.iter().zip(&results);
    match pairs.position(|(output, result)| has_bad_table || !result.is_within(output.max_error)) {
        Some(broken) => Err(broken),
        None => Ok(results),
    }
}
