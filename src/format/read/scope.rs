//! What the names in a polynomial stand for: variables, and whatever a script has defined.

use std::ops::Range;

use hashbrown::HashMap;

use super::arithmetic::{Arithmetic, Sum};
use super::fault::{Fault, Parsed, quoted};
use super::name::{Integers, Name};
use super::token::Dialect;
use super::variables::{Powers, Variables};
use crate::Ring;
use crate::number::Int;

#[derive(Clone, Debug)]
pub(super) enum Value {
    Polynomial(Sum),
    List(Vec<Sum>),
    Ideal(Vec<Sum>),
    /// An ideal whose generators the script's own system would choose or order differently.
    Span(Vec<Sum>),
    /// A variable under another name, or in OSCAR the stem of an array of them.
    Alias(String),
    /// Variables by position, as a ring and the tuple of its generators give them.
    Generators(Vec<String>),
    /// The result of a statement that could not be evaluated. Only its use is an error.
    Unknown(Fault),
}

impl Value {
    pub fn sums(&self) -> Option<&[Sum]> {
        match self {
            Value::Polynomial(sum) => Some(std::slice::from_ref(sum)),
            Value::List(sums) | Value::Ideal(sums) | Value::Span(sums) => Some(sums),
            _ => None,
        }
    }

    pub fn into_sums(self) -> Option<Vec<Sum>> {
        match self {
            Value::Polynomial(sum) => Some(vec![sum]),
            Value::List(sums) | Value::Ideal(sums) | Value::Span(sums) => Some(sums),
            _ => None,
        }
    }
}

/// What a name stands for in a product.
pub(super) enum Meaning {
    Variable(usize),
    /// A short monomial such as `x2y`.
    Monomial(Powers),
    Sum(Sum),
}

#[derive(Debug)]
pub(super) struct Scope {
    pub variables: Variables,
    pub arithmetic: Arithmetic,
    pub values: HashMap<String, Value>,
    pub integers: Integers,
    pub notes: Vec<String>,
}

impl Scope {
    /// For a text of `length` bytes.
    pub fn new(ring: Ring, length: usize) -> Scope {
        Scope {
            arithmetic: Arithmetic::new(&ring, length),
            variables: Variables::new(ring),
            values: HashMap::new(),
            integers: Integers::new(),
            notes: Vec::new(),
        }
    }

    pub fn ring(&self) -> &Ring {
        &self.variables.ring
    }

    #[inline]
    pub fn meaning(&mut self, name: &Name, dialect: Dialect) -> Parsed<Meaning> {
        let word = name.single()?;
        if dialect != Dialect::Plain
            && let Some(meaning) = self.defined(name, &word, dialect)?
        {
            return Ok(meaning);
        }
        match self.variables.place(&word) {
            Some(place) => Ok(Meaning::Variable(place)),
            None if matches!(dialect, Dialect::Plain | Dialect::Singular) => {
                self.variables.split(&word, &name.span).map(Meaning::Monomial)
            }
            None => Err(self.variables.unknown(&word, &name.span)),
        }
    }

    pub fn variable(&self, word: &str, span: &Range<usize>) -> Parsed<usize> {
        self.variables.place(word).ok_or_else(|| self.variables.unknown(word, span))
    }

    /// The meaning that a script gave to `name`, or to its stem.
    fn defined(&mut self, name: &Name, word: &str, dialect: Dialect) -> Parsed<Option<Meaning>> {
        let span = &name.span;
        if let Some(&integer) = self.integers.get(word) {
            let value = self.arithmetic.element(Int::from(integer).into(), span)?;
            return Ok(Some(Meaning::Sum(vec![self.arithmetic.term(value, &Powers::new(), span)?])));
        }
        let (value, indices) = match (self.values.get(word), self.values.get(name.stem.as_ref())) {
            (_, Some(value @ (Value::List(_) | Value::Ideal(_) | Value::Generators(_)))) => {
                (value, &name.indices[..])
            }
            (Some(value), _) => (value, &[][..]),
            (None, Some(value @ (Value::Alias(_) | Value::Span(_) | Value::Unknown(_)))) => {
                (value, &name.indices[..])
            }
            _ => return Ok(None),
        };
        let entry = |length: usize| {
            let first = usize::from(matches!(dialect, Dialect::Singular | Dialect::Oscar));
            let [index] = indices else {
                return Err(Fault::new(span.clone(), format!("{} is not a polynomial", quoted(word))));
            };
            let place = index[0].parse::<usize>().ok().and_then(|index| index.checked_sub(first));
            place.filter(|&place| place < length).ok_or_else(|| {
                let cause = format!("{} has {length} entries, counted from {first}", quoted(&name.stem));
                Fault::new(span.clone(), cause)
            })
        };
        Ok(Some(match value {
            Value::Unknown(fault) => return Err(fault.clone()),
            Value::Span(_) => {
                let cause = format!("cannot evaluate the single generators of {}", quoted(&name.stem));
                return Err(Fault::new(span.clone(), cause));
            }
            Value::Polynomial(sum) => Meaning::Sum(self.arithmetic.copy(sum, span)?),
            Value::List(sums) | Value::Ideal(sums) => {
                Meaning::Sum(self.arithmetic.copy(&sums[entry(sums.len())?], span)?)
            }
            Value::Generators(names) => Meaning::Variable(self.variable(&names[entry(names.len())?], span)?),
            Value::Alias(stem) => {
                let full = indices.iter().fold(stem.clone(), |full, index| format!("{full}_{}", index[0]));
                Meaning::Variable(self.variable(&full, span)?)
            }
        }))
    }
}
