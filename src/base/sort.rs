//! A stable sort that costs little to compile.
//!
//! The standard library compiles about 10 kB of code for each element type and each closure that it
//! sorts with, and the kernels repeat that for every width. Here short slices are sorted by insertion,
//! and all long ones share a single sort of their indices. A loop whose profile shows the difference
//! keeps the standard sort.

use std::cmp::Ordering;

/// The longest slice that is sorted by insertion, which allocates nothing.
const SHORT: usize = 20;

pub(crate) trait CompactSort<T> {
    fn compact_sort_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    /// Computes each key once.
    fn compact_sort_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);

    #[inline]
    fn compact_sort(&mut self)
    where
        T: Ord,
    {
        self.compact_sort_by(T::cmp);
    }
}

impl<T> CompactSort<T> for [T] {
    fn compact_sort_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        if self.len() > SHORT {
            let sources = sorted_indices(self.len(), &mut |a, b| compare(&self[a], &self[b]));
            return permute(self, sources);
        }
        for next in 1..self.len() {
            let mut place = next;
            while place > 0 && compare(&self[place - 1], &self[place]).is_gt() {
                self.swap(place - 1, place);
                place -= 1;
            }
        }
    }

    fn compact_sort_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        let keys: Vec<K> = self.iter().map(key).collect();
        permute(self, sorted_indices(keys.len(), &mut |a, b| keys[a].cmp(&keys[b])));
    }
}

#[inline(never)]
fn sorted_indices(length: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..length).collect();
    indices.sort_by(|&a, &b| compare(a, b));
    indices
}

/// Moves the item at `sources[i]` to place `i`, one cycle after another.
#[inline(never)]
fn permute<T>(items: &mut [T], mut sources: Vec<usize>) {
    for start in 0..items.len() {
        let mut place = start;
        while sources[place] != start {
            let source = std::mem::replace(&mut sources[place], place);
            items.swap(place, source);
            place = source;
        }
        sources[place] = place;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_standard_stable_sort() {
        let mut rng = fastrand::Rng::with_seed(3);
        for length in 0..3 * SHORT {
            let items: Vec<(u8, usize)> = (0..length).map(|place| (rng.u8(..8), place)).collect();
            let (mut expected, mut compared, mut keyed) = (items.clone(), items.clone(), items);
            expected.sort_by_key(|item| item.0);
            compared.compact_sort_by(|a, b| a.0.cmp(&b.0));
            keyed.compact_sort_by_key(|item| item.0);
            assert_eq!([&compared, &keyed], [&expected; 2]);
        }
    }
}
