//! The universal Gröbner basis: the union of all reduced bases.

use std::io::{BufRead, Write};
use std::ops::ControlFlow;

use hashbrown::HashSet;

use crate::Result;
use crate::base::CompactSort;
use crate::polynomial::{Ideal, Polynomial};
use crate::run::codec::Stored;
use crate::run::{FanSearch, FanTraversal, PartialResult, Sink};
use crate::search::Cone;
use crate::search::orbits::Shown;

/// The elements of all bases of `search`, each once however it is marked, in a fixed order.
pub(crate) fn universal_basis(search: &FanSearch<'_>) -> Result<Ideal> {
    let parts = search.showing(Shown::Representative).unlimited().collect(UnionSink)?.parts;
    let ring = search.ideal.ring();
    let unmarked = parts.iter().flatten().map(|polynomial| polynomial.unmarked(ring.field()));
    let mut union: Vec<Polynomial> = unmarked.collect::<HashSet<_>>().into_iter().collect();
    if let Some((symmetry, _)) = &search.symmetry {
        symmetry.add_images(&mut union);
    }
    union.compact_sort_by_key(|polynomial| (polynomial.lead().clone(), polynomial.display(ring).to_string()));
    Ok(Ideal::from_parts(ring.clone(), union))
}

/// Collects the distinct marked polynomials.
pub(crate) struct UnionSink;

impl Sink<FanTraversal> for UnionSink {
    const KIND: &'static str = "universal basis";
    type Part = HashSet<Polynomial>;

    fn add(&self, union: &mut Self::Part, cone: &mut Cone<'_>) -> Result<ControlFlow<()>> {
        for polynomial in cone.basis().polynomials() {
            union.get_or_insert_with(polynomial, Polynomial::clone);
        }
        Ok(ControlFlow::Continue(()))
    }

    fn name(&self) -> Option<String> {
        Some("bases --universal".into())
    }

    fn settings(&self) -> Option<Vec<u8>> {
        Some(Vec::new())
    }

    fn store(&self, union: &mut Self::Part, out: &mut dyn Write) -> Result<()> {
        PartialResult { union: union.drain().map(Stored).collect(), ..PartialResult::default() }.write(out)
    }

    fn restore(&self, bytes: &mut dyn BufRead) -> Result<Self::Part> {
        Ok(PartialResult::read(bytes)?.union.into_iter().map(|stored| stored.0).collect())
    }
}
