//! The search of a Gröbner fan, and the iterator over its cones.

use std::panic::{self, AssertUnwindSafe};
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use grofan::{Checkpoint, FanOptions, Monitor, Picture, Sampling};
use pyo3::prelude::*;

use crate::basis::Basis;
use crate::errors::{bug, exception};
use crate::fan::Fan;
use crate::ideal::Ideal;
use crate::symmetry::Symmetry;
use crate::task::{Report, Task, Watch, duration, lock};
use crate::tropical::TropicalFan;

/// The most bases that cross to Python in one call.
const BATCH: usize = 256;

#[derive(Clone, FromPyObject)]
pub struct SearchSettings {
    threads: usize,
    orbits: bool,
    limit: Option<u64>,
    checkpoint: Option<PathBuf>,
    checkpoint_every: Option<f64>,
    proof: bool,
}

#[derive(Clone)]
#[pyclass(module = "grofan._core", frozen)]
pub struct Search {
    ideal: Arc<grofan::Ideal>,
    group: Option<grofan::Symmetry>,
    settings: SearchSettings,
}

impl Search {
    fn open_checkpoint(&self) -> grofan::Result<Option<Checkpoint>> {
        let every = |checkpoint| {
            self.settings.checkpoint_every.map(duration).into_iter().fold(checkpoint, Checkpoint::every)
        };
        self.settings.checkpoint.as_ref().map(|path| Checkpoint::open(path).map(every)).transpose()
    }

    fn search<'a>(
        &'a self,
        monitor: &'a Monitor,
        checkpoint: Option<&'a Checkpoint>,
    ) -> grofan::Result<grofan::Search<'a>> {
        let SearchSettings { threads, orbits, limit, proof, .. } = self.settings;
        let search = grofan::Search::new(&self.ideal).threads(threads).prove(proof).monitor(monitor);
        let search = limit.into_iter().fold(search, grofan::Search::limit);
        let search = checkpoint.into_iter().fold(search, grofan::Search::checkpoint);
        match &self.group {
            Some(group) if orbits => search.orbits(group),
            Some(group) => search.symmetry(group),
            None => Ok(search),
        }
    }

    /// Runs `work` on the search, and removes its checkpoint once there is a result.
    fn task<T>(
        &self,
        work: impl FnOnce(grofan::Search<'_>) -> grofan::Result<T> + Send + 'static,
    ) -> PyResult<Task>
    where
        T: for<'py> IntoPyObject<'py> + Send + 'static,
    {
        let this = self.clone();
        Task::spawn(move |monitor| {
            let checkpoint = this.open_checkpoint()?;
            let result = work(this.search(monitor, checkpoint.as_ref())?)?;
            // After Ctrl-C nobody waits for the result, so the finished checkpoint stays.
            checkpoint.filter(|_| !monitor.is_stopping()).map(Checkpoint::remove).transpose()?;
            Ok(result)
        })
    }
}

#[pymethods]
impl Search {
    #[new]
    fn new(ideal: &Ideal, group: Option<&Symmetry>, settings: SearchSettings) -> Search {
        Search { ideal: Arc::clone(&ideal.0), group: group.map(|group| group.0.clone()), settings }
    }

    fn count(&self) -> PyResult<Task> {
        self.task(|search| search.count())
    }

    fn fan(&self, restricted: bool, bases: bool) -> PyResult<Task> {
        let options = FanOptions::default().restricted(restricted).bases(bases);
        self.task(move |search| search.fan(&options).map(Arc::new).map(Fan))
    }

    fn universal_basis(&self) -> PyResult<Task> {
        self.task(|search| search.universal_basis().map(Ideal::from))
    }

    fn tropical(&self, is_prevariety: bool, initial_ideals: bool) -> PyResult<Task> {
        self.task(move |search| {
            let fan = if is_prevariety { search.prevariety() } else { search.tropical_variety() }?;
            TropicalFan::completed(fan, initial_ideals)
        })
    }

    fn tropical_basis(&self) -> PyResult<Task> {
        self.task(|search| search.tropical_basis().map(Ideal::from))
    }

    fn is_tropical_basis(&self) -> PyResult<Task> {
        self.task(|search| search.tropical_basis_counterexample().map(|weights| weights.is_none()))
    }

    fn svg(&self) -> PyResult<Task> {
        let mut bytes = Vec::new();
        self.task(move |search| search.write_svg(&Picture::default(), &mut bytes).map(|()| bytes))
    }

    /// The probable count, the ends of its interval, whether it is exact, and the seconds of a count.
    fn estimate(&self, seed: u64, seconds: f64) -> PyResult<Task> {
        self.task(move |search| {
            let estimate =
                search.estimate_count(&Sampling::default().seed(seed).time_limit(duration(seconds)))?;
            Ok((estimate.bases(), estimate.low(), estimate.high(), estimate.is_exact(), estimate.seconds()))
        })
    }

    fn cones(&self) -> PyResult<Cones> {
        let (watch, checkpoint) = (Watch::new(), self.open_checkpoint().map_err(exception)?);
        let cones = self.search(&watch.monitor, checkpoint.as_ref()).and_then(|search| search.cones());
        Ok(Cones { running: Mutex::new(Some((cones.map_err(exception)?, checkpoint))), watch })
    }
}

#[pyclass(module = "grofan._core", frozen)]
pub struct Cones {
    running: Mutex<Option<(grofan::Cones, Option<Checkpoint>)>>,
    watch: Watch,
}

impl Cones {
    fn receive(&self, seconds: f64) -> grofan::Result<Option<Vec<Basis>>> {
        let mut running = lock(&self.running);
        let Some((cones, _)) = running.as_mut() else { return Ok(None) };
        if !cones.wait(duration(seconds)) {
            return Ok(Some(Vec::new()));
        }
        // Asking for more than has arrived would tell a checkpoint that Python has seen these cones.
        let arrived = cones.size_hint().0.clamp(1, BATCH);
        let batch: Vec<_> =
            cones.take(arrived).map(|cone| cone.map(Basis::from)).collect::<grofan::Result<_>>()?;
        if batch.is_empty() {
            running.take().and_then(|(_, checkpoint)| checkpoint).map(Checkpoint::remove).transpose()?;
            return Ok(None);
        }
        Ok(Some(batch))
    }
}

#[pymethods]
impl Cones {
    /// The bases that arrive within `seconds`, or `None` if the search has ended.
    fn take(&self, py: Python<'_>, seconds: f64) -> PyResult<Option<Vec<Basis>>> {
        self.watch.memory.check()?;
        let received = py.detach(|| panic::catch_unwind(AssertUnwindSafe(|| self.receive(seconds))));
        received.map_err(|payload| bug(&*payload))?.map_err(exception)
    }

    /// Ends the search. The task is done when its threads are.
    fn close(&self) -> PyResult<Task> {
        let running = lock(&self.running).take();
        Task::spawn(move |_| {
            drop(running);
            Ok(())
        })
    }

    fn progress(&self) -> Report {
        self.watch.report()
    }
}
