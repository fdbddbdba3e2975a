//! Which system a text was written for. The first declaration of a ring tells.

use super::lexer::Lexer;
use super::ring::Declaration;
use super::token::{Dialect, Gap, Kind};

pub(super) fn recognise(text: &str) -> Dialect {
    let mut lexer = Lexer::new(text, Dialect::Plain);
    let mut ahead = lexer;
    let is_gfan = matches!(Declaration::read(&mut ahead), Ok(Some(_))) && ahead.token.closer().is_some();
    if is_gfan || !(text.contains('=') || text.contains("ideal")) {
        return Dialect::Plain;
    }
    let has_semicolon = text.contains(';');
    // Julia's rings come with their variables: `R, (x, y) = …`.
    let (mut assigned, mut to_tuple, mut after_ring) = (false, false, false);
    while !lexer.at_end() {
        let word = lexer.spelling();
        let token = lexer.advance();
        let next = lexer.token;
        if token.gap == Gap::Line || token.is(';') {
            (assigned, to_tuple) = (false, false);
        }
        let julia_or_sage = || {
            if to_tuple && !text.contains(".objgen") || text.contains("using Oscar") {
                Dialect::Oscar
            } else {
                Dialect::Sage
            }
        };
        match (token.kind, word) {
            (Kind::Word, "ring")
                if next.kind == Kind::Word && lexer.ahead().token.is_any("=;") && has_semicolon =>
            {
                return Dialect::Singular;
            }
            (Kind::Word, "polynomial_ring" | "graded_polynomial_ring") => return Dialect::Oscar,
            (Kind::Word, "PolynomialRing") => return julia_or_sage(),
            (Kind::Word, "ideal" | "monomialIdeal") if after_ring && (assigned || next.is_any("({\"")) => {
                return Dialect::Macaulay2;
            }
            (Kind::Word, "minors" | "pfaffians" | "ker" | "kernel" | "monomialCurveIdeal")
                if after_ring && assigned =>
            {
                return Dialect::Macaulay2;
            }
            (Kind::Symbol('.'), _) if next.is('<') && next.gap == Gap::None => return Dialect::Sage,
            (Kind::Symbol('['), _) if assigned && next.is(':') => return Dialect::Oscar,
            (Kind::Symbol('['), _) if assigned && next.is_any("\"'") => return julia_or_sage(),
            (Kind::Symbol('['), _) => after_ring |= token.gap != Gap::Line && next.kind != Kind::Number,
            (Kind::Symbol(','), _) => to_tuple |= !assigned,
            (Kind::Symbol('='), _) => assigned = true,
            _ => {}
        }
    }
    Dialect::Plain
}
