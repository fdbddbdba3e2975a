//! Expressions whose value may be a list, a matrix or an ideal.
//!
//! ```text
//! value   = total { "|" total }
//! total   = term { ("+" | "-") term }
//! term    = primary { "*" primary }
//! primary = (list | function primary | name) { "." method } [ "^" exponent ] | polynomial
//! ```

use std::ops::Range;

use super::functions::is_function;
use super::operators::unsupported;
use super::shape::outer_tokens;
use crate::format::read::arithmetic::Sum;
use crate::format::read::expression::Parser;
use crate::format::read::fault::{Fault, Parsed};
use crate::format::read::lexer::Lexer;
use crate::format::read::limits;
use crate::format::read::name::{self, Name};
use crate::format::read::scope::Value;
use crate::format::read::token::{Dialect, Gap, Kind, Token};

impl Parser<'_, '_> {
    /// The rest of the statement. Several values with commas between them make a list.
    pub(super) fn whole_value(&mut self) -> Parsed<Value> {
        let (mut values, span) = self.remaining_values()?;
        let ends_with_comma = self.lexer.text[span.clone()].ends_with(',');
        match values.pop() {
            Some(value) if values.is_empty() && !ends_with_comma => Ok(value),
            last => self.list_of(values.into_iter().chain(last).collect(), &span),
        }
    }

    /// The ideal that the rest of the statement generates.
    pub(super) fn whole_ideal(&mut self) -> Parsed<Value> {
        let (values, span) = self.remaining_values()?;
        self.ideal_of(values, &span)
    }

    pub(super) fn remaining_values(&mut self) -> Parsed<(Vec<Value>, Range<usize>)> {
        let start = self.lexer.token.start;
        let values = self.values()?;
        if !self.at_end() {
            return Err(self.lexer.expected("an operator or the end of the statement"));
        }
        Ok((values, start..self.lexer.position.max(start)))
    }

    /// Values with commas between them, up to a closing bracket or to the options of a call.
    pub(super) fn values(&mut self) -> Parsed<Vec<Value>> {
        let mut values = Vec::new();
        while !self.at_end() && !self.lexer.token.is_any(")]};") && !self.at_option() {
            match self.range()? {
                Some(members) => values.extend(members),
                None => values.push(self.value()?),
            }
            if !self.lexer.eat(',') {
                break;
            }
        }
        Ok(values)
    }

    fn at_option(&self) -> bool {
        let next = self.lexer.ahead().token;
        self.lexer.token.kind == Kind::Word && (next.is('=') || next.kind == Kind::Arrow)
    }

    /// Takes Singular's `x(1..3)` or `I[2..4]`, or Macaulay2's `x_1..x_3`, if it stands alone.
    fn range(&mut self) -> Parsed<Option<Vec<Value>>> {
        let mut ahead = self.lexer;
        let Ok(first) = Name::read(&mut ahead, &self.scope.integers) else { return Ok(None) };
        let stands_alone = |lexer: Lexer| lexer.at_end() || lexer.token.is_any(",)}");
        if ahead.dialect == Dialect::Singular && first.is_range() && stands_alone(ahead) {
            self.lexer = ahead;
            let members = first.members()?;
            return members
                .iter()
                .map(|name| self.named_sum(name).map(Value::Polynomial))
                .collect::<Parsed<_>>()
                .map(Some);
        } else if ahead.dialect != Dialect::Macaulay2 || !ahead.eat_kind(Kind::Dots) {
            return Ok(None);
        }
        let last = Name::read(&mut ahead, &self.scope.integers)?;
        let span = first.span.start..last.span.end;
        let is_redefined = [&first, &last]
            .iter()
            .any(|name| name.key(ahead.dialect).is_some_and(|key| self.scope.values.contains_key(&*key)));
        if !stands_alone(ahead) || is_redefined {
            return Err(unsupported(&self.lexer, &span));
        }
        self.lexer = ahead;
        Ok(Some(vec![Value::Generators(name::between(&first.single()?, &last.single()?, &span)?)]))
    }

    pub(super) fn value(&mut self) -> Parsed<Value> {
        if !self.at_collection() {
            return self.polynomial_value(Self::sum);
        }
        self.chain("|", |parser| parser.chain("+-", |parser| parser.chain("*", Self::primary)))
    }

    /// Operands with any of the `operators` between them, combined from the left.
    fn chain(&mut self, operators: &str, operand: fn(&mut Self) -> Parsed<Value>) -> Parsed<Value> {
        let start = self.lexer.token.start;
        let mut value = operand(self)?;
        while let Kind::Symbol(operator) = self.lexer.token.kind
            && operators.contains(operator)
        {
            self.lexer.advance();
            let right = operand(self)?;
            value = self.combine(value, operator, right, &self.since(start))?;
        }
        Ok(value)
    }

    fn polynomial_value(&mut self, parse: fn(&mut Self) -> Parsed<Sum>) -> Parsed<Value> {
        let sum = parse(self)?;
        Ok(Value::Polynomial(self.scope.arithmetic.collect(sum).into_terms()))
    }

    /// Whether what comes next is a list, a matrix, an ideal or a ring, and not a polynomial.
    fn at_collection(&self) -> bool {
        let mut lexer = self.lexer;
        while lexer.token.is('(') && lexer.token.start < self.lexer.token.start + limits::NESTING {
            lexer.advance();
        }
        let opens = match self.stored_name(lexer) {
            Some((key, mut next)) => {
                let is_oscar_matrix = lexer.dialect == Dialect::Oscar
                    && matches!(*self.scope.values[&key], Value::Ring(_))
                    && next.token.is('[')
                    && !next.ahead().ahead().token.is(']');
                let selects = next.token.is_any("[(#")
                    || next.spelling().starts_with('.') && next.token.kind == Kind::Number
                    || next.eat('.') && matches!(next.spelling(), "gen" | "det" | "determinant");
                is_oscar_matrix
                    || !selects && !matches!(*self.scope.values[&key], Value::Polynomial(_) | Value::Alias(_))
            }
            None => {
                let word = lexer.spelling();
                lexer.token.is_any("[{") || self.scope.variables.place(word).is_none() && is_function(word)
            }
        };
        opens || is_tuple(self.lexer)
    }

    /// The key of the script's value that `lexer` is at, and a lexer past its name.
    fn stored_name<'t>(&self, lexer: Lexer<'t>) -> Option<(String, Lexer<'t>)> {
        let listed = lexer.spelling().strip_suffix('_').filter(|stem| self.scope.values.contains_key(*stem));
        if let Some(stem) =
            listed.filter(|_| lexer.dialect == Dialect::Macaulay2 && lexer.ahead().token.is('*'))
        {
            return Some((stem.into(), lexer.ahead().ahead()));
        }
        let mut ahead = lexer;
        let name = Name::read(&mut ahead, &self.scope.integers).ok();
        match name.as_ref().and_then(|name| name.key(lexer.dialect)) {
            Some(key) if self.scope.values.contains_key(&*key) => Some((key.into(), ahead)),
            _ => self
                .scope
                .values
                .contains_key(lexer.spelling())
                .then(|| (lexer.spelling().into(), lexer.ahead())),
        }
    }

    /// A copy of the script's value for `key`.
    pub(super) fn stored(&mut self, key: &str, span: &Range<usize>) -> Parsed<Value> {
        let value = self.scope.values.get(key).ok_or_else(|| unsupported(&self.lexer, span))?;
        let cost = match &**value {
            Value::Matrix(rows) | Value::Rows(rows) | Value::Ideals(rows) => {
                rows.iter().map(|row| self.scope.arithmetic.cost(row)).sum()
            }
            value => value
                .sums()
                .map_or(1 + self.scope.ring().arity() / 8, |sums| self.scope.arithmetic.cost(sums)),
        };
        self.scope.arithmetic.charge(cost, span)?;
        Ok(Value::clone(value))
    }

    pub(super) fn primary(&mut self) -> Parsed<Value> {
        if !self.at_collection() {
            return self.polynomial_value(|parser| {
                let mut sum = Sum::new();
                parser.product(&mut sum).map(|()| sum)
            });
        }
        let start = self.lexer.token.start;
        let mut value = self.nested(Self::atom)?;
        while self.lexer.eat('.') {
            value = self.nested(|parser| parser.call(Some(value)))?;
        }
        match self.exponent()? {
            Some(exponent) => self.ideal_power(value, &exponent, &self.since(start)),
            None => Ok(value),
        }
    }

    pub(super) fn atom(&mut self) -> Parsed<Value> {
        let open = self.lexer.token;
        if let Some((key, after)) = self.stored_name(self.lexer) {
            self.lexer = after;
            let value = self.stored(&key, &self.since(open.start))?;
            return match value {
                Value::Ring(_) if after.dialect == Dialect::Oscar && after.token.is('[') => {
                    let open = self.lexer.advance();
                    self.julia_matrix(open)
                }
                // Macaulay2's `I_*` is the list of generators.
                value if !after.text[..after.position].ends_with('*') => Ok(value),
                Value::Ideal(sums) => Ok(Value::List(sums)),
                Value::UnorderedIdeal(sums) => Ok(Value::GeneratingSet(sums)),
                Value::Ring(names) => Ok(Value::Generators(names)),
                _ => Err(unsupported(&self.lexer, &self.since(open.start))),
            };
        } else if open.kind == Kind::Word {
            return self.call(None);
        }
        let (dialect, is_list) = (self.lexer.dialect, !open.is('(') || is_tuple(self.lexer));
        let is_julia_matrix = dialect == Dialect::Oscar && open.is('[') && !has_comma(self.lexer);
        self.lexer.advance();
        if is_julia_matrix && !self.at_collection() {
            // A single column is a vector.
            return self.julia_matrix(open).map(|matrix| match matrix {
                Value::Matrix(rows) if rows[0].len() == 1 => Value::List(rows.concat()),
                other => other,
            });
        }
        let mut values = self.values()?;
        self.lexer.close(open)?;
        let span = self.since(open.start);
        match values.pop() {
            Some(value) if !is_list => Ok(value),
            last => match self.list_of(values.into_iter().chain(last).collect(), &span)? {
                // Singular's vectors and Sage's sets are not lists, and have other operations.
                Value::List(sums)
                    if dialect == Dialect::Singular || dialect == Dialect::Sage && open.is('{') =>
                {
                    Ok(Value::GeneratingSet(sums))
                }
                list => Ok(list),
            },
        }
    }

    /// The rest of Julia's `[a b; c d]`, in which a line end stands for a semicolon.
    fn julia_matrix(&mut self, open: Token) -> Parsed<Value> {
        let from_open = Lexer::within(self.lexer.text, open.start..self.lexer.text.len(), Dialect::Oscar);
        let end = outer_tokens(from_open).nth(1).map_or(open.end, |close| close.start);
        let mut inside = outer_tokens(self.lexer.until(end));
        let text = self.lexer.text;
        let may_start_entry = |sign: &Token| {
            sign.gap == Gap::Line
                || sign.gap == Gap::Space && !text[sign.end..].starts_with(char::is_whitespace)
        };
        let first = self.lexer.token.start;
        if let Some(sign) =
            inside.find(|token| token.is_any("+-") && token.start > first && may_start_entry(token))
        {
            return Err(Fault::new(sign.span(), "it is unclear whether this is one polynomial or two")
                .hint("add commas or brackets"));
        }
        let mut rows: Vec<Vec<Sum>> = Vec::new();
        while !self.at_end() && !self.lexer.token.is(']') {
            let opens_row = self.lexer.eat(';') || self.lexer.token.gap == Gap::Line;
            let sum = self.sum()?;
            match rows.last_mut() {
                Some(row) if !opens_row => row.push(sum),
                _ => rows.push(vec![sum]),
            }
        }
        self.lexer.close(open)?;
        if rows.is_empty() {
            Ok(Value::List(Vec::new()))
        } else {
            self.matrix_of(rows, &self.since(open.start))
        }
    }
}

/// Whether round brackets come next, with a comma or with nothing between them.
fn is_tuple(lexer: Lexer) -> bool {
    lexer.token.is('(') && (lexer.ahead().token.is(')') || has_comma(lexer))
}

/// Whether a comma stands directly inside the brackets that come next.
fn has_comma(lexer: Lexer) -> bool {
    let mut depth = 0_usize;
    for token in lexer.tokens() {
        depth = (depth + usize::from(token.is_any("([{"))).saturating_sub(usize::from(token.is_any(")]}")));
        if depth == 0 || depth == 1 && token.is(',') {
            return depth == 1;
        }
    }
    false
}
