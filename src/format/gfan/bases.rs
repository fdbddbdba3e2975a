//! The commands that compute or test Gröbner bases.

use std::num::NonZeroUsize;

use super::{GfanCall, Out, orders, read_list, read_permutations, read_weights};
use crate::format::read::Sequence;
use crate::format::write::bases;
use crate::polynomial::text;
use crate::run::{FanSearch, Run};
use crate::search::orbits::Shown;
use crate::walk::marking::reduce_marked;
use crate::{Listing, Result, Symmetry, TermOrder, convert};

/// `_bases`.
pub(super) fn all(call: &GfanCall, mut input: Sequence<'_>, out: Out<'_>) -> Result<()> {
    let ideal = read_list(&mut input)?;
    // Sage pairs the answers of two runs by position, and only one thread keeps the order.
    let mut search = FanSearch {
        run: Run { threads: Some(NonZeroUsize::MIN), ..Run::default() },
        ..FanSearch::new(&ideal)
    };
    let mut listing = Listing::default();
    if call.has("--symmetry") {
        let generators = read_permutations(&mut input)?;
        if call.has("-e") {
            text::write_list(&mut listing.preface, &generators, |text, list| *text += &list.to_string());
            listing.preface.push('\n');
        }
        let group = if call.has("--disableSymmetryTest") { Symmetry::unchecked } else { Symmetry::new };
        search = search.up_to(&group(&ideal, generators)?, Shown::Representative)?;
    }
    bases::write(&search, &listing, out)
}

/// `_buchberger`.
pub(super) fn one(call: &GfanCall, mut input: Sequence<'_>, out: Out<'_>) -> Result<()> {
    let ideal = read_list(&mut input)?;
    let mut order = TermOrder::lex();
    if call.has("-r") && !call.has("-W") {
        order = orders::reverse_lex(ideal.ring());
    }
    if call.has("-w") && !call.has("-W") {
        order = order.after(read_weights(&mut input)?);
    }
    Ok(writeln!(out, "{}", convert::basis(&ideal, &convert::well_founded(order, &ideal)?)?)?)
}

/// `_ismarkedgroebnerbasis`.
pub(super) fn test(_: &GfanCall, mut input: Sequence<'_>, out: Out<'_>) -> Result<()> {
    Ok(writeln!(out, "{}", reduce_marked(&read_list(&mut input)?).is_ok())?)
}
