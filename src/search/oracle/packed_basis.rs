//! A basis in whichever representation suits it, behind one interface.
//!
//! The search above this module is not generic. It pays one dynamic call for each step, and a basis
//! that overflows is simply followed by wider ones.

use std::any::Any;
use std::cmp::Reverse;

use super::form::Form;
use crate::groebner::MarkedBasis;
use crate::number::{Coefficients, Int, Overflow, vector};
use crate::polyhedral::{Inequalities, Space};
use crate::polynomial::{Basis, Kernel, Monomial, Ring, narrowest, text};
use crate::symmetry::{Monomials, Permutation};
use crate::walk::flip::{Binomials, Wall};

/// An inequality of a cone: an element's marked monomial against one of its tail.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TailTerm {
    pub(super) element: u32,
    pub(super) term: u32,
}

/// One worker's buffers for each representation that it has met.
#[derive(Default)]
pub(crate) struct Scratch(Vec<Box<dyn Any + Send>>);

impl Scratch {
    fn buffers<F: Form>(&mut self, form: &F) -> &mut Buffers<F> {
        if !self.0.iter().any(|buffers| buffers.is::<Buffers<F>>()) {
            self.0.push(Box::new(Buffers::<F> {
                flipper: form.flipper(),
                sides: Vec::new(),
                halves: Vec::new(),
                walls: Vec::new(),
            }));
        }
        let found = self.0.iter_mut().find_map(|buffers| buffers.downcast_mut());
        found.unwrap_or_else(|| unreachable!("the buffers were just added"))
    }
}

/// The order of walls: by the lex-smaller side of the primitive normal and then by the other side,
/// both decreasing. It fixes the tree, and with that the meaning of a checkpoint. Of the orders
/// tried on the `search` benchmark, it leaves the fewest cones waiting in the table.
type WallOrder<M> = Reverse<[M; 2]>;

struct Buffers<F: Form> {
    flipper: F::Flipper,
    /// The two monomials of each tie.
    sides: Vec<[F::Monomial; 2]>,
    halves: Vec<u32>,
    /// For each wall that is being ranked: whether it leads up, its rank, and its index.
    walls: Vec<(bool, WallOrder<F::Monomial>, usize)>,
}

pub(crate) trait PackedBasis: Send + Sync {
    /// The inequalities of the cone in `space`, and the tie behind each of those
    /// that follow the bounds.
    fn inequalities(
        &self,
        space: &Space,
        scratch: &mut Scratch,
        ties: &mut Vec<TailTerm>,
        rows: &mut Inequalities,
    );

    /// Writes to `order` the indices of `ties`, first those whose normal is lex-negative, and
    /// returns how many these are. Each part is in the order of walls, which is the same in all
    /// cones and for both sides of a wall. A normal with no negative entry is left out: it gives a
    /// facet of the orthant.
    fn rank(&self, ties: &[TailTerm], scratch: &mut Scratch, order: &mut Vec<usize>) -> usize;

    /// The basis across the facet of `tie`, or `None` if this representation cannot hold it.
    fn flip(&self, tie: TailTerm, scratch: &mut Scratch) -> Option<Box<dyn PackedBasis>>;

    /// The primitive inner normal of `tie`.
    fn normal(&self, tie: TailTerm, arity: usize) -> Vec<Int>;

    /// The image under a symmetry of the ideal. `ties` become their images.
    fn image(&self, symmetry: &Permutation, ties: &mut [TailTerm]) -> Box<dyn PackedBasis>;

    fn sparse_leads(&self, leads: &mut Monomials);
    fn export(&self, ring: &Ring) -> Basis;
    /// Appends the list of polynomials, as the exported basis prints it.
    fn write(&self, ring: &Ring, text: &mut String);
    /// Appends the list of marked monomials.
    fn write_leads(&self, ring: &Ring, text: &mut String);
    /// A copy that shares no memory with this one, for another thread.
    fn detach(&self) -> Box<dyn PackedBasis>;
    /// The memory that it holds, shared or not.
    fn bytes(&self) -> usize;
}

impl<F: Form> PackedBasis for F {
    fn inequalities(
        &self,
        space: &Space,
        scratch: &mut Scratch,
        ties: &mut Vec<TailTerm>,
        rows: &mut Inequalities,
    ) {
        let Buffers { sides, halves, .. } = scratch.buffers(self);
        ties.clear();
        sides.clear();
        self.list_ties(ties, sides);
        let (variables, bounds) = (space.columns(), space.bounds());
        let columns = rows.blank(variables.len(), bounds, sides.len());
        if Monomial::write_differences(sides, variables, columns, halves).is_err() {
            rows.fill(variables.len(), bounds, sides.len(), |coordinate| {
                let variable = variables[coordinate];
                sides.iter().map(move |[lead, term]| lead.exponent(variable) - term.exponent(variable))
            });
        }
    }

    fn rank(&self, ties: &[TailTerm], scratch: &mut Scratch, order: &mut Vec<usize>) -> usize {
        let walls = &mut scratch.buffers(self).walls;
        walls.clear();
        for (index, &tie) in ties.iter().enumerate() {
            let [lead, term] = self.sides(tie);
            if !term.divides(lead) {
                let Wall { from, to } = Wall::between(lead, term);
                let is_up = from > to;
                walls.push((is_up, Reverse(if is_up { [to, from] } else { [from, to] }), index));
            }
        }
        walls.sort_unstable();
        order.clear();
        order.extend(walls.iter().map(|&(_, _, index)| index));
        walls.partition_point(|(is_positive, ..)| !is_positive)
    }

    fn flip(&self, tie: TailTerm, scratch: &mut Scratch) -> Option<Box<dyn PackedBasis>> {
        let flipped = Form::flip(self, &self.wall(tie), &mut scratch.buffers(self).flipper);
        Some(Box::new(flipped.ok()??))
    }

    fn normal(&self, tie: TailTerm, arity: usize) -> Vec<Int> {
        let [lead, term] = self.sides(tie);
        let mut normal = lead.difference(term, arity);
        vector::make_primitive(&mut normal);
        normal
    }

    fn image(&self, symmetry: &Permutation, ties: &mut [TailTerm]) -> Box<dyn PackedBasis> {
        let (image, origins) = Form::image(self, symmetry);
        let mut places = vec![0; origins.len()];
        (0..).zip(origins).for_each(|(place, origin)| places[origin] = place);
        ties.iter_mut().for_each(|tie| tie.element = places[tie.element as usize]);
        Box::new(image)
    }

    fn sparse_leads(&self, leads: &mut Monomials) {
        leads.set(Form::leads(self));
    }

    fn export(&self, ring: &Ring) -> Basis {
        Form::export(self, ring)
    }

    fn write(&self, ring: &Ring, text: &mut String) {
        text::write_list(text, 0..Form::leads(self).len(), |text, element| {
            self.write_element(element, ring, text)
        });
    }

    fn write_leads(&self, ring: &Ring, text: &mut String) {
        text::write_list(text, Form::leads(self), |text, lead| text::write_monomial(text, ring, lead));
    }

    fn detach(&self) -> Box<dyn PackedBasis> {
        Box::new(Form::detach(self))
    }

    fn bytes(&self) -> usize {
        size_of::<F>() + self.heap_bytes()
    }
}

/// Packs `basis` as narrowly as it goes. With `across`, the result is instead its neighbour over
/// the facet with that inner normal, in the narrowest representation that holds the whole flip.
pub(super) fn pack(basis: &Basis, across: Option<&[Int]>, scratch: &mut Scratch) -> Box<dyn PackedBasis> {
    narrowest(basis.ring().field(), &mut Pack { basis, across, scratch })
}

struct Pack<'a> {
    basis: &'a Basis,
    across: Option<&'a [Int]>,
    scratch: &'a mut Scratch,
}

impl Pack<'_> {
    fn finish<F: Form>(&mut self, form: F) -> Result<Option<F>, Overflow> {
        let Some(normal) = self.across else { return Ok(Some(form)) };
        Form::flip(&form, &Wall::from_normal(normal)?, &mut self.scratch.buffers(&form).flipper)
    }
}

impl Kernel for Pack<'_> {
    type Output = Box<dyn PackedBasis>;
    const PACKED_WIDTHS: usize = 4;

    fn run<M: Monomial, K: Coefficients>(&mut self, field: K) -> Result<Self::Output, Overflow> {
        if let Some(binomials) = Binomials::<M>::import(self.basis)
            && let Some(packed) = self.finish(binomials?)?
        {
            return Ok(Box::new(packed));
        }
        let general = (MarkedBasis::<M, K>::import(&field, self.basis)?, field);
        Ok(Box::new(self.finish(general)?.ok_or(Overflow)?))
    }
}
