//! What stands before the polynomials: titles, and the ring in one of its forms.

use std::ops::Range;

use super::prose::{self, is_among, is_long_word, is_prose};
use crate::format::read::Reader;
use crate::format::read::fault::{Fault, Parsed, is_line_end, quoted};
use crate::format::read::gfan::opens_vector;
use crate::format::read::lexer::Lexer;
use crate::format::read::limits;
use crate::format::read::name::{self, Integers};
use crate::format::read::ring::{self, Declaration, characteristic};
use crate::format::read::token::{Dialect, Gap, Kind};
use crate::format::read::variables::Variables;
use crate::{Field, Ring};

/// The most lines that may stand before the list.
const HEADER_LINES: usize = 12;

/// What a text says before its polynomials. The variables and the field may come on separate lines.
#[derive(Default)]
pub(super) struct Preamble<'t> {
    pub variables: Option<(Vec<String>, Range<usize>)>,
    pub field: Option<Parsed<Field>>,
    /// Whether it is msolve's, after which only a comma ends a polynomial.
    pub is_msolve: bool,
    pub titles: Vec<Lexer<'t>>,
    pub notes: Vec<String>,
}

impl<'t> Preamble<'t> {
    pub fn read(lexer: &mut Lexer<'t>, reader: &Reader) -> Parsed<Preamble<'t>> {
        let mut preamble = Preamble::default();
        for _ in 0..HEADER_LINES {
            preamble.read_msolve_comments(lexer)?;
            let start = lexer.token.start;
            if preamble.variables.is_none() && preamble.read_ring(lexer)? {
                if lexer.token.is_any(";,:.") {
                    lexer.advance();
                }
            } else if preamble.is_variable(lexer.spelling(), reader) {
                break;
            } else if let Some(field) = prose::field_line(lexer) {
                preamble.set_field(field, start..lexer.position)?;
            } else if !preamble.skip_title(lexer, reader)? {
                break;
            }
        }
        if preamble.variables.is_none() {
            preamble.read_line_of_names(lexer, reader)?;
        }
        Ok(preamble)
    }

    /// The declared ring, if the variables are declared.
    pub fn declaration(&self) -> Option<Declaration> {
        let (names, span) = self.variables.clone()?;
        Some(Declaration { field: self.field.clone().unwrap_or(Ok(Field::RATIONALS)), names, span })
    }

    pub fn declare(&mut self, Declaration { field, names, span }: Declaration) -> Parsed<()> {
        self.variables = Some((names, span.clone()));
        self.set_field(field, span)
    }

    pub fn set_field(&mut self, field: Parsed<Field>, span: Range<usize>) -> Parsed<()> {
        match (&self.field, &field) {
            (Some(Ok(first)), Ok(second)) if first != second => {
                return Err(Fault::new(span, format!("the text gives two fields: {first} and {second}")));
            }
            // The `k` of `k[x,y]` may be given before or after.
            (Some(Ok(_)), Err(_)) if self.variables.as_ref().is_some_and(|(_, at)| *at == span) => {}
            _ => self.field = Some(field),
        }
        Ok(())
    }

    fn is_variable(&self, word: &str, reader: &Reader) -> bool {
        let names = reader.variables.as_ref().or(self.variables.as_ref().map(|(names, _)| names));
        let ring = names.and_then(|names| Ring::new(Field::RATIONALS, names).ok());
        ring.is_some_and(|ring| Variables::new(ring).split(word, &(0..0)).is_ok())
    }

    /// Takes the ring or the variables, if they come next.
    fn read_ring(&mut self, lexer: &mut Lexer) -> Parsed<bool> {
        if let Some(declaration) = labelled_ring(lexer)? {
            self.declare(declaration)?;
        } else if let Some(declaration) = msolve(lexer) {
            self.is_msolve = true;
            self.declare(declaration)?;
        } else {
            self.variables = list_of_variables(lexer).or_else(|| names_before_field(lexer));
        }
        Ok(self.variables.is_some())
    }

    /// msolve gives the ring of a basis in comments, which stand before `lexer`.
    fn read_msolve_comments(&mut self, lexer: &Lexer) -> Parsed<()> {
        let (comments, offset) = (&lexer.text[lexer.position..lexer.token.start], lexer.position);
        let value = |first: &str, second: &str| {
            let (at, _) =
                comments.match_indices(second).find(|&(at, _)| comments[..at].trim_end().ends_with(first))?;
            let start = at + second.len();
            let end = comments[start..].find(is_line_end).map_or(comments.len(), |length| start + length);
            let span = offset + start..offset + end;
            Some((Lexer::within(lexer.text, span.clone(), Dialect::Plain), span))
        };
        if let Some((mut line, span)) = value("field", "characteristic:") {
            self.set_field(characteristic(&mut line, &Integers::new())?, span)?;
        }
        if let Some((mut line, span)) = value("variable", "order:").filter(|_| self.field.is_some()) {
            self.variables = Some((name::list(&mut line, &Integers::new())?, span));
        }
        if self.field.is_some() && comments.contains("Leading ideal data") {
            self.notes.push("msolve printed only the leading monomials: took the ideal of those".into());
        }
        Ok(())
    }

    /// Skips a line of prose, if one comes next. A ring that it mentions is taken.
    fn skip_title(&mut self, lexer: &mut Lexer<'t>, reader: &Reader) -> Parsed<bool> {
        if lexer.token.kind != Kind::Word {
            return Ok(false);
        }
        let mut next = *lexer;
        next.skip_line();
        let (mut title, span) = (lexer.until(next.position), lexer.token.start..next.position);
        let precedes_ring = self.variables.is_none()
            && is_long_word(lexer.spelling())
            && matches!(labelled_ring(&mut next.clone()), Ok(Some(_)));
        if is_among(lexer.spelling(), &["parameter", "parameters", "params"])
            && lexer.ahead().token.is_any(":=")
            && reader.variables.is_none()
        {
            return Err(ring::parameters(span, None));
        } else if !precedes_ring && !is_prose(lexer) {
            return Ok(false);
        }
        *lexer = next;
        self.titles.push(title);
        while !title.at_end() && self.variables.is_none() && !precedes_ring {
            match Declaration::read(&mut title) {
                Ok(Some(declaration)) => return self.declare(declaration).map(|()| true),
                _ => title.advance(),
            };
        }
        self.notes.push(format!("skipped {} as a title", quoted(&lexer.text[span])));
        Ok(true)
    }

    /// A first line `x, y, z` is more likely a ring than three generators, but only `--vars` can say so.
    /// Likewise, `p = 7` may be a setting and not an equation.
    fn read_line_of_names(&mut self, lexer: &mut Lexer, reader: &Reader) -> Parsed<()> {
        let (mut ahead, start, first) = (*lexer, lexer.token.start, lexer.spelling());
        let names = names_on_line(&mut ahead).unwrap_or_default();
        let is_setting = reader.variables.is_none()
            && matches!(first, "p" | "q" | "n")
            && ahead.eat('=')
            && ahead.eat_kind(Kind::Number);
        let span = start..ahead.position;
        // Without commas, the names may be the factors of a monomial, unless products are written with `*`.
        let is_list = names.len() > 1
            && (lexer.text[span.clone()].contains(',') || ahead.tokens().any(|token| token.is('*')));
        if ahead.token.gap != Gap::Line || ahead.at_end() {
            return Ok(());
        } else if is_setting && !ahead.tokens().any(|token| &lexer.text[token.span()] == first) {
            let fault = Fault::new(span, "it is unclear whether this line is an equation or a setting");
            return Err(
                fault.hint("write a field as `characteristic 7`; for an equation, give the ring by --vars")
            );
        } else if !is_list {
            return Ok(());
        }
        let sorted = |names: &[String]| names.iter().cloned().collect::<std::collections::BTreeSet<_>>();
        if reader.variables.as_ref().is_none_or(|given| sorted(given) != sorted(&names)) {
            let fault = Fault::new(span, "it is unclear whether these are variables or generators");
            return Err(
                fault.hint("give the same variables by --vars, or write `Q[x,y]`; put generators in `{ }`")
            );
        }
        self.notes.push(format!(
            "took {} for the variables, not for generators",
            quoted(&lexer.text[span.clone()])
        ));
        (self.variables, *lexer) = (Some((names, span)), ahead);
        Ok(())
    }
}

/// Takes a ring such as `Q[x,y]`, perhaps after `R =` or `ring:`.
fn labelled_ring(lexer: &mut Lexer) -> Parsed<Option<Declaration>> {
    let mut ahead = *lexer;
    let named = ahead.eat_word("ring") || ahead.eat_word("Ring");
    if ahead.token.kind == Kind::Word
        && (ahead.ahead().token.is('=') || ahead.ahead().token.kind == Kind::Define)
    {
        ahead = ahead.ahead().ahead();
    } else if named {
        ahead.eat(':');
    }
    declaration_at(ahead, lexer)
}

/// Takes the `⊂ Q[x,y]` or `in Q[x,y]` that follows a list in a paper.
pub(super) fn ring_after_list(lexer: &mut Lexer) -> Parsed<Option<Declaration>> {
    let mut ahead = *lexer;
    if !(ahead.eat('⊂') || ahead.eat('⊆') || ahead.eat_word("in")) {
        return Ok(None);
    }
    declaration_at(ahead, lexer)
}

/// The ring that stands at `ahead`, if one does. `lexer` then moves past it.
fn declaration_at<'t>(mut ahead: Lexer<'t>, lexer: &mut Lexer<'t>) -> Parsed<Option<Declaration>> {
    let declaration = Declaration::read(&mut ahead)?;
    if declaration.is_some() {
        *lexer = ahead;
    }
    Ok(declaration)
}

/// Takes names that commas, spaces or `>` part, up to the end of the line.
fn names_on_line(lexer: &mut Lexer) -> Option<Vec<String>> {
    let mut names = name::list(lexer, &Integers::new()).ok()?;
    while lexer.token.gap == Gap::Space && lexer.token.kind == Kind::Word || lexer.eat('>') {
        names.extend(name::list(lexer, &Integers::new()).ok().filter(|_| names.len() <= limits::VARIABLES)?);
    }
    Some(names)
}

/// Takes a line of names with commas between them, if the next line gives the field.
fn names_before_field(lexer: &mut Lexer) -> Option<(Vec<String>, Range<usize>)> {
    let (mut ahead, start) = (*lexer, lexer.token.start);
    let names = name::list(&mut ahead, &Integers::new()).ok().filter(|names| names.len() > 1)?;
    let precedes_field = ahead.token.gap == Gap::Line && prose::field_line(&mut ahead.clone()).is_some();
    precedes_field.then(|| *lexer = ahead)?;
    Some((names, start..ahead.position))
}

/// Takes msolve's first two lines: the variables, and the characteristic.
fn msolve(lexer: &mut Lexer) -> Option<Declaration> {
    let mut ahead = *lexer;
    let names = name::list(&mut ahead, &Integers::new()).ok()?;
    let span = lexer.token.start..ahead.position;
    ahead.eat(',');
    let after = ahead.ahead();
    let alone = ahead.token.gap == Gap::Line && after.token.gap == Gap::Line && !after.at_end();
    if ahead.token.kind != Kind::Number || !alone {
        return None;
    }
    let field = characteristic(&mut ahead.until(after.position), &Integers::new()).ok()?;
    *lexer = after;
    Some(Declaration { field, names, span })
}

/// Takes `variables: x, y` on a line, or `(x,y)` before another list.
fn list_of_variables(lexer: &mut Lexer) -> Option<(Vec<String>, Range<usize>)> {
    let mut ahead = *lexer;
    let names;
    if is_among(ahead.spelling(), &["var", "vars", "variable", "variables", "unknowns", "indeterminates"]) {
        ahead.advance();
        ahead.eat_word("order");
        let is_labelled = ahead.eat(':') || ahead.eat('=') || ahead.eat_kind(Kind::Define);
        let open = ahead.token.is_any("([{").then(|| ahead.advance());
        names = names_on_line(&mut ahead)?;
        open.map_or(Ok(()), |open| ahead.close(open)).ok()?;
        let is_sentence = !is_labelled
            && !lexer.text[lexer.position..ahead.position].contains(',')
            && names.iter().any(|name| is_long_word(name));
        if is_sentence || ahead.token.gap != Gap::Line && !ahead.token.is_any(";:.{") {
            return None;
        }
    } else {
        let open = ahead.advance();
        names = name::list(&mut ahead, &Integers::new()).ok().filter(|_| open.is_any("(["))?;
        ahead.close(open).ok()?;
        let list_follows = ahead.token.is_any("{[<") || names.len() > 1 && ahead.token.is('(');
        if !list_follows || opens_vector(ahead) || super::trailer::opens_vectors(ahead) {
            return None;
        }
    }
    let span = lexer.token.start..ahead.position;
    *lexer = ahead;
    Some((names, span))
}
