//! The printed form of a polynomial: the marked term first, and a `*` in every product.

use std::fmt;
use std::ops::Range;

use hashbrown::HashMap;

use super::{Monomial, Polynomial, Ring};
use crate::base::Budget;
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

/// Appends a term, with its sign unless it is positive and `is_first`. `coefficient` appends a number with
/// its sign, be it `+` or `-`, and `monomial` is as [`write_monomial`] gives it.
#[inline]
pub(crate) fn write_term(
    text: &mut String,
    is_first: bool,
    coefficient: impl FnOnce(&mut String),
    monomial: &str,
) {
    let start = text.len();
    coefficient(text);
    let is_sign = text.len() == start + 2 && text.ends_with('1');
    if is_first && text.as_bytes()[start] == b'+' {
        text.remove(start);
    }
    if is_sign {
        text.pop();
    } else if monomial == "1" {
        return;
    } else {
        text.push('*');
    }
    text.push_str(monomial);
}

/// Appends a coefficient with its sign. Over Z/p, as in gfan, `p − 1` is written as −1 and other residues as they are.
///
/// Long denominators repeat, and copying their digits is far quicker than finding them. `written` says
/// where in `text` they stand.
fn write_coefficient<'a>(
    text: &mut String,
    ring: &Ring,
    coefficient: &'a Rational,
    written: &mut HashMap<&'a Int, Range<usize>>,
) {
    let p = ring.field().characteristic();
    if p > 2 && coefficient.numerator().narrow() == Some(p - 1) {
        return text.push_str("-1");
    }
    if !coefficient.numerator().is_negative() {
        text.push('+');
    }
    coefficient.numerator().write(text);
    if !coefficient.denominator().is_one() {
        text.push('/');
        let (start, denominator) = (text.len(), coefficient.denominator());
        if denominator.bits() <= 128 {
            denominator.write(text);
        } else if let Some(digits) = written.get(denominator) {
            text.extend_from_within(digits.clone());
        } else {
            denominator.write(text);
            written.insert(denominator, start..text.len());
        }
    }
}

/// Appends `polynomial`, or `0`.
pub(crate) fn write_polynomial(text: &mut String, ring: &Ring, polynomial: &Polynomial) {
    if polynomial.terms().is_empty() {
        text.push('0');
    }
    let (mut monomial, mut written) = (String::new(), HashMap::new());
    for (index, term) in polynomial.terms().iter().enumerate() {
        monomial.clear();
        write_monomial(&mut monomial, ring, &term.monomial);
        write_term(
            text,
            index == 0,
            |text| write_coefficient(text, ring, &term.coefficient, &mut written),
            &monomial,
        );
        // The first term may have lost its plus sign, which has moved its digits.
        if index == 0 {
            written.clear();
        }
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
    /// The estimated work of the polynomials that are held as text at one time.
    const PIECE: usize = 4_000_000;
    let work = |polynomial: &Polynomial| {
        let bits = polynomial.terms().last().map_or(0, |term| term.coefficient.denominator().bits());
        polynomial.terms().len() * (80 + bits + bits.pow(2) / 1000)
    };
    writeln!(f, "{ring}\n{{")?;
    let (budget, mut rest) = (Budget::new(None), polynomials);
    while !rest.is_empty() {
        let (mut count, mut total) = (0, 0);
        while count < rest.len() && (total < PIECE || count % budget.threads() != 0) {
            (count, total) = (count + 1, total + work(&rest[count]));
        }
        // Short lists start no threads.
        let texts = budget.map(count, if total < PIECE / 4 { 0 } else { total }, |index| {
            let mut text = String::with_capacity(24 * rest[index].terms().len());
            write_polynomial(&mut text, ring, &rest[index]);
            text.push_str(if index + 1 < rest.len() { ",\n" } else { "" });
            Ok(text)
        });
        texts.map_err(|_| fmt::Error)?.iter().try_for_each(|text| f.write_str(text))?;
        rest = &rest[count..];
    }
    f.write_str("}")
}

pub(super) struct PolynomialDisplay<'a>(pub &'a Polynomial, pub &'a Ring);

impl fmt::Display for PolynomialDisplay<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        write_polynomial(&mut text, self.1, self.0);
        f.write_str(&text)
    }
}
