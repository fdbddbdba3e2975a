//! A walk over Q, learned modulo one prime and repeated modulo others.
//!
//! The generic walk is recorded as a straight-line program, which has none of its monomials, walls or
//! searches for divisors. A walk that is too long for that, or crosses smaller faces, is taken again.

use super::flip::{Flipper, Wall};
use super::next_wall::WallFinder;
use super::path::Path;
use super::recorder::Recorder;
use crate::base::{Budget, Budgeted};
use crate::groebner::modular::{BatchImage, PrimeBatch, RationalRow, Replayable};
use crate::groebner::{Abort, MarkedBasis};
use crate::linalg::modular::{LANES, StraightLineProgram};
use crate::number::{Modulus, Overflow};
use crate::polynomial::{Basis, Exponents, ForWidth, Monomial, Skeleton, Support, from_width, ranked};

pub(crate) struct WalkTrace<'a> {
    path: &'a Path<'a>,
    start: &'a Basis,
    eliminated: &'a [usize],
    /// The tails of the start basis.
    tails: Vec<RationalRow>,
    program: Option<StraightLineProgram>,
    pub skeletons: Vec<Skeleton>,
}

impl<'a> WalkTrace<'a> {
    /// Walks modulo a prime that divides no denominator of `start`. The result lacks the elements with an
    /// `eliminated` variable.
    pub fn learn(
        path: &'a Path<'a>,
        start: &'a Basis,
        eliminated: &'a [usize],
        modulus: Modulus,
        budget: &Budget,
    ) -> Budgeted<Self> {
        let (skeletons, program) = if path.is_generic() {
            from_width(0, &WalkRecording { path, start, eliminated, modulus, budget }).1?
        } else {
            let end = path.follow(&start.modulo(modulus), budget, &mut |_| ())?.without(eliminated);
            (end.polynomials().iter().map(Skeleton::of).collect(), None)
        };
        let tails = start.polynomials().iter().map(RationalRow::tail_of).collect();
        Ok(WalkTrace { path, start, eliminated, tails, program, skeletons })
    }

    /// Takes the whole walk again for each prime.
    fn walk_again(
        &self,
        start: &BatchImage,
        primes: &PrimeBatch,
        budget: &Budget,
    ) -> Budgeted<Option<BatchImage>> {
        let mut image: BatchImage = self.skeletons.iter().map(|s| vec![[0; LANES]; s.tail().len()]).collect();
        let skeletons: Vec<Skeleton> = self.start.polynomials().iter().map(Skeleton::of).collect();
        for lane in 0..LANES {
            let residues = start.iter().map(|tail| tail.iter().map(|pack| pack[lane]).collect::<Vec<_>>());
            let elements =
                skeletons.iter().zip(residues).map(|(skeleton, residues)| skeleton.with_residues(&residues));
            let start = Basis::from_reduced(self.start.ring().modulo(primes.lane(lane)), elements.collect());
            let end = self.path.follow(&start, budget, &mut |_| ())?.without(self.eliminated);
            if !end
                .polynomials()
                .iter()
                .map(|element| element.lead())
                .eq(self.skeletons.iter().map(|s| &s.lead))
            {
                return Ok(None);
            }
            for ((element, skeleton), packs) in end.polynomials().iter().zip(&self.skeletons).zip(&mut image)
            {
                let mut places = skeleton.tail().iter().zip(packs);
                for term in &element.terms()[1..] {
                    let Some((_, pack)) = places.find(|(monomial, _)| **monomial == term.monomial) else {
                        return Ok(None);
                    };
                    pack[lane] = term.coefficient.numerator().narrow().unwrap_or_default();
                }
            }
        }
        Ok(Some(image))
    }
}

impl Replayable for WalkTrace<'_> {
    fn image(&self, primes: &PrimeBatch, budget: &Budget) -> Budgeted<Option<BatchImage>> {
        let Some(start) = RationalRow::images(&self.tails, primes, budget)? else { return Ok(None) };
        let Some(program) = &self.program else { return self.walk_again(&start, primes, budget) };
        Ok(program.run(primes, &start.concat(), budget)?.map(|outputs| {
            let mut outputs = outputs.into_iter();
            self.skeletons
                .iter()
                .map(|skeleton| outputs.by_ref().take(skeleton.tail().len()).collect())
                .collect()
        }))
    }
}

struct WalkRecording<'a> {
    path: &'a Path<'a>,
    start: &'a Basis,
    eliminated: &'a [usize],
    modulus: Modulus,
    budget: &'a Budget,
}

/// The monomials of the last basis, and the program for its tails.
type RecordedWalk = (Vec<Skeleton>, Option<StraightLineProgram>);

impl WalkRecording<'_> {
    fn walk<M: Monomial>(&self, recorder: Recorder, outputs: &mut Vec<u32>) -> Result<Vec<Skeleton>, Abort> {
        let (arity, mut basis) =
            (self.start.ring().arity(), MarkedBasis::<M, _>::import(&recorder, self.start)?);
        let (mut finder, mut flipper) =
            (WallFinder::new(arity, &self.path.start, &self.path.target), Flipper::new(recorder));
        for walls in 0.. {
            self.budget.announce(format_args!("the Gröbner walk modulo a prime: {walls} walls crossed"));
            let Some(normal) = finder.first_wall(&basis) else { break };
            basis = flipper.flip_within(&basis, &Wall::from_normal(&normal)?, Some(self.budget))?;
        }
        let mut skeletons = Vec::new();
        for element in basis.polynomials() {
            if self.eliminated.iter().all(|&variable| element.lead().exponent(variable).is_zero()) {
                let tail: Vec<Exponents> =
                    element.tail().iter().map(|monomial| monomial.unpack(arity)).collect();
                let decreasing = ranked(tail.len(), &|a, b| tail[b].cmp(&tail[a]));
                outputs.extend(decreasing.iter().map(|&index| element.coefficients[index + 1].operation));
                let support = Support::new(decreasing.iter().map(|&index| tail[index].clone()).collect());
                skeletons.push(Skeleton { lead: element.lead().unpack(arity), support, start: 0 });
            }
        }
        Ok(skeletons)
    }
}

impl ForWidth for WalkRecording<'_> {
    type Output = Budgeted<RecordedWalk>;
    const PACKED_WIDTHS: usize = 1;

    fn with<M: Monomial>(&self) -> Result<Self::Output, Overflow> {
        let (recorder, mut outputs) = (Recorder::start(self.modulus), Vec::new());
        let skeletons = self.walk::<M>(recorder, &mut outputs).inspect_err(|_| recorder.abandon());
        Abort::split(skeletons.map(|skeletons| (skeletons, recorder.finish(&outputs))))
    }
}
