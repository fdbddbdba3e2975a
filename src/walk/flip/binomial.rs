//! The flip for bases of differences `x^a − x^b`, such as those of lattice ideals.
//!
//! An element is just its two exponent vectors. The remainder of a monomial is a monomial, so
//! there are no coefficients, and a reduction subtracts the greatest multiple of a vector at once.

use super::Wall;
use super::completion::complete_monomials;
use crate::base::CompactSort;
use crate::number::{Int, Overflow, Rational};
use crate::polynomial::{Basis, Field, Monomial, Polynomial, Ring, Term};

/// A marked reduced basis of the differences `leads[i] − trails[i]`, in increasing lex order of
/// `leads`.
#[derive(Clone, Debug)]
pub(crate) struct Binomials<M> {
    /// The leads, then the trails.
    monomials: Vec<M>,
}

fn minus_one(field: Field) -> Rational {
    (Int::from(field.characteristic()) - Int::ONE).into()
}

impl<M: Monomial> Binomials<M> {
    /// `None` unless every element is a difference of two monomials.
    pub fn import(basis: &Basis) -> Option<Result<Self, Overflow>> {
        let minus_one = minus_one(basis.ring().field());
        let is_difference =
            |p: &Polynomial| matches!(p.terms(), [_, trail] if trail.coefficient == minus_one);
        basis.polynomials().iter().all(is_difference).then(|| {
            let side = |side: usize| {
                basis.polynomials().iter().map(move |p| M::pack(p.terms()[side].monomial.iter()))
            };
            Ok(Binomials { monomials: side(0).chain(side(1)).collect::<Result<_, _>>()? })
        })
    }

    /// From the leads of a marked reduced basis in increasing order, and its trails.
    pub fn from_sides(mut leads: Vec<M>, trails: impl Iterator<Item = M>) -> Self {
        leads.extend(trails);
        Binomials { monomials: leads }
    }

    pub fn export(&self, ring: &Ring) -> Basis {
        let minus_one = minus_one(ring.field());
        let term = |coefficient: &Rational, monomial: &M| Term {
            coefficient: coefficient.clone(),
            monomial: monomial.unpack(ring.arity()),
        };
        let difference = |(lead, trail)| {
            Polynomial::from_distinct(vec![term(&Rational::ONE, lead), term(&minus_one, trail)])
        };
        Basis::from_reduced(ring.clone(), self.leads().iter().zip(self.trails()).map(difference).collect())
    }

    #[inline]
    pub fn leads(&self) -> &[M] {
        &self.monomials[..self.monomials.len() / 2]
    }

    #[inline]
    pub fn trails(&self) -> &[M] {
        &self.monomials[self.monomials.len() / 2..]
    }

    /// The remainder of `monomial`.
    #[inline]
    fn reduce(&self, mut monomial: M) -> Result<M, Overflow> {
        while let Some(index) = self.leads().iter().position(|lead| lead.divides(&monomial)) {
            monomial = monomial.rewrite_repeatedly(&self.leads()[index], &self.trails()[index])?;
        }
        Ok(monomial)
    }
}

/// The buffers of one worker's flips.
pub(crate) struct BinomialFlipper<M> {
    monomials: Vec<M>,
    fresh: Vec<(M, M)>,
    /// The new basis's elements whose trail may be reducible.
    stale: Vec<usize>,
}

impl<M: Monomial> BinomialFlipper<M> {
    pub fn new() -> Self {
        BinomialFlipper { monomials: Vec::new(), fresh: Vec::new(), stale: Vec::new() }
    }

    /// The basis across `wall`, or `None` if several elements lie on it, which does not happen in a
    /// lattice ideal.
    #[inline]
    pub fn flip(&mut self, basis: &Binomials<M>, wall: &Wall<M>) -> Result<Option<Binomials<M>>, Overflow> {
        let (leads, trails) = (basis.leads(), basis.trails());
        let mut turned = None;
        for (index, (lead, trail)) in leads.iter().zip(trails).enumerate() {
            let is_near = wall.from.divides(lead) & wall.to.divides(trail);
            if is_near && wall.ties(lead, trail) && turned.replace(index).is_some() {
                return Ok(None);
            }
        }
        let Some(turned) = turned else { return Ok(None) };

        self.monomials.clear();
        self.monomials.extend_from_slice(&leads[..turned]);
        self.monomials.extend_from_slice(&leads[turned + 1..]);
        complete_monomials(&mut self.monomials, &trails[turned], &leads[turned])?;
        self.fresh.clear();
        self.fresh.push((trails[turned].clone(), leads[turned].clone()));
        for lead in self.monomials.drain(leads.len() - 1..) {
            let trail = basis.reduce(lead.clone())?;
            self.fresh.push((lead, trail));
        }
        self.fresh.compact_sort();

        let mut flipped = self.merge(basis, turned);
        for &index in &self.stale {
            let place = flipped.leads().len() + index;
            flipped.monomials[place] = flipped.reduce(flipped.monomials[place].clone())?;
        }
        Ok(Some(flipped))
    }

    /// The minimal basis of the fresh elements and the old ones other than `turned`.
    #[inline]
    fn merge(&mut self, basis: &Binomials<M>, turned: usize) -> Binomials<M> {
        self.stale.clear();
        let (leads, trails) = (basis.leads(), basis.trails());
        // The other fresh leads are multiples of the old lead that has turned, so they divide no old monomial.
        let marked = &trails[turned];
        let room = leads.len() + self.fresh.len();
        // Each element is written at `size`, and stays if `size` then moves on.
        let mut monomials = vec![leads[turned].clone(); 2 * room];
        let (mut size, mut waiting) = (0, 0);
        for index in 0..=leads.len() {
            while let Some((lead, trail)) = self.fresh.get(waiting)
                && leads.get(index).is_none_or(|old| lead < old)
            {
                (monomials[size], monomials[room + size]) = (lead.clone(), trail.clone());
                self.stale.push(size);
                (size, waiting) = (size + 1, waiting + 1);
            }
            let (Some(lead), Some(trail)) = (leads.get(index), trails.get(index)) else { break };
            let stays = (index != turned) & !marked.divides(lead);
            (monomials[size], monomials[room + size]) = (lead.clone(), trail.clone());
            if stays & marked.divides(trail) {
                self.stale.push(size);
            }
            size += usize::from(stays);
        }
        monomials.truncate(room + size);
        monomials.drain(size..room);
        Binomials { monomials }
    }
}
