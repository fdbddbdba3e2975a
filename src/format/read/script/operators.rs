//! Making lists and ideals from values, and their sums, products and powers.

use std::ops::Range;

use crate::format::read::arithmetic::Sum;
use crate::format::read::expression::Parser;
use crate::format::read::fault::{Fault, Parsed, quoted};
use crate::format::read::lexer::Lexer;
use crate::format::read::scope::Value;
use crate::format::read::token::Dialect;
use crate::format::read::variables::Powers;
use crate::number::{Int, Rational};

impl Parser<'_, '_> {
    /// The polynomials that a value stands for among the generators of an ideal.
    pub(super) fn generators(&mut self, value: Value, span: &Range<usize>) -> Parsed<Vec<Sum>> {
        let dialect = self.lexer.dialect;
        match value {
            Value::Generators(names) => names.iter().map(|name| self.variable_sum(name, span)).collect(),
            Value::Matrix(rows) if matches!(dialect, Dialect::Singular | Dialect::Macaulay2) => {
                Ok(rows.concat())
            }
            Value::Ideals(rows) | Value::Rows(rows) if dialect == Dialect::Macaulay2 => Ok(rows.concat()),
            value => value.into_sums().ok_or_else(|| unsupported(&self.lexer, span)),
        }
    }

    pub(super) fn variable_sum(&mut self, name: &str, span: &Range<usize>) -> Parsed<Sum> {
        let powers = Powers::from_iter([(self.scope.variable(name, span)?, Int::ONE)]);
        Ok(vec![self.scope.arithmetic.term(Rational::ONE, &powers, span)?])
    }

    pub(super) fn ideal_of(&mut self, values: Vec<Value>, span: &Range<usize>) -> Parsed<Value> {
        let dialect = self.lexer.dialect;
        let mut is_ordered = values.iter().all(|value| match value {
            Value::Polynomial(_) | Value::List(_) | Value::Generators(_) => true,
            Value::Ideal(_) => dialect == Dialect::Singular || values.len() == 1,
            Value::Matrix(rows) => dialect == Dialect::Singular || rows.len() == 1,
            _ => false,
        });
        let mut sums = Vec::new();
        for value in values {
            sums.append(&mut self.generators(value, span)?);
        }
        match dialect {
            // Singular's ideals always have a generator.
            Dialect::Singular if sums.is_empty() => sums.push(Sum::new()),
            // These systems may drop zeros and repeats, and in one variable keep only the gcd.
            Dialect::Sage | Dialect::Oscar => {
                let mut seen = hashbrown::HashSet::new();
                is_ordered &= self.scope.ring().arity() > 1
                    && sums.iter().all(|sum| !sum.is_empty() && seen.insert(sum));
            }
            _ => {}
        }
        Ok(if is_ordered { Value::Ideal(sums) } else { Value::UnorderedIdeal(sums) })
    }

    /// A list of polynomials, of lists or of ideals.
    pub(super) fn list_of(&mut self, values: Vec<Value>, span: &Range<usize>) -> Parsed<Value> {
        let all = |test: fn(&Value) -> bool| values.iter().all(test);
        let make: fn(Vec<Vec<Sum>>) -> Value = if all(|value| matches!(value, Value::Polynomial(_))) {
            |entries| Value::List(entries.into_iter().flatten().collect())
        } else if all(|value| matches!(value, Value::List(_))) {
            Value::Rows
        } else if all(|value| matches!(value, Value::Ideal(_) | Value::UnorderedIdeal(_))) {
            Value::Ideals
        } else if self.lexer.dialect == Dialect::Macaulay2
            && all(|value| matches!(value, Value::Polynomial(_) | Value::Generators(_)))
        {
            |entries| Value::GeneratingSet(entries.concat())
        } else {
            return Err(unsupported(&self.lexer, span));
        };
        values.into_iter().map(|value| self.generators(value, span)).collect::<Parsed<_>>().map(make)
    }

    pub(super) fn combine(
        &mut self,
        left: Value,
        operator: char,
        right: Value,
        span: &Range<usize>,
    ) -> Parsed<Value> {
        use Value::{GeneratingSet, Generators, Ideal, List, Matrix, Polynomial, Ring, UnorderedIdeal};
        let dialect = self.lexer.dialect;
        let joins = matches!(
            (operator, dialect),
            ('+', Dialect::Sage | Dialect::Singular) | ('|', Dialect::Macaulay2)
        );
        Ok(match (left, operator, right) {
            (a @ (List(_) | Generators(_)), _, b @ (List(_) | Generators(_))) if joins => {
                List([self.generators(a, span)?, self.generators(b, span)?].concat())
            }
            (List(a) | GeneratingSet(a), '+', List(b) | GeneratingSet(b)) if dialect == Dialect::Sage => {
                GeneratingSet([a, b].concat())
            }
            (Polynomial(a), '+' | '-', Polynomial(b)) => Polynomial(self.signed_sum(a, operator, b)),
            (Polynomial(a), '*', Polynomial(b)) => Polynomial(self.scope.arithmetic.product(&a, &b, span)?),
            (Matrix(a), _, b) => self.matrix_operation(a, operator, b, span)?,
            (Ring(_), '*', generators) | (generators, '*', Ring(_)) if dialect == Dialect::Sage => {
                self.ideal_of(vec![generators], span)?
            }
            (Ideal(a) | UnorderedIdeal(a), '+', b) if !matches!(b, Matrix(_)) => {
                let mut sums = a;
                sums.append(&mut self.generators(b, span)?);
                UnorderedIdeal(sums)
            }
            (Ideal(a) | UnorderedIdeal(a), '*', b @ (Ideal(_) | UnorderedIdeal(_) | Polynomial(_))) => {
                let b = self.generators(b, span)?;
                UnorderedIdeal(self.products(&a, &b, span)?)
            }
            _ => return Err(unsupported(&self.lexer, span)),
        })
    }

    /// `a + b` or `a - b`, with like terms collected.
    pub(super) fn signed_sum(&self, mut a: Sum, sign: char, mut b: Sum) -> Sum {
        if sign == '-' {
            b.iter_mut().for_each(|term| term.coefficient = -&term.coefficient);
        }
        a.append(&mut b);
        self.scope.arithmetic.collect(a).into_terms()
    }

    /// The distinct products of a member of `a` and one of `b`.
    fn products(&mut self, a: &[Sum], b: &[Sum], span: &Range<usize>) -> Parsed<Vec<Sum>> {
        self.scope
            .arithmetic
            .charge(a.len().saturating_mul(b.len()).saturating_mul(4).saturating_add(1), span)?;
        let (mut seen, mut products) = (hashbrown::HashSet::new(), Vec::new());
        for (f, g) in a.iter().flat_map(|f| b.iter().map(move |g| (f, g))) {
            let product = self.scope.arithmetic.product(f, g, span)?;
            let product = self.scope.arithmetic.collect(product);
            if seen.insert(product.clone()) {
                products.push(product.into_terms());
            }
        }
        Ok(products)
    }

    pub(super) fn ideal_power(&mut self, value: Value, exponent: &Int, span: &Range<usize>) -> Parsed<Value> {
        let (Value::Ideal(base) | Value::UnorderedIdeal(base), Some(steps @ 1..)) =
            (value, exponent.narrow::<usize>())
        else {
            return Err(unsupported(&self.lexer, span));
        };
        (1..steps)
            .try_fold(base.clone(), |power, _| self.products(&power, &base, span))
            .map(Value::UnorderedIdeal)
    }
}

pub(super) fn unsupported(lexer: &Lexer, span: &Range<usize>) -> Fault {
    Fault::new(span.clone(), format!("cannot evaluate {}", quoted(&lexer.text[span.clone()])))
}
