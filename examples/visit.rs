//! Visits every cone of a fan, and keeps the smallest basis with an order that gives it.
//!
//! Run it with `cargo run --example visit`.

use std::ops::ControlFlow;
use std::sync::Mutex;

use grofan::{Ideal, Search, TermOrder};

fn main() -> grofan::Result<()> {
    let ideal: Ideal = "Q[a,b,c]{a^5+b^3+c^2-1, a^2+b^2+c-1, a^6+b^5+c^3-1}".parse()?;

    // The visitor runs on all cores at once, so what it collects is behind a lock.
    let sizes = Mutex::new(Vec::new());
    Search::new(&ideal).for_each(|cone| {
        let terms: usize = cone.basis().polynomials().iter().map(|p| p.terms().len()).sum();
        let weights = cone.weights();
        sizes.lock().unwrap().push((terms, weights));
        ControlFlow::Continue(())
    })?;

    let sizes = sizes.into_inner().unwrap();
    let (terms, weights) = sizes.iter().min().expect("every ideal has a basis");
    let order = TermOrder::lex().weighted(weights.clone());
    println!("Of {} bases, the one for {order} has the fewest terms: {terms}.", sizes.len());
    println!("{}", ideal.basis(&order)?);
    Ok(())
}
