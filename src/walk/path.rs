//! The paper's walks: follow a line through the Gröbner fan, converting the basis at each wall.
//!
//! The generic walk's line runs between the two orders, perturbed by all their rows, so it meets only
//! facets and each step is a flip. With fewer rows it may meet smaller faces, and may end on one.

use super::Step;
use super::face::{BasisOfForms, WalkFace, lift};
use super::flip::{Flipper, Wall};
use super::next_wall::WallFinder;
use crate::base::{Budget, Budgeted};
use crate::groebner::{Abort, MarkedBasis};
use crate::number::{Coefficients, FractionFree, Int, Overflow, vector};
use crate::polynomial::{Basis, ForWidth, Monomial, Ring, TermOrder, from_width};

/// Sees each step of a walk.
pub(crate) type StepVisitor<'a> = dyn FnMut(&Step<'_>) + 'a;

pub(crate) struct Path<'a> {
    pub(super) start: Vec<Vec<Int>>,
    pub(super) target: Vec<Vec<Int>>,
    order: &'a TermOrder,
    /// `None` for the generic walk, which meets only facets.
    basis_of_forms: Option<BasisOfForms>,
}

impl<'a> Path<'a> {
    pub fn generic(arity: usize, from: &TermOrder, to: &'a TermOrder) -> Self {
        Path { start: from.rows(arity), target: to.rows(arity), order: to, basis_of_forms: None }
    }

    /// The line between the first `start` and the first `target` rows of the two orders.
    pub fn truncated(mut self, start: usize, target: usize, basis_of_forms: BasisOfForms) -> Self {
        self.start.truncate(start);
        self.target.truncate(target);
        Path { basis_of_forms: Some(basis_of_forms), ..self }
    }

    pub fn is_generic(&self) -> bool {
        self.basis_of_forms.is_none()
    }

    /// The basis for the target order from that for the start order.
    pub fn follow(&self, start: &Basis, budget: &Budget, visit: &mut StepVisitor<'_>) -> Budgeted<Basis> {
        let mut walker = Walker::new(self, start);
        while !walker.step(budget, visit)? {}
        Ok(walker.basis())
    }

    /// The inner normal of a wall that the end of a truncated line lies on, and the target order beyond.
    fn last_wall<M: Monomial, K: Coefficients>(
        &self,
        basis: &MarkedBasis<M, K>,
        ring: &Ring,
    ) -> Option<Vec<Int>> {
        basis.polynomials().find_map(|element| {
            let term =
                element.tail().iter().find(|term| self.order.compare(*term, element.lead()).is_gt())?;
            let mut normal = element.lead().difference(term, ring.arity());
            vector::make_primitive(&mut normal);
            Some(normal)
        })
    }
}

/// A walk under way, which advances one wall at a time.
pub(crate) struct Walker<'a> {
    path: &'a Path<'a>,
    /// The index of the width of the monomials.
    width: usize,
    position: Box<dyn WalkSteps + 'a>,
    walls: usize,
}

impl<'a> Walker<'a> {
    pub fn new(path: &'a Path<'a>, start: &Basis) -> Self {
        let (width, position) = from_width(0, &WalkStart { path, start });
        Walker { path, width, position, walls: 0 }
    }

    /// Crosses the next wall, or returns true if there is none. After an interruption the step can be
    /// taken again.
    pub fn step(&mut self, budget: &Budget, visit: &mut StepVisitor<'_>) -> Budgeted<bool> {
        loop {
            match self.position.step(budget, visit) {
                Ok(has_ended) => {
                    self.walls += usize::from(!has_ended);
                    return Ok(has_ended);
                }
                Err(Abort::Interrupted(interrupt)) => return Err(interrupt),
                // The walk goes on from where it is, so no step is seen twice.
                Err(Abort::Overflow) => {
                    let start = WalkStart { path: self.path, start: &self.basis() };
                    (self.width, self.position) = from_width(self.width + 1, &start);
                }
            }
        }
    }

    /// The number of steps so far.
    pub fn walls(&self) -> usize {
        self.walls
    }

    /// The basis that it has reached.
    pub fn basis(&self) -> Basis {
        self.position.basis()
    }
}

/// A walk with the types of its monomials and coefficients hidden.
trait WalkSteps {
    fn step(&mut self, budget: &Budget, visit: &mut StepVisitor<'_>) -> Result<bool, Abort>;
    fn basis(&self) -> Basis;
}

struct WalkStart<'a, 'b> {
    path: &'a Path<'a>,
    start: &'b Basis,
}

impl<'a> WalkStart<'a, '_> {
    fn over<M: Monomial, K: Coefficients>(&self, field: K) -> Result<Box<dyn WalkSteps + 'a>, Overflow> {
        let (path, ring) = (self.path, self.start.ring().clone());
        let basis = MarkedBasis::<M, K>::import(&field, self.start)?;
        let finder = WallFinder::new(ring.arity(), &path.start, &path.target);
        Ok(Box::new(WalkPosition { path, ring, field, basis, finder, flipper: Flipper::new(field) }))
    }
}

impl<'a> ForWidth for WalkStart<'a, '_> {
    type Output = Box<dyn WalkSteps + 'a>;
    const PACKED_WIDTHS: usize = 2;

    fn with<M: Monomial>(&self) -> Result<Self::Output, Overflow> {
        match self.start.ring().field().modulus() {
            Some(modulus) => self.over::<M, _>(modulus),
            None => self.over::<M, _>(FractionFree),
        }
    }
}

struct WalkPosition<'a, M, K: Coefficients> {
    path: &'a Path<'a>,
    ring: Ring,
    field: K,
    basis: MarkedBasis<M, K>,
    finder: WallFinder<M, K>,
    flipper: Flipper<M, K>,
}

impl<M: Monomial, K: Coefficients> WalkSteps for WalkPosition<'_, M, K> {
    fn step(&mut self, budget: &Budget, visit: &mut StepVisitor<'_>) -> Result<bool, Abort> {
        let WalkPosition { path, ring, field, basis, finder, flipper } = self;
        let terms: usize = basis.polynomials().map(|polynomial| polynomial.monomials.len()).sum();
        budget.hold(3 * terms * (size_of::<M>() + size_of::<K::Element>()) + basis.swell())?;
        budget.spend(2000 + 100 * basis.leads.len() + 25 * terms)?;
        let (next, normal) = match (finder.first_wall(basis), path.basis_of_forms) {
            (Some(normal), None) => {
                (flipper.flip_within(basis, &Wall::from_normal(&normal)?, Some(budget))?, normal)
            }
            (None, None) => return Ok(true),
            (wall, Some(basis_of_forms)) => {
                let inner = wall.map(|normal| (WalkFace::at(&normal, &path.start, &path.target), normal));
                let last = || Some((WalkFace::at_end(&path.target), path.last_wall(basis, ring)?));
                let Some((face, normal)) = inner.or_else(last) else { return Ok(true) };
                let forms = basis_of_forms(&face.initial_forms(*field, ring, basis), path.order, budget)?;
                (lift(*field, basis, &forms, budget)?, normal)
            }
        };
        *basis = next;
        visit(&Step::new(&normal, basis, &|| basis.export(field, ring)));
        Ok(false)
    }

    fn basis(&self) -> Basis {
        self.basis.export(&self.field, &self.ring)
    }
}
