//! Prints the toric ideal of the twisted cubic.

use grofan::{Field, Ideal, Ring};

fn main() -> grofan::Result<()> {
    let matrix = [[3, 2, 1, 0], [0, 1, 2, 3]].map(|row| row.map(Into::into).to_vec());
    let ring = Ring::new(Field::RATIONALS, ["a", "b", "c", "d"])?;
    println!("{}", Ideal::toric(ring, &matrix)?);
    Ok(())
}
