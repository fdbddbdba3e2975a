//! The searches that give bases: as a list, streamed or sorted, or as their union.

use std::io::{self, Write};
use std::path::PathBuf;

use hashbrown::HashSet;

use super::Listing;
use crate::polynomial::{Ideal, Polynomial};
use crate::run::Product;
use crate::search::Search;
use crate::{Error, Result};

impl Search<'_> {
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
        let product = Product::Bases(listing.clone());
        if !listing.sorted {
            self.record(&product, out)?;
            if let Some(checkpoint) = self.checkpoint {
                io::copy(&mut checkpoint.results()?, out)?;
            }
            return Ok(());
        }
        let mut entries: Vec<String> =
            self.gather(&product)?.parts.into_iter().flat_map(|part| part.entries).collect();
        entries.sort_unstable();
        out.write_all(listing.header(self.ideal.ring()).as_bytes())?;
        for (index, entry) in entries.iter().enumerate() {
            out.write_all(&entry.as_bytes()[if index == 0 { listing.separator().len() } else { 0 }..])?;
        }
        Ok(out.write_all(listing.footer().as_bytes())?)
    }

    /// As [`Search::write_bases`], but leaves the text in a file of the checkpoint and returns its
    /// path. A hard link to it saves the copy, and outlasts [`Checkpoint::remove`](crate::Checkpoint::remove).
    ///
    /// # Errors
    /// As [`Search::write_bases`], and if there is no checkpoint or the listing is sorted.
    pub fn spool_bases(&self, listing: &Listing) -> Result<PathBuf> {
        let Some(checkpoint) = self.checkpoint.filter(|_| !listing.sorted) else {
            return Err(Error::Invalid("only an unsorted list with a checkpoint is kept in a file".into()));
        };
        self.record(&Product::Bases(listing.clone()), &mut io::sink())?;
        Ok(checkpoint.spool())
    }

    /// The universal Gröbner basis: the union of all reduced bases, as generators of the ideal.
    ///
    /// A polynomial stands once however it is marked. It is monic in its lex-greatest term, and the
    /// list is the same on every run. A group of symmetries only makes it quicker.
    ///
    /// # Errors
    /// If the threads cannot be started.
    pub fn universal_basis(&self) -> Result<Ideal> {
        let parts = self.representatives().unlimited().gather(&Product::Universal)?.parts;
        let ring = self.ideal.ring();
        let unmarked =
            parts.iter().flat_map(|part| &part.union).map(|polynomial| polynomial.unmarked(ring.field()));
        let mut union: Vec<Polynomial> = unmarked.collect::<HashSet<_>>().into_iter().collect();
        if let Some((symmetry, _)) = &self.symmetry {
            symmetry.add_images(&mut union);
        }
        union.sort_by_cached_key(|polynomial| {
            (polynomial.lead().clone(), polynomial.display(ring).to_string())
        });
        Ok(Ideal::from_parts(ring.clone(), union))
    }
}
