//! What can go wrong between a text and its value, and where.

use radicand_builtins::builtins;
use radicand_grammar::{Span, SyntaxError, SyntaxErrorKind};

use crate::ir::{DeclaredType, Function, UnknownType};
use radicand_files::reading::decode::ReadError;

/// In resolving names and binding arguments.
#[derive(Debug, thiserror::Error)]
pub enum LowerError {
    #[error("unknown {kind} `{name}`")]
    Unknown {
        kind: &'static str,
        name: String,
        hint: String,
    },
    #[error("`{0}` is out of scope: Radicand has only what `+ - * /` and roots can build")]
    Transcendental(String),
    #[error("`{function}` has no parameter `{name}`")]
    UnknownArgument {
        function: String,
        name: String,
        hint: String,
    },
    #[error("too many arguments for `{function}`")]
    TooManyArguments { function: String, usage: String },
    #[error("`{function}` needs a value for `{name}`")]
    MissingArgument {
        function: String,
        name: String,
        usage: String,
    },
    /// A slip in a call of `solve`.
    #[error("{message}")]
    Equation { message: String, hint: String },
    #[error("`{0}` is given twice")]
    Repeated(String),
    #[error("an argument without a name follows one with a name")]
    PositionalAfterNamed,
    #[error("`{0}` is only for use inside a {1}")]
    Misplaced(&'static str, &'static str),
    #[error(transparent)]
    Type(UnknownType),
}

/// In running the IR.
#[derive(Debug, thiserror::Error)]
pub enum RunError {
    #[error("`{name}` has no value yet")]
    Unassigned { name: String, shadows: bool },
    #[error("this gives no value")]
    NoValue,
    #[error("cannot unpack {found} items into {expected} names")]
    Unpack { expected: usize, found: usize },
    #[error("{what} is declared {declared}, which cannot hold {found}")]
    OutsideType {
        what: String,
        declared: DeclaredType,
        found: String,
    },
    #[error("calls nest past the limit of {0}")]
    CallsTooDeep(usize),
    #[error("calls in progress take more than the limit of {0} MiB")]
    StackTooLarge(usize),
}

#[derive(Debug, thiserror::Error)]
pub enum ImportError {
    #[error("cannot import `{0}`: {1}")]
    Unreadable(String, ReadError),
    #[error("import cycle: {}", .0.join(" → "))]
    Cycle(Vec<String>),
}

#[derive(Debug, thiserror::Error)]
pub enum Problem {
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    #[error(transparent)]
    Lower(#[from] LowerError),
    #[error(transparent)]
    Run(#[from] RunError),
    #[error(transparent)]
    Import(#[from] ImportError),
    #[error(transparent)]
    Arithmetic(#[from] radicand_numbers::Error),
    /// A warning, where warnings are errors, or an `assert` of the library.
    #[error("{message}")]
    Worded { message: String, hint: String },
}

pub struct Fault {
    pub problem: Problem,
    pub span: Span,
    /// The calls and imports that led there, innermost first.
    pub trail: Vec<(String, Span)>,
}

pub type Faulty<T> = Result<T, Box<Fault>>;

#[cold]
pub fn fault(problem: impl Into<Problem>, span: Span) -> Box<Fault> {
    Box::new(Fault {
        problem: problem.into(),
        span,
        trail: Vec::new(),
    })
}

impl Fault {
    const LONGEST_TRAIL: usize = 5;

    /// Takes the fault out of a function, to its call. A fault in the library becomes the call's own.
    #[cold]
    pub fn leave(&mut self, function: &Function, call: Span) {
        if !function.span.is_in_library() {
            // A call that spans the whole definition only passes on the default values.
            if call != function.span {
                self.reached_through(|| format!("in this call of `{}`", function.name), call);
            }
            return;
        }
        self.span = call;
        if let Problem::Arithmetic(radicand_numbers::Error::Assertion(Some(message))) =
            &self.problem
            && let Some(entry) = builtins::in_library(&function.name)
        {
            let (message, hint) = (message.clone(), entry.usage());
            self.problem = Problem::Worded { message, hint };
        }
    }

    /// Keeps the innermost steps and the outermost, and each place once however deep the recursion.
    pub fn reached_through(&mut self, step: impl FnOnce() -> String, span: Span) {
        if span != self.span && self.trail.iter().all(|known| known.1 != span) {
            self.trail.truncate(Self::LONGEST_TRAIL - 1);
            self.trail.push((step(), span));
        }
    }
}

impl Problem {
    pub fn hint(&self) -> Option<String> {
        let hint = match self {
            Self::Syntax(error) => match &error.kind {
                SyntaxErrorKind::Member { owner, member } => {
                    return Some(crate::habits::for_member(owner, member));
                }
                _ => return Some(error.hint()),
            },
            Self::Worded { hint, .. } => hint,
            Self::Arithmetic(error) => return error.hint(),
            Self::Lower(error) => error.hint(),
            Self::Run(error) => return Some(error.hint()),
            Self::Import(ImportError::Unreadable(_, ReadError::Missing)) => {
                "the path is relative to the file that imports it"
            }
            Self::Import(ImportError::Unreadable(_, error)) => error.hint(),
            Self::Import(ImportError::Cycle(_)) => "move what the files share into one of its own",
        };
        Some(hint.to_owned())
    }
}

impl LowerError {
    fn hint(&self) -> &str {
        match self {
            Self::Unknown { hint, .. } | Self::UnknownArgument { hint, .. } => hint,
            Self::Equation { hint, .. } => hint,
            Self::TooManyArguments { usage, .. } | Self::MissingArgument { usage, .. } => usage,
            Self::Transcendental(name) if name.starts_with('l') => {
                "`ilog(x, base)` gives only the whole part of a logarithm"
            }
            Self::Transcendental(_) => {
                "such numbers cannot be compared exactly; use bc -l or PARI/GP, or a decimal close enough"
            }
            Self::Repeated(_) => "remove or rename one of the two",
            Self::PositionalAfterNamed => "name it too, or move it ahead of the named ones",
            Self::Misplaced("return", _) => "at the top level, a value prints by itself",
            Self::Misplaced(..) => "put it in the body of a `for` or a `while`",
            Self::Type(unknown) => unknown.hint,
        }
    }
}

impl RunError {
    fn hint(&self) -> String {
        let hint = match self {
            Self::Unassigned { shadows: true, .. } => {
                "a name that a function assigns is its own, and starts afresh in each call; \
                 pass the outer value in, and return the new one"
            }
            Self::Unassigned { .. } => "assign it before this point",
            Self::NoValue => {
                "a block has the value of its last expression; an assignment, a loop, `print` and an \
                 `if` that takes no branch have none"
            }
            Self::Unpack { .. } => "give each item of the tuple one name",
            Self::OutsideType { declared, .. } => match (declared.only(), declared) {
                (Some(only), _) => return format!("{only} holds {}", only.describe()),
                (None, DeclaredType::Tuple(_)) => "give a tuple with one item for each type",
                (None, _) => return format!("give a tuple of {}", declared.items().len()),
            },
            Self::CallsTooDeep(_) | Self::StackTooLarge(_) => {
                "check that the recursion ends, or write it as a loop"
            }
        };
        hint.to_owned()
    }
}
