//! Keeps two searches of one process from using a checkpoint or a cluster at once.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::{Error, Result};

/// Keeps the flag "in use" of a checkpoint or a cluster set until it is dropped.
pub(crate) struct ExclusiveUse<'a>(&'a AtomicBool);

impl<'a> ExclusiveUse<'a> {
    pub fn take(in_use: &'a AtomicBool) -> Result<ExclusiveUse<'a>> {
        if in_use.swap(true, Ordering::Acquire) {
            return Err(Error::Invalid("a checkpoint or a cluster serves one search at a time".into()));
        }
        Ok(ExclusiveUse(in_use))
    }
}

impl Drop for ExclusiveUse<'_> {
    fn drop(&mut self) {
        self.0.store(false, Ordering::Release);
    }
}
