//! Singular's rings: `ring r = 0, (x, y, z(1..3)), dp;`, `ring r = QQ[x,y];` and `ring r;`.

use super::Script;
use super::rings::RingStatement;
use super::statement::words;
use crate::Field;
use crate::format::read::fault::Parsed;
use crate::format::read::lexer::Lexer;
use crate::format::read::name;
use crate::format::read::ring::{Declaration, characteristic};
use crate::format::read::token::Kind;

impl Script<'_> {
    pub(super) fn singular_ring(&mut self, lexer: &mut Lexer) -> Parsed<Option<RingStatement>> {
        if !lexer.eat_word("ring") {
            return Ok(None);
        }
        let (name, span) = (lexer.spelling().to_owned(), lexer.token.span());
        if !lexer.eat_kind(Kind::Word) {
            return Err(lexer.expected("the ring's name"));
        }
        let declaration = if lexer.at_end() {
            let field = Field::prime(32003).unwrap_or(Field::RATIONALS);
            Declaration { field: Ok(field), names: ["x", "y", "z"].map(String::from).into(), span }
        } else {
            lexer.expect('=')?;
            self.bracket_ring(lexer)?.map_or_else(|| self.classic_ring(lexer), Ok)?
        };
        Ok(Some(RingStatement { name, declaration, bindings: Vec::new() }))
    }

    /// The coefficients, the variables and the order.
    fn classic_ring(&mut self, lexer: &mut Lexer) -> Parsed<Declaration> {
        let mut ahead = *lexer;
        let field = match characteristic(&mut ahead, self.integers()) {
            Ok(field) if ahead.token.is(',') => {
                *lexer = ahead;
                field
            }
            _ => self.coefficients(lexer),
        };
        lexer.expect(',')?;
        let start = lexer.token.start;
        let names = if lexer.token.is('(') {
            let open = lexer.advance();
            let names = name::list(lexer, self.integers())?;
            lexer.close(open).map(|()| names)?
        } else {
            name::Name::read(lexer, self.integers())?.all()?
        };
        let span = start..lexer.position;
        lexer.expect(',')?;
        if words(*lexer).any(|order| matches!(order, "ds" | "Ds" | "ls" | "ws" | "Ws")) {
            self.note("the ring's local order is ignored: the ideal is taken in the polynomial ring".into());
        }
        while lexer.advance().kind != Kind::End {}
        Ok(Declaration { field, names, span })
    }
}
