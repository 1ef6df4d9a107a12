//! Which ROMs are block RAMs.

use crate::circuit::{Node, Operation};
use crate::options::{Architecture, Options};

/// A block RAM is read on a clock edge, so a register must come straight after its table. A small
/// ROM is logic like any other, except that `--arch table` always answers in one clock.
pub fn reads_on_a_clock(node: &Node, options: Options) -> bool {
    let Operation::Table(entries) = &node.operation else {
        return false;
    };
    let area = (options.target.device()).rom(entries.len() as u64, node.range.shape().width);
    area.block_rams > 0 || options.architecture == Architecture::Table
}
