//! What a [`Search`] makes of the whole fan: counts, lists, summaries and pictures.

use std::io::Write;
use std::path::PathBuf;

use num_bigint::BigUint;

use super::Search;
use crate::Result;
use crate::format::write::{Listing, bases};
use crate::polynomial::Ideal;
use crate::report::fan::{self, Fan, FanOptions};
use crate::report::picture::{self, Picture};
use crate::report::stats::{self, Stats};
use crate::report::universal;
use crate::run::CountSink;
use crate::run::estimate::{self, Estimate, Sampling};
use crate::search::orbits::Shown;

impl Search<'_> {
    /// The number of bases, or of their orbits after [`Search::orbits`].
    ///
    /// # Errors
    /// If the threads cannot be started.
    pub fn count(&self) -> Result<BigUint> {
        let tally = self.0.showing(Shown::Representative).without_coefficients().collect(CountSink)?.tally;
        let count =
            if self.0.shown() == Some(Shown::All) { tally.cones.magnitude() } else { tally.visits.into() };
        Ok(self.0.run.limit.into_iter().map(BigUint::from).fold(count, BigUint::min))
    }

    /// Writes every basis to `out`. Unless the listing is sorted, memory does not grow with their
    /// number. With a checkpoint, `out` gets nothing until the search has finished.
    ///
    /// ```
    /// use grofan::{Ideal, Listing, Search};
    ///
    /// let ideal: Ideal = "Q[x,y]{x-y^2}".parse()?;
    /// let mut text = Vec::new();
    /// Search::new(&ideal).write_bases(&Listing::default().sorted(true), &mut text)?;
    /// assert_eq!(text, b"Q[x,y]\n{{\nx-y^2}\n,\n{\ny^2-x}\n}\n");
    /// # Ok::<(), grofan::Error>(())
    /// ```
    ///
    /// # Errors
    /// If writing fails, which ends the search, or if the threads cannot be started.
    pub fn write_bases(&self, listing: &Listing, out: &mut (dyn Write + Send)) -> Result<()> {
        bases::write(&self.0, listing, out)
    }

    /// As [`Search::write_bases`], but leaves the text in a file of the checkpoint and returns its
    /// path. A hard link to it saves the copy, and outlasts [`Checkpoint::remove`](crate::Checkpoint::remove).
    ///
    /// # Errors
    /// As [`Search::write_bases`], and if there is no checkpoint or the listing is sorted.
    pub fn spool_bases(&self, listing: &Listing) -> Result<PathBuf> {
        bases::spool(&self.0, listing)
    }

    /// The universal Gröbner basis: the union of all reduced bases, as generators of the ideal.
    ///
    /// A polynomial stands once however it is marked. It is monic in its lex-greatest term, and the
    /// list is the same on every run. A group of symmetries only makes it quicker.
    ///
    /// # Errors
    /// If the threads cannot be started.
    pub fn universal_basis(&self) -> Result<Ideal> {
        universal::universal_basis(&self.0)
    }

    /// The Gröbner fan, which is held in memory. After [`Search::orbits`] it is still the whole fan,
    /// and also knows its [`Fan::orbits`].
    ///
    /// ```
    /// use grofan::{FanOptions, Ideal, Search};
    ///
    /// let ideal: Ideal = "Q[x,y]{x^2-y^3, x^3-y^2-x}".parse()?;
    /// let fan = Search::new(&ideal).fan(&FanOptions::default())?;
    /// assert_eq!(fan.maximal_cones().len(), 7);
    /// assert_eq!(fan.f_vector()?, [1_u32, 8, 7].map(Into::into));
    /// # Ok::<(), grofan::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a cone takes more than 20,000 rays to describe, or if the threads cannot be started.
    pub fn fan(&self, options: &FanOptions) -> Result<Fan> {
        fan::fan(&self.0, options)
    }

    /// Summarises the fan, without holding its cones.
    ///
    /// ```
    /// let ideal: grofan::Ideal = "Q[x,y]{x^2-y^3, x^3-y^2-x}".parse()?;
    /// let stats = grofan::Search::new(&ideal).stats()?;
    /// assert_eq!((stats.bases(), stats.polynomials()), (7_u32.into(), 2..=3));
    /// # Ok::<(), grofan::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the threads cannot be started.
    pub fn stats(&self) -> Result<Stats> {
        stats::stats(&self.0)
    }

    /// Draws the fan as an SVG file. The whole fan is searched, however little of it is shown, and
    /// a group of symmetries is not used.
    ///
    /// ```
    /// use grofan::{Colouring, Ideal, Picture, Search};
    ///
    /// let ideal: Ideal = "Q[x,y]{x^2-y^3, x^3-y^2-x}".parse()?;
    /// let mut svg = Vec::new();
    /// Search::new(&ideal).write_svg(&Picture::default().colouring(Colouring::Degree), &mut svg)?;
    /// assert!(String::from_utf8_lossy(&svg).contains("7 cones"));
    /// # Ok::<(), grofan::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the ring has one variable, the slice does not name three of its variables, an order is no
    /// term order on it, writing fails, or the threads cannot be started.
    pub fn write_svg(&self, picture: &Picture, out: &mut dyn Write) -> Result<()> {
        picture::write_svg(&self.0, picture, out)
    }

    /// Writes the flip graph in Graphviz's DOT, with a node for each cone that shows its initial ideal.
    ///
    /// Each wall is an edge that points toward the lex basis. Those of the search tree have the class
    /// `tree`, and are drawn bold. The graph is held in memory, and a group of symmetries is not used.
    ///
    /// ```
    /// let ideal: grofan::Ideal = "Q[x,y]{x^2-y^3, x^3-y^2-x}".parse()?;
    /// let mut dot = Vec::new();
    /// grofan::Search::new(&ideal).write_dot(&mut dot)?;
    /// assert_eq!(String::from_utf8_lossy(&dot).matches("->").count(), 6);
    /// # Ok::<(), grofan::Error>(())
    /// ```
    ///
    /// # Errors
    /// If writing fails, or the threads cannot be started.
    pub fn write_dot(&self, out: &mut dyn Write) -> Result<()> {
        picture::write_dot(&self.0, out)
    }

    /// Estimates the number of all bases, whatever group or limit the search has.
    ///
    /// ```
    /// use grofan::{Ideal, Sampling, Search};
    ///
    /// let ideal: Ideal = "Q[x,y]{x^2-y^3, x^3-y^2-x}".parse()?;
    /// let estimate = Search::new(&ideal).estimate(&Sampling::default())?;
    /// assert!(estimate.is_exact() && estimate.bases() == 7_u32.into());
    /// # Ok::<(), grofan::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the threads cannot be started.
    pub fn estimate(&self, sampling: &Sampling) -> Result<Estimate> {
        estimate::estimate(&self.0.without_group(), sampling)
    }

    /// Estimates what [`Search::count`] would return without a limit, and how long it would take.
    ///
    /// After [`Search::orbits`] that is the number of orbits. After [`Search::symmetry`] it is the number
    /// of all bases, and the group lets far larger fans be measured than [`Search::estimate`] can.
    ///
    /// # Errors
    /// If the threads cannot be started.
    pub fn estimate_count(&self, sampling: &Sampling) -> Result<Estimate> {
        estimate::estimate(&self.0, sampling)
    }
}
