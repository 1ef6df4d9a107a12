//! `root(x, e)` for an e that may be negative or a fraction.

use radicand_interp::ir::Operator;

use super::arguments::Call;
use crate::elaborate::builder::{Builder, Flow};
use crate::elaborate::symbols::choice::choose;
use crate::elaborate::symbols::operators::{negate_if, operate};
use crate::elaborate::symbols::roots::{exponent_from, root};
use crate::elaborate::symbols::symbol::Symbol;
use crate::refusal::Refusal;

pub fn any_root(builder: &mut Builder, call: &Call) -> Flow<Symbol> {
    let (radicand, index) = (&call.arguments[0], &call.arguments[1]);
    let one = Symbol::Known(1.into());
    let quantity = builder.at(call.spans[1], |builder| index.quantity(builder))?;
    let is_whole = quantity.scale.is_integer() && builder.circuit.is(quantity.denominator, 1);
    if !is_whole {
        if quantity.constant(&builder.circuit).is_none() {
            let refuse = |builder: &mut Builder| builder.refuse(Refusal::FractionalIndex);
            return builder.at(call.spans[1], refuse);
        }
        let exponent = operate(builder, Operator::Divide, &one, index)?;
        return operate(builder, Operator::Power, radicand, &exponent);
    }
    // For a negative e, this is the root of 1/x with the size of e.
    let is_negative = builder.circuit.is_negative(quantity.numerator);
    let (radicand, size) = match builder.circuit.is(is_negative, 0) {
        true => (radicand.clone(), index.clone()),
        false => {
            let above = choose(builder, is_negative, &one, radicand)?;
            let below = choose(builder, is_negative, radicand, &one)?;
            let size = negate_if(builder, is_negative, index)?;
            (operate(builder, Operator::Divide, &above, &below)?, size)
        }
    };
    let exponent = builder.at(call.spans[1], |builder| exponent_from(builder, &size))?;
    root(builder, &radicand, exponent)
}
