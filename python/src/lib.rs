//! The module `grofan._core`: the library's types as handles, and its long calls as tasks.
//!
//! What a Python programmer sees is written in Python, in `python/grofan`. `_core.pyi` there states the
//! types of all that is here.

mod basis;
mod errors;
mod fan;
mod ideal;
mod memory;
mod numbers;
mod search;
mod symmetry;
mod task;
mod tropical;

#[cfg(panic = "abort")]
compile_error!(
    "a panic would end the interpreter: build this crate with maturin, which reads pyproject.toml"
);

/// The compiled part of grofan. It is not meant to be called directly.
#[pyo3::pymodule]
mod _core {
    use std::ffi::OsString;
    use std::path::PathBuf;

    use pyo3::prelude::*;

    #[pymodule_export]
    use super::{
        basis::Basis,
        fan::Fan,
        ideal::{Ideal, names, read},
        search::{Cones, Search},
        symmetry::Symmetry,
        task::Task,
        tropical::TropicalFan,
    };

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        super::memory::survive_exhaustion();
        module.add("VERSION", env!("CARGO_PKG_VERSION"))
    }

    /// Runs the command line as the executable `program`, and returns its exit status.
    #[pyfunction]
    fn command(program: PathBuf, arguments: Vec<OsString>) -> u8 {
        super::memory::exit_on_exhaustion();
        grofan_command::run_as(program, arguments)
    }
}
