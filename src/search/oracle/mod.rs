//! The adjacency oracle of the search: the walls of a basis's cone, and the basis across each.
//!
//! A wall is a facet that meets the open positive orthant. Its inner normal is lex-negative on one
//! side and lex-positive on the other. It leads *down* toward the lex basis from the first side, and
//! *up* from the second. What the oracle answers depends on the basis alone.

mod children;
mod form;
mod packed_basis;
mod printing;
mod simple_ridge;
mod wall_order;

use std::sync::Arc;

use crate::linalg::Echelon;
use crate::number::Int;
use crate::polyhedral::{
    DoubleDescription, FacetCentre, FacetRow, FacetTest, Inequalities, Point, RidgeTest, Space, TooManyRays,
};
use crate::polynomial::{Basis, Ring};
use crate::symmetry::Permutation;
pub(crate) use children::CandidateWall;
pub(crate) use packed_basis::{PackedBasis, TailTerm};
use packed_basis::{Scratch, pack};
pub(crate) use wall_order::VariableRanks;

/// After several cones in a row with too many rays, up to this many go straight to linear programming.
const MOST_SKIPPED: u32 = 255;

/// Walls get no interior points in a space of more dimensions than this.
const MOST_COORDINATES: usize = 64;

/// What all cones of one ideal share.
#[derive(Debug)]
pub(crate) struct FanContext {
    pub ring: Ring,
    /// The span of the normals of any cone: the orthogonal complement of the lineality space.
    pub span: Echelon,
    /// Where the walls are found.
    pub space: Space,
}

impl FanContext {
    /// From any basis of the ideal.
    pub fn new(basis: &Basis) -> Arc<FanContext> {
        let ring = basis.ring().clone();
        let span = basis.span();
        let space = Space::meeting_orthant(ring.arity(), &span);
        Arc::new(FanContext { ring, span, space })
    }
}

/// A basis with the walls of its cone.
pub(crate) struct Node {
    pub basis: Box<dyn PackedBasis>,
    /// Those that lead down, then those that lead up, each part in the order of walls.
    walls: Vec<TailTerm>,
    down: usize,
    /// For the wall table: the sum of the primitive rays of each wall. Otherwise it is empty.
    interior_points: Vec<Point>,
}

impl Node {
    pub fn walls(&self) -> &[TailTerm] {
        &self.walls
    }

    /// The first of these leads to the node's parent. Only the lex basis has none.
    pub fn down(&self) -> &[TailTerm] {
        &self.walls[..self.down]
    }

    pub fn up(&self) -> &[TailTerm] {
        &self.walls[self.down..]
    }

    /// A copy that shares no memory with this one, for another thread.
    pub fn detach(&self) -> Node {
        Node {
            basis: self.basis.detach(),
            walls: self.walls.clone(),
            down: self.down,
            interior_points: self.interior_points.clone(),
        }
    }

    /// One for each wall, on which both of its sides agree, or none unless they were asked for.
    pub fn interior_points(&self) -> &[Point] {
        &self.interior_points
    }

    /// The memory that it holds, shared or not.
    pub fn bytes(&self) -> usize {
        let points = self.interior_points.iter().map(|point| size_of::<Point>() + point.heap_bytes());
        size_of::<Node>() + self.basis.bytes() + size_of_val(&self.walls[..]) + points.sum::<usize>()
    }
}

/// The inequalities of one cone: the bounds of its space, and then one for each term of a tail.
#[derive(Default)]
struct ConeRows {
    inequalities: Inequalities,
    bounds: usize,
    terms: Vec<TailTerm>,
}

impl ConeRows {
    fn fill(&mut self, basis: &dyn PackedBasis, space: &Space, scratch: &mut Scratch) {
        self.bounds = space.bounds().len();
        basis.inequalities(space, scratch, &mut self.terms, &mut self.inequalities);
    }

    /// The term behind `row`, unless that is a bound.
    #[inline]
    fn term(&self, row: usize) -> Option<TailTerm> {
        self.terms.get(row.wrapping_sub(self.bounds)).copied()
    }
}

/// How the walls of a cone were found.
#[derive(Clone, Copy, PartialEq, Eq)]
enum FacetMethod {
    Rays,
    Programs,
}

/// One worker's oracle.
pub(crate) struct Oracle {
    pub context: Arc<FanContext>,
    scratch: Scratch,
    description: DoubleDescription,
    ridge_test: RidgeTest,
    rows: Box<ConeRows>,
    spare_rows: Box<ConeRows>,
    /// These three describe the node that was examined last. It has a facet for each wall on the route
    /// by rays, and a row for each wall on the other.
    route: FacetMethod,
    facets: Vec<FacetRow>,
    wall_rows: Vec<usize>,
    /// Buffers for the walls that are being compared.
    found: Vec<TailTerm>,
    indices: Vec<usize>,
    /// How many more cones skip the double description, and how many will after its next failure.
    to_skip: u32,
    next_skip: u32,
    /// Replaces the bound on rays, so that tests can force either route.
    pub ray_limit: Option<usize>,
}

impl Oracle {
    pub fn new(context: Arc<FanContext>) -> Oracle {
        Oracle {
            context,
            scratch: Scratch::default(),
            description: DoubleDescription::default(),
            ridge_test: RidgeTest::default(),
            rows: Box::default(),
            spare_rows: Box::default(),
            route: FacetMethod::Programs,
            facets: Vec::new(),
            wall_rows: Vec::new(),
            found: Vec::new(),
            indices: Vec::new(),
            to_skip: 0,
            next_skip: 0,
            ray_limit: None,
        }
    }

    pub fn pack(&mut self, basis: &Basis) -> Box<dyn PackedBasis> {
        pack(basis, None, &mut self.scratch)
    }

    pub fn load(&mut self, basis: &Basis) -> Node {
        let packed = self.pack(basis);
        self.examine(packed)
    }

    /// The basis across `wall`, which is one of `node`'s.
    pub fn flip(&mut self, node: &Node, wall: &TailTerm) -> Box<dyn PackedBasis> {
        node.basis.flip(*wall, &mut self.scratch).unwrap_or_else(|| {
            let normal = self.normal(node, wall);
            pack(&node.basis.export(&self.context.ring), Some(&normal), &mut self.scratch)
        })
    }

    /// The node across `wall`, which is one of `node`'s.
    pub fn neighbour(&mut self, node: &Node, wall: &TailTerm) -> Node {
        let flipped = self.flip(node, wall);
        self.examine(flipped)
    }

    /// The node across the wall at this place of `node`. Both have interior points, if they can.
    pub fn neighbour_with_points(&mut self, node: &Node, wall: usize) -> Node {
        let flipped = self.flip(node, &node.walls[wall]);
        self.rows.fill(&*flipped, &self.context.space, &mut self.scratch);
        if let Some(centre) = FacetCentre::at(&node.interior_points[wall], self.rows.inequalities.dimension())
        {
            self.rows.inequalities.set_near(&centre);
        }
        let mut neighbour = self.find_walls(flipped);
        self.add_interior_points(&mut neighbour);
        neighbour
    }

    /// Gives interior points to `node`, which was examined last, unless its rays are unknown or its
    /// dimension is so high that they would cost more than flips.
    pub fn add_interior_points(&mut self, node: &mut Node) {
        if self.has_rays() && self.rows.inequalities.dimension() <= MOST_COORDINATES {
            self.description.read_rays();
            node.interior_points =
                self.facets.iter().map(|&facet| self.description.interior_point(facet)).collect();
        }
    }

    /// Appends the list of polynomials of `basis`, as the exported basis prints it. An oracle serves one `ring`.
    pub fn write(&mut self, basis: &dyn PackedBasis, ring: &Ring, text: &mut String) {
        basis.write(ring, &mut self.scratch, text);
    }

    /// The image of `node` under a symmetry of the ideal.
    pub fn image(&mut self, node: &Node, symmetry: &Permutation) -> Node {
        self.found.clone_from(&node.walls);
        let basis = node.basis.image(symmetry, &mut self.found);
        self.with_found_walls(basis)
    }

    /// The primitive inner normal of `wall`, which is one of `node`'s.
    pub fn normal(&self, node: &Node, wall: &TailTerm) -> Vec<Int> {
        node.basis.normal(*wall, self.context.ring.arity())
    }

    /// The place among the walls of `node` of the first that leads down under `ranks`.
    pub fn first_down(&mut self, node: &Node, ranks: VariableRanks<'_>) -> Option<usize> {
        let down = node.basis.sort_walls(&node.walls, ranks, &mut self.scratch, &mut self.indices);
        self.indices[..down].first().copied()
    }

    /// Follows first downward walls from `node` to the cone of the lex order under `ranks`.
    pub fn descend(&mut self, mut node: Node, ranks: VariableRanks<'_>) -> Node {
        while let Some(wall) = self.first_down(&node, ranks) {
            node = self.neighbour(&node, &node.walls[wall]);
        }
        node
    }

    /// Finds the walls of `basis`.
    pub fn examine(&mut self, basis: Box<dyn PackedBasis>) -> Node {
        self.rows.fill(&*basis, &self.context.space, &mut self.scratch);
        self.find_walls(basis)
    }

    /// Finds the walls of `basis`, whose rows have been filled in.
    fn find_walls(&mut self, basis: Box<dyn PackedBasis>) -> Node {
        let ConeRows { inequalities, bounds, terms } = &*self.rows;
        self.found.clear();
        if self.to_skip > 0 {
            self.to_skip -= 1;
        } else if let Ok(facets) = self.description.find_facets(inequalities, self.ray_limit) {
            (self.route, self.next_skip) = (FacetMethod::Rays, 0);
            self.facets.clear();
            self.facets.extend(facets.iter().filter(|facet| facet.row >= *bounds));
            self.found.extend(self.facets.iter().map(|facet| terms[facet.row - bounds]));
            let node = self.with_found_walls(basis);
            select(&mut self.facets, &self.indices);
            return node;
        } else {
            (self.to_skip, self.next_skip) = (self.next_skip, (2 * self.next_skip + 1).min(MOST_SKIPPED));
        }
        self.route = FacetMethod::Programs;
        let mut test = FacetTest::new(inequalities);
        self.wall_rows.clear();
        self.wall_rows.extend((*bounds..inequalities.len()).filter(|&row| test.is_facet(row)));
        self.found.extend(self.wall_rows.iter().map(|row| terms[row - bounds]));
        let node = self.with_found_walls(basis);
        select(&mut self.wall_rows, &self.indices);
        node
    }

    /// Makes a node of the facets in `found`, and leaves in `indices` where each wall came from.
    fn with_found_walls(&mut self, basis: Box<dyn PackedBasis>) -> Node {
        let down = basis.sort_walls(&self.found, None, &mut self.scratch, &mut self.indices);
        Node {
            basis,
            walls: self.indices.iter().map(|&index| self.found[index]).collect(),
            down,
            interior_points: Vec::new(),
        }
    }

    /// Whether [`Oracle::last_rays`] has an answer.
    pub fn has_rays(&self) -> bool {
        self.route == FacetMethod::Rays
    }

    /// The primitive rays, in the context's space, of the node that was examined last. It took the
    /// route by rays, and [`Oracle::rays`] has not been called since.
    pub fn last_rays(&mut self) -> &[Point] {
        debug_assert!(self.has_rays());
        self.description.read_rays()
    }

    /// The primitive rays of the cone of `basis` in `space`, or in the context's own if that is
    /// `None`, in no particular order.
    pub fn rays(
        &mut self,
        basis: &dyn PackedBasis,
        space: Option<&Space>,
        limit: usize,
    ) -> Result<&[Point], TooManyRays> {
        self.rows.fill(basis, space.unwrap_or(&self.context.space), &mut self.scratch);
        self.description.describe(&self.rows.inequalities, limit)?;
        Ok(self.description.rays())
    }
}

/// Replaces `items` by those at `indices`.
fn select<T: Copy>(items: &mut Vec<T>, indices: &[usize]) {
    let count = items.len();
    indices.iter().for_each(|&index| items.push(items[index]));
    items.drain(..count);
}
