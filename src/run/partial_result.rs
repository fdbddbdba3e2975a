//! One part of a result about the Gröbner fan, as version 1 of the checkpoint format stores it.

use std::io::{BufRead, Write};

use serde::{Deserialize, Serialize};

use super::codec::{self, Stored};
use crate::Result;
use crate::number::Int;
use crate::polyhedral::RayLists;
use crate::polynomial::Polynomial;

/// Each sink fills the fields of its own kind of result, and leaves the others empty.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct PartialResult {
    /// The entries of a sorted list of bases.
    pub entries: Vec<String>,
    /// The elements of a universal basis.
    pub union: Vec<Stored<Polynomial>>,
    /// The rays of a fan, each with the number by which `cones` refers to it.
    pub rays: Vec<(Vec<Int>, u32)>,
    pub cones: RayLists,
    /// The text of each cone's basis, if the fan keeps those.
    pub bases: Vec<String>,
}

impl PartialResult {
    pub fn write(&self, out: &mut dyn Write) -> Result<()> {
        Ok(out.write_all(&codec::encode(self))?)
    }

    pub fn read(bytes: &mut dyn BufRead) -> Result<PartialResult> {
        codec::read(bytes)
    }
}
