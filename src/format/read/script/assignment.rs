//! Statements that give a name a value.

use super::statement::{Statement, words};
use super::{Script, vocabulary};
use crate::format::read::arithmetic::Sum;
use crate::format::read::expression::Parser;
use crate::format::read::fault::{Fault, Parsed, quoted};
use crate::format::read::lexer::Lexer;
use crate::format::read::name::Name;
use crate::format::read::number::integer_expression;
use crate::format::read::scope::Value;
use crate::format::read::token::{Dialect, Kind};

/// What stands left of the `=`.
struct Target<'t> {
    /// Singular's type, or nothing.
    kind: &'t str,
    names: Vec<Name<'t>>,
    /// The operator of `+=` and its like.
    operator: Option<char>,
    is_tuple: bool,
}

impl Script<'_> {
    pub(super) fn assign(&mut self, statement: &Statement) -> Parsed<()> {
        let Some((target, right)) = self.target(statement) else {
            // An assignment to an attribute or to a function, such as `f(x) = …`.
            let touches =
                statement.targets().chain(statement.words().take(1)).any(|word| self.value(word).is_some());
            return if touches || statement.words().any(vocabulary::makes_ideal) {
                Err(statement.refusal())
            } else {
                Ok(())
            };
        };
        if let ([name], None, false) = (&target.names[..], target.operator, target.kind == "ideal")
            && name.indices.is_empty()
            && !self.is_ideal(&name.stem)
            && self.assign_constant(&name.stem, right)
        {
            return Ok(());
        }
        if right.dialect == Dialect::Sage {
            self.track_shared_lists(&target, right, statement)?;
        }
        let names = target.names.iter().map(Name::all).collect::<Parsed<Vec<_>>>()?.concat();
        match &mut self.scope {
            Some(scope) => scope.arithmetic.charge(4 * (names.len() - 1), &statement.span())?,
            None if names.len() > target.names.len() => return Err(statement.refusal()),
            None => {}
        }
        let replaces_ideal = target.names.iter().any(|name| self.is_ideal(&name.stem));
        let outcome = self.assigned_value(&target, right, replaces_ideal && target.kind.is_empty());
        let outcome = outcome.and_then(|value| self.distribute(&target, &names, value, statement));
        let Err(fault) = outcome else { return Ok(()) };

        let fault = statement.explain(fault);
        let untyped = matches!(target.kind, "" | "def");
        if target.kind == "ideal" || replaces_ideal || untyped && self.may_be_ideal(right) {
            return Err(fault);
        }
        let stems = target.names.iter().filter(|name| matches!(self.value(&name.stem), Some(Value::List(_))));
        let stems: Vec<String> = stems.map(|name| name.stem.to_string()).collect();
        names
            .into_iter()
            .chain(stems)
            .try_for_each(|name| self.bind(name, Value::Unknown(fault.clone()), statement))
    }

    /// Notes that `M = L` makes no copy, and refuses a later `+=` on either name.
    fn track_shared_lists(&mut self, target: &Target, right: Lexer, statement: &Statement) -> Parsed<()> {
        let name = &*target.names[0].stem;
        if target.operator.is_some() && self.shared_lists.contains(name) {
            return Err(statement.refusal());
        }
        let mut words = words(right);
        if let (None, Some(source), None) = (target.operator, words.next(), words.next())
            && matches!(self.value(source), Some(Value::List(_)))
            && !right.tokens().any(|token| token.is('['))
        {
            self.shared_lists.extend([name, source].map(String::from));
        }
        Ok(())
    }

    /// The left side, and a lexer at the right side.
    fn target<'t>(&self, statement: &Statement<'t>) -> Option<(Target<'t>, Lexer<'t>)> {
        let mut lexer = statement.lexer;
        let mut target = Target { kind: "", names: Vec::new(), operator: None, is_tuple: false };
        let prefixed = matches!(lexer.spelling(), "const" | "global" | "local" | "time" | "elapsedTime");
        if lexer.dialect == Dialect::Singular && vocabulary::declares(lexer) {
            target.kind = lexer.spelling();
            lexer.advance();
        } else if prefixed && lexer.ahead().token.kind == Kind::Word {
            lexer.advance();
        }
        let open = lexer.token.is_any("([").then(|| lexer.advance());
        while lexer.token.kind == Kind::Word && (target.names.is_empty() || target.is_tuple) {
            let mut name = Name::read(&mut lexer, self.integers()).ok()?;
            name.read_selector(&mut lexer, self.integers()).ok()?;
            target.names.push(name);
            target.is_tuple |= lexer.eat(',');
        }
        open.map_or(Ok(()), |open| lexer.close(open)).ok()?;
        if let Kind::Symbol(operator @ ('+' | '-' | '*' | '/' | '^' | '|')) = lexer.token.kind {
            target.operator = Some(operator);
            lexer.advance();
        }
        let complete =
            statement.equals.map_or(lexer.at_end(), |equals| equals.start == lexer.advance().start);
        (complete && !target.names.is_empty()).then_some((target, lexer))
    }

    /// Assigns a small integer or a field, which may come before the ring. False for anything else.
    fn assign_constant(&mut self, name: &str, right: Lexer) -> bool {
        let mut lexer = right;
        let integer = integer_expression(&mut lexer, self.integers(), 0).ok().filter(|_| lexer.at_end());
        let mut lexer = right;
        let is_taken = self.scope.as_ref().is_some_and(|scope| {
            scope.values.contains_key(right.spelling()) || scope.variables.place(right.spelling()).is_some()
        });
        let field = self.field(&mut lexer).filter(|_| lexer.at_end() && !is_taken);
        let integer = integer.and_then(|value| value.to_i64());
        if integer.is_none() && field.is_none() {
            return false;
        }
        self.forget(name);
        self.fields.extend(field.map(|field| (name.to_owned(), field)));
        let integers = self.scope.as_mut().map_or(&mut self.integers, |scope| &mut scope.integers);
        integers.extend(integer.map(|value| (name.to_owned(), value)));
        true
    }

    pub(super) fn forget(&mut self, name: &str) {
        self.fields.remove(name);
        self.integers.remove(name);
        self.results.remove(name);
        if let Some(scope) = &mut self.scope {
            scope.integers.remove(name);
            scope.values.remove(name);
        }
    }

    fn parser<'t>(&mut self, lexer: Lexer<'t>) -> Parsed<Parser<'t, '_>> {
        let refusal = || Fault::new(lexer.token.span(), "no polynomial ring has been declared before this");
        Ok(Parser::new(lexer, self.scope.as_mut().ok_or_else(refusal)?))
    }

    pub(super) fn evaluate(&mut self, lexer: Lexer) -> Parsed<Value> {
        self.parser(lexer)?.whole_value(false)
    }

    fn assigned_value(&mut self, target: &Target, right: Lexer, to_ideal: bool) -> Parsed<Value> {
        let name = &target.names[0];
        let singular = right.dialect == Dialect::Singular;
        let is_ideal = singular && (target.kind == "ideal" || to_ideal && name.indices.is_empty());
        if !matches!(target.kind, "" | "ideal" | "poly" | "number" | "list" | "def") {
            return Err(Fault::new(
                name.span.clone(),
                format!("cannot evaluate the {} {}", target.kind, quoted(&name.stem)),
            ));
        }
        let mut parser = self.parser(right)?;
        let value = match target.kind {
            "ideal" if right.at_end() => Value::Ideal(Vec::new()),
            "list" if right.at_end() => Value::List(Vec::new()),
            "poly" | "number" if right.at_end() => Value::Polynomial(Sum::new()),
            _ => parser.whole_value(is_ideal)?,
        };
        let Some(operator) = target.operator else { return Ok(value) };
        let old = parser.scope.values.remove(&*name.single()?);
        let old = old.ok_or_else(|| {
            Fault::new(name.span.clone(), format!("{} has no value yet", quoted(&name.stem)))
        })?;
        parser.combine(old, operator, value, &name.span)
    }

    /// Gives `value` to one name, to an entry of a list, or part by part to several names.
    fn distribute(
        &mut self,
        target: &Target,
        names: &[String],
        value: Value,
        statement: &Statement,
    ) -> Parsed<()> {
        let parts: Vec<Value> = match value {
            value if names.len() == 1 && !target.is_tuple => vec![value],
            Value::Generators(variables) => variables.into_iter().map(Value::Alias).collect(),
            Value::List(sums) => sums.into_iter().map(Value::Polynomial).collect(),
            Value::Polynomial(sum) if statement.equals.is_none() => vec![Value::Polynomial(sum); names.len()],
            _ => Vec::new(),
        };
        let is_entry = |name: &Name| {
            !name.indices.is_empty()
                && (self.is_ideal(&name.stem) || matches!(self.value(&name.stem), Some(Value::List(_))))
        };
        if parts.len() != names.len() || names.len() > 1 && target.names.iter().any(is_entry) {
            return Err(statement.refusal());
        }
        if is_entry(&target.names[0]) {
            return self.assign_entry(&target.names[0], parts, statement);
        }
        names.iter().zip(parts).try_for_each(|(name, part)| self.bind(name.clone(), part, statement))
    }

    /// `I[3] = f`. In Singular an ideal grows to have the entry, and no two names share a list.
    fn assign_entry(&mut self, name: &Name, mut parts: Vec<Value>, statement: &Statement) -> Parsed<()> {
        let place = name.indices[0][0].parse::<usize>().ok().and_then(|index| index.checked_sub(1));
        let plain =
            statement.lexer.dialect == Dialect::Singular && name.indices.len() == 1 && self.control.is_none();
        let (true, Some(place), Some(scope), Some(Value::Polynomial(sum))) =
            (plain, place, &mut self.scope, parts.pop())
        else {
            return Err(self.control.clone().unwrap_or_else(|| statement.refusal()));
        };
        let Some(Value::Ideal(sums) | Value::List(sums)) = scope.values.get_mut(&*name.stem) else {
            return Err(statement.refusal());
        };
        scope.arithmetic.charge(place.saturating_sub(sums.len()), &name.span)?;
        sums.resize(sums.len().max(place + 1), Sum::new());
        sums[place] = sum;
        if self.is_ideal(&name.stem) {
            self.results.insert(name.stem.to_string(), statement.span());
        }
        Ok(())
    }

    pub(super) fn bind(&mut self, name: String, value: Value, statement: &Statement) -> Parsed<()> {
        let is_ideal = matches!(value, Value::Ideal(_) | Value::Span(_));
        let restates = || {
            statement.words().any(vocabulary::keeps_ideal) && !statement.words().any(vocabulary::makes_ideal)
        };
        if let Some(control) = &self.control
            && (is_ideal && !restates() || self.is_ideal(&name))
        {
            return Err(control.clone());
        }
        self.forget(&name);
        if is_ideal {
            for source in words(statement.lexer) {
                self.results.remove(source);
                if statement.lexer.dialect == Dialect::Macaulay2
                    && let Some((stem, _)) = source.rsplit_once('_')
                {
                    self.results.remove(stem);
                }
            }
            self.results.insert(name.clone(), statement.span());
            self.shown = None;
        }
        if let Some(scope) = &mut self.scope {
            scope.values.insert(name, value);
        }
        Ok(())
    }
}
