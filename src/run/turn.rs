//! Keeps two searches of one process from using a checkpoint or a cluster at once.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::{Error, Result};

/// Holds a flag up until it is dropped.
pub(crate) struct Turn<'a>(&'a AtomicBool);

impl<'a> Turn<'a> {
    pub fn take(in_use: &'a AtomicBool) -> Result<Turn<'a>> {
        if in_use.swap(true, Ordering::Acquire) {
            return Err(Error::Invalid("a checkpoint or a cluster serves one search at a time".into()));
        }
        Ok(Turn(in_use))
    }
}

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        self.0.store(false, Ordering::Release);
    }
}
