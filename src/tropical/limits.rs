//! The sizes past which a tropical computation is refused, and its other ways to end early.

use crate::base::Monitor;
use crate::polyhedral::HalfOpenCone;
use crate::{Error, Result};

/// The most maximal cones that are held in memory, at about 100 bytes each once they are numbered.
pub(crate) const CONE_LIMIT: usize = 1 << 24;
/// The most ridges, or orbits of ridges, that one process remembers.
pub(super) const RIDGE_LIMIT: usize = 1 << 24;
/// The most rays of one cone. One cut of such a cone takes about a second.
const RAY_LIMIT: usize = 20_000;

pub(crate) fn too_many_cones() -> Error {
    Error::Invalid(format!(
        "this fan has more than {CONE_LIMIT} maximal cones to list: ask for one cone of each orbit"
    ))
}

#[inline]
pub(super) fn check_monitor(monitor: &Monitor) -> Result<()> {
    if monitor.is_stopping() { Err(Error::Stopped) } else { Ok(()) }
}

/// Whether `cone` may be cut again.
#[inline]
pub(super) fn check_cone(cone: &HalfOpenCone, monitor: &Monitor) -> Result<()> {
    if cone.rays().len() > RAY_LIMIT {
        return Err(Error::Invalid(format!("a cone takes more than {RAY_LIMIT} rays to describe")));
    }
    check_monitor(monitor)
}

/// A result that contradicts a theorem, so that nothing of it may be printed.
pub(super) fn defect(what: &str) -> Error {
    Error::Invalid(format!("{what}: either the group does not fix the ideal, or this is a fault in grofan"))
}
