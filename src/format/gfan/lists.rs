//! The commands that sum up a list of bases, or give a line for each.

use hashbrown::HashSet;

use super::{GfanCall, Out, list_text, normals, read_list};
use crate::base::CompactSort;
use crate::format::read::Sequence;
use crate::linalg::Echelon;
use crate::number::Int;
use crate::number::vector::joined;
use crate::polyhedral::Space;
use crate::{Error, Ideal, Polynomial, Result};

/// `_polynomialsetunion`. As in gfan, markings do not tell polynomials apart, but scalars do.
pub(super) fn union(call: &GfanCall, input: Sequence<'_>, out: Out<'_>) -> Result<()> {
    let ring = input.ring().clone();
    let (mut seen, mut union) = (HashSet::new(), Vec::new());
    for list in input.lists()? {
        for polynomial in list?.generators() {
            let mut terms = polynomial.terms().to_vec();
            terms.compact_sort_by(|a, b| a.monomial.cmp(&b.monomial));
            if seen.insert(terms) {
                union.push(polynomial.clone());
            }
        }
    }
    if call.has("-s") {
        union.compact_sort_by_key(Polynomial::degree);
    }
    Ok(write!(out, "{ring}\n{}", list_text(&ring, &union))?)
}

/// `_stats`.
pub(super) fn statistics(_: &GfanCall, input: Sequence<'_>, out: Out<'_>) -> Result<()> {
    let arity = input.ring().arity();
    let (mut degrees, mut polynomials, mut terms, mut rank) = (Vec::new(), 0, 0, None);
    for list in input.lists()? {
        let list = list?;
        rank.get_or_insert_with(|| Echelon::new(arity, normals(&list)).rows().len());
        degrees.push(list.generators().iter().map(Polynomial::degree).max().unwrap_or_default());
        polynomials = list.generators().len().max(polynomials);
        terms = list.generators().iter().map(|polynomial| polynomial.terms().len()).sum::<usize>().max(terms);
    }
    let lines: [(&str, Int); 7] = [
        ("Number of reduced Groebner bases", degrees.len().into()),
        ("Number of variables", arity.into()),
        ("Dimension of homogeneity space", (arity - rank.unwrap_or(0)).into()),
        ("Maximal total degree of a Groebner basis", degrees.iter().max().cloned().unwrap_or_default()),
        ("Minimal total degree of a Groebner basis", degrees.iter().min().cloned().unwrap_or_default()),
        ("Maximal number of polynomials in Groebner basis", polynomials.into()),
        ("Maximal number of terms in Groebner basis", terms.into()),
    ];
    Ok(lines.iter().try_for_each(|(name, value)| writeln!(out, "{name}: {value}"))?)
}

/// `_weightvector`.
pub(super) fn weights(call: &GfanCall, mut input: Sequence<'_>, out: Out<'_>) -> Result<()> {
    let entry = |list: Ideal, number: usize| {
        let (arity, normals) = (list.ring().arity(), normals(&list));
        let space = Space::meeting_orthant(arity, &Echelon::new(arity, normals.iter().cloned()));
        let refusal = || Error::Invalid(format!("no positive weights give list {number} its marking"));
        let point = space.positive_point(&normals).ok_or_else(refusal)?;
        let vector = format!("({})", joined(&point));
        Ok(if call.has("-e") {
            format!("({},{vector})", list_text(list.ring(), list.generators()))
        } else {
            vector
        })
    };
    if !call.has("-m") {
        return Ok(writeln!(out, "{}", entry(read_list(&mut input)?, 1)?)?);
    }
    let entries: Result<Vec<String>> =
        input.lists()?.zip(1..).map(|(list, number)| entry(list?, number)).collect();
    Ok(writeln!(out, "{{\n{}}}", entries?.join(",\n"))?)
}
