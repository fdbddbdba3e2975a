//! Statements that give a name a value.

use std::borrow::Cow;
use std::sync::Arc;

use hashbrown::HashSet;

use super::definitions::{Content, Definition, GLOBAL, Lifetime, Role};
use super::effects::{Effects, NameWrite};
use super::evaluation::{self, Mention};
use super::functions::is_ring_map;
use super::statement::{Statement, words};
use super::{ScriptState, shape, singular, vocabulary};
use crate::format::read::arithmetic::Sum;
use crate::format::read::expression::Parser;
use crate::format::read::fault::{Fault, Parsed, quoted};
use crate::format::read::lexer::Lexer;
use crate::format::read::limits;
use crate::format::read::name::Name;
use crate::format::read::number::{integer_expression, machine_bits};
use crate::format::read::scope::Value;
use crate::format::read::token::{Dialect, Kind};
use crate::number::Int;

/// What stands left of the `=`.
struct LeftSide<'t> {
    /// The type that Singular declares the names with, or nothing.
    declared_type: &'t str,
    names: Vec<Name<'t>>,
    /// The operator of `+=` and its like.
    operator: Option<char>,
    is_tuple: bool,
    /// The numbers of rows and columns in Singular's `matrix M[2][3]`.
    size: Option<[usize; 2]>,
}

impl LeftSide<'_> {
    fn is_single(&self) -> bool {
        self.names.len() == 1 && !self.is_tuple
    }
}

impl<'t> ScriptState<'t> {
    pub(super) fn assign(&mut self, statement: &Statement<'t>) -> Parsed<()> {
        let Some((left, right)) = self.left_side(statement) else {
            return self.skip(statement, statement.refusal());
        };
        self.budget.charge(4 * (left.names.len() - 1), &statement.span())?;
        let is_update = left.operator.is_some() || left.names[0].key(self.dialect).is_none();
        let mentions = self.mentions(if is_update { statement.lexer } else { right })?;
        let Err(fault) = self.evaluate_and_bind(&left, right, &mentions, statement) else { return Ok(()) };

        let fault = statement.explain(fault);
        let mut effects = Effects::of(statement.lexer);
        // A name such as `f(2)` becomes unknown alone, and leaves `f(1)` as it is.
        let [name] = &left.names[..] else { return self.skip_effects(effects, statement, &fault).map(drop) };
        let Some(key) = name.key(self.dialect).filter(|key| *key != name.stem) else {
            return self.skip_effects(effects, statement, &fault).map(drop);
        };
        let is_own = |write: &&NameWrite| write.right.is_none_or(|own| own.token.start == right.token.start);
        let own = effects.writes.iter().take_while(is_own).count();
        effects.writes.drain(..own);
        let declared_type = self.type_of(&left);
        let role = self.role_of_unknown(declared_type, Some(right));
        let template = self.skip_effects(effects, statement, &fault)?;
        let (spelling, ring) = (&self.text[name.span.clone()], self.current_ring);
        self.define(
            Definition { spelling, key: key.into(), declared_type, role, ring, ..template },
            &name.stem,
        );
        Ok(())
    }

    /// The left side, and a lexer at the right side.
    fn left_side(&self, statement: &Statement<'t>) -> Option<(LeftSide<'t>, Lexer<'t>)> {
        let mut lexer = statement.lexer;
        let mut left =
            LeftSide { declared_type: "", names: Vec::new(), operator: None, is_tuple: false, size: None };
        lexer.eat('@');
        let prefixed = matches!(lexer.spelling(), "const" | "global" | "time" | "elapsedTime");
        if lexer.dialect == Dialect::Singular && vocabulary::declares(lexer) {
            left.declared_type = lexer.spelling();
            lexer.advance();
        } else if prefixed && lexer.ahead().token.kind == Kind::Word {
            lexer.advance();
        }
        let open = lexer.token.is_any("([").then(|| lexer.advance());
        while lexer.token.kind == Kind::Word && (left.names.is_empty() || left.is_tuple) {
            let mut name = Name::read(&mut lexer, self.integers()).ok()?;
            if left.declared_type == "matrix" && name.key(self.dialect).is_none() {
                let [rows, columns] = <[Vec<String>; 2]>::try_from(std::mem::take(&mut name.indices)).ok()?;
                left.size = Some([rows[0].parse().ok()?, columns[0].parse().ok()?]);
                name.span.end = name.span.start + name.stem.len();
            }
            left.names.extend(name.members().ok().filter(|_| left.names.len() < limits::VARIABLES)?);
            left.is_tuple |= lexer.eat(',');
        }
        open.map_or(Ok(()), |open| lexer.close(open)).ok()?;
        if let Kind::Symbol(operator @ ('+' | '-' | '*' | '/' | '^' | '|')) = lexer.token.kind {
            left.operator = Some(operator);
            lexer.advance();
        }
        let complete =
            statement.equals.map_or(lexer.at_end(), |equals| equals.start == lexer.advance().start);
        // In Macaulay2, `=` binds more tightly than a comma.
        let has_comma =
            || left.is_tuple && open.is_none() || shape::outer_tokens(lexer).any(|token| token.is(','));
        let is_whole = lexer.dialect != Dialect::Macaulay2 || !has_comma();
        (complete && is_whole && !left.names.is_empty()).then_some((left, lexer))
    }

    /// The type that Singular converts the right side to.
    fn type_of(&self, left: &LeftSide<'t>) -> &'t str {
        let old = || self.find(&left.names[0].key(self.dialect)?).map(|old| old.declared_type);
        if left.declared_type.is_empty() { old().unwrap_or_default() } else { left.declared_type }
    }

    fn evaluate_and_bind(
        &mut self,
        left: &LeftSide<'t>,
        right: Lexer<'t>,
        mentions: &[Mention],
        statement: &Statement<'t>,
    ) -> Parsed<()> {
        let (declared_type, first) = (self.type_of(left), &left.names[0]);
        let is_single = left.is_single();
        let Some(keys) = left.names.iter().map(|name| name.key(self.dialect)).collect::<Option<Vec<_>>>()
        else {
            let is_entry = is_single && self.dialect == Dialect::Singular && left.declared_type.is_empty();
            return if is_entry {
                self.assign_entry(first, right, mentions, statement)
            } else {
                Err(statement.refusal())
            };
        };
        if statement.assigns() && right.at_end() {
            return Err(right.expected("a value"));
        } else if !left.declared_type.is_empty() && self.mentions_itself(&keys, right, mentions) {
            let cause = "to Singular, a name is zero on the right side of its own declaration";
            return Err(Fault::new(statement.span(), cause).hint("leave out the type, or use another name"));
        }
        let constant = self.constant(declared_type, right).filter(|_| is_single && left.operator.is_none());
        let (contents, ring) = match constant {
            Some(constant) => (vec![constant], None),
            None => {
                let (values, ring) = self.assigned_values(left, right, mentions, statement)?;
                (values.into_iter().map(|value| Content::Value(value.into())).collect(), Some(ring))
            }
        };

        let sources = evaluation::numbers(mentions);
        for ((name, key), content) in left.names.iter().zip(&keys).zip(contents) {
            let mut definition = Definition {
                spelling: &self.text[name.span.clone()],
                key: key.to_string(),
                ring,
                declared_type: if self.dialect == Dialect::Singular {
                    singular::type_of(&content, declared_type)
                } else {
                    ""
                },
                sources: if is_single { sources.clone() } else { Vec::new() },
                ..Definition::new(content, statement.span())
            };
            if definition.value().is_some_and(Value::is_ideal) {
                definition.role = Role::Candidate;
            }
            let number = self.define(definition, &name.stem);
            self.link_shared_objects(number, right);
            self.just_assigned = Some(number).filter(|_| is_single);
            if self.dialect == Dialect::Macaulay2 && self.definitions.all[number].is_ring() {
                self.return_to_ring(number, statement)?;
            }
        }
        Ok(())
    }

    /// Whether the right side of a declaration has one of the names that it declares. The same name in
    /// another ring, as in `imap(r, I)`, is another one.
    fn mentions_itself(&self, keys: &[Cow<str>], right: Lexer, mentions: &[Mention]) -> bool {
        let declared: HashSet<&str> = keys.iter().map(|key| &**key).collect();
        let is_replaced = |mention: &Mention| {
            let old = &self.definitions.all[mention.number];
            declared.contains(&*old.key) && [GLOBAL, self.namespace()].contains(&old.namespace)
        };
        mentions.iter().any(is_replaced)
            || !words(right).any(is_ring_map) && words(right).any(|word| declared.contains(word))
    }

    /// The value for each name on the left, and the number of their ring.
    fn assigned_values(
        &mut self,
        left: &LeftSide<'t>,
        right: Lexer<'t>,
        mentions: &[Mention],
        statement: &Statement<'t>,
    ) -> Parsed<(Vec<Value>, usize)> {
        let (declared_type, first) = (self.type_of(left), &left.names[0]);
        let old = first.key(self.dialect).and_then(|key| self.definitions.find(&key, self.namespace()));
        let old = old.filter(|_| left.declared_type.is_empty());
        let size = left.size.or_else(|| self.definitions.all[old?].value()?.size());
        // Sage's `+=` changes a list in place, under all of its names.
        let is_shared =
            old.is_some_and(|old| self.definitions.all[old].is_mutable() && self.definitions.has_alias(old));
        // The type of Singular's `def` is that of its first value, which may not be known.
        let lacks_type = old.is_some() && declared_type == "def";
        if left.operator.is_some() && (is_shared || !left.is_single()) || lacks_type {
            return Err(statement.refusal());
        }
        let (value, ring) = self.evaluate(mentions, right, |parser| match left.operator {
            Some(operator) => parser.update(first, operator),
            None if right.dialect == Dialect::Singular && left.is_single() => {
                parser.typed_value(declared_type, size)
            }
            None => parser.whole_value(),
        })?;
        let values =
            if left.is_single() { Some(vec![value]) } else { unpack(value, left, declared_type, right) };
        let values = values.filter(|values| values.len() == left.names.len());
        Ok((values.ok_or_else(|| statement.refusal())?, ring))
    }

    /// A small integer or a field, either of which may come before any ring.
    fn constant(&self, declared_type: &str, right: Lexer) -> Option<Content> {
        let mut lexer = right;
        let integer = integer_expression(&mut lexer, self.integers(), 0).ok().filter(|_| lexer.at_end());
        let is_literal = right.ahead().at_end() && declared_type != "int";
        let fits =
            |value: &Int| is_literal || machine_bits(self.dialect).is_none_or(|bits| value.bits() < bits);
        if let Some(value) = integer.filter(fits).and_then(|value| value.to_i64()) {
            return matches!(declared_type, "" | "int" | "bigint" | "def").then_some(Content::Integer(value));
        }
        let mut lexer = right;
        let is_taken =
            self.find(right.spelling()).is_some_and(|named| !matches!(named.content, Content::Field(_)));
        let field = self.field(&mut lexer).filter(|_| lexer.at_end() && !is_taken);
        field.filter(|_| self.dialect != Dialect::Singular).map(Content::Field)
    }

    /// Records that `M = L` makes no copy in Sage and OSCAR, and that OSCAR's values keep their parts.
    fn link_shared_objects(&mut self, number: usize, right: Lexer) {
        let is_copy = words(right).count() == 1
            && right.tokens().all(|token| token.kind == Kind::Word || token.is_any("()"));
        let shares = |source: &Definition| match self.dialect {
            Dialect::Sage => {
                source.is_mutable()
                    && (is_copy
                        || self.definitions.all[number]
                            .value()
                            .is_some_and(|value| matches!(value, Value::Rows(_))))
            }
            Dialect::Oscar => source.is_mutable() || matches!(source.value(), Some(Value::Polynomial(_))),
            _ => false,
        };
        let mut sources = self.definitions.all[number].sources.clone();
        sources.retain(|&source| shares(&self.definitions.all[source]));
        sources.into_iter().for_each(|source| self.definitions.link_aliases(number, source));
    }

    /// Singular's `I[3] = f`, `M[1,2] = f` and `L[2] = I`.
    fn assign_entry(
        &mut self,
        name: &Name,
        right: Lexer<'t>,
        mentions: &[Mention],
        statement: &Statement<'t>,
    ) -> Parsed<()> {
        let (entry, _) = self.evaluate(mentions, right, |parser| parser.whole_value())?;
        let old = self.definitions.find(&name.stem, self.namespace()).filter(|_| name.bracket == Some('['));
        let places = name.indices.iter().map(|index| index[0].parse::<usize>().ok()?.checked_sub(1));
        let (Some(old), Some(places)) = (old, places.collect::<Option<Vec<_>>>()) else {
            return Err(statement.refusal());
        };
        let Content::Value(value) = &mut self.definitions.all[old].content else {
            return Err(statement.refusal());
        };
        // The old definition ends here, so its value is changed without a copy.
        match (Arc::make_mut(value), &places[..], entry) {
            (Value::Ideal(sums), &[place], Value::Polynomial(sum)) => {
                self.budget.charge(place.saturating_sub(sums.len()), &name.span)?;
                sums.resize(sums.len().max(place + 1), Sum::new());
                sums[place] = sum;
            }
            (Value::List(sums), &[place], Value::Polynomial(sum))
                if place <= sums.len() && !singular::is_constant(&sum) =>
            {
                sums.splice(place..sums.len().min(place + 1), [sum]);
            }
            (Value::Matrix(rows), &[row, column], Value::Polynomial(sum))
                if row < rows.len() && column < rows[0].len() =>
            {
                rows[row][column] = sum;
            }
            (Value::Ideals(ideals), &[place], Value::Ideal(sums)) if place == ideals.len() => {
                ideals.push(sums)
            }
            (list @ Value::List(_), [0], Value::Ideal(sums)) if list.sums().is_some_and(<[_]>::is_empty) => {
                *list = Value::Ideals(vec![sums]);
            }
            _ => return Err(statement.refusal()),
        }
        let old = &mut self.definitions.all[old];
        let content = std::mem::replace(&mut old.content, Content::Unknown(statement.refusal()));
        let definition = Definition {
            content,
            span: statement.span(),
            sources: evaluation::numbers(mentions),
            ..old.clone()
        };
        self.just_assigned = Some(self.define(definition, &name.stem));
        Ok(())
    }

    /// Adds a definition to the namespace that its type belongs in, and returns its number.
    pub(super) fn define(&mut self, mut definition: Definition<'t>, stem: &str) -> usize {
        let is_global = vocabulary::is_global_type(definition.declared_type) || definition.is_ring();
        let may_be_global =
            definition.is_unknown() && matches!(definition.declared_type, "" | "def" | "list");
        definition.namespace = if is_global || may_be_global { GLOBAL } else { self.namespace() };
        let old = self.definitions.find(&definition.key, self.namespace());
        if definition.role == Role::Candidate {
            self.has_named_ideal = true;
            self.shown.clear();
            self.unnamed_rival = None;
            let replaced = old.filter(|old| !definition.is_unknown() && !definition.sources.contains(old));
            if replaced
                .and_then(|old| self.definitions.all[old].value()?.sums())
                .is_some_and(|sums| sums.iter().any(|sum| !sum.is_empty()))
            {
                self.note(format!(
                    "{} is defined more than once: took the last",
                    quoted(definition.spelling)
                ));
            }
        }
        self.invalidate_in_other_rings(stem);
        self.definitions.remove(&definition.key, self.namespace(), Lifetime::Replaced);
        let source = definition
            .sources
            .first()
            .copied()
            .filter(|_| definition.is_unknown() && self.has_mutable_values());
        let number = self.definitions.add(definition, stem);
        source.into_iter().for_each(|source| self.definitions.link_aliases(number, source));
        number
    }
}

impl Parser<'_, '_> {
    /// The value of `name` after `+=` or its like.
    fn update(&mut self, name: &Name, operator: char) -> Parsed<Value> {
        let old = self.stored(&name.key(self.lexer.dialect).unwrap_or_default(), &name.span)?;
        let right = self.whole_value()?;
        self.combine(old, operator, right, &self.since(name.span.start))
    }
}

/// The values that an assignment to several names gives them.
fn unpack(value: Value, left: &LeftSide, declared_type: &str, right: Lexer) -> Option<Vec<Value>> {
    let is_singular = right.dialect == Dialect::Singular;
    match value {
        _ if is_singular && left.declared_type.is_empty() => None,
        Value::Generators(variables) if !is_singular => {
            Some(variables.into_iter().map(Value::Alias).collect())
        }
        Value::List(mut sums) => {
            if right.at_end() {
                sums = vec![Sum::new(); left.names.len()];
            }
            let part = |sum| match declared_type {
                "" | "poly" | "number" => Some(Value::Polynomial(sum)),
                "ideal" => Some(Value::Ideal(vec![sum])),
                _ => None,
            };
            sums.into_iter().map(part).collect()
        }
        _ => None,
    }
}
