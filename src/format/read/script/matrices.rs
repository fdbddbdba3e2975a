//! Matrices of polynomials, and their minors. A matrix is a list of rows, with at least one entry.

use std::collections::BTreeMap;
use std::ops::Range;

use super::operators::unsupported;
use crate::format::read::arithmetic::Sum;
use crate::format::read::expression::Parser;
use crate::format::read::fault::{Fault, Parsed};
use crate::format::read::limits;
use crate::format::read::scope::Value;
use crate::format::read::token::Dialect;
use crate::format::read::variables::Powers;
use crate::number::Rational;

/// The non-zero minors in some fixed rows, each under its columns.
type Minors = BTreeMap<Vec<usize>, Sum>;

impl Parser<'_, '_> {
    pub(super) fn matrix_of(&self, rows: Vec<Vec<Sum>>, span: &Range<usize>) -> Parsed<Value> {
        if rows
            .first()
            .is_none_or(|first| first.is_empty() || rows.iter().any(|row| row.len() != first.len()))
        {
            return Err(Fault::new(
                span.clone(),
                "the rows of a matrix must have one length, which is not zero",
            ));
        }
        Ok(Value::Matrix(rows))
    }

    /// The matrix of this size that has `entries` row by row, and zeros after them.
    pub(super) fn filled_matrix(
        &mut self,
        mut entries: Vec<Sum>,
        [rows, columns]: [usize; 2],
        span: &Range<usize>,
    ) -> Parsed<Value> {
        self.scope.arithmetic.charge(rows.saturating_mul(columns), span)?;
        entries.resize(rows * columns, Sum::new());
        self.matrix_of(entries.chunks(columns.max(1)).map(<[Sum]>::to_vec).collect(), span)
    }

    /// Macaulay2's `genericMatrix(R, x, 2, 3)`, which is filled column by column with the variables
    /// from `x` on, or `genericSymmetricMatrix(R, x, 3)`, whose upper half is filled row by row.
    pub(super) fn generic_matrix(
        &mut self,
        is_symmetric: bool,
        arguments: Vec<Value>,
        sizes: &[usize],
        span: &Range<usize>,
    ) -> Parsed<Value> {
        let mut arguments = arguments.into_iter();
        let (Some(Value::Ring(names)), first, None) = (arguments.next(), arguments.next(), arguments.next())
        else {
            return Err(unsupported(&self.lexer, span));
        };
        let mut variables = self.generators(Value::Generators(names), span)?;
        if let Some(first) = first {
            let place =
                variables.iter().position(|variable| first.sums() == Some(std::slice::from_ref(variable)));
            variables.drain(..place.unwrap_or(variables.len()));
        }
        let (rows, columns) = match *sizes {
            [size]
                if is_symmetric && size <= limits::VARIABLES && size * (size + 1) / 2 <= variables.len() =>
            {
                (size, size)
            }
            [rows, columns]
                if !is_symmetric && (1..=variables.len()).contains(&rows.saturating_mul(columns)) =>
            {
                (rows, columns)
            }
            _ => return Err(unsupported(&self.lexer, span)),
        };
        let entry = |i: usize, j: usize| {
            let (low, high) = (i.min(j), i.max(j));
            variables[if is_symmetric { low * rows - low * (low + 1) / 2 + high } else { j * rows + i }]
                .clone()
        };
        self.matrix_of((0..rows).map(|i| (0..columns).map(|j| entry(i, j)).collect()).collect(), span)
    }

    /// A sum, a difference or a product of matrices, a multiple, or Macaulay2's `A | B`.
    pub(super) fn matrix_operation(
        &mut self,
        a: Vec<Vec<Sum>>,
        operator: char,
        b: Value,
        span: &Range<usize>,
    ) -> Parsed<Value> {
        let rows = match (operator, b) {
            ('+' | '-', Value::Matrix(b)) if (a.len(), a[0].len()) == (b.len(), b[0].len()) => {
                let row = |(a, b): (Vec<Sum>, Vec<Sum>)| {
                    a.into_iter().zip(b).map(|(f, g)| self.signed_sum(f, operator, g)).collect()
                };
                a.into_iter().zip(b).map(row).collect()
            }
            ('|', Value::Matrix(b)) if a.len() == b.len() && self.lexer.dialect == Dialect::Macaulay2 => {
                a.into_iter().zip(b).map(|(a, b)| [a, b].concat()).collect()
            }
            ('*', Value::Matrix(b)) if a[0].len() == b.len() => {
                let columns = transposed(&b);
                let row = |row: &Vec<Sum>| columns.iter().map(|column| self.dot(row, column, span)).collect();
                a.iter().map(row).collect::<Parsed<_>>()?
            }
            ('*', Value::Polynomial(factor)) => {
                let row = |row: &Vec<Sum>| {
                    row.iter().map(|f| self.scope.arithmetic.product(f, &factor, span)).collect()
                };
                a.iter().map(row).collect::<Parsed<_>>()?
            }
            _ => return Err(unsupported(&self.lexer, span)),
        };
        Ok(Value::Matrix(rows))
    }

    fn dot(&mut self, row: &[Sum], column: &[Sum], span: &Range<usize>) -> Parsed<Sum> {
        let mut sum = Sum::new();
        for (f, g) in row.iter().zip(column) {
            sum.append(&mut self.scope.arithmetic.product(f, g, span)?);
        }
        Ok(self.scope.arithmetic.collect(sum).into_terms())
    }

    /// The non-zero minors with `size` rows.
    pub(super) fn minors(&mut self, rows: &[Vec<Sum>], size: usize, span: &Range<usize>) -> Parsed<Vec<Sum>> {
        let one = vec![self.scope.arithmetic.term(Rational::ONE, &Powers::new(), span)?];
        // Each entry has the minors in some rows, how many rows those are, and the first that may follow.
        let mut pending = vec![(Minors::from([(Vec::new(), one)]), 0, 0)];
        let mut found = Vec::new();
        while let Some((minors, chosen, next)) = pending.pop() {
            if chosen == size {
                found.extend(minors.into_values());
            } else if size - chosen <= rows.len() - next && !minors.is_empty() {
                let larger = self.expand_along(&rows[next], &minors, span)?;
                pending.extend([(minors, chosen, next + 1), (larger, chosen + 1, next + 1)]);
            }
        }
        Ok(found)
    }

    /// The minors that have `row` as one more row, by Laplace's expansion along it.
    fn expand_along(&mut self, row: &[Sum], minors: &Minors, span: &Range<usize>) -> Parsed<Minors> {
        let mut larger = Minors::new();
        for (columns, minor) in minors {
            self.scope.arithmetic.charge(row.len() * (1 + columns.len() / 8), span)?;
            for (column, entry) in row.iter().enumerate().filter(|(_, entry)| !entry.is_empty()) {
                let Err(place) = columns.binary_search(&column) else { continue };
                let sign = if (columns.len() + place) % 2 == 0 { '+' } else { '-' };
                let product = self.scope.arithmetic.product(minor, entry, span)?;
                let sum =
                    larger.entry([&columns[..place], &[column], &columns[place..]].concat()).or_default();
                *sum = self.signed_sum(std::mem::take(sum), sign, product);
            }
        }
        larger.retain(|_, minor| !minor.is_empty());
        Ok(larger)
    }
}

pub(super) fn transposed(rows: &[Vec<Sum>]) -> Vec<Vec<Sum>> {
    (0..rows[0].len()).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect()
}
