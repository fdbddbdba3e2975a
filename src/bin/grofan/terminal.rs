//! Standard error, which notes share with a status line that is redrawn in place.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::SeqCst;

/// Returns to the start of the line and clears it.
const ERASE: &str = "\r\x1b[K";
/// These turn the wrapping of long lines off and on. A line that wrapped could not be erased.
const NO_WRAP: &str = "\x1b[?7l";
const WRAP: &str = "\x1b[?7h";

static IS_DRAWN: AtomicBool = AtomicBool::new(false);
static IS_CLOSED: AtomicBool = AtomicBool::new(false);

/// Prints a line on standard error. A closed standard error is no reason to stop.
pub fn note(message: impl Display) {
    let mut stderr = io::stderr().lock();
    erase_status_line();
    let _ = stderr.write_all(format!("{message}\n").as_bytes());
}

/// Replaces the status line by `text`, unless it has been closed.
pub fn draw_status_line(text: &str) {
    let mut stderr = io::stderr().lock();
    if !IS_CLOSED.load(SeqCst) {
        IS_DRAWN.store(true, SeqCst);
        let _ = stderr.write_all(format!("{ERASE}{NO_WRAP}{text}{WRAP}").as_bytes());
    }
}

pub fn erase_status_line() {
    let mut stderr = io::stderr().lock();
    if IS_DRAWN.swap(false, SeqCst) {
        let _ = stderr.write_all(ERASE.as_bytes());
    }
}

/// Erases the status line for good, since the result is about to appear.
pub fn close_status_line() {
    IS_CLOSED.store(true, SeqCst);
    erase_status_line();
}

/// As [`close_status_line`], but safe in a signal handler and in the allocator.
pub fn abandon_status_line() {
    IS_CLOSED.store(true, SeqCst);
    if IS_DRAWN.swap(false, SeqCst) {
        write_unlocked(ERASE);
    }
}

/// Writes to standard error without taking its lock or allocating.
#[allow(unsafe_code)]
pub fn write_unlocked(text: &str) {
    // SAFETY: the pointer and the length are those of `text`.
    unsafe { libc::write(2, text.as_ptr().cast(), text.len() as _) };
}
