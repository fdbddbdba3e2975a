//! The one way to run a traversal. [`Run::execute`] takes a [`Plan`] for finding cones and a [`Sink`]
//! for them. It works in rounds, and between two rounds it saves a checkpoint or passes jobs among the
//! ranks of a cluster.
//!
//! A run with no monitor, checkpoint or cluster is one round on the calling thread and its pool.

pub(crate) mod checkpoint;
pub(crate) mod cluster;
pub(crate) mod codec;
pub(crate) mod estimate;
mod exclusive_use;
mod execute;
mod fan_search;
mod fan_traversal;
mod job;
mod journal;
mod partial_result;
mod reduction;
mod runner;
mod sink;
mod traversal;
mod tropical_traversal;

pub(crate) use execute::{Outcome, Run};
pub(crate) use fan_search::FanSearch;
pub(crate) use fan_traversal::FanTraversal;
pub(crate) use job::{Portion, StoredJob};
pub(crate) use partial_result::PartialResult;
pub(crate) use runner::{Rounds, Tally};
pub(crate) use sink::{CountSink, FoldSink, Sink, Stream};
pub(crate) use traversal::{Plan, Traversal};
pub(crate) use tropical_traversal::{TropicalPlan, TropicalTraversal};
