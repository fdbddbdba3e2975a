//! Solves one of Aardal and Lenstra's knapsacks, which branch and bound finds hard.

use grofan::{Knapsack, KnapsackMethod};

fn main() -> grofan::Result<()> {
    let knapsack = Knapsack::new([12223, 12224, 36674, 61119, 85569])?;

    let frobenius = knapsack.frobenius()?;
    for b in [frobenius.clone(), frobenius + 1] {
        match knapsack.solve(b.clone())? {
            Some(x) => println!("{b} has the solution {x:?}"),
            None => println!("{b} has no solution"),
        }
    }

    let test_set = knapsack.method(KnapsackMethod::Walk).test_set()?;
    println!("the test set has {} binomials", test_set.polynomials().len());
    Ok(())
}
