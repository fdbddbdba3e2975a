//! An ideal in gfan's syntax.

use super::expression::Parser;
use super::fault::Parsed;
use super::lexer::Lexer;
use super::ring::Declaration;
use super::scope::Scope;
use super::token::Dialect;
use super::{Input, Reader};
use crate::Ideal;

pub(super) fn read(text: &str, reader: &Reader) -> Parsed<Input> {
    let mut lexer = Lexer::new(text, Dialect::Plain);
    let declaration =
        Declaration::read(&mut lexer)?.ok_or_else(|| lexer.expected("a ring such as `Q[x,y]`"))?;
    let ring = declaration.ring(reader)?;
    let mut scope = Scope::new(ring.clone(), text);
    let mut parser = Parser::new(lexer, &mut scope);
    let mut input = Input::from(Ideal::from_parts(ring, parser.polynomials()?));
    let mut vectors = || if parser.at_end() { Ok(Vec::new()) } else { parser.vectors() };
    input.permutations = vectors()?.iter().map(|v| v.iter().filter_map(|e| e.narrow()).collect()).collect();
    input.signs = vectors()?.iter().map(|v| v.iter().filter_map(|e| e.narrow()).collect()).collect();
    Ok(input)
}
