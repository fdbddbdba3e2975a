//! First bases, normal forms and conversion between orders.

#[path = "../common/mod.rs"]
pub mod common;

mod command;
mod large;
mod oracle;
mod paper;
mod random;
mod special;

use grofan::{Basis, Ideal, Method, Reader, TermOrder};

const WALKS: [Method; 5] =
    [Method::Auto, Method::Generic, Method::Classical, Method::Perturbed(2, 2), Method::Perturbed(1, 9)];

fn ideal(text: &str) -> Ideal {
    Reader::new().ideal(text.as_bytes()).unwrap().into_ideal()
}

fn order(text: &str) -> TermOrder {
    text.parse().unwrap()
}

/// The elements in their canonical order, separated by commas.
fn listed(basis: &Basis) -> String {
    let elements: Vec<String> =
        basis.polynomials().iter().map(|p| p.display(basis.ring()).to_string()).collect();
    elements.join(", ")
}
