//! A Gröbner fan.

use std::sync::Arc;

use grofan::BigInt;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::errors::exception;
use crate::numbers::{Rows, tuple};
use crate::task::Task;

#[pyclass(module = "grofan._core", frozen)]
pub struct Fan(pub Arc<grofan::Fan>);

#[pymethods]
impl Fan {
    #[new]
    fn new(
        dimension: usize,
        lineality: Vec<Vec<BigInt>>,
        rays: Vec<Vec<BigInt>>,
        cones: Vec<Vec<u32>>,
        bases: Vec<String>,
    ) -> PyResult<Fan> {
        grofan::Fan::from_parts(dimension, &lineality, &rays, &cones, bases)
            .map(Arc::new)
            .map(Fan)
            .map_err(exception)
    }

    fn sizes(&self) -> (usize, usize) {
        (self.0.rays().len(), self.0.maximal_cones().len())
    }

    fn lineality_space(&self) -> Rows {
        Rows(self.0.lineality_space())
    }

    fn rays(&self) -> Rows {
        Rows(self.0.rays().collect())
    }

    fn maximal_cones<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(py, self.0.maximal_cones(), |cone| PyTuple::new(py, cone))
    }

    fn bases(&self) -> Vec<&str> {
        self.0.bases().collect()
    }

    fn f_vector(&self) -> PyResult<Task> {
        let fan = Arc::clone(&self.0);
        Task::spawn(move |_| fan.f_vector())
    }

    fn cones(&self, dimension: usize) -> PyResult<Task> {
        let fan = Arc::clone(&self.0);
        Task::spawn(move |_| fan.cones(dimension))
    }

    /// The bytes of the fan's file, in gfan's format or else in polymake's.
    fn file(&self, is_gfan: bool) -> PyResult<Task> {
        let (fan, mut bytes) = (Arc::clone(&self.0), Vec::new());
        let write = if is_gfan { grofan::Fan::write_gfan } else { grofan::Fan::write_polymake };
        Task::spawn(move |_| write(&fan, &mut bytes).map(|()| bytes))
    }
}
