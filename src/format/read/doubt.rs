//! Expressions that parse, but that are more likely slips than meant, or mean something else in their system.

use std::ops::Range;

use super::expression::Parser;
use super::fault::{Fault, Parsed, quoted};
use super::lexer::Lexer;
use super::token::{Dialect, Gap, Kind, Token};

impl Parser<'_, '_> {
    /// In a script, `f(x+1)` and `(x+1)(x-1)` put the one polynomial into the other.
    pub(super) fn doubt_call(&self) -> Parsed<()> {
        let open = self.lexer.token;
        if self.lexer.dialect == Dialect::Plain || !open.is('(') {
            return Ok(());
        }
        let before = &self.lexer.text[..open.start];
        let stem = before.trim_end_matches(|c: char| c.is_ascii_digit());
        if stem.len() < before.len() && !stem.ends_with(|c: char| c.is_alphabetic() || c == '_') {
            return Ok(());
        }
        Err(Fault::new(open.span(), "cannot evaluate a polynomial at an argument")
            .hint("for a product, write `*`"))
    }

    /// Singular rounds a quotient of integers, unless it is written as one word such as `7/2`. The
    /// quotient begins at `first`, and has just been read.
    pub(super) fn doubt_integer_division(&self, first: usize, slash: Token) -> Parsed<()> {
        if self.lexer.dialect != Dialect::Singular {
            return Ok(());
        }
        let text = self.lexer.text;
        let mut tokens = Lexer::within(text, self.since(first), Dialect::Singular).tokens();
        let is_fraction = |slash: Token| {
            text[..slash.start].ends_with(|c: char| c.is_ascii_digit())
                && !text[..slash.start]
                    .trim_end_matches(|c: char| c.is_ascii_digit())
                    .ends_with(char::is_alphabetic)
                && text[slash.end..].starts_with(|c: char| c.is_ascii_digit())
        };
        let is_integer = |token: Token| match token.kind {
            Kind::Word => self.scope.integers.contains_key(&text[token.span()]),
            _ => !(token.is('/') && is_fraction(token)),
        };
        if is_fraction(slash) || !tokens.all(is_integer) {
            return Ok(());
        }
        let fault = Fault::new(self.since(first), "Singular rounds a quotient of integers");
        Err(fault.hint("write a fraction without spaces, as `7/2`, or divide the whole term, as `7*x/2`"))
    }

    /// Called before a factor that only a space parts from the one before it.
    pub(super) fn note_space(&mut self, after_variable: bool) -> Parsed<()> {
        let next = self.lexer.token;
        let mut ahead = self.lexer;
        let number_follows = ahead.eat('(') && ahead.eat_kind(Kind::Number) && ahead.eat(')');
        let before = self.lexer.text[..self.lexer.position].strip_suffix(')').unwrap_or_default();
        let digits = before.trim_end_matches(|c: char| c.is_ascii_digit());
        if number_follows || digits.len() < before.len() && digits.strip_suffix('(').is_some_and(opens_line) {
            let fault = Fault::new(
                next.span(),
                "it is unclear whether the number in brackets is a factor or a label",
            );
            return Err(fault.hint("remove the label, or write `*`"));
        }
        if after_variable {
            self.spaced_factor.get_or_insert(next.span());
        }
        Ok(())
    }

    /// In `x*y-z y^2-x`, which writes its other products with `*`, the space may be a lost comma.
    /// It surely is one if no other space stands in the polynomial, which began at `first`.
    pub(super) fn doubt_space(&mut self, first: Lexer, factor: Range<usize>) -> Parsed<()> {
        let tokens = first.until(self.lexer.position).tokens();
        let pairs = || tokens.clone().zip(tokens.clone().skip(1));
        let after_power = tokens.clone().zip(tokens.clone().skip(2)).any(|(a, c)| a.is('^') && c.is('*'));
        if !after_power && !pairs().any(|(a, b)| a.kind == Kind::Word && b.is('*')) {
            return Ok(());
        }
        if !pairs().any(|(a, b)| b.gap == Gap::Space && (a.is_any("+-=") || b.is_any("+-="))) {
            let fault = Fault::new(factor, "it is unclear whether a `*` or a `,` is missing before this");
            return Err(fault.hint("the other products of this polynomial have a `*`"));
        }
        if !self.scope.notes.iter().any(|note| note.starts_with("took the space")) {
            let rest = quoted(&first.text[factor.start..self.lexer.position]);
            self.scope.notes.push(format!("took the space before {rest} for a product, not a lost comma"));
        }
        Ok(())
    }

    /// Singular reads `2/3^2` as `(2/3)^2`. Called after the `slash`.
    pub(super) fn doubt_raised_fraction(&self, slash: Token) -> Parsed<()> {
        let lexer = &self.lexer;
        let glued = lexer.token.kind == Kind::Number && lexer.token.gap == Gap::None;
        if lexer.dialect != Dialect::Singular || !glued || !lexer.ahead().token.is('^') {
            return Ok(());
        }
        let before = &lexer.text[..slash.start];
        let rest = before.trim_end_matches(|c: char| c.is_ascii_digit());
        if rest.len() < before.len() && !rest.ends_with(char::is_alphabetic) {
            let fault = Fault::new(
                rest.len()..lexer.token.end,
                "Singular raises all of a fraction: to it, `2/3^2` is 4/9",
            );
            return Err(fault.hint("add brackets"));
        }
        Ok(())
    }
}

/// Whether only blanks stand between the start of a line and the end of `text`.
fn opens_line(text: &str) -> bool {
    text.trim_end_matches([' ', '\t']).chars().next_back().is_none_or(super::fault::is_line_end)
}
