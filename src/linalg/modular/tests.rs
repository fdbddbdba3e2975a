//! Compares the vector kernels, in each instruction set of this processor, with plain modular arithmetic.

use fastrand::Rng;

use super::*;
use crate::base::Budget;
use crate::number::is_prime;

/// The least and the greatest primes, and those on both sides of the point where sums need a second fold.
const PRIMES: [u64; 7] = [2, 3, 32003, 1_073_741_827, 1_518_500_213, 1_518_500_279, (1 << 31) - 1];

/// Each prime alone and a batch of all, for each instruction set.
fn all_moduli() -> impl Iterator<Item = Moduli<u32>> {
    assert!(PRIMES.into_iter().all(is_prime));
    let batch = Moduli::batch(std::array::from_fn(|lane| Modulus::new(PRIMES[lane % PRIMES.len()])));
    let kinds = PRIMES.map(|prime| Moduli::single(Modulus::new(prime))).into_iter().chain([batch]);
    kinds.flat_map(|moduli| {
        Instructions::available().map(move |instructions| Moduli { instructions, ..moduli.clone() })
    })
}

/// Residues that are often extreme. Every fourth row has only the greatest.
fn random_row(rng: &mut Rng, moduli: &Moduli<u32>, entries: usize) -> Vec<u32> {
    let is_greatest = rng.u8(..4) == 0;
    let residue = |index: usize| {
        let prime = moduli.lane(index % LANES).prime() as u32;
        if is_greatest {
            prime - 1
        } else {
            [0, 1, prime - 1, rng.u32(..prime), rng.u32(..prime)][rng.usize(..5)]
        }
    };
    (0..moduli.vectors(entries) * LANES).map(residue).collect()
}

/// The residues of `row` modulo the prime of one lane.
fn in_lane(moduli: &Moduli<u32>, row: &[u32], lane: usize) -> Vec<u64> {
    row.iter().skip(lane).step_by(moduli.stride()).map(|&word| word.into()).collect()
}

fn add_multiple(modulus: Modulus, sums: &mut [u64], factor: u64, row: &[u64]) {
    sums.iter_mut()
        .zip(row)
        .for_each(|(sum, &entry)| *sum = modulus.sum(*sum, modulus.product(factor, entry)));
}

#[test]
fn dense_kernels_agree_with_scalar_arithmetic() {
    let mut rng = Rng::with_seed(1);
    for moduli in all_moduli() {
        for count in [1, 4, 23] {
            let (length, factors) = (rng.usize(1..70), random_row(&mut rng, &moduli, count));
            let rows: Vec<Vec<u32>> = (0..count).map(|_| random_row(&mut rng, &moduli, length)).collect();
            let multiples: Vec<_> = (0..count).map(|i| (moduli.entry(&factors, i), &rows[i][..])).collect();
            let mut sums = moduli.sums(&rows[0]);
            moduli.add_multiples(&mut sums, &multiples);
            let mut combination = moduli.residues(&sums);
            moduli.scale(&mut combination, &multiples[0].0);
            let dot = moduli.dot(&rows[0][..length * moduli.stride()], &rows[count - 1]);

            for lane in 0..moduli.stride() {
                let (modulus, row) = (moduli.lane(lane), |index: usize| in_lane(&moduli, &rows[index], lane));
                let (mut expected, factors) = (row(0), in_lane(&moduli, &factors, lane));
                (0..count)
                    .for_each(|index| add_multiple(modulus, &mut expected, factors[index], &row(index)));
                expected.iter_mut().for_each(|entry| *entry = modulus.product(*entry, factors[0]));
                assert_eq!(in_lane(&moduli, &combination, lane), expected, "{moduli:?}");
                let products =
                    row(0).into_iter().zip(row(count - 1)).take(length).map(|(a, b)| modulus.product(a, b));
                assert_eq!(
                    u64::from(dot[lane]),
                    products.fold(0, |sum, term| modulus.sum(sum, term)),
                    "{moduli:?}"
                );
            }
        }
    }
}

/// Gauss and Jordan's elimination as the textbook has it.
fn textbook_echelon(modulus: Modulus, mut rows: Vec<Vec<u64>>) -> Vec<Vec<u64>> {
    let mut rank = 0;
    for column in 0..rows[0].len() {
        let Some(found) = (rank..rows.len()).find(|&row| rows[row][column] != 0) else { continue };
        rows.swap(rank, found);
        let inverse = modulus.inverse(rows[rank][column]);
        let monic: Vec<u64> = rows[rank].iter().map(|&entry| modulus.product(entry, inverse)).collect();
        for row in &mut rows {
            let factor = modulus.difference(0, row[column]);
            add_multiple(modulus, row, factor, &monic);
        }
        rows[rank] = monic;
        rank += 1;
    }
    rows.truncate(rank);
    rows
}

#[test]
fn row_reduction_agrees_with_the_textbook() {
    let mut rng = Rng::with_seed(2);
    for prime in PRIMES.into_iter().chain([(1 << 31) + 11, (1 << 63) - 25]) {
        for _ in 0..20 {
            let (modulus, width) = (Modulus::new(prime), rng.usize(1..30));
            let mut entry = |_| [0, 0, prime - 1, rng.u64(..prime)][rng.usize(..4)];
            let mut rows: Vec<Vec<u64>> = (0..14).map(|_| (0..width).map(&mut entry).collect()).collect();
            rows.insert(5, rows[2].clone());
            let expected = textbook_echelon(modulus, rows.clone());
            let pivots = row_reduce(&modulus, &mut rows);
            assert_eq!(rows, expected);
            assert!(
                pivots.iter().zip(&rows).all(|(&pivot, row)| row.iter().position(|&e| e != 0) == Some(pivot))
            );
        }
    }
}

#[test]
fn a_batch_notices_a_prime_that_divides_a_pivot() {
    let moduli = Moduli::batch([2, 3, 5, 7, 11, 13, 17, 19].map(Modulus::new));
    let row = |value: u64| (0..LANES).map(|lane| moduli.lane(lane).reduce(value) as u32).collect::<Vec<_>>();
    assert_eq!(ModularEchelon::new(&moduli).insert(row(13)), Insertion::Unlucky);
    assert_eq!(ModularEchelon::new(&moduli).insert(row(0)), Insertion::Dependent);
    assert!(matches!(ModularEchelon::new(&moduli).insert(row(23)), Insertion::Independent(_)));
}

#[test]
fn sparse_kernels_agree_with_dense_elimination() {
    const PIVOTS: usize = 21;
    const WIDTH: usize = 30;
    let (mut rng, budget) = (Rng::with_seed(3), Budget::new(None));
    for moduli in all_moduli() {
        // Three groups share the pivots, and each has a candidate too. Every row starts after its pivot.
        let blocks: Vec<Vec<u32>> = (0..3).map(|_| random_row(&mut rng, &moduli, PIVOTS * WIDTH)).collect();
        let group = |block| RowGroup {
            block,
            block_width: WIDTH,
            columns: (0..WIDTH as u32).collect(),
            ..RowGroup::default()
        };
        let mut groups: Vec<RowGroup> = (0..3).map(group).collect();
        (0..PIVOTS as u32).for_each(|pivot| {
            groups[rng.usize(..3)].reducers.push([(pivot + 1).next_multiple_of(3), pivot, pivot])
        });
        (0..3).for_each(|number| groups[number as usize].candidates.push([number + 1, 20, number]));
        let boundaries: Vec<u32> = (0..WIDTH).map(|column| column.min(PIVOTS) as u32).collect();
        let matrix = SparseMatrix::new(PIVOTS, boundaries, &[0, 1, 2], groups.clone());
        let remainder = |number| {
            matrix.remainders(&moduli, &blocks, &[(number + 1) % 3, number], &budget).unwrap().remove(1)
        };

        let mut remainders = Vec::new();
        for lane in 0..moduli.stride() {
            let modulus = moduli.lane(lane);
            let dense = |group: &RowGroup, &[start, row, lead]: &[u32; 3]| {
                let mut entries =
                    in_lane(&moduli, &blocks[group.block], lane)[row as usize * WIDTH..][..WIDTH].to_vec();
                entries[..start as usize].fill(0);
                entries[lead as usize] = 1;
                entries
            };
            let mut reducers: Vec<_> =
                groups.iter().flat_map(|g| g.reducers.iter().map(|row| (row[2], dense(g, row)))).collect();
            reducers.sort();
            for (number, group) in groups.iter().enumerate() {
                let mut expected = dense(group, &group.candidates[0]);
                for (pivot, row) in &reducers {
                    let factor = modulus.difference(0, expected[*pivot as usize]);
                    add_multiple(modulus, &mut expected, factor, row);
                }
                assert_eq!(
                    in_lane(&moduli, &remainder(number), lane)[..WIDTH - PIVOTS],
                    expected[PIVOTS..],
                    "{moduli:?}"
                );
                remainders.push(expected.split_off(PIVOTS));
            }
        }
        if moduli.stride() == 1 {
            // The forms are drawn column by column, from the same seed.
            let (modulus, mut forms) = (moduli.lane(0), Rng::with_seed(7));
            let mut expected = vec![vec![0; 3]; TILE_LANES];
            for column in 0..WIDTH - PIVOTS {
                let entries: Vec<u64> = remainders.iter().map(|remainder| remainder[column]).collect();
                expected
                    .iter_mut()
                    .for_each(|values| add_multiple(modulus, values, forms.u64(..modulus.prime()), &entries));
            }
            let found = matrix.random_projections(&moduli, &blocks, 7, &budget).unwrap();
            assert_eq!(
                found.iter().map(|row| in_lane(&moduli, &row[..3], 0)).collect::<Vec<_>>(),
                expected,
                "{moduli:?}"
            );
        }
    }
}
