//! Collects the images of some polynomials modulo more and more primes, until they suggest fractions.
//!
//! The coefficients of a polynomial have nearly the same denominator. Times that of the earlier ones, a
//! coefficient is mostly an integer, which needs no Euclid and only as many primes as it is long. When a
//! coefficient needs more primes than there are, its polynomial waits there for the next round.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, OnceLock};

use super::chinese::ChineseRemainder;
use super::fraction::{MARGIN, reconstruct};
use super::rational_row::Digits;
use super::{PrimeBatch, PrimeSource, RationalRow};
use crate::base::threads::lock;
use crate::base::{Budget, Budgeted};
use crate::linalg::modular::{LANES, LaneArithmetic, LanePack, vectorised};

/// The coefficients of the tails of some monic polynomials, modulo a batch of primes.
pub(crate) type BatchImage = Vec<Vec<LanePack<u32>>>;

/// A computation that has been learned modulo one prime.
pub(crate) trait Replayable: Sync {
    /// Its result modulo `primes`, or `None` if it takes another course modulo one of them.
    fn image(&self, primes: &PrimeBatch, budget: &Budget) -> Budgeted<Option<BatchImage>>;
}

pub(crate) struct Lifting<'a> {
    replay: &'a dyn Replayable,
    /// Whether the images of a polynomial are kept once it is lifted.
    keeps_images: bool,
    batches: Vec<PrimeBatch>,
    images: Vec<BatchImage>,
    failures: usize,
    /// For each number of batches less one, the remainder theorem for those first batches.
    theorems: Vec<OnceLock<ChineseRemainder>>,
}

/// The first coefficients of a polynomial, and the number of batches that the next one is tried with.
#[derive(Default)]
struct PartialRow {
    row: RationalRow,
    batches: usize,
}

/// The least number from `count` on that has at most `bits` binary digits before its trailing zeros.
fn rounded(count: usize, bits: u32) -> usize {
    count.next_multiple_of(1 << count.max(1).ilog2().saturating_sub(bits - 1)).max(1)
}

impl<'a> Lifting<'a> {
    pub fn new(replay: &'a dyn Replayable, keeps_images: bool) -> Self {
        Lifting {
            replay,
            keeps_images,
            batches: Vec::new(),
            images: Vec::new(),
            failures: 0,
            theorems: Vec::new(),
        }
    }

    /// The batches so far, with their images.
    pub(super) fn images(&self) -> impl Iterator<Item = (&PrimeBatch, &BatchImage)> {
        self.batches.iter().zip(&self.images)
    }

    /// Replays until there are `count` batches. It returns false if so many fail that the first prime
    /// must have been unlucky.
    pub(super) fn extend(
        &mut self,
        count: usize,
        primes: &mut PrimeSource,
        budget: &Budget,
    ) -> Budgeted<bool> {
        while self.batches.len() < count {
            let batches: Vec<PrimeBatch> = (self.batches.len()..count).map(|_| primes.batch()).collect();
            let images = budget.map(batches.len(), usize::MAX, |index| {
                self.replay.image(&batches[index], &budget.for_task(batches.len()))
            })?;
            for (batch, image) in batches.into_iter().zip(images) {
                self.failures += usize::from(image.is_none());
                self.batches.extend(image.is_some().then_some(batch));
                self.images.extend(image);
            }
            budget.announce(format_args!("lifting to Q: {} primes", LANES * self.batches.len()));
            primes.report(LANES * self.batches.len());
            if self.failures > 2 * self.batches.len() + 1 {
                return Ok(false);
            }
        }
        self.theorems.resize_with(self.batches.len(), OnceLock::new);
        Ok(true)
    }

    /// The fractions that the images suggest, or `None` if the first prime was unlucky.
    pub fn reconstruct(
        &mut self,
        primes: &mut PrimeSource,
        budget: &Budget,
    ) -> Budgeted<Option<Vec<RationalRow>>> {
        let (least, mut rows) = (primes.least_batches(), Vec::<Mutex<PartialRow>>::new());
        let (mut count, mut open) = (least, Vec::new());
        loop {
            if !self.extend(count, primes, budget)? {
                return Ok(None);
            }
            if rows.is_empty() {
                rows.resize_with(self.images[0].len(), Mutex::default);
                open.extend(0..rows.len());
            }
            // One polynomial alone goes first, since most rounds fail on it.
            let has_failed = AtomicBool::new(false);
            let advance = |index: usize| {
                if !has_failed.load(Ordering::Relaxed)
                    && !self.advance(index, &mut lock(&rows[index]), least, budget)?
                {
                    has_failed.store(true, Ordering::Relaxed);
                }
                Ok(())
            };
            open.first().map_or(Ok(()), |&index| advance(index))?;
            let work = if has_failed.load(Ordering::Relaxed) { 0 } else { usize::MAX };
            budget.map(open.len(), work, |place| advance(open[place]))?;

            open.retain(|&index| {
                lock(&rows[index]).row.len() < self.images[self.images.len() - 1][index].len()
            });
            if open.is_empty() {
                return Ok(Some(rows.iter().map(|row| std::mem::take(&mut lock(row).row)).collect()));
            }
            count = rounded(self.batches.len() + budget.threads().min(self.batches.len()), 4);
            if !self.keeps_images {
                self.images.iter_mut().for_each(|image| image[..open[0]].fill(Vec::new()));
            }
        }
    }

    /// Lifts further coefficients of one polynomial, each from at least `least` batches, and says whether
    /// it has them all.
    fn advance(
        &self,
        index: usize,
        partial: &mut PartialRow,
        least: usize,
        budget: &Budget,
    ) -> Budgeted<bool> {
        let (PartialRow { row, batches }, total) = (partial, self.batches.len());
        let length = self.images[total - 1][index].len();
        while row.len() < length {
            let count = rounded((*batches).max(least), 3).min(total);
            let theorem =
                self.theorems[count - 1].get_or_init(|| ChineseRemainder::new(&self.batches[..count]));
            let (denominator, modulus) = (Digits::new([row.denominator()].into_iter()), theorem.modulus());
            let scale =
                |(batch, weights): (&PrimeBatch, _)| batch.product(&denominator.residues(batch)[0], weights);
            let scales: Vec<LanePack<u32>> = self.batches.iter().zip(&theorem.weights).map(scale).collect();
            let mut weighted = scales.clone();
            let residue = loop {
                budget.spend(100 + 20 * count * count.min(32))?;
                for (place, pack) in weighted.iter_mut().enumerate() {
                    let image = &self.images[place][index][row.len()];
                    *pack = vectorised!(&self.batches[place], u32, |arithmetic| {
                        let product =
                            arithmetic.product(arithmetic.unpack(image), arithmetic.unpack(&scales[place]));
                        arithmetic.pack(arithmetic.residue(product))
                    });
                }
                let residue = theorem.combine(&weighted);
                if residue.bits() + MARGIN >= modulus.bits() {
                    break residue;
                }
                row.push(residue);
                if row.len() == length {
                    return Ok(true);
                }
            };
            if let Some((numerator, factor)) = reconstruct(&residue, modulus, budget)? {
                *batches = ((numerator.bits() + 2 * MARGIN) * count).div_ceil(modulus.bits());
                row.grow(factor);
                row.push(numerator);
            } else {
                *batches = count + count.div_ceil(2);
                if count == total {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}
