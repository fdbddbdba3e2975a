//! The wall table: a cache that spares flips where the tails are long, and a flip is most of the work.
//!
//! Both sides of a wall agree on a point inside it, the sum of its primitive rays. When a cone is
//! computed, its other downward walls are filed under their points, and whoever reaches such a wall from
//! below takes the entry out instead of flipping. Each cone is then computed once.
//!
//! The tree is the same without the table, so an entry may come too late for another thread. A table
//! that fills up is emptied and closed for good: the search then goes on by the tests that need no
//! memory, which are quicker than a table that forgets.

use std::hash::BuildHasher;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use crossbeam::utils::CachePadded;
use hashbrown::{DefaultHashBuilder, HashMap};

use super::oracle::{Node, Oracle};
use crate::base::threads::lock;
use crate::number::vector;
use crate::polyhedral::Point;

/// Each thread has this many shards, so that two seldom want the same lock.
const SHARDS_PER_THREAD: usize = 8;
/// A hash map holds its old and its new array at once while it grows, and neither is full.
const BYTES_PER_ENTRY: usize = 4 * size_of::<(Point, Across)>();

/// What lies across a wall, seen from below.
enum Across {
    /// A cone whose parent is another.
    NotAChild,
    /// A child whose other walls are filed, with its node and the bytes of that if there was room.
    Child(Option<Box<(Node, usize)>>),
}

#[derive(Default)]
struct Shard {
    entries: HashMap<Point, Across>,
    bytes: usize,
}

pub(crate) struct WallTable {
    shards: Box<[CachePadded<Mutex<Shard>>]>,
    hasher: DefaultHashBuilder,
    shard_bytes: usize,
    is_open: AtomicBool,
}

/// A child that the table has found.
pub(super) struct FoundChild {
    pub node: Node,
    /// Whether the oracle examined it last.
    pub is_fresh: bool,
}

impl WallTable {
    /// A table of at most `bytes`, for this many `threads`.
    pub fn new(bytes: usize, threads: usize) -> WallTable {
        let count = if threads > 1 { SHARDS_PER_THREAD * threads } else { 1 };
        let shards = (0..count).map(|_| CachePadded::default()).collect();
        WallTable {
            shards,
            hasher: DefaultHashBuilder::default(),
            shard_bytes: bytes / count,
            is_open: AtomicBool::new(bytes > 0),
        }
    }

    #[inline]
    pub fn is_open(&self) -> bool {
        self.is_open.load(Ordering::Relaxed)
    }

    /// The cone across the upward wall at this place of `node`, which has interior points, if that is a child.
    pub(super) fn child(&self, oracle: &mut Oracle, node: &Node, wall: usize) -> Option<FoundChild> {
        let point = &node.interior_points()[wall];
        let is_known = match self.take(point) {
            Some(Across::NotAChild) => return None,
            Some(Across::Child(Some(waiting))) => {
                return Some(FoundChild { node: waiting.0, is_fresh: false });
            }
            known => known.is_some(),
        };
        let neighbour = oracle.neighbour_with_points(node, wall);
        let (is_child, others) = match neighbour.interior_points().get(..neighbour.down().len()) {
            Some([first, others @ ..]) => (first == point, others),
            _ => {
                let way_back = vector::negated(&oracle.normal(node, &node.walls()[wall]));
                (oracle.normal(&neighbour, &neighbour.down()[0]) == way_back, &[][..])
            }
        };
        for other in others.iter().filter(|&other| !is_known && other != point) {
            self.file(other.clone(), Across::NotAChild);
        }
        if is_child {
            return Some(FoundChild { node: neighbour, is_fresh: true });
        }
        let (to_parent, bytes) = (neighbour.interior_points().first()?.clone(), neighbour.bytes());
        self.file(to_parent, Across::Child(Some(Box::new((neighbour, bytes)))));
        None
    }

    fn shard(&self, point: &Point) -> &Mutex<Shard> {
        &self.shards[self.hasher.hash_one(point) as usize % self.shards.len()]
    }

    fn take(&self, point: &Point) -> Option<Across> {
        let mut shard = lock(self.shard(point));
        let across = shard.entries.remove(point)?;
        shard.bytes -= bytes(point, &across);
        Some(across)
    }

    /// Nodes get half of the room at most. A bare entry saves as many flips in far fewer bytes.
    fn file(&self, point: Point, mut across: Across) {
        let mut shard = lock(self.shard(&point));
        if !self.is_open() || shard.entries.contains_key(&point) {
            return;
        }
        if let Across::Child(_) = across
            && shard.bytes + bytes(&point, &across) > self.shard_bytes / 2
        {
            across = Across::Child(None);
        }
        shard.bytes += bytes(&point, &across);
        shard.entries.insert(point, across);
        if shard.bytes > self.shard_bytes {
            drop(shard);
            self.is_open.store(false, Ordering::Relaxed);
            self.shards.iter().for_each(|shard| *lock(shard) = Shard::default());
        }
    }
}

fn bytes(point: &Point, across: &Across) -> usize {
    let node = if let Across::Child(Some(waiting)) = across { waiting.1 } else { 0 };
    BYTES_PER_ENTRY + point.heap_bytes() + node
}
