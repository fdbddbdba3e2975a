//! The ways to convert a basis, and their names.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Result};

/// How a [`Walk`](crate::Walk) gets its basis. All methods give the same one.
///
/// It parses from `auto`, `generic`, `classical`, `perturbed:P,Q`, `fglm` or `buchberger`.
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
    /// Buchberger's algorithm for the target order, with no conversion.
    Buchberger,
}

const NAMED: [Method; 5] =
    [Method::Auto, Method::Generic, Method::Classical, Method::Fglm, Method::Buchberger];

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Method::Auto => f.write_str("auto"),
            Method::Generic => f.write_str("generic"),
            Method::Classical => f.write_str("classical"),
            Method::Perturbed(start, target) => write!(f, "perturbed:{start},{target}"),
            Method::Fglm => f.write_str("fglm"),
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
                 fglm or buchberger"
            ))
        })
    }
}
