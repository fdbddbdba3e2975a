//! Entering a ring, and what the four systems' declarations have in common.

use std::ops::Range;
use std::sync::Arc;

use super::ScriptState;
use super::definitions::{Content, Definition, GLOBAL, Lifetime};
use super::effects::Effects;
use super::statement::{Statement, words};
use crate::Field;
use crate::format::read::fault::{Fault, Parsed};
use crate::format::read::lexer::Lexer;
use crate::format::read::limits;
use crate::format::read::name::{self, Integers};
use crate::format::read::ring::{self, Declaration};
use crate::format::read::scope::{Scope, Value};
use crate::format::read::token::{Dialect, Kind};

/// Whether some variable is less than 1 in a ring's order. A basis then generates another ideal.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Locality {
    #[default]
    Global,
    /// The order has negative weights, as the matrix of a global one may.
    Unclear,
    Local,
}

/// What tells one ring from another outside Singular.
pub(super) type RingKey = (Vec<String>, Field, Locality);

/// A ring that the script has entered.
pub(super) struct ScriptRing {
    /// The variables as the script declares them, whatever the reader's options say.
    pub variables: Vec<String>,
    /// What its polynomials are read in, or why they cannot be.
    pub scope: Parsed<Scope>,
    pub locality: Locality,
    /// The refusal of a polynomial that needs the ring's parameters, if it has any.
    pub parameters: Option<Fault>,
    /// The value of Singular's `var`.
    pub by_position: Option<Arc<Value>>,
    /// Whether it is unknown, and may be one of the known rings under another name.
    may_be_another: bool,
}

/// A statement that declares a ring.
pub(super) struct RingStatement<'t> {
    pub name: &'t str,
    pub declaration: Declaration,
    /// The names that the statement gives to variables, or to lists of them.
    pub bindings: Vec<(String, Value)>,
    /// Whether the variables' own names come to stand for them.
    pub binds_variables: bool,
    pub locality: Locality,
    pub parameters: Option<Fault>,
}

impl<'t> RingStatement<'t> {
    pub fn new(name: &'t str, declaration: Declaration) -> RingStatement<'t> {
        RingStatement {
            name,
            declaration,
            bindings: Vec::new(),
            binds_variables: true,
            locality: Locality::Global,
            parameters: None,
        }
    }
}

/// One place in `R, (x, y), z = …`.
pub(super) enum Pattern<'t> {
    Name(&'t str),
    Tuple(Vec<String>),
}

impl<'t> Pattern<'t> {
    /// The comma-separated patterns up to and with the `=`.
    pub fn read_all(lexer: &mut Lexer<'t>) -> Option<Vec<Pattern<'t>>> {
        let mut patterns = Vec::new();
        lexer.eat_word("const");
        loop {
            patterns.push(if lexer.eat('(') {
                let names = name::list(lexer, &Integers::new()).ok()?;
                lexer.eat(',');
                lexer.eat(')').then_some(Pattern::Tuple(names))?
            } else {
                let name = lexer.spelling();
                lexer.eat_kind(Kind::Word).then_some(Pattern::Name(name))?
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
            Pattern::Name(name) => Ok(vec![(name.into(), whole)]),
            Pattern::Tuple(names) if names.len() <= variables.len() => {
                Ok(names.into_iter().zip(variables.iter().cloned().map(Value::Alias)).collect())
            }
            Pattern::Tuple(_) => {
                Err(Fault::new(span.clone(), "there are more names than the ring has variables"))
            }
        }
    }

    pub fn into_name(self) -> &'t str {
        if let Pattern::Name(name) = self { name } else { "" }
    }
}

impl<'t> ScriptState<'t> {
    /// Takes in a statement that declares a ring or returns to one. It is false for any other.
    pub(super) fn declare_ring(&mut self, statement: &Statement<'t>) -> Parsed<bool> {
        let mut lexer = statement.lexer;
        if let Some(number) = self.ring_to_return_to(lexer) {
            return self.return_to_ring(number, statement).map(|()| true);
        } else if self.dialect == Dialect::Sage && self.declare_symbols(statement) {
            return Ok(true);
        }
        let found = match self.dialect {
            Dialect::Singular => self.singular_ring(&mut lexer),
            Dialect::Sage => self.sage_ring(&mut lexer),
            Dialect::Oscar => self.oscar_ring(&mut lexer),
            Dialect::Macaulay2 | Dialect::Plain => self.macaulay2_ring(&mut lexer),
        };
        let fault = match found {
            Ok(None) => return Ok(false),
            Ok(Some(found)) if lexer.at_end() => return self.enter(found, statement).map(|()| true),
            Ok(Some(_)) if lexer.token.is('[') => ring::parameters(statement.span(), None),
            Ok(Some(_)) if lexer.token.is('/') || words(lexer).any(|word| word.starts_with("quo")) => {
                quotient_ring(statement.span())
            }
            Ok(Some(_)) => lexer.expected("the end of the ring's declaration"),
            Err(fault) if fault.is_unrecognised() => {
                self.unknown_among(statement.lexer.ahead()).unwrap_or(fault)
            }
            Err(fault) => fault,
        };
        let mut effects = Effects::of(statement.lexer);
        effects.writes.iter_mut().for_each(|write| write.right = None);
        effects.changes_ring |= self.dialect == Dialect::Macaulay2;
        self.skip_effects(effects, statement, &fault)?;
        self.push_unknown_ring(fault, false);
        Ok(true)
    }

    /// The definition that `setring r`, `use R` or `R.inject_variables()` names.
    fn ring_to_return_to(&self, lexer: Lexer<'t>) -> Option<usize> {
        let name = match (self.dialect, &words(lexer).take(3).collect::<Vec<_>>()[..]) {
            (Dialect::Singular, &["setring", name])
            | (Dialect::Macaulay2, &["use", name])
            | (Dialect::Sage, &[name, "inject_variables", ..]) => name,
            _ => return None,
        };
        let is_simple = self.dialect == Dialect::Sage
            || lexer.tokens().all(|token| token.kind == Kind::Word || token.is_any("()"));
        self.definitions.find(name, GLOBAL).filter(|_| is_simple)
    }

    /// Makes the ring of a definition the current one.
    pub(super) fn return_to_ring(&mut self, number: usize, statement: &Statement<'t>) -> Parsed<()> {
        let definition = &self.definitions.all[number];
        match (&definition.content, definition.ring) {
            (Content::Unknown(fault), _) => self.enter_unknown_ring(fault.clone()),
            (_, Some(ring)) if definition.is_ring() => self.make_current(ring, true, statement)?,
            _ => self.enter_unknown_ring(statement.refusal()),
        }
        Ok(())
    }

    fn enter(&mut self, found: RingStatement<'t>, statement: &Statement<'t>) -> Parsed<()> {
        let RingStatement { name, declaration, bindings, binds_variables, locality, parameters } = found;
        let (mut ring, read) = (self.rings.len(), declaration.ring(self.reader));
        let is_singular = self.dialect == Dialect::Singular;
        if let Some(field) = declaration.field.as_ref().ok().filter(|_| !is_singular) {
            ring = *self.ring_numbers.entry((declaration.names.clone(), *field, locality)).or_insert(ring);
        }
        let variables = declaration.names;
        self.budget.charge(read.as_ref().map_or(0, |ring| 8 * ring.arity()), &statement.span())?;
        if ring == self.rings.len() {
            let by_position = is_singular.then(|| Value::Generators(variables.clone()).into());
            let scope = read.map(|ring| Scope::new(ring, 0));
            self.rings.push(ScriptRing {
                variables: variables.clone(),
                scope,
                locality,
                parameters,
                by_position,
                may_be_another: false,
            });
        }
        self.make_current(ring, binds_variables, statement)?;
        for (key, value) in [(name.into(), Value::Ring(variables))].into_iter().chain(bindings) {
            self.define_in_ring(key, Content::Value(value.into()), ring, statement);
        }
        Ok(())
    }

    fn make_current(&mut self, ring: usize, binds_variables: bool, statement: &Statement<'t>) -> Parsed<()> {
        let variables = self.rings[ring].variables.clone();
        self.budget.charge(8 * variables.len(), &statement.span())?;
        self.current_ring = Some(ring);
        // In Singular the variables are no definitions, and any definition of their names hides them.
        if self.dialect == Dialect::Singular {
            self.define_in_ring(
                "basering".into(),
                Content::Value(Value::Ring(variables).into()),
                ring,
                statement,
            );
            return Ok(());
        }
        for key in variables {
            let is_free = self
                .find(&key)
                .is_none_or(|old| matches!(old.content, Content::Variable { is_bound: false }));
            if binds_variables || is_free {
                self.define_in_ring(key, Content::Variable { is_bound: binds_variables }, ring, statement);
            }
        }
        Ok(())
    }

    fn define_in_ring(&mut self, key: String, content: Content, ring: usize, statement: &Statement<'t>) {
        let stem = super::shape::stem(&key, self.dialect).to_owned();
        let definition = Definition::new(content, statement.span());
        self.definitions.add(Definition { key, ring: Some(ring), ..definition }, &stem);
    }

    /// Goes on in a ring of which nothing is known, and whose variables may have any names.
    pub(super) fn enter_unknown_ring(&mut self, fault: Fault) {
        self.definitions.invalidate_variables(&fault);
        self.push_unknown_ring(fault, true);
    }

    fn push_unknown_ring(&mut self, fault: Fault, may_be_another: bool) {
        self.definitions.remove("basering", GLOBAL, Lifetime::Replaced);
        self.current_ring = Some(self.rings.len());
        self.rings.push(ScriptRing {
            variables: Vec::new(),
            scope: Err(fault),
            locality: Locality::Global,
            parameters: None,
            by_position: None,
            may_be_another,
        });
    }

    /// What Singular assigns in a ring that may be any of the known ones, it may assign in each of them.
    pub(super) fn invalidate_in_other_rings(&mut self, stem: &str) {
        if let Some(ScriptRing { scope: Err(fault), may_be_another: true, .. }) =
            self.current_ring.map(|ring| &self.rings[ring])
        {
            self.definitions.invalidate_in_rings(stem, fault);
        }
    }

    /// Takes a field: by its usual name, by one that the script gave it, or in round brackets.
    pub(super) fn field(&self, lexer: &mut Lexer) -> Option<Parsed<Field>> {
        let mut ahead = *lexer;
        let bracketed = ahead.eat('(');
        let field = match self.find(ahead.spelling()).map(|named| &named.content) {
            Some(Content::Field(field)) => ahead.eat_kind(Kind::Word).then(|| field.clone())?,
            Some(_) => return None,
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
        Err(self.unsupported_coefficients(start..lexer.position.max(start)))
    }

    /// The refusal of the coefficients at `span`, which says so if they have parameters.
    pub(super) fn unsupported_coefficients(&self, span: Range<usize>) -> Fault {
        let mentions_parameters = |span: Range<usize>| {
            let lexer = Lexer::within(self.text, span, self.dialect);
            lexer.tokens().take(64).any(|token| {
                let word = &self.text[token.span()];
                let makes_fractions = ["frac", "function_field", "functionfield"]
                    .iter()
                    .any(|part| word.to_lowercase().contains(part));
                token.is('[')
                    || makes_fractions
                    || word == "PolynomialRing"
                    || self.find(word).is_some_and(Definition::is_ring)
            })
        };
        let named = self.find(&self.text[span.clone()]).map(|named| named.span.clone());
        if mentions_parameters(span.clone()) || named.is_some_and(mentions_parameters) {
            return ring::parameters(span, None);
        }
        match self.unknown_among(Lexer::within(self.text, span.clone(), self.dialect)) {
            Some(fault) => fault.hint("--field sets the field"),
            None => ring::unsupported(span, self.text),
        }
    }

    /// Why the value of some name in a ring's declaration is unknown, if a statement has assigned it one.
    fn unknown_among(&self, lexer: Lexer) -> Option<Fault> {
        let mut parts = words(lexer).flat_map(|word| word.split('_').chain([word]));
        parts.find_map(|word| match self.find(word)? {
            Definition { content: Content::Unknown(fault), spelling, .. } if !spelling.is_empty() => {
                Some(fault.clone())
            }
            _ => None,
        })
    }
}

pub(super) fn quotient_ring(span: Range<usize>) -> Fault {
    Fault::new(span, "quotient rings are not supported")
        .hint("add the relations to the ideal, in the polynomial ring")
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
