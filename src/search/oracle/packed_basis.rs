//! A basis in whichever representation suits it, behind one interface.
//!
//! The search above this module is not generic. It pays one dynamic call for each step, and a basis
//! that overflows is simply followed by wider ones.

use std::any::Any;

use super::form::Form;
use super::simple_ridge;
use super::wall_order::{VariableRanks, WallKey};
use crate::base::CompactSort;
use crate::groebner::MarkedBasis;
use crate::number::{Coefficients, Int, Overflow, vector};
use crate::polyhedral::{Inequalities, Space};
use crate::polynomial::{Basis, Kernel, Monomial, Ring, narrowest, text};
use crate::symmetry::{Monomials, Permutation};
use crate::walk::flip::{Binomials, Wall};

/// A term of the tail of an element. It stands for the inequality that the marked monomial outweighs it,
/// and for the wall on which the two tie, if there is one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TailTerm {
    pub(super) element: u32,
    pub(super) term: u32,
}

/// One worker's buffers for each representation that it has met.
#[derive(Default)]
pub(crate) struct Scratch(Vec<Box<dyn Any + Send>>);

impl Scratch {
    #[inline]
    fn buffers<F: Form>(&mut self, form: &F) -> &mut Buffers<F> {
        if !self.0.first().is_some_and(|buffers| buffers.is::<Buffers<F>>()) {
            self.bring_to_front(form);
        }
        self.0[0].downcast_mut().unwrap_or_else(|| unreachable!("these buffers are the first"))
    }

    #[cold]
    fn bring_to_front<F: Form>(&mut self, form: &F) {
        let place = self.0.iter().position(|buffers| buffers.is::<Buffers<F>>()).unwrap_or_else(|| {
            let (sides, halves, keys, texts) = Default::default();
            self.0.push(Box::new(Buffers::<F> { flipper: form.flipper(), sides, halves, keys, texts }));
            self.0.len() - 1
        });
        self.0.swap(0, place);
    }
}

struct Buffers<F: Form> {
    flipper: F::Flipper,
    /// The two monomials of each inequality.
    sides: Vec<[F::Monomial; 2]>,
    halves: Vec<u32>,
    /// The walls that are being sorted, each with its index.
    keys: Vec<(WallKey<F::Monomial>, usize)>,
    texts: F::Texts,
}

pub(crate) trait PackedBasis: Send + Sync {
    /// The inequalities of the cone in `space`, and the term behind each of those
    /// that follow the bounds.
    fn inequalities(
        &self,
        space: &Space,
        scratch: &mut Scratch,
        terms: &mut Vec<TailTerm>,
        rows: &mut Inequalities,
    );

    /// Writes to `order` the indices of `facets` in the order of walls, and returns how many lead down.
    /// A normal with no negative entry is left out: it gives a facet of the orthant.
    fn sort_walls(
        &self,
        facets: &[TailTerm],
        ranks: VariableRanks<'_>,
        scratch: &mut Scratch,
        order: &mut Vec<usize>,
    ) -> usize;

    /// The index of the first of `terms` that would precede `wall`, which leads down, if it were a wall.
    fn first_preceding(&self, terms: &[TailTerm], wall: TailTerm, ranks: VariableRanks<'_>) -> Option<usize>;

    /// A term for the wall that has this primitive inner normal. The cone has such a wall.
    fn locate(&self, normal: &[Int]) -> TailTerm;

    /// As [`simple_ridge::predicts_earlier_wall`].
    fn predicts_earlier_wall(
        &self,
        wall: TailTerm,
        others: &[TailTerm],
        is_simple: &mut dyn FnMut(usize) -> bool,
    ) -> bool;

    /// Whether a flip costs so much that [`PackedBasis::flip_truncated`] may pay.
    fn has_long_tails(&self) -> bool;

    /// The flip of the basis without any terms of its tails but those that are `kept`, in their order.
    ///
    /// The result is no basis of the ideal. But if all terms that tie on some face of the wall are kept,
    /// it has the same initial forms on that face as the true neighbour. It is `None` after an overflow.
    fn flip_truncated(
        &self,
        wall: TailTerm,
        kept: &[TailTerm],
        scratch: &mut Scratch,
    ) -> Option<Box<dyn PackedBasis>>;

    /// The basis across the facet of `term`, or `None` if this representation cannot hold it.
    fn flip(&self, term: TailTerm, scratch: &mut Scratch) -> Option<Box<dyn PackedBasis>>;

    /// The primitive inner normal of `term`.
    fn normal(&self, term: TailTerm, arity: usize) -> Vec<Int>;

    /// The image under a symmetry of the ideal. `terms` become their images.
    fn image(&self, symmetry: &Permutation, terms: &mut [TailTerm]) -> Box<dyn PackedBasis>;

    fn sparse_leads(&self, leads: &mut Monomials);
    fn export(&self, ring: &Ring) -> Basis;
    /// Appends the list of polynomials, as the exported basis prints it.
    fn write(&self, ring: &Ring, scratch: &mut Scratch, text: &mut String);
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
        terms: &mut Vec<TailTerm>,
        rows: &mut Inequalities,
    ) {
        let Buffers { sides, halves, .. } = scratch.buffers(self);
        terms.clear();
        sides.clear();
        self.list_terms(terms, sides);
        let (variables, bounds) = (space.columns(), space.bounds());
        let columns = rows.blank(variables.len(), bounds, sides.len());
        if Monomial::write_differences(sides, variables, columns, halves).is_err() {
            rows.fill(variables.len(), bounds, sides.len(), |coordinate| {
                let variable = variables[coordinate];
                sides.iter().map(move |[lead, term]| lead.exponent(variable) - term.exponent(variable))
            });
        }
    }

    fn sort_walls(
        &self,
        facets: &[TailTerm],
        ranks: VariableRanks<'_>,
        scratch: &mut Scratch,
        order: &mut Vec<usize>,
    ) -> usize {
        let keys = &mut scratch.buffers(self).keys;
        keys.clear();
        for (index, &facet) in facets.iter().enumerate() {
            let [lead, term] = self.sides(facet);
            if !term.divides(lead) {
                keys.push((WallKey::new(lead, term, ranks), index));
            }
        }
        keys.compact_sort_by(|a, b| a.0.cmp(&b.0));
        order.clear();
        order.extend(keys.iter().map(|&(_, index)| index));
        keys.partition_point(|(key, _)| !key.leads_up)
    }

    fn first_preceding(&self, terms: &[TailTerm], wall: TailTerm, ranks: VariableRanks<'_>) -> Option<usize> {
        let key = |term| {
            let [lead, term] = self.sides(term);
            WallKey::new(lead, term, ranks)
        };
        let bound = key(wall);
        debug_assert!(!bound.leads_up);
        terms.iter().position(|&term| key(term) < bound)
    }

    fn locate(&self, normal: &[Int]) -> TailTerm {
        let found = Wall::<F::Monomial>::from_normal(normal).ok().and_then(|wall| {
            (0..).zip(Form::leads(self)).filter(|(_, lead)| wall.from.divides(lead)).find_map(
                |(element, lead)| {
                    let term = self.tail(element as usize).iter().position(|term| wall.ties(lead, term))?;
                    Some(TailTerm { element, term: term as u32 })
                },
            )
        });
        found.unwrap_or_else(|| unreachable!("some term ties on each wall"))
    }

    fn predicts_earlier_wall(
        &self,
        wall: TailTerm,
        others: &[TailTerm],
        is_simple: &mut dyn FnMut(usize) -> bool,
    ) -> bool {
        simple_ridge::predicts_earlier_wall(self, wall, others, is_simple)
    }

    fn has_long_tails(&self) -> bool {
        Form::has_long_tails(self)
    }

    fn flip_truncated(
        &self,
        wall: TailTerm,
        kept: &[TailTerm],
        scratch: &mut Scratch,
    ) -> Option<Box<dyn PackedBasis>> {
        let flipper = &mut scratch.buffers(self).flipper;
        Some(Box::new(Form::flip(&self.truncated(kept)?, &self.wall(wall), flipper).ok()??))
    }

    fn flip(&self, term: TailTerm, scratch: &mut Scratch) -> Option<Box<dyn PackedBasis>> {
        let flipped = Form::flip(self, &self.wall(term), &mut scratch.buffers(self).flipper);
        Some(Box::new(flipped.ok()??))
    }

    fn normal(&self, term: TailTerm, arity: usize) -> Vec<Int> {
        let [lead, term] = self.sides(term);
        let mut normal = lead.difference(term, arity);
        vector::make_primitive(&mut normal);
        normal
    }

    fn image(&self, symmetry: &Permutation, terms: &mut [TailTerm]) -> Box<dyn PackedBasis> {
        let (image, origins) = Form::image(self, symmetry);
        let mut places = vec![0; origins.len()];
        (0..).zip(origins).for_each(|(place, origin)| places[origin] = place);
        terms.iter_mut().for_each(|term| term.element = places[term.element as usize]);
        Box::new(image)
    }

    fn sparse_leads(&self, leads: &mut Monomials) {
        leads.set(Form::leads(self));
    }

    fn export(&self, ring: &Ring) -> Basis {
        Form::export(self, ring)
    }

    fn write(&self, ring: &Ring, scratch: &mut Scratch, text: &mut String) {
        let texts = &mut scratch.buffers(self).texts;
        text::write_list(text, 0..Form::leads(self).len(), |text, element| {
            text.push_str(self.element_text(element, ring, texts));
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
