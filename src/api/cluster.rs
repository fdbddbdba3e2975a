//! The ranks of a [`Cluster`], which must know every traversal and every sink that rank 0 may ask for.

use crate::Result;
use crate::format::write::bases::ListSink;
use crate::report::fan::FanSink;
use crate::report::tropical_sink::TropicalSink;
use crate::report::universal::UnionSink;
use crate::run::cluster::{Assignment, Cluster};
use crate::run::{CountSink, FanTraversal, Rounds, Sink, Traversal, TropicalTraversal};

impl Cluster {
    /// Starts MPI if the environment shows that a launcher has started this process with others.
    ///
    /// # Errors
    /// If it has, and this build lacks MPI or MPI cannot be started, as on a second call.
    pub fn join() -> Result<Option<Cluster>> {
        Cluster::start(runner_for)
    }

    /// Works on the searches of rank 0, until that drops its cluster.
    ///
    /// # Errors
    /// On rank 0, or if a message cannot be understood.
    pub fn serve(&self) -> Result<()> {
        self.work()
    }
}

/// The runner that `assignment` describes, or `None` if this build does not know it.
pub(crate) fn runner_for(assignment: &Assignment) -> Option<Result<Box<dyn Rounds>>> {
    let (kind, settings) = &assignment.traversal;
    match kind.as_str() {
        FanTraversal::KIND => fan_runner(assignment, FanTraversal::from_settings(settings)?),
        TropicalTraversal::KIND => {
            let sink = TropicalSink::from_settings(&assignment.sink.1)?;
            Some(assignment.runner(TropicalTraversal::from_settings(settings)?, sink))
        }
        _ => None,
    }
}

fn fan_runner(assignment: &Assignment, traversal: FanTraversal) -> Option<Result<Box<dyn Rounds>>> {
    let (kind, settings) = &assignment.sink;
    Some(match kind.as_str() {
        <CountSink as Sink<FanTraversal>>::KIND => assignment.runner(traversal, CountSink),
        ListSink::KIND => assignment.runner(traversal, ListSink::from_settings(settings)?),
        UnionSink::KIND => assignment.runner(traversal, UnionSink),
        FanSink::KIND => assignment.runner(traversal, FanSink::from_settings(settings)?),
        _ => return None,
    })
}
