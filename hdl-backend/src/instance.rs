//! Which core does the work of a node, and with what generics.

use num_traits::ToPrimitive;

use crate::circuit::{Circuit, Node, Shape, Unit};
use crate::cores::Generic::{
    self, Digits, DividendWidth, DivisorWidth, Exponent, MaxExponent, MultiplicandWidth,
    MultiplierSigned, MultiplierWidth, ParallelTrials, RootWidth, SkippedSteps, Square, Width,
};
use crate::cores::{Core, Radix, SizedCore, Timing, Trials};
use crate::options::{Architecture, Options};

pub struct Instance {
    core: Core,
    /// What the generic map names. The rest keep the entity's defaults.
    pub given: Vec<(Generic, u64)>,
}

impl Instance {
    /// `unit` is the node's operation.
    pub fn new(unit: Unit, node: &Node, circuit: &Circuit, options: Options) -> Self {
        let range = |position: usize| &circuit[node.operands[position]].range;
        let width = |position: usize| range(position).shape().width;
        let either = |iterative, pipelined| match options.architecture {
            Architecture::Iterative => iterative,
            Architecture::Pipelined | Architecture::Interpolated | Architecture::Table => pipelined,
        };
        let (core, given) = match unit {
            Unit::Root { exponent } => {
                let core = either(Core::RootIterative, Core::RootPipelined);
                root(core, width(0), exponent, options.binary_digits())
            }
            Unit::SharedRoot => {
                let greatest = range(1).high.to_u64().expect("an exponent is small");
                (
                    Core::RootShared,
                    vec![(Width, width(0)), (MaxExponent, greatest)],
                )
            }
            Unit::DecimalRoot { exponent, digits } => (
                Core::DecimalRoot,
                vec![(Exponent, exponent), (Digits, digits)],
            ),
            Unit::QuotientRoot {
                exponent,
                root_bits,
            } => (
                either(Core::QuotientRootIterative, Core::QuotientRootPipelined),
                vec![
                    (DividendWidth, width(0)),
                    (DivisorWidth, width(1)),
                    (RootWidth, root_bits),
                    (Exponent, exponent),
                ],
            ),
            Unit::Divider { skipped_steps } => {
                let mut given = vec![(DividendWidth, width(0)), (DivisorWidth, width(1))];
                given.extend((skipped_steps > 0).then_some((SkippedSteps, skipped_steps)));
                (
                    either(Core::DividerIterative, Core::DividerPipelined),
                    given,
                )
            }
            Unit::Multiplier => {
                let core = either(Core::MultiplierIterative, Core::MultiplierPipelined);
                let is_square = node.operands[0] == node.operands[1];
                (
                    core,
                    factors(core, range(0).shape(), range(1).shape(), is_square),
                )
            }
        };
        Self { core, given }
    }

    pub fn sized(&self) -> SizedCore {
        SizedCore::new(self.core, &self.given)
    }

    pub fn timing(&self) -> Timing {
        self.sized().timing()
    }
}

/// `general` is the core for any exponent. The square root has cores of its own, which are a
/// fraction of the text.
fn root(
    general: Core,
    width: u64,
    exponent: u64,
    (radix, trials): (Radix, Trials),
) -> (Core, Vec<(Generic, u64)>) {
    let mut given = vec![(Width, width), (Exponent, exponent)];
    match (general, exponent, radix) {
        (Core::RootPipelined, 2, _) => return (Core::SquareRootPipelined, vec![(Width, width)]),
        (Core::RootIterative, 2, Radix::Two) => {
            return (Core::SquareRootIterative, vec![(Width, width)]);
        }
        (Core::RootIterative, _, Radix::Four | Radix::Sixteen) => {
            given.push((Generic::Radix, radix.value()));
            given.push((ParallelTrials, (trials == Trials::Parallel).into()));
        }
        _ => {}
    }
    (general, given)
}

/// The generics of a multiplier. Both cores read two's complement, so an unsigned factor gets a
/// zero on top; but the tree of adders can be told that its rows have no sign, which saves one.
fn factors(core: Core, long: Shape, short: Shape, is_square: bool) -> Vec<(Generic, u64)> {
    let with_sign = |shape: Shape| shape.width + u64::from(!shape.signed);
    let mut given = vec![(MultiplicandWidth, with_sign(long))];
    if core == Core::MultiplierIterative {
        given.push((MultiplierWidth, with_sign(short)));
        return given;
    }
    given.push((MultiplierWidth, short.width));
    if is_square {
        given.push((Square, 1));
    } else if !short.signed {
        given.push((MultiplierSigned, 0));
    }
    given
}
