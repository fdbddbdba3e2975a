//! Prints the rays of a Gröbner fan, the basis of each cone, and the f-vector.

use grofan::{FanOptions, Ideal, Search};

fn main() -> grofan::Result<()> {
    let ideal: Ideal = "Q[x,y]{x^2-y^3, x^3-y^2-x}".parse()?;
    let fan = Search::new(&ideal).fan(&FanOptions::default().bases(true))?;
    for (number, ray) in fan.rays().enumerate() {
        println!("ray {number}: {ray:?}");
    }
    for (cone, basis) in fan.maximal_cones().zip(fan.bases()) {
        println!("cone {cone:?}: {basis}");
    }
    println!("f-vector: {:?}", fan.f_vector()?);
    Ok(())
}
