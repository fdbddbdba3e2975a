//! Evaluating an expression: finding the definitions that it mentions, and the ring that they lie in.

use std::sync::Arc;

use hashbrown::HashSet;

use super::definitions::{Content, Definition, Role};
use super::rings::Locality;
use super::{ScriptState, shape, vocabulary};
use crate::Term;
use crate::format::read::arithmetic::Sum;
use crate::format::read::expression::Parser;
use crate::format::read::fault::{Fault, Parsed, quoted};
use crate::format::read::lexer::Lexer;
use crate::format::read::name::Name;
use crate::format::read::scope::Value;
use crate::format::read::token::{Dialect, Kind};
use crate::format::read::variables::Powers;
use crate::polynomial::Monomial;

/// A definition that an expression mentions.
pub(super) struct Mention {
    /// The key under which the parser looks for its value.
    key: String,
    pub number: usize,
    /// How it is carried over from another ring, if it is.
    map: Option<RingMap>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum RingMap {
    /// Singular's `fetch`.
    ByPosition,
    /// Singular's `imap` and Macaulay2's `sub`.
    ByName,
}

pub(super) fn numbers(mentions: &[Mention]) -> Vec<usize> {
    mentions.iter().map(|mention| mention.number).collect()
}

impl<'t> ScriptState<'t> {
    /// The definitions that the rest of `lexer` mentions.
    pub(super) fn mentions(&mut self, mut lexer: Lexer<'t>) -> Parsed<Vec<Mention>> {
        let (mut mentions, mut seen) = (Vec::new(), HashSet::new());
        let mut is_attribute = false;
        while !lexer.at_end() {
            if lexer.token.kind == Kind::Word && !is_attribute {
                if let Some(mapped) = self.mapped(&mut lexer) {
                    mentions.extend(mapped);
                    continue;
                }
                self.resolve(&mut lexer.clone(), &mut |key, number| {
                    if seen.insert(number) || vocabulary::names_last_result(key) {
                        mentions.push(Mention { key: key.into(), number, map: None });
                    }
                })?;
            }
            is_attribute = lexer.advance().is('.');
        }
        Ok(mentions)
    }

    /// The definition that the rest of `lexer` does nothing but name.
    pub(super) fn named(&mut self, mut lexer: Lexer<'t>) -> Parsed<Option<usize>> {
        let mut ahead = lexer;
        let name = Name::read(&mut ahead, self.integers()).ok().filter(|_| ahead.at_end());
        let Some(whole) = name.as_ref().and_then(|name| name.key(self.dialect)) else { return Ok(None) };
        let mut found = None;
        self.resolve(&mut lexer, &mut |key, number| found = Some(number).filter(|_| key == whole))?;
        Ok(found)
    }

    /// Reports the definition of the name that comes next, or of each name in its range. A name with
    /// indices may be an entry of what its stem names.
    fn resolve(&mut self, lexer: &mut Lexer<'t>, report: &mut dyn FnMut(&str, usize)) -> Parsed<()> {
        let (word, span, namespace) = (lexer.spelling(), lexer.token.span(), self.namespace());
        let stem = shape::stem(word, self.dialect);
        let of_stem = self.definitions.find(stem, namespace);
        let Ok(name) = Name::read(lexer, self.integers()) else {
            of_stem.into_iter().for_each(|number| report(stem, number));
            return Ok(());
        };
        if name.indices.is_empty() && stem == word {
            let number = of_stem.or_else(|| self.earlier_result(word, span));
            number.into_iter().for_each(|number| report(word, number));
            return Ok(());
        }
        // To Singular, `f(1)` is a name of its own, unless `f` may be a function.
        let is_own_name = self.dialect == Dialect::Singular && name.bracket == Some('(');
        let of_stem = of_stem.filter(|&number| !is_own_name || self.definitions.all[number].is_unknown());
        let members = name.members().unwrap_or_default();
        self.budget.charge(members.len().saturating_sub(1), &name.span)?;
        for member in members {
            let key = member.key(self.dialect).unwrap_or_default();
            match self.definitions.find(&key, namespace) {
                Some(number) if Some(number) > of_stem => report(&key, number),
                _ => of_stem.into_iter().for_each(|number| report(stem, number)),
            }
        }
        Ok(())
    }

    /// The definition for a word such as `oo` or `o12`, by which a session recalls a result.
    fn earlier_result(&mut self, word: &'t str, span: std::ops::Range<usize>) -> Option<usize> {
        let ring = self.current_ring.and_then(|ring| self.rings[ring].scope.as_ref().ok());
        let is_variable = || ring.is_some_and(|scope| scope.variables.place(word).is_some());
        if !vocabulary::names_result(word, self.dialect) || is_variable() {
            return None;
        }
        self.last_result.filter(|_| vocabulary::names_last_result(word)).or_else(|| {
            let cause = format!("cannot evaluate {}, the result of an earlier statement", quoted(word));
            let content = Content::Unknown(Fault::new(span.clone(), cause));
            let definition =
                Definition { spelling: word, role: Role::Ideal, ..Definition::new(content, span) };
            Some(self.definitions.add(definition, ""))
        })
    }

    /// Takes `imap(r, I)` or `sub(I, S)`, if it comes next and its names are defined.
    fn mapped(&self, lexer: &mut Lexer<'t>) -> Option<Vec<Mention>> {
        let map = match (self.dialect, lexer.spelling()) {
            (Dialect::Singular, "fetch") => RingMap::ByPosition,
            (Dialect::Singular, "imap" | "fglm") | (Dialect::Macaulay2, "sub" | "substitute") => {
                RingMap::ByName
            }
            _ => return None,
        };
        let mut ahead = lexer.ahead();
        let mut argument = |before| {
            ahead.eat(before).then_some(())?;
            Some(Name::read(&mut ahead, self.integers()).ok()?.key(self.dialect)?.into_owned())
        };
        let (first, second) = (argument('(')?, argument(',')?);
        let (ring_key, key) =
            if self.dialect == Dialect::Singular { (first, second) } else { (second, first) };
        let ring = self.definitions.find(&ring_key, self.namespace()).filter(|_| ahead.eat(')'))?;
        let ring_number = self.definitions.all[ring].ring.filter(|_| self.definitions.all[ring].is_ring())?;
        let number = self.definitions.find(&key, ring_number + 1)?;
        let call = lexer.text[lexer.token.start..ahead.position].into();
        *lexer = ahead;
        let mut mentions = vec![Mention { key: call, number, map: Some(map) }];
        if self.dialect == Dialect::Macaulay2 {
            mentions.push(Mention { key: ring_key, number: ring, map: None });
        }
        Some(mentions)
    }

    /// Runs `parse` on `lexer` in the ring of its `mentions`, and returns that ring's number too.
    pub(super) fn evaluate(
        &mut self,
        mentions: &[Mention],
        lexer: Lexer<'t>,
        parse: impl FnOnce(&mut Parser) -> Parsed<Value>,
    ) -> Parsed<(Value, usize)> {
        let ring = self.ring_of(mentions, lexer)?;
        let mut values = hashbrown::HashMap::new();
        for Mention { key, number, map } in mentions {
            let value = match (&self.definitions.all[*number].content, map) {
                (_, Some(map)) => Arc::new(self.image(*number, *map, ring, lexer)?),
                (Content::Value(value), None) => Arc::clone(value),
                _ => continue,
            };
            values.insert(key.clone(), value);
        }
        let target = &mut self.rings[ring];
        let scope = target.scope.as_mut().map_err(|fault| fault.clone())?;
        values.extend(target.by_position.clone().map(|variables| ("var".into(), variables)));
        (scope.values, scope.arithmetic.budget) = (values, self.budget);
        scope.bases_keep_ideals = target.locality == Locality::Global && !self.has_degree_bound;
        std::mem::swap(&mut scope.integers, &mut self.definitions.integers);
        let outcome = parse(&mut Parser::new(lexer, scope));
        std::mem::swap(&mut scope.integers, &mut self.definitions.integers);
        scope.values.clear();
        self.budget = scope.arithmetic.budget;
        outcome.map(|value| (value, ring)).map_err(|fault| target.parameters.clone().unwrap_or(fault))
    }

    /// The one ring that `mentions` lie in, or the current one if they have none.
    fn ring_of(&self, mentions: &[Mention], lexer: Lexer) -> Parsed<usize> {
        let span = lexer.token.start..lexer.text.len().max(lexer.token.start);
        let mut found: Option<(usize, &str)> = None;
        for mention in mentions {
            let definition = &self.definitions.all[mention.number];
            if let Content::Unknown(fault) = &definition.content {
                return Err(fault.clone());
            }
            let Some(ring) = definition.ring.filter(|_| mention.map.is_none()) else { continue };
            let (first, other) = *found.get_or_insert((ring, &mention.key));
            if first != ring {
                let faults = [first, ring].map(|ring| self.rings[ring].scope.as_ref().err());
                let cause = format!("{} and {} lie in different rings", quoted(other), quoted(&mention.key));
                return Err(faults[0].or(faults[1]).cloned().unwrap_or_else(|| Fault::new(span, cause)));
            }
        }
        let ring = found.map(|(ring, _)| ring).or(self.current_ring);
        ring.ok_or_else(|| {
            let cause = format!(
                "cannot evaluate {} before a polynomial ring is declared",
                quoted(&self.text[span.clone()])
            );
            Fault::new(span, cause).unrecognised()
        })
    }

    /// The image of a definition in the ring `target`. A variable that has no counterpart goes to zero.
    fn image(&mut self, number: usize, map: RingMap, target: usize, lexer: Lexer) -> Parsed<Value> {
        let span = lexer.token.start..lexer.text.len();
        let refusal = || Fault::new(span.clone(), "cannot evaluate this map between rings");
        let definition = &self.definitions.all[number];
        let (Some(value), Some(source)) = (definition.value(), definition.ring) else {
            return Err(refusal());
        };
        let (from, to) = (&self.rings[source], &self.rings[target]);
        let (domain, codomain) =
            (from.scope.as_ref().map_err(Fault::clone)?, to.scope.as_ref().map_err(Fault::clone)?);
        if to.parameters.is_some()
            || ![0, codomain.ring().field().characteristic()]
                .contains(&domain.ring().field().characteristic())
        {
            return Err(refusal());
        }
        let mut places = vec![None; domain.ring().arity()];
        for (position, name) in from.variables.iter().enumerate() {
            let image = if map == RingMap::ByName { Some(name) } else { to.variables.get(position) };
            let image = image.filter(|image| to.variables.contains(image));
            let place = image.map(|image| codomain.variable(image, &span)).transpose()?;
            places[domain.variable(name, &span)?] = place;
        }
        self.budget.charge(places.len() * (1 + to.variables.len() / 64), &span)?;
        let mut arithmetic = codomain.arithmetic.clone();
        arithmetic.budget = self.budget;
        let mut carry = |sum: &Sum| -> Parsed<Sum> {
            let mut image = Sum::new();
            for Term { coefficient, monomial } in arithmetic.copy(sum, &span)? {
                let used = (0..places.len())
                    .map(|i| (places[i], monomial.exponent(i)))
                    .filter(|(_, e)| !e.is_zero());
                if let Some(powers) = used.map(|(place, e)| Some((place?, e))).collect::<Option<Powers>>() {
                    image.push(arithmetic.term(arithmetic.element(coefficient, &span)?, &powers, &span)?);
                }
            }
            Ok(image)
        };
        let image = match value {
            Value::Polynomial(sum) => carry(sum).map(Value::Polynomial),
            Value::Ideal(sums) => sums.iter().map(carry).collect::<Parsed<_>>().map(Value::Ideal),
            Value::UnorderedIdeal(sums) => {
                sums.iter().map(carry).collect::<Parsed<_>>().map(Value::UnorderedIdeal)
            }
            _ => Err(refusal()),
        };
        self.budget = arithmetic.budget;
        image
    }
}
