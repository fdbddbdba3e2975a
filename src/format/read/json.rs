//! The JSON that `grofan bases --json` prints: an object for each list, such as `{"basis":["x-y"]}`.

use hashbrown::HashSet;

use super::expression::Parser;
use super::fault::{Fault, Parsed};
use super::lexer::Lexer;
use super::token::{Dialect, Kind, Token};
use super::{limits, plain};
use crate::Polynomial;

/// JSON's tokens are among Python's.
const TOKENS: Dialect = Dialect::Sage;

pub(super) fn is_json(text: &str) -> bool {
    let mut lexer = Lexer::new(text, TOKENS);
    lexer.eat('[');
    lexer.eat('{') && lexer.eat_kind(Kind::Text) && lexer.token.is(':')
}

/// The names in all the polynomials, in natural order.
pub(super) fn variables(text: &str) -> Parsed<Vec<String>> {
    let (mut lexer, mut names) = (Lexer::new(text, TOKENS), HashSet::new());
    while let Some(strings) = next_strings(&mut lexer)?.filter(|_| names.len() <= limits::VARIABLES) {
        let tokens = strings.into_iter().flat_map(|string| inside(text, string).tokens());
        names.extend(tokens.filter(|token| token.kind == Kind::Word).map(|word| &text[word.span()]));
    }
    Ok(plain::in_natural_order(names))
}

/// Takes the next object, and returns its polynomials. The objects may stand in an array.
pub(super) fn next_list(parser: &mut Parser) -> Parsed<Option<Vec<Polynomial>>> {
    let text = parser.lexer.text;
    let mut lexer = Lexer::within(text, parser.lexer.position..text.len(), TOKENS);
    let Some(strings) = next_strings(&mut lexer)? else { return Ok(None) };
    let polynomial = |string| {
        parser.lexer = inside(text, string);
        let polynomial = parser.equation()?;
        if parser.at_end() { Ok(polynomial) } else { Err(parser.lexer.expected("the end of the polynomial")) }
    };
    let list = strings.into_iter().map(polynomial).collect::<Parsed<_>>()?;
    parser.lexer = lexer;
    Ok(Some(list))
}

fn inside(text: &str, string: Token) -> Lexer<'_> {
    Lexer::within(text, string.start + 1..string.end - 1, Dialect::Plain)
}

/// Takes the next object, and returns the strings that hold its polynomials.
fn next_strings(lexer: &mut Lexer) -> Parsed<Option<Vec<Token>>> {
    let _ = lexer.eat('[') || lexer.eat(',') || lexer.eat(']');
    if lexer.at_end() {
        return Ok(None);
    }
    let (open, mut found) = (lexer.token, None);
    lexer.expect('{')?;
    while lexer.token.kind == Kind::Text {
        let holds_polynomials = matches!(lexer.spelling(), "\"basis\"" | "\"initial\"" | "\"universal\"");
        lexer.advance();
        lexer.expect(':')?;
        let array = lexer.token.is('[').then(|| lexer.advance());
        let mut strings = Vec::new();
        while lexer.token.kind == Kind::Text && holds_polynomials {
            strings.push(lexer.advance());
            lexer.eat(',');
        }
        // The other members are numbers, or arrays of them.
        while !holds_polynomials && (lexer.token.kind == Kind::Number || lexer.token.is_any("-,")) {
            lexer.advance();
        }
        array.map_or(Ok(()), |array| lexer.close(array))?;
        lexer.eat(',');
        found = found.or(holds_polynomials.then_some(strings));
    }
    lexer.close(open)?;
    found
        .map(Some)
        .ok_or_else(|| Fault::new(open.span(), "this object has no `basis`, as those of `bases --json` have"))
}
