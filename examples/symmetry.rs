//! Finds the symmetries of the Plücker ideal of G(2,5), and prints one basis for each orbit.
//!
//! Run it with `cargo run --example symmetry`.

use std::ops::ControlFlow;

use grofan::{Ideal, Search, Symmetry};

fn main() -> grofan::Result<()> {
    let ideal: Ideal = "Q[a,b,c,d,e,f,g,h,i,j]
        {a*h-b*f+c*e, a*i-b*g+d*e, a*j-c*g+d*f, b*j-c*i+d*h, e*j-f*i+g*h}"
        .parse()?;
    let group = Symmetry::find(&ideal);
    println!("The group has order {}.", group.order());
    println!("The fan has {} cones.", Search::new(&ideal).symmetry(&group)?.count()?);

    Search::new(&ideal).orbits(&group)?.for_each(|cone| {
        println!("An orbit of {} bases holds {}", cone.orbit_size(), cone.basis());
        ControlFlow::Continue(())
    })
}
