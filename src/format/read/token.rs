//! Tokens, and the characters that people and programs write for each.

use std::ops::Range;

use crate::format::system::System;

/// The language whose rules for comments, strings and products hold in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dialect {
    /// gfan's syntax, msolve's, and whatever people type or paste.
    Plain,
    Singular,
    Macaulay2,
    Sage,
    Oscar,
}

impl Dialect {
    /// The system whose language this is.
    pub fn system(self) -> Option<System> {
        match self {
            Dialect::Plain => None,
            Dialect::Singular => Some(System::Singular),
            Dialect::Macaulay2 => Some(System::Macaulay2),
            Dialect::Sage => Some(System::Sage),
            Dialect::Oscar => Some(System::Oscar),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Digits, with or without a decimal point.
    Number,
    /// A letter, then letters, digits and underscores.
    Word,
    /// Raised digits.
    Superscript,
    /// A string with its quotes.
    Text,
    /// Any other character. Typographic signs stand as their ASCII twins, and `**` as `^`.
    Symbol(char),
    /// `..`, `...` or `…`
    Dots,
    /// `//` where it opens no comment.
    DoubleSlash,
    /// `:=`
    Define,
    /// `==`
    Equality,
    /// `=>`
    Arrow,
    /// A comment or a string that never ends.
    Unclosed,
    End,
}

/// What stands between a token and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    None,
    Space,
    Line,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub gap: Gap,
    pub start: usize,
    pub end: usize,
}

impl Token {
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    pub fn is(&self, symbol: char) -> bool {
        self.kind == Kind::Symbol(symbol)
    }

    pub fn is_any(&self, symbols: &str) -> bool {
        matches!(self.kind, Kind::Symbol(symbol) if symbols.contains(symbol))
    }

    /// The bracket that closes this one.
    pub fn closer(&self) -> Option<char> {
        match self.kind {
            Kind::Symbol('(') => Some(')'),
            Kind::Symbol('[') => Some(']'),
            Kind::Symbol('{') => Some('}'),
            Kind::Symbol('<') => Some('>'),
            _ => None,
        }
    }
}

pub(super) fn symbol(c: char) -> Kind {
    Kind::Symbol(match c {
        '−' | '‐' | '‑' | '‒' | '–' | '—' | '﹣' | '－' => '-',
        '·' | '⋅' | '∙' | '•' | '×' | '∗' | '＊' => '*',
        '⁄' | '∕' | '÷' | '／' => '/',
        '⟨' | '\u{2329}' | '\u{3008}' | '‹' => '<',
        '⟩' | '\u{232a}' | '\u{3009}' | '›' => '>',
        'ˆ' | '＾' => '^',
        '＋' => '+',
        '，' => ',',
        '（' => '(',
        '）' => ')',
        '＝' => '=',
        '…' | '⋯' => return Kind::Dots,
        '≔' => return Kind::Define,
        _ => c,
    })
}

/// The token for a LaTeX command, given without its backslash. `None` if it only lays out.
pub(super) fn latex(command: &str) -> Option<Kind> {
    Some(match command {
        "left" | "right" | "big" | "Big" | "bigl" | "bigr" | "quad" | "qquad" | "," | ";" | "!" | " "
        | "[" | "]" | "(" | ")" => return None,
        "cdot" | "times" => Kind::Symbol('*'),
        "langle" => Kind::Symbol('<'),
        "rangle" => Kind::Symbol('>'),
        "{" => Kind::Symbol('{'),
        "}" => Kind::Symbol('}'),
        "dots" | "ldots" | "cdots" => Kind::Dots,
        "subset" | "subseteq" => Kind::Symbol('⊂'),
        "frac" | "tfrac" | "dfrac" | "mathbb" => Kind::Word,
        _ if is_greek(command) => Kind::Word,
        _ => Kind::Symbol('\\'),
    })
}

/// Whether `word` spells a Greek letter.
pub(super) fn is_greek(word: &str) -> bool {
    const LETTERS: &str = "alpha beta gamma delta epsilon varepsilon zeta eta theta iota kappa lambda mu nu \
                           xi pi rho sigma tau upsilon phi varphi chi psi omega";
    LETTERS.split(' ').any(|letter| letter.eq_ignore_ascii_case(word))
}

/// White space, with the invisible characters that pasting brings along and DOS's end of file.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2062}' | '\u{1a}')
}

/// Raised and lowered letters are alphabetic to Unicode, but `xⁿ` is no name.
pub(super) fn is_letter(c: char) -> bool {
    let shifted =
        matches!(c, 'ª' | 'º' | '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1dbf}' | '\u{2070}'..='\u{209f}');
    c.is_alphabetic() && !shifted
}

/// The ASCII digit or sign that `c` raises.
pub(super) fn superscript(c: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".chars().zip("0123456789-".chars()).find(|pair| pair.0 == c).map(|pair| pair.1)
}

/// The ASCII digit that `c` lowers.
pub(super) fn subscript(c: char) -> Option<char> {
    char::from_digit(u32::from(c).wrapping_sub('₀'.into()), 10)
}

/// The ASCII letter for a bold or italic one, as a PDF gives them when it is copied from.
pub(super) fn upright(c: char) -> char {
    match c {
        'ℎ' => 'h',
        '\u{1d400}'..='\u{1d6a3}' => {
            let place = (u32::from(c) - 0x1d400) % 52;
            ('A'..='Z').chain('a'..='z').nth(place as usize).unwrap_or(c)
        }
        _ => c,
    }
}
