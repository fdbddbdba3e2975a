//! What stands before the polynomials: titles, and the ring in one of its forms.

use crate::Field;
use crate::format::read::Reader;
use crate::format::read::fault::{Fault, Parsed, quoted};
use crate::format::read::gfan::opens_vector;
use crate::format::read::lexer::Lexer;
use crate::format::read::name::{self, Integers};
use crate::format::read::ring::{Declaration, characteristic};
use crate::format::read::token::{Gap, Kind, Token};
use crate::format::read::variables::Variables;

/// Lines of prose that may stand before the ring, or before the list.
const TITLE_LINES: usize = 8;

pub(super) fn read(
    lexer: &mut Lexer,
    reader: &Reader,
    notes: &mut Vec<String>,
) -> Parsed<Option<Declaration>> {
    let mut declared: Option<Declaration> = None;
    for _ in 0..=TITLE_LINES {
        if declared.is_none() {
            declared = ring(lexer)?;
        }
        let is_variable = |word: &str| {
            let ring = declared.as_ref().and_then(|declaration| declaration.ring(reader).ok());
            let splits = ring.is_some_and(|ring| Variables::new(ring).split(word, &(0..0)).is_ok());
            splits || reader.variables.iter().flatten().any(|name| name == word)
        };
        let mut next = *lexer;
        let is_title = is_prose(lexer) && !is_variable(lexer.spelling())
            || declared.is_none() && is_long_word(lexer.spelling()) && {
                next.skip_line();
                matches!(labelled_ring(&mut next), Ok(Some(_)))
            };
        if !is_title {
            break;
        }
        let start = lexer.token.start;
        lexer.skip_line();
        notes.push(format!("skipped {} as a title", quoted(&lexer.text[start..lexer.position])));
    }
    if declared.is_none() && reader.variables.is_none() {
        refuse_line_of_names(*lexer)?;
    }
    Ok(declared)
}

fn ring(lexer: &mut Lexer) -> Parsed<Option<Declaration>> {
    let declaration = labelled_ring(lexer)?.or_else(|| msolve(lexer)).or_else(|| list_of_variables(lexer));
    if declaration.is_some() && lexer.token.is_any(";,:.") {
        lexer.advance();
    }
    Ok(declaration)
}

/// `Q[x,y]`, perhaps after `R =` or `ring:`.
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

/// A first line `x, y, z` is more likely a ring than three generators, but nothing says so.
fn refuse_line_of_names(mut lexer: Lexer) -> Parsed<()> {
    let start = lexer.token.start;
    let several = name::list(&mut lexer, &Integers::new()).is_ok_and(|names| names.len() > 1);
    if !several || lexer.token.gap != Gap::Line || lexer.at_end() {
        return Ok(());
    }
    let fault = Fault::new(start..lexer.position, "it is unclear whether these are variables or generators");
    Err(fault.hint("write a ring as `Q[x,y]`; if they are generators, give the ring by --vars"))
}

/// msolve's first two lines: the variables, and the characteristic.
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

/// `variables: x, y` on a line, or `(x,y)` before another list.
fn list_of_variables(lexer: &mut Lexer) -> Option<Declaration> {
    let mut ahead = *lexer;
    let names;
    if ["var", "vars", "variables", "Variables"].iter().any(|word| ahead.eat_word(word)) {
        let _ = ahead.eat(':') || ahead.eat('=');
        names = name::list(&mut ahead, &Integers::new()).ok()?;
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
    Some(Declaration { field: Ok(Field::RATIONALS), names, span })
}

fn is_long_word(word: &str) -> bool {
    word.chars().count() >= 3 && word.chars().all(char::is_alphabetic)
}

/// Whether the line has words but no arithmetic, as `Cyclic-4 system` or `generators:` has.
fn is_prose(lexer: &Lexer) -> bool {
    let first = lexer.spelling();
    let computes =
        |token: Token| token.is_any("^*+={<") || matches!(token.kind, Kind::Superscript | Kind::Define);
    if lexer.token.kind != Kind::Word || lexer.line().any(computes) || super::label::is_ideal_call(*lexer) {
        return false;
    }
    let mut rest = *lexer;
    rest.skip_line();
    let line = lexer.text[..rest.position].trim_end();
    if rest.at_end() || line.ends_with([',', '(', '[']) {
        return false;
    }
    let spelt = |token: Token| &lexer.text[token.span()];
    let phrase = lexer.line().zip(lexer.line().skip(1)).any(|(a, b)| {
        let spaced = a.kind == Kind::Word && matches!(b.kind, Kind::Word | Kind::Number);
        spaced && (is_long_word(spelt(a)) || is_long_word(spelt(b)))
    });
    let stem = first.trim_end_matches(|c: char| c.is_ascii_digit());
    let capitalised =
        is_long_word(stem) && stem.starts_with(char::is_uppercase) && stem.ends_with(char::is_lowercase);
    // A hyphen may be a minus sign, so the line must show twice over that it is none.
    let clues =
        usize::from(phrase) + usize::from(capitalised && !rest.tokens().any(|token| spelt(token) == first));
    line.ends_with(':') || clues > usize::from(lexer.line().any(|token| token.is('-')))
}
