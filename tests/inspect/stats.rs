//! The summary, against fans that are small enough to work out.

use grofan::{Ideal, Search, Symmetry};
use serde_json::{Value, json};

use crate::{THREE_BINOMIALS, TWISTED_CUBIC, cones, printed};

#[test]
fn facets_outside_the_orthant_are_no_walls() {
    // The Newton polygon is a triangle, and no term order marks its vertex 1.
    let text = printed(&["stats", "-e", "Q[x,y,z]{x^3+y^2+1}", "--json"]);
    let range = |min: u32, max: u32| json!({ "min": min, "max": max });
    let expected = json!({
        "bases": 2, "ambient_dimension": 3, "lineality_dimension": 1, "polynomials": range(1, 1),
        "terms": range(3, 3), "degree": range(3, 3), "facets": range(2, 2), "walls": range(1, 1),
    });
    assert_eq!(serde_json::from_str::<Value>(&text).unwrap(), expected);
}

#[test]
fn the_zero_ideal_has_one_empty_basis() {
    let stats = Search::new(&"Q[x,y]{}".parse().unwrap()).stats().unwrap();
    assert_eq!((stats.bases(), stats.lineality_dimension()), (1_u32.into(), 2));
    assert_eq!((stats.polynomials(), stats.facets()), (0..=0, 0..=0));
}

#[test]
fn ranges_are_those_of_the_cones_with_or_without_symmetry() {
    for text in [THREE_BINOMIALS, TWISTED_CUBIC] {
        let ideal: Ideal = text.parse().unwrap();
        let stats = Search::new(&ideal).threads(3).stats().unwrap();
        let range = |values: Vec<usize>| *values.iter().min().unwrap()..=*values.iter().max().unwrap();
        assert_eq!(stats.polynomials(), range(cones(&ideal, |cone| cone.basis().polynomials().len())));
        assert_eq!(stats.walls(), range(cones(&ideal, |cone| cone.walls().len())));
        assert_eq!(stats.bases(), Search::new(&ideal).count().unwrap());
        assert_eq!(Search::new(&ideal).symmetry(&Symmetry::find(&ideal)).unwrap().stats().unwrap(), stats);
    }
}
