//! The number of cones, from weighted paths that lead upward from the lex basis.
//!
//! A path takes one of the `u` upward walls of its cone at random. On entering a cone with `d`
//! downward walls it multiplies its weight by `u/d`. By induction from the lex basis, the expected
//! weight that enters each cone is 1, so the sum of all weights estimates `N` without bias. This is
//! Knuth's estimate on the whole oriented graph instead of one tree in it. The paths of a sweep move
//! together and are redrawn by weight after each step, which tames the tail of that sum.

use super::{Deadline, Size};
use crate::base::CompactSort;
use crate::polynomial::Basis;
use crate::search::oracle::{FanContext, Node, Oracle};

/// A sweep has one path for this many flips that the walks had time for, within these bounds.
const FLIPS_PER_PATH: usize = 4000;
const LEAST_PATHS: usize = 4;
const MOST_PATHS: usize = 1024;
/// With fewer whole sweeps, the interval has no lower end either.
const LEAST_SWEEPS: usize = 4;
/// The reach of the interval, in standard errors of the mean. It is long because the tail is heavy.
const REACH: f64 = 4.0;

/// Sweeps until the deadline. The interval has no upper end, because most of the expected weight may
/// lie on paths that are too rare to have been drawn.
pub(super) fn size(root: &Basis, seed: u64, flips: usize, deadline: Deadline) -> Size {
    let (mut oracle, mut random) = (Oracle::new(FanContext::new(root)), fastrand::Rng::with_seed(seed));
    let paths = (flips / FLIPS_PER_PATH).clamp(LEAST_PATHS, MOST_PATHS);
    let mut totals = Vec::new();
    loop {
        match sweep(&mut oracle, root, paths, &mut random, deadline) {
            Ok(total) => totals.push(total),
            Err(part) if totals.is_empty() => return Size { low: 1.0, value: part, high: f64::INFINITY },
            Err(_) => return mean(&totals).unbounded(),
        }
    }
}

fn mean(totals: &[f64]) -> Size {
    let count = totals.len() as f64;
    let value = totals.iter().sum::<f64>() / count;
    if totals.len() < LEAST_SWEEPS || !value.is_finite() {
        return Size { low: 1.0, value, high: f64::INFINITY };
    }
    let variance = totals.iter().map(|total| (total / value - 1.0).powi(2)).sum::<f64>() / (count - 1.0);
    Size::around(value, (REACH * (variance / count).sqrt()).exp())
}

/// The sum of the weights, or as an error that part of it for which there was time.
fn sweep(
    oracle: &mut Oracle,
    root: &Basis,
    paths: usize,
    random: &mut fastrand::Rng,
    deadline: Deadline,
) -> Result<f64, f64> {
    let mut level: Vec<(Node, f64)> = vec![(oracle.load(root), 1.0)];
    let mut total = 0.0;
    while !level.is_empty() {
        total += level.iter().map(|(_, weight)| weight).sum::<f64>();
        // Systematic resampling, in strata of cones with equally many upward walls.
        level.compact_sort_by_key(|(node, _)| node.up().len());
        let outflow = |(node, weight): &(Node, f64)| weight * node.up().len() as f64;
        let share = level.iter().map(outflow).sum::<f64>() / paths as f64;
        let (mut credit, mut next) = (random.f64(), Vec::with_capacity(paths));
        for entry @ (node, _) in level.iter().filter(|(node, _)| !node.up().is_empty()) {
            credit += outflow(entry) / share;
            while credit >= 1.0 {
                if deadline.has_passed() {
                    return Err(total);
                }
                credit -= 1.0;
                let above = oracle.neighbour(node, &node.up()[random.usize(..node.up().len())]);
                let weight = share / above.down().len() as f64;
                next.push((above, weight));
            }
        }
        level = next;
    }
    Ok(total)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Ideal, TermOrder};

    fn sweeps(ideal: &str, count: usize) -> Size {
        let root = ideal.parse::<Ideal>().unwrap().basis(&TermOrder::lex()).unwrap();
        let (mut oracle, mut random) = (Oracle::new(FanContext::new(&root)), fastrand::Rng::with_seed(1));
        let total = |_| sweep(&mut oracle, &root, 16, &mut random, Deadline(None)).unwrap();
        mean(&(0..count).map(total).collect::<Vec<_>>())
    }

    #[test]
    fn a_cube_is_measured_exactly() {
        let size = sweeps("Q[a,b,c,d,e,f,g,h,i,j]{a-b, c-d, e-f, g-h, i-j}", 4);
        assert!((size.low - 32.0).abs() < 1e-6 && (size.high - 32.0).abs() < 1e-6, "{size:?}");
    }

    #[test]
    fn the_interval_holds_the_size_of_an_irregular_fan() {
        let size = sweeps("Q[x,y,z]{x^2*y-z, y^2*z-x, z^2*x-y}", 40);
        assert!(size.low < 33.0 && 33.0 < size.high && size.high < 40.0, "{size:?}");
    }
}
