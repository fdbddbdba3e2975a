//! Tropical varieties and prevarieties, through the library and the binary.

#[path = "../common/mod.rs"]
pub mod common;

mod command;
mod examples;
mod properties;

use grofan::{Ideal, Search, TropicalFan};
use num_bigint::BigInt;

/// The Plücker relations of G(2,5), whose tropical variety is the cone over the Petersen graph.
const GRASSMANNIAN: &str =
    "Q[a,b,c,d,e,f,g,h,i,j]{a*h-b*f+c*e, a*i-b*g+d*e, a*j-c*g+d*f, b*j-c*i+d*h, e*j-f*i+g*h}";

/// The union of a plane and a curve.
const MIXED: &str = "Q[a,b,c,d]{(a+b+c)*(a^3-b*d^2), (a+b+c)*(c^2-2*b*d)}";

fn ideal(text: &str) -> Ideal {
    text.parse().unwrap()
}

fn variety(text: &str) -> TropicalFan {
    Search::new(&ideal(text)).threads(1).tropical_variety().unwrap()
}

fn small(vector: &[BigInt]) -> Vec<i64> {
    vector.iter().map(|entry| entry.try_into().unwrap()).collect()
}

fn f_vector(fan: &TropicalFan) -> Vec<u64> {
    fan.f_vector().unwrap().iter().map(|count| count.try_into().unwrap()).collect()
}

/// Each maximal cone by its rays, with its multiplicity, or zero if it has none.
fn cones(fan: &TropicalFan) -> Vec<(Vec<Vec<i64>>, i64)> {
    let rays: Vec<Vec<i64>> = fan.rays().map(|ray| small(&ray)).collect();
    let multiplicities = fan.multiplicities().map(|m| m.try_into().unwrap()).chain(std::iter::repeat(0));
    let cones = fan.maximal_cones().map(|cone| cone.iter().map(|&ray| rays[ray as usize].clone()).collect());
    cones.zip(multiplicities).collect()
}

fn text(fan: &TropicalFan) -> String {
    let mut bytes = Vec::new();
    fan.write_gfan(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}
