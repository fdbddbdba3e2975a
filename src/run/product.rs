//! What a search is run for.

use serde::{Deserialize, Serialize};

use crate::format::write::Listing;
use crate::report::fan::FanOptions;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Product {
    Count,
    Bases(#[serde(with = "SentListing")] Listing),
    Universal,
    Fan(#[serde(with = "SentFanOptions")] FanOptions),
}

/// This and the next mirror public types for messages, which keeps serde out of the public interface.
#[derive(Serialize, Deserialize)]
#[serde(remote = "Listing")]
struct SentListing {
    initial: bool,
    weights: bool,
    sizes: bool,
    json: bool,
    sorted: bool,
    preface: String,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "FanOptions")]
struct SentFanOptions {
    restricted: bool,
    bases: bool,
}

impl Product {
    /// The layout of the text, if the product is written as it is found.
    pub fn streamed(&self) -> Option<&Listing> {
        match self {
            Product::Bases(listing) if !listing.sorted => Some(listing),
            _ => None,
        }
    }

    /// The command that asks for this product. A checkpoint is tied to it.
    pub fn name(&self) -> String {
        let (command, flags) = match *self {
            Product::Count => ("count", vec![]),
            Product::Universal => ("bases --universal", vec![]),
            Product::Bases(Listing { initial, weights, sizes, json, sorted, .. }) => (
                "bases",
                vec![
                    (initial, "initial"),
                    (weights, "weights"),
                    (sizes, "sizes"),
                    (json, "json"),
                    (sorted, "sorted"),
                ],
            ),
            Product::Fan(FanOptions { restricted, bases }) => {
                ("fan", vec![(restricted, "restrict"), (bases, "bases")])
            }
        };
        let set = flags.into_iter().filter(|(is_set, _)| *is_set);
        set.fold(command.into(), |name, (_, flag)| format!("{name} --{flag}"))
    }
}
