//! Cutting a script into statements.

use std::ops::Range;

use super::{NOT_RUN, vocabulary};
use crate::format::read::fault::{Fault, Parsed, quoted};
use crate::format::read::lexer::Lexer;
use crate::format::read::token::{Dialect, Gap, Kind, Token};

pub(super) struct Statement<'t> {
    /// At the first token. It sees nothing after the last.
    pub lexer: Lexer<'t>,
    /// The first `=` or `:=` outside brackets.
    pub equals: Option<Token>,
}

impl<'t> Statement<'t> {
    /// Takes the next statement and its semicolon. Its brackets are balanced.
    pub fn take(lexer: &mut Lexer<'t>) -> Parsed<Option<Statement<'t>>> {
        while lexer.eat(';') {}
        if lexer.at_end() {
            return Ok(None);
        }
        let first = *lexer;
        let (mut open, mut equals): (Vec<Token>, _) = (Vec::new(), None);
        loop {
            let token = lexer.token;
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
            if open.is_empty() && ends(token, lexer) {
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

    /// Whether its syntax says that it changes something in place: `n++`, `del L[0]` or `resize!(L, 1)`.
    pub fn is_marked_in_place(&self) -> bool {
        let mut pairs = self.lexer.tokens().zip(self.lexer.tokens().skip(1));
        match self.lexer.dialect {
            Dialect::Singular => {
                !self.assigns() && ["++", "--"].iter().any(|step| self.text().ends_with(step))
            }
            Dialect::Sage => self.lexer.spelling() == "del",
            Dialect::Oscar => pairs.any(|(bang, open)| bang.is('!') && bang.gap == Gap::None && open.is('(')),
            Dialect::Plain | Dialect::Macaulay2 => false,
        }
    }

    /// The names before each `=`, at any depth, with `I` for `I[2] =` and `I +=`.
    pub fn targets(&self) -> impl Iterator<Item = &'t str> + use<'t> {
        let text = self.lexer.text;
        let (mut name, mut depth) = (None, 0_usize);
        self.lexer.tokens().filter_map(move |token| {
            depth = (depth + usize::from(token.is('['))).saturating_sub(usize::from(token.is(']')));
            if token.kind == Kind::Word && depth == 0 {
                name = Some(&text[token.span()]);
            }
            name.filter(|_| is_assignment(token, text))
        })
    }

    pub fn refusal(&self) -> Fault {
        Fault::new(
            self.span(),
            format!("cannot evaluate {}, which may change the ideal", quoted(self.text())),
        )
        .hint(NOT_RUN)
    }

    /// `fault` if it is a slip in a polynomial, and the refusal if the statement computes.
    pub fn explain(&self, fault: Fault) -> Fault {
        let mut lexer = self.lexer;
        while lexer.token.end <= fault.start() && !lexer.at_end() {
            lexer.advance();
        }
        let next = lexer.ahead().token;
        let applied =
            next.is('(') || lexer.dialect == Dialect::Macaulay2 && (next.kind == Kind::Word || next.is('{'));
        let calls = lexer.token.kind == Kind::Word && lexer.spelling().len() > 2 && applied;
        let computes = calls || lexer.token.is_any(".:/") || self.words().any(|word| word == "for");
        if computes && fault.start() >= self.span().start { self.refusal() } else { fault }
    }
}

pub(super) fn words<'t>(lexer: Lexer<'t>) -> impl Iterator<Item = &'t str> + use<'t> {
    lexer.tokens().filter(|token| token.kind == Kind::Word).map(move |token| &lexer.text[token.span()])
}

fn is_assignment(token: Token, text: &str) -> bool {
    token.kind == Kind::Define || token.is('=') && !text[..token.start].ends_with(['<', '>', '!'])
}

/// Whether a statement ends after `last`, outside brackets.
fn ends(last: Token, lexer: &Lexer) -> bool {
    let next = lexer.token;
    if lexer.at_end() || next.is(';') {
        return true;
    }
    if lexer.dialect == Dialect::Singular {
        // A title, or a forgotten semicolon, must not swallow the next declaration.
        let declares = next.gap == Gap::Line && (vocabulary::declares(*lexer) || lexer.spelling() == "LIB");
        return last.is('}') || declares;
    }
    let imports_all = last.is('*') && lexer.text[..last.start].trim_end().ends_with("import");
    next.gap == Gap::Line
        && (imports_all || !last.is_any("+-*/^,=|"))
        && !matches!(last.kind, Kind::Define | Kind::DoubleSlash)
}
