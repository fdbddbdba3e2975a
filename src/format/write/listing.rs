//! How one cone appears in a list of bases, and what stands around the list.

use std::fmt::Write;

use super::script;
use crate::format::system::System;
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
    pub(crate) system: Option<System>,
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
        self.system = self.system.filter(|_| !json);
        self
    }

    /// Prints a script for `system`, in place of gfan's layout or JSON. It declares the ring `R`, with
    /// grevlex and with names that are legal there, and the list of ideals `L`.
    #[must_use]
    pub fn syntax(mut self, system: System) -> Self {
        (self.system, self.json) = (Some(system), false);
        self
    }

    /// Sorts the entries, so that every run gives the same bytes. They are held in memory.
    #[must_use]
    pub fn sorted(mut self, sorted: bool) -> Self {
        self.sorted = sorted;
        self
    }

    pub(crate) fn header(&self, ring: &Ring) -> String {
        match self.system {
            Some(system) => script::list_header(system, ring),
            None if self.json => String::new(),
            None => format!("{ring}\n{}{{", self.preface),
        }
    }

    /// What stands between two entries.
    pub(crate) fn separator(&self) -> &'static str {
        if self.json { "" } else { ",\n" }
    }

    pub(crate) fn footer(&self) -> &'static str {
        self.system.map_or(if self.json { "" } else { "}\n" }, script::list_footer)
    }

    /// `ring` with the names that the entries give its variables.
    pub(crate) fn written_ring(&self, ring: &Ring) -> Ring {
        self.system.map_or_else(|| ring.clone(), |system| script::legal_ring(system, ring))
    }

    /// Appends the entry of `cone`. Its `ring` is the [`Listing::written_ring`].
    pub(crate) fn write_entry(&self, cone: &mut Cone<'_>, ring: &Ring, text: &mut String) {
        let weights = self.weights.then(|| vector::joined(&cone.interior_point()));
        if self.json {
            return self.write_json(cone, ring, weights, text);
        }
        let comment = self.system.map_or("#", script::comment);
        if let Some(weights) = weights {
            let _ = writeln!(text, "{comment} weight:{weights}");
        }
        if self.sizes {
            let _ = writeln!(text, "{comment} orbit size:{}", cone.orbit_size);
        }
        if let Some(system) = self.system {
            script::write_ideal(system, &self.list(cone, ring), text);
        } else {
            self.write_list(cone, ring, text);
            text.push('\n');
        }
    }

    fn write_json(&self, cone: &mut Cone<'_>, ring: &Ring, weights: Option<String>, text: &mut String) {
        let list = self.list(cone, ring);
        let items: Vec<&str> = script::items(&list).collect();
        let key = if self.initial { "initial" } else { "basis" };
        let _ = write!(text, "{{\"{key}\":{}", serde_json::json!(items));
        if let Some(weights) = weights {
            let _ = write!(text, ",\"weights\":[{weights}]");
        }
        if self.sizes {
            let _ = write!(text, ",\"orbit_size\":{}", cone.orbit_size);
        }
        text.push_str("}\n");
    }

    fn list(&self, cone: &mut Cone<'_>, ring: &Ring) -> String {
        let mut list = String::new();
        self.write_list(cone, ring, &mut list);
        list
    }

    fn write_list(&self, cone: &mut Cone<'_>, ring: &Ring, text: &mut String) {
        if self.initial {
            cone.node.basis.write_leads(ring, text);
        } else {
            cone.write_basis(ring, text);
        }
    }
}
