//! The associated primes of a monomial ideal: their heights, and the multiplicities of the lowest.
//!
//! They are the supports of the minimal primes of its polarisation, which are the minimal vertex covers
//! of a hypergraph. Here one vertex stands for all exponents of a variable between two that occur, so
//! the size of an exponent costs nothing. The covers are listed by the method of Murakami and Uno.

use std::collections::{BTreeMap, BTreeSet};

use super::limits::check_monitor;
use crate::Result;
use crate::base::CompactSort;
use crate::base::Monitor;
use crate::number::Int;
use crate::polynomial::{Exponents, Monomial};

/// The unit ideal has none.
#[derive(Clone, Debug, Default)]
pub(super) struct Primes {
    pub heights: BTreeSet<usize>,
    /// The variables of each prime of least height, with the length of the ideal there.
    pub lowest: BTreeMap<Vec<usize>, Int>,
}

impl Primes {
    pub fn of(generators: &[Exponents], monitor: &Monitor) -> Result<Primes> {
        let words = generators.len().div_ceil(64).max(1);
        let mut powers: Vec<(usize, Int, usize)> = Vec::new();
        for (edge, generator) in generators.iter().enumerate() {
            generator.for_each_power(|variable, exponent| powers.push((variable, exponent, edge)));
        }
        powers.compact_sort();
        let (mut vertices, mut edges) = (Vec::new(), vec![Vec::new(); generators.len()]);
        for powers in powers.chunk_by(|a, b| a.0 == b.0) {
            let mut below = Int::ZERO;
            for (place, (variable, exponent, _)) in powers.iter().enumerate() {
                if *exponent > below {
                    let mut covers = vec![0; words];
                    for &(_, _, edge) in &powers[place..] {
                        covers[edge / 64] |= 1 << (edge % 64);
                        edges[edge].push(vertices.len());
                    }
                    vertices.push(PolarVertex { variable: *variable, width: exponent - &below, covers });
                    below = exponent.clone();
                }
            }
        }
        let mut uncovered = vec![0; words];
        (0..generators.len()).for_each(|edge| uncovered[edge / 64] |= 1 << (edge % 64));
        let (is_allowed, chosen, primes) = (vec![true; vertices.len()], Vec::new(), Primes::default());
        let mut covers =
            Covers { vertices, edges, words, sets: uncovered, is_allowed, chosen, primes, monitor };
        covers.extend(0)?;
        Ok(covers.primes)
    }

    /// The codimension, unless the ideal is the unit ideal.
    pub fn height(&self) -> Option<usize> {
        self.heights.first().copied()
    }
}

struct PolarVertex {
    variable: usize,
    /// How many exponents it stands for.
    width: Int,
    /// The generators that have at least those exponents.
    covers: Vec<u64>,
}

struct Covers<'a> {
    vertices: Vec<PolarVertex>,
    /// The vertices of each generator.
    edges: Vec<Vec<usize>>,
    words: usize,
    /// For each node of the path: its uncovered edges, then those that only one chosen vertex covers,
    /// for each of these vertices.
    sets: Vec<u64>,
    is_allowed: Vec<bool>,
    chosen: Vec<usize>,
    primes: Primes,
    monitor: &'a Monitor,
}

impl Covers<'_> {
    /// Lists the minimal covers that extend the chosen vertices, whose sets begin at `start`.
    fn extend(&mut self, start: usize) -> Result<()> {
        check_monitor(self.monitor)?;
        let Some(edge) = self.tightest_edge(start) else {
            self.record();
            return Ok(());
        };
        let options: Vec<usize> = self.edges[edge].iter().copied().filter(|&v| self.is_allowed[v]).collect();
        options.iter().for_each(|&vertex| self.is_allowed[vertex] = false);
        let (end, words) = (self.sets.len(), self.words);
        for vertex in options {
            let covers = &self.vertices[vertex].covers;
            self.sets.extend_from_within(start..end);
            self.sets.extend_from_within(start..start + words);
            let (older, own) = self.sets[end..].split_at_mut(end - start);
            older.iter_mut().zip(covers.iter().cycle()).for_each(|(set, covers)| *set &= !covers);
            own.iter_mut().zip(covers).for_each(|(set, covers)| *set &= covers);
            if older[words..].chunks(words).all(|set| set.iter().any(|&word| word != 0)) {
                self.chosen.push(vertex);
                self.extend(end)?;
                self.chosen.pop();
            }
            self.sets.truncate(end);
            self.is_allowed[vertex] = true;
        }
        Ok(())
    }

    /// The uncovered edge with the fewest allowed vertices.
    fn tightest_edge(&self, start: usize) -> Option<usize> {
        let mut best: Option<(usize, usize)> = None;
        for (index, mut word) in self.sets[start..start + self.words].iter().copied().enumerate() {
            while word != 0 && best.is_none_or(|(options, _)| options > 1) {
                let edge = 64 * index + word.trailing_zeros() as usize;
                word &= word - 1;
                let options = self.edges[edge].iter().filter(|&&vertex| self.is_allowed[vertex]).count();
                best = Some(best.map_or((options, edge), |best| best.min((options, edge))));
            }
        }
        best.map(|(_, edge)| edge)
    }

    fn record(&mut self) {
        let (primes, height) = (&mut self.primes, self.chosen.len());
        if primes.height().is_some_and(|least| height < least) {
            primes.lowest.clear();
        }
        primes.heights.insert(height);
        if primes.height() == Some(height) {
            let vertices = self.chosen.iter().map(|&vertex| &self.vertices[vertex]);
            let mut variables: Vec<usize> = vertices.clone().map(|vertex| vertex.variable).collect();
            variables.compact_sort();
            let length = vertices.fold(Int::ONE, |length, vertex| length * &vertex.width);
            *primes.lowest.entry(variables).or_default() += &length;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn primes(generators: &[[u32; 3]]) -> (Vec<usize>, Vec<(Vec<usize>, Int)>) {
        let generators: Vec<Exponents> = generators.iter().map(|powers| powers.to_vec().into()).collect();
        let primes = Primes::of(&generators, &Monitor::new()).unwrap();
        (primes.heights.into_iter().collect(), primes.lowest.into_iter().collect())
    }

    #[test]
    fn small_ideals_have_their_known_primes() {
        assert_eq!(primes(&[]), (vec![0], vec![(vec![], Int::ONE)]));
        assert_eq!(primes(&[[0, 0, 0]]), (vec![], vec![]));
        // ⟨x², xy⟩ = ⟨x⟩ ∩ ⟨x², y⟩.
        assert_eq!(primes(&[[2, 0, 0], [1, 1, 0]]), (vec![1, 2], vec![(vec![0], Int::ONE)]));
        // Under this staircase lie 2·7 + 998·3 monomials.
        let staircase = primes(&[[1000, 0, 0], [2, 3, 0], [0, 7, 0]]);
        assert_eq!(staircase, (vec![2], vec![(vec![0, 1], Int::from(3008))]));
        assert_eq!(primes(&[[1, 1, 0], [0, 1, 1], [1, 0, 1]]).1.len(), 3);
    }
}
