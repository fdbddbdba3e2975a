//! The paper's introductory example, wall by wall and basis by basis.

use grofan::{Method, TermOrder, Walk};
use num_bigint::BigInt;

use crate::{ideal, listed};

#[test]
fn the_generic_walk_takes_the_papers_steps() {
    let ideal = ideal("Q[x,y]{x^2-y^3, x^3-y^2-x}");
    assert_eq!(listed(&ideal.basis(&TermOrder::grevlex()).unwrap()), "y^3-x^2, x^3-x-y^2");

    let mut steps = Vec::new();
    let walk = Walk::to(TermOrder::lex()).from(TermOrder::grevlex()).method(Method::Generic);
    let last =
        walk.trace(&ideal, |step| steps.push((step.normal(), step.size(), listed(&step.basis())))).unwrap();
    let expected = [
        ([-2, 3], 3, "y^6-x*y^2-y^3, x*y^3-x-y^2, x^2-y^3"),
        ([-1, 4], 3, "y^7-x-y^4-y^2, x*y^2-y^6+y^3, x^2-y^3"),
        ([-1, 7], 2, "y^9-2*y^6-y^4+y^3, x-y^7+y^4+y^2"),
    ];
    assert_eq!(
        steps,
        expected.map(|(normal, size, basis)| (normal.map(BigInt::from).to_vec(), size, basis.into()))
    );
    assert_eq!(listed(&last), expected[2].2);
}
