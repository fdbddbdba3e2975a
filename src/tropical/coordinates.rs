//! Lattice coordinates for weights modulo the lineality space, and dual ones for exponents.
//!
//! Every cone of a tropical variety holds the space `L` of the ideal's gradings. A *point* is a weight
//! vector in a basis of `Z^n / L`, and the *position* of a monomial is its exponent vector in the dual
//! coordinates. Only differences between the positions of the terms of one polynomial have a meaning.

use crate::linalg::{AdaptedBasis, Echelon, IntVector};
use crate::number::{Int, vector};
use crate::polynomial::{Monomial, Polynomial};

#[derive(Debug)]
pub(crate) struct Coordinates {
    dimension: usize,
    /// The position of each variable.
    variables: Vec<IntVector>,
    /// The point of each unit weight vector.
    unit_weights: Vec<IntVector>,
    /// The lineality space in the user's variables, which leave out a homogenising one.
    lineality: Echelon,
    /// For each of the user's variables, the linear form that gives its entry of [`Coordinates::weights`].
    projection: Vec<IntVector>,
}

impl Coordinates {
    /// For the gradings of `polynomials` in `arity` variables. If the user has only `shown` of them, the
    /// last one has made the polynomials homogeneous.
    pub fn new<'a>(arity: usize, shown: usize, polynomials: impl Iterator<Item = &'a Polynomial>) -> Self {
        let mut basis = AdaptedBasis::new(arity, []);
        polynomials.flat_map(Polynomial::normals).for_each(|normal| basis.extend(&IntVector::new(&normal)));
        // A weight vector is shown with weight zero on the homogenising variable.
        let dehomogenised = |weights: &IntVector| -> Vec<Int> {
            let last = if shown < arity { weights.entry(shown) } else { Int::ZERO };
            (0..shown).map(|variable| weights.entry(variable) - &last).collect()
        };
        let lineality = Echelon::new(shown, basis.equations().iter().map(dehomogenised));
        let axes = basis.span_coordinates().iter().map(dehomogenised).collect();
        Coordinates {
            dimension: basis.rank(),
            variables: transposed(basis.span_coordinates(), arity),
            unit_weights: transposed(basis.span(), arity),
            projection: transposed(&orthogonal_parts(axes, &lineality), shown),
            lineality,
        }
    }

    /// The number of coordinates.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    pub fn lineality(&self) -> &Echelon {
        &self.lineality
    }

    /// The point of the unit weight vector of each variable, the homogenising one included.
    pub fn unit_weights(&self) -> &[IntVector] {
        &self.unit_weights
    }

    #[inline]
    pub fn position(&self, monomial: &impl Monomial) -> IntVector {
        let mut position = IntVector::zero(self.dimension);
        monomial.for_each_power(|variable, power| position.add_multiple(&power, &self.variables[variable]));
        position
    }

    /// The primitive weight vector on the ray of `point` that is orthogonal to the lineality space.
    pub fn weights(&self, point: &IntVector) -> Vec<Int> {
        let mut weights = self.scaled_weights(point);
        vector::make_primitive(&mut weights);
        weights
    }

    /// A multiple of [`Coordinates::weights`] that is linear in `point`.
    pub fn scaled_weights(&self, point: &IntVector) -> Vec<Int> {
        self.projection.iter().map(|form| form.dot(point)).collect()
    }

    /// The primitive point on the ray of a weight vector in the user's variables.
    pub fn point<'a>(&self, weights: impl IntoIterator<Item = &'a Int>) -> IntVector {
        let mut point = IntVector::zero(self.dimension);
        weights
            .into_iter()
            .zip(&self.unit_weights)
            .for_each(|(weight, unit)| point.add_multiple(weight, unit));
        point.make_primitive();
        point
    }

    /// The sum of `rays`, which lies in the relative interior of their cone.
    pub fn interior_point<'a>(&self, rays: impl IntoIterator<Item = &'a IntVector>) -> IntVector {
        IntVector::sum(self.dimension, rays)
    }
}

fn transposed(rows: &[IntVector], width: usize) -> Vec<IntVector> {
    let column = |index| IntVector::new(&rows.iter().map(|row| row.entry(index)).collect::<Vec<_>>());
    (0..width).map(column).collect()
}

/// The projections of `vectors` onto the orthogonal complement of `space`, all scaled by one positive number.
fn orthogonal_parts(mut vectors: Vec<Vec<Int>>, space: &Echelon) -> Vec<IntVector> {
    let mut axes = space.rows().to_vec();
    while let Some(axis) = axes.pop() {
        // Many axes are unit vectors, of the variables that do not occur.
        let support: Vec<usize> = (0..axis.len()).filter(|&place| !axis[place].is_zero()).collect();
        let along = |other: &[Int]| support.iter().map(|&place| &other[place] * &axis[place]).sum::<Int>();
        let norm = along(&axis);
        for other in &mut axes {
            let product = along(other);
            if !product.is_zero() {
                vector::eliminate(other, &norm, &product, &axis);
            }
        }
        let products: Vec<Int> = vectors.iter().map(|vector| along(vector)).collect();
        if products.iter().all(Int::is_zero) {
            continue;
        }
        let common = products.iter().fold(norm.clone(), |common, product| common.gcd(product));
        for (vector, product) in vectors.iter_mut().zip(&products) {
            let (scale, factor) = (&norm / &common, product / &common);
            vector.iter_mut().zip(&axis).for_each(|(entry, step)| *entry = &*entry * &scale - step * &factor);
        }
    }
    let mut entries = vectors.concat();
    vector::make_primitive(&mut entries);
    entries.chunks(vectors.first().map_or(1, Vec::len)).map(IntVector::new).collect()
}
