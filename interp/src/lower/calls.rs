//! Binds the arguments of a call to parameters.

use radicand_builtins::builtins::{self, Builtin, Entry, Presence};
use radicand_grammar::{Span, ast};

use super::comprehension::Gather;
use super::{Lowering, written_type};
use crate::error::{Faulty, LowerError, fault};
use crate::habits::closest;
use crate::ir::{Expression, Kind, Type};

/// A function as a call sees it.
enum Callee<'a> {
    Builtin(&'static Builtin),
    Defined(&'a ast::Function),
}

impl Callee<'_> {
    /// The name of each parameter, and whether it is required.
    fn parameters(&self) -> Vec<(&str, bool)> {
        match self {
            Self::Builtin(builtin) => (builtin.parameters.iter())
                .filter(|parameter| parameter.presence != Presence::Repeated)
                .map(|parameter| (parameter.name, parameter.presence == Presence::Required))
                .collect(),
            Self::Defined(function) => function
                .parameters
                .iter()
                .map(|parameter| (&*parameter.name.text, parameter.default.is_none()))
                .collect(),
        }
    }

    fn position(&self, name: &str) -> Option<usize> {
        match self {
            Self::Builtin(builtin) => builtin.position(name),
            Self::Defined(_) => self
                .parameters()
                .iter()
                .position(|parameter| parameter.0 == name),
        }
    }

    /// `None` for a function of the script's own.
    fn entry(&self) -> Option<Entry> {
        match self {
            Self::Builtin(builtin) => Some(builtin.entry()),
            Self::Defined(function) => builtins::in_library(&function.name.text)
                .filter(|_| function.span.is_in_library())
                .cloned(),
        }
    }

    fn usage(&self, name: &str) -> String {
        if let Some(entry) = self.entry() {
            return entry.usage();
        }
        let written = |(name, is_required): (&str, bool)| match is_required {
            true => name.to_owned(),
            false => format!("[{name}]"),
        };
        let parameters = Vec::from_iter(self.parameters().into_iter().map(written));
        format!("it is defined as {name}({})", parameters.join(", "))
    }
}

impl Lowering<'_> {
    pub(super) fn call(
        &mut self,
        name: &ast::Name,
        arguments: &[ast::Argument],
        span: Span,
    ) -> Faulty<Kind> {
        if let Some(definition) = self.scope.callee(name).cloned() {
            let bound = self.bind(&Callee::Defined(&definition), &name.text, arguments, span)?;
            return self.call_defined(&definition, bound, span);
        }
        if let (Some(gather), [ast::Argument { name: None, value }]) =
            (Gather::for_builtin(&name.text), arguments)
            && let ast::Kind::Comprehension(item, clauses) = &value.kind
        {
            return self.comprehension(gather, item, clauses, span);
        }
        if name.text == "column" {
            return self.column(arguments, span);
        }
        match builtins::find(&name.text) {
            Some(solve) if solve.name == "solve" => self.solve(solve, arguments, span),
            Some(builtin) => {
                let mut bound =
                    self.bind(&Callee::Builtin(builtin), &name.text, arguments, span)?;
                // A path is relative to the script that holds the call.
                if builtin.position("path").is_some() {
                    let script = self.sources.get(span.source).path.as_deref();
                    bound.push(
                        script
                            .and_then(std::path::Path::parent)
                            .map(|folder| Expression {
                                kind: Kind::Constant(folder.to_string_lossy().into_owned().into()),
                                span,
                            }),
                    );
                }
                Ok(Kind::Builtin(builtin, bound))
            }
            None => Err(fault(
                self.unknown_function(&name.text, arguments.len()),
                name.span,
            )),
        }
    }

    /// `column("Area")` is a variable with that whole text for a name. `map` and `filter` supply it.
    fn column(&mut self, arguments: &[ast::Argument], span: Span) -> Faulty<Kind> {
        let name = match arguments {
            [ast::Argument { name: None, value }] => match &value.kind {
                ast::Kind::Text(title) => Some(format!("column(\"{title}\")")),
                ast::Kind::Number(position) => Some(format!("column({position})")),
                _ => None,
            },
            _ => None,
        };
        if let Some(place) = name.as_ref().and_then(|name| self.find_variable(name)) {
            return Ok(Kind::Variable(place));
        }
        let hint = "the expression of `map` or `filter` can take a column by a name or a number that is \
                    written out, as in `column(\"Area\")` or `column(3)`; a script uses `read_numbers`".to_owned();
        let (kind, name) = name.map_or(("function", "column".to_owned()), |name| ("name", name));
        Err(fault(LowerError::Unknown { kind, name, hint }, span))
    }

    /// `√x` is the built-in root, even if the script defines a function of that name.
    pub(super) fn radical(
        &mut self,
        index: u8,
        radicand: &ast::Expression,
        span: Span,
    ) -> Faulty<Kind> {
        let root = builtins::find("root").expect("root is built in");
        let kind = Kind::Constant(i64::from(index).into());
        let mut arguments = vec![
            Some(self.expression(radicand)?),
            Some(Expression { kind, span }),
        ];
        arguments.resize_with(root.parameters.len(), || None);
        Ok(Kind::Builtin(root, arguments))
    }

    /// `n!` is the built-in factorial, even if the script defines its own `factorial`.
    pub(super) fn factorial(&mut self, operand: &ast::Expression) -> Faulty<Kind> {
        let factorial = builtins::find("factorial").expect("factorial is built in");
        Ok(Kind::Builtin(
            factorial,
            vec![Some(self.expression(operand)?)],
        ))
    }

    /// A type reaches a built-in as the text of its name.
    fn type_argument(&self, span: Span) -> Faulty<Expression> {
        let kind = Kind::Constant(written_type::<Type>(span, self.sources)?.to_string().into());
        Ok(Expression { kind, span })
    }

    fn bind(
        &mut self,
        callee: &Callee,
        function: &str,
        arguments: &[ast::Argument],
        span: Span,
    ) -> Faulty<Vec<Option<Expression>>> {
        let (parameters, function) = (callee.parameters(), function.to_owned());
        let (variadic, first, typed) = match callee {
            Callee::Builtin(it) => (it.is_variadic(), it.first_positional(), it.position("type")),
            Callee::Defined(_) => (false, 0, None),
        };
        let mut bound: Vec<Option<Expression>> = parameters.iter().map(|_| None).collect();
        for (order, ast::Argument { name, value }) in arguments.iter().enumerate() {
            let position = match name {
                Some(name) => match callee.position(&name.text) {
                    Some(position) if bound[position].is_none() => position,
                    Some(_) => {
                        return Err(fault(LowerError::Repeated(name.text.clone()), name.span));
                    }
                    None => {
                        return Err(fault(
                            self.unknown_argument(callee, function, &name.text),
                            name.span,
                        ));
                    }
                },
                None if order > 0 && arguments[order - 1].name.is_some() => {
                    return Err(fault(LowerError::PositionalAfterNamed, value.span));
                }
                None if first + order < bound.len() || variadic => first + order,
                None => {
                    let usage = match parameters[..] {
                        [("t", _), ..] if callee.entry().is_some() => {
                            format!("it takes one tuple, as in `{function}([1, 2])`")
                        }
                        _ => callee.usage(&function),
                    };
                    return Err(fault(
                        LowerError::TooManyArguments { function, usage },
                        value.span,
                    ));
                }
            };
            bound.resize_with(bound.len().max(position + 1), || None);
            bound[position] = Some(match typed == Some(position) {
                true => self.type_argument(value.span)?,
                false => self.expression(value)?,
            });
        }
        match parameters
            .iter()
            .zip(&bound)
            .find(|(parameter, value)| parameter.1 && value.is_none())
        {
            Some((parameter, _)) => {
                let (name, usage) = (parameter.0.to_owned(), callee.usage(&function));
                Err(fault(
                    LowerError::MissingArgument {
                        function,
                        name,
                        usage,
                    },
                    span,
                ))
            }
            None => Ok(bound),
        }
    }

    fn unknown_argument(&self, callee: &Callee, function: String, name: &str) -> LowerError {
        let parameters = callee.parameters();
        let meant = match name {
            "places" | "precision" | "prec" | "scale" | "ndigits" | "decimals" => {
                Some("digits").filter(|_| callee.position("digits").is_some())
            }
            "rounding" => Some("round").filter(|_| callee.position("round").is_some()),
            _ => closest(name, parameters.iter().map(|parameter| parameter.0)),
        };
        let hint = match meant {
            Some(meant) => format!("did you mean `{meant}`?"),
            None if function == "sort" => {
                "write `reverse(sort(t))` to descend, and sort pairs `(key, item)` for a key"
                    .to_owned()
            }
            None if function == "print" && name == "digits" => {
                "write `print(digits(x, 3))` to cut x off, or `print(f\"{x:.3f}\")` to round it"
                    .to_owned()
            }
            None if self.find_variable(name).is_some() => {
                format!("to compare, write `==`; {}", callee.usage(&function))
            }
            None => callee.usage(&function),
        };
        let name = name.to_owned();
        LowerError::UnknownArgument {
            function,
            name,
            hint,
        }
    }
}
