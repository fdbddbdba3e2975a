//! The list of all bases, written as they are found or sorted at the end.

use std::io::{self, BufRead, Write};
use std::mem;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::OnceLock;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::Listing;
use crate::format::system::System;
use crate::polynomial::Ring;
use crate::run::{FanSearch, FanTraversal, PartialResult, Sink, Stream, codec};
use crate::search::Cone;
use crate::{Error, Result};

/// A thread hands over streamed text once it has this many bytes.
const CHUNK: usize = 1 << 16;

/// Writes every basis of `search`. With a checkpoint, `out` gets nothing until the search has finished.
pub(crate) fn write(search: &FanSearch<'_>, listing: &Listing, out: &mut (dyn Write + Send)) -> Result<()> {
    let ring = search.ideal.ring();
    let parts = search.run.execute(search, ListSink::new(listing, ring), out)?.parts;
    if !listing.sorted {
        if let Some(checkpoint) = search.run.checkpoint {
            io::copy(&mut checkpoint.results()?, out)?;
        }
        return Ok(());
    }
    let mut entries: Vec<String> = parts.into_iter().flat_map(|part| part.entries).collect();
    entries.sort_unstable();
    out.write_all(listing.header(ring).as_bytes())?;
    for (index, entry) in entries.iter().enumerate() {
        out.write_all(&entry.as_bytes()[if index == 0 { listing.separator().len() } else { 0 }..])?;
    }
    Ok(out.write_all(listing.footer().as_bytes())?)
}

/// Leaves the text in the spool of the search's checkpoint, and returns the spool's path.
pub(crate) fn spool(search: &FanSearch<'_>, listing: &Listing) -> Result<PathBuf> {
    let Some(checkpoint) = search.run.checkpoint.filter(|_| !listing.sorted) else {
        return Err(Error::Invalid("only an unsorted list with a checkpoint is kept in a file".into()));
    };
    search.collect(ListSink::new(listing, search.ideal.ring()))?;
    Ok(checkpoint.spool())
}

/// Prints each cone as an entry of a list.
#[derive(Serialize, Deserialize)]
pub(crate) struct ListSink {
    #[serde(with = "SentListing")]
    listing: Listing,
    header: String,
    /// The ring with the names that the entries use. It is made from the first cone, on each rank.
    #[serde(skip)]
    written_ring: OnceLock<Ring>,
}

/// This mirrors the public type for messages between ranks, which keeps serde out of the public interface.
#[derive(Serialize, Deserialize)]
#[serde(remote = "Listing")]
struct SentListing {
    initial: bool,
    weights: bool,
    sizes: bool,
    json: bool,
    sorted: bool,
    #[serde(serialize_with = "send_system", deserialize_with = "receive_system")]
    system: Option<System>,
    preface: String,
}

fn send_system<S: Serializer>(system: &Option<System>, out: S) -> std::result::Result<S::Ok, S::Error> {
    system.map(|system| system.to_string()).serialize(out)
}

fn receive_system<'de, D: Deserializer<'de>>(input: D) -> std::result::Result<Option<System>, D::Error> {
    Option::<String>::deserialize(input)?.map(|name| name.parse().map_err(de::Error::custom)).transpose()
}

/// One thread's entries, each after a separator.
#[derive(Default)]
pub(crate) struct ListPart {
    /// The entries of a list that is streamed, end to end.
    text: String,
    /// The entries of a list that is to be sorted.
    entries: Vec<String>,
}

impl ListSink {
    fn new(listing: &Listing, ring: &Ring) -> ListSink {
        ListSink { listing: listing.clone(), header: listing.header(ring), written_ring: OnceLock::new() }
    }

    /// The sink whose [`Sink::settings`] another rank has sent.
    pub fn from_settings(settings: &[u8]) -> Option<ListSink> {
        codec::decode(settings)
    }
}

impl Sink<FanTraversal> for ListSink {
    const KIND: &'static str = "list of bases";
    type Part = ListPart;

    fn add(&self, part: &mut ListPart, cone: &mut Cone<'_>) -> Result<ControlFlow<()>> {
        part.text.push_str(self.listing.separator());
        let ring = self.written_ring.get_or_init(|| self.listing.written_ring(cone.ring()));
        self.listing.write_entry(cone, ring, &mut part.text);
        if self.listing.sorted {
            part.entries.push(part.text.clone());
            part.text.clear();
        }
        Ok(ControlFlow::Continue(()))
    }

    fn name(&self) -> Option<String> {
        let Listing { initial, weights, sizes, json, sorted, system, .. } = self.listing;
        let flags = [
            (initial, "initial"),
            (weights, "weights"),
            (sizes, "sizes"),
            (json, "json"),
            (sorted, "sorted"),
        ];
        let set = flags.into_iter().filter(|(is_set, _)| *is_set);
        let name = set.fold("bases".to_owned(), |name, (_, flag)| format!("{name} --{flag}"));
        Some(system.iter().fold(name, |name, system| format!("{name} --syntax {system}").to_lowercase()))
    }

    fn settings(&self) -> Option<Vec<u8>> {
        Some(codec::encode(self))
    }

    fn stream(&self) -> Option<Stream> {
        (!self.listing.sorted).then(|| Stream {
            header: self.header.clone(),
            separator_length: self.listing.separator().len(),
            footer: self.listing.footer().into(),
        })
    }

    fn is_full(&self, part: &ListPart, _: usize) -> bool {
        part.text.len() >= CHUNK || part.entries.len() >= CHUNK
    }

    fn store(&self, part: &mut ListPart, out: &mut dyn Write) -> Result<()> {
        if self.listing.sorted {
            return PartialResult { entries: mem::take(&mut part.entries), ..PartialResult::default() }
                .write(out);
        }
        out.write_all(part.text.as_bytes())?;
        part.text.clear();
        Ok(())
    }

    fn restore(&self, bytes: &mut dyn BufRead) -> Result<ListPart> {
        Ok(ListPart { entries: PartialResult::read(bytes)?.entries, text: String::new() })
    }
}
