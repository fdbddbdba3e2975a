//! Prints the times of conversions from grevlex to lex as Markdown: `cargo bench --bench walks`.
//!
//! A time includes the first basis and uses one thread. It counts only after its answer is checked: the
//! basis has the size that Singular finds, and is the same for every method.

pub mod common;

use common::{ideal_text, milliseconds};
use grofan::{Field, Method, Reader, TermOrder, Walk};

const RUNS: usize = 3;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global()?;
    let walk = |method| Walk::to(TermOrder::lex()).from(TermOrder::grevlex()).method(method);
    println!("| ideal | field | lex basis | auto, ms | generic, ms |\n|---|---|--:|--:|--:|");
    for (name, size) in [("cyclic6", 17), ("katsura5", 6), ("katsura6", 7), ("tran", 4)] {
        for field in [Field::prime(32003)?, Field::RATIONALS] {
            let ideal = Reader::new().field(field).ideal(ideal_text(name).as_bytes())?.into_ideal();
            let expected = ideal.basis(&TermOrder::lex())?;
            assert_eq!(expected.polynomials().len(), size, "{name} over {field}");
            let [auto, generic] = [Method::Auto, Method::Generic]
                .map(walk)
                .map(|walk| milliseconds(RUNS, &expected, || walk.run(&ideal)));
            println!("| {name} | {field} | {size} | {auto:.1} | {generic:.1} |");
        }
    }
    Ok(())
}
