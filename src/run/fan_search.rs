//! A search of the Gröbner fan that has not begun: what the public `Search` holds, for the layers
//! beneath it.

use std::io;
use std::ops::ControlFlow;

use super::codec::decode_basis;
use super::reduction::reduction;
use super::{FanTraversal, FoldSink, Outcome, Plan, Run, Sink};
use crate::number::Int;
use crate::polynomial::{Ideal, TermOrder};
use crate::search::Cone;
use crate::search::orbits::{JobStorage, Shown};
use crate::symmetry::Symmetry;
use crate::{Error, Result};

const DEFAULT_TABLE_BYTES: usize = 256 << 20;

#[derive(Clone, Debug)]
pub(crate) struct FanSearch<'a> {
    pub ideal: &'a Ideal,
    /// The bound on the memory of the wall table.
    pub table_bytes: usize,
    /// The group, and which cones of each of its orbits are visited.
    pub symmetry: Option<(Symmetry, Shown)>,
    /// Whether nothing that is made of the cones depends on the coefficients of their bases.
    pub ignores_coefficients: bool,
    pub run: Run<'a>,
}

impl<'a> FanSearch<'a> {
    pub fn new(ideal: &'a Ideal) -> FanSearch<'a> {
        FanSearch {
            ideal,
            table_bytes: DEFAULT_TABLE_BYTES,
            symmetry: None,
            ignores_coefficients: false,
            run: Run::default(),
        }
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

    /// The same search, for a sink that reads no coefficient.
    pub fn without_coefficients(&self) -> Self {
        FanSearch { ignores_coefficients: true, ..self.clone() }
    }

    /// The ideal and the group modulo a prime, if the search may use them instead.
    fn modular(&self) -> Option<(Ideal, Option<(Symmetry, Shown)>)> {
        (self.run.trusts_primes && self.ignores_coefficients)
            .then(|| reduction(self.ideal, self.symmetry.as_ref()))?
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
        let (ideal, symmetry) = self.modular().unwrap_or_else(|| (self.ideal.clone(), self.symmetry.clone()));
        let first = match &symmetry {
            Some((symmetry, _)) => symmetry.basis().clone(),
            None => run.walk_to(TermOrder::lex()).run(&ideal)?,
        };
        let storage = match (run.cluster, run.checkpoint) {
            (Some(_), _) => JobStorage::Cluster,
            (None, Some(_)) => JobStorage::Checkpoint,
            (None, None) => JobStorage::Memory,
        };
        Ok(FanTraversal::new(first, symmetry).with_table(self.table_bytes).whole(storage))
    }

    fn resume(&self, origin: &[u8]) -> Option<FanTraversal> {
        let (ideal, symmetry) = self.modular().unwrap_or_else(|| (self.ideal.clone(), self.symmetry.clone()));
        Some(FanTraversal::new(decode_basis(origin, ideal.ring())?, symmetry).with_table(self.table_bytes))
    }
}
