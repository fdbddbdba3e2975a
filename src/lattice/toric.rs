//! Generators of a toric ideal or a lattice ideal, by project-and-lift (Hemmecke and Malkin).
//!
//! The generators always connect every fibre of the lattice when only the *active* columns must stay
//! non-negative. A column that is unbounded on those fibres becomes active by adding one vector.
//! A bounded one does by a Gröbner basis that maximises it: no path to the optimum lowers it.

use num_bigint::BigInt;

use super::boundedness::{Certificate, FibreTableau};
use super::buchberger::{Completion, Prefer};
use super::{Limited, binomial_of, size_limit};
use crate::base::CompactSort;
use crate::linalg::Echelon;
use crate::linalg::lattice::{Lattice, integer_kernel, nearest_quotient, subtract};
use crate::number::Int;
use crate::number::vector::{add, lex_sign, negate};
use crate::polyhedral::Dictionary;
use crate::{Error, Ideal, Ring};

/// Rows of the tableau whose entries have at most this many bits are short enough to start from.
const SHORT_BITS: usize = 8;

/// The toric ideal of `matrix`, which has a column for each variable of `ring`.
pub(crate) fn toric_ideal(ring: Ring, matrix: &[Vec<BigInt>]) -> crate::Result<Ideal> {
    let basis = integer_kernel(&integer_rows(&ring, matrix)?, ring.arity());
    // A kernel is saturated, so it holds every integer vector of its span.
    Ok(binomial_ideal(ring, project_and_lift(&basis, &|vector| vector)?))
}

/// The ideal of the lattice that `generators` span, which need not be saturated.
pub(crate) fn lattice_ideal(ring: Ring, generators: &[Vec<BigInt>]) -> crate::Result<Ideal> {
    let lattice = Lattice::new(integer_rows(&ring, generators)?, ring.arity());
    let vectors = project_and_lift(&lattice.short_basis(), &|vector| lattice.least_multiple(vector))?;
    Ok(binomial_ideal(ring, vectors))
}

fn integer_rows(ring: &Ring, matrix: &[Vec<BigInt>]) -> crate::Result<Vec<Vec<Int>>> {
    let width = ring.arity();
    if let Some(index) = matrix.iter().position(|row| row.len() != width) {
        let (number, found) = (index + 1, matrix[index].len());
        return Err(Error::Invalid(format!(
            "row {number} of the matrix has {found} entries, but the ring has {width} variables"
        )));
    }
    Ok(matrix.iter().map(|row| row.iter().map(Int::from).collect()).collect())
}

fn binomial_ideal(ring: Ring, mut vectors: Vec<Vec<Int>>) -> Ideal {
    vectors.iter_mut().filter(|vector| lex_sign(vector).is_lt()).for_each(|vector| negate(vector));
    vectors.compact_sort();
    vectors.dedup();
    let generators = vectors.iter().map(|vector| binomial_of(ring.field(), vector)).collect();
    Ideal::from_parts(ring, generators)
}

/// Generators of the ideal of the lattice with this basis. `into_lattice` takes an integer vector of
/// its span to a positive multiple that lies in it.
fn project_and_lift(
    basis: &[Vec<Int>],
    into_lattice: &dyn Fn(Vec<Int>) -> Vec<Int>,
) -> Limited<Vec<Vec<Int>>> {
    let Some(width) = basis.first().map(Vec::len) else { return Ok(Vec::new()) };
    let mut tableau = FibreTableau::new(basis);
    let rows = tableau.0.rows.iter().cloned().map(into_lattice).collect();
    let mut lift = Lift::new(basis, &Dictionary { basic: tableau.0.basic.clone(), rows });
    while lift.active.len() < width {
        let mut bounded = Vec::new();
        for column in lift.inactive() {
            match tableau.maximise(column, &lift.active) {
                Certificate::Ray(ray) => lift.add_ray(column, into_lattice(ray)),
                Certificate::Grading(grading) => bounded.push((column, grading)),
            }
        }
        // The fewer generators move a column, the less the lift is likely to add.
        let moves = |column: usize| lift.generators.iter().filter(|vector| !vector[column].is_zero()).count();
        if let Some((column, grading)) = bounded.into_iter().min_by_key(|&(column, _)| moves(column)) {
            lift.complete(column, &grading, size_limit(width))?;
        }
    }
    Ok(lift.generators)
}

/// A projection of the lattice onto some of its columns, with generators of its ideal.
pub(super) struct Lift {
    pub generators: Vec<Vec<Int>>,
    active: Vec<usize>,
    /// The sum of the gradings that were met. It is zero outside the active columns.
    grading: Vec<Int>,
}

impl Lift {
    /// The projection onto the pivots. Its lattice has full rank and so holds positive vectors, which
    /// make each variable a unit: with them, any basis generates the ideal.
    pub fn new(basis: &[Vec<Int>], tableau: &Dictionary) -> Lift {
        let is_short = |row: &&Vec<Int>| row.iter().all(|entry| entry.bits() <= SHORT_BITS);
        let mut generators: Vec<Vec<Int>> = tableau.rows.iter().filter(is_short).cloned().collect();
        if generators.len() < basis.len() {
            generators.push(positive_vector(basis, &tableau.basic));
        }
        generators.extend_from_slice(basis);
        Lift { generators, active: tableau.basic.clone(), grading: vec![Int::ZERO; basis[0].len()] }
    }

    fn inactive(&self) -> Vec<usize> {
        (0..self.grading.len()).filter(|column| !self.active.contains(column)).collect()
    }

    fn add_ray(&mut self, column: usize, ray: Vec<Int>) {
        self.generators.push(ray);
        self.active.push(column);
    }

    /// Makes the generators the Gröbner basis that maximises `column`, which `grading` bounds.
    pub fn complete(&mut self, column: usize, grading: &[Int], limit: usize) -> Limited<()> {
        let (count, width) = (self.active.len(), self.grading.len());
        let graded = (0..count).filter(|&place| self.grading[self.active[place]].is_positive()).collect();
        add(&mut self.grading, grading);
        // The completion sees the active columns, then `column`, the rest, and the total degree.
        let mut layout = self.active.clone();
        self.active.push(column);
        layout.extend([column].into_iter().chain(self.inactive()));
        let ties = (0..count).map(Prefer::Less);
        let degree = |&column: &usize| Int::from(1024) * &self.grading[column] + Int::ONE;
        let completion = Completion {
            order: [Prefer::Less(count), Prefer::More(width)].into_iter().chain(ties).collect(),
            degrees: layout[..count].iter().map(degree).collect(),
            graded,
            limit,
        };
        for vector in &mut self.generators {
            *vector = layout.iter().map(|&column| vector[column].clone()).collect();
            vector.push(vector[..count].iter().cloned().sum());
        }
        self.generators = completion.run(&self.generators)?;
        for vector in &mut self.generators {
            let arranged = std::mem::replace(vector, vec![Int::ZERO; width]);
            layout.iter().zip(arranged).for_each(|(&column, entry)| vector[column] = entry);
        }
        Ok(())
    }
}

/// A short lattice vector that is positive in all the `pivots`: the first positive one among the
/// roundings of ever longer multiples of `(1, …, 1)`.
fn positive_vector(basis: &[Vec<Int>], pivots: &[usize]) -> Vec<Int> {
    let equation = |&pivot: &usize| basis.iter().map(|v| v[pivot].clone()).chain([Int::ONE]).collect();
    // Σ direction[i]·basis[i] is the same negative number in every pivot.
    let direction = Echelon::new(basis.len() + 1, pivots.iter().map(equation)).kernel().swap_remove(0);
    let mut shift = direction.iter().map(Int::bits).max().unwrap_or(0);
    loop {
        let scale = Int::from(2).pow(shift);
        let mut vector = vec![Int::ZERO; basis[0].len()];
        for (coordinate, other) in direction.iter().zip(basis) {
            subtract(&mut vector, &nearest_quotient(coordinate, &scale), other);
        }
        if pivots.iter().all(|&pivot| vector[pivot].is_positive()) {
            return vector;
        }
        shift -= 1;
    }
}
