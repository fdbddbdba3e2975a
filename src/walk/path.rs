//! The paper's walks: follow a line through the Gröbner fan, converting the basis at each wall.
//!
//! The generic walk's line runs between the two orders, perturbed by all their rows, so it meets only
//! facets and each step is a flip. With fewer rows it may meet smaller faces, and may end on one.

use std::ops::ControlFlow;

use super::Step;
use super::face::{BasisOfForms, WalkFace};
use super::flip::{Flipper, Wall};
use super::next_wall::WallFinder;
use crate::groebner::MarkedBasis;
use crate::number::{Coefficients, Int, Overflow, vector};
use crate::polynomial::{Basis, Kernel, Monomial, Ring, TermOrder, narrowest};

/// Sees each step, and may end the walk.
pub(crate) type StepVisitor<'a> = dyn FnMut(&Step<'_>) -> ControlFlow<()> + 'a;

pub(crate) struct Path<'a> {
    start: Vec<Vec<Int>>,
    target: Vec<Vec<Int>>,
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

    /// The basis for the target order from that for the start order, unless `watch` ends the walk.
    pub fn follow(&self, start: &Basis, watch: &mut StepVisitor<'_>) -> Option<Basis> {
        narrowest(start.ring().field(), &mut WalkKernel { path: self, start, reached: None, watch })
    }

    /// The same, with no one to end it.
    pub fn follow_to_end(&self, start: &Basis, mut watch: impl FnMut(&Step<'_>)) -> Basis {
        let mut watch = |step: &Step<'_>| {
            watch(step);
            ControlFlow::Continue(())
        };
        self.follow(start, &mut watch).unwrap_or_else(|| unreachable!("the watcher never ends the walk"))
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

struct WalkKernel<'a, 'w> {
    path: &'a Path<'a>,
    start: &'a Basis,
    /// Where narrower monomials overflowed. The walk goes on from there, so no step is seen twice.
    reached: Option<Basis>,
    watch: &'a mut StepVisitor<'w>,
}

impl Kernel for WalkKernel<'_, '_> {
    type Output = Option<Basis>;
    const PACKED_WIDTHS: usize = 2;

    fn run<M: Monomial, K: Coefficients>(&mut self, field: K) -> Result<Option<Basis>, Overflow> {
        let (path, ring) = (self.path, self.start.ring());
        let mut basis = MarkedBasis::<M, K>::import(&field, self.reached.as_ref().unwrap_or(self.start))?;
        let mut finder = WallFinder::new(ring.arity(), &path.start, &path.target);
        let mut flipper = Flipper::new(field);
        loop {
            let (next, normal) = match (finder.first_wall(&basis), path.basis_of_forms) {
                (Some(normal), None) => {
                    (Wall::from_normal(&normal).and_then(|wall| flipper.flip(&basis, &wall)), normal)
                }
                (Some(normal), Some(basis_of_forms)) => {
                    let face = WalkFace::at(&normal, &path.start, &path.target);
                    (face.cross(field, ring, &basis, path.order, basis_of_forms), normal)
                }
                (None, basis_of_forms) => {
                    match basis_of_forms.and_then(|f| Some((f, path.last_wall(&basis, ring)?))) {
                        Some((basis_of_forms, normal)) => (
                            WalkFace::at_end(&path.target).cross(
                                field,
                                ring,
                                &basis,
                                path.order,
                                basis_of_forms,
                            ),
                            normal,
                        ),
                        None => return Ok(Some(basis.export(&field, ring))),
                    }
                }
            };
            basis = next.inspect_err(|Overflow| self.reached = Some(basis.export(&field, ring)))?;
            if (self.watch)(&Step::new(&normal, &basis, &|| basis.export(&field, ring))).is_break() {
                return Ok(None);
            }
        }
    }
}
