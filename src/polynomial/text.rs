//! The printed form of a polynomial: the marked term first, and a `*` in every product.

use std::fmt;
use std::ops::Range;

use super::{Monomial, Polynomial, Ring};
use crate::number::{Int, Rational};

/// Appends `monomial`, or `1` if it has no variable.
#[inline]
pub(crate) fn write_monomial(text: &mut String, ring: &Ring, monomial: &impl Monomial) {
    let start = text.len();
    let names = ring.variables();
    monomial.for_each_power(|variable, exponent| {
        let Some(name) = names.get(variable) else { return };
        if text.len() > start {
            text.push('*');
        }
        // One character is pushed without a call.
        match name.as_bytes() {
            &[letter] => text.push(char::from(letter & 0x7f)),
            _ => text.push_str(name),
        }
        match exponent {
            Int::Small(1) => {}
            Int::Small(digit @ 2..=9) => {
                text.push('^');
                text.push(char::from(b'0' + digit as u8));
            }
            _ => {
                text.push('^');
                exponent.write(text);
            }
        }
    });
    if text.len() == start {
        text.push('1');
    }
}

/// Writes the terms of one polynomial. Over Z/p, as in gfan, `p − 1` is written as a minus sign and
/// other residues as they are.
pub(crate) struct TermWriter {
    characteristic: u64,
    is_first: bool,
    /// The last denominator, and where its digits stand in the text. Most terms repeat it.
    denominator: (Int, Range<usize>),
}

impl TermWriter {
    pub fn new(ring: &Ring) -> TermWriter {
        TermWriter {
            characteristic: ring.field().characteristic(),
            is_first: true,
            denominator: Default::default(),
        }
    }

    /// Appends the next term, with its sign unless it is positive and the first. `monomial` is as
    /// [`write_monomial`] gives it.
    pub fn write(&mut self, text: &mut String, coefficient: &Rational, monomial: &str) {
        let (p, minus_one) = (self.characteristic, Int::from(-1));
        let wraps = p > 2 && coefficient.numerator().narrow() == Some(p - 1);
        let numerator = if wraps { &minus_one } else { coefficient.numerator() };
        if !std::mem::take(&mut self.is_first) && !numerator.is_negative() {
            text.push('+');
        }
        let denominator = coefficient.denominator();
        if denominator.is_one() && (numerator.is_one() || *numerator == minus_one) {
            text.push_str(if numerator.is_one() { "" } else { "-" });
            return text.push_str(monomial);
        }
        numerator.write(text);
        if *denominator == self.denominator.0 {
            text.extend_from_within(self.denominator.1.clone());
        } else if !denominator.is_one() {
            let start = text.len();
            text.push('/');
            denominator.write(text);
            self.denominator = (denominator.clone(), start..text.len());
        }
        if monomial != "1" {
            text.push('*');
            text.push_str(monomial);
        }
    }
}

/// Appends `polynomial`, or `0`.
pub(crate) fn write_polynomial(text: &mut String, ring: &Ring, polynomial: &Polynomial) {
    if polynomial.terms().is_empty() {
        text.push('0');
    }
    let (mut writer, mut monomial) = (TermWriter::new(ring), String::new());
    for term in polynomial.terms() {
        monomial.clear();
        write_monomial(&mut monomial, ring, &term.monomial);
        writer.write(text, &term.coefficient, &monomial);
    }
}

/// Appends gfan's layout of a list: `{`, then one item a line, then `}`.
#[inline]
pub(crate) fn write_list<T>(
    text: &mut String,
    items: impl IntoIterator<Item = T>,
    mut write: impl FnMut(&mut String, T),
) {
    text.push_str("{\n");
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            text.push_str(",\n");
        }
        write(text, item);
    }
    text.push('}');
}

/// Writes a ring and one list of its polynomials, without a final line end.
pub(super) fn format_list(
    f: &mut fmt::Formatter<'_>,
    ring: &Ring,
    polynomials: &[Polynomial],
) -> fmt::Result {
    let mut text = String::new();
    write_list(&mut text, polynomials, |text, polynomial| write_polynomial(text, ring, polynomial));
    write!(f, "{ring}\n{text}")
}

pub(super) struct PolynomialDisplay<'a>(pub &'a Polynomial, pub &'a Ring);

impl fmt::Display for PolynomialDisplay<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        write_polynomial(&mut text, self.1, self.0);
        f.write_str(&text)
    }
}
