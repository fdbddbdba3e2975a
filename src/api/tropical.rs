//! Tropical varieties, prevarieties and bases, and the files of a [`TropicalFan`].

use std::io::Write;

use num_bigint::BigInt;

use super::Search;
use crate::format::write::{tropical_cycle, tropical_gfan};
use crate::number::vector::to_big;
use crate::report::{picture, tropical, tropical_bytes};
use crate::tropical::{TropicalFan, single_cone, tropical_basis};
use crate::{Error, Ideal, Result};

impl Search<'_> {
    /// The tropical variety: the cones of the Gröbner fan on which the initial ideal holds no monomial.
    /// It is the whole variety, whether or not the ideal is prime. An ideal that has no positive grading
    /// gets the cones of its homogenisation.
    ///
    /// [`Search::symmetry`] gives the same fan sooner. After [`Search::orbits`] the fan has one maximal
    /// cone of each orbit, with its [`TropicalFan::orbit_sizes`].
    ///
    /// ```
    /// use grofan::{Ideal, Search};
    ///
    /// let parabola: Ideal = "Q[x,y]{y - x^2 - 1}".parse()?;
    /// let curve = Search::new(&parabola).tropical_variety()?;
    /// let rays: Vec<_> = curve.rays().collect();
    /// assert_eq!(rays, [[-1, 0], [0, -1], [1, 2]].map(|ray| ray.map(Into::into).to_vec()));
    /// assert!(curve.multiplicities().eq([1_u32, 2, 1].map(Into::into)));
    /// # Ok::<(), grofan::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there are more than 2^24 maximal cones to list, if the monitor is stopped, or if the threads,
    /// the checkpoint or the cluster fail.
    pub fn tropical_variety(&self) -> Result<TropicalFan> {
        tropical::variety(&self.0)
    }

    /// [`Search::tropical_variety`], if [`TropicalFan::write_svg`] can draw it.
    ///
    /// # Errors
    /// As that, or, as soon as one cone is known, if its dimension is too great.
    pub fn drawable_tropical_variety(&self) -> Result<TropicalFan> {
        picture::tropical::check_rank(single_cone::rank(&tropical::setting(&self.0, &[])?)?.unwrap_or(0))?;
        self.tropical_variety()
    }

    /// The tropical prevariety of the generators: the common refinement of their tropical hypersurfaces.
    /// It uses the threads and the monitor of this search, and ignores its group.
    ///
    /// ```
    /// use grofan::{Ideal, Search};
    ///
    /// let planes: Ideal = "Q[a,b,c]{a+b+c+1, a+b+2*c}".parse()?;
    /// assert_eq!(Search::new(&planes).prevariety()?.f_vector()?, [1_u32, 4, 3].map(Into::into));
    /// # Ok::<(), grofan::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there are more than 2^24 cones, if the monitor is stopped or the threads cannot be started, or
    /// if the search has a checkpoint or a cluster.
    pub fn prevariety(&self) -> Result<TropicalFan> {
        tropical::prevariety(&self.0)
    }

    /// Tests whether the generators are a tropical basis. If they are not, it returns a weight vector that
    /// lies in their prevariety and not in the tropical variety.
    ///
    /// # Errors
    /// If the monitor is stopped, or if the search has a checkpoint or a cluster.
    pub fn tropical_basis_counterexample(&self) -> Result<Option<Vec<BigInt>>> {
        let setting = tropical::setting(&self.0, self.0.ideal.generators())?;
        Ok(tropical_basis::counterexample(&setting, self.0.ideal.generators())?
            .map(|weights| to_big(&weights)))
    }

    /// The generators, followed by enough other polynomials of the ideal to make a tropical basis.
    ///
    /// ```
    /// use grofan::{Ideal, Search};
    ///
    /// let planes: Ideal = "Q[a,b,c]{a+b+c+1, a+b+2*c}".parse()?;
    /// assert!(Search::new(&planes).tropical_basis_counterexample()?.is_some());
    /// let basis = Search::new(&planes).tropical_basis()?;
    /// assert!(Search::new(&basis).tropical_basis_counterexample()?.is_none());
    /// # Ok::<(), grofan::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Search::tropical_basis_counterexample`].
    pub fn tropical_basis(&self) -> Result<Ideal> {
        let setting = tropical::setting(&self.0, self.0.ideal.generators())?;
        let basis = tropical_basis::completed(&setting, self.0.ideal.generators())?;
        Ok(Ideal::from_parts(setting.ring().clone(), basis))
    }
}

impl TropicalFan {
    /// Writes the fan in polymake's JSON. A pure fan with multiplicities is a `tropical::Cycle<Max>`. Any
    /// other is a `fan::PolyhedralFan`, with the attachment `MULTIPLICITIES` if it has those. Initial
    /// ideals are the attachment `INITIAL_IDEALS`.
    ///
    /// # Errors
    /// If writing fails.
    pub fn write_polymake(&self, out: &mut dyn Write) -> Result<()> {
        tropical_cycle::write(self, out)
    }

    /// Writes the fan in gfan's text format, with `F_VECTOR`, `MAXIMAL_CONES` and `MULTIPLICITIES` but
    /// without the list of all `CONES`. Initial ideals are the section `INITIAL_IDEALS`.
    ///
    /// # Errors
    /// If writing fails, or, before anything is written, if [`TropicalFan::f_vector`] does.
    pub fn write_gfan(&self, out: &mut dyn Write) -> Result<()> {
        tropical_gfan::write(self, out)
    }

    /// Draws a fan of dimension one or two, modulo its lineality space, as a graph in SVG. A curve is a
    /// star. A surface has a vertex for each ray and an edge for each cone.
    ///
    /// # Errors
    /// If the dimension is greater, there are more than 2,000 rays, or writing fails.
    pub fn write_svg(&self, out: &mut dyn Write) -> Result<()> {
        picture::tropical::write_svg(self, out)
    }

    /// Draws the picture of [`TropicalFan::write_svg`] as a PNG file. It needs the feature `png`.
    ///
    /// # Errors
    /// As for `write_svg`.
    #[cfg(feature = "png")]
    pub fn write_png(&self, out: &mut dyn Write) -> Result<()> {
        let mut svg = Vec::new();
        self.write_svg(&mut svg)?;
        Ok(crate::format::write::png::write(&String::from_utf8_lossy(&svg), out)?)
    }

    /// The fan as bytes, for the Python package.
    #[doc(hidden)]
    pub fn to_bytes(&self) -> Vec<u8> {
        tropical_bytes::encode(self)
    }

    /// The fan whose [`TropicalFan::to_bytes`] these are.
    #[doc(hidden)]
    pub fn from_bytes(bytes: &[u8]) -> Result<TropicalFan> {
        tropical_bytes::decode(bytes)
            .ok_or_else(|| Error::Invalid("these bytes are not a tropical fan".into()))
    }
}
