//! What each thread keeps of its cones, to make a [`Product`].
//!
//! A streamed list of bases becomes bytes as its own text. Every other product becomes a sequence of
//! encoded [`Harvest`]s, which may come from any threads, ranks and runs, in any order.

use std::io::{self, BufRead, Write};
use std::ops::ControlFlow;
use std::sync::Mutex;

use hashbrown::HashSet;
use serde::{Deserialize, Serialize};

use super::Product;
use super::codec::{self, Stored};
use crate::base::threads::lock;
use crate::number::Int;
use crate::polyhedral::Point;
use crate::polynomial::Polynomial;
use crate::report::fan::{Collector, Layout, RayLists};
use crate::search::oracle::FanContext;
use crate::search::{Cone, Visitor};
use crate::{Error, Result};

/// A thread hands over streamed text once it has this many bytes.
const CHUNK: usize = 1 << 16;
/// It hands over anything else, if that is to be written, after this many cones.
const BATCH: usize = 1 << 16;

/// What has been kept of some cones. Each product fills one field at most.
#[derive(Default)]
pub(crate) struct Harvest {
    /// The entries of a sorted list.
    pub entries: Vec<String>,
    /// The elements of a universal basis.
    pub union: HashSet<Polynomial>,
    pub fan: Collector,
}

/// A harvest in the checkpoint format, which does not depend on how rays are packed.
#[derive(Serialize, Deserialize)]
struct StoredHarvest {
    entries: Vec<String>,
    union: Vec<Stored<Polynomial>>,
    rays: Vec<(Vec<Int>, u32)>,
    cones: RayLists,
    bases: Vec<String>,
}

impl Harvest {
    /// The rays have `dimension` coordinates.
    fn encode(self, dimension: usize) -> Vec<u8> {
        let Harvest { entries, union, fan: Collector { rays, cones, bases } } = self;
        let rays = rays.into_iter().map(|(ray, number)| (ray.unpack(dimension), number)).collect();
        codec::encode(&StoredHarvest {
            entries,
            union: union.into_iter().map(Stored).collect(),
            rays,
            cones,
            bases,
        })
    }

    pub fn read_all(mut bytes: impl BufRead) -> Result<Vec<Harvest>> {
        let mut parts = Vec::new();
        while !bytes.fill_buf()?.is_empty() {
            let StoredHarvest { entries, union, rays, cones, bases } =
                bincode::serde::decode_from_std_read(&mut bytes, codec::CONFIG)
                    .map_err(|error| io::Error::other(format!("cannot read results back: {error}")))?;
            let rays = rays.into_iter().map(|(ray, number)| (Point::new(ray.into_iter()), number)).collect();
            parts.push(Harvest {
                entries,
                union: union.into_iter().map(|stored| stored.0).collect(),
                fan: Collector { rays, cones, bases },
            });
        }
        Ok(parts)
    }
}

/// One thread's visitor. Aligned so that those in one vector share no cache line.
#[repr(align(128))]
pub(super) struct Harvester<'a, 'o> {
    product: &'a Product,
    layout: Option<Layout>,
    out: Option<&'a Mutex<&'o mut (dyn Write + Send)>>,
    /// Streamed entries, each after a separator.
    text: String,
    part: Harvest,
    /// The number of cones in `part`.
    kept: usize,
    error: Option<Error>,
}

impl<'a, 'o> Harvester<'a, 'o> {
    pub fn new(
        product: &'a Product,
        context: &FanContext,
        out: Option<&'a Mutex<&'o mut (dyn Write + Send)>>,
    ) -> Harvester<'a, 'o> {
        let layout =
            if let Product::Fan(options) = product { Some(Layout::new(context, options)) } else { None };
        Harvester {
            product,
            layout,
            out,
            text: String::new(),
            part: Harvest::default(),
            kept: 0,
            error: None,
        }
    }

    /// Writes the rest if there is a place to write to, and otherwise returns it.
    pub fn finish(mut self) -> Result<Harvest> {
        self.error.take().map_or_else(|| self.hand_over(), Err)?;
        Ok(self.part)
    }

    fn add(&mut self, cone: &mut Cone<'_>) -> Result<()> {
        match (self.product, &self.layout) {
            (Product::Bases(listing), _) => {
                self.text.push_str(listing.separator());
                listing.write_entry(cone, &mut self.text);
                if !listing.sorted {
                    return if self.text.len() < CHUNK { Ok(()) } else { self.hand_over() };
                }
                self.part.entries.push(self.text.clone());
                self.text.clear();
            }
            (Product::Universal, _) => {
                for polynomial in cone.basis().polynomials() {
                    self.part.union.get_or_insert_with(polynomial, Polynomial::clone);
                }
            }
            (Product::Fan(_), Some(layout)) => self.part.fan.add(layout, cone)?,
            _ => return Ok(()),
        }
        self.kept += 1;
        if self.kept < BATCH { Ok(()) } else { self.hand_over() }
    }

    fn hand_over(&mut self) -> Result<()> {
        let Some(out) = self.out else { return Ok(()) };
        let write = |bytes: &[u8]| lock(out).write_all(bytes);
        write(self.text.as_bytes())?;
        self.text.clear();
        if std::mem::take(&mut self.kept) > 0 {
            let dimension = self.layout.as_ref().map_or(0, |layout| layout.space.columns().len());
            write(&std::mem::take(&mut self.part).encode(dimension))?;
        }
        Ok(())
    }
}

impl Visitor for Harvester<'_, '_> {
    fn visit(&mut self, cone: &mut Cone<'_>) -> ControlFlow<()> {
        let Err(error) = self.add(cone) else { return ControlFlow::Continue(()) };
        self.error = Some(error);
        ControlFlow::Break(())
    }
}
