//! A list of polynomials in a ring, how it is read, and its single bases.

use std::path::PathBuf;
use std::sync::Arc;

use grofan::{
    BigInt, BigRational, BigUint, Field, Interpreter, Monitor, Permutation, Polynomial, Reader, Ring, System,
    Walk,
};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::basis::Basis;
use crate::errors::exception;
use crate::numbers::{integer, rational, tuple};
use crate::symmetry::{SignedList, signed_list};
use crate::task::Task;

type Terms = Vec<(BigRational, Vec<BigUint>)>;

#[pyclass(module = "grofan._core", frozen)]
pub struct Ideal(pub Arc<grofan::Ideal>);

impl From<grofan::Ideal> for Ideal {
    fn from(ideal: grofan::Ideal) -> Ideal {
        Ideal(Arc::new(ideal))
    }
}

#[pymethods]
impl Ideal {
    #[new]
    fn new(variables: Vec<String>, characteristic: BigInt, generators: Vec<Terms>) -> PyResult<Ideal> {
        let ring = ring(variables, &characteristic).map_err(exception)?;
        let generators = generators.into_iter().map(|terms| Polynomial::new(&ring, terms));
        let generators: Vec<_> = generators.collect::<grofan::Result<_>>().map_err(exception)?;
        grofan::Ideal::new(ring, generators).map(Ideal::from).map_err(exception)
    }

    /// The toric ideal of the matrix with these rows, or the ideal of the lattice that they generate.
    #[staticmethod]
    fn of_matrix(
        variables: Vec<String>,
        characteristic: BigInt,
        rows: Vec<Vec<BigInt>>,
        is_lattice: bool,
    ) -> PyResult<Task> {
        let make = if is_lattice { grofan::Ideal::lattice } else { grofan::Ideal::toric };
        Task::spawn(move |_| make(ring(variables, &characteristic)?, &rows).map(Ideal::from))
    }

    fn ring(&self) -> (Vec<String>, u64) {
        (self.0.ring().variables().to_vec(), self.0.ring().field().characteristic())
    }

    fn size(&self) -> usize {
        self.0.generators().len()
    }

    fn terms<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let term = |term: &grofan::Term| {
            let exponents = tuple(py, term.exponents(), |exponent| integer(py, exponent.into()))?;
            Ok((rational(py, term.coefficient())?, exponents))
        };
        tuple(py, self.0.generators(), |polynomial| tuple(py, polynomial.terms(), term))
    }

    fn text(&self) -> String {
        self.0.to_string()
    }

    fn texts(&self, py: Python<'_>) -> Vec<String> {
        py.detach(|| {
            self.0
                .generators()
                .iter()
                .map(|polynomial| polynomial.display(self.0.ring()).to_string())
                .collect()
        })
    }

    fn walk(&self, walk: WalkSettings) -> PyResult<Task> {
        let ideal = Arc::clone(&self.0);
        Task::spawn(move |monitor| walk.walk(monitor)?.run(&ideal).map(Basis::from))
    }

    /// The normal of each wall that the walk crosses, with the basis beyond it.
    fn steps(&self, walk: WalkSettings) -> PyResult<Task> {
        let ideal = Arc::clone(&self.0);
        Task::spawn(move |monitor| {
            let mut steps = Vec::new();
            walk.walk(monitor)?
                .trace(&ideal, |step| steps.push((step.normal(), Basis::from(step.basis()))))?;
            Ok(steps)
        })
    }

    /// The generators as a basis, if they are a marked reduced one.
    fn as_basis(&self) -> PyResult<Task> {
        let ideal = Arc::clone(&self.0);
        Task::spawn(move |_| grofan::Basis::from_marked(&ideal).map(Basis::from))
    }

    fn initial_ideal(&self, weights: Vec<BigInt>) -> PyResult<Task> {
        let ideal = Arc::clone(&self.0);
        Task::spawn(move |_| ideal.initial_ideal(weights).map(Basis::from))
    }
}

#[derive(FromPyObject)]
pub struct WalkSettings {
    to: String,
    start: Option<String>,
    method: String,
    eliminate: Vec<String>,
    threads: usize,
    proof: bool,
}

impl WalkSettings {
    fn walk(self, monitor: &Monitor) -> grofan::Result<Walk> {
        let walk = Walk::to(self.to.parse()?).method(self.method.parse()?).eliminate(self.eliminate);
        let walk = self.start.map(|start| start.parse()).transpose()?.into_iter().fold(walk, Walk::from);
        Ok(walk.threads(self.threads).prove(self.proof).monitor(monitor))
    }
}

fn field(characteristic: &BigInt) -> grofan::Result<Field> {
    match u64::try_from(characteristic) {
        Ok(0) => Ok(Field::RATIONALS),
        Ok(prime) => Field::prime(prime),
        Err(_) => Err(grofan::Error::Ring("the characteristic must be zero or a prime below 2^63".into())),
    }
}

fn ring(variables: Vec<String>, characteristic: &BigInt) -> grofan::Result<Ring> {
    Ring::new(field(characteristic)?, variables)
}

/// The names in a list such as `x,y` or `x1..x5`.
#[pyfunction]
pub fn names(text: &str) -> PyResult<Vec<String>> {
    Reader::names(text).map_err(exception)
}

#[derive(FromPyObject)]
pub struct ReadSettings {
    name: Option<String>,
    variables: Option<Vec<String>>,
    characteristic: Option<BigInt>,
    pick: Option<String>,
    /// `ideal`, `toric`, `lattice`, `run`, or the name of the system that is to run the script.
    kind: String,
    folder: Option<PathBuf>,
}

/// The ideal of a text, the reader's notes, and the permutations that are listed after the ideal.
#[pyfunction]
pub fn read(text: &[u8], settings: ReadSettings) -> PyResult<Task> {
    let (text, ReadSettings { name, variables, characteristic, pick, kind, folder }) =
        (text.to_vec(), settings);
    Task::spawn(move |monitor| {
        let reader = pick.into_iter().fold(name.into_iter().fold(Reader::new(), Reader::name), Reader::pick);
        let reader = variables.into_iter().fold(reader, Reader::variables);
        let reader = characteristic.as_ref().map(field).transpose()?.into_iter().fold(reader, Reader::field);
        let run = |system: Option<System>| {
            let interpreter = system.into_iter().fold(Interpreter::new(reader.clone()), Interpreter::system);
            folder.iter().fold(interpreter, Interpreter::folder).monitor(monitor).run(&text)
        };
        let input = match kind.as_str() {
            "ideal" => reader.ideal(&text)?,
            "toric" => reader.toric_ideal(&text)?.into(),
            "lattice" => reader.lattice_ideal(&text)?.into(),
            "run" => run(None)?,
            system => run(Some(system.parse()?))?,
        };
        let listed: Vec<SignedList> = Permutation::listed(&input)?.iter().map(signed_list).collect();
        let notes = input.notes().to_vec();
        Ok((Ideal::from(input.into_ideal()), notes, listed))
    })
}
