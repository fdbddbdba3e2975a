//! Which of the values that a script leaves is the ideal.

use super::handover::{Offer, OfferKind};
use super::outline::ScriptOutline;
use crate::format::read::Intent;
use crate::{Error, Reader, Result};

/// The most names that a message lists.
const LISTED: usize = 12;

/// The offer that `pick` names. Without one it is the ideal that the script displays at its end, or
/// else the one that no other is made from. A choice that the user did not make is noted.
pub(super) fn choose<'o>(
    offers: &'o [Offer],
    outline: &ScriptOutline<'_>,
    pick: Option<&str>,
    notes: &mut Vec<String>,
) -> Result<&'o Offer> {
    let is_eligible = |offer: &&Offer| match pick {
        Some(name) => offer.name == name,
        None => offer.kind != OfferKind::Other && !offer.lists_variables(),
    };
    let kind = offers.iter().filter(is_eligible).map(|offer| offer.kind).min();
    let mut candidates: Vec<&Offer> =
        offers.iter().filter(is_eligible).filter(|offer| Some(offer.kind) == kind).collect();
    let names: Vec<&str> = candidates.iter().map(|offer| offer.name.as_str()).collect();
    if let Some(name) = outline.displayed(&names) {
        candidates.retain(|offer| offer.name == name);
    } else if pick.is_none() {
        let used = outline.used(&names);
        candidates.retain(|offer| !used.contains(&offer.name.as_str()));
    }
    let Some(&chosen) = candidates.first() else { return Err(missing(offers, pick)) };
    if candidates.iter().any(|other| other.content != chosen.content) {
        return Err(ambiguous(&candidates));
    }
    if pick.is_none() {
        notes.extend(explanation(chosen, offers));
    }
    Ok(chosen)
}

/// The offer that the reader too would take. If there is none, no other stands in for it.
pub(super) fn follow<'o>(offers: &'o [Offer], intent: &Intent, notes: &mut Vec<String>) -> Result<&'o Offer> {
    let is_meant = |offer: &&Offer| match intent {
        Intent::Named { name, is_in_current_ring } => {
            let is_elsewhere = *is_in_current_ring && offer.kind == OfferKind::IdealElsewhere;
            let is_spelt = || Reader::names(&offer.name).is_ok_and(|names| names == [name.as_str()]);
            offer.kind != OfferKind::Other && !is_elsewhere && (offer.name == *name || is_spelt())
        }
        Intent::LastResult => offer.kind == OfferKind::LastResult,
        Intent::Open => false,
    };
    let candidates: Vec<&Offer> = offers.iter().filter(is_meant).collect();
    let Some(&chosen) = candidates.first() else {
        let subject = if let Intent::Named { name, .. } = intent { name } else { "its last result" };
        return Err(Error::Invalid(format!(
            "the script is about {subject}, which it does not leave as an ideal\n  = hint: assign the ideal \
             to a name, and choose that by --pick"
        )));
    };
    if candidates.iter().any(|other| other.content != chosen.content) {
        return Err(ambiguous(&candidates));
    }
    notes.extend(explanation(chosen, offers));
    Ok(chosen)
}

fn explanation(chosen: &Offer, offers: &[Offer]) -> Option<String> {
    let name = &chosen.name;
    let is_other = |offer: &&Offer| offer.kind <= OfferKind::IdealElsewhere && offer.name != *name;
    let others = listed(offers.iter().filter(is_other));
    match chosen.kind {
        OfferKind::LastResult => Some("took the result of the last statement as the ideal".into()),
        OfferKind::List => Some(format!("took the list `{name}` as the generators")),
        _ if !others.is_empty() => {
            Some(format!("took `{name}` as the ideal; --pick can take {others} instead"))
        }
        _ => (offers.iter().filter(|offer| offer.kind <= OfferKind::LastResult))
            .any(|offer| offer.content != chosen.content)
            .then(|| format!("took `{name}` as the ideal")),
    }
}

fn missing(offers: &[Offer], pick: Option<&str>) -> Error {
    let has_ideal = offers.iter().any(|offer| offer.kind <= OfferKind::IdealElsewhere);
    let names = listed(offers.iter().filter(|offer| !has_ideal || offer.kind <= OfferKind::IdealElsewhere));
    let named = pick.map(|name| format!(" called `{name}`")).unwrap_or_default();
    let hint = if names.is_empty() {
        "assign it to a name, outside any function".into()
    } else {
        format!("--pick can take {names}")
    };
    Error::Invalid(format!("the script leaves no ideal{named}\n  = hint: {hint}"))
}

fn ambiguous(candidates: &[&Offer]) -> Error {
    let first = &candidates[0].name;
    Error::Invalid(if candidates.iter().all(|offer| offer.name == *first) {
        format!(
            "several rings have an ideal `{first}`\n  = hint: end the script with `setring` and one of them"
        )
    } else {
        let names = listed(candidates.iter().copied());
        format!(
            "the script leaves more than one ideal: {names}\n  = hint: choose with --pick, as in --pick {first}"
        )
    })
}

fn listed<'o>(offers: impl Iterator<Item = &'o Offer>) -> String {
    let mut names: Vec<String> = offers.map(|offer| format!("`{}`", offer.name)).take(LISTED + 1).collect();
    if let Some(excess) = names.get_mut(LISTED) {
        *excess = "...".into();
    }
    names.join(", ")
}
