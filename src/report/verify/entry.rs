//! Checks that one entry is a marked reduced Gröbner basis of the ideal, and finds its walls.

use std::slice;
use std::sync::{PoisonError, RwLock};

use hashbrown::HashSet;

use super::EntryFault;
use crate::convert::grevlex_basis;
use crate::groebner::contains_all;
use crate::number::Int;
use crate::polyhedral::{DoubleDescription, Point, Space};
use crate::walk::marking::marked_basis;
use crate::{Basis, Ideal, Polynomial};

/// All that is kept of a sound entry: the walls of its cone.
pub(super) struct VerifiedCone {
    /// The primitive inner normals, in an order that depends on the cone alone.
    pub normals: Box<[Point]>,
    /// A point inside each wall that both its sides agree on. A cone with too many rays has none.
    pub interior_points: Box<[Point]>,
}

pub(super) struct EntryChecker<'a> {
    ideal: &'a Ideal,
    /// A basis from Buchberger's algorithm, which decides membership.
    reference: Basis,
    space: Space,
    /// The polynomials that are known to lie in the ideal. Most stand in many bases.
    members: RwLock<HashSet<Polynomial>>,
}

impl<'a> EntryChecker<'a> {
    pub fn new(ideal: &'a Ideal) -> EntryChecker<'a> {
        let (reference, arity) = (grevlex_basis(ideal), ideal.ring().arity());
        let space = Space::meeting_orthant(arity, &reference.span());
        EntryChecker { ideal, reference, space, members: RwLock::default() }
    }

    pub fn examine(
        &self,
        list: Ideal,
        description: &mut DoubleDescription,
    ) -> Result<VerifiedCone, EntryFault> {
        if list.ring() != self.ideal.ring() {
            return Err(EntryFault::Ring { found: list.ring().clone(), expected: self.ideal.ring().clone() });
        }
        let list = list.into_monic();
        self.check_members(list.generators())?;
        let basis = marked_basis(&list)?;
        if let Some(index) = first_outside(&basis, self.ideal.generators()) {
            return Err(EntryFault::Lacks(index + 1));
        }
        // A normal without a negative entry follows from the bounds.
        let walls =
            description.facets_of(&self.space, basis.normals().filter(|u| u.iter().any(Int::is_negative)));
        let normals = walls.iter().map(|wall| Point::new(wall.normal.iter().cloned())).collect();
        Ok(VerifiedCone {
            normals,
            interior_points: walls.into_iter().filter_map(|wall| wall.interior_point).collect(),
        })
    }

    fn check_members(&self, polynomials: &[Polynomial]) -> Result<(), EntryFault> {
        let (places, unknown): (Vec<usize>, Vec<Polynomial>) = {
            let members = self.members.read().unwrap_or_else(PoisonError::into_inner);
            let unknown = polynomials.iter().enumerate().filter(|(_, p)| !members.contains(*p));
            unknown.map(|(index, polynomial)| (index, polynomial.clone())).unzip()
        };
        if unknown.is_empty() {
            return Ok(());
        }
        if let Some(index) = first_outside(&self.reference, &unknown) {
            return Err(EntryFault::Outside(places[index] + 1));
        }
        self.members.write().unwrap_or_else(PoisonError::into_inner).extend(unknown);
        Ok(())
    }
}

/// The index of the first of `polynomials` that is not in the ideal of `basis`.
fn first_outside(basis: &Basis, polynomials: &[Polynomial]) -> Option<usize> {
    if contains_all(basis, polynomials) {
        return None;
    }
    polynomials.iter().position(|polynomial| !contains_all(basis, slice::from_ref(polynomial)))
}
