//! The enumeration of a Gröbner fan: reverse search, its wall table, and its threads.

pub(crate) mod oracle;
pub(crate) mod orbits;
mod probe;
mod table;
#[cfg(test)]
mod tests;
pub(crate) mod tree;
mod visitor;

use std::num::NonZeroUsize;
use std::ops::ControlFlow;

use num_bigint::BigUint;

use crate::base::threads::cores;
use crate::number::Int;
use crate::polynomial::Ideal;
use crate::run::checkpoint::Checkpoint;
use crate::run::cluster::Cluster;
use crate::run::{Monitor, Product};
use crate::symmetry::Symmetry;
use crate::{Error, Result};
use orbits::Shown;
pub use probe::Probe;
pub use visitor::Cone;
pub(crate) use visitor::Visitor;

/// A search for all marked reduced Gröbner bases of an ideal: one for each maximal cone of its fan.
///
/// ```
/// use grofan::{Ideal, Search};
///
/// let ideal: Ideal = "Q[x,y]{x^2-y^3, x^3-y^2-x}".parse()?;
/// assert_eq!(Search::new(&ideal).count()?, 7_u32.into());
/// # Ok::<(), grofan::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Search<'a> {
    pub(crate) ideal: &'a Ideal,
    pub(crate) threads: Option<NonZeroUsize>,
    pub(crate) table_bytes: usize,
    pub(crate) symmetry: Option<(Symmetry, Shown)>,
    pub(crate) limit: Option<u64>,
    pub(crate) monitor: Option<&'a Monitor>,
    pub(crate) checkpoint: Option<&'a Checkpoint>,
    pub(crate) cluster: Option<&'a Cluster>,
}

impl<'a> Search<'a> {
    /// A search on all cores, with a wall table of at most 256 MiB.
    pub fn new(ideal: &'a Ideal) -> Search<'a> {
        Search {
            ideal,
            threads: None,
            table_bytes: 256 << 20,
            symmetry: None,
            limit: None,
            monitor: None,
            checkpoint: None,
            cluster: None,
        }
    }

    /// Uses this many threads. Zero stands for all cores.
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = NonZeroUsize::new(threads);
        self
    }

    /// Bounds the memory of the wall table, which saves flips and never changes a result. Zero
    /// turns it off.
    #[must_use]
    pub fn table_bytes(mut self, bytes: usize) -> Self {
        self.table_bytes = bytes;
        self
    }

    /// Ends [`Search::count`], [`Search::for_each`] and [`Search::write_bases`] after exactly `bases`
    /// bases, if there are that many. Which ones these are varies with the threads. It goes with
    /// neither a checkpoint nor a cluster, and results about the whole fan ignore it.
    #[must_use]
    pub fn limit(mut self, bases: u64) -> Self {
        self.limit = Some(bases);
        self
    }

    /// Shows the search to `monitor`, which can also stop it.
    #[must_use]
    pub fn monitor(mut self, monitor: &'a Monitor) -> Self {
        self.monitor = Some(monitor);
        self
    }

    /// Resumes from `checkpoint` if it exists, and saves to it from time to time.
    ///
    /// It serves [`Search::count`], [`Search::write_bases`], [`Search::universal_basis`] and
    /// [`Search::fan`], which then also fail if it is unfit or cannot be written. Other methods that
    /// visit every cone refuse it.
    #[must_use]
    pub fn checkpoint(mut self, checkpoint: &'a Checkpoint) -> Self {
        self.checkpoint = Some(checkpoint);
        self
    }

    /// Spreads the search over the ranks of `cluster`, each with these threads and this table. It
    /// serves the same methods as a [`Search::checkpoint`], and does not go with a group.
    #[must_use]
    pub fn cluster(mut self, cluster: &'a Cluster) -> Self {
        self.cluster = Some(cluster);
        self
    }

    /// Searches one cone of each orbit of `symmetry`, and gets the others by permuting it. The
    /// results are the same as without.
    ///
    /// ```
    /// use grofan::{Ideal, Search, Symmetry};
    ///
    /// let ideal: Ideal = "Q[x,y,z]{x^2*y-z, y^2*z-x, z^2*x-y}".parse()?;
    /// let group = Symmetry::find(&ideal);
    /// assert_eq!(Search::new(&ideal).symmetry(&group)?.count()?, 33_u32.into());
    /// assert_eq!(Search::new(&ideal).orbits(&group)?.count()?, 11_u32.into());
    /// # Ok::<(), grofan::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `symmetry` was made for an ideal with other generators.
    pub fn symmetry(self, symmetry: &Symmetry) -> Result<Self> {
        self.up_to(symmetry, Shown::All)
    }

    /// Counts, visits and writes only one cone of each orbit of `symmetry`: the same one on every
    /// run with the same generators of the group. See also [`Cone::orbit_size`].
    ///
    /// # Errors
    /// If `symmetry` was made for an ideal with other generators.
    pub fn orbits(self, symmetry: &Symmetry) -> Result<Self> {
        self.up_to(symmetry, Shown::Representative)
    }

    fn up_to(self, symmetry: &Symmetry, shown: Shown) -> Result<Self> {
        if symmetry.ideal() != self.ideal {
            return Err(Error::Invalid("the group of symmetries was made for another ideal".into()));
        }
        Ok(Search { symmetry: Some((symmetry.clone(), shown)), ..self })
    }

    /// The same search, but visiting one cone of each orbit if it has a group.
    pub(crate) fn representatives(&self) -> Search<'a> {
        let symmetry = self.symmetry.clone().map(|(symmetry, _)| (symmetry, Shown::Representative));
        Search { symmetry, ..self.clone() }
    }

    /// The same search, but by the tree and without a group.
    pub(crate) fn without_group(&self) -> Search<'a> {
        Search { symmetry: None, ..self.clone() }
    }

    /// The same search, but to its end.
    pub(crate) fn unlimited(self) -> Search<'a> {
        Search { limit: None, ..self }
    }

    /// How many bases a cone stands for when [`Search::representatives`] visits it.
    pub(crate) fn multiplicity<'c>(&self, cone: &'c Cone<'_>) -> &'c Int {
        if matches!(self.symmetry, Some((_, Shown::All))) { &cone.orbit_size } else { &Int::ONE }
    }

    /// The number of bases, or of their orbits after [`Search::orbits`].
    ///
    /// # Errors
    /// If the threads cannot be started.
    pub fn count(&self) -> Result<BigUint> {
        let by_size = matches!(self.symmetry, Some((_, Shown::All)));
        let tally = self.representatives().gather(&Product::Count)?.tally;
        let count = if by_size { tally.cones.magnitude() } else { tally.visits.into() };
        Ok(self.limit.into_iter().map(BigUint::from).fold(count, BigUint::min))
    }

    /// Calls `visit` once for each cone, in no particular order and from several threads at once.
    ///
    /// The search ends early if `visit` breaks. Each other thread may then visit one more cone.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    /// use std::sync::atomic::{AtomicUsize, Ordering};
    ///
    /// let ideal: grofan::Ideal = "Q[x,y]{x^2-y^3, x^3-y^2-x}".parse()?;
    /// let largest = AtomicUsize::new(0);
    /// grofan::Search::new(&ideal).for_each(|cone| {
    ///     largest.fetch_max(cone.basis().polynomials().len(), Ordering::Relaxed);
    ///     ControlFlow::Continue(())
    /// })?;
    /// assert_eq!(largest.into_inner(), 3);
    /// # Ok::<(), grofan::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the threads cannot be started.
    pub fn for_each(&self, visit: impl Fn(&Cone<'_>) -> ControlFlow<()> + Sync) -> Result<()> {
        self.fold_to_limit(|| (), |(), cone| visit(cone)).map(drop)
    }

    pub(crate) fn thread_count(&self) -> usize {
        self.threads.map_or_else(cores, NonZeroUsize::get)
    }
}
