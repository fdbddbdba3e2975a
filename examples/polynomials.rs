//! Builds an ideal by arithmetic, and reads its cones as numbers.

use grofan::{Field, Ideal, Ring, Search};

fn main() -> grofan::Result<()> {
    let ring = Ring::new(Field::RATIONALS, ["x", "y"])?;
    let (x, y) = (ring.variable("x")?, ring.variable("y")?);
    let cusp = ring.sub(&ring.pow(&x, 2)?, &ring.pow(&y, 3)?)?;
    let node = ring.sub(&ring.pow(&x, 3)?, &ring.add(&ring.mul(&y, &y)?, &x)?)?;
    let ideal = Ideal::new(ring, [cusp, node])?;

    for cone in Search::new(&ideal).cones()? {
        let cone = cone?;
        println!("rays {:?}, facets {:?}", cone.rays()?, cone.facets());
    }
    println!("The initial ideal on the wall (3, 2): {}", ideal.initial_ideal([3, 2])?);
    Ok(())
}
