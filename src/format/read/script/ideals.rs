//! Making lists and ideals from values, and their sums, products and powers.

use std::ops::Range;

use super::NOT_RUN;
use crate::format::read::arithmetic::Sum;
use crate::format::read::expression::Parser;
use crate::format::read::fault::{Fault, Parsed, quoted};
use crate::format::read::lexer::Lexer;
use crate::format::read::scope::Value;
use crate::format::read::token::Dialect;
use crate::format::read::variables::Powers;
use crate::number::{Int, Rational};

impl Parser<'_, '_> {
    fn generators(&mut self, value: Value, span: &Range<usize>) -> Parsed<Vec<Sum>> {
        let Value::Generators(names) = &value else {
            return value.into_sums().ok_or_else(|| unsupported(&self.lexer, span));
        };
        let variable = |name: &String| {
            let powers = Powers::from_iter([(self.scope.variable(name, span)?, Int::ONE)]);
            Ok(vec![self.scope.arithmetic.term(Rational::ONE, &powers, span)?])
        };
        names.iter().map(variable).collect()
    }

    pub(super) fn ideal_of(&mut self, values: Vec<Value>, span: &Range<usize>) -> Parsed<Value> {
        let ordered = !values.iter().any(|value| matches!(value, Value::Span(_)));
        let mut sums = Vec::new();
        for value in values {
            sums.append(&mut self.generators(value, span)?);
        }
        Ok(if ordered { Value::Ideal(sums) } else { Value::Span(sums) })
    }

    pub(super) fn list_of(&self, values: Vec<Value>, span: &Range<usize>) -> Parsed<Value> {
        let entry = |value| if let Value::Polynomial(sum) = value { Some(sum) } else { None };
        values
            .into_iter()
            .map(entry)
            .collect::<Option<_>>()
            .map(Value::List)
            .ok_or_else(|| unsupported(&self.lexer, span))
    }

    pub(super) fn combine(
        &mut self,
        left: Value,
        operator: char,
        right: Value,
        span: &Range<usize>,
    ) -> Parsed<Value> {
        use Value::{Generators, Ideal, List, Polynomial, Span};
        let dialect = self.lexer.dialect;
        let joins = matches!(
            (operator, dialect),
            ('+', Dialect::Sage | Dialect::Singular) | ('|', Dialect::Macaulay2)
        );
        Ok(match (left, operator, right) {
            (List(mut a), _, List(b)) if joins => {
                a.extend(b);
                List(a)
            }
            (Polynomial(mut a), '+', Polynomial(b)) => {
                a.extend(b);
                Polynomial(a)
            }
            (Polynomial(a), '*', Polynomial(b)) => Polynomial(self.scope.arithmetic.product(&a, &b, span)?),
            (Generators(_), '*', List(sums)) | (List(sums), '*', Generators(_))
                if dialect == Dialect::Sage =>
            {
                Ideal(sums)
            }
            (Ideal(mut a) | Span(mut a), '+', b @ (Ideal(_) | Span(_) | Polynomial(_) | List(_))) => {
                a.extend(self.generators(b, span)?);
                Span(a)
            }
            (Ideal(a) | Span(a), '*', b @ (Ideal(_) | Span(_) | Polynomial(_))) => {
                let b = self.generators(b, span)?;
                Span(self.products(&a, &b, span)?)
            }
            _ => return Err(unsupported(&self.lexer, span)),
        })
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
        let (Value::Ideal(base) | Value::Span(base), Some(steps @ 1..)) = (value, exponent.narrow::<usize>())
        else {
            return Err(unsupported(&self.lexer, span));
        };
        (1..steps).try_fold(base.clone(), |power, _| self.products(&power, &base, span)).map(Value::Span)
    }
}

pub(super) fn unsupported(lexer: &Lexer, span: &Range<usize>) -> Fault {
    Fault::new(span.clone(), format!("cannot evaluate {}", quoted(&lexer.text[span.clone()]))).hint(NOT_RUN)
}
