//! Sets of the rows that a ray lies on, as bits.

/// A set of small numbers. Its default is empty.
pub(crate) trait RowSet: Clone + Default {
    /// Members are below this.
    const CAPACITY: usize;

    fn insert(&mut self, member: usize);
    fn intersection(&self, other: &Self) -> Self;
    fn words(&self) -> &[u64];

    /// The numbers below `count` other than `missing`.
    #[inline(always)]
    fn all_but(count: usize, missing: usize) -> Self {
        let mut set = Self::default();
        (0..count).filter(|&member| member != missing).for_each(|member| set.insert(member));
        set
    }

    #[inline(always)]
    fn len(&self) -> usize {
        self.words().iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline(always)]
    fn is_subset(&self, other: &Self) -> bool {
        let missing = |(index, word): (usize, &u64)| word & !other.words().get(index).unwrap_or(&0);
        self.words().iter().enumerate().map(missing).fold(0, |all, bits| all | bits) == 0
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
}

impl<const WORDS: usize> RowSet for [u64; WORDS]
where
    Self: Default,
{
    const CAPACITY: usize = 64 * WORDS;

    #[inline(always)]
    fn all_but(count: usize, missing: usize) -> Self {
        let below =
            |bound: usize, word: usize| ((1_u128 << bound.saturating_sub(64 * word).min(64)) - 1) as u64;
        std::array::from_fn(|word| below(count, word) & (below(missing, word) | !below(missing + 1, word)))
    }

    #[inline(always)]
    fn insert(&mut self, member: usize) {
        self[member / 64 % WORDS] |= 1 << (member % 64);
    }

    #[inline(always)]
    fn intersection(&self, other: &Self) -> Self {
        crate::number::zip_lanes(self, other, |a, b| a & b)
    }

    #[inline(always)]
    fn words(&self) -> &[u64] {
        self
    }
}

/// A set with no bound on its members.
pub(crate) type Growing = smallvec::SmallVec<[u64; 4]>;

impl RowSet for Growing {
    const CAPACITY: usize = usize::MAX;

    fn insert(&mut self, member: usize) {
        self.resize(self.words().len().max(member / 64 + 1), 0);
        self[member / 64] |= 1 << (member % 64);
    }

    fn intersection(&self, other: &Self) -> Self {
        self.iter().zip(other).map(|(a, b)| a & b).collect()
    }

    fn words(&self) -> &[u64] {
        self
    }
}
