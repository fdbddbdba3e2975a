//! What the names in a polynomial stand for: variables, and whatever a script has defined.

use std::ops::Range;
use std::sync::Arc;

use hashbrown::HashMap;

use super::arithmetic::{Arithmetic, Sum};
use super::fault::{Fault, Parsed, quoted};
use super::name::{Integers, Name};
use super::token::Dialect;
use super::variables::{Powers, Variables};
use crate::Ring;
use crate::number::Int;

/// What an expression of a script evaluates to.
#[derive(Clone, Debug)]
pub(super) enum Value {
    Polynomial(Sum),
    List(Vec<Sum>),
    Ideal(Vec<Sum>),
    /// An ideal whose generators the script's own system would choose or order differently.
    UnorderedIdeal(Vec<Sum>),
    /// A list, a matrix or a basis of which only the ideal that it generates is known.
    GeneratingSet(Vec<Sum>),
    /// A list of lists of polynomials.
    Rows(Vec<Vec<Sum>>),
    /// The rows of a matrix, which has at least one entry.
    Matrix(Vec<Vec<Sum>>),
    /// A list of ideals.
    Ideals(Vec<Vec<Sum>>),
    /// A variable under another name, or in OSCAR the stem of an array of them.
    Alias(String),
    /// A list of variables.
    Generators(Vec<String>),
    /// A ring, by its variables.
    Ring(Vec<String>),
}

impl Value {
    pub fn sums(&self) -> Option<&[Sum]> {
        match self {
            Value::Polynomial(sum) => Some(std::slice::from_ref(sum)),
            Value::List(sums)
            | Value::Ideal(sums)
            | Value::UnorderedIdeal(sums)
            | Value::GeneratingSet(sums) => Some(sums),
            _ => None,
        }
    }

    pub fn into_sums(self) -> Option<Vec<Sum>> {
        match self {
            Value::Polynomial(sum) => Some(vec![sum]),
            Value::List(sums)
            | Value::Ideal(sums)
            | Value::UnorderedIdeal(sums)
            | Value::GeneratingSet(sums) => Some(sums),
            _ => None,
        }
    }

    pub fn is_ideal(&self) -> bool {
        matches!(self, Value::Ideal(_) | Value::UnorderedIdeal(_) | Value::GeneratingSet(_))
    }

    /// Whether it is a container that Sage or OSCAR could change in place.
    pub fn is_mutable(&self) -> bool {
        matches!(
            self,
            Value::List(_) | Value::GeneratingSet(_) | Value::Rows(_) | Value::Matrix(_) | Value::Ideals(_)
        )
    }

    /// The numbers of rows and columns of a matrix.
    pub fn size(&self) -> Option<[usize; 2]> {
        if let Value::Matrix(rows) = self { Some([rows.len(), rows[0].len()]) } else { None }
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
    /// The script's values that the expression in hand mentions.
    pub values: HashMap<String, Arc<Value>>,
    pub integers: Integers,
    /// Whether a Gröbner basis generates its ideal. One for a local order or up to a degree does not.
    pub bases_keep_ideals: bool,
    pub notes: Vec<String>,
}

impl Scope {
    /// The scope for a text of `length` bytes.
    pub fn new(ring: Ring, length: usize) -> Scope {
        Scope {
            arithmetic: Arithmetic::new(&ring, length),
            variables: Variables::new(ring),
            values: HashMap::new(),
            integers: Integers::new(),
            bases_keep_ideals: true,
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
        let key = name.key(dialect);
        if let Some(&integer) = key.as_ref().and_then(|key| self.integers.get(&**key)) {
            let value = self.arithmetic.element(Int::from(integer).into(), span)?;
            return Ok(Some(Meaning::Sum(vec![self.arithmetic.term(value, &Powers::new(), span)?])));
        }
        let is_own_name = dialect == Dialect::Singular && name.bracket == Some('(') && name.stem != "var";
        let (value, indices) =
            match (key.and_then(|key| self.values.get(&*key)), self.values.get(&*name.stem)) {
                (Some(value), _) => (&**value, &[][..]),
                (None, Some(value)) if !is_own_name => (&**value, &name.indices[..]),
                _ => return Ok(None),
            };
        let no_polynomial =
            || Fault::new(span.clone(), format!("{} is not a polynomial", quoted(word))).unrecognised();
        // Macaulay2's `M_{0,1}` and Singular's `M[1][2]` are not the entry `M_(0,1)` or `M[1,2]`.
        if !indices.is_empty() && !matches!(name.bracket, Some('(' | '[')) {
            return Err(no_polynomial());
        }
        let first = usize::from(matches!(dialect, Dialect::Singular | Dialect::Oscar));
        let place = |index: &[String], length: usize| {
            let place = index[0].parse::<usize>().ok().and_then(|index| index.checked_sub(first));
            place.filter(|&place| place < length).ok_or_else(|| {
                let cause = format!("{} has {length} entries, counted from {first}", quoted(&name.stem));
                Fault::new(span.clone(), cause)
            })
        };
        let sum = match (value, indices) {
            (Value::Polynomial(sum), []) => sum,
            (Value::List(sums) | Value::Ideal(sums), [index]) => &sums[place(index, sums.len())?],
            (Value::Matrix(rows), [row, column]) => {
                &rows[place(row, rows.len())?][place(column, rows[0].len())?]
            }
            (Value::Generators(names) | Value::Ring(names), [index]) => {
                return Ok(Some(Meaning::Variable(self.variable(&names[place(index, names.len())?], span)?)));
            }
            (Value::Alias(stem), _) => {
                let full = indices.iter().fold(stem.clone(), |full, index| format!("{full}_{}", index[0]));
                return Ok(Some(Meaning::Variable(self.variable(&full, span)?)));
            }
            (Value::UnorderedIdeal(_) | Value::GeneratingSet(_), [_, ..]) => {
                let cause = format!("cannot evaluate the single generators of {}", quoted(&name.stem));
                return Err(Fault::new(span.clone(), cause));
            }
            _ => return Err(no_polynomial()),
        };
        self.arithmetic.copy(sum, span).map(|sum| Some(Meaning::Sum(sum)))
    }
}
