//! Exact numbers on their way to Python. Most fit in a word, which converts far sooner than a long one.

use grofan::{BigInt, BigRational};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

pub fn integer(py: Python<'_>, value: BigInt) -> PyResult<Bound<'_, PyAny>> {
    match i64::try_from(&value) {
        Ok(word) => word.into_bound_py_any(py),
        Err(_) => value.into_bound_py_any(py),
    }
}

/// An `int` if the value is whole, and otherwise a `Fraction`.
pub fn rational(py: Python<'_>, value: BigRational) -> PyResult<Bound<'_, PyAny>> {
    if value.is_integer() { integer(py, value.into_raw().0) } else { value.into_bound_py_any(py) }
}

/// A tuple of the converted `items`. Ctrl-C interrupts it, since there may be millions.
pub fn tuple<'py, T, U: IntoPyObject<'py>>(
    py: Python<'py>,
    items: impl IntoIterator<Item = T>,
    mut convert: impl FnMut(T) -> PyResult<U>,
) -> PyResult<Bound<'py, PyTuple>> {
    let mut converted = Vec::new();
    for (index, item) in items.into_iter().enumerate() {
        if index % 1024 == 1023 {
            py.check_signals()?;
        }
        converted.push(convert(item)?);
    }
    PyTuple::new(py, converted)
}

/// Rows of integers, which become a tuple of tuples.
pub struct Rows(pub Vec<Vec<BigInt>>);

impl<'py> IntoPyObject<'py> for Rows {
    type Target = PyTuple;
    type Output = Bound<'py, PyTuple>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        tuple(py, self.0, |row| tuple(py, row, |entry| integer(py, entry)))
    }
}
