//! A call of the library on a thread of its own. Python waits for it in short steps, and so stays free
//! to handle Ctrl-C, draw a progress bar and run its other threads.

use std::panic::{self, AssertUnwindSafe};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread;
use std::time::Duration;

use grofan::{BigUint, Monitor, Phase, Sampling};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::errors::{bug, exception};
use crate::memory::MemoryWatch;

/// As much as the main thread of a process has, for which the library's limits on nesting are set.
const STACK: usize = 8 << 20;
/// The time for estimating the total of a progress bar.
const ESTIMATE: Duration = Duration::from_secs(1);

/// Turns the result into a Python object, or raises its exception.
type Delivery = Box<dyn FnOnce(Python<'_>) -> PyResult<Py<PyAny>> + Send>;

#[pyclass(module = "grofan._core", frozen, generic)]
pub struct Task {
    outcome: Arc<(Mutex<Option<Delivery>>, Condvar)>,
    watch: Watch,
}

impl Task {
    pub fn spawn<T>(work: impl FnOnce(&Monitor) -> grofan::Result<T> + Send + 'static) -> PyResult<Task>
    where
        T: for<'py> IntoPyObject<'py> + Send + 'static,
    {
        Task::start(Box::new(move |monitor| {
            let result = work(monitor);
            Box::new(move |py| result.map_err(exception)?.into_py_any(py))
        }))
    }

    fn start(work: Box<dyn FnOnce(&Monitor) -> Delivery + Send>) -> PyResult<Task> {
        let task = Task { outcome: Arc::default(), watch: Watch::new() };
        let (outcome, monitor) = (Arc::clone(&task.outcome), task.watch.monitor.clone());
        thread::Builder::new().stack_size(STACK).spawn(move || {
            let delivery = panic::catch_unwind(AssertUnwindSafe(|| work(&monitor)));
            *lock(&outcome.0) =
                Some(delivery.unwrap_or_else(|payload| Box::new(move |_| Err(bug(&*payload)))));
            outcome.1.notify_all();
        })?;
        Ok(task)
    }
}

#[pymethods]
impl Task {
    /// Waits for at most `seconds` without the interpreter's lock, and returns whether the result is there.
    fn wait(&self, py: Python<'_>, seconds: f64) -> PyResult<bool> {
        let (outcome, ended) = &*self.outcome;
        let is_done = py.detach(|| {
            let waited =
                ended.wait_timeout_while(lock(outcome), duration(seconds), |outcome| outcome.is_none());
            waited.unwrap_or_else(PoisonError::into_inner).0.is_some()
        });
        if is_done { Ok(true) } else { self.watch.memory.check().map(|()| false) }
    }

    /// Takes the result, or raises its exception.
    fn result(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        let delivery = lock(&self.outcome.0).take();
        delivery.ok_or_else(|| PyRuntimeError::new_err("the task has no result"))?(py)
    }

    fn stop(&self) {
        self.watch.monitor.cancel();
    }

    fn progress(&self) -> Report {
        self.watch.report()
    }
}

/// The bases found so far, an estimate of their final number, and what else is being worked on.
pub type Report = (u64, Option<BigUint>, Option<String>);

/// All that Python can see of a computation while it runs.
pub struct Watch {
    pub monitor: Monitor,
    pub memory: MemoryWatch,
    /// The outer cell is set when the estimate is begun, and the inner one when it is known.
    total: OnceLock<Arc<OnceLock<BigUint>>>,
}

impl Watch {
    pub fn new() -> Watch {
        Watch { monitor: Monitor::new(), memory: MemoryWatch::new(), total: OnceLock::new() }
    }

    pub fn report(&self) -> Report {
        let total =
            (self.monitor.phase() == Phase::Searching).then(|| self.total.get_or_init(|| self.estimate()));
        (self.monitor.bases(), total.and_then(|total| total.get().cloned()), self.monitor.activity())
    }

    fn estimate(&self) -> Arc<OnceLock<BigUint>> {
        let (total, monitor) = (Arc::new(OnceLock::new()), self.monitor.clone());
        let shared = Arc::clone(&total);
        let estimate = move || {
            let estimate = monitor.estimate(&Sampling::default().time_limit(ESTIMATE));
            estimate.filter(|estimate| estimate.high().is_some()).map(|estimate| shared.set(estimate.bases()))
        };
        // Without the thread the bar has no total, which does no harm.
        drop(thread::Builder::new().spawn(estimate));
        total
    }
}

/// A time that Python has checked not to be negative. One that is too long stands for ever.
pub fn duration(seconds: f64) -> Duration {
    Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)
}

pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
