//! The stabiliser chain of a permutation group, by the Schreier–Sims algorithm.
//!
//! ChainLevel `i` has a base place, and the subgroup `G_i` that fixes the base places before it. Each
//! element of the group is one product `t_0 t_1 …` of a step from each level, and the steps up to
//! `t_i` decide which variable comes to the `i`th base place.
//!
//! Only the underlying permutations count. Signs ride along, so each step is a symmetry of the ideal.

use super::Permutation;
use super::colour::blend;
use super::partition::Partition;
use crate::number::Int;

/// The most entries that the steps may have together.
const MAX_ENTRIES: usize = 1 << 24;
/// The most entries that the products of one construction may have together: a second or so.
const MAX_WORK: usize = 1 << 30;

/// The chain would pass [`MAX_ENTRIES`] or [`MAX_WORK`].
#[derive(Debug)]
pub(super) struct ChainTooLarge;

#[derive(Clone, Debug)]
pub(super) struct ChainLevel {
    pub base: usize,
    /// For each point of the base's orbit under `G_i`, an element of `G_i` that brings it there.
    pub steps: Vec<Permutation>,
    /// A colour for each place, constant on each orbit of `G_(i+1)`.
    pub weights: Vec<u64>,
}

#[derive(Clone, Debug)]
pub(super) struct Chain {
    pub degree: usize,
    pub levels: Vec<ChainLevel>,
    /// A colour for each place, constant on each orbit of the whole group.
    pub weights: Vec<u64>,
}

impl Chain {
    /// The chain of the group that `generators` generate on `degree` points.
    pub fn new(degree: usize, generators: &[Permutation]) -> Result<Chain, ChainTooLarge> {
        let mut builder = Builder { degree, drafts: Vec::new(), entries: 0, work: 0 };
        for generator in generators {
            builder.insert(0, generator.clone())?;
        }
        let mut orbits = Partition::discrete(degree);
        let weights =
            |orbits: &mut Partition| (0..degree).map(|p| blend(2, orbits.leader(p) as u64)).collect();
        let mut levels = Vec::new();
        for draft in builder.drafts.into_iter().rev() {
            levels.push(ChainLevel { base: draft.base, steps: draft.steps, weights: weights(&mut orbits) });
            draft.generators.iter().for_each(|(generator, _)| orbits.absorb(generator));
        }
        levels.reverse();
        Ok(Chain { degree, levels, weights: weights(&mut orbits) })
    }

    /// The order of the group.
    pub fn order(&self) -> Int {
        self.levels.iter().fold(Int::ONE, |order, level| order * Int::from(level.steps.len()))
    }
}

/// A level under construction.
struct PartialLevel {
    base: usize,
    steps: Vec<Permutation>,
    /// For each point of the orbit, the inverse of its step.
    returns: Vec<Option<Permutation>>,
    /// The generators of `G_i`, each with the number of steps that it has been multiplied with.
    generators: Vec<(Permutation, usize)>,
}

struct Builder {
    degree: usize,
    drafts: Vec<PartialLevel>,
    entries: usize,
    work: usize,
}

impl Builder {
    /// Enlarges `G_depth` by `element`. The levels from `depth` on are a chain before and after.
    fn insert(&mut self, depth: usize, element: Permutation) -> Result<(), ChainTooLarge> {
        let rest = self.sift(depth, element)?;
        let Some(moved) = rest.first_moved() else { return Ok(()) };
        if depth == self.drafts.len() {
            let (steps, generators) = (Vec::new(), Vec::new());
            self.drafts.push(PartialLevel {
                base: moved,
                steps,
                returns: vec![None; self.degree],
                generators,
            });
            self.add_step(depth, Permutation::identity(self.degree))?;
        }
        self.drafts[depth].generators.push((rest, 0));
        // By Schreier's lemma, the products that reach no new point generate the next subgroup.
        while let Some(product) = self.drafts[depth].next_product() {
            let draft = &self.drafts[depth];
            match &draft.returns[product.source(draft.base)] {
                Some(back) => self.insert(depth + 1, back.then(&product))?,
                None => self.add_step(depth, product)?,
            }
        }
        Ok(())
    }

    /// Divides `element` by steps for as long as it can. The identity is left if it is in `G_depth`.
    fn sift(&mut self, depth: usize, mut element: Permutation) -> Result<Permutation, ChainTooLarge> {
        self.work += 4 * self.degree;
        for draft in &self.drafts[depth..] {
            let point = element.source(draft.base);
            if point != draft.base {
                let Some(back) = &draft.returns[point] else { break };
                element = back.then(&element);
                self.work += self.degree;
            }
        }
        if self.work > MAX_WORK { Err(ChainTooLarge) } else { Ok(element) }
    }

    fn add_step(&mut self, depth: usize, step: Permutation) -> Result<(), ChainTooLarge> {
        self.entries += self.degree;
        let draft = &mut self.drafts[depth];
        draft.returns[step.source(draft.base)] = Some(step.inverse());
        draft.steps.push(step);
        if self.entries > MAX_ENTRIES { Err(ChainTooLarge) } else { Ok(()) }
    }
}

impl PartialLevel {
    /// The next product of a generator and a step that has not been formed yet.
    fn next_product(&mut self) -> Option<Permutation> {
        let (generator, done) = self.generators.iter_mut().find(|(_, done)| *done < self.steps.len())?;
        *done += 1;
        Some(generator.then(&self.steps[*done - 1]))
    }
}
