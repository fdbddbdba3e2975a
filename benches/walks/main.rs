//! Prints the times of single bases as Markdown: `cargo bench --bench walks [-- TABLE...]`.
//!
//! `methods` converts from grevlex to lex, and `systems` has the systems that users bring, with the time
//! of the proof apart. `msolve` and `singular` compare with those programs, and run only if they are named.
//! A time counts only after its answer is checked: the basis has the size that Singular or msolve finds,
//! and is the same for every method.

#[path = "../common/mod.rs"]
pub mod common;
mod systems;

use common::{header, ideal_text, is_wanted, milliseconds};
use grofan::{Field, Method, Reader, TermOrder, Walk};

const RUNS: usize = 3;

fn main() -> grofan::Result<()> {
    if is_wanted("methods") {
        methods()?;
    }
    if is_wanted("systems") {
        systems::own_times();
    }
    let is_named = |table: &str| std::env::args().any(|word| word == table);
    if is_named("msolve") {
        systems::against_msolve();
    }
    if is_named("singular") {
        systems::against_singular();
    }
    Ok(())
}

/// The times include the first basis, and are for one thread.
fn methods() -> grofan::Result<()> {
    let walk = |method| Walk::to(TermOrder::lex()).from(TermOrder::grevlex()).method(method).threads(1);
    header(&["ideal", "field", "lex basis", "auto, ms", "generic, ms"]);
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
