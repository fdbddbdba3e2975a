//! A maximal cone of the Gröbner fan as numbers, during its visit or afterwards.

use std::fmt;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};

use crate::Result;
use crate::number::Int;
use crate::number::vector::to_big;
use crate::polynomial::Basis;
use crate::report::fan::one_cone;
use crate::search::Cone;
use crate::search::oracle::{FanContext, Oracle, PackedBasis};

impl Cone<'_> {
    /// The rays in lexicographic order, as in [`Fan::rays`](crate::Fan::rays): each is primitive and
    /// orthogonal to the lineality space. The cone is not cut with the positive orthant.
    ///
    /// # Errors
    /// If the cone takes more than 20,000 rays to describe.
    pub fn rays(&self) -> Result<Vec<Vec<BigInt>>> {
        one_cone::rays(&self.basis()).map(big_rows)
    }

    /// The primitive inner normals of all facets, in lexicographic order. The [`Cone::walls`] are among them.
    pub fn facets(&self) -> Vec<Vec<BigInt>> {
        big_rows(one_cone::facets(&self.basis()))
    }

    /// A basis of the largest subspace in the cone, which is the same for all cones of the fan.
    pub fn lineality_space(&self) -> Vec<Vec<BigInt>> {
        big_rows(one_cone::lineality_space(&self.basis()))
    }

    /// A copy that outlives the visit.
    pub fn detach(&self) -> MaximalCone {
        let context = Arc::clone(&self.oracle.context);
        MaximalCone { basis: self.node.basis.detach(), context, orbit_size: self.orbit_size.clone() }
    }
}

/// A maximal cone of the Gröbner fan that belongs to no search. [`Search::cones`](crate::Search::cones)
/// and [`Basis::cone`] make one.
///
/// It is held in a packed form, and each method computes its result when it is called.
///
/// ```
/// use grofan::{BigInt, Ideal, TermOrder};
///
/// let ideal: Ideal = "Q[x,y]{x^2-y^3, x^3-y^2-x}".parse()?;
/// let cone = ideal.basis(&TermOrder::lex())?.cone();
/// assert_eq!(cone.rays()?, [[1, 0], [7, 1]].map(|ray| ray.map(BigInt::from)));
/// assert_eq!(cone.facets(), [[0, 1], [1, -7]].map(|normal| normal.map(BigInt::from)));
/// # Ok::<(), grofan::Error>(())
/// ```
pub struct MaximalCone {
    basis: Box<dyn PackedBasis>,
    context: Arc<FanContext>,
    orbit_size: Int,
}

impl MaximalCone {
    /// As [`Cone::basis`].
    pub fn basis(&self) -> Basis {
        self.basis.export(&self.context.ring)
    }

    /// As [`Cone::orbit_size`].
    pub fn orbit_size(&self) -> BigUint {
        self.orbit_size.magnitude()
    }

    /// As [`Cone::weights`].
    pub fn weights(&self) -> Vec<BigInt> {
        self.visit(|cone| cone.weights())
    }

    /// As [`Cone::walls`].
    pub fn walls(&self) -> Vec<Vec<BigInt>> {
        self.visit(|cone| cone.walls())
    }

    /// As [`Cone::rays`].
    ///
    /// # Errors
    /// If the cone takes more than 20,000 rays to describe.
    pub fn rays(&self) -> Result<Vec<Vec<BigInt>>> {
        one_cone::rays(&self.basis()).map(big_rows)
    }

    /// As [`Cone::facets`].
    pub fn facets(&self) -> Vec<Vec<BigInt>> {
        big_rows(one_cone::facets(&self.basis()))
    }

    /// As [`Cone::lineality_space`].
    pub fn lineality_space(&self) -> Vec<Vec<BigInt>> {
        big_rows(one_cone::lineality_space(&self.basis()))
    }

    /// Finds the walls again, and shows the cone as a search would.
    fn visit<T>(&self, read: fn(&Cone<'_>) -> T) -> T {
        let mut oracle = Oracle::new(Arc::clone(&self.context));
        let node = oracle.examine(self.basis.detach());
        read(&Cone::new(&mut oracle, &node, true))
    }
}

impl Clone for MaximalCone {
    fn clone(&self) -> MaximalCone {
        let (context, orbit_size) = (Arc::clone(&self.context), self.orbit_size.clone());
        MaximalCone { basis: self.basis.detach(), context, orbit_size }
    }
}

impl fmt::Debug for MaximalCone {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("MaximalCone").field(&format_args!("{}", self.basis())).finish()
    }
}

impl Basis {
    /// The cone of the weight vectors that select this basis.
    pub fn cone(&self) -> MaximalCone {
        let context = FanContext::new(self);
        MaximalCone { basis: Oracle::new(Arc::clone(&context)).pack(self), context, orbit_size: Int::ONE }
    }
}

fn big_rows(rows: Vec<Vec<Int>>) -> Vec<Vec<BigInt>> {
    rows.iter().map(|row| to_big(row)).collect()
}
