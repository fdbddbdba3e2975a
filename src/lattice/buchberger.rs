//! Buchberger's algorithm on vectors that generate a lattice ideal.
//!
//! Beside the usual criteria there is one for saturated ideals. If both sides of a binomial are
//! multiples of a variable that has positive degree in a non-negative grading of the ideal, the
//! binomial is that variable times one of lower degree, and by induction it reduces to zero.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use super::arithmetic::{lcm_degree, subtract};
use super::set::VectorSet;
use super::{BasisTooLarge, KernelFailure, Limited, widen};
use crate::number::vector::negate;
use crate::number::{Entry, Int, Overflow};

/// Which of two monomials of the same degree is the larger, by their exponents in one column.
#[derive(Clone, Copy, Debug)]
pub(super) enum Prefer {
    More(usize),
    Less(usize),
}

/// What to compute. The variables are the first `degrees.len()` columns.
pub(super) struct Completion {
    /// Comparisons that together are a term order on each fibre.
    pub order: Vec<Prefer>,
    /// Positive weights. Pairs of lower weight are treated first, which affects only the speed.
    pub degrees: Vec<Int>,
    /// Variables that have positive degree in some non-negative grading.
    pub graded: Vec<usize>,
    /// The most vectors that may be found.
    pub limit: usize,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum CompletionTask {
    Pair(u32, u32),
    Generator(u32),
}

impl Completion {
    /// The reduced Gröbner basis of the lattice ideal, which `generators` must generate.
    pub fn run(&self, generators: &[Vec<Int>]) -> Limited<Vec<Vec<Int>>> {
        widen(self.run_on::<i64>(generators), || self.run_on::<Int>(generators))
    }

    fn run_on<T: Entry>(&self, generators: &[Vec<Int>]) -> Result<Vec<Vec<Int>>, KernelFailure> {
        let Some(width) = generators.first().map(Vec::len) else { return Ok(Vec::new()) };
        let mut generators = generators.iter().map(|v| T::from_ints(v)).collect::<Result<Vec<_>, _>>()?;
        let mut queue = BinaryHeap::new();
        for (number, generator) in (0..).zip(&mut generators) {
            self.mark(generator);
            queue.push(Reverse((
                lcm_degree(&self.degrees, generator, generator),
                CompletionTask::Generator(number),
            )));
        }
        let mut set = VectorSet::new(width, self.degrees.len());
        let mut vector = vec![T::ZERO; width];
        while let Some(Reverse((_, task))) = queue.pop() {
            match task {
                CompletionTask::Generator(number) => vector.clone_from(&generators[number as usize]),
                CompletionTask::Pair(a, b) => {
                    vector.clone_from_slice(set.get(a as usize));
                    subtract(&mut vector, &T::ONE, set.get(b as usize))?;
                }
            }
            if self.reduce(&set, &mut vector)? {
                if set.capacity() == self.limit {
                    return Err(BasisTooLarge { limit: self.limit }.into());
                }
                self.add(&mut set, &vector, &mut queue);
            }
        }
        set.live().collect::<Vec<_>>().into_iter().try_for_each(|slot| set.reduce_tail(slot))?;
        Ok(set.export())
    }

    /// Adds an irreducible vector with the pairs that it needs, and retires the leads that it divides.
    fn add<T: Entry>(
        &self,
        set: &mut VectorSet<T>,
        vector: &[T],
        queue: &mut BinaryHeap<Reverse<(Int, CompletionTask)>>,
    ) {
        let partners = set.partners(vector, &self.graded);
        set.multiples(vector).into_iter().for_each(|multiple| set.retire(multiple));
        let slot = set.insert(vector);
        for partner in partners {
            let degree = lcm_degree(&self.degrees, vector, set.get(partner));
            queue.push(Reverse((degree, CompletionTask::Pair(slot as u32, partner as u32))));
        }
    }

    /// Marks and reduces `vector`, and tells whether anything is left that the basis needs.
    fn reduce<T: Entry>(&self, set: &VectorSet<T>, vector: &mut [T]) -> Result<bool, Overflow> {
        let mut steps = 0;
        while self.mark(vector) {
            let reducer = set.reducer(vector, steps).or_else(|| {
                negate(vector);
                set.reducer(vector, steps)
            });
            let Some(slot) = reducer else {
                negate(vector);
                return Ok(true);
            };
            if self.tails_meet(vector, set.get(slot)) {
                break;
            }
            set.reduce_by(vector, slot)?;
            steps += 1;
        }
        Ok(false)
    }

    /// Gives `vector` the sign that makes `vector⁺` the larger side, and tells whether it is non-zero.
    fn mark<T: Entry>(&self, vector: &mut [T]) -> bool {
        let mut signs = self.order.iter().map(|prefer| match *prefer {
            Prefer::More(column) => vector[column].cmp(&T::ZERO),
            Prefer::Less(column) => T::ZERO.cmp(&vector[column]),
        });
        let sign = signs.find(|sign| sign.is_ne());
        if sign == Some(Ordering::Less) {
            negate(vector);
        }
        sign.is_some()
    }

    /// Whether `a⁻` and `b⁻` have a graded variable in common.
    #[inline]
    fn tails_meet<T: Entry>(&self, a: &[T], b: &[T]) -> bool {
        self.graded.iter().any(|&column| (a[column] < T::ZERO) & (b[column] < T::ZERO))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_overflow_on_the_way_is_repeated_in_wider_integers() {
        let power = |bits| -Int::from(2).pow(bits);
        let order = vec![Prefer::More(0), Prefer::More(1)];
        let lex = Completion { order, degrees: vec![Int::ONE; 3], graded: Vec::new(), limit: 2 };
        let generators = [vec![Int::ONE, power(40), Int::ZERO], vec![Int::ZERO, Int::ONE, power(40)]];
        assert_eq!(lex.run_on::<i64>(&generators), Err(KernelFailure::Overflow));
        let mut basis = lex.run(&generators).unwrap();
        basis.sort();
        assert_eq!(basis, [generators[1].clone(), vec![Int::ONE, Int::ZERO, power(80)]]);
        assert_eq!(Completion { limit: 1, ..lex }.run(&generators), Err(BasisTooLarge { limit: 1 }));
    }
}
