//! A starting cone: the first cone of the greatest dimension that a cover of the prevariety meets.

use super::Setting;
use super::components::Components;
use super::cover::{Cover, Finding};
use super::limits::defect;
use super::probe::GenericCone;
use crate::Result;

/// A search that has needed this many witnesses, or this many nodes, may be looking for a dimension that
/// the ideal has only outside the torus. The saturation then settles that.
const PATIENCE: (usize, usize) = (24, 5000);

/// A cone of the greatest dimension in the tropical variety, unless that is empty.
pub(super) fn starting_cone(setting: &Setting, components: &mut Components) -> Result<Option<GenericCone>> {
    let first = components.basis.clone();
    while let Some(rank) = components.rank(setting) {
        let mut cover = Cover::new(setting, &first, components.basis.supports(), rank);
        let mut witnesses = 0;
        setting.announce(Some("looking for a starting cone"));
        while components.rank(setting) == Some(rank) {
            match cover.step()? {
                Some(Finding::Inside(probe, _)) => return Ok(Some(probe)),
                Some(Finding::Outside(..)) => witnesses += 1,
                None => {}
            }
            let is_done = cover.refinement.is_done();
            if components.is_saturated && is_done {
                return Err(defect("the tropical variety has no cone of the ideal's dimension"));
            }
            if !components.is_saturated
                && (is_done || witnesses > PATIENCE.0 || cover.refinement.expanded() > PATIENCE.1)
            {
                components.saturate(setting)?;
                setting.announce(Some("looking for a starting cone"));
            }
        }
    }
    Ok(None)
}
