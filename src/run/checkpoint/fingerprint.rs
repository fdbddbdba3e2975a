//! Tells whether a checkpoint belongs to the run that wants to resume from it.

use serde::{Deserialize, Serialize};

use crate::polynomial::Ideal;
use crate::run::codec;
use crate::symmetry::Symmetry;

/// All that the state depends on, in full rather than hashed. Threads, ranks and the size of the
/// table are not in it.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Fingerprint {
    ring: Vec<u8>,
    generators: Vec<u8>,
    /// The name of the sink.
    command: String,
    /// The generators of the group, and whether all cones of an orbit are visited.
    symmetry: Option<(Vec<u8>, bool)>,
}

impl Fingerprint {
    pub fn new(ideal: &Ideal, symmetry: Option<(&Symmetry, bool)>, command: String) -> Fingerprint {
        let symmetry = symmetry.map(|(symmetry, visits_all)| {
            let generators = symmetry.generators().iter();
            let lists: Vec<(Vec<_>, Vec<_>)> = generators
                .map(|generator| (generator.sources().collect(), generator.signs().collect()))
                .collect();
            (codec::encode(&lists), visits_all)
        });
        let (ring, generators) =
            (codec::encode_ring(ideal.ring()), codec::encode_polynomials(ideal.generators()));
        Fingerprint { ring, generators, command, symmetry }
    }

    /// What the search that saved `self` was, if it was not that of `wanted`.
    pub(super) fn difference(&self, wanted: &Fingerprint) -> Option<String> {
        if (&self.ring, &self.generators) != (&wanted.ring, &wanted.generators) {
            return Some("another ideal, or other generators or variables".into());
        }
        if self.command != wanted.command {
            return Some(format!("`{}`, not `{}`", self.command, wanted.command));
        }
        let search = match (&self.symmetry, &wanted.symmetry) {
            (own, other) if own == other => return None,
            (None, _) => "a search without symmetry",
            (_, None) => "a search up to symmetry",
            (Some((own, _)), Some((other, _))) if own != other => "a search with other symmetries",
            (Some((_, true)), _) => "a search for all cones, not for one of each orbit",
            (Some((_, false)), _) => "a search for one cone of each orbit",
        };
        Some(search.into())
    }
}
