//! The ways to convert a basis, and their names.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Result};

/// How a [`Walk`](crate::Walk) gets its basis. All methods give the same one.
///
/// It parses from `auto`, `generic`, `classical`, `perturbed:P,Q`, `fglm`, `buchberger`, `f4` or `hilbert`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Whichever suits the ideal and the orders.
    #[default]
    Auto,
    /// The generic walk, which follows the facet preorder and crosses only facets.
    Generic,
    /// The walk along the line between the first weight vectors of the two orders.
    Classical,
    /// The walk that follows the face preorder of this many rows of the start and of the target order.
    Perturbed(usize, usize),
    /// Linear algebra in the quotient ring, for zero-dimensional ideals.
    Fglm,
    /// Buchberger's algorithm for the target order, with no conversion. Where F4's way of reducing many
    /// pairs at once is quicker, it takes that.
    Buchberger,
    /// F4 for the target order, with no conversion.
    F4,
    /// F4 for the target order, which the Hilbert series of the start basis tells when a degree is done.
    Hilbert,
}

const NAMED: [Method; 7] = [
    Method::Auto,
    Method::Generic,
    Method::Classical,
    Method::Fglm,
    Method::Buchberger,
    Method::F4,
    Method::Hilbert,
];

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Method::Auto => f.write_str("auto"),
            Method::Generic => f.write_str("generic"),
            Method::Classical => f.write_str("classical"),
            Method::Perturbed(start, target) => write!(f, "perturbed:{start},{target}"),
            Method::Fglm => f.write_str("fglm"),
            Method::F4 => f.write_str("f4"),
            Method::Hilbert => f.write_str("hilbert"),
            Method::Buchberger => f.write_str("buchberger"),
        }
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Method> {
        let perturbed = || {
            let (start, target) = text.strip_prefix("perturbed:")?.split_once(',')?;
            Some(Method::Perturbed(start.trim().parse().ok()?, target.trim().parse().ok()?))
        };
        NAMED.into_iter().find(|method| method.to_string() == text).or_else(perturbed).ok_or_else(|| {
            Error::Invalid(format!(
                "`{text}` is not a method: write auto, generic, classical, perturbed:P,Q (as in perturbed:2,2), \
                 fglm, buchberger, f4 or hilbert"
            ))
        })
    }
}
