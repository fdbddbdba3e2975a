//! Sets of the rows that a ray lies on, as bits.

use fearless_simd::{Select, Simd, SimdBase, SimdInt, SimdMask, u64x8};

use super::lanes::LANES;

/// A set of small numbers. Its default is empty.
pub(crate) trait RowSet: Clone + Default {
    /// Members are below this.
    const CAPACITY: usize;

    fn insert_if(&mut self, member: usize, condition: bool);
    fn intersect_with(&mut self, other: &Self);
    fn words(&self) -> &[u64];

    #[inline(always)]
    fn intersection(&self, other: &Self) -> Self {
        let mut common = self.clone();
        common.intersect_with(other);
        common
    }

    #[inline(always)]
    fn insert(&mut self, member: usize) {
        self.insert_if(member, true);
    }

    /// The numbers below `count` other than `missing`.
    fn all_but(count: usize, missing: usize) -> Self;

    #[inline(always)]
    fn contains(&self, member: usize) -> bool {
        self.words().get(member / 64).is_some_and(|word| word >> (member % 64) & 1 == 1)
    }

    #[inline(always)]
    fn len(&self) -> usize {
        let mut count = 0;
        for word in self.words() {
            count += word.count_ones() as usize;
        }
        count
    }

    #[inline(always)]
    fn is_subset(&self, other: &Self) -> bool {
        let (mut missing, other) = (0, other.words());
        for (index, word) in self.words().iter().enumerate() {
            missing |= word & !other.get(index).unwrap_or(&0);
        }
        missing == 0
    }

    #[inline(always)]
    fn for_each(&self, mut visit: impl FnMut(usize)) {
        for (index, &word) in self.words().iter().enumerate() {
            let mut rest = word;
            while rest != 0 {
                visit(64 * index + rest.trailing_zeros() as usize);
                rest &= rest - 1;
            }
        }
    }

    /// A bit for each of `sets` that shares `least` members or more with this one.
    #[inline(always)]
    fn sharing<S: Simd>(&self, _simd: S, sets: &[Self; LANES], least: usize) -> u64 {
        let (mut bits, own) = (0, self.words());
        for (lane, set) in sets.iter().enumerate() {
            let (mut shared, words) = (0, set.words());
            for index in 0..own.len().min(words.len()) {
                shared += (own[index] & words[index]).count_ones() as usize;
            }
            bits.insert_if(lane, shared >= least);
        }
        bits
    }

    /// Whether no more than two of `sets` hold this one.
    #[inline(always)]
    fn has_two_supersets<S: Simd>(&self, _simd: S, sets: &[[Self; LANES]]) -> bool {
        let mut count = 0;
        for set in sets.as_flattened() {
            count += u32::from(self.is_subset(set));
            if count > 2 {
                return false;
            }
        }
        true
    }

    /// Sets `closures[member]`, for each member below `count`, to the intersection of those `sets` that
    /// hold both it and `through`. If there is none, that is every number below `count`.
    #[inline(always)]
    fn closures<S: Simd>(_simd: S, sets: &[Self], through: &Self, count: usize, closures: &mut Vec<Self>) {
        closures.clear();
        closures.resize(count, Self::all_but(count, count));
        for set in sets.iter().filter(|set| through.is_subset(set)) {
            RowSet::for_each(set, |member| closures[member].intersect_with(set));
        }
    }
}

impl RowSet for u64 {
    const CAPACITY: usize = 64;

    #[inline(always)]
    fn insert_if(&mut self, member: usize, condition: bool) {
        *self |= u64::from(condition) << member;
    }

    #[inline(always)]
    fn intersect_with(&mut self, other: &u64) {
        *self &= other;
    }

    #[inline(always)]
    fn words(&self) -> &[u64] {
        std::slice::from_ref(self)
    }

    #[inline(always)]
    fn all_but(count: usize, missing: usize) -> u64 {
        !u64::MAX.unbounded_shl(count as u32) & !1_u64.unbounded_shl(missing as u32)
    }

    #[inline(always)]
    fn sharing<S: Simd>(&self, simd: S, sets: &[u64; LANES], least: usize) -> u64 {
        (u64x8::load_array_ref(simd, sets) & *self).count_ones().simd_ge(least as u64).to_bitmask()
    }

    #[inline(always)]
    fn has_two_supersets<S: Simd>(&self, simd: S, sets: &[[u64; LANES]]) -> bool {
        let mut count = 0;
        for sets in sets {
            count += (u64x8::load_array_ref(simd, sets) & *self).simd_eq(*self).to_bitmask().count_ones();
        }
        count <= 2
    }

    #[inline(always)]
    fn closures<S: Simd>(simd: S, sets: &[u64], through: &u64, count: usize, closures: &mut Vec<u64>) {
        let singletons = u64x8::load_array(simd, [1, 2, 4, 8, 16, 32, 64, 128]);
        closures.clear();
        for first in (0..count).step_by(LANES) {
            let wanted = singletons << first as u32 | *through;
            let mut common = u64x8::splat(simd, u64::all_but(count, count));
            for &set in sets {
                common = (wanted & set).simd_eq(wanted).select(common & set, common);
            }
            closures.extend_from_slice(common.as_slice());
        }
        closures.truncate(count);
    }
}

/// The word at `index` of [`RowSet::all_but`].
#[inline(always)]
fn word_of_all_but(index: usize, count: usize, missing: usize) -> u64 {
    u64::all_but(count.saturating_sub(64 * index).min(64), missing.wrapping_sub(64 * index).min(64))
}

/// A set of up to 128 members, which is many times as quick as a [`Growing`] one.
pub(super) type TwoWords = [u64; 2];

impl RowSet for TwoWords {
    const CAPACITY: usize = 128;

    #[inline(always)]
    fn insert_if(&mut self, member: usize, condition: bool) {
        self[member / 64].insert_if(member % 64, condition);
    }

    #[inline(always)]
    fn intersect_with(&mut self, other: &Self) {
        *self = [self[0] & other[0], self[1] & other[1]];
    }

    #[inline(always)]
    fn words(&self) -> &[u64] {
        self
    }

    #[inline(always)]
    fn all_but(count: usize, missing: usize) -> Self {
        [word_of_all_but(0, count, missing), word_of_all_but(1, count, missing)]
    }

    #[inline(always)]
    fn sharing<S: Simd>(&self, simd: S, sets: &[Self; LANES], least: usize) -> u64 {
        let (low, high) = low_and_high(simd, sets);
        ((low & self[0]).count_ones() + (high & self[1]).count_ones()).simd_ge(least as u64).to_bitmask()
    }

    #[inline(always)]
    fn has_two_supersets<S: Simd>(&self, simd: S, sets: &[[Self; LANES]]) -> bool {
        let mut count = 0;
        for sets in sets {
            let (low, high) = low_and_high(simd, sets);
            count += ((!low & self[0]) | (!high & self[1])).simd_eq(0).to_bitmask().count_ones();
            if count > 2 {
                return false;
            }
        }
        true
    }
}

/// The first words of `sets`, and their second ones.
#[inline(always)]
fn low_and_high<S: Simd>(simd: S, sets: &[TwoWords; LANES]) -> (u64x8<S>, u64x8<S>) {
    let (first, second) = sets.as_flattened().split_at(LANES);
    u64x8::from_slice(simd, first).deinterleave(u64x8::from_slice(simd, second))
}

/// A set with no bound on its members.
pub(crate) type Growing = smallvec::SmallVec<[u64; 4]>;

impl RowSet for Growing {
    const CAPACITY: usize = usize::MAX;

    #[inline]
    fn insert_if(&mut self, member: usize, condition: bool) {
        if !condition {
            return;
        }
        if self.words().len() <= member / 64 {
            self.resize(member / 64 + 1, 0);
        }
        self[member / 64] |= 1 << (member % 64);
    }

    #[inline]
    fn intersect_with(&mut self, other: &Self) {
        self.truncate(other.words().len());
        self.iter_mut().zip(other).for_each(|(word, other)| *word &= other);
    }

    #[inline]
    fn words(&self) -> &[u64] {
        self
    }

    fn all_but(count: usize, missing: usize) -> Self {
        (0..count.div_ceil(64)).map(|index| word_of_all_but(index, count, missing)).collect()
    }
}
