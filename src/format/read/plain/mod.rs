//! Ideals that are data, not a program: gfan's syntax, msolve's, PHCpack's, and lists as people write them.
//!
//! ```text
//! file = { title } [ ring ] [ label ] ( list in brackets | list without ) [ symmetries ] [ notes ]
//! ```

mod discover;
mod header;
mod items;
mod label;
mod phcpack;
mod prose;
mod trailer;

use hashbrown::{HashMap, HashSet};
use smallvec::SmallVec;

use super::expression::Parser;
use super::fault::{Fault, Parsed, quoted};
use super::gfan::opens_vector;
use super::lexer::Lexer;
use super::lists::picked_place;
use super::ring::Declaration;
use super::scope::Scope;
use super::token::{Dialect, Gap, Kind, Token};
use super::{Input, Reader};
use crate::{Field, Ideal, Polynomial};
pub(super) use discover::in_natural_order;
use header::Preamble;
pub(super) use phcpack::is_phcpack;
pub(super) use prose::refuse_mention_of_field;

pub(super) fn read(text: &str, reader: &Reader) -> Parsed<Input> {
    let mut lexer = Lexer::new(text, Dialect::Plain);
    if is_phcpack(lexer) {
        return refuse_pick(reader, lexer).and_then(|()| phcpack::read(lexer, reader));
    }
    let mut preamble = Preamble::read(&mut lexer, reader)?;
    let label = lexer;
    label::skip_list_label(&mut lexer);
    if lexer.at_end() {
        let fault = Fault::new(lexer.position..lexer.position, "the input has no polynomials");
        return Err(fault.hint("an ideal looks like `Q[x,y] {x^2-y, y^2-x}`; the zero ideal is `Q[x,y] {0}`"));
    }
    let is_nested = lexer.token.is('{') && lexer.ahead().token.is('{');
    if !is_nested
        && !label
            .until(lexer.position)
            .tokens()
            .any(|token| Some(&text[token.span()]) == reader.pick.as_deref())
    {
        refuse_pick(reader, lexer)?;
    }
    let bracketed = opens_list(lexer);
    let ring = complete_ring(&mut preamble, lexer, bracketed, reader)?.ring(reader)?;

    let mut scope = Scope::new(ring.clone(), text.len());
    scope.notes = std::mem::take(&mut preamble.notes);
    let mut parser = Parser::new(lexer, &mut scope);
    let generators = if is_nested {
        let mut lists = parser.list("a list of lists", items::bracketed)?;
        lists.swap_remove(picked_place(lists.len(), reader.pick.as_deref(), lexer.token.span())?)
    } else if bracketed {
        lists(&mut parser, &mut preamble)?
    } else {
        items::unbracketed(&mut parser, preamble.is_msolve)?
    };
    let (permutations, signs) = trailer::read(&mut parser)?;
    if reader.field.is_none() {
        check_field(preamble, parser.lexer, ring.field())?;
    }
    Ok(Input { ideal: Ideal::from_parts(ring, generators), notes: scope.notes, permutations, signs })
}

fn refuse_pick(reader: &Reader, lexer: Lexer) -> Parsed<()> {
    let Some(name) = reader.pick.as_deref().filter(|&name| name != "1") else { return Ok(()) };
    let cause = format!("there is no ideal {} to pick: the text is one list, and no script", quoted(name));
    Err(Fault::new(lexer.token.span(), cause).hint("leave out --pick"))
}

/// Checks that nothing which was skipped, before the list or in the `remarks` after it, gives a
/// field other than the one that was `taken`.
fn check_field<'t>(mut preamble: Preamble<'t>, remarks: Lexer<'t>, taken: Field) -> Parsed<()> {
    let (mut ahead, is_declared) = (remarks, preamble.field.is_some());
    if let Some(field) = prose::field_line(&mut ahead) {
        let span = remarks.token.start..ahead.position;
        if field? != taken {
            let fault =
                Fault::new(span, format!("this line gives another field than {taken}, after the list"));
            return Err(fault.hint("move it before the list, or give the field by --field"));
        }
    }
    preamble.titles.push(remarks);
    preamble.titles.into_iter().filter(|_| !is_declared).try_for_each(refuse_mention_of_field)
}

/// The ring of the preamble, or the one that follows the list, or the one that the options or the
/// words of the list give.
fn complete_ring(
    preamble: &mut Preamble,
    lexer: Lexer,
    bracketed: bool,
    reader: &Reader,
) -> Parsed<Declaration> {
    let (mut body, mut degree) = (lexer, None);
    if bracketed && (preamble.field.is_none() || preamble.variables.is_none()) {
        let mut after = Bracketed::scan(lexer).after;
        if let Some(declaration) = header::ring_after_list(&mut after)? {
            preamble.declare(declaration)?;
        } else if after.token.is(':')
            && preamble.field.is_none()
            && reader.field.is_none()
            && lexer.text.contains("^1+")
        {
            let fault = Fault::new(
                lexer.token.span(),
                "this basis of msolve's lacks the comments that give its field",
            );
            return Err(fault.hint("give the characteristic by --field"));
        }
        if opens_second_list(after) {
            after = Bracketed::scan(after).after;
        }
        body = lexer.until(after.position);
        if trailer::opens_vectors(after) {
            let first = after.tokens().take_while(|token| !token.is_any(")]}"));
            degree = Some(first.filter(|token| token.kind == Kind::Number).count());
        }
    }
    if let Some(declaration) = preamble.declaration() {
        return Ok(declaration);
    }
    let field = preamble.field.clone().unwrap_or(Ok(Field::RATIONALS));
    let mut declaration = Declaration { field, names: Vec::new(), span: lexer.token.span() };
    if reader.variables.is_none() {
        if !bracketed {
            refuse_prose(body)?;
        }
        let found = discover::variables(body, degree)?;
        declaration.names = found.names;
        let ring = declaration.ring(reader)?;
        preamble.notes.push(format!(
            "no ring is declared: took {ring}{} (--vars and --field set another)",
            found.remark
        ));
    }
    Ok(declaration)
}

/// A line of words such as `over Q` would read as a monomial in new variables. With no ring to tell,
/// a line is refused if it has no arithmetic and a long word with letters that no other line has.
fn refuse_prose(mut lexer: Lexer) -> Parsed<()> {
    let mut totals: HashMap<char, usize> = HashMap::new();
    let letters = |lexer: &Lexer, token: Token| {
        let word = if token.kind == Kind::Word { &lexer.text[token.span()] } else { "" };
        word.chars().filter(|c| c.is_alphabetic()).collect::<SmallVec<[char; 8]>>()
    };
    let (whole, first) = (lexer, lexer.token.start);
    let mut wordy_lines = Vec::new();
    while !lexer.at_end() {
        let is_plain =
            lexer.line().all(|token| matches!(token.kind, Kind::Word | Kind::Number) || token.is_any("()."));
        if is_plain && lexer.line().any(|token| letters(&lexer, token).len() >= 3) {
            wordy_lines.push(lexer);
        }
        lexer.skip_line();
    }
    if !wordy_lines.is_empty() {
        whole
            .tokens()
            .flat_map(|token| letters(&whole, token))
            .for_each(|letter| *totals.entry(letter).or_default() += 1);
    }
    for mut line in wordy_lines {
        let mut own: Vec<char> = line.line().flat_map(|token| letters(&line, token)).collect();
        own.sort_unstable();
        let unique_letters = own.chunk_by(char::eq).filter(|run| totals[&run[0]] == run.len()).count();
        let start = line.token.start;
        line.skip_line();
        if unique_letters >= 2 && (start > first || !line.at_end()) {
            let fault =
                Fault::new(start..line.position, "it is unclear whether this line is a remark or a monomial");
            return Err(fault.hint("start a remark with `#`; for a monomial, give the ring by --vars"));
        }
    }
    Ok(())
}

/// One list, or the pair in gfan's `.cone` files: initial forms, then the basis that they are of.
fn lists(parser: &mut Parser, preamble: &mut Preamble) -> Parsed<Vec<Polynomial>> {
    let first = items::bracketed(parser)?;
    if let Some(declaration) = header::ring_after_list(&mut parser.lexer)? {
        if preamble.variables.as_ref().is_some_and(|(names, _)| *names != declaration.names) {
            return Err(Fault::new(declaration.span, "the text gives two different rings"));
        }
        preamble.declare(declaration)?;
    }
    if !opens_second_list(parser.lexer) {
        return Ok(first);
    }
    let open = parser.lexer.token.span();
    let second = items::bracketed(parser)?;
    let monomials = |list: &[Polynomial]| -> HashSet<_> {
        list.iter().flat_map(Polynomial::terms).map(|term| term.monomial.clone()).collect()
    };
    if first.len() != second.len() || !monomials(&first).is_subset(&monomials(&second)) {
        return Err(Fault::new(open, "a second list of polynomials follows the ideal")
            .hint("join the two, or keep one"));
    }
    parser.scope.notes.push("the first list holds initial forms of the second: took the second".into());
    Ok(second)
}

fn opens_second_list(lexer: Lexer) -> bool {
    let inner = lexer.ahead().token;
    lexer.token.is('{') && !inner.is_any("{}") && !opens_vector(lexer) && !trailer::opens_vectors(lexer)
}

/// Whether the next token opens a list, and not the first factor of a polynomial.
fn opens_list(lexer: Lexer) -> bool {
    if !lexer.token.is('(') {
        return lexer.token.closer().is_some();
    }
    let Bracketed { has_comma, after } = Bracketed::scan(lexer);
    has_comma
        || after.at_end()
        || after.token.is_any("{.⊂")
        || after.token.gap == Gap::Line && opens_vector(after)
}

/// What stands between a bracket and its partner.
struct Bracketed<'t> {
    /// Whether a comma stands there, outside any inner bracket.
    has_comma: bool,
    after: Lexer<'t>,
}

impl<'t> Bracketed<'t> {
    fn scan(mut lexer: Lexer<'t>) -> Bracketed<'t> {
        let (mut depth, mut has_comma) = (0_usize, false);
        loop {
            match lexer.advance().kind {
                Kind::Symbol('(' | '[' | '{' | '<') => depth += 1,
                Kind::Symbol(')' | ']' | '}' | '>') => depth = depth.saturating_sub(1),
                Kind::Symbol(',') => has_comma |= depth == 1,
                _ => {}
            }
            if depth == 0 || lexer.at_end() {
                return Bracketed { has_comma, after: lexer };
            }
        }
    }
}
