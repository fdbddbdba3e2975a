//! The Gröbner fan as a polyhedral complex: its rays, its maximal cones, its faces and its files.
//!
//! A [`Fan`] is canonical. Rays and cones are sorted, so it does not depend on the order in which
//! the cones were found, or on who found them.

mod assemble;
mod collector;
mod cone_facets;
mod faces;
pub(crate) mod one_cone;
mod orbits;
mod sink;

use num_bigint::BigInt;

use crate::base::threads::{cores, pool};
use crate::linalg::Echelon;
use crate::number::Int;
use crate::number::vector::to_big;
pub(crate) use crate::polyhedral::RayLists;
use crate::run::FanSearch;
use crate::search::orbits::Shown;
use crate::{Error, Result};
pub(crate) use collector::{ConeCollector, RayCoordinates};
pub(crate) use orbits::ConeOrbits;
pub(crate) use sink::FanSink;

/// Which fan [`Search::fan`](crate::Search::fan) builds. The default is gfan's: whole cones, without their bases.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct FanOptions {
    pub(crate) restricted: bool,
    pub(crate) bases: bool,
}

impl FanOptions {
    /// Cuts each cone with the non-negative orthant.
    #[must_use]
    pub fn restricted(mut self, restricted: bool) -> Self {
        self.restricted = restricted;
        self
    }

    /// Keeps the text of each cone's basis, for [`Fan::bases`] and the fan's files.
    #[must_use]
    pub fn bases(mut self, bases: bool) -> Self {
        self.bases = bases;
        self
    }
}

/// A Gröbner fan. Each cone is the sum of the lineality space and of the cone on some rays.
#[derive(Clone, Debug)]
pub struct Fan {
    pub(crate) arity: usize,
    /// The orthogonal complement of the lineality space.
    pub(crate) span: Echelon,
    pub(crate) rays: Vec<Vec<Int>>,
    pub(crate) cones: RayLists,
    pub(crate) bases: Vec<String>,
    pub(crate) orbits: Option<ConeOrbits>,
    /// Whether the union of the cones is known to be convex.
    is_convex: bool,
    threads: usize,
}

/// The whole fan of `search`.
pub(crate) fn fan(search: &FanSearch<'_>, options: &FanOptions) -> Result<Fan> {
    // The other cones of an orbit follow from the group, but their bases do not.
    let shown = if options.bases { Shown::All } else { Shown::Representative };
    let search = &if options.bases { search.clone() } else { search.without_coefficients() };
    let found = search.showing(shown).unlimited().collect(FanSink::new(options.clone()))?;
    if search.symmetry.is_some() {
        orbits::check_expansion(&found.tally.cones)?;
    }
    let coordinates = RayCoordinates::new(&found.traversal.context, options);
    Fan::assemble(&coordinates, found.parts, search.run.thread_count())?.completed_for(search)
}

impl Fan {
    /// The fan whose lineality space, rays, maximal cones and bases another [`Fan`] has shown. It is for
    /// the Python package's pickles, and checks only that the parts fit together.
    #[doc(hidden)]
    pub fn from_parts(
        arity: usize,
        lineality: &[Vec<BigInt>],
        rays: &[Vec<BigInt>],
        cones: &[Vec<u32>],
        bases: Vec<String>,
    ) -> Result<Fan> {
        let fits = lineality.iter().chain(rays).all(|row| row.len() == arity)
            && cones.iter().flatten().all(|&ray| (ray as usize) < rays.len());
        if !fits || cones.is_empty() {
            return Err(Error::Invalid("these rays and cones do not make a fan".into()));
        }
        let exact = |row: &Vec<BigInt>| row.iter().map(Int::from).collect::<Vec<_>>();
        let span = Echelon::new(arity, Echelon::new(arity, lineality.iter().map(exact)).kernel());
        let (rays, cones) = (rays.iter().map(exact).collect(), cones.iter().map(Vec::as_slice).collect());
        Ok(Fan { arity, span, rays, cones, bases, orbits: None, is_convex: false, threads: cores() })
    }

    /// The number of variables, which is also the dimension of each maximal cone.
    pub fn ambient_dimension(&self) -> usize {
        self.arity
    }

    /// A basis of the largest subspace that lies in every cone, in reduced row echelon form.
    pub fn lineality_space(&self) -> Vec<Vec<BigInt>> {
        self.lineality().rows().iter().map(|row| to_big(row)).collect()
    }

    /// The rays in lexicographic order. Each is primitive and orthogonal to the lineality space.
    pub fn rays(&self) -> impl ExactSizeIterator<Item = Vec<BigInt>> + '_ {
        self.rays.iter().map(|ray| to_big(ray))
    }

    /// The maximal cones in lexicographic order, each as the increasing numbers of its rays.
    pub fn maximal_cones(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        self.cones.iter()
    }

    /// All cones of this dimension in lexicographic order, each as the increasing numbers of its rays.
    /// The dimension includes that of the lineality space.
    ///
    /// # Errors
    /// If the fan has more than 2^25 cones of all dimensions, or one of them has more than 2^22 faces.
    pub fn cones(&self, dimension: usize) -> Result<Vec<Vec<u32>>> {
        let Some(rank) = dimension.checked_sub(self.arity - self.span.rows().len()) else {
            return Ok(Vec::new());
        };
        Ok(self.faces()?.get(rank).into_iter().flat_map(RayLists::iter).map(<[u32]>::to_vec).collect())
    }

    /// The basis of each maximal cone, as in `{y^2-x,x*y-1}`. There are none unless
    /// [`FanOptions::bases`] asked for them.
    pub fn bases(&self) -> impl ExactSizeIterator<Item = &str> {
        self.bases.iter().map(String::as_str)
    }

    /// The orbits of the maximal cones, each as the increasing numbers of its cones. There are none
    /// unless [`Search::orbits`](crate::Search::orbits) asked for them.
    pub fn orbits(&self) -> impl Iterator<Item = &[usize]> {
        self.orbits.iter().flat_map(|orbits| &orbits.members).map(Vec::as_slice)
    }

    pub(crate) fn lineality(&self) -> Echelon {
        Echelon::new(self.arity, self.span.kernel())
    }
}

/// Runs `work`, and the parallel iterators in it, on exactly `threads` threads.
fn in_pool<T: Send>(threads: usize, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    pool(threads, threads)?.install(work)
}
