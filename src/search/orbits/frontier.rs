//! The orbits that have been found and not yet expanded.
//!
//! Expanding an orbit tells each neighbouring orbit which of its walls leads back, and such a wall
//! is not crossed again. So an expanded orbit is never reached again, and is
//! forgotten: memory follows the frontier of the search, not the number of orbits.

use std::sync::{Mutex, MutexGuard};

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;

use crate::base::threads::lock;
use crate::polyhedral::Point;

/// The canonical image of a cone's leading monomials.
pub(super) type CanonicalImage = Box<[u64]>;

/// Another orbit, across a wall of the one that is being expanded.
pub(super) struct WallCrossing<T> {
    /// The class of the wall under the cone's stabiliser.
    pub class: usize,
    pub image: CanonicalImage,
    /// The wall's inner normal in the neighbour's canonical image.
    pub back: Point,
    pub neighbour: T,
}

pub(super) struct Frontier {
    /// For each orbit, the inner normals of walls of its canonical image that have been crossed.
    /// A wall stands for its class.
    crossed: Mutex<HashMap<CanonicalImage, Vec<Point>>>,
    /// Whether expanded orbits are kept, so that the search ends even if the group is false.
    remembers: bool,
}

impl Frontier {
    pub fn new(remembers: bool) -> Frontier {
        Frontier { crossed: Mutex::default(), remembers }
    }

    fn lock(&self) -> MutexGuard<'_, HashMap<CanonicalImage, Vec<Point>>> {
        lock(&self.crossed)
    }

    pub fn insert(&self, image: &[u64], crossed: Vec<Point>) {
        self.lock().insert(image.into(), crossed);
    }

    pub fn crossed(&self, image: &[u64]) -> Vec<Point> {
        self.lock().get(image).cloned().unwrap_or_default()
    }

    /// Ends the expansion of the orbit with this canonical `image` in one atomic step, and returns the neighbours that
    /// are new. `class` gives the class of a wall's normal.
    pub fn settle<T>(
        &self,
        image: &[u64],
        crossings: Vec<WallCrossing<T>>,
        class: impl FnMut(&Point) -> Option<usize>,
    ) -> Vec<T> {
        let (mut fresh, mut known) =
            (Vec::with_capacity(crossings.len()), Vec::with_capacity(crossings.len()));
        let mut orbits = self.lock();
        // A neighbour that another thread has expanded meanwhile is gone, but has left its mark.
        let marks = if self.remembers { orbits.get(image).cloned() } else { orbits.remove(image) };
        let marked: Vec<usize> = marks.iter().flatten().filter_map(class).collect();
        for crossing in crossings {
            if marked.contains(&crossing.class) {
                known.push(crossing.neighbour);
                continue;
            }
            let entry = orbits.entry(crossing.image);
            (if matches!(entry, Entry::Vacant(_)) { &mut fresh } else { &mut known })
                .push(crossing.neighbour);
            entry.or_default().push(crossing.back);
        }
        // The known neighbours are freed outside the lock.
        drop(orbits);
        fresh
    }
}
