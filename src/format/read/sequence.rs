//! Reading gfan's syntax one item at a time, for callers that know what comes next.

use super::Reader;
use super::document::Document;
use super::expression::Parser;
use super::fault::Parsed;
use super::lexer::Lexer;
use super::ring::Declaration;
use super::scope::Scope;
use super::token::{Dialect, Kind, Token};
use crate::{Field, Ideal, Result, Ring};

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
        let document = Document::decode(bytes, reader.name.as_deref())?;
        let mut lexer = Lexer::new(&document.text, Dialect::Plain);
        let ring = Declaration::read(&mut lexer)
            .and_then(|declaration| declaration.unwrap_or_else(|| alphabet(&lexer)).ring(&reader))
            .map_err(|fault| document.locate(fault))?;
        Ok(Sequence { position: lexer.position, scope: Scope::new(ring, document.text.len()), document })
    }

    pub fn ring(&self) -> &Ring {
        self.scope.ring()
    }

    /// Takes the rest of the text as a list of lists of polynomials.
    pub fn lists(self) -> Result<Lists<'a>> {
        Lists::new(self)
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

/// The lists of polynomials in a text, read one at a time. [`Reader::lists`] makes it.
///
/// It ends after the first error.
#[derive(Debug)]
pub struct Lists<'a> {
    sequence: Sequence<'a>,
    /// The bracket around all the lists, if there is one.
    outer: Option<Token>,
    done: bool,
}

impl<'a> Lists<'a> {
    fn new(mut sequence: Sequence<'a>) -> Result<Lists<'a>> {
        let outer = sequence.read(|parser| {
            let mut ahead = parser.lexer;
            let open = parser.open_list("a list of bases, such as `{{x-y},{y-x}}`")?;
            let nested = parser.lexer.token.is_any("{}") || open.is('(') && parser.lexer.token.is('(');
            if !nested {
                std::mem::swap(&mut parser.lexer, &mut ahead);
            }
            Ok(nested.then_some(open))
        })?;
        Ok(Lists { sequence, outer, done: false })
    }

    /// The ring of all the lists.
    pub fn ring(&self) -> &Ring {
        self.sequence.ring()
    }
}

impl Iterator for Lists<'_> {
    type Item = Result<Ideal>;

    fn next(&mut self) -> Option<Result<Ideal>> {
        if self.done {
            return None;
        }
        let outer = self.outer;
        let list = self.sequence.read(|parser| {
            if outer.map_or(Ok(parser.at_end()), |open| parser.close_list(open))? {
                return if parser.at_end() {
                    Ok(None)
                } else {
                    Err(parser.lexer.expected("the end of the input"))
                };
            }
            let list = parser.polynomials()?;
            parser.lexer.eat(',');
            Ok(Some(list))
        });
        self.done = !matches!(list, Ok(Some(_)));
        list.map(|list| list.map(|list| Ideal::from_parts(self.ring().clone(), list))).transpose()
    }
}
