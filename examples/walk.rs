//! Walks from grevlex to lex on the paper's example, and then finds the equation of a surface.

use grofan::{Method, Reader, TermOrder, Walk};

fn main() -> grofan::Result<()> {
    let ideal = Reader::new().ideal(b"Q[x,y]{x^2-y^3, x^3-y^2-x}")?.into_ideal();
    let walk = Walk::to(TermOrder::lex()).from(TermOrder::grevlex()).method(Method::Generic);
    let lex =
        walk.trace(&ideal, |step| println!("across {:?}: {} polynomials", step.normal(), step.size()))?;
    println!("{lex}");

    // The generators are a basis already for a weight that is zero on the parameters.
    let graph = Reader::new().ideal(b"Q[s,t,x,y,z]{x-s*t, y-s, z-t^2}")?.into_ideal();
    let start = TermOrder::lex().weighted([0, 0, 1, 1, 1]);
    let umbrella = Walk::to(TermOrder::grevlex()).from(start).eliminate(["s", "t"]).run(&graph)?;
    println!("{umbrella}");
    Ok(())
}
