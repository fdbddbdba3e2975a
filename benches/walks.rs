//! Prints the times of conversions from grevlex to lex as Markdown: `cargo bench --bench walks`.
//!
//! A time includes the first basis and uses one thread. It counts only after its answer is checked: the
//! basis has the size that Singular finds, and is the same for every method.

use std::time::Instant;

use grofan::{Basis, Field, Ideal, Method, Reader, TermOrder, Walk};

const RUNS: usize = 3;
const TRAN: &str = "Q[x,y,z]{14*x^2*y^3+3*x^3+16*x^2*z+16, 13*x^3*z^2+7*x*y^2*z^2+17*x^2*z^2+y^3*z+6}";

/// The cyclic `n`-roots.
fn cyclic(n: usize) -> String {
    let run = |start: usize, length| {
        (start..start + length).map(|i| format!("x{}", i % n)).collect::<Vec<_>>().join("*")
    };
    let sum = |length| (0..n).map(|start| run(start, length)).collect::<Vec<_>>().join("+") + ",";
    format!("{}{{{}{}-1}}", ring(n), (1..n).map(sum).collect::<String>(), run(0, n))
}

/// Katsura's system in `n + 1` variables.
fn katsura(n: isize) -> String {
    let convolution = |m: isize| {
        let products = (m - n..=n).map(|i| format!("+x{}*x{}", i.abs(), (m - i).abs()));
        format!(",-x{m}{}", products.collect::<String>())
    };
    let sum: String = (-n..=n).map(|i| format!("+x{}", i.abs())).collect();
    format!("{}{{-1{sum}{}}}", ring(n.unsigned_abs() + 1), (0..n).map(convolution).collect::<String>())
}

fn ring(arity: usize) -> String {
    format!("Q[{}]", (0..arity).map(|i| format!("x{i}")).collect::<Vec<_>>().join(","))
}

/// The least time of several runs, in milliseconds.
fn milliseconds(walk: &Walk, ideal: &Ideal, expected: &Basis) -> grofan::Result<f64> {
    let mut least = f64::INFINITY;
    for _ in 0..RUNS {
        let start = Instant::now();
        let basis = walk.run(ideal)?;
        least = least.min(1e3 * start.elapsed().as_secs_f64());
        assert!(basis == *expected, "wrong basis for {walk:?}");
    }
    Ok(least)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global()?;
    let walk = |method| Walk::to(TermOrder::lex()).from(TermOrder::grevlex()).method(method);
    println!("| ideal | field | lex basis | auto, ms | generic, ms |\n|---|---|--:|--:|--:|");
    let cases = [
        ("cyclic 6", cyclic(6), 17),
        ("Katsura 5", katsura(5), 6),
        ("Katsura 6", katsura(6), 7),
        ("Tran", TRAN.into(), 4),
    ];
    for (name, text, size) in cases {
        for field in [Field::prime(32003)?, Field::RATIONALS] {
            let ideal = Reader::new().field(field).ideal(text.as_bytes())?.into_ideal();
            let expected = ideal.basis(&TermOrder::lex())?;
            assert_eq!(expected.polynomials().len(), size, "{name} over {field}");
            let auto = milliseconds(&walk(Method::Auto), &ideal, &expected)?;
            let generic = milliseconds(&walk(Method::Generic), &ideal, &expected)?;
            println!("| {name} | {field} | {size} | {auto:.1} | {generic:.1} |");
        }
    }
    Ok(())
}
