//! Macaulay2's rings: `R = ZZ/7[a..d, x_1..x_3, MonomialOrder => Lex]`.

use super::ScriptState;
use super::definitions::{Content, Definition};
use super::rings::{Locality, Pattern, RingStatement, quotient_ring, skip_argument};
use super::shape::outer_tokens;
use super::statement::words;
use crate::format::read::fault::{Fault, Parsed, quoted};
use crate::format::read::lexer::Lexer;
use crate::format::read::limits;
use crate::format::read::name::{self, small_integer};
use crate::format::read::ring::Declaration;
use crate::format::read::token::Kind;

impl<'t> ScriptState<'t> {
    pub(super) fn macaulay2_ring(&self, lexer: &mut Lexer<'t>) -> Parsed<Option<RingStatement<'t>>> {
        let mut ahead = *lexer;
        let name =
            Pattern::read_all(&mut ahead).and_then(|mut patterns| patterns.pop()).map(Pattern::into_name);
        if name.is_some() {
            *lexer = ahead;
        }
        let (first, start) = (*lexer, lexer.token.start);
        let Some(declaration) = self.bracket_ring(lexer)? else {
            let is_ring = name.is_some() && self.find(lexer.spelling()).is_some_and(Definition::is_ring);
            if is_ring && lexer.ahead().token.is('/') {
                return Err(quotient_ring(start..lexer.text.len()));
            }
            // But for the power `I^[2]`, square brackets after something make a ring over it.
            let before = |open: usize| lexer.text[..open].trim_end();
            return match outer_tokens(*lexer).skip(1).find(|token| token.is('[')) {
                Some(open) if !before(open.start).ends_with('^') => {
                    Err(self.unsupported_coefficients(start..before(open.start).len()))
                }
                _ => Ok(None),
            };
        };
        // A name that has a value, such as a list of symbols, stands for that value here.
        let has_value = |name: &&String| {
            self.find(name).is_some_and(|named| {
                named.is_unknown() && named.spelling == *name || matches!(named.content, Content::Value(_))
            })
        };
        if let Some(name) = declaration.names.iter().find(has_value) {
            let cause =
                format!("cannot evaluate the variables of this ring, since {} has a value", quoted(name));
            return Err(Fault::new(declaration.span, cause));
        }
        let locality =
            if words(first).any(|word| word == "Global") { Locality::Local } else { Locality::Global };
        Ok(Some(RingStatement { locality, ..RingStatement::new(name.unwrap_or_default(), declaration) }))
    }

    /// Reads a field, and then variables and options in square brackets.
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

    /// Reads names and ranges, perhaps in brackets, or `vars(0..3)` for the letters from `a`.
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
