//! A group of symmetries of an ideal.

use std::sync::Arc;

use grofan::{BigUint, Permutation};
use pyo3::prelude::*;

use crate::ideal::Ideal;
use crate::task::Task;

/// A permutation in gfan's notation, and its signs.
pub type SignedList = (Vec<usize>, Vec<i8>);

pub fn signed_list(permutation: &Permutation) -> SignedList {
    (permutation.sources().collect(), permutation.signs().collect())
}

#[pyclass(module = "grofan._core", frozen)]
pub struct Symmetry(pub grofan::Symmetry);

#[pymethods]
impl Symmetry {
    /// The group that `generators` generate, once they are checked, or the one that is found without them.
    #[staticmethod]
    fn of(ideal: &Ideal, generators: Option<Vec<SignedList>>) -> PyResult<Task> {
        let ideal = Arc::clone(&ideal.0);
        Task::spawn(move |_| {
            let Some(generators) = generators else { return Ok(Symmetry(grofan::Symmetry::find(&ideal))) };
            let signed =
                generators.into_iter().map(|(list, signs)| Permutation::new(list)?.with_signs(signs));
            grofan::Symmetry::new(&ideal, signed.collect::<grofan::Result<Vec<_>>>()?).map(Symmetry)
        })
    }

    /// The generators, the order, and whether the group is known to hold every symmetry.
    fn describe(&self) -> (Vec<SignedList>, BigUint, bool) {
        (self.0.generators().iter().map(signed_list).collect(), self.0.order(), self.0.is_complete())
    }
}
