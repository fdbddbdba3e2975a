//! What is made of the cones of a traversal.

use std::io::{BufRead, Write};
use std::marker::PhantomData;
use std::ops::ControlFlow;

use super::Traversal;
use crate::Result;

/// Takes the cones of a traversal. Each thread adds its cones to a part of its own.
///
/// Under a checkpoint or on a cluster, the parts become bytes from time to time. Those may come from
/// any threads, ranks and runs, in any order.
pub(crate) trait Sink<T: Traversal>: Send + Sync {
    /// Tells the ranks of a cluster which sink [`Sink::settings`] describes.
    const KIND: &'static str = "";

    /// What one thread keeps of its cones.
    type Part: Default + Send;

    /// Is called once, when the traversal has begun and before any cone is added.
    fn prepare(&mut self, _traversal: &T) {}

    /// Adds a cone. A break ends the run early, without an error.
    fn add(&self, part: &mut Self::Part, cone: &mut T::Cone<'_>) -> Result<ControlFlow<()>>;

    /// The command that asks for this result, to which a checkpoint is tied. It is `None` if parts
    /// cannot be stored, and then the sink refuses a checkpoint.
    fn name(&self) -> Option<String> {
        None
    }

    /// All that another rank needs to make this sink. It is `None` if the sink refuses a cluster.
    fn settings(&self) -> Option<Vec<u8>> {
        None
    }

    /// The text around the stored parts, if they are the result itself and are never read back.
    fn stream(&self) -> Option<Stream> {
        None
    }

    /// Whether a part that holds this many cones should be stored before its round ends.
    fn is_full(&self, _part: &Self::Part, cones: usize) -> bool {
        cones >= 1 << 16
    }

    /// Empties a part that holds some cones, and writes it in one call.
    fn store(&self, _part: &mut Self::Part, _out: &mut dyn Write) -> Result<()> {
        Ok(())
    }

    /// Reads one part that [`Sink::store`] has written.
    fn restore(&self, _bytes: &mut dyn BufRead) -> Result<Self::Part> {
        unreachable!("a sink that stores parts streams them or reads them back")
    }
}

/// The layout of a result that is written as it is found.
#[derive(Clone, Debug, Default)]
pub(crate) struct Stream {
    pub header: String,
    /// Each entry is stored after a separator of this many bytes, which is left out before the first.
    pub separator_length: usize,
    pub footer: String,
}

/// Keeps nothing. The run's own [`Tally`](super::Tally) is the result.
pub(crate) struct CountSink;

impl<T: Traversal> Sink<T> for CountSink {
    const KIND: &'static str = "count";
    type Part = ();

    fn add(&self, (): &mut (), _: &mut T::Cone<'_>) -> Result<ControlFlow<()>> {
        Ok(ControlFlow::Continue(()))
    }

    fn name(&self) -> Option<String> {
        Some("count".into())
    }

    fn settings(&self) -> Option<Vec<u8>> {
        Some(Vec::new())
    }
}

/// Shows each cone to a function, together with a state of its thread. The states stay in memory.
pub(crate) struct FoldSink<P, F> {
    visit: F,
    part: PhantomData<fn() -> P>,
}

impl<P, F> FoldSink<P, F> {
    pub fn new(visit: F) -> Self {
        FoldSink { visit, part: PhantomData }
    }
}

impl<T: Traversal, P: Default + Send, F> Sink<T> for FoldSink<P, F>
where
    F: Fn(&mut P, &mut T::Cone<'_>) -> ControlFlow<()> + Send + Sync,
{
    type Part = P;

    fn add(&self, part: &mut P, cone: &mut T::Cone<'_>) -> Result<ControlFlow<()>> {
        Ok((self.visit)(part, cone))
    }
}
