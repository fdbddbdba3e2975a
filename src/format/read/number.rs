//! Numbers: exact decimals as coefficients, and integer expressions as exponents and moduli.

use super::arithmetic::bounded_exponent;
use super::expression::Parser;
use super::fault::{Fault, Parsed};
use super::lexer::{Lexer, digits, too_many_digits};
use super::limits;
use super::name::Integers;
use super::token::{self, Dialect, Gap, Kind};
use crate::number::{Int, Rational};

impl Parser<'_, '_> {
    /// The exact value of `12`, `0.25` or `1.5e-3` in the field.
    #[inline]
    pub(super) fn number(&mut self) -> Parsed<Rational> {
        let text = self.lexer.spelling();
        let mut span = self.lexer.advance().span();
        let (mantissa, decimals) = match text.split_once('.') {
            None => (digits(text, span.clone())?, 0),
            Some((whole, decimals)) => (digits(&[whole, decimals].concat(), span.clone())?, decimals.len()),
        };
        let mut shift = -Int::from(decimals);
        let mut ahead = self.lexer;
        if let Some(power) = power_of_ten(&mut ahead) {
            let word = self.lexer.spelling();
            let is_variable = self.scope.variables.split(word, &span).is_ok();
            if !is_variable {
                shift += &power;
                self.lexer = ahead;
                span.end = ahead.position;
            } else if decimals > 0 || !matches!(ahead.dialect, Dialect::Plain | Dialect::Singular) {
                let cause = "it is unclear whether this is a power of ten or a variable";
                return Err(Fault::new(self.lexer.token.span(), cause).hint("write `*10^` or `*`"));
            }
        }
        if shift.is_zero() {
            return self.scope.arithmetic.element(mantissa.into(), &span);
        }
        // The fraction is reduced over Q first: 1.5 is 3/2, which Z/5 has.
        let places = shift.abs().narrow::<usize>().filter(|&places| places <= limits::DIGITS);
        let places = places.ok_or_else(|| too_many_digits(span.clone()))?;
        self.scope.arithmetic.charge(places / 4, &span)?;
        let scale = Int::from(10).pow(places);
        let value =
            if shift.is_negative() { Rational::new(&mantissa, &scale) } else { (mantissa * scale).into() };
        self.scope.arithmetic.element(value, &span)
    }

    /// The exponent that follows a factor, if one does.
    #[inline]
    pub(super) fn exponent(&mut self) -> Parsed<Option<Int>> {
        let start = self.lexer.token.start;
        let exponent = match self.lexer.token.kind {
            Kind::Symbol('^') => {
                self.lexer.advance();
                integer_operand(&mut self.lexer, &self.scope.integers, self.depth)?
            }
            Kind::Superscript => {
                let lowered: String = self.lexer.spelling().chars().filter_map(token::superscript).collect();
                digits(&lowered, self.lexer.advance().span())?
            }
            _ => return Ok(None),
        };
        if matches!(self.lexer.token.kind, Kind::Symbol('^') | Kind::Superscript) {
            let fault = Fault::new(self.lexer.token.span(), "a power of a power needs brackets");
            return Err(fault.hint("write `(x^2)^3` or `x^(2^3)`"));
        }
        let next = self.lexer.token;
        let has_factor = next.gap == Gap::None && (next.kind == Kind::Word || next.is('('));
        if has_factor && self.lexer.dialect == Dialect::Oscar {
            let fault =
                Fault::new(next.span(), "to Julia, this factor is part of the exponent: `x^2y` is `x^(2y)`");
            return Err(fault.hint("write `*` before it"));
        }
        bounded_exponent(exponent, &self.since(start)).map(Some)
    }
}

/// The bits of the system's own integers, if they are fixed and wrap around when they overflow.
pub(super) fn machine_bits(dialect: Dialect) -> Option<usize> {
    match dialect {
        Dialect::Singular => Some(32),
        Dialect::Oscar => Some(64),
        Dialect::Plain | Dialect::Macaulay2 | Dialect::Sage => None,
    }
}

/// Takes the `e5` or `E-3` that is glued to a number.
#[inline]
pub(super) fn power_of_ten(lexer: &mut Lexer) -> Option<Int> {
    if lexer.token.kind != Kind::Word || lexer.token.gap != Gap::None {
        return None;
    }
    let rest = lexer.spelling().strip_prefix(['e', 'E'])?;
    let span = lexer.advance().span();
    if !rest.is_empty() {
        return digits(rest, span).ok();
    }
    let glued = lexer.token.is_any("+-") && lexer.tokens().take(2).all(|token| token.gap == Gap::None);
    glued.then(|| lexer.integer().ok()).flatten()
}

/// Reads `3`, `-1`, a script's integer constant, or an integer expression in brackets.
#[inline]
pub(super) fn integer_operand(lexer: &mut Lexer, integers: &Integers, depth: usize) -> Parsed<Int> {
    if lexer.token.is_any("({") && depth < limits::NESTING {
        let open = lexer.advance();
        let value = integer_expression(lexer, integers, depth + 1)?;
        return lexer.close(open).map(|()| value);
    }
    if lexer.token.kind == Kind::Word
        && let Some(&value) = integers.get(lexer.spelling())
    {
        lexer.advance();
        return Ok(value.into());
    }
    lexer.integer()
}

/// Reads sums, products and powers of integers, such as `2^31-1`.
pub(super) fn integer_expression(lexer: &mut Lexer, integers: &Integers, depth: usize) -> Parsed<Int> {
    let start = lexer.token.start;
    let mut sum = Int::ZERO;
    loop {
        let mut product = Int::from(if !lexer.eat('+') && lexer.eat('-') { -1 } else { 1 });
        loop {
            let negative = lexer.eat('-');
            let mut factor =
                bounded_exponent(integer_operand(lexer, integers, depth)?, &(start..lexer.position))?;
            if lexer.eat('^') {
                let power = integer_operand(lexer, integers, depth)?.narrow::<usize>();
                let power =
                    power.filter(|&power| power.saturating_mul(factor.bits()) <= 2 * limits::EXPONENT_BITS);
                let refusal = || Fault::new(start..lexer.position, "this power is negative or too large");
                factor = factor.pow(power.ok_or_else(refusal)?);
            }
            product = bounded_exponent(
                product * if negative { -factor } else { factor },
                &(start..lexer.position),
            )?;
            if !lexer.eat('*') {
                break;
            }
        }
        sum += &product;
        if !lexer.token.is_any("+-") {
            return Ok(sum);
        }
    }
}
