//! Singular's rings, such as `ring r = 0, (x, y, z(1..3)), dp;` or `ring r = QQ[x,y];`, and its types.

use super::ScriptState;
use super::definitions::Content;
use super::operators::unsupported;
use super::rings::{Locality, RingStatement, quotient_ring};
use crate::Field;
use crate::format::read::arithmetic::Sum;
use crate::format::read::expression::Parser;
use crate::format::read::fault::{Fault, Parsed};
use crate::format::read::lexer::Lexer;
use crate::format::read::name;
use crate::format::read::ring::{self, Declaration, characteristic};
use crate::format::read::scope::Value;
use crate::format::read::token::Kind;

impl<'t> ScriptState<'t> {
    pub(super) fn singular_ring(&mut self, lexer: &mut Lexer<'t>) -> Parsed<Option<RingStatement<'t>>> {
        let whole = lexer.token.start..lexer.text.len();
        if lexer.spelling() == "qring" {
            return Err(quotient_ring(whole));
        } else if let (Some(ring), "minpoly", true) =
            (self.current_ring, lexer.spelling(), lexer.ahead().token.is('='))
        {
            let fault =
                Fault::new(whole, "algebraic extensions are not supported: the coefficients are Q or Z/p")
                    .hint("make the parameter a variable, and add its minimal polynomial to the ideal");
            self.rings[ring].scope = Err(fault.clone());
            return Err(fault);
        } else if !lexer.eat_word("ring") {
            return Ok(None);
        }
        let (name, span) = (lexer.spelling(), lexer.token.span());
        if !lexer.eat_kind(Kind::Word) {
            return Err(lexer.expected("the ring's name"));
        } else if lexer.at_end() {
            let field = Field::prime(32003).unwrap_or(Field::RATIONALS);
            let names = ["x", "y", "z"].map(String::from).into();
            return Ok(Some(RingStatement::new(name, Declaration { field: Ok(field), names, span })));
        }
        lexer.expect('=')?;
        if !super::shape::outer_tokens(*lexer).any(|token| token.is_any(",[")) && !lexer.token.is('(') {
            return Err(unsupported(lexer, &whole));
        }
        Ok(Some(match self.bracket_ring(lexer)? {
            Some(declaration) => RingStatement::new(name, declaration),
            None => self.classic_ring(name, lexer)?,
        }))
    }

    /// Reads the coefficients, the variables and the order.
    fn classic_ring(&self, name: &'t str, lexer: &mut Lexer<'t>) -> Parsed<RingStatement<'t>> {
        let start = lexer.token.start;
        let (field, parameters) = self
            .characteristic_and_parameters(lexer)
            .unwrap_or_else(|| (self.coefficients(lexer), Vec::new()));
        let coefficients = start..lexer.position;
        lexer.expect(',')?;
        let start = lexer.token.start;
        let names = if lexer.token.is('(') {
            let open = lexer.advance();
            let names = name::list(lexer, self.integers())?;
            lexer.close(open).map(|()| names)?
        } else {
            name::Name::read(lexer, self.integers())?.all()?
        };
        let span = start..lexer.position;
        lexer.expect(',')?;
        let mut locality = Locality::Global;
        while !lexer.at_end() {
            locality = locality.max(match lexer.spelling() {
                "ds" | "Ds" | "ls" | "rs" | "is" | "ws" | "Ws" => Locality::Local,
                "-" => Locality::Unclear,
                _ => Locality::Global,
            });
            lexer.advance();
        }
        let are_variables = self
            .reader
            .variables
            .as_ref()
            .is_some_and(|given| parameters.iter().all(|name| given.contains(name)));
        let parameters = (!parameters.is_empty() && !are_variables)
            .then(|| ring::parameters(coefficients, ring::option_for_parameters(&parameters, &names)));
        Ok(RingStatement {
            locality,
            parameters,
            ..RingStatement::new(name, Declaration { field, names, span })
        })
    }

    /// Takes `7`, `(integer, 7)` or `(0, a, b)`.
    fn characteristic_and_parameters(&self, lexer: &mut Lexer<'t>) -> Option<(Parsed<Field>, Vec<String>)> {
        let mut ahead = *lexer;
        if let Some(field) = characteristic(&mut ahead, self.integers()).ok().filter(|_| ahead.token.is(','))
        {
            *lexer = ahead;
            return Some((field, Vec::new()));
        }
        ahead = *lexer;
        let is_residue_ring = ahead.eat('(').then(|| ahead.eat_word("integer") && ahead.eat(','))?;
        let field = characteristic(&mut ahead, self.integers())
            .ok()
            .filter(|field| !is_residue_ring || field.as_ref().ok() != Some(&Field::RATIONALS))?;
        let parameters = if is_residue_ring {
            Vec::new()
        } else {
            ahead.eat(',').then(|| name::list(&mut ahead, self.integers()).ok())??
        };
        ahead.eat(')').then(|| *lexer = ahead)?;
        Some((field, parameters))
    }
}

impl Parser<'_, '_> {
    /// The rest of the statement, converted to one of Singular's types. A matrix may have a `size`.
    pub(super) fn typed_value(&mut self, declared_type: &str, size: Option<[usize; 2]>) -> Parsed<Value> {
        let (mut values, span) = self.remaining_values()?;
        let value = match (declared_type, &values[..]) {
            ("ideal", _) => Some(self.ideal_of(values, &span)?),
            ("poly" | "number", []) => Some(Value::Polynomial(Sum::new())),
            ("poly" | "number", [Value::Polynomial(_)])
            | ("matrix", [Value::Matrix(_)])
            | ("list", [Value::List(_) | Value::Ideals(_)])
            | ("def" | "", [_]) => values.pop(),
            ("list", _) => Some(self.list_of(values, &span)?),
            // Singular pads the entries with zeros, but puts a single polynomial all along the diagonal.
            ("matrix", [] | [Value::Ideal(_)] | [_, _, ..]) => match (self.ideal_of(values, &span)?, size) {
                (Value::Ideal(entries), Some(size)) if entries.len() <= size[0].saturating_mul(size[1]) => {
                    Some(self.filled_matrix(entries, size, &span)?)
                }
                _ => None,
            },
            _ => None,
        };
        // A constant in a list or in a `def` may be an integer, whose quotients are rounded.
        let may_hold_integer = |value: &Value| {
            matches!(declared_type, "list" | "def")
                && matches!(value, Value::Polynomial(_) | Value::List(_))
                && value.sums().is_some_and(|sums| sums.iter().any(is_constant))
        };
        value.filter(|value| !may_hold_integer(value)).ok_or_else(|| unsupported(&self.lexer, &span))
    }
}

pub(super) fn is_constant(sum: &Sum) -> bool {
    sum.iter().all(|term| term.monomial.is_one())
}

/// The type of a name that was declared as `declared_type`. That of a `def` is its first value's.
pub(super) fn type_of<'t>(content: &Content, declared_type: &'t str) -> &'t str {
    match content {
        _ if !matches!(declared_type, "" | "def") => declared_type,
        Content::Integer(_) => "int",
        Content::Value(value) => match **value {
            Value::Polynomial(_) => "poly",
            Value::Ideal(_) | Value::UnorderedIdeal(_) => "ideal",
            _ => "def",
        },
        _ => "def",
    }
}
