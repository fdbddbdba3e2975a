//! Solutions and the Frobenius number without `t`, for weights too large to tabulate.
//!
//! Let `x₁` be negative if it must, and maximise it. The Gröbner basis for that problem is much
//! smaller than the test set. It has one standard monomial in `x₂, …, xₙ` for each residue modulo
//! `a₁`, whose degree is the least solvable right side with that residue.

use super::heaviest::heaviest_standard;
use crate::lattice::Limited;
use crate::lattice::boundedness::FibreTableau;
use crate::lattice::set::normal_form;
use crate::lattice::toric::Lift;
use crate::linalg::lattice::{integer_kernel, split_off};
use crate::number::Int;
use crate::number::vector::{dot, unit};

pub(super) struct ResidueLattice<'a> {
    modulus: &'a Int,
    others: &'a [Int],
    /// Vectors in `x₂, …, xₙ`.
    basis: Vec<Vec<Int>>,
}

impl<'a> ResidueLattice<'a> {
    /// The weights are coprime, and the first is the least.
    pub fn new(weights: &'a [Int], limit: usize) -> Limited<ResidueLattice<'a>> {
        let (modulus, others) = (&weights[0], &weights[1..]);
        if others.is_empty() {
            return Ok(ResidueLattice { modulus, others, basis: Vec::new() });
        }
        // As the last column and the least weight, `x₁` is the one that the tableau leaves out.
        let row = [others, &weights[..1]].concat();
        let kernel = integer_kernel(std::slice::from_ref(&row), row.len());
        let mut lift = Lift::new(&kernel, &FibreTableau::new(&kernel).0);
        lift.complete(others.len(), &row, limit)?;
        lift.generators.iter_mut().for_each(|vector| vector.truncate(others.len()));
        Ok(ResidueLattice { modulus, others, basis: lift.generators })
    }

    pub fn solve(&self, b: &Int) -> Option<Vec<Int>> {
        let mut solution = normal_form(&self.basis, &self.congruent_to(b));
        let rest = b - &dot(&solution, self.others);
        solution.insert(0, &rest / self.modulus);
        (!rest.is_negative()).then_some(solution)
    }

    /// Exponents of `x₂, …, xₙ`, each below `a₁`, whose degree has the residue of `b`.
    fn congruent_to(&self, b: &Int) -> Vec<Int> {
        let row = [self.others, std::slice::from_ref(self.modulus)].concat();
        let mut units = (0..row.len()).map(|column| unit(row.len(), column)).collect();
        let bezout = split_off(&mut units, &row).unwrap_or_default();
        let factor = b % self.modulus * dot(&bezout, &row);
        let residue = |entry: &Int| (entry * &factor % self.modulus + self.modulus) % self.modulus;
        bezout.iter().take(self.others.len()).map(residue).collect()
    }

    pub fn frobenius(&self) -> Int {
        let leads: Vec<&[Int]> = self.basis.iter().map(Vec::as_slice).collect();
        heaviest_standard(&leads, self.others) - self.modulus
    }
}
