//! The proof that no cone of the greatest dimension is missing, by the degree.
//!
//! Let `w` be generic, and `τ` the variables of a minimal prime of least height of `in_w(I)`. If `I` is
//! saturated, the length of `in_w(I)` at that prime is the number of times that `w − Σ λ_j e_j`, with
//! `λ_j > 0` for `j` in `τ`, meets the tropical variety. Each point counts with the multiplicity of its
//! cone and a lattice index (Dickenstein, Feichtner and Sturmfels). The lengths add up to the degree, so a
//! balanced part of the variety that reaches them all is the whole. Components outside the torus only
//! make the lengths greater.

use super::Setting;
use super::limits::defect;
use super::primes::Primes;
use crate::Result;
use crate::linalg::{AdaptedBasis, IntVector};
use crate::number::Int;
use crate::polyhedral::HalfOpenCone;

/// The part of the degree that the cones which have been counted leave open.
pub(super) struct DegreeCount<'a> {
    setting: &'a Setting,
    /// The weight `w`, as the coefficients of 1, ε, ε², …
    weight: Vec<IntVector>,
    /// The primes whose lengths have not been reached, and by how much.
    open: Vec<(Vec<usize>, Int)>,
}

impl<'a> DegreeCount<'a> {
    /// For the `primes` of the initial ideal for `point`, with its ties broken by reverse lex.
    pub fn new(setting: &'a Setting, point: IntVector, primes: Primes) -> Self {
        let ties = setting.coordinates.unit_weights().iter().rev().map(IntVector::negated);
        DegreeCount {
            setting,
            weight: [point].into_iter().chain(ties).collect(),
            open: primes.lowest.into_iter().collect(),
        }
    }

    /// The number of primes whose lengths have not been reached.
    pub fn open(&self) -> usize {
        self.open.len()
    }

    /// Counts a cone of the greatest dimension.
    pub fn count<'r>(
        &mut self,
        rays: impl Iterator<Item = &'r IntVector> + Clone,
        multiplicity: &Int,
    ) -> Result<()> {
        let (dimension, units) = (self.setting.dimension(), self.setting.coordinates.unit_weights());
        let dual = HalfOpenCone::dual(IntVector::units(dimension), rays.clone());
        let mut lattice = None;
        for (prime, length) in &mut self.open {
            self.setting.check_monitor()?;
            // The cone is met if `w` lies in its sum with the unit vectors, which has full dimension.
            let units = prime.iter().map(|&variable| &units[variable]);
            let mut normals = dual.clone();
            let is_full = units.clone().zip((0..prime.len()).rev()).all(|(unit, lines)| {
                normals.cut_all([unit]);
                normals.lines().len() == lines
            });
            let sign = |normal: &IntVector| {
                self.weight.iter().map(|part| part.dot(normal)).find(|value| !value.is_zero())
            };
            if is_full
                && normals.rays().iter().all(|normal| sign(normal).is_some_and(|value| value.is_positive()))
            {
                let lattice = lattice.get_or_insert_with(|| AdaptedBasis::new(dimension, rays.clone()));
                let generators = lattice.span().iter().chain(units);
                *length -=
                    &(AdaptedBasis::new(dimension, generators.clone()).index(generators) * multiplicity);
            }
            if length.is_negative() {
                return Err(defect("the cones have a greater degree than the ideal"));
            }
        }
        self.open.retain(|(_, length)| !length.is_zero());
        Ok(())
    }
}
