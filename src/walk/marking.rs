//! Tells whether a list of marked polynomials is a marked Gröbner basis, and for which order.

use crate::base::Budget;
use crate::groebner::as_basis;
use crate::number::Int;
use crate::polyhedral::positive_interior_point;
use crate::polynomial::{Basis, Exponents, Ideal, Monomial, Polynomial, TermOrder};

/// Why marked polynomials are not a marked reduced Gröbner basis. Polynomials are counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Flaw {
    #[error("no term order makes all the marked terms initial")]
    Incoherent,
    #[error("it is not a Gröbner basis: the marked terms do not generate the initial ideal")]
    Incomplete,

    #[error(
        "it is not reduced: the marked term of polynomial {divisor} divides a term of polynomial {multiple}"
    )]
    NotReduced { divisor: usize, multiple: usize },
}

/// The generators of `list` with their marking, if they are a reduced Gröbner basis up to scalars.
pub(crate) fn marked_basis(list: &Ideal) -> Result<Basis, Flaw> {
    check_reduced(list.generators())?;
    reduce_marked(list)
}

/// The reduced basis, if the generators of `list` with their marking are any Gröbner basis.
pub(crate) fn reduce_marked(list: &Ideal) -> Result<Basis, Flaw> {
    // Reduction by an incoherent marking need not end.
    marking_order(list).ok_or(Flaw::Incoherent)?;
    Budget::unlimited(|budget| as_basis(list, None, budget)).ok_or(Flaw::Incomplete)
}

/// Checks that no marked term divides a term of another polynomial.
pub(crate) fn check_reduced(polynomials: &[Polynomial]) -> Result<(), Flaw> {
    for (multiple, polynomial) in polynomials.iter().enumerate() {
        let divides = |lead: &Exponents| polynomial.terms().iter().any(|term| lead.divides(&term.monomial));
        if let Some(divisor) =
            (0..polynomials.len()).find(|&i| i != multiple && divides(polynomials[i].lead()))
        {
            return Err(Flaw::NotReduced { divisor: divisor + 1, multiple: multiple + 1 });
        }
    }
    Ok(())
}

/// A term order in which the marked term of each generator is its initial term, if there is one.
pub(crate) fn marking_order(list: &Ideal) -> Option<TermOrder> {
    let marks = |order: &TermOrder| order.marks(list.generators());
    [TermOrder::grevlex(), TermOrder::lex(), TermOrder::grlex()].into_iter().find(marks).or_else(|| {
        let mut normals: Vec<Vec<Int>> = list.generators().iter().flat_map(Polynomial::normals).collect();
        normals.sort_unstable();
        normals.dedup();
        Some(TermOrder::grevlex().after(positive_interior_point(&normals, list.ring().arity())?))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Reader;

    fn list(text: &str) -> Ideal {
        Reader::new().ideal(format!("Q[x,y]{{{text}}}").as_bytes()).unwrap().into_ideal()
    }

    #[test]
    fn a_marked_list_is_accepted_or_its_flaw_is_named() {
        let middle = marked_basis(&list("x^2-y^3, x*y^3-y^2-x, y^6-x*y^2-y^3")).unwrap();
        for (text, flaw) in [
            ("x*y-x^2-y^2", Flaw::Incoherent),
            ("x^2-y^3, x*y^3-y^2-x", Flaw::Incomplete),
            ("x^2-y^3, x*y^3-y^2-x, y^6-x*y^2-x^2", Flaw::NotReduced { divisor: 1, multiple: 3 }),
            ("x^2-y^3, x*y^3-y^2-x, y^6-x*y^2-y^3, x^3-y^2-x", Flaw::NotReduced { divisor: 1, multiple: 4 }),
        ] {
            assert_eq!(marked_basis(&list(text)), Err(flaw), "{text}");
            let is_fatal = matches!(flaw, Flaw::Incoherent | Flaw::Incomplete);
            assert_eq!(reduce_marked(&list(text)), if is_fatal { Err(flaw) } else { Ok(middle.clone()) });
        }
    }
}
