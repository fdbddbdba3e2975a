//! Macaulay2's rings: `R = ZZ/7[a..d, x_1..x_3, MonomialOrder => Lex]`.

use super::Script;
use super::rings::{Pattern, RingStatement, skip_argument};
use crate::format::read::fault::{Fault, Parsed, quoted};
use crate::format::read::lexer::Lexer;
use crate::format::read::limits;
use crate::format::read::name::{self, small_integer};
use crate::format::read::ring::{Declaration, unsupported};
use crate::format::read::token::Kind;

impl Script<'_> {
    pub(super) fn macaulay2_ring(&self, lexer: &mut Lexer) -> Parsed<Option<RingStatement>> {
        let mut ahead = *lexer;
        let name =
            Pattern::read_all(&mut ahead).and_then(|mut patterns| patterns.pop()).map(Pattern::into_name);
        if name.is_some() {
            *lexer = ahead;
        }
        let start = lexer.token.start;
        let declaration = self.bracket_ring(lexer)?;
        // But for the power `I^[2]`, square brackets mean nothing else in a file of declarations.
        if declaration.is_none()
            && let Some(open) = lexer.tokens().skip(1).find(|token| token.is('['))
            && !lexer.text[..open.start].trim_end().ends_with('^')
        {
            return Err(unsupported(start..lexer.text[..open.start].trim_end().len(), lexer.text));
        }
        Ok(declaration.map(|declaration| RingStatement {
            name: name.unwrap_or_default(),
            declaration,
            bindings: Vec::new(),
        }))
    }

    /// A field, then variables and options in square brackets.
    pub(super) fn bracket_ring(&self, lexer: &mut Lexer) -> Parsed<Option<Declaration>> {
        let mut ahead = *lexer;
        let Some(field) = self.field(&mut ahead).filter(|_| ahead.token.is('[')) else { return Ok(None) };
        *lexer = ahead;
        let open = lexer.advance();
        let mut names = Vec::new();
        while !lexer.token.is(']') {
            if lexer.ahead().token.kind == Kind::Arrow {
                skip_option(lexer)?;
            } else {
                names.extend(self.variables(lexer)?);
            }
            if !lexer.eat(',') || names.len() > limits::VARIABLES {
                break;
            }
        }
        let span = open.start..lexer.token.end;
        if names.len() > limits::VARIABLES {
            return Err(name::too_many(span));
        }
        lexer.close(open)?;
        Ok(Some(Declaration { field, names, span }))
    }

    /// Names and ranges, perhaps in brackets, or `vars(0..3)` for the letters from `a`.
    fn variables(&self, lexer: &mut Lexer) -> Parsed<Vec<String>> {
        let by_number = lexer.ahead().token.is('(') && lexer.eat_word("vars");
        if !lexer.token.is_any("({") {
            return name::list(lexer, self.integers());
        }
        let open = lexer.advance();
        let names = if by_number {
            let first = small_integer(lexer, self.integers())?;
            let last =
                if lexer.eat_kind(Kind::Dots) { small_integer(lexer, self.integers())? } else { first };
            let letter =
                |index: i64| ('a'..='z').chain('A'..='Z').nth(index.try_into().ok()?).map(String::from);
            let letters = name::run(first, last).map(letter).collect::<Option<_>>();
            letters.ok_or_else(|| Fault::new(open.span(), "`vars` is read only from 0 to 51"))?
        } else {
            name::list(lexer, self.integers())?
        };
        lexer.close(open).map(|()| names)
    }
}

/// Skips an option that leaves the ring a commutative polynomial ring in the listed variables.
fn skip_option(lexer: &mut Lexer) -> Parsed<()> {
    let option = lexer.spelling();
    if matches!(option, "SkewCommutative" | "WeylAlgebra" | "Inverses" | "Variables" | "Local") {
        return Err(Fault::new(
            lexer.token.span(),
            format!("rings with {} are not supported", quoted(option)),
        ));
    }
    skip_argument(lexer);
    Ok(())
}
