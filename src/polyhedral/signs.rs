//! What the signs of a cone's rows show about its facets, without any arithmetic.

use super::Inequalities;

pub(super) struct Signs {
    /// For each row, the coordinates where it is positive and where it is negative. Coordinates past
    /// the 128th are left out, which only weakens the test.
    supports: Vec<[u128; 2]>,
    /// For each row, a coordinate where no other row has its sign, if there is one. Moving along that
    /// coordinate lowers this row and no other.
    private: Vec<Option<usize>>,
}

impl Signs {
    pub fn new(inequalities: &Inequalities) -> Signs {
        let rows = inequalities.len();
        let (mut supports, mut private) = (vec![[0; 2]; rows], vec![None; rows]);
        for coordinate in 0..inequalities.dimension() {
            let bit = 1_u128.unbounded_shl(coordinate.min(128) as u32);
            // For each sign, how many rows have it, and the sum of their numbers.
            let mut seen = [(0, 0); 2];
            for (row, (support, &sign)) in
                supports.iter_mut().zip(inequalities.column(coordinate)).enumerate()
            {
                for (side, has_sign) in [sign > 0, sign < 0].into_iter().enumerate() {
                    support[side] |= if has_sign { bit } else { 0 };
                    seen[side].0 += usize::from(has_sign);
                    seen[side].1 += usize::from(has_sign) * row;
                }
            }
            for (_, row) in seen.into_iter().filter(|&(count, _)| count == 1) {
                private[row] = Some(coordinate);
            }
        }
        Signs { supports, private }
    }

    pub fn private_coordinate(&self, row: usize) -> Option<usize> {
        self.private[row]
    }

    /// Whether signs alone show that `row` is no non-negative combination of the others.
    ///
    /// A row takes no part in a combination if it has a sign, in a coordinate where the target is
    /// zero, that no other usable row cancels.
    pub fn is_alone(&self, row: usize) -> bool {
        let [positive, negative] = self.supports[row];
        let mut barred = 0;
        loop {
            let usable = |&(other, [p, n]): &(usize, &[u128; 2])| other != row && (p | n) & barred == 0;
            let others = self.supports.iter().enumerate().filter(usable);
            let [any_positive, any_negative] =
                others.fold([0, 0], |[p, n], (_, signs)| [p | signs[0], n | signs[1]]);
            if positive & !any_positive != 0 || negative & !any_negative != 0 {
                return true;
            }
            let uncancelled = (any_positive ^ any_negative) & !(positive | negative);
            if uncancelled == 0 {
                return false;
            }
            barred |= uncancelled;
        }
    }
}
