//! The parent of an orbit, for reverse search.
//!
//! Each orbit has one cone that comes first in the group's [`ImageOrder`](crate::symmetry::ImageOrder).
//! The parent is the orbit across the first downward wall of that cone. It has an earlier cone still, so
//! parents make no cycle. The search never forms the image: it stays with the cone that a flip has
//! given it, and ranks the variables as they would stand in the image.

use std::ops::Range;

use super::SearchGroup;
use super::classes::{Classes, key};
use super::images::{self, Postponed};
use crate::number::{Int, vector};
use crate::search::oracle::{CandidateWall, Node, Oracle, PackedBasis};
use crate::search::visitor::Presenter;
use crate::symmetry::{Labeller, Permutation};

/// One worker's means to find the children of an orbit.
pub(crate) struct OrbitRule<'a> {
    group: &'a SearchGroup,
    labeller: Labeller<'a>,
}

impl<'a> OrbitRule<'a> {
    pub fn new(group: &'a SearchGroup) -> OrbitRule<'a> {
        OrbitRule { group, labeller: group.symmetry.labeller() }
    }

    /// The ranks of the variables in the first image of `basis`. The labeller keeps its stabiliser.
    fn ranks(&mut self, basis: &dyn PackedBasis) -> Permutation {
        basis.sparse_leads(&mut self.labeller.monomials);
        self.labeller.find_first(&self.group.order, usize::MAX);
        self.group.order.ranks(self.labeller.element())
    }

    /// The classes of the walls of `node`, which was labelled last, unless its stabiliser is trivial.
    fn classes(&self, oracle: &Oracle, node: &Node) -> Option<Classes> {
        let normals = || node.walls().iter().map(|wall| oracle.normal(node, wall)).collect::<Vec<_>>();
        (!self.labeller.automorphisms().is_empty()).then(|| Classes::new(&self.labeller, &normals()))
    }

    /// Those `walls` of `node`, which the oracle examined last, that may lead to a child. There is one
    /// at most from each class under the cone's stabiliser.
    pub fn candidates(
        &mut self,
        oracle: &mut Oracle,
        node: &Node,
        walls: Range<usize>,
    ) -> Vec<CandidateWall> {
        self.ranks(&*node.basis);
        let (mut classes, mut candidates) = (self.classes(oracle, node), Vec::new());
        for index in walls.filter(|&index| classes.as_mut().is_none_or(|classes| classes.is_first(index))) {
            let wall = &node.walls()[index];
            let flipped = oracle.flip(node, wall);
            let ranks = self.ranks(&*flipped);
            let is_fixed = !self.labeller.automorphisms().is_empty();
            if !is_fixed && !is_lex_positive(&oracle.normal(node, wall), &ranks) {
                continue;
            }
            let candidate = oracle.candidate(index, !is_fixed);
            let ridges = candidate.ridges.as_ref();
            if !ridges.is_some_and(|ridges| oracle.is_refuted_at_ridges(&*flipped, ridges, Some(&ranks))) {
                candidates.push(candidate);
            }
        }
        candidates
    }

    /// The node of `flipped`, which lies across the `candidate` wall of `node`, if that wall belongs to
    /// the class that leads to its parent.
    pub fn child(
        &mut self,
        oracle: &mut Oracle,
        node: &Node,
        candidate: &CandidateWall,
        flipped: Box<dyn PackedBasis>,
    ) -> Option<Node> {
        let ranks = self.ranks(&*flipped);
        if self.labeller.automorphisms().is_empty() {
            return oracle.child(node, candidate, flipped, Some(&ranks));
        }
        let way_back = vector::negated(&oracle.normal(node, &node.walls()[candidate.wall]));
        let neighbour = oracle.examine(flipped);
        let (first, mut classes) =
            (oracle.first_down(&neighbour, Some(&ranks))?, self.classes(oracle, &neighbour)?);
        let class = classes.of(&key(self.labeller.element(), &way_back))?;
        (classes.of_wall(first) == class).then_some(neighbour)
    }

    /// As [`images::show`].
    pub fn show(
        &mut self,
        presenter: &mut Presenter<'_, '_>,
        node: &Node,
        steps: Option<Vec<usize>>,
        is_wanted: impl Fn() -> bool,
        postpone: impl FnMut(Postponed),
    ) {
        images::show(self.group, &mut self.labeller, presenter, (node, steps), is_wanted, postpone);
    }
}

/// Whether the entry of the first rank, among those that are not zero, is positive.
fn is_lex_positive(normal: &[Int], ranks: &Permutation) -> bool {
    let entries = normal.iter().zip(ranks.sources()).filter(|(entry, _)| !entry.is_zero());
    entries.min_by_key(|&(_, rank)| rank).is_some_and(|(entry, _)| entry.is_positive())
}
