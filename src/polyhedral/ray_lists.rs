//! Many cones, each as the numbers of its rays, in two allocations.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct RayLists {
    numbers: Vec<u32>,
    /// Where each list ends in `numbers`.
    ends: Vec<usize>,
}

impl RayLists {
    pub fn push(&mut self, list: impl IntoIterator<Item = u32>) {
        self.numbers.extend(list);
        self.ends.push(self.numbers.len());
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub fn get(&self, index: usize) -> &[u32] {
        &self.numbers[index.checked_sub(1).map_or(0, |previous| self.ends[previous])..self.ends[index]]
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    /// The index of `list`, if the lists are sorted.
    pub fn find(&self, list: &[u32]) -> Option<usize> {
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = low.midpoint(high);
            if self.get(middle) < list { low = middle + 1 } else { high = middle }
        }
        (low < self.len() && self.get(low) == list).then_some(low)
    }

    /// Replaces each number `i` by `new[i]`, and sorts each list.
    pub fn renumber(&mut self, new: &[u32]) {
        self.numbers.iter_mut().for_each(|number| *number = new[*number as usize]);
        let mut start = 0;
        for &end in &self.ends {
            self.numbers[std::mem::replace(&mut start, end)..end].sort_unstable();
        }
    }
}

impl<'a> FromIterator<&'a [u32]> for RayLists {
    fn from_iter<I: IntoIterator<Item = &'a [u32]>>(lists: I) -> RayLists {
        let mut all = RayLists::default();
        lists.into_iter().for_each(|list| all.push(list.iter().copied()));
        all
    }
}
