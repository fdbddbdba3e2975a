//! The paper's facet preorder: which wall the line between two perturbed orders meets first.
//!
//! With start rows `ω_j` and target rows `τ_i`, the line runs from `Σ δ^j ω_j` to `Σ ε^i τ_i`, where
//! `0 < ε ≪ δ ≪ 1`. It meets the wall `u^⊥` before `v^⊥` when `⟨τ_i,u⟩⟨ω_j,v⟩ < ⟨τ_i,v⟩⟨ω_j,u⟩` at
//! the first `(i, j)` where the two sides differ. If both matrices have full rank, only parallel
//! normals tie. Fewer rows give the paper's face preorder, and one row each the classical walk.

use std::cmp::Ordering;

use crate::number::{Entry, Int, Overflow};

/// The rows of both orders, each as its non-zero entries, negated, with their columns.
#[derive(Clone, Debug)]
pub(crate) struct FacetPreorder<T> {
    start: Vec<Vec<(usize, T)>>,
    target: Vec<Vec<(usize, T)>>,
}

/// The point at which the line meets a wall. Earlier points are less; equal ones are the same point.
#[derive(Clone, Debug)]
pub(crate) struct Crossing<T> {
    start: Vec<T>,
    target: Vec<T>,
}

impl<T: Entry> FacetPreorder<T> {
    /// The preorder of any two lists of rows, which may be dependent or too few to order all vectors.
    pub fn new(start: &[Vec<Int>], target: &[Vec<Int>]) -> Result<Self, Overflow> {
        let sparse = |row: &Vec<Int>| {
            let entries = row.iter().enumerate().filter(|(_, entry)| !entry.is_zero());
            entries.map(|(column, entry)| Ok((column, T::from_int(&-entry)?))).collect()
        };
        Ok(FacetPreorder {
            start: start.iter().map(sparse).collect::<Result<_, _>>()?,
            target: target.iter().map(sparse).collect::<Result<_, _>>()?,
        })
    }

    /// Where the line crosses the wall with this inner normal, or `None` if it does not.
    ///
    /// It does when the normal is negative for the target rows and not negative for the start rows:
    /// the paper's `C_{≺1,≺2}`. A wall that holds all the start rows is crossed first of all.
    pub fn crossing(&self, normal: &[T]) -> Result<Option<Crossing<T>>, Overflow> {
        if sign(&self.target, normal)?.is_ge() || sign(&self.start, normal)?.is_lt() {
            return Ok(None);
        }
        let image = |rows: &[Vec<_>]| rows.iter().map(|row| weight(row, normal)).collect::<Result<_, _>>();
        Ok(Some(Crossing { start: image(&self.start)?, target: image(&self.target)? }))
    }

    /// Whether the line crosses this wall before `other`. It computes only the weights that decide.
    #[inline]
    pub fn is_before(&self, normal: &[T], other: &Crossing<T>) -> Result<bool, Overflow> {
        if sign(&self.target, normal)?.is_ge() {
            return Ok(false);
        }
        for (row, other_target) in self.target.iter().zip(&other.target) {
            let own_target = weight(row, normal)?;
            if own_target == T::ZERO && *other_target == T::ZERO {
                continue;
            }
            for (row, other_start) in self.start.iter().zip(&other.start) {
                let order = T::cmp_products(&own_target, other_start, other_target, &weight(row, normal)?);
                if order.is_ne() {
                    return Ok(order.is_lt() && sign(&self.start, normal)?.is_ge());
                }
            }
        }
        Ok(false)
    }
}

fn weight<T: Entry>(negated_row: &[(usize, T)], normal: &[T]) -> Result<T, Overflow> {
    let mut sum = T::ZERO;
    negated_row.iter().try_for_each(|(column, entry)| sum.subtract(entry, &normal[*column]))?;
    Ok(sum)
}

/// The sign of the first non-zero weight of `normal`.
fn sign<T: Entry>(negated_rows: &[Vec<(usize, T)>], normal: &[T]) -> Result<Ordering, Overflow> {
    for row in negated_rows {
        let sign = weight(row, normal)?.cmp(&T::ZERO);
        if sign.is_ne() {
            return Ok(sign);
        }
    }
    Ok(Ordering::Equal)
}

impl<T: Entry> Ord for Crossing<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        let targets = self.target.iter().zip(&other.target).filter(|&pair| pair != (&T::ZERO, &T::ZERO));
        for (own_target, other_target) in targets {
            for (own_start, other_start) in self.start.iter().zip(&other.start) {
                let order = T::cmp_products(own_target, other_start, other_target, own_start);
                if order.is_ne() {
                    return order;
                }
            }
        }
        Ordering::Equal
    }
}

impl<T: Entry> PartialOrd for Crossing<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T: Entry> PartialEq for Crossing<T> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<T: Entry> Eq for Crossing<T> {}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::TermOrder;
    use crate::number::vector::dot;

    #[test]
    fn the_walls_of_the_papers_example_come_in_its_order() {
        let preorder = FacetPreorder::new(&TermOrder::grevlex().rows(2), &TermOrder::lex().rows(2)).unwrap();
        let crossing = |normal: [i64; 2]| preorder.crossing(&normal).unwrap();
        assert_eq!(crossing([3, -2]), None);
        let [first, second, third] = [[-2, 3], [-1, 4], [-1, 7]].map(|normal| crossing(normal).unwrap());
        assert!(first < second && second < third);
        assert_eq!(Some(first), crossing([-4, 6]));
    }

    #[test]
    fn it_agrees_with_a_numeric_perturbation() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut rows = |count| -> Vec<Vec<Int>> {
            (0..count).map(|_| (0..3).map(|_| Int::from(rng.i32(-2..=2))).collect()).collect()
        };
        let perturbed = |rows: &[Vec<Int>], digits, normal: &[Int]| {
            rows.iter().fold(Int::ZERO, |sum, row| sum * Int::from(10).pow(digits) + dot(row, normal))
        };
        for round in 0..3000 {
            let (start, target, normals) = (rows(1 + round % 3), rows(1 + round % 4), rows(2));
            let preorder = FacetPreorder::<Int>::new(&start, &target).unwrap();
            let [u, v] = [&normals[0], &normals[1]].map(|normal| {
                let (from, to) = (perturbed(&start, 4, normal), perturbed(&target, 20, normal));
                let crossing = preorder.crossing(normal).unwrap();
                assert_eq!(crossing.is_some(), !from.is_negative() && to.is_negative());
                crossing.map(|crossing| (crossing, &from - &to, from))
            });
            if let (Some((u, u_span, u_from)), Some((v, v_span, v_from))) = (u, v) {
                assert_eq!(preorder.is_before(&normals[0], &v), Ok(u < v));
                assert_eq!(u.cmp(&v), (u_from * v_span).cmp(&(v_from * u_span)));
            }
        }
    }
}
