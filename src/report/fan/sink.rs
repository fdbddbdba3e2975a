//! The sink that collects the rays and cones of a Gröbner fan.

use std::io::{BufRead, Write};
use std::mem;
use std::ops::ControlFlow;

use super::{ConeCollector, FanOptions, RayCoordinates};
use crate::Result;
use crate::polyhedral::Point;
use crate::run::{FanTraversal, PartialResult, Sink, codec};
use crate::search::Cone;

pub(crate) struct FanSink {
    options: FanOptions,
    /// It is known once the traversal has begun.
    coordinates: Option<RayCoordinates>,
}

impl FanSink {
    pub fn new(options: FanOptions) -> FanSink {
        FanSink { options, coordinates: None }
    }

    /// The sink whose [`Sink::settings`] another rank has sent.
    pub fn from_settings(settings: &[u8]) -> Option<FanSink> {
        codec::decode(settings).map(|(restricted, bases)| FanSink::new(FanOptions { restricted, bases }))
    }

    fn coordinates(&self) -> &RayCoordinates {
        self.coordinates.as_ref().unwrap_or_else(|| unreachable!("a sink is prepared before it gets a cone"))
    }
}

impl Sink<FanTraversal> for FanSink {
    const KIND: &'static str = "fan";
    type Part = ConeCollector;

    fn prepare(&mut self, traversal: &FanTraversal) {
        self.coordinates = Some(RayCoordinates::new(&traversal.context, &self.options));
    }

    fn add(&self, part: &mut ConeCollector, cone: &mut Cone<'_>) -> Result<ControlFlow<()>> {
        part.add(self.coordinates(), cone).map(ControlFlow::Continue)
    }

    fn name(&self) -> Option<String> {
        let flags = [(self.options.restricted, " --restrict"), (self.options.bases, " --bases")];
        Some(
            flags
                .iter()
                .filter(|(is_set, _)| *is_set)
                .fold("fan".into(), |name: String, (_, flag)| name + flag),
        )
    }

    fn settings(&self) -> Option<Vec<u8>> {
        Some(codec::encode(&(self.options.restricted, self.options.bases)))
    }

    fn store(&self, part: &mut ConeCollector, out: &mut dyn Write) -> Result<()> {
        let (ConeCollector { rays, cones, bases }, dimension) =
            (mem::take(part), self.coordinates().space.columns().len());
        let rays = rays.into_iter().map(|(ray, number)| (ray.unpack(dimension), number)).collect();
        PartialResult { rays, cones, bases, ..PartialResult::default() }.write(out)
    }

    fn restore(&self, bytes: &mut dyn BufRead) -> Result<ConeCollector> {
        let PartialResult { rays, cones, bases, .. } = PartialResult::read(bytes)?;
        let rays = rays.into_iter().map(|(ray, number)| (Point::new(ray.into_iter()), number)).collect();
        Ok(ConeCollector { rays, cones, bases })
    }
}
