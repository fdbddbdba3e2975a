//! The canonical image of a set of monomials under a group, with its stabiliser.
//!
//! A cone is determined by the leading monomials of its basis, so their canonical image is an exact
//! key for the cone's orbit, and needs no rays.
//!
//! The elements of the group are the leaves of the chain's tree. Each node gets a score that depends
//! only on the image of the monomials under its element, up to the subgroup that is left. The
//! canonical image is the least among the leaves whose scores are least all the way down. Two leaves
//! with one image differ by an automorphism, which prunes the rest of the tree (as in McKay's
//! labelling of graphs), so the work does not grow with the stabiliser's order.
//!
//! The same backtracking, with other scores, finds the image that comes first in an [`ImageOrder`].

use std::cmp::Ordering;
use std::ops::Range;

use super::chain::{Chain, ChainLevel};
use super::colour::{blend, count_distinct};
use super::partition::Partition;
use super::{ImageOrder, Monomials, Permutation};
use crate::number::Int;

/// A node of the current path: the product of the steps so far, and the colours of the variables.
struct PathNode {
    element: Permutation,
    colours: Vec<u64>,
}

/// Labels one set of monomials after another, and keeps the results for the last.
pub(crate) struct Labeller<'a> {
    chain: &'a Chain,
    pub monomials: Monomials,
    frames: Vec<PathNode>,
    /// The steps that each node of the path has to try.
    ties: Vec<usize>,
    sums: Vec<u64>,
    image: Vec<u64>,
    /// The scores on the way to the best leaf, or on the current path if that is better.
    scores: Vec<u64>,
    has_best: bool,
    best: Permutation,
    best_image: Vec<u64>,
    /// The order whose first image is wanted, or `None` for the canonical image.
    order: Option<&'a ImageOrder>,
    /// The element of the current leaf, followed by that order's ranking of the places.
    ranked: Permutation,
    /// How many more nodes may be visited.
    budget: usize,
    automorphisms: Vec<Permutation>,
}

impl<'a> Labeller<'a> {
    pub(super) fn new(chain: &'a Chain) -> Self {
        let identity = Permutation::identity(chain.degree);
        let frame = |_| PathNode { element: identity.clone(), colours: vec![0; chain.degree] };
        Labeller {
            chain,
            monomials: Monomials::default(),
            frames: (0..=chain.levels.len()).map(frame).collect(),
            ties: Vec::new(),
            sums: vec![0; chain.degree],
            image: Vec::new(),
            scores: Vec::new(),
            has_best: false,
            best: identity.clone(),
            best_image: Vec::new(),
            order: None,
            ranked: identity,
            budget: 0,
            automorphisms: Vec::new(),
        }
    }

    pub(super) fn chain(&self) -> &'a Chain {
        self.chain
    }

    /// Finds the canonical image of the monomials.
    pub fn label(&mut self) {
        self.search_all(None, usize::MAX);
    }

    /// Finds the image that comes first in `order`, which the other methods then speak of, and returns
    /// how many nodes that took. If it takes `budget` nodes, it gives up and the results mean nothing.
    pub fn find_first(&mut self, order: &'a ImageOrder, budget: usize) -> usize {
        self.search_all(Some(order), budget);
        budget - self.budget
    }

    fn search_all(&mut self, order: Option<&'a ImageOrder>, budget: usize) {
        // The first step of every level is the identity.
        if let Some(level) = self.chain.levels.first() {
            self.frames[0].element.set(&level.steps[0]);
        }
        self.search(0, order, budget);
    }

    /// The canonical image, as words.
    pub fn best_image(&self) -> &[u64] {
        &self.best_image
    }

    /// An element of the group that takes the monomials to their canonical image.
    pub fn element(&self) -> &Permutation {
        &self.best
    }

    /// Generators of the stabiliser of the monomials as they were given.
    pub fn automorphisms(&self) -> &[Permutation] {
        &self.automorphisms
    }

    /// The number of images.
    pub fn orbit_size(&self) -> Int {
        self.chain.order() / self.stabiliser_order()
    }

    /// The order of the stabiliser. Its generators are strong for the base of the best leaf.
    pub(super) fn stabiliser_order(&self) -> Int {
        let mut left: Vec<&Permutation> = self.automorphisms.iter().collect();
        let mut order = Int::ONE;
        for point in self.chain.levels.iter().map(|level| self.best.source(level.base)) {
            if left.iter().any(|automorphism| automorphism.source(point) != point) {
                let mut orbits = Partition::discrete(self.chain.degree);
                left.iter().for_each(|automorphism| orbits.absorb(automorphism));
                order *= &Int::from(orbits.class_size(point));
                left.retain(|automorphism| automorphism.source(point) == point);
            }
        }
        order
    }

    /// The orbits of the automorphisms that fix the variables which `element` brings to the first
    /// `depth` base places, or `None` if that is the identity alone. It discards the other results.
    pub(super) fn orbits_below(&mut self, depth: usize, element: &Permutation) -> Option<Partition> {
        self.frames[depth].element.set(element);
        self.search(depth, None, usize::MAX);
        let mut orbits = (!self.automorphisms.is_empty()).then(|| Partition::discrete(self.chain.degree))?;
        self.automorphisms.iter().for_each(|automorphism| orbits.absorb(automorphism));
        Some(orbits)
    }

    /// Searches the subtree of the element in the frame at `depth`.
    fn search(&mut self, depth: usize, order: Option<&'a ImageOrder>, budget: usize) {
        (self.order, self.budget) = (order, budget);
        self.scores.clear();
        self.scores.resize(depth, 0);
        self.has_best = false;
        self.automorphisms.clear();
        if let Some(order) = order {
            order.colour(&mut self.monomials, &mut self.frames[depth].colours);
        } else {
            self.frames[depth].colours.fill(0);
            self.refine(depth);
        }
        self.descend(depth);
    }

    /// One round of refinement: each variable takes in its place's orbit under the subgroup that is
    /// left, and the colours of the monomials that it divides.
    fn refine(&mut self, depth: usize) {
        let weights =
            depth.checked_sub(1).map_or(&self.chain.weights, |above| &self.chain.levels[above].weights);
        let PathNode { element, colours } = &mut self.frames[depth];
        for (variable, &weight) in element.sources().zip(weights) {
            colours[variable] = blend(colours[variable], weight);
        }
        self.monomials.gather(colours, &mut self.sums);
        colours.iter_mut().zip(&self.sums).for_each(|(colour, &sum)| *colour = blend(*colour, sum));
    }

    /// Leaves in `ties`, from `start` on, the steps whose children have the least score, and
    /// returns that score. Only those that bring the least colour to the base place compete.
    fn find_ties(&mut self, depth: usize, start: usize) -> u64 {
        let (level, PathNode { element, colours }) = (&self.chain.levels[depth], &self.frames[depth]);
        self.sums.iter_mut().zip(element.image(colours)).for_each(|(placed, &colour)| *placed = colour);
        let placed = &self.sums;
        let colour = |step: &Permutation| placed[step.source(level.base)];
        let least_colour = level.steps.iter().map(colour).min();
        let mut least = u64::MAX;
        self.ties.truncate(start);
        for (index, step) in
            level.steps.iter().enumerate().filter(|(_, step)| Some(colour(step)) == least_colour)
        {
            let terms = step.image(placed).zip(&level.weights);
            let score =
                terms.fold(0_u64, |sum, (colour, &weight)| sum.wrapping_add(colour.wrapping_mul(weight)));
            if score < least {
                least = score;
                self.ties.truncate(start);
            }
            if score == least {
                self.ties.push(index);
            }
        }
        least
    }

    /// Leaves in `ties` the steps that bring the least colour to the base place, and returns that colour.
    fn find_least_colour(&mut self, depth: usize) -> (u64, Range<usize>) {
        let (level, PathNode { element, colours }) = (&self.chain.levels[depth], &self.frames[depth]);
        let colour = |step: &Permutation| colours[element.source(step.source(level.base))];
        let (start, least) = (self.ties.len(), level.steps.iter().map(colour).min().unwrap_or_default());
        self.ties.extend((0..level.steps.len()).filter(|&index| colour(&level.steps[index]) == least));
        (least, start..self.ties.len())
    }

    /// As `find_ties`, refining for as long as there is a tie and the colours still split.
    fn choose(&mut self, depth: usize) -> (u64, Range<usize>) {
        let start = self.ties.len();
        let mut score = self.find_ties(depth, start);
        while self.ties.len() > start + 1 {
            let before = count_distinct(&self.frames[depth].colours);
            self.refine(depth);
            score = self.find_ties(depth, start);
            if count_distinct(&self.frames[depth].colours) <= before {
                break;
            }
        }
        (score, start..self.ties.len())
    }

    /// Searches below the frame at `depth`. Returns the depth of the node that is to go on.
    fn descend(&mut self, depth: usize) -> usize {
        let Some(budget) = self.budget.checked_sub(1) else { return 0 };
        self.budget = budget;
        if depth == self.chain.levels.len() {
            return self.reach_leaf();
        }
        let (score, ties) =
            if self.order.is_some() { self.find_least_colour(depth) } else { self.choose(depth) };
        let resume = if self.keeps_up(depth, score) { self.branch(depth, ties.clone()) } else { depth };
        self.ties.truncate(ties.start);
        resume
    }

    /// Whether `score` is no worse than the best one at this depth, which it then becomes.
    fn keeps_up(&mut self, depth: usize, score: u64) -> bool {
        let standing = self.scores.get(depth).map_or(Ordering::Less, |best| score.cmp(best));
        if standing.is_lt() {
            self.scores.truncate(depth);
            self.scores.push(score);
            self.has_best = false;
        }
        standing.is_le()
    }

    /// Tries one of the tied steps for each orbit of the automorphisms that fix this node.
    fn branch(&mut self, depth: usize, ties: Range<usize>) -> usize {
        let (above, level) = (&self.chain.levels[..depth], &self.chain.levels[depth]);
        let (mut orbits, mut absorbed, mut tried) = (None, 0, Vec::new());
        for tie in ties.clone() {
            let step = &level.steps[self.ties[tie]];
            let (path, rest) = self.frames.split_at_mut(depth + 1);
            let (node, child) = (&path[depth], &mut rest[0]);
            let variable = node.element.source(step.source(level.base));
            if tie > ties.start {
                let orbits = orbits.get_or_insert_with(|| Partition::discrete(self.chain.degree));
                let placed = above.iter().map(|level| node.element.source(level.base));
                for automorphism in &self.automorphisms[absorbed..] {
                    if placed.clone().all(|variable| automorphism.source(variable) == variable) {
                        orbits.absorb(automorphism);
                    }
                }
                absorbed = self.automorphisms.len();
                if tried.iter().any(|&other| orbits.are_joined(variable, other)) {
                    continue;
                }
            }
            if tie + 1 < ties.end {
                tried.push(variable);
            }
            child.element.set_product(&node.element, step);
            child.colours.copy_from_slice(&node.colours);
            let resume = self.descend(depth + 1);
            if resume < depth {
                return resume;
            }
        }
        depth
    }

    fn reach_leaf(&mut self) -> usize {
        let levels = &self.chain.levels;
        let PathNode { element, colours } = &self.frames[levels.len()];
        self.image.clear();
        if let Some(order) = self.order {
            self.ranked.set_product(element, order.places());
            self.image.extend(self.ranked.image(colours));
            if self.has_best && self.image[..] > self.best_image[..colours.len()] {
                return levels.len();
            }
            self.monomials.write_image(&self.ranked, true, &mut self.image);
            // The image with the greater list of monomials comes first.
            self.image[colours.len()..].iter_mut().for_each(|word| *word = !*word);
        } else {
            self.monomials.write_image(element, false, &mut self.image);
        }
        match if self.has_best { self.image.cmp(&self.best_image) } else { Ordering::Less } {
            Ordering::Less => {
                std::mem::swap(&mut self.image, &mut self.best_image);
                self.best.set(element);
                self.has_best = true;
            }
            // The subtree that left the best path is the image of one that has been searched.
            Ordering::Equal => {
                self.automorphisms.push(element.then(&self.best.inverse()));
                let agrees = |level: &&ChainLevel| element.source(level.base) == self.best.source(level.base);
                return levels.iter().take_while(agrees).count();
            }
            Ordering::Greater => {}
        }
        levels.len()
    }
}
