//! The printed form of a polynomial: the marked term first, and a `*` in every product.

use std::fmt;

use super::{Monomial, Polynomial, Ring};
use crate::number::{Int, Rational};

/// Appends `monomial`, or `1` if it has no variable.
#[inline]
pub(crate) fn write_monomial(text: &mut String, ring: &Ring, monomial: &impl Monomial) {
    let start = text.len();
    write_powers(text, ring, monomial, false);
    if text.len() == start {
        text.push('1');
    }
}

/// Appends the factors of `monomial`, each after a `*` unless it is the first and not `joined`.
#[inline]
fn write_powers(text: &mut String, ring: &Ring, monomial: &impl Monomial, mut joined: bool) {
    let names = ring.variables();
    monomial.for_each_power(|variable, exponent| {
        let Some(name) = names.get(variable) else { return };
        if std::mem::replace(&mut joined, true) {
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
}

/// Appends a term, with its sign unless it is positive and `first`. Over Z/p, as in gfan, `p − 1`
/// is written as a minus sign and other residues as they are.
pub(crate) fn write_term(
    text: &mut String,
    ring: &Ring,
    coefficient: &Rational,
    monomial: &impl Monomial,
    first: bool,
) {
    let p = ring.field().characteristic();
    let minus_one = Int::from(-1);
    let wraps = p > 2 && coefficient.numerator().narrow() == Some(p - 1);
    let numerator = if wraps { &minus_one } else { coefficient.numerator() };
    if !first && !numerator.is_negative() {
        text.push('+');
    }
    let whole = coefficient.denominator().is_one();
    if whole && (numerator.is_one() || *numerator == minus_one) {
        text.push_str(if numerator.is_one() { "" } else { "-" });
        return write_monomial(text, ring, monomial);
    }
    numerator.write(text);
    if !whole {
        text.push('/');
        coefficient.denominator().write(text);
    }
    write_powers(text, ring, monomial, true);
}

/// Appends `polynomial`, or `0`.
pub(crate) fn write_polynomial(text: &mut String, ring: &Ring, polynomial: &Polynomial) {
    if polynomial.terms().is_empty() {
        text.push('0');
    }
    for (index, term) in polynomial.terms().iter().enumerate() {
        write_term(text, ring, &term.coefficient, &term.monomial, index == 0);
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
