//! Collects the cones of a tropical traversal.

use std::io::{BufRead, Write};
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::number::Int;
use crate::run::{Sink, TropicalTraversal, codec};
use crate::tropical::{CONE_LIMIT, Setting, StoredCone, TropicalCone, WeightedCone, too_many_cones};
use crate::{Monitor, Result};

pub(crate) struct TropicalSink {
    /// Whether all cones of each orbit will be listed, so that they count toward the limit.
    expands: bool,
    cones: AtomicUsize,
    setting: Option<Arc<Setting>>,
    /// Who is told the number of orbits, and that number.
    orbits: Option<(Monitor, AtomicUsize)>,
}

impl TropicalSink {
    pub fn new(expands: bool) -> TropicalSink {
        TropicalSink { expands, cones: AtomicUsize::new(0), setting: None, orbits: None }
    }

    /// Has `monitor`, which counts cones, also show how many orbits this run has visited.
    pub fn counting_orbits(self, monitor: Option<&Monitor>) -> TropicalSink {
        TropicalSink { orbits: monitor.map(|monitor| (monitor.clone(), AtomicUsize::new(0))), ..self }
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

    fn add(&self, part: &mut Self::Part, cell: &mut TropicalCone) -> Result<ControlFlow<()>> {
        let size = if self.expands { cell.orbit_size() } else { &Int::ONE };
        let size = size.narrow().filter(|&size: &usize| size <= CONE_LIMIT).ok_or_else(too_many_cones)?;
        if self.cones.fetch_add(size, Ordering::Relaxed) + size > CONE_LIMIT {
            return Err(too_many_cones());
        }
        if let Some((monitor, orbits)) = &self.orbits {
            monitor.set_activity(Some(format!(
                "orbit {} of this run",
                orbits.fetch_add(1, Ordering::Relaxed) + 1
            )));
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
        let cones: Vec<StoredCone> =
            part.drain(..).map(|cone| cone.stored(&self.setting().coordinates)).collect();
        Ok(out.write_all(&codec::encode(&cones))?)
    }

    fn restore(&self, bytes: &mut dyn BufRead) -> Result<Self::Part> {
        let cones: Vec<StoredCone> = codec::read(bytes)?;
        Ok(cones.iter().map(|cone| WeightedCone::restored(cone, &self.setting().coordinates)).collect())
    }
}
