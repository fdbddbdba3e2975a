//! The adjacency oracle of the search: the walls of a basis's cone, and the basis across each.
//!
//! A wall is a facet that meets the open positive orthant. Its inner normal is lex-negative on one
//! side and lex-positive on the other. It leads *down* toward the lex basis from the first side, and
//! *up* from the second. What the oracle answers depends on the basis alone, except for whether a
//! wall has a name.

mod form;
mod packed_basis;

use std::sync::Arc;

use crate::linalg::Echelon;
use crate::number::Int;
use crate::number::vector;
use crate::polyhedral::{DoubleDescription, FacetTest, Inequalities, Point, Space, TooManyRays};
use crate::polynomial::{Basis, Ring};
use crate::symmetry::Permutation;
pub(crate) use packed_basis::PackedBasis;
use packed_basis::{Scratch, TailTerm, pack};

/// After a cone with too many rays, this many go straight to linear programming.
const PATIENCE: u32 = 255;

/// What all cones of one ideal share.
#[derive(Debug)]
pub(crate) struct FanContext {
    pub ring: Ring,
    /// The span of the normals of any cone: the orthogonal complement of the lineality space.
    pub span: Echelon,
    /// Where the walls are found and named.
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

/// A facet that can be flipped.
#[derive(Clone, Debug)]
pub(crate) struct NodeWall {
    tie: TailTerm,
    /// A point inside it, which both sides agree on. The route without rays gives none.
    pub interior_point: Option<Point>,
}

/// A basis with the walls of its cone.
pub(crate) struct Node {
    pub basis: Box<dyn PackedBasis>,
    /// Those that lead down, then those that lead up, each part in the order of walls.
    walls: Vec<NodeWall>,
    down: usize,
}

impl Node {
    pub fn walls(&self) -> &[NodeWall] {
        &self.walls
    }

    /// The first of these leads to the node's parent. Only the lex basis has none.
    pub fn down(&self) -> &[NodeWall] {
        &self.walls[..self.down]
    }

    pub fn up(&self) -> &[NodeWall] {
        &self.walls[self.down..]
    }

    /// A copy that shares no memory with this one, for another thread.
    pub fn detach(&self) -> Node {
        Node { basis: self.basis.detach(), walls: self.walls.clone(), down: self.down }
    }

    pub fn bytes(&self) -> usize {
        let names = self.walls.iter().filter_map(|wall| wall.interior_point.as_ref()).map(Point::heap_bytes);
        size_of::<Node>() + self.basis.bytes() + size_of_val(&self.walls[..]) + names.sum::<usize>()
    }
}

/// One worker's oracle.
pub(crate) struct Oracle {
    pub context: Arc<FanContext>,
    scratch: Scratch,
    description: DoubleDescription,
    inequalities: Inequalities,
    ties: Vec<TailTerm>,
    /// The walls that are being ranked: their ties, their indices among the facets, their order.
    found: Vec<TailTerm>,
    facets: Vec<usize>,
    order: Vec<usize>,
    /// How many more cones skip the double description.
    rest: u32,
    /// Replaces the bound on rays, so that tests can force either route.
    pub ray_limit: Option<usize>,
}

impl Oracle {
    pub fn new(context: Arc<FanContext>) -> Oracle {
        Oracle {
            context,
            scratch: Scratch::default(),
            description: DoubleDescription::default(),
            inequalities: Inequalities::default(),
            ties: Vec::new(),
            found: Vec::new(),
            facets: Vec::new(),
            order: Vec::new(),
            rest: 0,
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
    pub fn flip(&mut self, node: &Node, wall: &NodeWall) -> Box<dyn PackedBasis> {
        node.basis.flip(wall.tie, &mut self.scratch).unwrap_or_else(|| {
            let normal = self.normal(node, wall);
            pack(&node.basis.export(&self.context.ring), Some(&normal), &mut self.scratch)
        })
    }

    /// The node across `wall`, which is one of `node`'s.
    pub fn neighbour(&mut self, node: &Node, wall: &NodeWall) -> Node {
        let flipped = self.flip(node, wall);
        self.examine_near(flipped, wall.interior_point.as_ref())
    }

    /// The image of `node` under a symmetry of the ideal. Its walls have no names.
    pub fn image(&mut self, node: &Node, symmetry: &Permutation) -> Node {
        self.found.clear();
        self.found.extend(node.walls.iter().map(|wall| wall.tie));
        let basis = node.basis.image(symmetry, &mut self.found);
        let down = basis.rank(&self.found, &mut self.scratch, &mut self.order);
        let walls = self
            .order
            .iter()
            .map(|&index| NodeWall { tie: self.found[index], interior_point: None })
            .collect();
        Node { basis, walls, down }
    }

    /// The primitive inner normal of `wall`, which is one of `node`'s.
    pub fn normal(&self, node: &Node, wall: &NodeWall) -> Vec<Int> {
        node.basis.normal(wall.tie, self.context.ring.arity())
    }

    /// Whether `node` is the parent of `neighbour`, which lies across its upward `wall`.
    pub fn is_parent(&self, node: &Node, wall: &NodeWall, neighbour: &Node) -> bool {
        neighbour.down().first().is_some_and(|back| self.leads_back(node, wall, neighbour, back))
    }

    /// Whether the wall `back` of `neighbour`, which lies across `wall` of `node`, is that same wall.
    #[inline]
    pub fn leads_back(&self, node: &Node, wall: &NodeWall, neighbour: &Node, back: &NodeWall) -> bool {
        match (&wall.interior_point, &back.interior_point) {
            (Some(name), Some(other)) => name == other,
            _ => vector::negated(&self.normal(node, wall)) == self.normal(neighbour, back),
        }
    }

    /// Finds the walls of `basis`.
    pub fn examine(&mut self, basis: Box<dyn PackedBasis>) -> Node {
        self.examine_near(basis, None)
    }

    /// Finds the walls of `basis`, and sooner if it is told the name of one of them.
    fn examine_near(&mut self, basis: Box<dyn PackedBasis>, name: Option<&Point>) -> Node {
        basis.inequalities(&self.context.space, &mut self.scratch, &mut self.ties, &mut self.inequalities);
        name.into_iter().for_each(|name| self.inequalities.set_near(name));
        let bounds = self.context.space.bounds().len();
        self.rest = self.rest.saturating_sub(1);
        let mut describe = || match self.ray_limit {
            Some(limit) => self.description.describe(&self.inequalities, limit),
            None => self.description.describe_if_quick(&self.inequalities),
        };
        if self.rest == 0 && describe().is_err() {
            self.rest = PATIENCE;
        }
        self.found.clear();
        self.facets.clear();
        if self.has_rays() {
            for (index, (row, _)) in
                self.description.facets().iter().enumerate().filter(|(_, (row, _))| *row >= bounds)
            {
                self.found.push(self.ties[row - bounds]);
                self.facets.push(index);
            }
        } else {
            let mut test = FacetTest::new(&self.inequalities);
            let rows = (bounds..self.inequalities.len())
                .filter(|&row| !test.follows_from_units(row, bounds) && test.is_facet(row));
            self.found.extend(rows.map(|row| self.ties[row - bounds]));
        }
        let down = basis.rank(&self.found, &mut self.scratch, &mut self.order);
        let mut walls = Vec::with_capacity(self.order.len());
        for &index in &self.order {
            let name = self.facets.get(index).map(|&facet| self.description.facets()[facet].1.clone());
            walls.push(NodeWall { tie: self.found[index], interior_point: name });
        }
        Node { basis, walls, down }
    }

    fn has_rays(&self) -> bool {
        self.rest == 0
    }

    /// The rays, in the setting's space, of the node that was examined last, if it took that route
    /// and [`Oracle::rays`] has not been called since.
    pub fn last_rays(&self) -> Option<&[Point]> {
        self.has_rays().then(|| self.description.rays())
    }

    /// The primitive rays of the cone of `basis` in `space`, or in the context's own if that is
    /// `None`, in no particular order.
    pub fn rays(
        &mut self,
        basis: &dyn PackedBasis,
        space: Option<&Space>,
        limit: usize,
    ) -> Result<&[Point], TooManyRays> {
        let space = space.unwrap_or(&self.context.space);
        basis.inequalities(space, &mut self.scratch, &mut self.ties, &mut self.inequalities);
        self.description.describe(&self.inequalities, limit)?;
        Ok(self.description.rays())
    }
}
