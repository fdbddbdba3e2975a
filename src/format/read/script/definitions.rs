//! The names that a script has defined, and what each definition was made from.
//!
//! A definition that could not be evaluated holds the reason. It is an error only if the chosen
//! ideal needs it.

use std::ops::Range;
use std::sync::Arc;

use hashbrown::{HashMap, HashSet};

use crate::Field;
use crate::format::read::fault::{Fault, Parsed};
use crate::format::read::name::Integers;
use crate::format::read::scope::Value;

/// The namespace that belongs to no ring. Only Singular has others, one for each ring.
pub(super) const GLOBAL: usize = 0;

#[derive(Clone)]
pub(super) enum Content {
    Value(Arc<Value>),
    Integer(i64),
    Field(Parsed<Field>),
    /// A variable of a ring. Sage and OSCAR can make a ring without binding its variables' names.
    Variable {
        is_bound: bool,
    },
    Unknown(Fault),
}

/// How far a definition may be the ideal that the script is about.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Role {
    Other,
    /// It may be an ideal, but is taken only if the script or the user asks for it.
    Ideal,
    /// It is taken unless a later ideal is made from it.
    Candidate,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Lifetime {
    Current,
    Replaced,
    /// Singular's `kill` has removed it.
    Killed,
}

#[derive(Clone)]
pub(super) struct Definition<'t> {
    /// The name as the script spells it, or the expression of a result that has none.
    pub spelling: &'t str,
    /// The name as it is looked up. It is empty if there is none.
    pub key: String,
    pub namespace: usize,
    pub content: Content,
    /// The number of the ring that it lies in.
    pub ring: Option<usize>,
    /// Singular's type, or nothing.
    pub declared_type: &'t str,
    pub role: Role,
    pub lifetime: Lifetime,
    /// Whether it may be or hold one of the script's own functions.
    pub is_function: bool,
    /// The statement that made it.
    pub span: Range<usize>,
    /// The numbers of the definitions that this statement mentions. All are earlier ones.
    pub sources: Vec<usize>,
}

impl<'t> Definition<'t> {
    pub fn new(content: Content, span: Range<usize>) -> Definition<'t> {
        Definition {
            spelling: "",
            key: String::new(),
            namespace: GLOBAL,
            content,
            ring: None,
            declared_type: "",
            role: Role::Other,
            lifetime: Lifetime::Current,
            is_function: false,
            span,
            sources: Vec::new(),
        }
    }

    pub fn value(&self) -> Option<&Value> {
        if let Content::Value(value) = &self.content { Some(value) } else { None }
    }

    pub fn is_unknown(&self) -> bool {
        matches!(self.content, Content::Unknown(_))
    }

    /// Whether a statement that names it may be asking for an ideal. The script's own functions may
    /// give anything.
    pub fn may_be_asked_for(&self) -> bool {
        let is_result_of_call = self.is_function && !self.sources.is_empty();
        self.role != Role::Other || is_result_of_call && matches!(self.declared_type, "" | "def")
    }

    pub fn is_ring(&self) -> bool {
        matches!(self.value(), Some(Value::Ring(_)))
    }

    /// Whether Sage or OSCAR could change it in place.
    pub fn is_mutable(&self) -> bool {
        self.is_unknown() || self.value().is_some_and(Value::is_mutable)
    }
}

/// All definitions, numbered in the order of their making.
#[derive(Default)]
pub(super) struct Definitions<'t> {
    pub all: Vec<Definition<'t>>,
    /// The current definitions that are integers, as the parser needs them.
    pub integers: Integers,
    namespaces: Vec<HashMap<String, usize>>,
    /// For each stem such as `f`, the definitions of `f(1)` or `f_1` that are not yet invalidated.
    indexed: HashMap<String, Vec<usize>>,
    /// For each stem, its definitions in any of Singular's rings that are not yet invalidated.
    in_rings: HashMap<String, Vec<usize>>,
    /// For each definition, those that may be the same object in Sage or OSCAR.
    aliases: HashMap<usize, Vec<usize>>,
    /// The names that some ring's variables have had. Entering a ring may bind any of them again.
    variable_names: HashSet<String>,
    /// The definitions of those names that are not yet invalidated.
    variables: Vec<usize>,
    /// The definitions before this number have all been invalidated.
    invalidated: usize,
}

impl<'t> Definitions<'t> {
    /// The current definition of `key` in `namespace`, or else the global one.
    pub fn find(&self, key: &str, namespace: usize) -> Option<usize> {
        let within = |namespace: usize| self.namespaces.get(namespace)?.get(key).copied();
        within(namespace).max(within(GLOBAL))
    }

    /// Adds a definition in place of any of its name, and returns its number. `stem` is its name
    /// without the indices.
    pub fn add(&mut self, definition: Definition<'t>, stem: &str) -> usize {
        let number = self.all.len();
        debug_assert!(definition.sources.iter().all(|&source| source < number));
        let Definition { key, namespace, content, .. } = &definition;
        if !key.is_empty() {
            self.remove(key, *namespace, Lifetime::Replaced);
            self.namespaces.resize_with(self.namespaces.len().max(namespace + 1), HashMap::new);
            self.namespaces[*namespace].insert(key.clone(), number);
            if *namespace != GLOBAL {
                self.in_rings.entry_ref(stem).or_default().push(number);
            }
            if key != stem {
                self.indexed.entry_ref(stem).or_default().push(number);
            }
            match content {
                Content::Integer(value) => drop(self.integers.insert(key.clone(), *value)),
                Content::Variable { .. } => drop(self.variable_names.insert(key.clone())),
                _ => {}
            }
            if self.variable_names.contains(key) {
                self.variables.push(number);
            }
        }
        self.all.push(definition);
        number
    }

    /// Ends the definition of `key`, both in `namespace` and globally.
    pub fn remove(&mut self, key: &str, namespace: usize, lifetime: Lifetime) {
        self.integers.remove(key);
        for namespace in [namespace, GLOBAL] {
            if let Some(number) = self.namespaces.get_mut(namespace).and_then(|names| names.remove(key)) {
                self.all[number].lifetime = lifetime;
            }
        }
    }

    pub fn link_aliases(&mut self, first: usize, second: usize) {
        self.aliases.entry(first).or_default().push(second);
        self.aliases.entry(second).or_default().push(first);
    }

    pub fn has_alias(&self, number: usize) -> bool {
        self.aliases.contains_key(&number)
    }

    /// Makes the value of a definition unknown, for the reason `fault`.
    pub fn invalidate(&mut self, number: usize, fault: &Fault) {
        let definition = &mut self.all[number];
        if definition.lifetime == Lifetime::Current && !definition.is_unknown() {
            self.integers.remove(&definition.key);
            definition.content = Content::Unknown(fault.clone());
        }
    }

    /// Invalidates a definition and all that may be the same object.
    pub fn invalidate_aliases(&mut self, number: usize, fault: &Fault) {
        let mut pending = vec![number];
        while let Some(number) = pending.pop() {
            self.invalidate(number, fault);
            pending.extend(self.aliases.remove(&number).unwrap_or_default());
        }
    }

    /// Invalidates each name that is `stem` with an index.
    pub fn invalidate_indexed(&mut self, stem: &str, fault: &Fault) {
        for number in self.indexed.remove(stem).unwrap_or_default() {
            self.invalidate(number, fault);
        }
    }

    /// Invalidates `stem`, with any indices, in each of Singular's rings.
    pub fn invalidate_in_rings(&mut self, stem: &str, fault: &Fault) {
        for number in self.in_rings.remove(stem).unwrap_or_default() {
            self.invalidate(number, fault);
        }
    }

    pub fn invalidate_variables(&mut self, fault: &Fault) {
        for number in std::mem::take(&mut self.variables) {
            self.invalidate(number, fault);
        }
    }

    pub fn invalidate_all(&mut self, fault: &Fault) {
        for number in std::mem::replace(&mut self.invalidated, self.all.len())..self.all.len() {
            self.invalidate(number, fault);
        }
    }
}
