//! A visit of each cone by the caller's own function.

use std::ops::ControlFlow;

use super::Search;
use crate::Result;
use crate::run::{FanTraversal, Sink};
use crate::search::Cone;

/// The name by which a checkpoint knows a run whose cones go to the caller, one by one.
pub(super) const VISIT: &str = "a loop over the cones";

impl Search<'_> {
    /// Calls `visit` once for each cone, in no particular order and from several threads at once.
    ///
    /// The search ends early if `visit` breaks. Each other thread may then visit one more cone.
    ///
    /// With a [`Search::checkpoint`], a later call goes on with the cones that have not been visited.
    /// After a break or a [`Monitor::stop`](crate::Monitor::stop) that is exact. After a crash, the
    /// cones since the last save are visited again.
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
    /// If the threads cannot be started, or the search has a cluster.
    pub fn for_each(&self, visit: impl Fn(&Cone<'_>) -> ControlFlow<()> + Sync) -> Result<()> {
        self.0.collect(CallbackSink(&visit)).map(drop)
    }
}

struct CallbackSink<'a>(&'a (dyn Fn(&Cone<'_>) -> ControlFlow<()> + Sync));

impl Sink<FanTraversal> for CallbackSink<'_> {
    type Part = ();

    fn add(&self, (): &mut (), cone: &mut Cone<'_>) -> Result<ControlFlow<()>> {
        Ok(self.0(cone))
    }

    fn name(&self) -> Option<String> {
        Some(VISIT.into())
    }
}
