//! The values that have been put off, and how one is made exact after all.

use std::collections::{BTreeSet, HashMap};
use std::mem::{replace, take};
use std::rc::Rc;

use num_rational::BigRational;
use radicand_interp::ir::Span;
use radicand_interp::with_stack;

use crate::circuit::Wire;
use crate::design::Design;
use crate::elaborate::builder::{Builder, Flow, Guard, survivor};
use crate::elaborate::symbols::symbol::Symbol;
use crate::formula::{Graph, Grid, Id, Nesting, Role, Rounding, Route, Trace};

/// Builds a value's exact circuit from the exact values of its operands.
pub type Recipe = Rc<dyn Fn(&mut Builder, &[Symbol]) -> Flow<Symbol>>;

#[derive(Clone)]
pub enum Meaning {
    /// A number that is not rounded.
    Real(Id),
    /// A number that may yet go to a port. `estimate` is its circuit from the roundings' own wires.
    Rounded { route: usize, estimate: Symbol },
}

struct Entry {
    meaning: Meaning,
    operands: Vec<Symbol>,
    recipe: Recipe,
    exact: Option<Symbol>,
    span: Span,
}

pub struct Tracer {
    pub(super) max_error: Option<f64>,
    pub(super) graph: Graph,
    entries: Vec<Entry>,
    /// Each with the place of its entry, unless it only tells a sign.
    pub(super) roundings: Vec<(Rounding, Option<usize>)>,
    pub(super) routes: Vec<Route>,
    pub(super) edges: Vec<(usize, [BigRational; 2])>,
    pub(super) opaque: Vec<(Span, radicand_numbers::Rounding)>,
    /// The nodes of integers, by their wires without narrowing.
    pub(super) integers: HashMap<Wire, Vec<(Wire, Id)>>,
    /// The exact value of each float.
    pub(super) floats: HashMap<Id, Symbol>,
}

/// Is this a formula, or a tuple with one inside?
pub fn holds_formula(symbol: &Symbol) -> bool {
    match symbol {
        Symbol::Formula(_) => true,
        Symbol::Tuple(items, _) => with_stack(|| items.iter().any(holds_formula)),
        _ => false,
    }
}

/// The symbol with each formula in it replaced.
pub fn each_formula(
    builder: &mut Builder,
    symbol: &Symbol,
    change: &mut dyn FnMut(&mut Builder, usize) -> Flow<Symbol>,
) -> Flow<Symbol> {
    match symbol {
        &Symbol::Formula(entry) => change(builder, entry),
        Symbol::Tuple(items, _) if holds_formula(symbol) => {
            let each = items
                .iter()
                .map(|it| with_stack(|| each_formula(builder, it, change)));
            Symbol::of_items(each.collect::<Flow<_>>()?, builder)
        }
        _ => Ok(symbol.clone()),
    }
}

/// Builds a value that was put off. Its errors were raised then, on that path. So the task runs on no
/// path in particular, and what it raises is dropped.
pub fn without_errors<T>(
    builder: &mut Builder,
    span: Span,
    task: impl FnOnce(&mut Builder) -> Flow<T>,
) -> Flow<T> {
    let open = Guard::open(&mut builder.circuit);
    let outer = (replace(&mut builder.guard, open), take(&mut builder.errors));
    let flow = builder.at(span, task);
    (builder.guard, builder.errors) = outer;
    flow
}

impl Tracer {
    pub fn new(builder: &Builder) -> Self {
        Self {
            max_error: builder.options.max_error,
            graph: Graph::new(builder.callable.context().clone(), builder.circuit.span),
            entries: Vec::new(),
            roundings: Vec::new(),
            routes: Vec::new(),
            edges: Vec::new(),
            opaque: Vec::new(),
            integers: HashMap::new(),
            floats: HashMap::new(),
        }
    }

    pub(super) fn is_involved(&self, symbol: &Symbol) -> bool {
        !self.entries.is_empty() && holds_formula(symbol)
    }

    pub(super) fn meaning(&self, symbol: &Symbol) -> Option<&Meaning> {
        match *symbol {
            Symbol::Formula(entry) => Some(&self.entries[entry].meaning),
            _ => None,
        }
    }

    pub(super) fn defer(
        &mut self,
        builder: &Builder,
        meaning: Meaning,
        operands: &[Symbol],
        recipe: Recipe,
    ) -> Symbol {
        self.entries.push(Entry {
            meaning,
            operands: operands.to_vec(),
            recipe,
            exact: None,
            span: builder.circuit.span,
        });
        Symbol::Formula(self.entries.len() - 1)
    }

    pub(super) fn route(&mut self, route: Route) -> usize {
        self.routes.push(route);
        self.routes.len() - 1
    }

    pub fn name(&mut self, symbol: &Symbol, name: &str) {
        if let Some(&Meaning::Real(id)) = self.meaning(symbol) {
            self.graph.name(id, name);
        }
    }

    /// The value with no formula left in it.
    pub fn exact(&mut self, builder: &mut Builder, symbol: &Symbol) -> Flow<Symbol> {
        if !self.is_involved(symbol) {
            return Ok(symbol.clone());
        }
        each_formula(builder, symbol, &mut |builder, entry| {
            let mut exact = self.follow_recipe(builder, entry)?;
            if let Symbol::Number(surd) = &mut exact {
                surd.radicand.numerator = builder.on_this_path(surd.radicand.numerator);
            }
            Ok(exact)
        })
    }

    pub(super) fn all_exact(&mut self, builder: &mut Builder, all: &[Symbol]) -> Flow<Vec<Symbol>> {
        all.iter().map(|it| self.exact(builder, it)).collect()
    }

    fn follow_recipe(&mut self, builder: &mut Builder, entry: usize) -> Flow<Symbol> {
        let own = &self.entries[entry];
        if let Some(exact) = &own.exact {
            return Ok(exact.clone());
        }
        let (operands, recipe, span) = (own.operands.clone(), own.recipe.clone(), own.span);
        let flow = without_errors(builder, span, |builder| {
            let operands = self.all_exact(builder, &operands)?;
            recipe(builder, &operands)
        });
        // A value that always fails is never looked at.
        let exact = survivor(flow)?.unwrap_or(Symbol::Known(1.into()));
        self.entries[entry].exact = Some(exact.clone());
        Ok(exact)
    }

    /// The value with estimates for its roundings, and with any other formula exact.
    pub fn estimates(&mut self, builder: &mut Builder, symbol: &Symbol) -> Flow<Symbol> {
        each_formula(
            builder,
            symbol,
            &mut |builder, entry| match &self.entries[entry].meaning {
                Meaning::Rounded { estimate, .. } => Ok(estimate.clone()),
                Meaning::Real(_) => self.exact(builder, &Symbol::Formula(entry)),
            },
        )
    }

    /// Decides which roundings are final, once the wires of the ports and of the error are known.
    pub fn assign_roles(
        &mut self,
        builder: &mut Builder,
        ports: &[Wire],
        errors: &[Wire],
    ) -> Flow<()> {
        let [ports, errors] = [ports, errors].map(|it| builder.circuit.needed_by(it.to_vec()));
        // Later ones come first, because their recipes can ask for earlier ones.
        for position in (0..self.roundings.len()).rev() {
            let (Rounding { wire, grid, .. }, Some(entry)) = &self.roundings[position] else {
                continue;
            };
            let (entry, grid) = (*entry, grid.clone());
            let only_fails =
                ports.binary_search(wire).is_err() && errors.binary_search(wire).is_ok();
            if only_fails || self.entries[entry].exact.is_some() {
                let mut steps = self.follow_recipe(builder, entry)?.quantity(builder)?;
                if let Grid::Fixed { unit, .. } = grid {
                    steps = steps.times(&unit.recip());
                }
                self.roundings[position].0.role = Role::Inner(steps.floor(&mut builder.circuit).0);
            }
        }
        Ok(())
    }

    /// `result` is the function's value, and `design` was built from its estimates.
    pub fn finish(self, design: Design, globals: BTreeSet<usize>, result: &Symbol) -> Trace {
        let mut ports = Vec::new();
        let nesting = self.nesting(result, &mut ports);
        Trace {
            design,
            globals,
            graph: self.graph,
            roundings: self.roundings.into_iter().map(|own| own.0).collect(),
            routes: self.routes,
            ports,
            nesting,
            edges: self.edges,
            opaque: self.opaque,
        }
    }

    fn nesting(&self, symbol: &Symbol, ports: &mut Vec<Option<usize>>) -> Nesting {
        if let Some(items) = symbol.items() {
            let each = items
                .iter()
                .map(|item| with_stack(|| self.nesting(item, ports)));
            return Nesting::Tuple(each.collect());
        }
        ports.push(match self.meaning(symbol) {
            Some(&Meaning::Rounded { route, .. }) => Some(route),
            Some(Meaning::Real(_)) | None => None,
        });
        Nesting::Port
    }
}
