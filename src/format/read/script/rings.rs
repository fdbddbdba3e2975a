//! Entering a ring, and what the four systems' declarations have in common.

use std::ops::Range;

use super::Script;
use super::statement::Statement;
use crate::Field;
use crate::format::read::fault::{Fault, Parsed};
use crate::format::read::lexer::Lexer;
use crate::format::read::limits;
use crate::format::read::name::{self, Integers};
use crate::format::read::ring::{self, Declaration};
use crate::format::read::scope::{Scope, Value};
use crate::format::read::token::{Dialect, Kind};

/// A statement that declares a ring.
pub(super) struct RingStatement {
    pub name: String,
    pub declaration: Declaration,
    /// The names that the statement gives to variables, or to lists of them.
    pub bindings: Vec<(String, Value)>,
}

/// One place in `R, (x, y), z = …`.
pub(super) enum Pattern {
    Name(String),
    Tuple(Vec<String>),
}

impl Pattern {
    /// The comma-separated patterns up to and with the `=`.
    pub fn read_all(lexer: &mut Lexer) -> Option<Vec<Pattern>> {
        let mut patterns = Vec::new();
        lexer.eat_word("const");
        loop {
            patterns.push(if lexer.eat('(') {
                let names = name::list(lexer, &Integers::new()).ok()?;
                lexer.eat(',');
                lexer.eat(')').then_some(Pattern::Tuple(names))?
            } else {
                let name = lexer.spelling();
                lexer.eat_kind(Kind::Word).then(|| Pattern::Name(name.into()))?
            });
            if !lexer.eat(',') {
                return (lexer.eat('=') || lexer.eat_kind(Kind::Define)).then_some(patterns);
            }
        }
    }

    /// What this pattern names, if it stands for `variables`, which as a whole are `whole`.
    pub fn bindings(
        self,
        variables: &[String],
        whole: Value,
        span: &Range<usize>,
    ) -> Parsed<Vec<(String, Value)>> {
        match self {
            Pattern::Name(name) => Ok(vec![(name, whole)]),
            Pattern::Tuple(names) if names.len() <= variables.len() => {
                Ok(names.into_iter().zip(variables.iter().cloned().map(Value::Alias)).collect())
            }
            Pattern::Tuple(_) => {
                Err(Fault::new(span.clone(), "there are more names than the ring has variables"))
            }
        }
    }

    pub fn into_name(self) -> String {
        if let Pattern::Name(name) = self { name } else { String::new() }
    }
}

impl Script<'_> {
    /// Runs a statement that declares a ring or returns to one. False for any other.
    pub(super) fn declare_ring(&mut self, statement: &Statement) -> Parsed<bool> {
        let mut lexer = statement.lexer;
        let found = if lexer.eat_word("setring") || lexer.eat_word("use") {
            lexer.eat('(');
            let name = lexer.spelling().to_owned();
            let declaration = self.rings.get(&name).cloned().ok_or_else(|| statement.refusal())?;
            Some(RingStatement { name, declaration, bindings: Vec::new() })
        } else {
            let found = match lexer.dialect {
                Dialect::Singular => self.singular_ring(&mut lexer),
                Dialect::Sage => self.sage_ring(&mut lexer),
                Dialect::Oscar => self.oscar_ring(&mut lexer),
                Dialect::Macaulay2 | Dialect::Plain => self.macaulay2_ring(&mut lexer),
            }?;
            if found.is_some() && !lexer.at_end() {
                let fault = lexer.expected("the end of the ring's declaration");
                return Err(fault.hint("quotient rings and towers of rings are not supported"));
            }
            found
        };
        found.map_or(Ok(false), |found| self.enter(found, statement).map(|()| true))
    }

    /// A ring that differs from the current one only in its term order continues it.
    fn enter(&mut self, found: RingStatement, statement: &Statement) -> Parsed<()> {
        let RingStatement { name, declaration, bindings } = found;
        let ring = declaration.ring(self.reader)?;

        if !self.current.as_ref().is_some_and(|current| current.is_like(&declaration)) {
            if !self.results.is_empty() {
                let fault =
                    Fault::new(statement.span(), "a second, different ring is declared after the ideal");
                return Err(fault.hint("keep one ring and its ideal in the file"));
            }
            let mut scope = Scope::new(ring, self.length);
            scope.integers = std::mem::take(&mut self.integers);
            if let Some(earlier) = self.scope.take() {
                (scope.arithmetic.budget, scope.integers) = (earlier.arithmetic.budget, earlier.integers);
            }
            self.scope = Some(scope);
        }
        let generators = Value::Generators(declaration.names.clone());
        let own = (statement.lexer.dialect == Dialect::Singular).then(|| ("var".into(), generators.clone()));
        declaration.names.iter().for_each(|variable| self.forget(variable));
        for (name, value) in [(name.clone(), generators)].into_iter().chain(own).chain(bindings) {
            self.bind(name, value, statement)?;
        }
        if let Some(scope) = &mut self.scope {
            scope.arithmetic.charge(8 * declaration.names.len(), &statement.span())?;
        }
        self.rings.insert(name, declaration.clone());
        self.current = Some(declaration);
        Ok(())
    }

    /// Takes a field: by its usual name, by one that the script gave it, or in round brackets.
    pub(super) fn field(&self, lexer: &mut Lexer) -> Option<Parsed<Field>> {
        let mut ahead = *lexer;
        let bracketed = ahead.eat('(');
        let field = match self.fields.get(ahead.spelling()) {
            Some(field) => ahead.eat_kind(Kind::Word).then(|| field.clone())?,
            None => ring::field(&mut ahead, self.integers())?,
        };
        if bracketed && !ahead.eat(')') {
            return None;
        }
        *lexer = ahead;
        Some(field)
    }

    /// Takes the argument that gives the coefficients, whether or not they are supported.
    pub(super) fn coefficients(&self, lexer: &mut Lexer) -> Parsed<Field> {
        let mut ahead = *lexer;
        if let Some(field) = self.field(&mut ahead).filter(|_| ahead.token.is_any(",)")) {
            *lexer = ahead;
            return field;
        }
        let start = lexer.token.start;
        skip_argument(lexer);
        Err(ring::unsupported(start..lexer.position.max(start), lexer.text))
    }
}

/// Advances to the next comma or closing bracket at this depth.
pub(super) fn skip_argument(lexer: &mut Lexer) {
    let mut depth = 0_usize;
    while !lexer.at_end() && (depth > 0 || !lexer.token.is_any(",)]}")) {
        let token = lexer.advance();
        depth = depth + usize::from(token.is_any("([{")) - usize::from(token.is_any(")]}"));
    }
}

/// Takes a string of names, such as `'x, y'` or `"x[1]"`.
pub(super) fn quoted_names(lexer: &mut Lexer) -> Parsed<Vec<String>> {
    let string = lexer.token;
    if !lexer.eat_kind(Kind::Text) {
        return Err(lexer.expected("the name of a variable in quotes"));
    }
    let mut inside = Lexer::within(lexer.text, string.start + 1..string.end - 1, Dialect::Plain);
    let names = name::list(&mut inside, &Integers::new())?;
    if inside.at_end() { Ok(names) } else { Err(inside.expected("`,`")) }
}

/// `stem` with each of `count` numbers from `first` on.
pub(super) fn numbered(stem: &str, first: i64, count: i64, span: Range<usize>) -> Parsed<Vec<String>> {
    if count < 1 {
        return Err(Fault::new(span, "a ring needs at least one variable"));
    } else if stem.len() > limits::NAME_BYTES {
        return Err(name::too_long(span));
    }
    Ok(name::run(first, first.saturating_add(count - 1))
        .map(|index| format!("{stem}{}", name::spell(index)))
        .collect())
}
