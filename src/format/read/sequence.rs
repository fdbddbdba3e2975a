//! Reading gfan's syntax one item at a time, for callers that know what comes next.

use super::document::Document;
use super::expression::Parser;
use super::fault::Parsed;
use super::lexer::Lexer;
use super::ring::Declaration;
use super::scope::Scope;
use super::token::{Dialect, Kind};
use super::{Lists, Reader};
use crate::{Field, Result, Ring};

/// A text in gfan's syntax, and how far it has been read.
///
/// Each call of [`Sequence::read`] takes one item, by a method of [`Parser`]:
/// `|parser| parser.polynomials()`, or likewise `vector` or `vectors`.
#[derive(Debug)]
pub(crate) struct Sequence<'a> {
    document: Document<'a>,
    position: usize,
    scope: Scope,
}

impl<'a> Sequence<'a> {
    /// Reads the ring. If there is none, it is gfan's: the letters from `a` to the last one used.
    pub fn open(reader: &Reader, bytes: &'a [u8]) -> Result<Sequence<'a>> {
        let reader = reader.checked()?;
        Sequence::of(&reader, Document::decode(bytes, reader.name.as_deref())?)
    }

    /// As [`Sequence::open`], for a reader whose options have been checked.
    pub(super) fn of(reader: &Reader, document: Document<'a>) -> Result<Sequence<'a>> {
        let mut lexer = Lexer::new(&document.text, Dialect::Plain);
        let ring = Declaration::read(&mut lexer)
            .and_then(|declaration| declaration.unwrap_or_else(|| alphabet(&lexer)).ring(reader))
            .map_err(|fault| document.locate(fault))?;
        let position = lexer.position;
        Ok(Sequence::in_ring(document, position, ring))
    }

    pub(super) fn in_ring(document: Document<'a>, position: usize, ring: Ring) -> Sequence<'a> {
        Sequence { position, scope: Scope::new(ring, document.text.len()), document }
    }

    pub fn ring(&self) -> &Ring {
        self.scope.ring()
    }

    /// Takes the rest of the text as a list of lists of polynomials.
    pub fn lists(self) -> Result<Lists<'a>> {
        Lists::in_gfan_syntax(self)
    }

    /// Takes what `item` reads. After an error, the position is as it was.
    pub fn read<T>(&mut self, item: impl FnOnce(&mut Parser) -> Parsed<T>) -> Result<T> {
        let text = &self.document.text;
        let lexer = Lexer::within(text, self.position..text.len(), Dialect::Plain);
        let mut parser = Parser::new(lexer, &mut self.scope);
        let value = item(&mut parser).map_err(|fault| self.document.locate(fault))?;
        self.position = parser.lexer.position;
        Ok(value)
    }
}

fn alphabet(lexer: &Lexer) -> Declaration {
    let letters: Vec<char> = ('a'..='z').chain('A'..='Z').collect();
    let words = lexer.tokens().filter(|token| token.kind == Kind::Word);
    let used = words.flat_map(|word| lexer.text[word.span()].chars());
    let last = used.filter_map(|c| letters.iter().position(|&letter| letter == c)).max().unwrap_or(0);
    let names = letters[..=last].iter().map(char::to_string).collect();
    Declaration { field: Ok(Field::RATIONALS), names, span: lexer.token.span() }
}
