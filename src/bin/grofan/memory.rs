//! The allocator, and how the process ends when memory runs out.
//!
//! Rust aborts on a failed allocation, which looks like a crash. This allocator ends the process with
//! status 1 and advice instead. A checkpoint needs no care, since it is sound at every instant.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use mimalloc::MiMalloc;

use crate::{terminal, termination};

/// What to try after a search has run out of memory.
pub const SEARCH_ADVICE: &str = "try a smaller --table, fewer threads with -j, or --orbits. `count` and \
    an unsorted `bases` keep no cones in memory. A --checkpoint is intact, and goes on with more memory";
const GENERAL_ADVICE: &str = "try fewer threads with -j, a prime field with --field 32003, or more memory";

static ADVICE: OnceLock<&str> = OnceLock::new();

/// Sets the hint that follows the error.
pub fn advise(advice: &'static str) {
    let _ = ADVICE.set(advice);
}

static FIRST_RESORT: OnceLock<fn()> = OnceLock::new();

/// Has `handler` called when memory runs out. The process ends only if the handler returns.
pub fn before_exhaustion(handler: fn()) {
    let _ = FIRST_RESORT.set(handler);
}

/// The size of a huge page.
const HUGE_PAGE: usize = 2 << 20;

/// Asks for huge pages in the heap, but not in its first few megabytes. Clearing a huge page takes as long
/// as a small search does, so mimalloc is built not to ask for them itself.
pub fn ask_for_huge_pages() {
    let first = Box::new(0_u8);
    // mimalloc has reserved its first gigabyte in one piece.
    advise_huge_pages(std::ptr::from_ref(&*first).addr() + HUGE_PAGE, (1 << 30) - 4 * HUGE_PAGE);
}

#[cold]
fn advise_huge_pages(_address: usize, _bytes: usize) {
    #[cfg(target_os = "linux")]
    {
        let start = std::ptr::without_provenance_mut(_address.next_multiple_of(HUGE_PAGE));
        // SAFETY: this advice changes no contents and no rights, and the call fails where nothing is mapped.
        unsafe { libc::madvise(start, _bytes - HUGE_PAGE, libc::MADV_HUGEPAGE) };
    }
}

pub struct Allocator;

// SAFETY: each call is passed to mimalloc unchanged, and returns mimalloc's result or does not return.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { MiMalloc.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { MiMalloc.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(unsafe { MiMalloc.realloc(block, layout, size) }, size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { MiMalloc.dealloc(block, layout) }
    }
}

#[inline]
fn granted(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        exhausted("out of memory");
    }
    if size >= 2 * HUGE_PAGE {
        advise_huge_pages(block.addr(), size);
    }
    block
}

#[cold]
fn exhausted(cause: &str) -> ! {
    static IS_REPORTED: AtomicBool = AtomicBool::new(false);
    FIRST_RESORT.get().inspect(|handler| handler());
    // Several threads may run out at once. The first reports it, and the others wait for the end.
    while IS_REPORTED.swap(true, Ordering::SeqCst) {
        thread::sleep(Duration::from_secs(1));
    }
    terminal::abandon_status_line();
    let advice = ADVICE.get().unwrap_or(&GENERAL_ADVICE);
    ["error: ", cause, "\n  = hint: ", advice, "\n"].into_iter().for_each(terminal::write_unlocked);
    termination::exit_now(1)
}

/// The stacks of threads do not come from the allocator. The standard library and rayon panic if they
/// cannot get one, so those panics are reported as a lack of memory too.
pub fn report_failed_threads() {
    let report_panic = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        let message = panic.payload().downcast_ref::<String>().map_or("", String::as_str);
        let causes = ["failed to spawn thread", "alternative stack", "ThreadPoolBuildError"];
        if causes.iter().any(|cause| message.contains(cause)) {
            exhausted("out of memory or of processes: a thread cannot be started");
        }
        report_panic(panic);
        // The release build does not unwind, and an abort would leave a draft of the output behind.
        if cfg!(panic = "abort") {
            termination::exit_now(101);
        }
    }));
}
