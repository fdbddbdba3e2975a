//! The heaviest standard monomial of a monomial ideal that has finitely many, by branch and bound.
//!
//! Exponents are replaced by their ranks among those that occur in the same variable, so the search
//! does not depend on their size.

use std::rc::Rc;

use crate::base::CompactSort;
use crate::number::Int;

/// The monomials whose ranks lie in `lower..upper`, and the generators that may divide one of them.
#[derive(Clone)]
struct Cell {
    lower: Vec<u32>,
    upper: Vec<u32>,
    generators: Rc<[u32]>,
}

/// What the generators leave of a cell.
enum CellRemainder<'a> {
    Nothing,
    Everything,
    /// This generator divides the cell's top corner, and offers the fewest ways around it.
    Obstacle(&'a [u32]),
}

struct RankedIdeal {
    /// The ranks of each generator.
    generators: Vec<Vec<u32>>,
    /// For each variable and rank, the weight of the greatest exponent below that rank.
    gains: Vec<Vec<Int>>,
}

/// The greatest weight of a monomial that no positive part of the `vectors` divides. Some power of
/// each variable is among those parts.
pub(super) fn heaviest_standard(vectors: &[&[Int]], weights: &[Int]) -> Int {
    let ideal = RankedIdeal::new(vectors, weights);
    let mut best = Int::ZERO;
    let mut cells = vec![Cell {
        lower: vec![0; weights.len()],
        upper: ideal.gains.iter().map(|gains| gains.len() as u32 - 1).collect(),
        generators: (0..vectors.len() as u32).collect(),
    }];
    while let Some(mut cell) = cells.pop() {
        if ideal.top_weight(&cell) <= best {
            continue;
        }
        match ideal.narrow(&mut cell) {
            CellRemainder::Nothing => {}
            CellRemainder::Everything => best = best.max(ideal.top_weight(&cell)),
            CellRemainder::Obstacle(ranks) => split(cell, ranks, &mut cells),
        }
    }
    best
}

/// Lists the disjoint parts of `cell` that a generator does not divide, by the first variable that is short.
fn split(mut cell: Cell, ranks: &[u32], parts: &mut Vec<Cell>) {
    for (variable, &rank) in ranks.iter().enumerate() {
        if rank > cell.lower[variable] {
            let mut part = cell.clone();
            part.upper[variable] = rank;
            parts.push(part);
            cell.lower[variable] = rank;
        }
    }
}

impl RankedIdeal {
    fn new(vectors: &[&[Int]], weights: &[Int]) -> RankedIdeal {
        let mut ideal = RankedIdeal { generators: vec![Vec::new(); vectors.len()], gains: Vec::new() };
        for (variable, weight) in weights.iter().enumerate() {
            let column = || vectors.iter().map(|vector| &vector[variable]);
            let mut exponents: Vec<&Int> = column().filter(|exponent| exponent.is_positive()).collect();
            exponents.compact_sort();
            exponents.dedup();
            for (ranks, exponent) in ideal.generators.iter_mut().zip(column()) {
                ranks.push(exponents.partition_point(|&other| other <= exponent) as u32);
            }
            let gains = exponents.iter().map(|&exponent| (exponent - &Int::ONE) * weight);
            ideal.gains.push([Int::ZERO].into_iter().chain(gains).collect());
        }
        ideal
    }

    fn top_weight(&self, cell: &Cell) -> Int {
        self.gains.iter().zip(&cell.upper).fold(Int::ZERO, |sum, (gains, &rank)| sum + &gains[rank as usize])
    }

    /// Drops the generators that miss the cell, and lowers its top where one leaves a single way around.
    fn narrow(&self, cell: &mut Cell) -> CellRemainder<'_> {
        let mut kept = cell.generators.to_vec();
        loop {
            let mut fewest: Option<(usize, &[u32])> = None;
            let (mut lowered, mut covered) = (false, false);
            kept.retain(|&generator| {
                let ranks = self.generators[generator as usize].as_slice();
                if covered || ranks.iter().zip(&cell.upper).any(|(rank, upper)| rank >= upper) {
                    return false;
                }
                let mut ways = (0..ranks.len()).filter(|&variable| ranks[variable] > cell.lower[variable]);
                match (ways.next(), ways.count()) {
                    (None, _) => covered = true,
                    (Some(variable), 0) => (cell.upper[variable], lowered) = (ranks[variable], true),
                    (_, more) if fewest.is_none_or(|(least, _)| more < least) => fewest = Some((more, ranks)),
                    _ => {}
                }
                true
            });
            if covered {
                return CellRemainder::Nothing;
            }
            if !lowered {
                cell.generators = kept.into();
                return fewest.map_or(CellRemainder::Everything, |(_, ranks)| CellRemainder::Obstacle(ranks));
            }
        }
    }
}
