//! Lists of bases: in gfan's syntax, in JSON, or as a list of ideals in a script.

use std::ops::Range;

use super::document::Document;
use super::expression::Parser;
use super::fault::{Fault, Parsed, quoted};
use super::ring::Declaration;
use super::sequence::Sequence;
use super::token::{Dialect, Token};
use super::{Input, Reader, json, recognition, script};
use crate::format::write::script::legal_ring;
use crate::{Field, Ideal, Polynomial, Result, Ring};

/// The lists of polynomials in a text, read one at a time. [`Reader::lists`] makes it.
///
/// It ends after the first error.
#[derive(Debug)]
pub struct Lists<'a> {
    ring: Ring,
    source: ListSource<'a>,
    done: bool,
}

#[derive(Debug)]
enum ListSource<'a> {
    /// gfan's syntax, with the bracket around all the lists if there is one.
    Gfan(Sequence<'a>, Option<Token>),
    Json(Sequence<'a>),
    Script(std::vec::IntoIter<Vec<Polynomial>>),
}

impl<'a> Lists<'a> {
    /// The lists of a text in any format, for a reader whose options have been checked.
    pub(super) fn open(reader: &Reader, document: Document<'a>) -> Result<Lists<'a>> {
        if json::is_json(&document.text) {
            let ring = json_ring(reader, &document.text).map_err(|fault| document.locate(fault))?;
            return Ok(Lists::new(ring.clone(), ListSource::Json(Sequence::in_ring(document, 0, ring))));
        }
        let dialect = recognition::recognise(&document.text, reader.extension().as_deref());
        let Some(system) = dialect.system() else {
            return Lists::in_gfan_syntax(Sequence::of(reader, document)?);
        };
        let (ring, lists) =
            script::read_lists(&document.text, dialect, reader).map_err(|fault| document.locate(fault))?;
        // `--syntax` renames the variables that the system would not take.
        let is_renamed = |original: &&Ring| {
            let written = Reader::names(&legal_ring(system, original).variables().join(","));
            original.field() == ring.field() && written.is_ok_and(|names| names == ring.variables())
        };
        let ring = reader.default_ring.as_ref().filter(is_renamed).unwrap_or(&ring).clone();
        Ok(Lists::new(ring, ListSource::Script(lists.into_iter())))
    }

    pub(super) fn in_gfan_syntax(mut sequence: Sequence<'a>) -> Result<Lists<'a>> {
        let outer = sequence.read(|parser| {
            let mut ahead = parser.lexer;
            let open = parser.open_list("a list of bases, such as `{{x-y},{y-x}}`")?;
            let nested = parser.lexer.token.is_any("{}") || open.is('(') && parser.lexer.token.is('(');
            if !nested {
                std::mem::swap(&mut parser.lexer, &mut ahead);
            }
            Ok(nested.then_some(open))
        })?;
        Ok(Lists::new(sequence.ring().clone(), ListSource::Gfan(sequence, outer)))
    }

    fn new(ring: Ring, source: ListSource<'a>) -> Lists<'a> {
        Lists { ring, source, done: false }
    }

    /// The ring of all the lists.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }
}

impl Iterator for Lists<'_> {
    type Item = Result<Ideal>;

    fn next(&mut self) -> Option<Result<Ideal>> {
        let list = match &mut self.source {
            _ if self.done => return None,
            ListSource::Gfan(sequence, outer) => sequence.read(|parser| next_in_gfan_syntax(parser, *outer)),
            ListSource::Json(sequence) => sequence.read(json::next_list),
            ListSource::Script(lists) => Ok(lists.next()),
        };
        self.done = !matches!(list, Ok(Some(_)));
        list.map(|list| list.map(|list| Ideal::from_parts(self.ring.clone(), list))).transpose()
    }
}

fn next_in_gfan_syntax(parser: &mut Parser, outer: Option<Token>) -> Parsed<Option<Vec<Polynomial>>> {
    if outer.map_or(Ok(parser.at_end()), |open| parser.close_list(open))? {
        return if parser.at_end() { Ok(None) } else { Err(parser.lexer.expected("the end of the input")) };
    }
    let list = parser.polynomials()?;
    parser.lexer.eat(',');
    Ok(Some(list))
}

/// JSON declares no ring, so it is the reader's, or else that of the names which occur.
fn json_ring(reader: &Reader, text: &str) -> Parsed<Ring> {
    let (field, names) = match &reader.default_ring {
        Some(ring) => (ring.field(), ring.variables().to_vec()),
        None => (Field::RATIONALS, json::variables(text)?),
    };
    Declaration { field: Ok(field), names, span: 0..1 }.ring(reader)
}

/// The one list of a JSON text, or the one that the reader picks.
pub(super) fn read_json(text: &str, reader: &Reader) -> Parsed<Input> {
    let ring = json_ring(reader, text)?;
    let mut scope = super::scope::Scope::new(ring.clone(), text.len());
    let mut parser = Parser::new(super::lexer::Lexer::new(text, Dialect::Plain), &mut scope);
    let mut lists =
        std::iter::from_fn(|| json::next_list(&mut parser).transpose()).collect::<Parsed<Vec<_>>>()?;
    let list = lists.swap_remove(picked_place(lists.len(), reader.pick.as_deref(), 0..1)?);
    let is_given = reader.default_ring.is_some() || reader.variables.is_some() && reader.field.is_some();
    let note =
        (!is_given).then(|| format!("no ring is declared: took {ring} (--vars and --field set another)"));
    Ok(Input::from(Ideal::from_parts(ring, list)).with_notes(note))
}

/// The place of the list that `pick` gives the number of, among `count` lists at `span`.
pub(super) fn picked_place(count: usize, pick: Option<&str>, span: Range<usize>) -> Parsed<usize> {
    let number = pick.map_or((count == 1).then_some(1), |pick| pick.parse().ok());
    let cause = || match pick {
        Some(pick) => format!("there is no list {}: they have the numbers 1 to {count}", quoted(pick)),
        None => format!("this is a list of lists, not one ideal: it has {count}"),
    };
    let place = number.filter(|number| (1..=count).contains(number)).map(|number| number - 1);
    place.ok_or_else(|| Fault::new(span, cause()).hint("`--pick 1` takes the first"))
}
