//! The wall table: what the far side of a wall has already found out about it.
//!
//! When a cone is computed, its other downward walls are filed by name. Whoever reaches such a wall
//! from below takes the entry out instead of flipping. The table is only a cache: the tree is the
//! same without it, so entries may be dropped or come too late, and no cone is missed or repeated.
//!
//! Each bucket holds its own lock and its entries, so that a step touches one place in memory and
//! threads have no common word to write. The `threads` table of the `search` benchmark
//! measures that.

use std::hash::BuildHasher;
use std::sync::atomic::{AtomicIsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use crossbeam::utils::CachePadded;
use hashbrown::DefaultHashBuilder;
use smallvec::SmallVec;

use super::oracle::Node;
use crate::base::threads::lock;
use crate::number::mix;
use crate::polyhedral::Point;

/// The entries that fit in a bucket. While the table may grow, a few buckets spill to the heap.
const SLOTS: usize = 4;
/// The table doubles when its buckets average this many entries.
const LOAD: usize = 2;
/// A worker reports what it has filed after this many steps, or this fraction of the budget.
const REPORT: usize = 256;

/// What lies across a wall, seen from below.
pub(super) enum Across {
    /// A cone whose parent is another.
    NotAChild,
    /// A child whose other walls are filed, with its node if there was room for that.
    Child(Option<Node>),
}

/// An entry other than a stranger with a short name, which is the common kind.
struct Detail {
    name: Point,
    across: Across,
    bytes: usize,
}

struct Entry {
    /// A short name, or a hash of a longer one.
    key: [u64; 2],
    detail: Option<Box<Detail>>,
}

/// Entries from the oldest to the newest, or `None` once they have moved to a larger table.
#[repr(align(128))]
struct Bucket(Mutex<Option<SmallVec<[Entry; SLOTS]>>>);

#[inline]
fn place(key: [u64; 2], buckets: usize) -> usize {
    let hash = mix(mix(0, key[0]), key[1]);
    hash as usize & (buckets - 1)
}

pub(super) struct WallTable {
    /// A power of two of them, or none if the table is off.
    buckets: Mutex<Arc<[Bucket]>>,
    hasher: DefaultHashBuilder,
    budget: usize,
    /// The entries and the bytes of their details, as far as the workers have reported them.
    totals: CachePadded<[AtomicIsize; 2]>,
}

impl WallTable {
    pub fn new(budget: usize) -> WallTable {
        let count = (budget / 2 / size_of::<Bucket>()).min(32).checked_ilog2().map_or(0, |power| 1 << power);
        let buckets = Mutex::new(empty_buckets(count));
        WallTable { buckets, hasher: DefaultHashBuilder::default(), budget, totals: CachePadded::default() }
    }

    pub fn access(&self) -> Access<'_> {
        let buckets = Arc::clone(&lock(&self.buckets));
        let mut access =
            Access { table: self, buckets, unreported: [0; 2], steps: 0, room: 0, may_grow: true };
        access.report();
        access
    }

    /// Moves the entries of `old` to twice as many buckets, unless another worker has done so.
    #[cold]
    fn grow(&self, old: &Arc<[Bucket]>) -> Arc<[Bucket]> {
        let mut current = lock(&self.buckets);
        if Arc::ptr_eq(&current, old) {
            let mut grown = empty_buckets(2 * old.len());
            let targets = Arc::get_mut(&mut grown).unwrap_or_default();
            for entry in old.iter().flat_map(|bucket| lock(&bucket.0).take()).flatten() {
                let target = targets[place(entry.key, targets.len())].0.get_mut();
                target.unwrap_or_else(PoisonError::into_inner).get_or_insert_default().push(entry);
            }
            *current = grown;
        }
        Arc::clone(&current)
    }
}

fn empty_buckets(count: usize) -> Arc<[Bucket]> {
    (0..count).map(|_| Bucket(Mutex::new(Some(SmallVec::new())))).collect()
}

/// One worker's way into the table.
pub(super) struct Access<'a> {
    table: &'a WallTable,
    buckets: Arc<[Bucket]>,
    unreported: [isize; 2],
    steps: usize,
    /// The bytes that were free for details at the last report.
    room: isize,
    /// If not, a full bucket drops its oldest entry.
    may_grow: bool,
}

/// Starts to load `bucket` into the cache.
#[inline]
#[allow(unsafe_code)]
fn prefetch(bucket: &Bucket) {
    #[cfg(target_arch = "x86_64")]
    for offset in [0, 64] {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        // SAFETY: every x86-64 processor has SSE, and a prefetch neither reads nor writes memory.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(bucket).cast::<i8>().wrapping_add(offset)) };
    }
    let _ = bucket;
}

impl Access<'_> {
    /// Announces that the walls of `node` will soon be looked up, so that their cache misses overlap.
    #[inline]
    pub fn expect(&self, node: &Node) {
        for wall in node.walls() {
            if let Some(Point::Short(key)) = wall.interior_point
                && !self.buckets.is_empty()
            {
                prefetch(&self.buckets[place(key, self.buckets.len())]);
            }
        }
    }

    #[inline]
    pub fn take(&mut self, name: &Point) -> Option<Across> {
        let key = self.key(name);
        let is_short = matches!(name, Point::Short(_));
        let is_named =
            |entry: &Entry| entry.key == key && entry.detail.as_ref().map_or(is_short, |d| d.name == *name);
        let entry =
            self.with_bucket(key, |entries| Some(entries.remove(entries.iter().position(is_named)?)))??;
        self.count(&entry, -1);
        Some(entry.detail.map_or(Across::NotAChild, |detail| detail.across))
    }

    #[inline]
    pub fn file(&mut self, name: &Point, across: Across) {
        let detail = match (name, across) {
            (Point::Short(_), Across::NotAChild) => None,
            (_, across) => match self.detail(name, across) {
                None => return,
                detail => detail,
            },
        };
        let (entry, may_grow) = (Entry { key: self.key(name), detail }, self.may_grow);
        self.count(&entry, 1);
        let dropped = self.with_bucket(entry.key, |entries| {
            let dropped = (entries.len() >= SLOTS && !may_grow).then(|| entries.remove(0));
            entries.push(entry);
            dropped
        });
        dropped.flatten().inspect(|entry| self.count(entry, -1));
    }

    /// `None` if there is no room. Nodes leave a part of it to names, which save as many flips in
    /// far fewer bytes.
    fn detail(&self, name: &Point, mut across: Across) -> Option<Box<Detail>> {
        let room = usize::try_from(self.room - self.unreported[1]).unwrap_or(0);
        let mut bytes = size_of::<Detail>() + name.heap_bytes();
        if let Across::Child(waiting) = &mut across {
            let node = waiting.as_ref().map_or(0, Node::bytes);
            if bytes + node + self.table.budget / 8 <= room {
                bytes += node;
            } else {
                *waiting = None;
            }
        }
        (bytes <= room).then(|| Box::new(Detail { name: name.clone(), across, bytes }))
    }

    #[inline]
    fn key(&self, name: &Point) -> [u64; 2] {
        if let Point::Short(words) = name { *words } else { [self.table.hasher.hash_one(name), 0] }
    }

    /// `None` if the table is off.
    #[inline]
    fn with_bucket<T>(
        &mut self,
        key: [u64; 2],
        action: impl FnOnce(&mut SmallVec<[Entry; SLOTS]>) -> T,
    ) -> Option<T> {
        while !self.buckets.is_empty() {
            if let Some(entries) = &mut *lock(&self.buckets[place(key, self.buckets.len())].0) {
                return Some(action(entries));
            }
            self.buckets = Arc::clone(&lock(&self.table.buckets));
        }
        None
    }

    #[inline]
    fn count(&mut self, entry: &Entry, sign: isize) {
        self.unreported[0] += sign;
        self.unreported[1] += sign * entry.detail.as_ref().map_or(0, |detail| detail.bytes as isize);
        self.steps += 1;
        if self.steps >= REPORT || self.unreported[1].unsigned_abs() > self.table.budget / REPORT {
            self.report();
        }
    }

    /// Adds to the totals, and grows the table if it is full and the budget holds both sizes at once.
    #[cold]
    fn report(&mut self) {
        self.steps = 0;
        let [entries, held] = [0, 1].map(|index| {
            let change = std::mem::take(&mut self.unreported[index]);
            let total = self.table.totals[index].fetch_add(change, Ordering::Relaxed) + change;
            usize::try_from(total).unwrap_or(0)
        });
        let (size, budget) = (size_of_val(&*self.buckets), self.table.budget);
        self.may_grow = size > 0 && held + 3 * size <= budget;
        if self.may_grow && entries > LOAD * self.buckets.len() {
            self.buckets = self.table.grow(&self.buckets);
        }
        // Details leave room for the next growth, while the budget allows one at all.
        let size = size_of_val(&*self.buckets);
        let reserved = if 4 * size <= budget { 3 * size } else { size };
        self.room = budget.saturating_sub(held + reserved).min(isize::MAX as usize) as isize;
    }
}

impl Drop for Access<'_> {
    fn drop(&mut self) {
        self.report();
    }
}
