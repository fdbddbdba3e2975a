//! Cutting a script into statements.

use std::ops::Range;

use super::vocabulary;
use crate::format::read::fault::{Fault, Parsed, is_line_end, quoted};
use crate::format::read::lexer::Lexer;
use crate::format::read::token::{Dialect, Gap, Kind, Token};

pub(super) struct Statement<'t> {
    /// At the first token. It sees nothing after the last.
    pub lexer: Lexer<'t>,
    /// The first `=` or `:=` outside brackets.
    pub equals: Option<Token>,
}

impl<'t> Statement<'t> {
    /// Takes the next statement, with the whole block that it opens. Its brackets are balanced.
    pub fn take(lexer: &mut Lexer<'t>) -> Parsed<Option<Statement<'t>>> {
        while lexer.eat(';') {}
        if lexer.at_end() {
            return Ok(None);
        }
        let first = *lexer;
        let (mut open, mut equals): (Vec<Token>, _) = (Vec::new(), None);
        let opens_block = vocabulary::is_control(first) || matches!(first.spelling(), "def" | "class");
        let python_block = (first.dialect == Dialect::Sage && opens_block).then(|| indentation(first));
        let mut julia_blocks = 0_usize;
        loop {
            let (token, word) = (lexer.token, lexer.spelling());
            match open.last() {
                _ if token.kind == Kind::Unclosed => return Err(lexer.expected("a statement")),
                Some(&bracket) if lexer.at_end() || token.is_any(")]}") => {
                    lexer.close(bracket)?;
                    open.pop();
                }
                None if token.is_any(")]}") => {
                    return Err(Fault::new(
                        token.span(),
                        format!("{} closes nothing", quoted(lexer.spelling())),
                    ));
                }
                _ => {
                    lexer.advance();
                }
            }
            if token.is_any("([{") {
                open.push(token);
            } else if open.is_empty() && equals.is_none() && is_assignment(token, lexer.text) {
                equals = Some(token);
            }
            if open.is_empty()
                && first.dialect == Dialect::Oscar
                && !lexer.text[..token.start].ends_with(['.', ':'])
            {
                julia_blocks += usize::from(vocabulary::opens_julia_block(word));
                julia_blocks = julia_blocks.saturating_sub(usize::from(word == "end"));
            }
            let is_last = match python_block {
                _ if !open.is_empty() => false,
                _ if lexer.at_end() => true,
                Some(outer) => lexer.token.gap == Gap::Line && indentation(*lexer) <= outer,
                None => julia_blocks == 0 && ends(token, lexer),
            };
            if is_last {
                return Ok(Some(Statement { lexer: first.until(lexer.position), equals }));
            }
        }
    }

    pub fn span(&self) -> Range<usize> {
        self.lexer.token.start..self.lexer.text.len()
    }

    pub fn text(&self) -> &'t str {
        &self.lexer.text[self.span()]
    }

    pub fn assigns(&self) -> bool {
        self.equals.is_some()
    }

    pub fn words(&self) -> impl Iterator<Item = &'t str> + use<'t> {
        words(self.lexer)
    }

    pub fn refusal(&self) -> Fault {
        let is_definition = self.assigns() && !vocabulary::is_control(self.lexer);
        let consequence = if is_definition { "" } else { ", which may change the ideal" };
        Fault::new(self.span(), format!("cannot evaluate {}{consequence}", quoted(self.text())))
    }

    /// `fault` if it is a slip in a polynomial, and the refusal if the statement computes.
    pub fn explain(&self, fault: Fault) -> Fault {
        if !fault.is_unrecognised() || fault.start() < self.span().start {
            return fault;
        }
        let mut lexer = self.lexer;
        while lexer.token.end <= fault.start() && !lexer.at_end() {
            lexer.advance();
        }
        let next = lexer.ahead().token;
        let applied = next.is_any("(.")
            || lexer.dialect == Dialect::Macaulay2 && (next.kind == Kind::Word || next.is('{'));
        let calls = lexer.token.kind == Kind::Word && lexer.spelling().len() > 1 && applied;
        let computes =
            calls || next.is('=') || lexer.token.is_any(".:/") || self.words().any(|word| word == "for");
        if computes { self.refusal() } else { fault }
    }
}

pub(super) fn words<'t>(lexer: Lexer<'t>) -> impl Iterator<Item = &'t str> + use<'t> {
    lexer.tokens().filter(|token| token.kind == Kind::Word).map(move |token| &lexer.text[token.span()])
}

/// Whether a token is `=` or `:=`, and no part of a comparison such as `<=`, `===` or `=!=`.
pub(super) fn is_assignment(token: Token, text: &str) -> bool {
    let before = &text[..token.start];
    let compares = || before.ends_with(['<', '>', '!', '=']) || text[token.end..].starts_with("!=");
    let shifts = || before.ends_with("<<") || before.ends_with(">>");
    token.kind == Kind::Define || token.is('=') && (shifts() || !compares())
}

/// The number of characters before the next token on its line.
fn indentation(lexer: Lexer) -> usize {
    lexer.text[..lexer.token.start].chars().rev().take_while(|&c| !is_line_end(c)).count()
}

/// Whether a statement ends after `last`, outside brackets.
fn ends(last: Token, lexer: &Lexer) -> bool {
    let next = lexer.token;
    if next.is(';') || lexer.dialect == Dialect::Singular && last.is('}') {
        return true;
    } else if next.gap != Gap::Line {
        return false;
    }
    let (before, word) = (lexer.text[..last.start].trim_end(), &lexer.text[last.span()]);
    let is_operator = |symbols| {
        last.is_any(symbols)
            || matches!(last.kind, Kind::Define | Kind::DoubleSlash | Kind::Equality | Kind::Arrow)
    };
    match lexer.dialect {
        // A title, or a forgotten semicolon, must not swallow the next declaration.
        Dialect::Singular => vocabulary::declares(*lexer) || lexer.spelling() == "LIB",
        Dialect::Sage => !is_operator("+-*/^=|") || last.is('*') && before.ends_with("import"),
        Dialect::Oscar => !is_operator("+-*/^,=|&?<>"),
        Dialect::Macaulay2 | Dialect::Plain => {
            let is_postfix = last.is('*') && before.ends_with(['_', '^']);
            let is_keyword = |word| vocabulary::is_keyword(word, lexer.dialect);
            let continues =
                matches!(lexer.spelling(), "do" | "then" | "else" | "list" | "from" | "to" | "when" | "in");
            !(is_operator("+-*/^=|&?<>:%@#\\") && !is_postfix
                || last.kind == Kind::Dots
                || is_keyword(word)
                || continues)
        }
    }
}
