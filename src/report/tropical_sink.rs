//! Collects the cones of a tropical traversal.

use std::io::{BufRead, Write};
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::Result;
use crate::number::Int;
use crate::run::{Sink, TropicalTraversal, codec};
use crate::tropical::{CONE_LIMIT, Cell, Setting, WeightedCone, too_many_cones};

/// The weight vectors of the rays, the rank and the multiplicity.
type StoredCone = (Vec<Vec<Int>>, usize, Int);

pub(crate) struct TropicalSink {
    /// Whether all cones of each orbit will be listed, so that they count toward the limit.
    expands: bool,
    cones: AtomicUsize,
    setting: Option<Arc<Setting>>,
}

impl TropicalSink {
    pub fn new(expands: bool) -> TropicalSink {
        TropicalSink { expands, cones: AtomicUsize::new(0), setting: None }
    }

    /// The sink whose [`Sink::settings`] another rank has sent.
    pub fn from_settings(settings: &[u8]) -> Option<TropicalSink> {
        codec::decode(settings).map(TropicalSink::new)
    }

    fn setting(&self) -> &Setting {
        self.setting.as_deref().unwrap_or_else(|| unreachable!("a sink is prepared before it is used"))
    }
}

impl Sink<TropicalTraversal> for TropicalSink {
    const KIND: &'static str = "tropical";
    type Part = Vec<WeightedCone>;

    fn prepare(&mut self, traversal: &TropicalTraversal) {
        self.setting = Some(Arc::clone(&traversal.setting));
    }

    fn add(&self, part: &mut Self::Part, cell: &mut Cell) -> Result<ControlFlow<()>> {
        let size = if self.expands { cell.orbit_size() } else { &Int::ONE };
        let size = size.narrow().filter(|&size: &usize| size <= CONE_LIMIT).ok_or_else(too_many_cones)?;
        if self.cones.fetch_add(size, Ordering::Relaxed) + size > CONE_LIMIT {
            return Err(too_many_cones());
        }
        part.push(cell.cone.clone());
        Ok(ControlFlow::Continue(()))
    }

    fn name(&self) -> Option<String> {
        Some(Self::KIND.into())
    }

    fn settings(&self) -> Option<Vec<u8>> {
        Some(codec::encode(&self.expands))
    }

    fn store(&self, part: &mut Self::Part, out: &mut dyn Write) -> Result<()> {
        let weights = |ray| self.setting().coordinates.weights(&ray);
        let stored =
            |cone: WeightedCone| (cone.rays.into_iter().map(weights).collect(), cone.rank, cone.multiplicity);
        Ok(out.write_all(&codec::encode(&part.drain(..).map(stored).collect::<Vec<StoredCone>>()))?)
    }

    fn restore(&self, bytes: &mut dyn BufRead) -> Result<Self::Part> {
        let point = |weights: &Vec<Int>| self.setting().coordinates.point(weights);
        let cone = |(rays, rank, multiplicity): StoredCone| WeightedCone {
            rays: rays.iter().map(point).collect(),
            rank,
            multiplicity,
        };
        Ok(codec::read::<Vec<StoredCone>>(bytes)?.into_iter().map(cone).collect())
    }
}
