//! The items of gfan's syntax: lists of polynomials, integer vectors, and lists of those.
//!
//! As in gfan, a list that opens with `{` or `(` may close with either.

use super::expression::Parser;
use super::fault::Parsed;
use super::lexer::Lexer;
use super::token::{Gap, Kind, Token};
use crate::Polynomial;
use crate::number::Int;

impl Parser<'_, '_> {
    /// Reads a list such as `{f, g}`. A zero stays in the list, and each polynomial's first term is its marked one.
    pub(crate) fn polynomials(&mut self) -> Parsed<Vec<Polynomial>> {
        self.list("a list of polynomials", Self::equation)
    }

    /// Reads a vector such as `(1,-2)`, `{1, -2}` or `(1 -2)`.
    pub(crate) fn vector(&mut self) -> Parsed<Vec<Int>> {
        let open = self.open_list("a vector such as `(1,2)`")?;
        let mut entries = Vec::new();
        while !self.close_list(open)? {
            entries.push(self.lexer.integer()?);
            self.lexer.eat(',');
        }
        Ok(entries)
    }

    /// Reads a list of vectors such as `{(1,2),(3,4)}`.
    pub(crate) fn vectors(&mut self) -> Parsed<Vec<Vec<Int>>> {
        self.list("a list of vectors", Self::vector)
    }

    /// Reads items in brackets, with commas between them and perhaps after the last.
    pub(crate) fn list<T>(
        &mut self,
        what: &str,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let open = self.open_list(what)?;
        let mut items = Vec::new();
        while !self.close_list(open)? {
            items.push(item(self)?);
            self.separator(open)?;
        }
        Ok(items)
    }

    pub(crate) fn at_end(&self) -> bool {
        self.lexer.at_end()
    }

    /// Whether a vector of two or more entries comes next, or a list of them.
    pub(super) fn at_vector(&self) -> bool {
        opens_vector(self.lexer)
    }

    pub(super) fn open_list(&mut self, what: &str) -> Parsed<Token> {
        match self.lexer.token.closer() {
            Some(_) => Ok(self.lexer.advance()),
            None => Err(self.lexer.expected(what)),
        }
    }

    /// Takes the end of the list that `open` began, if it comes next.
    pub(super) fn close_list(&mut self, open: Token) -> Parsed<bool> {
        if self.at_end() {
            self.lexer.close(open)?;
        }
        Ok(closes(open, self.lexer.token) && self.lexer.eat_kind(self.lexer.token.kind))
    }

    /// Takes the comma after an item that is not the last.
    pub(super) fn separator(&mut self, open: Token) -> Parsed<()> {
        let next = self.lexer.token;
        if self.lexer.eat(',') || self.at_end() || closes(open, next) {
            return Ok(());
        }
        let fault = self.lexer.expected(&format!("`,` or `{}`", open.closer().unwrap_or('}')));
        Err(if next.gap == Gap::Line {
            fault.hint("a comma may be missing after the line before")
        } else {
            fault
        })
    }
}

fn closes(open: Token, token: Token) -> bool {
    open.closer().is_some_and(|closer| token.is(closer)) || open.is_any("({") && token.is_any(")}")
}

pub(super) fn opens_vector(mut lexer: Lexer) -> bool {
    let brackets =
        (0..2).take_while(|_| lexer.token.is_any("({[") && lexer.eat_kind(lexer.token.kind)).count();
    brackets > 0
        && lexer.integer().is_ok()
        && (lexer.eat(',') && lexer.integer().is_ok() || lexer.token.kind == Kind::Number)
}
