//! A comma that was meant as part of a number: `sqrt(65,536)`, `(1,5+1,5)`.
//!
//! Plenty of people write `gcd(12,100)`, so a missing space is never enough. There must be a second
//! sign: the call works without the comma too, or the list's other commas do have spaces.

use radicand_builtins::builtins::{Parameter, Presence};
use radicand_grammar::ast::{Argument, BinaryOperator, Expression, Kind, Link, Name};
use radicand_grammar::commas::{CommaRun, Commas};
use radicand_numbers::Error;

use super::{Callee, Lint};

/// The parameters that take arguments by position.
struct Slots<'a> {
    names: Vec<&'a str>,
    required: usize,
    /// Naming one of these, as in `digits=3`, fills no required place.
    spare: Vec<&'a str>,
    variadic: bool,
}

impl<'a> Slots<'a> {
    fn of(callee: &Callee<'a>) -> Self {
        let builtin = match callee {
            Callee::Builtin(builtin) => builtin,
            Callee::Defined(function) => {
                let names = Vec::from_iter(function.parameters.iter().map(|it| &*it.name.text));
                let spare = function.parameters.iter().filter(|it| it.default.is_some());
                let spare = Vec::from_iter(spare.map(|it| &*it.name.text));
                return Self {
                    required: names.len() - spare.len(),
                    names,
                    spare,
                    variadic: false,
                };
            }
        };
        let parameters = &builtin.parameters[builtin.first_positional()..];
        let is_required = |parameter: &&Parameter| parameter.presence == Presence::Required;
        // `digits` and `interval` need one of their optional arguments, and `steps(2,3)` is a cube root.
        let further = usize::from(matches!(builtin.name, "digits" | "interval" | "steps"));
        let is_spare = |parameter: &&Parameter| match parameter.presence {
            Presence::Required => false,
            Presence::Optional => further == 0,
            _ => true,
        };
        Self {
            spare: builtin
                .parameters
                .iter()
                .filter(is_spare)
                .map(|it| it.name)
                .collect(),
            names: parameters.iter().map(|parameter| parameter.name).collect(),
            required: parameters.iter().filter(is_required).count() + further,
            variadic: builtin.is_variadic(),
        }
    }
}

/// Hardly anyone ends a decimal with 0, but `sqrt(2,50)` and `[1,0, 0,1]` are common.
fn likely_decimal(run: &CommaRun) -> Option<String> {
    run.as_decimal().filter(|decimal| !decimal.ends_with('0'))
}

impl Lint<'_> {
    pub(super) fn commas_in_call(&mut self, name: &Name, arguments: &[Argument]) {
        let spans = arguments.iter().map(|argument| match &argument.name {
            Some(name) => name.span.to(argument.value.span),
            None => argument.value.span,
        });
        let commas = Commas::new(self.text, spans);
        let Some(callee) = commas.runs.first().and_then(|_| self.callee(name)) else {
            return;
        };
        let slots = Slots::of(&callee);
        let too_many = !slots.variadic && arguments.len() > slots.names.len();
        let is_spare = |it: &&Argument| {
            it.name
                .as_ref()
                .is_some_and(|name| slots.spare.contains(&&*name.text))
        };
        let (mut merged, spare) = (0, arguments.iter().filter(is_spare).count());
        for run in &commas.runs {
            let position = run.first_item - merged;
            let slot = |offset: usize| slots.names.get(position + offset).copied();
            // The second item of `sqrt(2/3,50)` or `is_power(2^10,100)` is an argument.
            let follows_operator = self.text[..run.span.range().start].ends_with(['/', '^', '*']);
            let suspect = too_many || commas.any_spaced || !(slots.variadic || follows_operator);
            let takes_fraction = match slots.variadic {
                true => matches!(&*name.text, "min" | "max"),
                false => {
                    too_many || position == 0 && (commas.any_spaced || slot(1) == Some("digits"))
                }
            };
            let number = run
                .as_thousands()
                .or_else(|| likely_decimal(run).filter(|_| takes_fraction));
            let left = arguments.len() - merged - run.commas();
            let Some(number) = number.filter(|_| suspect && left >= slots.required + spare) else {
                continue;
            };
            merged += run.commas();
            let reading = match slot(1).filter(|_| !slots.variadic && run.commas() == 1) {
                Some(next) => format!("two arguments, the second of them `{next}`"),
                None => "separate arguments".to_owned(),
            };
            self.comma_in_number(run, &reading, &number);
        }
    }

    pub(super) fn commas_in_tuple(&mut self, items: &[Expression]) {
        let commas = Commas::new(self.text, items.iter().map(|item| item.span));
        // `(1,5+1,5)` or `(1,5 + 2)`, but not `[1,1/2,1/3]` or `(0,1+2)`.
        let is_sum = |item: &Expression| {
            let written = &self.text[item.span.range()];
            matches!(item.kind, Kind::Arithmetic(..))
                && (written.contains(' ') || commas.runs.len() > 1 && !written.contains(['/', '^']))
        };
        let is_formula = commas.are_all_in_numbers() && items.iter().any(is_sum);
        let is_list = commas.any_spaced && commas.runs.iter().all(CommaRun::is_number);
        // One `1,2` among spaced items is a forgotten space more often than a decimal.
        let decimals = commas.runs.iter().filter_map(likely_decimal).count();
        let takes_fraction = is_formula || decimals > 1 && decimals == commas.runs.len();
        if !is_formula && !is_list {
            return;
        }
        let number = |run: &CommaRun| {
            run.as_thousands()
                .or_else(|| run.as_decimal().filter(|_| takes_fraction))
        };
        if let Some((run, number)) = commas.runs.iter().find_map(|run| Some((run, number(run)?))) {
            self.comma_in_number(run, "separate items of a tuple", &number);
        }
    }

    /// `2*(1,5+2)` repeats a tuple.
    pub(super) fn commas_in_product(&mut self, first: &Expression, links: &[Link<BinaryOperator>]) {
        if !links
            .iter()
            .any(|link| link.operator == BinaryOperator::Multiply)
        {
            return;
        }
        for factor in std::iter::once(first).chain(links.iter().map(|link| &link.operand)) {
            if let Kind::Tuple(items) = &factor.kind
                && items
                    .iter()
                    .any(|item| matches!(item.kind, Kind::Arithmetic(..)))
                && let commas = Commas::new(self.text, items.iter().map(|item| item.span))
                && commas.are_all_in_numbers()
                && let Some(number) = commas.runs[0]
                    .as_thousands()
                    .or(commas.runs[0].as_decimal())
            {
                self.comma_in_number(&commas.runs[0], "separate items of a tuple", &number);
            }
        }
    }

    fn comma_in_number(&mut self, run: &CommaRun, reading: &str, number: &str) {
        let [written, number, apart] =
            [run.written, number, &run.written.replace(',', ", ")].map(Error::excerpt);
        let decimal = run.as_thousands().and(run.as_decimal());
        let other = decimal.map_or(String::new(), |it| format!(" (or `{it}`)"));
        self.warn(
            run.span,
            format!("`{written}` is read as {reading}"),
            format!("write `{number}`{other} for one number, or `{apart}` to keep this meaning"),
        );
    }
}
