//! The walls of one cone, in classes under the cone's stabiliser.

use crate::number::Int;
use crate::polyhedral::Point;
use crate::symmetry::{Labeller, Partition, Permutation};

/// The image of a normal as an exact key.
pub(super) fn key(element: &Permutation, normal: &[Int]) -> Point {
    Point::new(element.image(normal).cloned())
}

/// Walls are numbered as they were given, and a class goes by the number of its first wall.
pub(super) struct Classes {
    /// The inner normal of each wall in the cone's canonical image.
    keys: Vec<Point>,
    classes: Partition,
}

impl Classes {
    /// For the cone that `labeller` labelled last, whose walls have these inner normals.
    pub fn new(labeller: &Labeller<'_>, normals: &[Vec<Int>]) -> Classes {
        let keys: Vec<Point> = normals.iter().map(|normal| key(labeller.element(), normal)).collect();
        let mut classes = Partition::discrete(keys.len());
        for automorphism in labeller.automorphisms() {
            let element = automorphism.then(labeller.element());
            for (wall, normal) in normals.iter().enumerate() {
                let image = key(&element, normal);
                classes.join(wall, keys.iter().position(|key| *key == image).unwrap_or(wall));
            }
        }
        Classes { keys, classes }
    }

    /// The class of the wall that has this normal in the canonical image.
    pub fn of(&mut self, key: &Point) -> Option<usize> {
        self.keys.iter().position(|other| other == key).map(|wall| self.classes.leader(wall))
    }

    pub fn of_wall(&mut self, wall: usize) -> usize {
        self.classes.leader(wall)
    }

    pub fn is_first(&mut self, wall: usize) -> bool {
        self.of_wall(wall) == wall
    }
}
