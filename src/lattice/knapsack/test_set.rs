//! The paper's two ways to the test set, and what the test set answers.
//!
//! A vector has the exponent of `t` in column 0 and that of `xᵢ` in column `i`.

use super::heaviest::heaviest_standard;
use crate::lattice::buchberger::{Completion, Prefer};
use crate::lattice::set::normal_form;
use crate::lattice::walk::VectorWalk;
use crate::lattice::{BasisTooLarge, Limited};
use crate::number::Int;
use crate::number::vector::{negate, unit};

/// The paper's `G_σ`: the `xᵢ − t^aᵢ`.
fn generators(weights: &[Int]) -> Vec<Vec<Int>> {
    let generator = |(index, weight): (usize, &Int)| {
        let mut vector = unit(weights.len() + 1, index + 1);
        vector[0] = -weight;
        vector
    };
    weights.iter().enumerate().map(generator).collect()
}

/// Refuses weights that lie too close together. If they range from `m` to `M`, the solvable right
/// sides skip from `jM` to `(j + 1)m`, and each length of such a gap is a power of `t` in some lead.
pub(super) fn check_size(weights: &[Int], limit: usize) -> Limited<()> {
    let close = weights
        .iter()
        .min()
        .zip(weights.iter().max())
        .is_some_and(|(least, most)| least != most && least / &(most - least) > Int::from(limit));
    if close || weights.len() > limit { Err(BasisTooLarge { limit }) } else { Ok(()) }
}

pub(super) fn by_buchberger(weights: &[Int], limit: usize) -> Limited<Vec<Vec<Int>>> {
    let completion = Completion {
        order: [Prefer::More(0)].into_iter().chain((1..=weights.len()).map(Prefer::Less)).collect(),
        degrees: [&[Int::ONE], weights].concat(),
        graded: (0..=weights.len()).collect(),
        limit,
    };
    completion.run(&generators(weights))
}

/// Walks from `σ = (−1, 0, …, 0)` to `τ = −σ`, with the ties of both broken by reverse lex.
pub(super) fn by_walk(weights: &[Int], limit: usize) -> Limited<Vec<Vec<Int>>> {
    let mut start: Vec<Vec<Int>> = (0..weights.len()).map(|i| unit(weights.len() + 1, i)).collect();
    start.iter_mut().for_each(|row| negate(row));
    let mut target = start.clone();
    negate(&mut target[0]);
    VectorWalk { start, target, degrees: [&[Int::ONE], weights].concat(), limit }.run(&generators(weights))
}

/// The exponents of the normal form of `t^b`, if it is free of `t`.
pub(super) fn solve(test_set: &[Vec<Int>], b: &Int) -> Option<Vec<Int>> {
    let mut power = vec![Int::ZERO; test_set[0].len()];
    power[0] = b.clone();
    let mut exponents = normal_form(test_set, &power);
    exponents.remove(0).is_zero().then_some(exponents)
}

/// The standard monomials in `x₂, …, xₙ` are the least solvable right sides of each residue modulo `a₁`.
pub(super) fn frobenius(weights: &[Int], test_set: &[Vec<Int>]) -> Int {
    let leads: Vec<&[Int]> = test_set.iter().filter(|v| v[0].is_zero()).map(|v| &v[2..]).collect();
    heaviest_standard(&leads, &weights[1..]) - &weights[0]
}
