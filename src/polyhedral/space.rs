//! The coordinates in which the cones of one fan are pointed.
//!
//! All cones of a fan share one lineality space. Each class of weight vectors modulo that space has
//! one member that is zero outside the pivot columns of the rows, so those columns are all that a
//! double description needs.

use super::simplex::Tableau;
use super::{DoubleDescription, Inequalities, Point, TooManyRays};
use crate::linalg::Echelon;
use crate::number::Int;
use crate::number::vector;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Space {
    arity: usize,
    /// The span of the normals and of the bounds.
    span: Echelon,
    /// The places among the columns of the variables whose weight is bounded below by zero.
    bounds: Vec<usize>,
    /// A vector of the lineality space that is zero at the bounded variables, and positive at the
    /// others if the space was made by [`Space::meeting_orthant`].
    grading: Vec<Int>,
}

impl Space {
    /// For the cones of the normals alone, which span `span`.
    pub fn unrestricted(arity: usize, span: Echelon) -> Space {
        Space { arity, span, bounds: Vec::new(), grading: vec![Int::ZERO; arity] }
    }

    /// For cones that are cut with the non-negative orthant.
    pub fn restricted(arity: usize) -> Space {
        Space::bounded(&Echelon::new(arity, []), vec![Int::ZERO; arity])
    }

    /// For cones that are cut with as little as makes each facet other than a bound meet the open
    /// positive orthant. A variable needs no bound if a non-negative grading is positive on it.
    pub fn meeting_orthant(arity: usize, span: &Echelon) -> Space {
        Space::bounded(span, widest_grading(arity, span))
    }

    fn bounded(span: &Echelon, grading: Vec<Int>) -> Space {
        let arity = grading.len();
        let bounded = || (0..arity).filter(|&variable| grading[variable].is_zero());
        let units = bounded().map(|variable| vector::unit(arity, variable));
        let span = Echelon::new(arity, units.chain(span.rows().iter().cloned()));
        let bounds =
            bounded().map(|variable| span.pivots().partition_point(|&pivot| pivot < variable)).collect();
        Space { arity, span, bounds, grading }
    }

    /// The variables that serve as coordinates.
    #[inline]
    pub fn columns(&self) -> &[usize] {
        self.span.pivots()
    }

    /// The coordinates that are bounded below by zero. Their unit rows come first in a cone's rows.
    #[inline]
    pub fn bounds(&self) -> &[usize] {
        &self.bounds
    }

    /// The weight vector, with an entry for each variable, that `point` stands for.
    pub fn weights(&self, point: &Point) -> Vec<Int> {
        let mut weights = vec![Int::ZERO; self.arity];
        for (&variable, value) in self.columns().iter().zip(point.unpack(self.columns().len())) {
            weights[variable] = value;
        }
        weights
    }

    /// The sum of the weight vectors of `points`.
    pub fn sum(&self, points: &[Point]) -> Vec<Int> {
        let mut sum = vec![Int::ZERO; self.arity];
        for point in points {
            vector::add(&mut sum, &self.weights(point));
        }
        sum
    }

    pub fn grading(&self) -> &[Int] {
        &self.grading
    }

    /// The inequalities of the cone with these `normals`, which have an entry for each variable.
    pub fn inequalities(&self, normals: &[Vec<Int>]) -> Inequalities {
        let mut inequalities = Inequalities::default();
        let column =
            |coordinate: usize| normals.iter().map(move |normal| normal[self.columns()[coordinate]].clone());
        inequalities.fill(self.columns().len(), &self.bounds, normals.len(), column);
        inequalities
    }

    /// A primitive, strictly positive vector inside the cone with these `normals`, if there is one.
    /// It depends on the normals and their order alone. The space is one that meets the orthant.
    pub fn positive_point(&self, normals: &[Vec<Int>]) -> Option<Vec<Int>> {
        let mut description = DoubleDescription::default();
        if let Err(TooManyRays) = description.describe_if_quick(&self.inequalities(normals)) {
            return super::positive_interior_point(normals, self.arity);
        }
        let mut point = self.sum(description.rays());
        let lacking = point
            .iter()
            .zip(&self.grading)
            .filter(|(value, step)| step.is_positive() && !value.is_positive());
        let steps = lacking.map(|(value, step)| -value / step + Int::ONE).max().unwrap_or_default();
        point.iter_mut().zip(&self.grading).for_each(|(value, step)| *value += &(&steps * step));
        vector::make_primitive(&mut point);
        let inside = normals.iter().all(|normal| vector::dot(normal, &point).is_positive());
        (inside && point.iter().all(Int::is_positive)).then_some(point)
    }
}

/// A non-negative vector orthogonal to `span` whose support is as large as can be.
fn widest_grading(arity: usize, span: &Echelon) -> Vec<Int> {
    if span.rows().iter().all(|row| row.iter().cloned().sum::<Int>().is_zero()) {
        return vec![Int::ONE; arity];
    }
    let is_used = |variable: usize| span.rows().iter().any(|row| !row[variable].is_zero());
    let mut grading: Vec<Int> = (0..arity).map(|variable| u32::from(!is_used(variable)).into()).collect();
    let mut open: Vec<usize> = (0..arity).filter(|&variable| is_used(variable)).collect();
    let used = open.clone();
    let cut = |row: &Vec<Int>| used.iter().map(|&variable| row[variable].clone()).collect::<Vec<_>>();
    // A vector that separates minus the sum of the open unit vectors from ±span and the unit vectors
    // is a non-negative grading, and positive on some open variable.
    while !open.is_empty() && span.rows().len() < used.len() {
        let mut vectors: Vec<Vec<Int>> = (0..used.len()).map(|i| vector::unit(used.len(), i)).collect();
        vectors.extend(span.rows().iter().flat_map(|row| [cut(row), vector::negated(&cut(row))]));
        vectors.push(used.iter().map(|variable| Int::from(-i32::from(open.contains(variable)))).collect());
        let Some(found) = Tableau::new(&vectors, used.len()).separate(vectors.len() - 1) else { break };
        used.iter().zip(found).for_each(|(&variable, value)| grading[variable] += &value);
        open.retain(|&variable| grading[variable].is_zero());
    }
    vector::make_primitive(&mut grading);
    grading
}
