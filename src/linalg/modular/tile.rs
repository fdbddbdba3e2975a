//! The arithmetic of a pass through a [sparse matrix](super::sparse). Several rows make the pass together,
//! and a *tile* holds their sums for one column.

use super::{LANES, LaneArithmetic, Moduli, Sums, UNROLL, Word};

/// The lanes that pass through the matrix together: 16 rows modulo one prime, or 2 modulo a batch.
pub(crate) const TILE_LANES: usize = TILE * LANES;
const TILE: usize = 2;

pub(super) type Tile = [Sums; TILE];

/// The first `count` of the rows that stand side by side in the tiles of `residues`.
pub(super) fn untile<W: Word>(moduli: &Moduli<W>, residues: &[W], count: usize) -> Vec<Vec<W>> {
    let tiles = residues.as_chunks::<TILE_LANES>().0;
    let mut rows: Vec<Vec<W>> = (0..count).map(|_| moduli.zeros(tiles.len())).collect();
    for (column, tile) in tiles.iter().enumerate().filter(|(_, tile)| **tile != [W::default(); TILE_LANES]) {
        for (place, row) in rows.iter_mut().enumerate() {
            moduli.set_entry(row, column, moduli.entry(tile, place));
        }
    }
    rows
}

#[inline(always)]
pub(super) fn is_zero(tile: &Tile) -> bool {
    let mut bits = 0;
    for lane in 0..LANES {
        bits |= tile[0].0[lane] | tile[1].0[lane];
    }
    bits == 0
}

/// Replaces sums by the residues of their negatives.
#[inline(always)]
pub(super) fn negate<A: LaneArithmetic>(arithmetic: &A, tile: &mut Tile) {
    for sums in tile {
        *sums = arithmetic.store(arithmetic.negate(arithmetic.residue(arithmetic.load(sums))));
    }
}

/// Adds to `columns` the multiples of `N` rows. Each row is the column that holds its factor, and its entries.
#[inline(always)]
pub(super) fn scatter<A: LaneArithmetic, const STRIDE: usize, const N: usize>(
    arithmetic: &A,
    rows: &[(usize, &[A::Word])],
    columns: &[u32],
    values: &mut [Tile],
) {
    let mut factors = [[arithmetic.load(&Sums::default()); TILE]; N];
    let mut entries: [&[[A::Word; STRIDE]]; N] = [&[]; N];
    for row in 0..N {
        let [low, high] = &values[rows[row].0];
        factors[row] = [arithmetic.load(low), arithmetic.load(high)];
        entries[row] = &rows[row].1.as_chunks().0[..columns.len()];
    }
    for place in 0..columns.len() {
        let mut products = factors[0];
        for row in 0..N {
            let entry = match entries[row][place].first_chunk::<LANES>() {
                Some(pack) => arithmetic.unpack(pack),
                None => arithmetic.splat(entries[row][place][0]),
            };
            for half in 0..TILE {
                let product = arithmetic.product(factors[row][half], entry);
                products[half] = if row == 0 { product } else { arithmetic.add(products[half], product) };
            }
        }
        let sums = &mut values[columns[place] as usize];
        for half in 0..TILE {
            sums[half] =
                arithmetic.store(arithmetic.accumulate(arithmetic.load(&sums[half]), products[half]));
        }
    }
}

/// Adds to the value of each row's target the row's product with the values of `columns`.
#[inline(always)]
pub(super) fn gather<A: LaneArithmetic, const N: usize>(
    arithmetic: &A,
    rows: [(usize, &[A::Word]); N],
    columns: &[u32],
    values: &mut [Tile],
) {
    let mut sums = [[arithmetic.load(&Sums::default()); TILE]; N];
    let mut entries: [&[A::Word]; N] = [&[]; N];
    for row in 0..N {
        let [low, high] = &values[rows[row].0];
        sums[row] = [arithmetic.load(low), arithmetic.load(high)];
        entries[row] = &rows[row].1[..columns.len()];
    }
    let (chunks, rest) = columns.as_chunks::<UNROLL>();
    for (index, chunk) in chunks.iter().enumerate() {
        gather_columns::<A, N, UNROLL>(arithmetic, &mut sums, &entries, index * UNROLL, chunk, values);
    }
    for (index, &column) in rest.iter().enumerate() {
        gather_columns(arithmetic, &mut sums, &entries, chunks.len() * UNROLL + index, &[column], values);
    }
    for row in 0..N {
        values[rows[row].0] = [arithmetic.store(sums[row][0]), arithmetic.store(sums[row][1])];
    }
}

#[inline(always)]
fn gather_columns<A: LaneArithmetic, const N: usize, const COLUMNS: usize>(
    arithmetic: &A,
    sums: &mut [[A::Vector; TILE]; N],
    entries: &[&[A::Word]; N],
    first: usize,
    columns: &[u32; COLUMNS],
    values: &[Tile],
) {
    let mut factors = [sums[0]; COLUMNS];
    for place in 0..COLUMNS {
        let [low, high] = &values[columns[place] as usize];
        factors[place] = [arithmetic.load(low), arithmetic.load(high)];
    }
    // The compiler would keep a loop over the rows, and with it their sums in memory.
    const { assert!(N == 1 || N == 4) };
    sums[0] = add_products(arithmetic, sums[0], &factors, &entries[0][first..]);
    if N > 1 {
        sums[1 % N] = add_products(arithmetic, sums[1 % N], &factors, &entries[1 % N][first..]);
        sums[2 % N] = add_products(arithmetic, sums[2 % N], &factors, &entries[2 % N][first..]);
        sums[3 % N] = add_products(arithmetic, sums[3 % N], &factors, &entries[3 % N][first..]);
    }
}

/// `sums + Σ factor·entry`.
#[inline(always)]
fn add_products<A: LaneArithmetic, const COLUMNS: usize>(
    arithmetic: &A,
    sums: [A::Vector; TILE],
    factors: &[[A::Vector; TILE]; COLUMNS],
    entries: &[A::Word],
) -> [A::Vector; TILE] {
    let (mut products, entries) = (sums, &entries[..COLUMNS]);
    for place in 0..COLUMNS {
        let entry = arithmetic.splat(entries[place]);
        for half in 0..TILE {
            let product = arithmetic.product(factors[place][half], entry);
            products[half] = if place == 0 { product } else { arithmetic.add(products[half], product) };
        }
    }
    [arithmetic.accumulate(sums[0], products[0]), arithmetic.accumulate(sums[1], products[1])]
}
