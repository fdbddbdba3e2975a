//! What follows the ideal: gfan's permutations, their signs, and the author's notes.

use super::prose;
use crate::format::read::expression::Parser;
use crate::format::read::fault::{Fault, Parsed, quoted};
use crate::format::read::lexer::Lexer;
use crate::format::read::ring::Declaration;
use crate::format::read::token::{Gap, Kind};
use crate::number::Int;

/// The permutations, and the vectors of signs.
type SignedPermutations = (Vec<Vec<usize>>, Vec<Vec<i8>>);

/// Takes the symmetries, and leaves `parser` at the notes.
pub(super) fn read(parser: &mut Parser) -> Parsed<SignedPermutations> {
    if parser.lexer.token.is_any(".;:") {
        parser.lexer.advance();
    }
    let (mut permutations, mut signs) = (Vec::new(), Vec::new());
    if opens_vectors(parser.lexer) {
        let start = parser.lexer.token.start;
        let vectors = parser.vectors()?;
        let refusal = || {
            Fault::new(start..parser.lexer.position, "a permutation's entries are positions, counted from 0")
        };
        permutations = narrowed(&vectors, Int::narrow).ok_or_else(refusal)?;
        signs = read_signs(parser)?;
    }
    skip_notes(parser)?;
    Ok((permutations, signs))
}

/// Whether a list of integer vectors comes next. It may be empty.
pub(super) fn opens_vectors(lexer: Lexer) -> bool {
    let (mut inner, open) = (lexer.ahead(), lexer.token);
    if open.is('{') && inner.token.is('}') {
        return true;
    }
    let opens = open.is_any("({[") && inner.advance().is_any("({[") && inner.integer().is_ok();
    opens
        && (inner.token.is(',')
            || inner.token.kind == Kind::Number
            || open.is('{') && inner.token.is_any(")}"))
}

/// A second list of vectors is one of signs, unless it has larger entries and none below zero.
fn read_signs(parser: &mut Parser) -> Parsed<Vec<Vec<i8>>> {
    let before = parser.lexer;
    if !opens_vectors(before) {
        return Ok(Vec::new());
    }
    let vectors = parser.vectors()?;
    if let Some(signs) = narrowed(&vectors, |entry| entry.narrow().filter(|sign| matches!(sign, 1 | -1))) {
        return Ok(signs);
    }
    if vectors.iter().flatten().any(Int::is_negative) {
        return Err(Fault::new(before.token.start..parser.lexer.position, "each sign must be 1 or -1"));
    }
    parser.lexer = before;
    Ok(Vec::new())
}

fn narrowed<T>(vectors: &[Vec<Int>], narrow: impl Fn(&Int) -> Option<T>) -> Option<Vec<Vec<T>>> {
    vectors.iter().map(|vector| vector.iter().map(&narrow).collect()).collect()
}

/// Notes begin on a line of their own, and hold nothing that could be a stray generator.
fn skip_notes(parser: &mut Parser) -> Parsed<()> {
    let mut lexer = parser.lexer;
    if lexer.at_end() {
        return Ok(());
    }
    let hint = "all generators belong in one list; start a comment with `#`";
    if lexer.token.gap != Gap::Line && !parser.at_vector() || lexer.token.is_any(",+-*)}") {
        return Err(lexer.expected("the end of the input").hint(hint));
    }
    let rest = lexer.text[lexer.token.start..].trim_end();
    let mut ahead = lexer;
    let is_named = ahead.eat_kind(Kind::Word) && (ahead.eat('=') || ahead.eat_kind(Kind::Define));
    let mut value = if is_named { ahead } else { lexer };
    let is_ring = matches!(Declaration::read(&mut value), Ok(Some(_)));
    if is_ring
        || is_named
            && lexer.line().skip(2).any(|token| token.kind == Kind::Word)
            && prose::field_line(&mut lexer.clone()).is_none()
    {
        let fault = Fault::new(
            lexer.token.span(),
            "another definition follows the list, and may be the ideal that is meant",
        );
        return Err(fault.hint("keep one ring and one list; start a comment with `#`"));
    }
    while !lexer.at_end() {
        let short = |lexer: Lexer| lexer.token.kind == Kind::Word && lexer.spelling().chars().count() <= 3;
        let algebraic = short(lexer) && lexer.ahead().token.is_any("^*+-") && lexer.token.gap == Gap::Line;
        if algebraic
            && !lexer
                .line()
                .zip(lexer.line().skip(1))
                .any(|(a, b)| a.kind == Kind::Word && b.kind == Kind::Word)
        {
            return Err(
                Fault::new(lexer.token.span(), "a polynomial stands after the end of the list").hint(hint)
            );
        }
        lexer.skip_line();
    }
    parser.scope.notes.push(format!("skipped the text after the last list: {}", quoted(rest)));
    Ok(())
}
