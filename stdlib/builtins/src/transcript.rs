//! Writes values as text that evaluates to exactly them, irrational ones too.

use radicand_numbers::real::{Formula, Real, Style};
use radicand_numbers::{Context, Number, Result};

use crate::Value;
use crate::value::quote;

/// A longer part gets a name, which keeps lines readable and nesting shallow.
const LONGEST_PART: usize = 120;

/// A script in the making.
pub struct Transcript {
    pub text: String,
    /// Starts the names that hold the long or shared parts of values.
    prefix: String,
    parts: usize,
}

impl Transcript {
    pub fn new(prefix: &str) -> Self {
        Self {
            text: String::new(),
            prefix: prefix.to_owned(),
            parts: 0,
        }
    }

    pub fn assign(&mut self, name: &str, value: &Value, context: &Context) -> Result<()> {
        let expression = self.value(value, context)?;
        self.text += &format!("{name} = {expression}\n");
        Ok(())
    }

    fn name(&mut self, expression: &str) -> String {
        self.parts += 1;
        let name = format!("{}{}", self.prefix, self.parts);
        self.text += &format!("{name} = {expression}\n");
        name
    }

    fn value(&mut self, value: &Value, context: &Context) -> Result<String> {
        match value {
            // A zero byte would make the file look binary.
            Value::Text(text) if text.contains('\0') => {
                let pieces = Vec::from_iter(text.split('\0').map(quote)).join(", ");
                Ok(format!("join(({pieces}), chr(0))"))
            }
            Value::Text(text) => Ok(quote(text)),
            Value::Tuple(tuple) => tuple.write(|item| {
                context.check()?;
                let text = self.value(item, context)?;
                let is_long = matches!(item, Value::Tuple(_)) && text.len() > LONGEST_PART;
                Ok(if is_long { self.name(&text) } else { text })
            }),
            Value::Number(number @ Number::Deferred(_)) => {
                self.value(&number.plain(context)?.into(), context)
            }
            Value::Number(number) => match number.simplest() {
                Number::Real(real) => self.real(&real, context),
                Number::Fixed(fixed) => {
                    let (text, places, base) = (fixed.render(context)?, fixed.places, fixed.base);
                    Ok(format!("digits({text}, {places}, base={base})"))
                }
                rational => rational.render(context),
            },
            Value::Boolean(_) | Value::Nothing | Value::Unknown(_) => value.render(context),
        }
    }

    fn real(&mut self, real: &Real, context: &Context) -> Result<String> {
        let keep =
            |part: Formula, uses| match uses > 1 || uses == 1 && part.text.len() > LONGEST_PART {
                true => Formula::whole(self.name(&part.text)),
                false => part,
            };
        Ok(real.formula(Style::TEXT, keep, context)?.text)
    }
}
