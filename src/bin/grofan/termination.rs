//! Ending the process without unwinding: by a signal, for lack of memory, or from a watching thread.
//!
//! However it ends, the draft of the output is removed and the line of progress is erased. While the
//! output file is being changed, the end is put off. The code that does this runs in signal handlers
//! and in the allocator, so it takes no lock and allocates nothing.
#![allow(unsafe_code)]

use std::ffi::{CString, c_char, c_int};
use std::path::Path;
use std::sync::Once;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicI32, AtomicPtr, AtomicUsize};
use std::time::Duration;
use std::{ptr, thread};

use signal_hook::{consts, low_level};

use crate::terminal;

/// The signals that users, terminals and batch systems send to end a job.
#[cfg(unix)]
const FATAL_SIGNALS: &[c_int] = &[
    consts::SIGHUP,
    consts::SIGINT,
    consts::SIGQUIT,
    consts::SIGTERM,
    consts::SIGUSR1,
    consts::SIGUSR2,
    consts::SIGXCPU,
    consts::SIGXFSZ,
];
#[cfg(not(unix))]
const FATAL_SIGNALS: &[c_int] = &[consts::SIGINT, consts::SIGTERM];

/// The path of the file to remove, or null. Its text is never freed.
static TO_REMOVE: AtomicPtr<c_char> = AtomicPtr::new(ptr::null_mut());
/// The number of calls of [`deferred`] that are under way.
static DEFERRALS: AtomicUsize = AtomicUsize::new(0);
/// The signal that has come during those calls, or zero.
static PENDING_SIGNAL: AtomicI32 = AtomicI32::new(0);

/// While this lives, a file is removed if the process is ended. There is one such file at a time.
pub struct Removal(());

impl Removal {
    pub fn on_termination(path: &Path) -> Removal {
        catch_signals();
        if let Ok(path) = CString::new(path.as_os_str().as_encoded_bytes()) {
            TO_REMOVE.store(path.into_raw(), SeqCst);
        }
        Removal(())
    }
}

impl Drop for Removal {
    fn drop(&mut self) {
        TO_REMOVE.store(ptr::null_mut(), SeqCst);
    }
}

/// Runs `step` to its end. A signal or an [`exit`] that comes meanwhile takes effect afterwards.
pub fn deferred<T>(step: impl FnOnce() -> T) -> T {
    catch_signals();
    DEFERRALS.fetch_add(1, SeqCst);
    let result = step();
    DEFERRALS.fetch_sub(1, SeqCst);
    match PENDING_SIGNAL.load(SeqCst) {
        0 => result,
        signal => die_now(signal),
    }
}

/// Ends the process with `status`, from any thread.
pub fn exit(status: u8) -> ! {
    await_deferrals();
    exit_now(status)
}

/// As [`exit`], but without waiting for [`deferred`], which the calling thread may be in.
pub fn exit_now(status: u8) -> ! {
    clean_up();
    low_level::exit(status.into())
}

/// Ends the process as `signal` does by default, so that a shell sees that it was interrupted.
pub fn die(signal: c_int) -> ! {
    await_deferrals();
    die_now(signal)
}

fn die_now(signal: c_int) -> ! {
    clean_up();
    let _ = low_level::emulate_default_handler(signal);
    low_level::exit(128 + signal)
}

fn await_deferrals() {
    while DEFERRALS.load(SeqCst) > 0 {
        thread::sleep(Duration::from_millis(1));
    }
}

fn clean_up() {
    terminal::abandon_status_line();
    let path = TO_REMOVE.load(SeqCst);
    if !path.is_null() {
        // SAFETY: the pointer came from `CString::into_raw`, and is never freed.
        unsafe { libc::unlink(path) };
    }
}

/// Has the fatal signals clean up first. Those that are ignored, as under `nohup`, or that a run with
/// a checkpoint has caught already, are left as they are.
pub fn catch_signals() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        for &signal in FATAL_SIGNALS.iter().filter(|&&signal| has_default_action(signal)) {
            let action = move || {
                PENDING_SIGNAL.store(signal, SeqCst);
                if DEFERRALS.load(SeqCst) == 0 {
                    die_now(signal);
                }
            };
            // SAFETY: the action uses only atomics and system calls that are safe in a signal handler.
            let _ = unsafe { low_level::register(signal, action) };
        }
    });
}

#[cfg(unix)]
fn has_default_action(signal: c_int) -> bool {
    // SAFETY: zeros are a valid `sigaction`, and without a new action the call only reads the old one.
    unsafe {
        let mut old: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, ptr::null(), &raw mut old) == 0 && old.sa_sigaction == libc::SIG_DFL
    }
}

#[cfg(not(unix))]
fn has_default_action(_: c_int) -> bool {
    false
}
