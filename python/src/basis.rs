//! A marked reduced Gröbner basis, and its cone.

use std::sync::{Arc, OnceLock};

use grofan::{BigUint, MaximalCone};
use pyo3::prelude::*;

use crate::ideal::Ideal;
use crate::numbers::Rows;
use crate::task::Task;

/// A search gives the cone and a walk gives the basis. Each is made from the other when it is first needed,
/// so a loop pays only for the bases that it looks at.
#[pyclass(module = "grofan._core", frozen)]
pub struct Basis(Arc<Forms>);

struct Forms {
    cone: OnceLock<MaximalCone>,
    basis: OnceLock<grofan::Basis>,
}

impl Forms {
    fn cone(&self) -> &MaximalCone {
        self.cone.get_or_init(|| self.basis().cone())
    }

    fn basis(&self) -> &grofan::Basis {
        self.basis.get_or_init(|| self.cone().basis())
    }
}

impl From<grofan::Basis> for Basis {
    fn from(basis: grofan::Basis) -> Basis {
        Basis(Arc::new(Forms { cone: OnceLock::new(), basis: basis.into() }))
    }
}

impl From<MaximalCone> for Basis {
    fn from(cone: MaximalCone) -> Basis {
        Basis(Arc::new(Forms { cone: cone.into(), basis: OnceLock::new() }))
    }
}

impl Basis {
    fn rows(&self, read: fn(&MaximalCone) -> grofan::Result<Vec<Vec<grofan::BigInt>>>) -> PyResult<Task> {
        let forms = Arc::clone(&self.0);
        Task::spawn(move |_| read(forms.cone()).map(Rows))
    }
}

#[pymethods]
impl Basis {
    fn size(&self) -> usize {
        self.0.basis().polynomials().len()
    }

    fn text(&self) -> String {
        self.0.basis().to_string()
    }

    fn generators(&self) -> Ideal {
        grofan::Ideal::from(self.0.basis().clone()).into()
    }

    fn orbit_size(&self) -> BigUint {
        self.0.cone.get().map_or(1_u8.into(), MaximalCone::orbit_size)
    }

    /// The normal forms of `polynomials` that are not zero.
    fn reduce(&self, polynomials: &Ideal) -> PyResult<Task> {
        let (forms, polynomials) = (Arc::clone(&self.0), Arc::clone(&polynomials.0));
        Task::spawn(move |_| {
            let remainders =
                polynomials.generators().iter().map(|polynomial| forms.basis().reduce(polynomial));
            let remainders: Vec<_> = remainders.collect::<grofan::Result<_>>()?;
            grofan::Ideal::new(forms.basis().ring().clone(), remainders).map(Ideal::from)
        })
    }

    /// The weights are the one row of the result.
    fn weights(&self) -> PyResult<Task> {
        self.rows(|cone| Ok(vec![cone.weights()]))
    }

    fn rays(&self) -> PyResult<Task> {
        self.rows(MaximalCone::rays)
    }

    fn facets(&self) -> PyResult<Task> {
        self.rows(|cone| Ok(cone.facets()))
    }

    fn walls(&self) -> PyResult<Task> {
        self.rows(|cone| Ok(cone.walls()))
    }

    fn lineality_space(&self) -> PyResult<Task> {
        self.rows(|cone| Ok(cone.lineality_space()))
    }
}
