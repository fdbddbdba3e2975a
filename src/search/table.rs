//! The wall table: what the far side of a wall has already found out about it.
//!
//! When a cone is computed, its other downward walls are filed by name. Whoever reaches such a wall
//! from below takes the entry out instead of flipping. The table is only a cache: the tree is the
//! same without it, so entries may be dropped or come too late, and no cone is missed or repeated.

use std::hash::BuildHasher;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crossbeam::utils::CachePadded;
use hashbrown::{DefaultHashBuilder, HashMap, HashSet};

use super::oracle::Node;
use crate::cone::Point;

const SHARDS: usize = 64;

/// What lies across a wall, seen from below.
pub(super) enum Across {
    /// A cone whose parent is another.
    Stranger,
    /// A child whose other walls are filed, with its node if there was room for that.
    Child(Option<Box<Node>>),
}

impl Across {
    fn bytes(&self) -> usize {
        if let Across::Child(Some(node)) = self { node.bytes() } else { 0 }
    }
}

#[derive(Default)]
struct Shard {
    /// Nearly all entries are strangers with short names, which take 17 bytes here.
    strangers: HashSet<[u64; 2]>,
    /// The other entries, each with the memory that it holds.
    others: HashMap<Point, (Across, usize)>,
    held: usize,
    evictions: u64,
}

pub(super) struct WallTable {
    shards: Vec<CachePadded<Mutex<Shard>>>,
    hasher: DefaultHashBuilder,
    /// The bytes that each shard may use.
    budget: usize,
}

impl WallTable {
    pub fn new(bytes: usize) -> WallTable {
        let shards = (0..SHARDS).map(|_| CachePadded::default()).collect();
        WallTable { shards, hasher: DefaultHashBuilder::default(), budget: bytes / SHARDS }
    }

    fn shard(&self, name: &Point) -> MutexGuard<'_, Shard> {
        let index = (self.hasher.hash_one(name) >> 32) as usize % SHARDS;
        self.shards[index].lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn take(&self, name: &Point) -> Option<Across> {
        if self.budget == 0 {
            return None;
        }
        let mut shard = self.shard(name);
        if let Point::Short(short) = name
            && shard.strangers.remove(short)
        {
            return Some(Across::Stranger);
        }
        let (across, bytes) = shard.others.remove(name)?;
        shard.held -= bytes;
        Some(across)
    }

    pub fn file(&self, name: &Point, across: Across) {
        if self.budget == 0 {
            return;
        }
        let mut bytes = across.bytes();
        let mut shard = self.shard(name);
        if shard.bytes_after_growth() > self.budget {
            shard.evict(&self.hasher);
        }
        let across = match (name, across) {
            (Point::Short(short), Across::Stranger) => {
                shard.strangers.insert(*short);
                return;
            }
            // A name saves as many flips as a node does, in far less room.
            (_, Across::Child(Some(_))) if shard.held + bytes > self.budget / 2 => {
                bytes = 0;
                Across::Child(None)
            }
            (_, across) => across,
        };
        bytes += name.heap_bytes();
        shard.held += bytes;
        if let Some((_, replaced)) = shard.others.insert(name.clone(), (across, bytes)) {
            shard.held -= replaced;
        }
    }
}

impl Shard {
    /// The memory in use once each full hash table has doubled.
    fn bytes_after_growth(&self) -> usize {
        let strangers = self.strangers.allocation_size()
            << usize::from(self.strangers.len() == self.strangers.capacity());
        let others =
            self.others.allocation_size() << usize::from(self.others.len() == self.others.capacity());
        strangers + others + self.held
    }

    /// Drops about half of the entries, and with them those that no one will come for.
    #[cold]
    fn evict(&mut self, hasher: &DefaultHashBuilder) {
        self.evictions += 1;
        let round = self.evictions;
        self.strangers =
            self.strangers.drain().filter(|name| hasher.hash_one((round, name)) & 1 == 0).collect();
        self.others =
            self.others.drain().filter(|(name, _)| hasher.hash_one((round, name)) & 1 == 0).collect();
        self.held = self.others.values().map(|(_, bytes)| bytes).sum();
    }
}
