//! What the search shows of each cone.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use num_bigint::{BigInt, BigUint};

use super::oracle::{FanContext, Node, Oracle};
use super::{Job, Task};
use crate::number::{Int, vector};
use crate::polyhedral::{Point, Space, TooManyRays};
use crate::polynomial::{Basis, Ring};

/// One thread's share of what is done with the cones.
pub(crate) trait Visitor: Send {
    fn visit(&mut self, cone: &mut Cone<'_>) -> ControlFlow<()>;
}

impl<F: FnMut(&mut Cone<'_>) -> ControlFlow<()> + Send> Visitor for F {
    fn visit(&mut self, cone: &mut Cone<'_>) -> ControlFlow<()> {
        self(cone)
    }
}

/// A maximal cone of the Gröbner fan, during its visit.
///
/// The search holds it in a packed form. Each method computes its result when it is called.
pub struct Cone<'a> {
    pub(crate) oracle: &'a mut Oracle,
    pub(crate) node: &'a Node,
    /// Whether `node` is the last thing that the oracle described.
    fresh: bool,
    pub(crate) orbit_size: Int,
}

impl<'a> Cone<'a> {
    pub(crate) fn new(oracle: &'a mut Oracle, node: &'a Node, fresh: bool) -> Cone<'a> {
        Cone { oracle, node, fresh, orbit_size: Int::ONE }
    }

    /// The number of cones that this visit stands for: the size of the cone's orbit after
    /// [`Search::orbits`](crate::Search::orbits), and otherwise one.
    pub fn orbit_size(&self) -> BigUint {
        self.orbit_size.magnitude()
    }

    /// The cone's marked reduced Gröbner basis.
    pub fn basis(&self) -> Basis {
        self.node.basis.export(self.ring())
    }

    /// A vector of positive integers inside the cone: the weights of an order whose basis this is,
    /// however its ties are broken. It is the same on every run.
    pub fn weights(&self) -> Vec<BigInt> {
        vector::to_big(&self.interior_point())
    }

    /// The primitive inner normals of the facets that have another cone on their other side.
    pub fn walls(&self) -> Vec<Vec<BigInt>> {
        let normal = |wall| vector::to_big(&self.oracle.normal(self.node, wall));
        self.node.walls().iter().map(normal).collect()
    }

    pub(crate) fn ring(&self) -> &Ring {
        &self.context().ring
    }

    /// Appends the list of polynomials, with the variables of `ring`, which is the same throughout a search.
    pub(crate) fn write_basis(&mut self, ring: &Ring, text: &mut String) {
        self.oracle.write(&*self.node.basis, ring, text);
    }

    /// The list of polynomials on one line.
    pub(crate) fn basis_line(&mut self) -> String {
        let (context, mut text) = (Arc::clone(&self.oracle.context), String::new());
        self.write_basis(&context.ring, &mut text);
        text.retain(|character| character != '\n');
        text
    }

    pub(crate) fn context(&self) -> &FanContext {
        &self.oracle.context
    }

    pub(crate) fn interior_point(&self) -> Vec<Int> {
        let normals: Vec<_> = self.basis().normals().collect();
        let point = self.context().space.positive_point(&normals);
        point.unwrap_or_else(|| unreachable!("a term order marks the basis"))
    }

    /// The primitive rays in `space`, or in the context's own if that is `None`, in no particular
    /// order. Those that the search has just found are not computed again.
    pub(crate) fn rays_in(&mut self, space: Option<&Space>, limit: usize) -> Result<&[Point], TooManyRays> {
        if space.is_none() && self.fresh && self.oracle.has_rays() {
            return Ok(self.oracle.last_rays());
        }
        self.fresh = false;
        self.oracle.rays(&*self.node.basis, space, limit)
    }
}

/// The part of a worker that shows cones to its visitor.
pub(crate) struct Presenter<'a, 'v> {
    pub oracle: Oracle,
    pub visitor: &'v mut dyn Visitor,
    pub halt: &'a AtomicBool,
}

impl Presenter<'_, '_> {
    #[inline]
    pub fn is_halted(&self) -> bool {
        self.halt.load(Ordering::Relaxed)
    }

    /// Shows any node, as one that stands for `orbit_size` cones.
    pub fn show(&mut self, node: &Node, orbit_size: Int) {
        self.present(node, false, orbit_size);
    }

    /// Shows `node`, which is `fresh` if the oracle examined it last.
    #[inline]
    pub fn present(&mut self, node: &Node, fresh: bool, orbit_size: Int) {
        if self.visitor.visit(&mut Cone { oracle: &mut self.oracle, node, fresh, orbit_size }).is_break() {
            self.halt.store(true, Ordering::Relaxed);
        }
    }

    pub fn job(&self, node: &Node, task: Task) -> Job {
        Job { basis: node.basis.export(&self.oracle.context.ring), task }
    }
}
