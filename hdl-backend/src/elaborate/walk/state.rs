//! Where the walk through the IR stands: its variables, and the paths that have jumped.

use std::collections::BTreeSet;
use std::mem::replace;

use radicand_interp::ir::Span;
use radicand_interp::with_stack;

use crate::circuit::Wire;
use crate::elaborate::builder::{Builder, Flow, Guard};
use crate::elaborate::symbols::symbol::Symbol;
use crate::elaborate::tracer::Tracer;

pub struct Elaborator<'a> {
    pub builder: Builder<'a>,
    /// Every operation on values goes through it.
    pub tracer: Tracer,
    /// The variables of the current function, by slot.
    pub locals: Vec<Symbol>,
    pub frame: Frame,
    /// How many calls are being inlined.
    pub depth: usize,
    /// Whether to offer calls with constant arguments to the interpreter.
    pub folds_calls: bool,
    pub globals_read: BTreeSet<usize>,
}

/// One way through the current function.
#[derive(Clone)]
pub struct Path {
    pub guard: Guard,
    pub locals: Vec<Symbol>,
}

/// The names of the current function's variables, and the paths that have left it or its loop.
#[derive(Default)]
pub struct Frame {
    pub names: Vec<String>,
    pub returns: Vec<(Wire, Symbol)>,
    pub breaks: Vec<Path>,
    pub continues: Vec<Path>,
}

impl<'a> Elaborator<'a> {
    pub fn new(builder: Builder<'a>) -> Self {
        Self {
            tracer: Tracer::new(&builder),
            builder,
            locals: Vec::new(),
            frame: Frame::default(),
            depth: 0,
            folds_calls: true,
            globals_read: BTreeSet::new(),
        }
    }

    /// A copy of the current path.
    pub fn path(&self) -> Path {
        Path {
            guard: self.builder.guard.clone(),
            locals: self.locals.clone(),
        }
    }

    /// Goes on along another path, and gives back the one that was current.
    pub fn switch_to(&mut self, path: Path) -> Path {
        Path {
            guard: replace(&mut self.builder.guard, path.guard),
            locals: replace(&mut self.locals, path.locals),
        }
    }

    /// Like [`Builder::at`], for a task that walks on.
    pub fn at<T>(&mut self, span: Span, task: impl FnOnce(&mut Self) -> Flow<T>) -> Flow<T> {
        let outer = self.builder.enter(span);
        let flow = self
            .builder
            .spend(1)
            .and_then(|()| with_stack(|| task(self)));
        self.builder.leave(outer, flow)
    }
}
