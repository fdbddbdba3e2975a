//! Runs the tropical computations with the settings of a search.

use std::io;

use super::tropical_sink::TropicalSink;
use crate::polynomial::Polynomial;
use crate::run::{FanSearch, Run, TropicalPlan};
use crate::search::orbits::Shown;
use crate::tropical::{Certifier, Setting, TropicalFan, prevariety};
use crate::{Error, Result};

fn plan<'a>(search: &'a FanSearch<'_>) -> TropicalPlan<'a> {
    let symmetry = search.symmetry.as_ref().map(|(symmetry, _)| symmetry);
    TropicalPlan { ideal: search.ideal, symmetry, monitor: search.run.monitor.cloned().unwrap_or_default() }
}

pub(crate) fn variety(search: &FanSearch<'_>) -> Result<TropicalFan> {
    let (plan, threads) = (plan(search), search.run.thread_count());
    let group = plan.symmetry.filter(|_| search.shown() == Some(Shown::Representative));
    let outcome = Run { limit: None, ..search.run }.execute(
        &plan,
        TropicalSink::new(group.is_none()).counting_orbits(plan.symmetry.and(search.run.monitor)),
        &mut io::sink(),
    )?;
    let (setting, mut cones) = (outcome.traversal.setting, outcome.parts.into_iter().flatten().collect());
    let certifier = outcome
        .traversal
        .certifier
        .map_or_else(|| Certifier::new(&setting, plan.ideal.generators().len()), Ok)?;
    plan.monitor.set_activity(None);
    certifier.complete(&setting, plan.symmetry, &mut cones, threads)?;
    match group {
        Some(group) => TropicalFan::orbits(setting, &cones, group, threads),
        None => TropicalFan::variety(setting, &cones, plan.symmetry, threads),
    }
}

pub(crate) fn prevariety(search: &FanSearch<'_>) -> Result<TropicalFan> {
    check_is_local(search)?;
    let (ideal, threads, monitor) = (search.ideal, search.run.thread_count(), plan(search).monitor);
    TropicalFan::prevariety(ideal, threads, monitor.clone(), |coordinates| {
        prevariety::maximal_cones(coordinates, ideal.generators(), threads, &monitor)
    })
}

/// The setting in which both the ideal and the `others` are homogeneous.
pub(crate) fn setting(search: &FanSearch<'_>, others: &[Polynomial]) -> Result<Setting> {
    check_is_local(search)?;
    let plan = plan(search);
    Ok(Setting::new(plan.grevlex(&search.run)?, others, plan.monitor))
}

fn check_is_local(search: &FanSearch<'_>) -> Result<()> {
    if search.run.checkpoint.is_some() || search.run.cluster.is_some() {
        return Err(Error::Invalid(
            "a prevariety or a tropical basis can use neither a checkpoint nor MPI".into(),
        ));
    }
    Ok(())
}
