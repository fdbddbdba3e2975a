//! The tokenizer of every dialect: a cursor with one token of lookahead.
//!
//! It allocates nothing and is `Copy`, so a parser looks further ahead by advancing a copy.

use std::ops::Range;

use super::fault::{Fault, Parsed, is_line_end, quoted};
use super::limits;
use super::token::{self, Dialect, Gap, Kind, Token};
use crate::number::Int;

#[derive(Clone, Copy)]
pub(super) struct Lexer<'t> {
    pub text: &'t str,
    pub dialect: Dialect,
    /// The next token.
    pub token: Token,
    /// Where the token before it ends.
    pub position: usize,
}

impl<'t> Lexer<'t> {
    pub fn new(text: &'t str, dialect: Dialect) -> Lexer<'t> {
        Lexer::within(text, 0..text.len(), dialect)
    }

    /// A lexer that sees only `span`, but whose offsets count from the start of `text`.
    pub fn within(text: &'t str, span: Range<usize>, dialect: Dialect) -> Lexer<'t> {
        let token = Token { kind: Kind::End, gap: Gap::Line, start: span.start, end: span.start };
        let mut lexer = Lexer { text: &text[..span.end], dialect, token, position: span.start };
        lexer.token = lexer.scan(if span.start == 0 { Gap::Line } else { Gap::None });
        lexer
    }

    /// This lexer with its text cut off at `end`, which is not inside a token.
    pub fn until(&self, end: usize) -> Lexer<'t> {
        Lexer::within(self.text, self.position..end.max(self.position), self.dialect)
    }

    #[inline]
    pub fn advance(&mut self) -> Token {
        let token = self.token;
        if token.kind != Kind::End {
            self.position = token.end;
            self.token = self.scan(Gap::None);
        }
        token
    }

    /// A copy of this lexer that has advanced by one token.
    pub fn ahead(&self) -> Lexer<'t> {
        let mut ahead = *self;
        ahead.advance();
        ahead
    }

    /// The tokens from here to the end.
    pub fn tokens(&self) -> impl Iterator<Item = Token> + Clone + use<'t> {
        let mut lexer = *self;
        std::iter::from_fn(move || (!lexer.at_end()).then(|| lexer.advance()))
    }

    /// The tokens from here to the end of the line.
    pub fn line(&self) -> impl Iterator<Item = Token> + Clone + use<'t> {
        let start = self.token.start;
        self.tokens().take_while(move |token| token.start == start || token.gap != Gap::Line)
    }

    pub fn skip_line(&mut self) {
        self.advance();
        while !self.at_end() && self.token.gap != Gap::Line {
            self.advance();
        }
    }

    /// The text of the next token.
    pub fn spelling(&self) -> &'t str {
        &self.text[self.token.span()]
    }

    pub fn at_end(&self) -> bool {
        self.token.kind == Kind::End
    }

    pub fn eat_kind(&mut self, kind: Kind) -> bool {
        let found = self.token.kind == kind;
        if found {
            self.advance();
        }
        found
    }

    pub fn eat(&mut self, symbol: char) -> bool {
        self.eat_kind(Kind::Symbol(symbol))
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.spelling() == word && self.eat_kind(Kind::Word)
    }

    pub fn expect(&mut self, symbol: char) -> Parsed<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    /// Takes the bracket that closes `open`.
    pub fn close(&mut self, open: Token) -> Parsed<()> {
        let closer = open.closer().unwrap_or(')');
        if self.at_end() {
            let cause = format!("unclosed {}", quoted(&self.text[open.span()]));
            return Err(
                Fault::new(open.span(), cause).hint(format!("add `{closer}`, if nothing else is missing"))
            );
        }
        self.expect(closer)
    }

    /// The fault that the next token is not `what`.
    pub fn expected(&self, what: &str) -> Fault {
        let (span, found) = match self.token.kind {
            Kind::End => (self.position..self.position, "nothing more".into()),
            Kind::Unclosed => (self.token.span(), "a comment or string that is never closed".into()),
            Kind::Symbol(c) if !c.is_ascii_graphic() => {
                (self.token.span(), format!("{} (U+{:04X})", quoted(self.spelling()), u32::from(c)))
            }
            _ => (self.token.span(), quoted(self.spelling())),
        };
        Fault::new(span, format!("expected {what}, found {found}")).unrecognised()
    }

    /// Reads an integer of any size, with or without a sign.
    pub fn integer(&mut self) -> Parsed<Int> {
        let negative = !self.eat('+') && self.eat('-');
        if self.token.kind != Kind::Number || self.spelling().contains('.') {
            return Err(self.expected("an integer"));
        }
        let value = digits(self.spelling(), self.token.span())?;
        self.advance();
        Ok(if negative { -value } else { value })
    }

    #[inline]
    fn scan(&self, mut gap: Gap) -> Token {
        let mut start = self.position;
        loop {
            let rest = &self.text[start..];
            let Some(c) = rest.chars().next() else {
                return Token { kind: Kind::End, gap, start, end: start };
            };
            let (kind, length) = match c {
                '0'..='9' => (Some(Kind::Number), number_length(rest)),
                'a'..='z' | 'A'..='Z' => (Some(Kind::Word), self.word_length(rest)),
                '+' | '^' | ',' => (Some(Kind::Symbol(c)), 1),
                _ if token::is_blank(c) => (None, c.len_utf8()),
                _ => self.comment(rest, gap).unwrap_or_else(|| self.other(rest, c)),
            };
            if let Some(kind) = kind {
                return Token { kind, gap, start, end: start + length };
            }
            let breaks =
                is_line_end(c) || matches!(&rest[..length], "\\\\" | "\\quad" | "\\qquad" | "$" | "&");
            // LaTeX's separators part two polynomials as a line end does.
            gap = gap.max(if breaks { Gap::Line } else { Gap::Space });
            start += length;
        }
    }

    #[inline]
    fn word_length(&self, rest: &str) -> usize {
        let continues = |c: char| match c {
            'a'..='z' | 'A'..='Z' | '0'..='9' | '_' => true,
            '\'' | '′' => matches!(self.dialect, Dialect::Plain | Dialect::Macaulay2),
            '@' => self.dialect == Dialect::Singular,
            _ => !c.is_ascii() && (token::is_letter(c) || token::subscript(c).is_some()),
        };
        rest.find(|c| !continues(c)).unwrap_or(rest.len())
    }

    /// The length of the comment that `rest` opens.
    fn comment(&self, rest: &str, gap: Gap) -> Option<(Option<Kind>, usize)> {
        use Dialect::*;
        let line = || Some((None, rest.find(is_line_end).unwrap_or(rest.len())));
        let block =
            |end| Some(rest[2..].find(end).map_or((Some(Kind::Unclosed), rest.len()), |at| (None, at + 4)));
        match (rest.as_bytes(), self.dialect) {
            ([b'#', b'=', ..], Oscar) => {
                Some(nested_comment(rest).map_or((Some(Kind::Unclosed), rest.len()), |length| (None, length)))
            }
            ([b'/', b'*', ..], Plain | Singular) => block("*/"),
            ([b'-', b'*', ..], Macaulay2) => block("*-"),
            ([b'{', b'*', ..], Macaulay2) => block("*}"),
            ([b'#', ..], Plain | Sage | Oscar)
            | ([b'/', b'/', ..], Singular)
            | ([b'-', b'-', ..], Macaulay2) => line(),
            // A terminal's colour code and Markdown's fence come along with pasted text.
            ([0x1b, b'[', code @ ..], _) => {
                let length = code.iter().take_while(|byte| byte.is_ascii_digit() || **byte == b';').count();
                (code.get(length) == Some(&b'm')).then_some((None, length + 3))
            }
            ([b'#', b'!', ..] | [b'`', b'`', b'`', ..], _)
            | ([b'%', ..] | [b'-', b'-', b' ' | b'-', ..], Plain)
                if gap == Gap::Line =>
            {
                line()
            }
            // OSCAR prints a half as `1//2`.
            ([b'/', b'/', ..], Plain) => {
                let divides =
                    rest[2..].trim_start_matches(' ').starts_with(|c: char| c.is_ascii_digit() || c == '(');
                if gap == Gap::Line || !divides { line() } else { None }
            }
            _ => None,
        }
    }

    /// The kind and the length of a token that `scan` has no fast path for. Layout has no kind.
    fn other(&self, rest: &str, c: char) -> (Option<Kind>, usize) {
        let plain = self.dialect == Dialect::Plain;
        let (kind, length) = match rest.as_bytes() {
            [b'*', b'*', ..] if self.dialect != Dialect::Macaulay2 => (Kind::Symbol('^'), 2),
            [b'.', b'.', b'.', ..] => (Kind::Dots, 3),
            [b'.', b'.', ..] => (Kind::Dots, 2),
            [b'.', b'0'..=b'9', ..] => (Kind::Number, number_length(rest)),
            [b'/', b'/', b'/', ..] if self.dialect == Dialect::Macaulay2 => {
                rest[3..].find("///").map_or((Kind::Unclosed, rest.len()), |at| (Kind::Text, at + 6))
            }
            [b'/', b'/', ..] => (Kind::DoubleSlash, 2),
            [b':', b'=', ..] => (Kind::Define, 2),
            [b'=', b'=', ..] => (Kind::Equality, 2),
            [b'=', b'>', ..] => (Kind::Arrow, 2),
            [b'\\', b'\r', b'\n', ..] => return (None, 3),
            [b'\\', b'\n' | b'\r', ..] => return (None, 2),
            [b'\\', b'\\', ..] | [b'$' | b'&', ..] if plain => return (None, 1 + usize::from(c == '\\')),
            [b'\\', next, ..] if plain && next.is_ascii() => {
                let length = rest[1..].bytes().take_while(u8::is_ascii_alphabetic).count().max(1);
                return match token::latex(&rest[1..=length]) {
                    Some(Kind::Word) => (Some(Kind::Word), 1 + self.word_length(&rest[1..])),
                    kind => (kind, 1 + length),
                };
            }
            [b'"', ..] if !plain => string(rest),
            [b'\'', ..] if self.dialect == Dialect::Sage => string(rest),
            // In Julia, any other apostrophe is a transpose.
            [b'\'', b'\\', _, b'\'', ..] if self.dialect == Dialect::Oscar => (Kind::Text, 4),
            [b'\'', _, b'\'', ..] if self.dialect == Dialect::Oscar => (Kind::Text, 3),
            [b'_', ..] if !plain && self.dialect != Dialect::Macaulay2 => {
                (Kind::Word, self.word_length(rest))
            }
            [b'@', ..] if self.dialect == Dialect::Singular => (Kind::Word, self.word_length(rest)),
            _ if c.is_ascii() => (Kind::Symbol(c), 1),
            _ if token::is_letter(c) => (Kind::Word, self.word_length(rest)),
            _ if token::superscript(c).is_some() => {
                (Kind::Superscript, rest.find(|c| token::superscript(c).is_none()).unwrap_or(rest.len()))
            }
            _ => (token::symbol(c), c.len_utf8()),
        };
        (Some(kind), length)
    }
}

#[inline]
fn number_length(rest: &str) -> usize {
    let run = |from: usize| rest.as_bytes()[from..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let whole = run(0);
    let decimals = if rest.as_bytes().get(whole) == Some(&b'.') { run(whole + 1) } else { 0 };
    if decimals > 0 { whole + 1 + decimals } else { whole }
}

/// The length of Julia's `#= … =#`, which may hold others of its kind.
fn nested_comment(rest: &str) -> Option<usize> {
    let (mut depth, mut at) = (0_usize, 0);
    while at == 0 || depth > 0 {
        (depth, at) = match rest.as_bytes().get(at..at + 2)? {
            b"#=" => (depth + 1, at + 2),
            b"=#" => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    Some(at)
}

/// The string that `rest` opens, with one quote or with three.
fn string(rest: &str) -> (Kind, usize) {
    let bytes = rest.as_bytes();
    let quote = &bytes[..if bytes.starts_with(&[bytes[0]; 3]) { 3 } else { 1 }];
    let mut at = quote.len();
    while at < bytes.len() {
        if bytes[at..].starts_with(quote) {
            return (Kind::Text, at + quote.len());
        }
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    (Kind::Unclosed, rest.len())
}

pub(super) fn too_many_digits(span: Range<usize>) -> Fault {
    Fault::new(span, format!("this number is too large: the limit is {} digits", limits::DIGITS))
}

/// The value of decimal digits that stand at `span`.
#[inline]
pub(super) fn digits(text: &str, span: Range<usize>) -> Parsed<Int> {
    if text.len() > limits::DIGITS {
        return Err(too_many_digits(span));
    }
    text.parse().map_err(|()| Fault::new(span, format!("{} is not an integer", quoted(text))))
}
