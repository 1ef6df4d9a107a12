//! The recurrence of each core.

mod adder_tree;
mod decimal;
mod divider;
mod multiplier;
mod root;
mod root_steps;
mod shared_root;
mod widths;

use radicand_hdl::circuit::Shape;
use radicand_hdl::cores::{Core, Generic, SizedCore};

use super::model::{Layout, Model};
use crate::proof::report::Obstacle;
use adder_tree::Tree;
use decimal::Decimal;
use root_steps::{Datapath, Root};

/// More points than this would take days.
const MOST_POINTS: u64 = 100_000;

/// A core that only puts a handshake round another has none of its own.
pub fn model(sized: &SizedCore) -> Result<Model, Obstacle> {
    let value = |generic| sized.generics[generic];
    let is_pipelined = sized.control().is_pipeline();
    let layout = |steps| Layout {
        is_pipelined,
        steps,
    };
    let root = |datapath, exponent: u64, digit_bits: u64| {
        let width = value(Generic::Width);
        let layout = layout(width.div_ceil(exponent * digit_bits));
        Root {
            datapath,
            width,
            exponent,
            layout,
        }
        .model()
    };
    Ok(match sized.core {
        Core::SquareRootIterative | Core::SquareRootPipelined => root(Datapath::Square, 2, 1),
        Core::RootIterative | Core::RootPipelined => {
            let digit_bits = if is_pipelined {
                1
            } else {
                value(Generic::Radix).ilog2().into()
            };
            let is_parallel = sized.generics.holds(Generic::ParallelTrials) && digit_bits > 1;
            root(
                Datapath::Terms {
                    digit_bits,
                    is_parallel,
                },
                value(Generic::Exponent),
                digit_bits,
            )
        }
        Core::QuotientRootIterative | Core::QuotientRootPipelined => {
            let root = Root {
                datapath: Datapath::Quotient {
                    divisor_width: value(Generic::DivisorWidth),
                },
                width: value(Generic::DividendWidth),
                exponent: value(Generic::Exponent),
                layout: layout(value(Generic::RootWidth)),
            };
            root.model()
        }
        Core::RootShared => {
            let [width, exponents, factor_bits] =
                [Generic::Width, Generic::MaxExponent, Generic::FactorBits].map(value);
            if shared_root::size(width, exponents, factor_bits) > MOST_POINTS {
                let reason = format!("its flow chart has more than {MOST_POINTS} points");
                return Err(Obstacle::TooLarge(reason));
            }
            shared_root::model(width, exponents, factor_bits)
        }
        Core::DividerIterative | Core::DividerPipelined => divider::model(
            layout(value(Generic::DividendWidth) - value(Generic::SkippedSteps)),
            value(Generic::SkippedSteps),
            value(Generic::DivisorWidth),
        ),
        Core::MultiplierIterative => multiplier::model(
            value(Generic::MultiplicandWidth),
            value(Generic::MultiplierWidth),
        ),
        Core::MultiplierPipelined => {
            let [multiplicand_width, width] =
                [Generic::MultiplicandWidth, Generic::MultiplierWidth].map(value);
            let is_square = sized.generics.holds(Generic::Square);
            // An unsigned number is squared with a zero on top of the multiplicand.
            let signed = match is_square {
                true => multiplicand_width == width,
                false => sized.generics.holds(Generic::MultiplierSigned),
            };
            let tree = Tree {
                multiplicand_width,
                multiplier: Shape { signed, width },
                is_square,
            };
            tree.model()
        }
        Core::DecimalRoot => {
            Decimal::new(value(Generic::Exponent), value(Generic::Digits), true).model()
        }
        Core::NthRoot => Decimal::new(
            value(Generic::PaperExponent),
            value(Generic::MaxDigits),
            false,
        )
        .model(),
        Core::RootPipelinedStream | Core::DividerPipelinedStream => {
            unreachable!("the pipeline inside is proved")
        }
        Core::DecimalRootBlocks => {
            return Err(Obstacle::Tool(
                "it is proved only inside `nth_root` and `decimal_root`".to_owned(),
            ));
        }
    })
}
