//! Titles and remarks: what is one, and whether one says something that must not be skipped.

use crate::Field;
use crate::format::read::fault::{Fault, Parsed};
use crate::format::read::lexer::Lexer;
use crate::format::read::name::Integers;
use crate::format::read::ring::{self, characteristic};
use crate::format::read::token::{Gap, Kind, Token};

/// Words that announce a field or its characteristic.
const FIELD_WORDS: [&str; 9] =
    ["characteristic", "char", "field", "coefficients", "modulus", "modulo", "mod", "prime", "over"];

pub(super) fn is_among(word: &str, words: &[&str]) -> bool {
    words.iter().any(|known| known.eq_ignore_ascii_case(word))
}

/// Takes a line that only gives the field, as `Characteristic: 7`, `over GF(7)` or `K = ZZ/7` does.
pub(super) fn field_line(lexer: &mut Lexer) -> Option<Parsed<Field>> {
    let (mut ahead, integers) = (*lexer, Integers::new());
    let mut is_announced = false;
    while is_among(ahead.spelling(), &FIELD_WORDS)
        || is_among(ahead.spelling(), &["the", "of", "in", "is", "base", "ground", "coefficient", "finite"])
    {
        is_announced |= is_among(ahead.spelling(), &FIELD_WORDS);
        ahead.advance();
    }
    let _ = ahead.eat(':') || ahead.eat('=');
    if ahead.token.kind == Kind::Word && ahead.ahead().token.is('=') {
        ahead = ahead.ahead().ahead();
    }
    // `Q` or `F7` alone could be a variable.
    let is_plainly_field = matches!(ahead.spelling(), "GF" | "QQ" | "ZZ");
    if !is_announced && !is_plainly_field
        || ahead.token.gap == Gap::Line && ahead.token.start > lexer.token.start
    {
        return None;
    }
    let mut value = ahead.until(ahead.line().filter(|token| !token.is_any(".;,")).last()?.end);
    let field = match ring::field(&mut value, &integers) {
        Some(field) => field,
        None if value.eat_word("rationals") => Ok(Field::RATIONALS),
        None => characteristic(&mut value, &integers).ok()?,
    };
    value.at_end().then(|| lexer.skip_line())?;
    Some(field)
}

/// Refuses text that is to be skipped if it may name a prime field, where nothing else gives the field.
pub(in crate::format::read) fn refuse_mention_of_field(mut lexer: Lexer) -> Parsed<()> {
    while !lexer.at_end() {
        let (word, mut after) = (lexer.spelling(), lexer);
        let is_field = ring::field(&mut after, &Integers::new())
            .is_some_and(|field| field.is_ok_and(|field| field != Field::RATIONALS));
        let is_modulus = |token: Token| token.kind == Kind::Number && &lexer.text[token.span()] != "0";
        let is_announced =
            (is_among(word, &FIELD_WORDS) || word == "p") && lexer.line().take(4).any(is_modulus);
        if is_field
            || is_announced
            || word.eq_ignore_ascii_case("finite") && lexer.ahead().spelling().starts_with("field")
        {
            let fault = Fault::new(lexer.token.span(), "it is unclear whether this remark gives the field");
            return Err(fault.hint("give the field by --field, or declare a ring such as `Z/7Z[x,y]`"));
        }
        lexer.advance();
    }
    Ok(())
}

pub(super) fn is_long_word(word: &str) -> bool {
    word.chars().count() >= 3 && word.chars().all(char::is_alphabetic)
}

/// Whether the line has words but no arithmetic, as `Cyclic-4 system` or `generators:` has.
pub(super) fn is_prose(lexer: &Lexer) -> bool {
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
    // In `Generators: xy, z` the short words are polynomials.
    let labelled = || lexer.line().skip(2).filter(|token| token.kind == Kind::Word);
    if lexer.ahead().token.is(':')
        && labelled().next().is_some()
        && !labelled().any(|word| is_long_word(spelt(word)))
    {
        return false;
    }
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
