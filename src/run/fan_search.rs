//! A search of the Gröbner fan that has not begun: what the public `Search` holds, for the layers
//! beneath it.

use std::io;
use std::ops::ControlFlow;

use super::codec::decode_basis;
use super::{FanTraversal, FoldSink, Outcome, Plan, Run, Sink};
use crate::number::Int;
use crate::polynomial::{Ideal, TermOrder};
use crate::search::Cone;
use crate::search::orbits::Shown;
use crate::symmetry::Symmetry;
use crate::{Error, Result};

#[derive(Clone, Debug)]
pub(crate) struct FanSearch<'a> {
    pub ideal: &'a Ideal,
    /// The bound on the memory of the wall table.
    pub table_bytes: usize,
    /// The group, and which cones of each of its orbits are visited.
    pub symmetry: Option<(Symmetry, Shown)>,
    pub run: Run<'a>,
}

impl<'a> FanSearch<'a> {
    pub fn new(ideal: &'a Ideal) -> FanSearch<'a> {
        FanSearch { ideal, table_bytes: 256 << 20, symmetry: None, run: Run::default() }
    }

    /// The same search, but up to a group, which must have been made for this ideal.
    pub fn up_to(self, symmetry: &Symmetry, shown: Shown) -> Result<Self> {
        if symmetry.ideal() != self.ideal {
            return Err(Error::Invalid("the group of symmetries was made for another ideal".into()));
        }
        Ok(FanSearch { symmetry: Some((symmetry.clone(), shown)), ..self })
    }

    /// Which cones of each orbit are visited, if there is a group.
    pub fn shown(&self) -> Option<Shown> {
        self.symmetry.as_ref().map(|(_, shown)| *shown)
    }

    /// The same search, but visiting these cones of each orbit if it has a group.
    pub fn showing(&self, shown: Shown) -> Self {
        FanSearch { symmetry: self.symmetry.clone().map(|(symmetry, _)| (symmetry, shown)), ..self.clone() }
    }

    /// The same search, but by the tree and without a group.
    pub fn without_group(&self) -> Self {
        FanSearch { symmetry: None, ..self.clone() }
    }

    /// The same search, but to its end.
    pub fn unlimited(&self) -> Self {
        FanSearch { run: Run { limit: None, ..self.run }, ..self.clone() }
    }

    /// How many of this search's cones the representative of an orbit stands for.
    pub fn multiplicity<'c>(&self, representative: &'c Cone<'_>) -> &'c Int {
        if self.shown() == Some(Shown::All) { &representative.orbit_size } else { &Int::ONE }
    }

    /// Runs the search for a sink that has no text to write.
    pub fn collect<S: Sink<FanTraversal>>(&self, sink: S) -> Result<Outcome<FanTraversal, S::Part>> {
        self.run.execute(self, sink, &mut io::sink())
    }

    /// Visits every cone with the state of the thread that found it, and returns those states.
    pub fn fold<P: Default + Send>(
        &self,
        visit: impl Fn(&mut P, &mut Cone<'_>) -> ControlFlow<()> + Send + Sync,
    ) -> Result<Vec<P>> {
        Ok(self.unlimited().collect(FoldSink::new(visit))?.parts)
    }
}

impl Plan for FanSearch<'_> {
    type Traversal = FanTraversal;

    fn ideal(&self) -> &Ideal {
        self.ideal
    }

    fn symmetry(&self) -> Option<(&Symmetry, bool)> {
        self.symmetry.as_ref().map(|(symmetry, shown)| (symmetry, *shown == Shown::All))
    }

    fn begin(&self, run: &Run<'_>) -> Result<FanTraversal> {
        let first = match &self.symmetry {
            Some((symmetry, _)) => symmetry.basis().clone(),
            None => run.walk_to(TermOrder::lex()).run(self.ideal)?,
        };
        Ok(FanTraversal::new(first, self.symmetry.clone()).whole(run.cluster.is_some()))
    }

    fn resume(&self, origin: &[u8]) -> Option<FanTraversal> {
        let first = decode_basis(origin, self.ideal.ring())?;
        Some(FanTraversal::new(first, self.symmetry.clone()))
    }
}
