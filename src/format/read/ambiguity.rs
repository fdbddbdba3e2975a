//! Expressions that parse, but that are more likely slips than meant, or mean something else in their system.

use std::ops::Range;

use super::expression::Parser;
use super::fault::{Fault, Parsed, quoted};
use super::lexer::Lexer;
use super::number::{integer_operand, machine_bits};
use super::token::{Dialect, Gap, Kind, Token};
use crate::number::Int;

impl Parser<'_, '_> {
    /// In a script, `f(x+1)` and `(x+1)(x-1)` put the one polynomial into the other.
    pub(super) fn refuse_call(&self) -> Parsed<()> {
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
    pub(super) fn refuse_integer_division(&self, first: usize, slash: Token) -> Parsed<()> {
        if self.lexer.dialect != Dialect::Singular {
            return Ok(());
        }
        let text = self.lexer.text;
        let mut tokens = Lexer::within(text, self.since(first), Dialect::Singular).tokens();
        let is_integer = |token: Token| match token.kind {
            Kind::Word => self.scope.integers.contains_key(&text[token.span()]),
            _ => !(token.is('/') && is_fraction(text, token)),
        };
        if is_fraction(text, slash) || !tokens.all(is_integer) {
            return Ok(());
        }
        let fault = Fault::new(self.since(first), "Singular rounds a quotient of integers");
        Err(fault.hint("write a fraction without spaces, as `7/2`, or divide the whole term, as `7*x/2`"))
    }

    /// Takes note of a factor that only a space parts from the one before it. `(1) x` may have a label.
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
    pub(super) fn check_lost_comma(&mut self, first: Lexer, factor: Range<usize>) -> Parsed<()> {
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

    /// Singular takes digits with a slash between them for one number, so to it `2/3^2` is `(2/3)^2`
    /// and `x/2/3` is `x/(2/3)`. In a list, `x // 2` may open a comment. The parser is past the `slash`.
    pub(super) fn refuse_unclear_divisor(&self, slash: Token) -> Parsed<()> {
        let lexer = &self.lexer;
        if lexer.dialect == Dialect::Plain && slash.kind == Kind::DoubleSlash && slash.gap != Gap::None {
            let fault = Fault::new(slash.span(), "it is unclear whether `//` divides or opens a comment");
            return Err(fault.hint("write `/` to divide, or `#` before a comment"));
        } else if lexer.dialect != Dialect::Singular || lexer.token.kind != Kind::Number {
            return Ok(());
        }
        let next = lexer.ahead().token;
        let cause = match is_fraction(lexer.text, slash) {
            true if next.is('^') => "Singular raises all of a fraction: to it, `2/3^2` is 4/9",
            false if next.is('/') && is_fraction(lexer.text, next) => {
                "Singular divides by all of a fraction: to it, `x/2/3` is 3/2*x"
            }
            _ => return Ok(()),
        };
        Err(Fault::new(slash.start..next.end, cause).hint("add brackets"))
    }

    /// In a list, ` --x*y` may be Macaulay2's comment or two minus signs. The parser is at a minus.
    pub(super) fn refuse_dashes(&self) -> Parsed<()> {
        let dash = self.lexer.token;
        let Some(rest) = self.lexer.text[dash.start..].strip_prefix("--") else { return Ok(()) };
        if dash.gap == Gap::None && !rest.starts_with(char::is_whitespace) {
            return Ok(());
        }
        let fault =
            Fault::new(dash.start..dash.start + 2, "it is unclear whether `--` is a plus or opens a comment");
        Err(fault.hint("write `+`, or `#` before a comment"))
    }

    /// Singular and Julia multiply integers in machine words, so to Singular `2^40*x` is zero. The
    /// parser is at a factor; if it is the first, the integers that follow it are multiplied too.
    #[inline]
    pub(super) fn refuse_overflow(&self, is_first: bool) -> Parsed<()> {
        let Some(bits) = machine_bits(self.lexer.dialect) else { return Ok(()) };
        let (mut lexer, integers, mut product) = (self.lexer, &self.scope.integers, Int::ONE);
        for _ in 0..if is_first { bits } else { 1 } {
            while lexer.eat('-') || lexer.eat('+') {}
            if lexer.token.kind == Kind::Word && !integers.contains_key(lexer.spelling()) {
                break;
            }
            // A literal that does not fit is a big integer, and so is all that it multiplies.
            let Some(base) =
                integer_operand(&mut lexer, integers, self.depth).ok().filter(|base| base.bits() < bits)
            else {
                break;
            };
            let is_glued = lexer.token.gap == Gap::None
                && (lexer.token.kind == Kind::Word
                    || lexer.token.is('/') && is_fraction(lexer.text, lexer.token));
            let exponent = if lexer.eat('^') {
                integer_operand(&mut lexer, integers, self.depth).ok()
            } else {
                Some(Int::ONE)
            };
            let Some(exponent) =
                exponent.and_then(|exponent| exponent.narrow::<usize>()).filter(|_| !is_glued)
            else {
                break;
            };
            product *= &base.pow(exponent.min(bits));
            if product.bits() >= bits {
                let (system, cast) = if bits == 32 { ("Singular", "number") } else { ("Julia", "QQ") };
                let cause = format!(
                    "this overflows the {bits} bits of {system}'s integers, which then gives a wrong value"
                );
                let fault = Fault::new(self.lexer.token.start..lexer.position, cause);
                return Err(fault.hint(format!("write the number out, or as in `{cast}(2)^70`")));
            } else if !lexer.eat('*') {
                break;
            }
        }
        Ok(())
    }
}

/// Whether Singular takes `slash` and the digits around it for one number, as in `7/2`.
fn is_fraction(text: &str, slash: Token) -> bool {
    let before = &text[..slash.start];
    let stem = before.trim_end_matches(|c: char| c.is_ascii_digit());
    stem.len() < before.len()
        && !stem.ends_with(char::is_alphabetic)
        && text[slash.end..].starts_with(|c: char| c.is_ascii_digit())
}

/// Whether only blanks stand between the start of a line and the end of `text`.
fn opens_line(text: &str) -> bool {
    text.trim_end_matches([' ', '\t']).chars().next_back().is_none_or(super::fault::is_line_end)
}
