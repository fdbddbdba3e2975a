//! Polynomials as people write them, evaluated while they are parsed.
//!
//! ```text
//! equation = sum [ "=" sum ]
//! sum      = product { ("+" | "-") product }
//! product  = factor { ["*" | "/"] factor }
//! factor   = { "+" | "-" } (number | name | "(" sum ")") [ "^" exponent ]
//! ```
//!
//! Whatever readers would take in two ways, such as `x/2y` or `x^2^3`, is refused.

use std::ops::Range;

use super::arithmetic::Sum;
use super::fault::{Fault, Parsed};
use super::lexer::Lexer;
use super::limits;
use super::name::Name;
use super::scope::{Meaning, Scope, Value};
use super::token::{Dialect, Gap, Kind};
use super::variables::Powers;
use crate::Polynomial;
use crate::number::{Int, Rational};

/// A cursor in a text, and the ring that the text is read in.
pub(crate) struct Parser<'t, 's> {
    pub(super) lexer: Lexer<'t>,
    pub(super) scope: &'s mut Scope,
    /// Whether a line end outside brackets ends a polynomial that is complete.
    pub(super) by_lines: bool,
    pub(super) depth: usize,
    /// The first factor of this polynomial that only a space parts from a variable before it.
    pub(super) spaced_factor: Option<Range<usize>>,
}

/// The factors of a product so far. Most products never need `sum`.
struct Factors {
    coefficient: Rational,
    powers: Powers,
    sum: Option<Sum>,
}

impl Factors {
    fn one() -> Factors {
        Factors { coefficient: Rational::ONE, powers: Powers::new(), sum: None }
    }
}

impl<'t, 's> Parser<'t, 's> {
    pub(super) fn new(lexer: Lexer<'t>, scope: &'s mut Scope) -> Parser<'t, 's> {
        Parser { lexer, scope, by_lines: false, depth: 0, spaced_factor: None }
    }

    /// A polynomial, or an equation as its left side minus its right.
    pub(super) fn equation(&mut self) -> Parsed<Polynomial> {
        let first = self.lexer;
        let mut sum = self.sum()?;
        if self.lexer.eat('=') || self.lexer.eat_kind(Kind::Equality) {
            sum.extend(self.sum()?.into_iter().map(|mut term| {
                term.coefficient = -&term.coefficient;
                term
            }));
        }
        if let Some(factor) = self.spaced_factor.take() {
            self.check_lost_comma(first, factor)?;
        }
        Ok(self.scope.arithmetic.collect(sum))
    }

    pub(super) fn sum(&mut self) -> Parsed<Sum> {
        let mut sum = Sum::new();
        loop {
            self.product(&mut sum)?;
            if !matches!(self.lexer.token.kind, Kind::Symbol('+' | '-')) || self.at_line_end() {
                return Ok(sum);
            }
        }
    }

    /// Runs `parse` one level of brackets further in.
    pub(super) fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == limits::NESTING {
            let cause = format!("brackets are nested too deeply: the limit is {}", limits::NESTING);
            return Err(Fault::new(self.lexer.token.span(), cause));
        }
        self.depth += 1;
        let result = parse(self);
        self.depth -= 1;
        result
    }

    fn at_line_end(&self) -> bool {
        self.by_lines && self.depth == 0 && self.lexer.token.gap == Gap::Line
    }

    pub(super) fn since(&self, start: usize) -> Range<usize> {
        start..self.lexer.position
    }

    /// Appends the terms of a product to `sum`.
    pub(super) fn product(&mut self, sum: &mut Sum) -> Parsed<()> {
        let start = self.lexer.token.start;
        let mut product = Factors::one();
        self.refuse_overflow(true)?;
        self.factor(&mut product)?;
        loop {
            let next = self.lexer.token;
            match next.kind {
                Kind::Symbol('*') => drop(self.lexer.advance()),
                Kind::Symbol('/') | Kind::DoubleSlash => {
                    self.divide(&mut product, start)?;
                    continue;
                }
                _ if self.at_implicit_factor() => {
                    self.refuse_call()?;
                    if next.gap == Gap::Space {
                        self.note_space(!product.powers.is_empty())?;
                    }
                }
                Kind::Number if next.gap != Gap::Line => {
                    let fault = self.lexer.expected("an operator before this number");
                    return Err(fault.hint(
                        "write `^` before an exponent, `*` before a factor and `,` between polynomials",
                    ));
                }
                _ => break,
            }
            self.refuse_overflow(false)?;
            self.factor(&mut product)?;
        }
        self.expand(product, sum, &self.since(start))
    }

    /// A product without its sign never runs over a line end, where a comma may be missing.
    fn at_implicit_factor(&self) -> bool {
        let next = self.lexer.token;
        let near =
            if self.lexer.dialect == Dialect::Plain { next.gap != Gap::Line } else { next.gap == Gap::None };
        near && (next.kind == Kind::Word || next.is('(') && !self.at_vector())
    }

    fn expand(&mut self, product: Factors, sum: &mut Sum, span: &Range<usize>) -> Parsed<()> {
        let term = self.scope.arithmetic.term(product.coefficient, &product.powers, span)?;
        match product.sum {
            None => sum.push(term),
            Some(factor) => sum.extend(self.scope.arithmetic.product(&factor, &[term], span)?),
        }
        Ok(())
    }

    /// Divides the product that begins at `first`.
    fn divide(&mut self, product: &mut Factors, first: usize) -> Parsed<()> {
        let sign = self.lexer.advance();
        if sign.kind == Kind::DoubleSlash && !matches!(self.lexer.dialect, Dialect::Plain | Dialect::Oscar) {
            return Err(Fault::new(sign.span(), "cannot evaluate `//`, a division with remainder"));
        }
        let start = self.lexer.token.start;
        self.refuse_unclear_divisor(sign)?;
        self.refuse_overflow(false)?;
        let mut divisor = Factors::one();
        self.factor(&mut divisor)?;
        let span = self.since(start);
        let value = self
            .constant(divisor, &span)?
            .ok_or_else(|| division_by_variable(span.clone()).hint("multiply through by the denominator"))?;
        // `1/2z` is gfan's way to write half of z; in Julia it is 1/(2z).
        let fraction =
            product.powers.is_empty() && product.sum.is_none() && self.lexer.dialect != Dialect::Oscar;
        if !fraction && self.at_implicit_factor() {
            let fault = Fault::new(
                self.lexer.token.span(),
                "it is unclear whether this factor divides or multiplies",
            );
            return Err(fault.hint("write `*` before it"));
        }
        self.refuse_integer_division(first, sign)?;
        let inverse = self.scope.arithmetic.inverse(&value, &span)?;
        self.scale(product, inverse, &span)
    }

    /// The value of a product without variables.
    fn constant(&mut self, product: Factors, span: &Range<usize>) -> Parsed<Option<Rational>> {
        if product.powers.is_empty() && product.sum.is_none() {
            return Ok(Some(product.coefficient));
        }
        let mut sum = Sum::new();
        self.expand(product, &mut sum, span)?;
        Ok(match self.scope.arithmetic.collect(sum).terms() {
            [] => Some(Int::ZERO.into()),
            [term] if term.monomial.is_one() => Some(term.coefficient.clone()),
            _ => None,
        })
    }

    #[inline]
    fn scale(&mut self, product: &mut Factors, factor: Rational, span: &Range<usize>) -> Parsed<()> {
        product.coefficient = match product.coefficient == Rational::ONE {
            true => factor,
            false => self.scope.arithmetic.scalar_product(&product.coefficient, &factor, span)?,
        };
        Ok(())
    }

    fn factor(&mut self, product: &mut Factors) -> Parsed<()> {
        while let Kind::Symbol(sign @ ('+' | '-')) = self.lexer.token.kind {
            if sign == '-' {
                self.refuse_dashes()?;
                product.coefficient = -&product.coefficient;
            }
            self.lexer.advance();
        }
        let start = self.lexer.token.start;
        match self.lexer.token.kind {
            Kind::Number => {
                let mut value = self.number()?;
                // Macaulay2's `1_R` is the number in the ring.
                let is_ring =
                    |word| self.scope.values.get(word).is_some_and(|value| matches!(**value, Value::Ring(_)));
                if self.lexer.token.is('_') && is_ring(self.lexer.ahead().spelling()) {
                    self.lexer = self.lexer.ahead().ahead();
                }
                if let Some(exponent) = self.exponent()? {
                    value = self.scope.arithmetic.scalar_power(&value, &exponent, &self.since(start))?;
                }
                self.scale(product, value, &self.since(start))
            }
            Kind::Word
                if self.lexer.spelling().starts_with('\\') && self.lexer.spelling().ends_with("frac") =>
            {
                self.latex_fraction(product)
            }
            Kind::Word if self.lexer.dialect == Dialect::Plain => self.named_factor(product),
            Kind::Word if self.at_cast() => {
                self.lexer.advance();
                self.factor(product)
            }
            Kind::Word => match self.determinant()? {
                Some(sum) => self.multiply(product, sum, start),
                None => self.named_factor(product),
            },
            Kind::Symbol('(') => {
                let sum = self.group()?;
                self.multiply(product, sum, start)
            }
            _ => Err(self.lexer.expected("a number, a variable or `(`")),
        }
    }

    /// Whether a call such as `QQ(`, `R(` or `number(` comes next, which puts a value into the ring.
    fn at_cast(&self) -> bool {
        let word = self.lexer.spelling();
        let casts = match self.lexer.dialect {
            Dialect::Singular => matches!(word, "number" | "poly"),
            Dialect::Sage | Dialect::Oscar => match self.scope.values.get(word) {
                Some(value) => matches!(**value, Value::Ring(_)),
                None => matches!(word, "QQ" | "ZZ" | "big"),
            },
            Dialect::Plain | Dialect::Macaulay2 => false,
        };
        casts && self.lexer.ahead().token.is('(')
    }

    /// The polynomial that a single name stands for.
    pub(super) fn named_sum(&mut self, name: &Name) -> Parsed<Sum> {
        let powers = match self.scope.meaning(name, self.lexer.dialect)? {
            Meaning::Variable(place) => Powers::from_iter([(place, Int::ONE)]),
            Meaning::Monomial(powers) => powers,
            Meaning::Sum(sum) => return Ok(sum),
        };
        Ok(vec![self.scope.arithmetic.term(Rational::ONE, &powers, &name.span)?])
    }

    /// A sum in brackets.
    fn group(&mut self) -> Parsed<Sum> {
        self.nested(|parser| {
            let open = parser.lexer.advance();
            let sum = parser.sum()?;
            parser.lexer.close(open)?;
            Ok(parser.scope.arithmetic.collect(sum).into_terms())
        })
    }

    fn latex_fraction(&mut self, product: &mut Factors) -> Parsed<()> {
        let start = self.lexer.advance().start;
        let mut part =
            || if self.lexer.token.is('{') { self.group() } else { Err(self.lexer.expected("`{`")) };
        let (numerator, denominator) = (part()?, part()?);
        let span = self.since(start);
        let value = self.constant(Factors { sum: Some(denominator), ..Factors::one() }, &span)?;
        let value = value.ok_or_else(|| division_by_variable(span.clone()))?;
        let inverse = self.scope.arithmetic.inverse(&value, &span)?;
        let inverse = self.scope.arithmetic.term(inverse, &Powers::new(), &span)?;
        let quotient = self.scope.arithmetic.product(&numerator, &[inverse], &span)?;
        self.multiply(product, quotient, start)
    }

    /// Multiplies by `sum`, raised to the exponent that may follow it.
    fn multiply(&mut self, product: &mut Factors, mut sum: Sum, start: usize) -> Parsed<()> {
        if let Some(exponent) = self.exponent()? {
            let span = self.since(start);
            if exponent.is_negative() && !matches!(&sum[..], [term] if term.monomial.is_one()) {
                return Err(negative_exponent(span));
            }
            sum = self.scope.arithmetic.power(&sum, &exponent, &span)?;
        }
        product.sum = Some(match product.sum.take() {
            Some(earlier) => self.scope.arithmetic.product(&earlier, &sum, &self.since(start))?,
            None => sum,
        });
        Ok(())
    }

    fn named_factor(&mut self, product: &mut Factors) -> Parsed<()> {
        let dialect = self.lexer.dialect;
        let glued = self.lexer.token.gap == Gap::None;
        let mut name = Name::read(&mut self.lexer, &self.scope.integers)?;
        if dialect != Dialect::Plain {
            name.read_selector(&mut self.lexer, &self.scope.integers)?;
        }
        let start = name.span.start;
        let first = product.powers.len();
        match self.scope.meaning(&name, dialect)? {
            Meaning::Variable(place) => product.powers.push((place, Int::ONE)),
            Meaning::Monomial(powers) => product.powers.extend(powers),
            Meaning::Sum(sum) => return self.multiply(product, sum, start),
        }
        let Some(exponent) = self.exponent()? else { return Ok(()) };
        let span = self.since(start);
        if exponent.is_negative() {
            return Err(negative_exponent(span));
        }
        let after_digit = || glued && self.lexer.text[..start].ends_with(|c: char| c.is_ascii_digit());
        if dialect == Dialect::Singular && (product.powers.len() > first + 1 || after_digit()) {
            let fault =
                Fault::new(span, "Singular raises all of a short monomial: to it, `2xy^2` is `(2xy)^2`");
            return Err(fault.hint("write `*` between the factors, or brackets around them"));
        }
        if let Some((_, power)) = product.powers.last_mut() {
            if !power.is_one() && dialect == Dialect::Plain {
                return Err(Fault::new(span, "this variable has two exponents").hint("is its name misspelt?"));
            }
            *power = &*power * &exponent;
        }
        Ok(())
    }
}

fn division_by_variable(span: Range<usize>) -> Fault {
    Fault::new(span, "division by a variable: this is not a polynomial")
}

fn negative_exponent(span: Range<usize>) -> Fault {
    Fault::new(span, "a negative exponent: this is not a polynomial")
        .hint("multiply through by a power of the variable")
}
