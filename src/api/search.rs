//! [`Search`] and its settings. What it finds is in the neighbouring files.

use std::num::NonZeroUsize;

use crate::polynomial::Ideal;
use crate::run::FanSearch;
use crate::run::checkpoint::Checkpoint;
use crate::run::cluster::Cluster;
use crate::search::orbits::Shown;
use crate::symmetry::Symmetry;
use crate::{Monitor, Result};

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
pub struct Search<'a>(pub(crate) FanSearch<'a>);

impl<'a> Search<'a> {
    /// A search on all cores.
    pub fn new(ideal: &'a Ideal) -> Search<'a> {
        Search(FanSearch::new(ideal))
    }

    /// Uses this many threads. Zero stands for all cores.
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        self.0.run.threads = NonZeroUsize::new(threads);
        self
    }

    /// Bounds the memory of the wall table, which is 256 MiB by default. Zero turns it off.
    ///
    /// The table saves flips of bases with long tails, and never changes a result. A search with short
    /// tails, a group or a cluster has none.
    #[must_use]
    pub fn table_bytes(mut self, bytes: usize) -> Self {
        self.0.table_bytes = bytes;
        self
    }

    /// Ends [`Search::count`], [`Search::for_each`] and [`Search::write_bases`] after exactly `bases`
    /// bases, if there are that many. Which ones these are varies with the threads. It goes with
    /// neither a checkpoint nor a cluster, and results about the whole fan ignore it.
    #[must_use]
    pub fn limit(mut self, bases: u64) -> Self {
        self.0.run.limit = Some(bases);
        self
    }

    /// Whether a result over Q that rests on primes is proved, which it is by default. See
    /// [`Walk::prove`](crate::Walk::prove). Without a proof, [`Search::count`] and a [`Search::fan`] without
    /// bases search modulo one prime of 62 bits. A checkpoint is tied to this setting.
    #[must_use]
    pub fn prove(mut self, proves: bool) -> Self {
        self.0.run.trusts_primes = !proves;
        self
    }

    /// Shows the search to `monitor`, which can also stop it.
    #[must_use]
    pub fn monitor(mut self, monitor: &'a Monitor) -> Self {
        self.0.run.monitor = Some(monitor);
        self
    }

    /// Resumes from `checkpoint` if it exists, and saves to it from time to time.
    ///
    /// It serves [`Search::count`], [`Search::for_each`], [`Search::cones`], [`Search::write_bases`],
    /// [`Search::universal_basis`] and [`Search::fan`], which then also fail if it is unfit or cannot be
    /// written. Statistics and pictures refuse it.
    #[must_use]
    pub fn checkpoint(mut self, checkpoint: &'a Checkpoint) -> Self {
        self.0.run.checkpoint = Some(checkpoint);
        self
    }

    /// Spreads the search over the ranks of `cluster`, each with these threads. It
    /// serves [`Search::count`], [`Search::write_bases`], [`Search::universal_basis`] and
    /// [`Search::fan`].
    #[must_use]
    pub fn cluster(mut self, cluster: &'a Cluster) -> Self {
        self.0.run.cluster = Some(cluster);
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
        self.0.up_to(symmetry, Shown::All).map(Search)
    }

    /// Counts, visits and writes only one cone of each orbit of `symmetry`: the same one on every
    /// run with the same generators of the group. See also [`Cone::orbit_size`](crate::Cone::orbit_size).
    ///
    /// # Errors
    /// If `symmetry` was made for an ideal with other generators.
    pub fn orbits(self, symmetry: &Symmetry) -> Result<Self> {
        self.0.up_to(symmetry, Shown::Representative).map(Search)
    }
}
