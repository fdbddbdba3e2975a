//! Lists of bases, written while the search runs.

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::sync::{Mutex, PoisonError};

use hashbrown::HashSet;

use super::Listing;
use crate::Result;
use crate::polynomial::{Ideal, Polynomial};
use crate::search::Search;

/// A thread hands over its text once it has this many bytes.
const CHUNK: usize = 1 << 16;

/// The destination that the threads share.
struct Sink<'a> {
    out: &'a mut (dyn Write + Send),
    /// How many bytes at the start of the next text are left out: the first entry's separator.
    skip: usize,
    result: io::Result<()>,
}

impl Sink<'_> {
    /// Writes and clears `text`, in which each entry follows a separator. Breaks after an error.
    fn take(&mut self, text: &mut String) -> ControlFlow<()> {
        if self.result.is_ok() && !text.is_empty() {
            self.result = self.out.write_all(&text.as_bytes()[std::mem::take(&mut self.skip)..]);
        }
        text.clear();
        if self.result.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }
}

impl Search<'_> {
    /// Writes every basis to `out`. Unless the listing is sorted, memory does not grow with their
    /// number.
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
        out.write_all(listing.header(self.ideal.ring()).as_bytes())?;
        let sink = Mutex::new(Sink { out, skip: listing.separator().len(), result: Ok(()) });
        let rests = if listing.sorted { self.sorted_entries(listing)? } else { self.stream(listing, &sink)? };
        let mut sink = sink.into_inner().unwrap_or_else(PoisonError::into_inner);
        let _ = rests.into_iter().try_for_each(|mut text| sink.take(&mut text));
        sink.result?;
        Ok(sink.out.write_all(listing.footer().as_bytes())?)
    }

    /// Returns the text that each thread has left.
    fn stream(&self, listing: &Listing, sink: &Mutex<Sink<'_>>) -> Result<Vec<String>> {
        self.fold(String::new, |text, cone| {
            text.push_str(listing.separator());
            listing.write_entry(cone, text);
            if text.len() < CHUNK {
                return ControlFlow::Continue(());
            }
            sink.lock().unwrap_or_else(PoisonError::into_inner).take(text)
        })
    }

    fn sorted_entries(&self, listing: &Listing) -> Result<Vec<String>> {
        let parts = self.fold(Vec::new, |entries, cone| {
            let mut text = listing.separator().to_owned();
            listing.write_entry(cone, &mut text);
            text.shrink_to_fit();
            entries.push(text);
            ControlFlow::Continue(())
        })?;
        let mut entries: Vec<String> = parts.into_iter().flatten().collect();
        entries.sort_unstable();
        Ok(entries)
    }

    /// The universal Gröbner basis: the union of all reduced bases, as generators of the ideal.
    ///
    /// A polynomial stands once however it is marked. It is monic in its lex-greatest term, and the
    /// list is the same on every run. A group of symmetries only makes it quicker.
    ///
    /// # Errors
    /// If the threads cannot be started.
    pub fn universal_basis(&self) -> Result<Ideal> {
        let parts = self.representatives().fold(HashSet::new, |union, cone| {
            for polynomial in cone.basis().polynomials() {
                union.get_or_insert_with(polynomial, Polynomial::clone);
            }
            ControlFlow::Continue(())
        })?;
        let ring = self.ideal.ring();
        let unmarked = parts.iter().flatten().map(|polynomial| polynomial.unmarked(ring.field()));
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
