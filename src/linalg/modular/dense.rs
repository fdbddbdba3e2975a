//! The kernels on dense rows: linear combinations, scaling and inner products.

use super::{LANES, LaneArithmetic, LanePack, Moduli, Sums, UNROLL, Word, vectorised};

/// A factor and a row.
type RowMultiple<'a, W> = (LanePack<W>, &'a [W]);

/// `sums += Σ factor·row` for `N` rows, which are at least as long as `sums`.
#[inline(always)]
fn add_rows<A: LaneArithmetic, const N: usize>(
    arithmetic: &A,
    sums: &mut [Sums],
    multiples: &[RowMultiple<'_, A::Word>],
) {
    let mut factors = [arithmetic.unpack(&multiples[0].0); N];
    let mut rows: [&[LanePack<A::Word>]; N] = [&[]; N];
    for index in 0..N {
        factors[index] = arithmetic.unpack(&multiples[index].0);
        rows[index] = &multiples[index].1.as_chunks().0[..sums.len()];
    }
    for (place, sum) in sums.iter_mut().enumerate() {
        let mut products = arithmetic.product(factors[0], arithmetic.unpack(&rows[0][place]));
        for index in 1..N {
            let product = arithmetic.product(factors[index], arithmetic.unpack(&rows[index][place]));
            products = arithmetic.add(products, product);
        }
        *sum = arithmetic.store(arithmetic.accumulate(arithmetic.load(sum), products));
    }
}

impl<W: Word> Moduli<W> {
    /// The entries of `row` as sums.
    pub fn sums(&self, row: &[W]) -> Vec<Sums> {
        debug_assert!(row.len().is_multiple_of(LANES));
        let packs = row.as_chunks::<LANES>().0;
        let mut sums = vec![Sums::default(); packs.len()];
        vectorised!(self, W, |arithmetic| {
            for index in 0..packs.len() {
                sums[index] = arithmetic.store(arithmetic.unpack(&packs[index]));
            }
        });
        sums
    }

    /// The row of the residues of `sums`.
    pub fn residues(&self, sums: &[Sums]) -> Vec<W> {
        let mut row = vec![[W::default(); LANES]; sums.len()];
        vectorised!(self, W, |arithmetic| {
            for index in 0..sums.len() {
                row[index] = arithmetic.pack(arithmetic.residue(arithmetic.load(&sums[index])));
            }
        });
        row.into_flattened()
    }

    /// `sums += Σ factor·row`. The rows are at least as long as `sums`.
    pub fn add_multiples(&self, sums: &mut [Sums], multiples: &[RowMultiple<'_, W>]) {
        vectorised!(self, W, |arithmetic| {
            let (chunks, rest) = multiples.as_chunks::<UNROLL>();
            for chunk in chunks {
                add_rows::<_, UNROLL>(&arithmetic, sums, chunk);
            }
            for single in rest.chunks(1) {
                add_rows::<_, 1>(&arithmetic, sums, single);
            }
        });
    }

    /// Multiplies a row by `factor`.
    pub fn scale(&self, row: &mut [W], factor: &LanePack<W>) {
        debug_assert!(row.len().is_multiple_of(LANES));
        vectorised!(self, W, |arithmetic| {
            let factor = arithmetic.unpack(factor);
            for pack in row.as_chunks_mut().0 {
                *pack =
                    arithmetic.pack(arithmetic.residue(arithmetic.product(factor, arithmetic.unpack(pack))));
            }
        });
    }

    /// The inner product of the entries that both have. They need not be padded.
    pub fn dot(&self, a: &[W], b: &[W]) -> LanePack<W> {
        let length = a.len().min(b.len());
        let ((a, a_rest), (b, b_rest)) = (a[..length].as_chunks::<LANES>(), b[..length].as_chunks::<LANES>());
        let lanes = vectorised!(self, W, |arithmetic| {
            let mut sum = arithmetic.load(&Sums::default());
            let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<UNROLL>(), b.as_chunks::<UNROLL>());
            for chunk in 0..a.len().min(b.len()) {
                let (a, b) = (&a[chunk], &b[chunk]);
                let mut products = arithmetic.product(arithmetic.unpack(&a[0]), arithmetic.unpack(&b[0]));
                for index in 1..UNROLL {
                    let product =
                        arithmetic.product(arithmetic.unpack(&a[index]), arithmetic.unpack(&b[index]));
                    products = arithmetic.add(products, product);
                }
                sum = arithmetic.accumulate(sum, products);
            }
            for index in 0..a_rest.len() {
                let (a, b) = (&a_rest[index], &b_rest[index]);
                sum = arithmetic
                    .accumulate(sum, arithmetic.product(arithmetic.unpack(a), arithmetic.unpack(b)));
            }
            arithmetic.pack(arithmetic.residue(sum))
        });
        if self.stride > 1 {
            return lanes;
        }
        let modulus = self.lane(0);
        let rest = a_rest.iter().zip(b_rest).map(|(&a, &b)| modulus.product(a.into(), b.into()));
        let total = lanes.into_iter().map(Into::into).chain(rest).fold(0, |sum, term| modulus.sum(sum, term));
        [W::from_residue(total); LANES]
    }
}
