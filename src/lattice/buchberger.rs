//! Buchberger's algorithm on vectors that generate a lattice ideal.
//!
//! Beside the usual criteria there is one for saturated ideals. If both sides of a binomial are
//! multiples of a variable that has positive degree in a non-negative grading of the ideal, the
//! binomial is that variable times one of lower degree, and by induction it reduces to zero.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use super::set::{VectorSet, divides, negate, overlap, subtract};
use super::{Limited, Stop, TooLarge, widen};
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
enum Task {
    Pair(u32, u32),
    Generator(u32),
}

impl Completion {
    /// The reduced Gröbner basis of the lattice ideal, which `generators` must generate.
    pub fn run(&self, generators: &[Vec<Int>]) -> Limited<Vec<Vec<Int>>> {
        widen(self.run_on::<i64>(generators), || self.run_on::<Int>(generators))
    }

    fn run_on<T: Entry>(&self, generators: &[Vec<Int>]) -> Result<Vec<Vec<Int>>, Stop> {
        let Some(width) = generators.first().map(Vec::len) else { return Ok(Vec::new()) };
        let mut generators = generators.iter().map(|v| T::from_ints(v)).collect::<Result<Vec<_>, _>>()?;
        let mut queue = BinaryHeap::new();
        for (number, generator) in (0..).zip(&mut generators) {
            self.mark(generator);
            queue.push(Reverse((self.lcm_degree(generator, generator), Task::Generator(number))));
        }
        let mut set = VectorSet::new(width, self.degrees.len());
        let mut vector = vec![T::ZERO; width];
        while let Some(Reverse((_, task))) = queue.pop() {
            match task {
                Task::Generator(number) => vector.clone_from(&generators[number as usize]),
                Task::Pair(a, b) => {
                    vector.clone_from_slice(set.get(a as usize));
                    subtract(&mut vector, &T::ONE, set.get(b as usize))?;
                }
            }
            if self.reduce(&set, &mut vector)? {
                if set.capacity() == self.limit {
                    return Err(TooLarge { limit: self.limit }.into());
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
        queue: &mut BinaryHeap<Reverse<(Int, Task)>>,
    ) {
        let partners = set.partners(vector);
        let slot = set.insert(vector);
        for partner in partners {
            let (new, old) = (set.variables(slot), set.variables(partner));
            if overlap(new, old) && !self.tails_meet(new, old) {
                queue.push(Reverse((self.lcm_degree(new, old), Task::Pair(slot as u32, partner as u32))));
            }
            if divides(new, old) {
                set.retire(partner);
            }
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

    fn lcm_degree<T: Entry>(&self, a: &[T], b: &[T]) -> Int {
        let lcm = a.iter().zip(b).map(|(a, b)| a.max(b));
        let support = self.degrees.iter().zip(lcm).filter(|(_, exponent)| **exponent > T::ZERO);
        support.map(|(degree, exponent)| exponent.to_int() * degree).sum()
    }
}
