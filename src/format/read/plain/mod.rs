//! Ideals that are data, not a program: gfan's syntax, msolve's, and lists as people write them.
//!
//! ```text
//! file = { title } [ ring ] [ label ] ( list in brackets | list without ) [ symmetries ] [ notes ]
//! ```

mod discover;
mod header;
mod items;
mod label;
mod trailer;

use hashbrown::{HashMap, HashSet};
use smallvec::SmallVec;

use super::expression::Parser;
use super::fault::{Fault, Parsed};
use super::gfan::opens_vector;
use super::lexer::Lexer;
use super::ring::Declaration;
use super::scope::Scope;
use super::token::{Dialect, Gap, Kind, Token};
use super::{Input, Reader};
use crate::{Field, Ideal, Polynomial};

pub(super) fn read(text: &str, reader: &Reader) -> Parsed<Input> {
    let mut lexer = Lexer::new(text, Dialect::Plain);
    let mut notes = Vec::new();
    let declared = header::read(&mut lexer, reader, &mut notes)?;
    label::skip_list_label(&mut lexer);
    if lexer.at_end() {
        let fault = Fault::new(lexer.position..lexer.position, "the input has no polynomials");
        return Err(fault.hint("an ideal looks like `Q[x,y] {x^2-y, y^2-x}`; the zero ideal is `Q[x,y] {0}`"));
    }
    let bracketed = opens_list(lexer);
    let declaration = match declared {
        Some(declaration) => declaration,
        None => undeclared_ring(lexer, bracketed, reader, &mut notes)?,
    };
    let ring = declaration.ring(reader)?;

    let mut scope = Scope::new(ring.clone(), text.len());
    scope.notes = notes;
    let mut parser = Parser::new(lexer, &mut scope);
    let generators = if bracketed { lists(&mut parser)? } else { items::unbracketed(&mut parser)? };
    let (permutations, signs) = trailer::read(&mut parser)?;
    Ok(Input { ideal: Ideal::from_parts(ring, generators), notes: scope.notes, permutations, signs })
}

/// The ring that follows the list, or the one that the options or the words of the list give.
fn undeclared_ring(
    lexer: Lexer,
    bracketed: bool,
    reader: &Reader,
    notes: &mut Vec<String>,
) -> Parsed<Declaration> {
    let (mut body, mut degree) = (lexer, None);
    if bracketed {
        let mut after = Group::scan(lexer).after;
        if let Some(declaration) = header::ring_after_list(&mut after)? {
            return Ok(declaration);
        }
        if opens_second_list(after) {
            after = Group::scan(after).after;
        }
        body = lexer.until(after.position);
        if trailer::opens_vectors(after) {
            let first = after.tokens().take_while(|token| !token.is_any(")]}"));
            degree = Some(first.filter(|token| token.kind == Kind::Number).count());
        }
    }
    let mut declaration =
        Declaration { field: Ok(Field::RATIONALS), names: Vec::new(), span: lexer.token.span() };
    if reader.variables.is_none() {
        if !bracketed {
            refuse_prose(body)?;
        }
        let found = discover::variables(body, degree)?;
        declaration.names = found.names;
        let ring = declaration.ring(reader)?;
        notes.push(format!(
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
    let mut suspects = Vec::new();
    while !lexer.at_end() {
        let is_plain =
            lexer.line().all(|token| matches!(token.kind, Kind::Word | Kind::Number) || token.is_any("()."));
        if is_plain && lexer.line().any(|token| letters(&lexer, token).len() >= 3) {
            suspects.push(lexer);
        }
        lexer.skip_line();
    }
    if !suspects.is_empty() {
        whole
            .tokens()
            .flat_map(|token| letters(&whole, token))
            .for_each(|letter| *totals.entry(letter).or_default() += 1);
    }
    for mut line in suspects {
        let mut own: Vec<char> = line.line().flat_map(|token| letters(&line, token)).collect();
        own.sort_unstable();
        let strangers = own.chunk_by(char::eq).filter(|run| totals[&run[0]] == run.len()).count();
        let start = line.token.start;
        line.skip_line();
        if strangers >= 2 && (start > first || !line.at_end()) {
            let fault =
                Fault::new(start..line.position, "it is unclear whether this line is a remark or a monomial");
            return Err(fault.hint("start a remark with `#`; for a monomial, give the ring by --vars"));
        }
    }
    Ok(())
}

/// One list, or the pair in gfan's `.cone` files: initial forms, then the basis that they are of.
fn lists(parser: &mut Parser) -> Parsed<Vec<Polynomial>> {
    if parser.lexer.token.is('{') && parser.lexer.ahead().token.is('{') {
        let fault = Fault::new(parser.lexer.ahead().token.span(), "this is a list of lists, not one ideal");
        return Err(fault.hint("keep one of the inner lists"));
    }
    let first = items::bracketed(parser)?;
    header::ring_after_list(&mut parser.lexer)?;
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
    let Group { has_comma, after } = Group::scan(lexer);
    has_comma
        || after.at_end()
        || after.token.is_any("{.⊂")
        || after.token.gap == Gap::Line && opens_vector(after)
}

/// What stands between a bracket and its partner.
struct Group<'t> {
    /// Whether a comma stands there, outside any inner bracket.
    has_comma: bool,
    after: Lexer<'t>,
}

impl<'t> Group<'t> {
    fn scan(mut lexer: Lexer<'t>) -> Group<'t> {
        let (mut depth, mut has_comma) = (0_usize, false);
        loop {
            match lexer.advance().kind {
                Kind::Symbol('(' | '[' | '{' | '<') => depth += 1,
                Kind::Symbol(')' | ']' | '}' | '>') => depth = depth.saturating_sub(1),
                Kind::Symbol(',') => has_comma |= depth == 1,
                _ => {}
            }
            if depth == 0 || lexer.at_end() {
                return Group { has_comma, after: lexer };
            }
        }
    }
}
