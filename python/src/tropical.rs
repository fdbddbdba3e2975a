//! A tropical variety or prevariety.

use std::sync::Arc;

use grofan::BigUint;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::errors::exception;
use crate::ideal::Ideal;
use crate::numbers::{Rows, integer, tuple};
use crate::task::Task;

#[pyclass(module = "grofan._core", frozen)]
pub struct TropicalFan(Arc<grofan::TropicalFan>);

impl TropicalFan {
    /// The fan, with the initial ideal of each maximal cone if those are wanted.
    pub fn completed(fan: grofan::TropicalFan, initial_ideals: bool) -> grofan::Result<TropicalFan> {
        Ok(TropicalFan(Arc::new(if initial_ideals { fan.with_initial_ideals()? } else { fan })))
    }

    fn written(
        &self,
        write: fn(&grofan::TropicalFan, &mut dyn std::io::Write) -> grofan::Result<()>,
    ) -> PyResult<Task> {
        let (fan, mut bytes) = (Arc::clone(&self.0), Vec::new());
        Task::spawn(move |_| write(&fan, &mut bytes).map(|()| bytes))
    }
}

#[pymethods]
impl TropicalFan {
    #[new]
    fn new(bytes: &[u8]) -> PyResult<TropicalFan> {
        grofan::TropicalFan::from_bytes(bytes).map(Arc::new).map(TropicalFan).map_err(exception)
    }

    fn to_bytes(&self) -> Vec<u8> {
        self.0.to_bytes()
    }

    fn sizes(&self) -> (usize, usize) {
        (self.0.rays().len(), self.0.maximal_cones().len())
    }

    fn dimension(&self) -> Option<usize> {
        self.0.dimension()
    }

    fn is_pure(&self) -> bool {
        self.0.is_pure()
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

    fn multiplicities<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(py, self.0.multiplicities(), |multiplicity| integer(py, multiplicity.into()))
    }

    fn orbit_sizes(&self) -> Vec<BigUint> {
        self.0.orbit_sizes().collect()
    }

    fn initial_ideals(&self) -> Vec<Ideal> {
        self.0.initial_ideals().iter().cloned().map(Ideal::from).collect()
    }

    fn f_vector(&self) -> PyResult<Task> {
        let fan = Arc::clone(&self.0);
        Task::spawn(move |_| fan.f_vector())
    }

    /// The bytes of the fan's file, in gfan's format or else in polymake's.
    fn file(&self, is_gfan: bool) -> PyResult<Task> {
        self.written(if is_gfan {
            grofan::TropicalFan::write_gfan
        } else {
            grofan::TropicalFan::write_polymake
        })
    }

    fn svg(&self) -> PyResult<Task> {
        self.written(grofan::TropicalFan::write_svg)
    }
}
