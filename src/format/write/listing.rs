//! How one cone appears in a list of bases, and what stands around the list.

use std::fmt::Write;

use crate::number::vector;
use crate::polynomial::Ring;
use crate::search::Cone;

/// What [`Search::write_bases`](crate::Search::write_bases) prints.
///
/// The default is gfan's layout: the ring, then a list with a list of polynomials for each cone, in
/// the order in which the cones are found.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Listing {
    pub(crate) initial: bool,
    pub(crate) weights: bool,
    pub(crate) sizes: bool,
    pub(crate) json: bool,
    pub(crate) sorted: bool,
    /// Lines between the ring and the list.
    pub(crate) preface: String,
}

impl Listing {
    /// Prints the generators of each initial ideal in place of each basis.
    #[must_use]
    pub fn initial_ideals(mut self, initial: bool) -> Self {
        self.initial = initial;
        self
    }

    /// Adds the [`Cone::weights`] of each cone, in a comment line before its list.
    #[must_use]
    pub fn weights(mut self, weights: bool) -> Self {
        self.weights = weights;
        self
    }

    /// Adds the [`Cone::orbit_size`] of each cone, in a comment line before its list.
    #[must_use]
    pub fn orbit_sizes(mut self, sizes: bool) -> Self {
        self.sizes = sizes;
        self
    }

    /// Prints one JSON object on a line for each cone, and nothing else.
    #[must_use]
    pub fn json_lines(mut self, json: bool) -> Self {
        self.json = json;
        self
    }

    /// Sorts the entries, so that every run gives the same bytes. They are held in memory.
    #[must_use]
    pub fn sorted(mut self, sorted: bool) -> Self {
        self.sorted = sorted;
        self
    }

    pub(crate) fn header(&self, ring: &Ring) -> String {
        if self.json { String::new() } else { format!("{ring}\n{}{{", self.preface) }
    }

    /// What stands between two entries.
    pub(crate) fn separator(&self) -> &'static str {
        if self.json { "" } else { ",\n" }
    }

    pub(crate) fn footer(&self) -> &'static str {
        if self.json { "" } else { "}\n" }
    }

    /// Appends the entry of `cone`, which ends its last line.
    pub(crate) fn write_entry(&self, cone: &Cone<'_>, text: &mut String) {
        let weights = self.weights.then(|| vector::joined(&cone.interior_point()));
        if self.json {
            let mut list = String::new();
            self.write_list(cone, &mut list);
            let items: Vec<&str> =
                list[2..list.len() - 1].split(",\n").filter(|item| !item.is_empty()).collect();
            let key = if self.initial { "initial" } else { "basis" };
            let _ = write!(text, "{{\"{key}\":{}", serde_json::json!(items));
            if let Some(weights) = weights {
                let _ = write!(text, ",\"weights\":[{weights}]");
            }
            if self.sizes {
                let _ = write!(text, ",\"orbit_size\":{}", cone.orbit_size);
            }
            text.push('}');
        } else {
            if let Some(weights) = weights {
                let _ = writeln!(text, "# weight:{weights}");
            }
            if self.sizes {
                let _ = writeln!(text, "# orbit size:{}", cone.orbit_size);
            }
            self.write_list(cone, text);
        }
        text.push('\n');
    }

    fn write_list(&self, cone: &Cone<'_>, text: &mut String) {
        if self.initial {
            cone.node.basis.write_leads(cone.ring(), text);
        } else {
            cone.node.basis.write(cone.ring(), text);
        }
    }
}
