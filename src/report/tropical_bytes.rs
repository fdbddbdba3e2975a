//! A tropical fan as bytes, so that another language's binding can copy and store it.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::Monitor;
use crate::base::threads::cores;
use crate::polynomial::Ideal;
use crate::run::codec;
use crate::symmetry::{Permutation, Symmetry};
use crate::tropical::{Coordinates, Setting, StoredCone, TropicalFan, WeightedCone};

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct StoredTropicalFan {
    version: u32,
    ring: Vec<u8>,
    is_variety: bool,
    /// The grevlex basis of a variety, or the generators of a prevariety.
    polynomials: Vec<u8>,
    cones: Vec<StoredCone>,
    /// The generators of the group, if there is one cone of each orbit.
    group: Option<Vec<Vec<usize>>>,
    has_initial_ideals: bool,
}

pub(crate) fn encode(fan: &TropicalFan) -> Vec<u8> {
    codec::encode(&StoredTropicalFan {
        version: VERSION,
        ring: codec::encode_ring(fan.ring()),
        is_variety: fan.is_variety(),
        polynomials: codec::encode_polynomials(fan.polynomials()),
        cones: fan.weighted.stored_cones(),
        group: fan.group().map(|group| group.generators().iter().map(|g| g.sources().collect()).collect()),
        has_initial_ideals: !fan.initial_ideals().is_empty(),
    })
}

pub(crate) fn decode(bytes: &[u8]) -> Option<TropicalFan> {
    let stored = codec::decode(bytes).filter(|stored: &StoredTropicalFan| stored.version == VERSION)?;
    let ring = codec::decode_ring(&stored.ring)?;
    let cones = |coordinates: &Coordinates| {
        stored.cones.iter().map(|cone| WeightedCone::restored(cone, coordinates)).collect::<Vec<_>>()
    };
    let fan = if stored.is_variety {
        let grevlex = codec::decode_basis(&stored.polynomials, &ring)?;
        let setting = Arc::new(Setting::new(grevlex.clone(), &[], Monitor::new()));
        let cones = cones(&setting.coordinates);
        match &stored.group {
            None => TropicalFan::variety(setting, &cones, None, cores()),
            Some(lists) => {
                let generators = lists.iter().map(|list| Permutation::new(list.iter().copied()).ok());
                let group =
                    Symmetry::unchecked(&grevlex.into(), generators.collect::<Option<Vec<_>>>()?).ok()?;
                TropicalFan::orbits(setting, &cones, &group, cores())
            }
        }
    } else {
        let generators = codec::decode_polynomials(&stored.polynomials, ring.arity())?;
        TropicalFan::prevariety(
            &Ideal::from_parts(ring, generators),
            cores(),
            Monitor::new(),
            |coordinates| Ok(cones(coordinates)),
        )
    };
    if stored.has_initial_ideals { fan.and_then(TropicalFan::with_initial_ideals) } else { fan }.ok()
}
