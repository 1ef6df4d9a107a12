//! What the source says, as terms. It is read from the IR, and shares no code with the elaborator.
//!
//! This is an interpreter for unknown inputs. It knows no widths, cores or promises: it follows both
//! sides of each branch, and collects the conditions of errors. The real interpreter works out
//! whatever is constant.
//!
//! | File | Job |
//! |---|---|
//! | `symbol` | The values: truths, numbers, tuples and choices |
//! | `fraction`, `real`, `rounding`, `floats` | Exact arithmetic, and the way back to integers |
//! | `paths`, `walk` | Branches and errors; the nodes of the IR |
//! | `operators`, `builtins`, `items` | The language's operations |

mod builtins;
mod floats;
mod fraction;
mod items;
mod operators;
mod paths;
mod real;
mod rounding;
mod symbol;
mod walk;

use radicand_hdl::design::{Encoding, Format};
use radicand_hdl::ports::grouped;
use radicand_interp::Callable;
use radicand_numbers::Context;

use super::allowance::{Allowance, Halt};
use super::terms::{Term, Terms};
use fraction::Fraction;
use paths::Frame;
use symbol::{Flow, Stop, Symbol, beyond};

pub struct Statement {
    pub error: Term,
    /// For each output port: the result in units of the port's last place, and whether that is whole.
    pub results: Vec<(Term, Term)>,
    /// Where a shift or an exponent is larger than was allowed for, so that the rest means nothing.
    pub is_void: Term,
    /// Each entry that is read from a tuple of constants, and whether its index is in the tuple.
    pub entries: Vec<(Term, Term)>,
}

struct Reader<'a> {
    terms: &'a Terms,
    callable: &'a Callable,
    context: &'a Context,
    allowance: Allowance<'a>,
    /// The longest shift to the left that is written out.
    longest_shift: u64,
    frame: Frame,
    /// How many calls are under way.
    depth: usize,
    /// The conditions of the branches that are being followed, each with its truth there.
    branches: Vec<(Term, bool)>,
    /// Where there has been an error so far.
    error: Term,
    is_void: Term,
    entries: Vec<(Term, Term)>,
}

impl Statement {
    /// Each result, and then the error.
    pub fn tops(&self) -> impl Iterator<Item = Term> {
        self.results.iter().map(|it| it.0).chain([self.error])
    }

    /// `inputs` has the term and the format of each input port.
    pub fn new(
        terms: &Terms,
        callable: &Callable,
        (inputs, outputs): (&[(Term, &Format)], &[&Format]),
        longest_shift: u64,
        allowance: Allowance,
    ) -> Result<Self, Halt> {
        let mut reader = Reader {
            terms,
            callable,
            context: callable.context(),
            allowance,
            longest_shift,
            frame: Frame::new(terms, terms.constant(1), Vec::new()),
            depth: 0,
            branches: Vec::new(),
            error: terms.constant(0),
            is_void: terms.constant(0),
            entries: Vec::new(),
        };
        match reader.results(inputs, outputs) {
            Ok(results) => Ok(Self {
                error: reader.error,
                results,
                is_void: reader.is_void,
                entries: reader.entries,
            }),
            Err(Stop::Halt(halt)) => Err(halt),
            Err(Stop::Fails | Stop::Ends) => {
                Err(Halt::Beyond("the source always fails".to_owned()))
            }
        }
    }
}

impl Reader<'_> {
    fn results(
        &mut self,
        inputs: &[(Term, &Format)],
        outputs: &[&Format],
    ) -> Flow<Vec<(Term, Term)>> {
        let inputs = inputs
            .iter()
            .map(|&(bits, format)| self.input(bits, format));
        let inputs = inputs.collect::<Flow<_>>()?;
        let arguments = grouped(self.callable, inputs, Symbol::tuple)?;
        let result = self.call(self.callable.entry(), arguments)?;
        let mut leaves = Vec::new();
        flatten(&result, &mut leaves);
        if leaves.len() != outputs.len() {
            return beyond("a result whose shape depends on the inputs");
        }
        let each = leaves.iter().zip(outputs);
        each.map(|(leaf, format)| self.output(leaf, format))
            .collect()
    }

    fn input(&mut self, bits: Term, format: &Format) -> Flow<Symbol> {
        let integer = match format.encoding {
            Encoding::Boolean => return Ok(Symbol::Truth(bits)),
            Encoding::Binary => bits,
            Encoding::Decimal => {
                let (number, is_good) = self.terms.read_decimal(bits, format.shape.width / 4);
                self.require(is_good)?;
                number
            }
        };
        Ok(self.of_number(Fraction::whole(self.terms, integer).times(&format.scale)))
    }

    fn output(&mut self, leaf: &Symbol, format: &Format) -> Flow<(Term, Term)> {
        if format.encoding == Encoding::Boolean {
            return Ok((self.truth(leaf)?, self.terms.constant(1)));
        }
        let pair = self.each(std::slice::from_ref(leaf), &mut |this, leaf| {
            let steps = this.cut(&this.real(&leaf[0])?.times(&format.scale.recip()))?;
            Ok(Symbol::Tuple(
                [this.of_integer(steps.floor), this.of_truth(steps.is_exact)].into(),
            ))
        })?;
        let pair = pair.items().expect("each side gives a pair");
        Ok((self.integer(&pair[0])?, self.truth(&pair[1])?))
    }
}

fn flatten(symbol: &Symbol, leaves: &mut Vec<Symbol>) {
    match symbol.items() {
        Some(items) => {
            radicand_interp::with_stack(|| items.iter().for_each(|item| flatten(item, leaves)))
        }
        None => leaves.push(symbol.clone()),
    }
}
