//! A number where the bits of a float belong: `float_root(2.0, 2)`.

use radicand_grammar::ast::{Argument, Kind, Name};

use super::{Callee, Lint};

impl Lint<'_> {
    /// Nobody writes bits with a point or an exponent.
    pub(super) fn number_for_bits(&mut self, name: &Name, arguments: &[Argument]) {
        let is_bits = |(position, argument): &(usize, &Argument)| match &argument.name {
            Some(name) => name.text == "bits",
            None => *position == 0,
        };
        let Some((_, Argument { value, .. })) = arguments.iter().enumerate().find(is_bits) else {
            return;
        };
        if let Kind::Number(literal) = &value.kind
            && looks_like_a_float(literal)
            && let Some(Callee::Builtin(builtin)) = self.callee(name)
            && builtin.position("bits") == Some(0)
        {
            let written = self.quote(value.span);
            self.warn(
                value.span,
                format!("`{written}` is read as the bits of a float, and not as its value"),
                format!(
                    "write `to_float({written}, \"f32\")` for the float of that value, in the format \
                     that you need, or a plain integer to keep this meaning"
                ),
            );
        }
    }
}

fn looks_like_a_float(literal: &str) -> bool {
    let literal = literal.to_ascii_lowercase();
    let exponent = if literal.starts_with("0x") { 'p' } else { 'e' };
    literal.contains(['.', exponent])
}
