//! Short bases of a matrix's integer kernel and of its row lattice: Euclid's algorithm on rows, then LLL.

use crate::number::Int;
use crate::number::vector::{dot, unit};

/// Entries with more bits than this are shortened before the next row of the matrix is taken in.
const TOLERATED_BITS: usize = 24;

/// An LLL-reduced basis of `{v ∈ Z^width : matrix·v = 0}`.
pub(crate) fn integer_kernel(matrix: &[Vec<Int>], width: usize) -> Vec<Vec<Int>> {
    let mut basis: Vec<Vec<Int>> = (0..width).map(|column| unit(width, column)).collect();
    for row in matrix {
        if basis.iter().flatten().any(|entry| entry.bits() > TOLERATED_BITS) {
            basis = Lll::reduce(basis);
        }
        split_off(&mut basis, row);
    }
    Lll::reduce(basis)
}

/// A lattice, by a basis in echelon form.
pub(crate) struct Lattice {
    /// Each vector, after the first column in which it is not zero. These columns increase.
    echelon: Vec<(usize, Vec<Int>)>,
}

impl Lattice {
    /// The lattice that `generators` span. They may be dependent.
    pub fn new(mut generators: Vec<Vec<Int>>, width: usize) -> Lattice {
        let pivot = |column| Some((column, split_off(&mut generators, &unit(width, column))?));
        Lattice { echelon: (0..width).filter_map(pivot).collect() }
    }

    /// An LLL-reduced basis.
    pub fn short_basis(&self) -> Vec<Vec<Int>> {
        Lll::reduce(self.echelon.iter().map(|(_, vector)| vector.clone()).collect())
    }

    /// The least positive multiple of `vector` in the lattice, in whose span it must lie.
    pub fn least_multiple(&self, mut vector: Vec<Int>) -> Vec<Int> {
        let mut rest = vector.clone();
        for (column, pivot) in &self.echelon {
            let factor = pivot[*column].abs() / &pivot[*column].gcd(&rest[*column]);
            vector.iter_mut().chain(&mut rest).for_each(|entry| *entry *= &factor);
            let times = &rest[*column] / &pivot[*column];
            subtract(&mut rest, &times, pivot);
        }
        debug_assert!(rest.iter().all(Int::is_zero));
        vector
    }
}

/// Leaves in `basis` a basis of the part of its lattice that is orthogonal to `row`. Returns a vector
/// of the lattice whose product with `row` is plus or minus the gcd of all, unless all are zero.
pub(crate) fn split_off(basis: &mut Vec<Vec<Int>>, row: &[Int]) -> Option<Vec<Int>> {
    let mut values: Vec<Int> = basis.iter().map(|vector| dot(vector, row)).collect();
    loop {
        let least = (0..values.len()).filter(|&i| !values[i].is_zero()).min_by_key(|&i| values[i].abs())?;
        let (pivot, value) = (basis.swap_remove(least), values.swap_remove(least));
        for (vector, other) in basis.iter_mut().zip(&mut values).filter(|(_, other)| !other.is_zero()) {
            let times = nearest_quotient(other, &value);
            other.sub_product(&times, &value);
            subtract(vector, &times, &pivot);
        }
        if values.iter().all(Int::is_zero) {
            return Some(pivot);
        }
        basis.push(pivot);
        values.push(value);
    }
}

/// `vector -= times·other`.
pub(crate) fn subtract(vector: &mut [Int], times: &Int, other: &[Int]) {
    vector.iter_mut().zip(other).for_each(|(entry, other)| entry.sub_product(times, other));
}

/// The integer nearest to `a / b`, and the one nearer to zero if there are two.
pub(crate) fn nearest_quotient(a: &Int, b: &Int) -> Int {
    let (quotient, remainder) = a.div_rem(b);
    if (&remainder + &remainder).abs() <= b.abs() {
        return quotient;
    }
    quotient + Int::from(if a.is_negative() == b.is_negative() { 1 } else { -1 })
}

/// LLL in integers alone. `gram[k]` is the Gram determinant of the first `k` vectors, and
/// `mu[k][j]` is the Gram–Schmidt coefficient times `gram[j + 1]`. All divisions are exact.
struct Lll {
    basis: Vec<Vec<Int>>,
    gram: Vec<Int>,
    mu: Vec<Vec<Int>>,
}

impl Lll {
    fn reduce(basis: Vec<Vec<Int>>) -> Vec<Vec<Int>> {
        let mut lll = Lll { basis, gram: vec![Int::ONE], mu: Vec::new() };
        let mut k = 0;
        while k < lll.basis.len() {
            if k == lll.mu.len() {
                lll.orthogonalise(k);
            }
            (0..k).rev().for_each(|j| lll.shorten(k, j));
            if k > 0 && lll.swap_if_shorter(k) {
                k -= 1;
            } else {
                k += 1;
            }
        }
        lll.basis
    }

    fn orthogonalise(&mut self, k: usize) {
        self.mu.push(Vec::with_capacity(k + 1));
        for j in 0..=k {
            let mut value = dot(&self.basis[k], &self.basis[j]);
            for i in 0..j {
                value *= &self.gram[i + 1];
                value.sub_product(&self.mu[k][i], &self.mu[j][i]);
                value /= &self.gram[i];
            }
            if j < k { &mut self.mu[k] } else { &mut self.gram }.push(value);
        }
    }

    /// Subtracts from vector `k` the nearest multiple of the earlier vector `j`.
    fn shorten(&mut self, k: usize, j: usize) {
        let times = nearest_quotient(&self.mu[k][j], &self.gram[j + 1]);
        if !times.is_zero() {
            self.mu[k][j].sub_product(&times, &self.gram[j + 1]);
            for rows in [&mut self.basis, &mut self.mu] {
                let (earlier, later) = rows.split_at_mut(k);
                subtract(&mut later[0], &times, &earlier[j]);
            }
        }
    }

    /// Exchanges vectors `k − 1` and `k` if that shrinks `gram[k]` by a quarter: Lovász's condition.
    fn swap_if_shorter(&mut self, k: usize) -> bool {
        let link = self.mu[k][k - 1].clone();
        let swapped = (&self.gram[k - 1] * &self.gram[k + 1] + &link * &link) / &self.gram[k];
        if Int::from(4) * &swapped >= Int::from(3) * &self.gram[k] {
            return false;
        }
        self.basis.swap(k - 1, k);
        self.mu[k].pop();
        self.mu.swap(k - 1, k);
        for row in &mut self.mu[k + 1..] {
            let old = row[k].clone();
            row[k] = (&self.gram[k + 1] * &row[k - 1] - &link * &old) / &self.gram[k];
            row[k - 1] = (&swapped * &old + &link * &row[k]) / &self.gram[k + 1];
        }
        self.mu[k].push(link);
        self.gram[k] = swapped;
        true
    }
}
