//! Guesses what the writer meant, from a slip or a habit of Python, bc, C or PARI/GP.
//!
//! Where a rewrite could change the answer, its hint gives the other reading too.

use crate::layout::{Spanned, ends_value};
use crate::literals::shorten;
use crate::token::{KEYWORDS, Token};

/// The token that the parser refused, among its neighbours.
pub struct RefusedToken<'a> {
    pub text: &'a str,
    pub tokens: &'a [Spanned<'a>],
    pub position: usize,
}

const WRAPPED: &str = "if this is one number that was wrapped, put it on one line";
const MODULES: &str = "there are no modules, and built-in functions need no import; \
                       `import \"other.root\"` runs a file";

impl<'a> RefusedToken<'a> {
    /// The token so many places from the refused one. Outside the text, that is a separator.
    fn nearby(&self, offset: isize) -> Token<'a> {
        let position = self.position.checked_add_signed(offset);
        let spanned = position.and_then(|position| self.tokens.get(position));
        spanned.map_or(Token::Separator, |spanned| spanned.1)
    }

    /// What lies between the token and the one before it.
    fn gap(&self) -> &'a str {
        let end = self.tokens[..self.position]
            .last()
            .map_or(0, |previous| previous.2);
        &self.text[end..self.tokens[self.position].0]
    }

    /// The tokens of this statement so far, the nearest first.
    fn earlier(&self) -> impl Iterator<Item = Token<'a>> {
        let backwards = self.tokens[..self.position]
            .iter()
            .rev()
            .map(|spanned| spanned.1);
        backwards.take_while(|token| !matches!(token, Token::Separator | Token::OpenBrace))
    }

    fn open_bracket(&self) -> Option<Token<'a>> {
        let mut depth = 0;
        self.earlier().find(|token| {
            depth += i32::from(matches!(
                token,
                Token::CloseParenthesis | Token::CloseBracket
            ));
            depth -= i32::from(matches!(token, Token::OpenParenthesis | Token::OpenBracket));
            depth < 0
        })
    }

    pub fn hint(&self, expected: &str) -> String {
        let fixed = |hint: Option<&str>| hint.map(str::to_owned);
        fixed(self.array_type())
            .or_else(|| fixed(self.foreign_statement()))
            .or_else(|| fixed(self.foreign_operator()))
            .or_else(|| self.colon())
            .or_else(|| self.after_number())
            .or_else(|| self.after_value())
            .or_else(|| fixed(self.misplaced(expected)))
            .unwrap_or_else(|| format!("put {expected} before it; remove it only if it is a slip"))
    }

    /// `x: u8[4]`, `x: [u8, 4]` or `x: [u8; N]`, before the body of a function.
    fn array_type(&self) -> Option<&'static str> {
        use Token::*;
        let before = self.tokens[..self.position].iter().rev().map(|it| it.1);
        let mut heading = before.take_while(|token| !matches!(token, Assign | OpenBrace));
        let mut depth = i32::from(self.nearby(0) == OpenBracket);
        let is_in_heading = heading.any(|token| {
            depth += i32::from(token == OpenBracket) - i32::from(token == CloseBracket);
            token == Fn
        });
        (is_in_heading && depth > 0)
            .then_some("an array has a type and a length in digits, as in `x: [s8; 8]`")
    }

    fn foreign_statement(&self) -> Option<&'static str> {
        use Token::*;
        Some(
            match (self.earlier().last()?, self.nearby(-1), self.nearby(0)) {
                (_, Name("let" | "var" | "const" | "int" | "auto"), Name(_)) => {
                    "assign without a keyword: `x = 1`"
                }
                (_, Name("def" | "define" | "function" | "fun" | "func" | "lambda"), Name(_)) => {
                    "define a function with `fn f(x) = …`"
                }
                (_, Name("global"), Name(_)) => {
                    "a function only reads outer variables: return the new value"
                }
                (_, Name("elif" | "elsif"), _) | (_, _, Name("elif" | "elsif")) => {
                    "write `else if`"
                }
                (_, Name("from"), Name(_)) | (_, Import, Name(_)) => MODULES,
                (For, _, Assign) => {
                    "write `for i in 0..n { … }`, which stops before n, or `1..=n` to include it"
                }
                (If | While, _, Name("then" | "do")) => "a block goes in braces: `if x > 0 { … }`",
                (If | While | For, CloseParenthesis, Name(_) | Return | Break | Continue) => {
                    "a block goes in braces: `if x > 0 { … }`"
                }
                (_, previous, If) if ends_value(previous) => {
                    "write `if condition { a } else { b }`"
                }
                (_, FieldStart, FieldEnd | Colon) => {
                    "a field holds its value, as in `{x}` or `{x:.2f}`; write `{{` and `}}` for braces"
                }
                (_, Factorial, Name("r" | "s" | "a"))
                    if matches!(self.nearby(1), FieldEnd | Colon) =>
                {
                    "a field takes no conversion: write `{x}`, `{x=}` or `{str(x):>10}`"
                }
                _ => return None,
            },
        )
    }

    fn foreign_operator(&self) -> Option<&'static str> {
        use Token::*;
        Some(match (self.nearby(-2), self.nearby(-1), self.nearby(0)) {
            (_, _, Name("mod")) => "write `a % b` for the remainder",
            (_, _, Name("div")) => "write `a // b` to divide and round down",
            (_, Number(_), Name("x" | "X")) if matches!(self.nearby(1), Number(_)) => {
                "to multiply, write `*`"
            }
            (_, _, Name("xor")) | (_, Power, Power) => "write `xor(a, b)`; `^` is a power",
            (_, _, Name("is")) | (_, Equal, Assign) => "to compare, write `==`",
            (_, BitAnd, BitAnd) => "write `and`",
            (_, BitOr, BitOr) => "write `or`",
            (_, Separator, ShiftRight) => "leave out the prompt",
            (_, Less, Greater) => "write `!=`",
            (_, Assign, Less) => "write `<=`",
            (_, Assign, Greater) => "write `>=`; a function is `fn f(x) = …`",
            (_, Divide, Times) | (_, Separator, FloorDivide) => "a comment starts with `#`",
            (_, Separator, Divide) if self.nearby(1) == Times => "a comment starts with `#`",
            (Plus, Plus, _) | (Minus, Minus, _) => "write `x += 1` or `x -= 1`, as a statement",
            (_, Modulo, _) => "`%` is the remainder: write 5% as `5/100`",
            (_, Superscript(_), Radical(_)) => {
                "write `root(x, e)` for an e-th root; to multiply, put `*` before the root sign"
            }
            _ => return None,
        })
    }

    fn colon(&self) -> Option<String> {
        use Token::*;
        if self.nearby(0) != Colon {
            return None;
        }
        let hint = match (self.nearby(-2), self.nearby(-1), self.nearby(1)) {
            (_, _, Colon) if self.open_bracket() == Some(OpenBracket) => {
                "write `reverse(t)` for t[::-1], and `[t[i] for i in 0..len(t) step 2]` for t[::2]"
            }
            _ if self.open_bracket() == Some(OpenBracket) => "a slice is written `t[1..3]`",
            (_, _, Assign) => "assign with `=` alone: `x = 1`",
            (Separator, Name(name), next) => {
                let value = if let Number(digits) = next {
                    shorten(digits)
                } else {
                    "…".to_owned()
                };
                return Some(format!(
                    "to give it a value, write `{} = {value}`",
                    shorten(name)
                ));
            }
            (OpenParenthesis | Comma, Name(name), _) => {
                return Some(format!(
                    "name an argument with `=`, as in `{}=10`",
                    shorten(name)
                ));
            }
            _ if self.earlier().any(|it| matches!(it, For)) => {
                "a block goes in braces, and a range has two dots: `for i in 0..10 { … }`"
            }
            _ if self
                .earlier()
                .any(|it| matches!(it, If | Else | While | Fn)) =>
            {
                "a block goes in braces: `if x > 0 { … }`"
            }
            (_, Number(_), Number(_)) => "to divide, write `/`",
            _ => "assign with `name = value`, and start a note with `#`",
        };
        Some(hint.to_owned())
    }

    fn after_number(&self) -> Option<String> {
        use Token::*;
        let Number(digits) = self.nearby(-1) else {
            return None;
        };
        let is_hexadecimal = |text: &str| text.bytes().all(|byte| byte.is_ascii_hexdigit());
        let (number, touching) = (shorten(digits), self.gap().is_empty());
        let hint = match self.nearby(0) {
            Number(_) | Name(_) if self.gap().contains('\n') && digits.len() >= 30 => WRAPPED,
            Name("L" | "l" | "UL" | "ul" | "LL" | "ULL" | "ull") if touching => {
                return Some(format!(
                    "an integer of any size needs no suffix, as in Python 2 or C: write `{number}`"
                ));
            }
            Name(rest)
                if touching && rest.len() > 2 && is_hexadecimal(digits) && is_hexadecimal(rest) =>
            {
                "a hexadecimal number starts with `0x`"
            }
            Name("j" | "J") if touching => {
                "there are no complex numbers; to multiply, put `*` between them"
            }
            Name(_) if matches!(self.nearby(1), Number(_) | Name(_)) => {
                "put `*` in a product, and the argument of a function in brackets: `2*sqrt(2)`"
            }
            Name(name) => {
                let call = if self.nearby(1) == OpenParenthesis {
                    "(…)"
                } else {
                    ""
                };
                let product = format!("{number}*{}{call}", shorten(name));
                return Some(match self.nearby(-2) {
                    Divide | FloorDivide | Modulo | Power => format!(
                        "write `({product})` if the operator before it takes the whole product, \
                         and `{product}` if it takes only {number}"
                    ),
                    _ => format!("to multiply, write `{product}`"),
                });
            }
            OpenParenthesis
                if let (Number(period), CloseParenthesis) = (self.nearby(1), self.nearby(2))
                    && touching
                    && digits.contains('.')
                    && period.bytes().all(|byte| byte.is_ascii_digit()) =>
            {
                let period = shorten(period);
                return Some(format!(
                    "write `number(\"{number}({period})\")` for a repeating decimal, \
                     and `{number}*{period}` to multiply"
                ));
            }
            Comma if matches!(self.nearby(1), Number(_)) && self.open_bracket().is_none() => {
                "numbers have no commas: write `1_000` for a thousand and `1.5` for one and a half; \
                 a tuple needs brackets here"
            }
            Number(_) if touching => {
                "a number has at most one point; group its digits as in `1_000`"
            }
            Number(_) => "put an operator between them, or group digits as in `1_000`",
            _ => return None,
        };
        Some(hint.to_owned())
    }

    fn after_value(&self) -> Option<String> {
        use Token::*;
        let hint = match (self.nearby(-1), self.nearby(0)) {
            (Name(left), Number(right) | Name(right) | Text(right)) => {
                let argument = match self.nearby(1) {
                    Separator => shorten(right),
                    _ => "…".to_owned(),
                };
                let left = shorten(left);
                return Some(format!(
                    "to call a function, write `{left}({argument})`; to multiply, put `*` between them"
                ));
            }
            (previous, OpenParenthesis | Name(_) | Number(_)) if ends_value(previous) => {
                match self.nearby(-2) {
                    Divide | FloorDivide | Modulo | Power => {
                        "to multiply, put `*` between them, and brackets round the product if the \
                         operator before it takes all of it"
                    }
                    _ => "to multiply, put `*` between them",
                }
            }
            _ => return None,
        };
        Some(hint.to_owned())
    }

    fn misplaced(&self, expected: &str) -> Option<&'static str> {
        use Token::*;
        let (start, token, end) = self.tokens[self.position];
        let is_condition = matches!(self.earlier().last(), Some(If | While));
        let word_as_name = KEYWORDS.contains(&&self.text[start..end])
            && (expected.starts_with("a name") || self.nearby(1) == Assign);
        Some(match token {
            _ if word_as_name => "this word is part of the language: choose another name",
            Assign if !is_condition && self.earlier().any(|it| it == Assign) => {
                "assign several as in `a, b = 1, 1`; to compare, write `==`"
            }
            Assign if self.nearby(-1) == Separator => "a formula needs no `=` in front",
            Assign => "to compare, write `==`",
            Update(_) => "an assignment is a statement of its own, and has no value",
            Comma if expected.starts_with("`..`") => "give one index at a time, as in `t[i][j]`",
            Comma if ends_value(self.nearby(-1)) => "a tuple needs brackets here: `(a, b)`",
            Arrow if self.earlier().last() != Some(Fn) => "define a function with `fn f(x) = …`",
            In | Less | Greater | Equal
                if ends_value(self.nearby(-1)) && expected == "an operator" =>
            {
                "`in` does not chain with a comparison: add brackets, or join the two with `and`"
            }
            Else => "`else` follows the block of an `if`: `if condition { a } else { b }`",
            Separator if start == end => {
                "the statement ends with its line: break it after an operator, or inside brackets"
            }
            Factorial => "write `not x` for !x",
            Range | RangeInclusive => {
                "a range is an argument, a slice or what `for` runs over; `[k for k in 1..=10]` makes a tuple of one"
            }
            Step => "`step` follows a range: `for k in 10..0 step -2`",
            OpenBrace if expected == "a value" => {
                "a tuple is written `[1, 2]`; there are no sets or tables"
            }
            BitOr => "write `abs(x)` for |x|",
            Fn | Import => "`fn` and `import` belong at the top level, outside any block",
            Superscript(_) => "write `root(x, e)` for an e-th root",
            _ => return None,
        })
    }
}
