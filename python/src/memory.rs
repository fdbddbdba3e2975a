//! Keeps the interpreter alive when a computation cannot get memory.
//!
//! Rust cannot unwind from a failed allocation. So the thread that meets one sleeps for ever, with the
//! memory that it holds, and whoever waits for it raises `MemoryError`.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::thread;
use std::time::Duration;

use pyo3::PyResult;
use pyo3::exceptions::PyMemoryError;

static FAILURES: AtomicUsize = AtomicUsize::new(0);
static IS_COMMAND: AtomicBool = AtomicBool::new(false);

pub fn survive_exhaustion() {
    grofan_command::before_exhaustion(|| {
        if !IS_COMMAND.load(Ordering::Relaxed) && !is_python_thread() {
            FAILURES.fetch_add(1, Ordering::Relaxed);
            loop {
                thread::sleep(Duration::from_secs(1 << 20));
            }
        }
    });
}

/// The command line reports a lack of memory in its own way.
pub fn exit_on_exhaustion() {
    IS_COMMAND.store(true, Ordering::Relaxed);
}

#[allow(unsafe_code)]
fn is_python_thread() -> bool {
    // SAFETY: this function only reads a thread-local pointer, and needs neither a thread state nor the lock.
    !unsafe { pyo3::ffi::PyGILState_GetThisThreadState() }.is_null()
}

/// Notices the allocations that fail after it was made.
#[derive(Clone, Copy)]
pub struct MemoryWatch(usize);

impl MemoryWatch {
    pub fn new() -> MemoryWatch {
        MemoryWatch(FAILURES.load(Ordering::Relaxed))
    }

    pub fn check(self) -> PyResult<()> {
        if FAILURES.load(Ordering::Relaxed) == self.0 {
            return Ok(());
        }
        Err(PyMemoryError::new_err(
            "grofan is out of memory, and what the computation holds is not given back until Python ends",
        ))
    }
}
