//! The commands that mark polynomials or take some of their terms.

use super::{GfanCall, Out, check_length, list_text, orders, read_list, read_weights};
use crate::base::CompactSort;
use crate::format::read::Sequence;
use crate::{Ideal, Polynomial, Result, TermOrder, convert};

/// `_initialforms`.
pub(super) fn initial(call: &GfanCall, mut input: Sequence<'_>, out: Out<'_>) -> Result<()> {
    let list = read_list(&mut input)?;
    let ring = list.ring();
    let vectors = if call.has("--list") {
        input.read(|parser| parser.vectors())?
    } else {
        vec![read_weights(&mut input)?]
    };
    vectors.iter().try_for_each(|weights| check_length("weight vector", weights, ring))?;
    for weights in vectors {
        let order = orders::reverse_lex(ring).after(weights.clone());
        let polynomials = if call.has("--ideal") {
            // Any way to break ties gives the initial ideal, and grevlex copes with zero weights.
            let order = convert::well_founded(order, &list)
                .or_else(|_| convert::well_founded(TermOrder::grevlex().after(weights.clone()), &list))?;
            convert::basis(&list, &order)?.polynomials().to_vec()
        } else if call.has("--mark") {
            marked(&list, &order)
        } else {
            list.generators().to_vec()
        };
        let forms: Vec<_> =
            polynomials.iter().map(|polynomial| polynomial.heaviest_terms(&weights)).collect();
        write!(out, "{ring}\n{}", list_text(ring, &forms))?;
        if call.has("--pair") {
            write!(out, "\n{}", list_text(ring, &polynomials))?;
        }
    }
    Ok(())
}

/// `_markpolynomialset`.
pub(super) fn mark(_: &GfanCall, mut input: Sequence<'_>, out: Out<'_>) -> Result<()> {
    let list = read_list(&mut input)?;
    let order = TermOrder::lex().after(read_weights(&mut input)?);
    Ok(write!(out, "{}{}", list.ring(), list_text(list.ring(), &marked(&list, &order)))?)
}

/// `_leadingterms`.
pub(super) fn leading(call: &GfanCall, mut input: Sequence<'_>, out: Out<'_>) -> Result<()> {
    let ring = input.ring().clone();
    let leads = |list: Ideal| {
        let lead = |polynomial: &Polynomial| Polynomial::from_distinct(polynomial.terms()[..1].to_vec());
        list_text(&ring, &list.generators().iter().map(lead).collect::<Vec<_>>())
    };
    if !call.has("-m") {
        return Ok(write!(out, "{ring}\n{}", leads(read_list(&mut input)?))?);
    }
    let lists: Vec<String> = input.lists()?.map(|list| list.map(leads)).collect::<Result<_>>()?;
    Ok(writeln!(out, "{ring}\n{{\n{}}}", lists.join(",\n"))?)
}

/// The generators of `list`, each marked at its greatest term and monic there.
fn marked(list: &Ideal, order: &TermOrder) -> Vec<Polynomial> {
    let mark = |polynomial: &Polynomial| {
        let mut terms = polynomial.terms().to_vec();
        terms.compact_sort_by(|a, b| order.compare(&b.monomial, &a.monomial));
        Polynomial::from_distinct(terms).monic(list.ring().field())
    };
    list.generators().iter().map(mark).collect()
}
