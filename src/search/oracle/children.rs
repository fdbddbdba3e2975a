//! Which neighbours of a cone are its children, at less than the cost of computing them.
//!
//! The cone across a wall is no child if one of its own walls precedes the way back. The tests for such
//! a wall come in the order of their cost, and each needs only the cone in hand:
//!
//! 1. Where two flips visibly commute, [no flip is needed](super::simple_ridge).
//! 2. Each ridge of the wall gives a wall of the neighbour. The terms that tie on those ridges decide
//!    it, so a basis with long tails is flipped without its other terms.
//! 3. The same test follows the whole flip, and comes before the double description of a cone that
//!    has many rays or many rivals.
//! 4. A cone with too many rays has no ridges at hand. Linear programming then asks only about the
//!    neighbour's rows that precede the way back.
//!
//! A neighbour that passes is computed. It may still have an earlier wall that does not touch this one.

use std::ops::Range;

use super::{FacetMethod, Node, Oracle, PackedBasis, TailTerm, VariableRanks};
use crate::number::vector;
use crate::polyhedral::{FacetCentre, FacetTest, Ridges};

/// A basis is flipped without its other terms first only if they are this many times as many as those
/// on the ridges. `cyclic5` and `design6-12` in the `search` benchmark set it.
const LEAST_SAVING: usize = 4;

/// The test at the ridges costs less than the double descriptions that it saves if the cone has this many
/// rays for each dimension, or this many walls left, of which few can lead to children. The curves and
/// `minors2-3x5` in the `search` benchmark set them.
const MANY_RAYS: usize = 3;
const MANY_CANDIDATES: usize = 4;

/// A wall that may lead to a child.
pub(crate) struct CandidateWall {
    /// Its place among all walls of the cone.
    pub wall: usize,
    centre: Option<FacetCentre>,
    pub ridges: Option<Ridges>,
    /// Whether the cone has too many rays, so that its neighbour probably has too.
    is_large: bool,
}

impl CandidateWall {
    /// A wall of which nothing is known.
    pub fn untested(wall: usize) -> CandidateWall {
        CandidateWall { wall, centre: None, ridges: None, is_large: false }
    }
}

impl Oracle {
    /// Those upward `walls` of `node`, which was examined last, that pass the first two tests.
    pub fn candidates(&mut self, node: &Node, walls: Range<usize>) -> Vec<CandidateWall> {
        let (mut candidates, down) = (Vec::new(), node.down().len());
        let by_signs = (self.route == FacetMethod::Programs && down > 0)
            .then(|| FacetTest::new(&self.rows.inequalities));
        let Oracle { description, facets, wall_rows, .. } = self;
        let mut remaining = std::mem::take(&mut self.indices);
        remaining.clear();
        remaining.extend((down + walls.start..down + walls.end).filter(|&wall| {
            let mut is_simple = |other: usize| match &by_signs {
                Some(test) => test.is_simple_ridge(wall_rows[wall], wall_rows[other]),
                None => description.is_simple_ridge(facets[wall], facets[other]),
            };
            !node.basis.predicts_earlier_wall(node.walls[wall], node.down(), &mut is_simple)
        }));
        drop(by_signs);
        let has_long_tails = !remaining.is_empty() && node.basis.has_long_tails();
        let wants_ridges = has_long_tails || remaining.len() >= MANY_CANDIDATES || self.has_many_rays();
        candidates.reserve_exact(remaining.len());
        for &wall in &remaining {
            let candidate = self.candidate(wall, wants_ridges);
            if !(has_long_tails && self.is_refuted_by_initial_forms(node, &candidate)) {
                candidates.push(candidate);
            }
        }
        self.indices = remaining;
        candidates
    }

    /// The wall at this place among those of the node that was examined last, without any test.
    pub fn candidate(&mut self, wall: usize, wants_ridges: bool) -> CandidateWall {
        if self.route == FacetMethod::Programs {
            return CandidateWall { is_large: true, ..CandidateWall::untested(wall) };
        }
        let facet = self.facets[wall];
        let ridges = if wants_ridges { self.description.ridges(facet) } else { None };
        CandidateWall { wall, centre: self.description.centre(facet), ridges, is_large: false }
    }

    fn has_many_rays(&self) -> bool {
        self.has_rays() && self.description.ray_count() >= MANY_RAYS * self.rows.inequalities.dimension()
    }

    fn is_refuted_by_initial_forms(&mut self, node: &Node, candidate: &CandidateWall) -> bool {
        let Some(ridges) = &candidate.ridges else { return false };
        self.found.clear();
        let (rows, found) = (&self.rows, &mut self.found);
        self.description.for_each_row_on(ridges, |row| found.extend(rows.term(row)));
        if self.found.len() * LEAST_SAVING > self.rows.terms.len() {
            return false;
        }
        let flipped = node.basis.flip_truncated(node.walls[candidate.wall], &self.found, &mut self.scratch);
        flipped.is_some_and(|flipped| self.is_refuted_at_ridges(&*flipped, ridges, None))
    }

    /// Whether `flipped`, which lies across the wall of `ridges`, has an earlier wall next to that one.
    /// The node that was examined last stays so.
    pub fn is_refuted_at_ridges(
        &mut self,
        flipped: &dyn PackedBasis,
        ridges: &Ridges,
        ranks: VariableRanks<'_>,
    ) -> bool {
        std::mem::swap(&mut self.rows, &mut self.spare_rows);
        self.rows.fill(flipped, &self.context.space, &mut self.scratch);
        let way_back = self.find_adjacent_walls(ridges);
        std::mem::swap(&mut self.rows, &mut self.spare_rows);
        way_back.is_some_and(|way_back| flipped.first_preceding(&self.found, way_back, ranks).is_some())
    }

    /// Returns the wall of `ridges` among the rows, and leaves the walls next to it in `found`.
    fn find_adjacent_walls(&mut self, ridges: &Ridges) -> Option<TailTerm> {
        let (&shared, adjacent) =
            self.ridge_test.adjacent_facets(&self.rows.inequalities, ridges)?.split_first()?;
        self.found.clear();
        self.found.extend(adjacent.iter().filter_map(|&row| self.rows.term(row)));
        self.rows.term(shared)
    }

    /// The node of `flipped`, which lies across the `candidate` wall of `node`, unless one of its walls
    /// precedes the way back. That wall leads down under `ranks`.
    pub fn child(
        &mut self,
        node: &Node,
        candidate: &CandidateWall,
        flipped: Box<dyn PackedBasis>,
        ranks: VariableRanks<'_>,
    ) -> Option<Node> {
        self.rows.fill(&*flipped, &self.context.space, &mut self.scratch);
        let way_back = |oracle: &Oracle, flipped: &dyn PackedBasis| {
            flipped.locate(&vector::negated(&oracle.normal(node, &node.walls[candidate.wall])))
        };
        let is_refuted = match candidate.ridges.as_ref().and_then(|ridges| self.find_adjacent_walls(ridges)) {
            Some(way_back) => flipped.first_preceding(&self.found, way_back, ranks).is_some(),
            None => candidate.is_large && self.has_earlier_facet(&*flipped, way_back(self, &*flipped), ranks),
        };
        if is_refuted {
            return None;
        }
        candidate.centre.iter().for_each(|centre| self.rows.inequalities.set_near(centre));
        let neighbour = self.find_walls(flipped);
        let first = if ranks.is_some() { self.first_down(&neighbour, ranks)? } else { 0 };
        let row = if self.has_rays() { self.facets[first].row } else { self.wall_rows[first] };
        let is_child =
            candidate.centre.as_ref().and_then(|centre| centre.lies_on(&self.rows.inequalities, row));
        let is_child = is_child.unwrap_or_else(|| {
            let (basis, first) = (&*neighbour.basis, &neighbour.walls[first..=first]);
            basis.first_preceding(first, way_back(self, basis), ranks).is_none()
        });
        is_child.then_some(neighbour)
    }

    /// Whether linear programming finds a wall among the rows that precede `way_back`.
    fn has_earlier_facet(
        &self,
        basis: &dyn PackedBasis,
        way_back: TailTerm,
        ranks: VariableRanks<'_>,
    ) -> bool {
        let (mut test, mut next) = (None, 0);
        while let Some(offset) = basis.first_preceding(&self.rows.terms[next..], way_back, ranks) {
            let test = test.get_or_insert_with(|| FacetTest::new(&self.rows.inequalities));
            if test.is_facet(self.rows.bounds + next + offset) {
                return true;
            }
            next += offset + 1;
        }
        false
    }
}
