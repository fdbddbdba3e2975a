//! Names that people give to a list or to its members: `I = <…>`, `f1 = …`, `g(x,y) := …`.

use super::{Bracketed, opens_list};
use crate::format::read::lexer::Lexer;
use crate::format::read::name::{self, Integers, Name};
use crate::format::read::token::{Gap, Kind};

/// The start of an item, up to and with the `=`.
pub(super) struct Label<'t> {
    pub name: String,
    /// Whether no equation could be written so. If one could, the ring decides.
    pub certain: bool,
    pub after: Lexer<'t>,
}

impl<'t> Label<'t> {
    pub fn read(mut lexer: Lexer<'t>) -> Option<Label<'t>> {
        // Singular prints the generators of a nameless ideal as `_[1]=…`.
        if lexer.eat('_') {
            let indexed = lexer.eat('[') && lexer.eat_kind(Kind::Number) && lexer.eat(']') && lexer.eat('=');
            return indexed.then(|| Label { name: "_".into(), certain: true, after: lexer });
        }
        let word = lexer.spelling();
        let stem = word.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default();
        let usual = matches!(stem, "f" | "g" | "h" | "F" | "G" | "H" | "I" | "J" | "eq" | "poly");
        let next = lexer.ahead().token;
        if lexer.token.kind != Kind::Word || !(usual || next.is(':') || next.kind == Kind::Define) {
            return None;
        }
        let name = Name::read(&mut lexer, &Integers::new()).ok()?.single().ok()?.into_owned();
        let has_arguments = lexer.token.gap == Gap::None && lexer.eat('(');
        if has_arguments && !(name::list(&mut lexer, &Integers::new()).is_ok() && lexer.eat(')')) {
            return None;
        }
        let defines = lexer.eat(':') || lexer.eat_kind(Kind::Define);
        (defines || lexer.eat('=')).then_some(Label { name, certain: defines || has_arguments, after: lexer })
    }
}

/// Takes `I =`, `ideal I =`, `I = ideal` or `ideal` before the list.
pub(super) fn skip_list_label(lexer: &mut Lexer) {
    let mut ahead = *lexer;
    let typed = !is_ideal_call(ahead) && ahead.eat_word("ideal");
    let usual = typed || matches!(ahead.spelling(), "I" | "J");
    let named =
        ahead.eat_kind(Kind::Word) && (ahead.eat('=') || ahead.eat(':') || ahead.eat_kind(Kind::Define));
    if !named {
        ahead = *lexer;
    }
    if is_ideal_call(ahead) {
        *lexer = ahead.ahead();
    } else if named && typed
        || named && opens_list(ahead) && (usual || !ahead.token.is('(') || Bracketed::scan(ahead).has_comma)
    {
        *lexer = ahead;
    }
}

pub(super) fn is_ideal_call(lexer: Lexer) -> bool {
    matches!(lexer.spelling(), "ideal" | "Ideal") && lexer.ahead().token.closer().is_some()
}
