//! Looking at a fan and checking it: `draw`, `graph`, `verify`, `stats`, the manual, and `out/`.

#[path = "../common/mod.rs"]
pub mod common;

mod draw;
mod graph;
mod manual;
mod out;
mod png;
mod stats;
mod verify;

use std::ops::ControlFlow;
use std::sync::Mutex;

use grofan::{Basis, Cone, Field, Ideal, Polynomial, Ring, Search};
use num_rational::BigRational;

const PAPER: &str = "Q[x,y]{x^2-y^3, x^3-y^2-x}";
const TWISTED_CUBIC: &str = "Q[a,b,c,d]{a*c-b^2, a*d-b*c, b*d-c^2}";
const THREE_BINOMIALS: &str = "Q[x,y,z]{x^2*y-z, y^2*z-x, z^2*x-y}";

/// A name that is markup in XML and in DOT.
const AWKWARD: &str = "<b>&amp;\"\\";

fn grofan(arguments: &[&str]) -> (i32, String, String) {
    common::outcome(&mut common::command(arguments))
}

fn printed(arguments: &[&str]) -> String {
    common::success(&mut common::command(arguments))
}

/// What `read` takes from each cone, in the same order on every run.
fn cones<T: Send>(ideal: &Ideal, read: impl Fn(&Cone<'_>) -> T + Sync) -> Vec<T> {
    let found = Mutex::new(Vec::new());
    let visit = |cone: &Cone<'_>| {
        found.lock().unwrap().push(read(cone));
        ControlFlow::Continue(())
    };
    Search::new(ideal).threads(1).for_each(visit).unwrap();
    found.into_inner().unwrap()
}

/// The initial ideal as pictures write it.
fn initial_ideal(basis: &Basis) -> String {
    let lead = |polynomial: &Polynomial| {
        let term = &polynomial.terms()[0];
        let monomial = Polynomial::new(basis.ring(), [(term.coefficient(), term.exponents())]).unwrap();
        monomial.display(basis.ring()).to_string()
    };
    format!("⟨{}⟩", basis.polynomials().iter().rev().map(lead).collect::<Vec<_>>().join(", "))
}

/// The ideal of `AWKWARD − y`.
fn awkward_ideal() -> Ideal {
    let ring = Ring::new(Field::RATIONALS, [AWKWARD, "y"]).unwrap();
    let term = |c: i32, exponents: [u32; 2]| (BigRational::from_integer(c.into()), exponents.to_vec());
    Ideal::new(ring.clone(), [Polynomial::new(&ring, [term(1, [1, 0]), term(-1, [0, 1])]).unwrap()]).unwrap()
}
