//! The declaration of a ring, with its field and its term order, in each system.

use std::fmt::Write;

use crate::format::system::System;
use crate::linalg::Echelon;
use crate::number::{Int, vector};
use crate::polynomial::{Ring, TermOrder};

/// Singular's prime fields end here. Beyond it, its rings of integers modulo a number serve.
const SINGULAR_LARGEST_PRIME: u64 = i32::MAX as u64;
/// The exponents that a ring of Singular's holds unless it is told otherwise.
const SINGULAR_LARGEST_EXPONENT: i32 = 32767;

/// A term order as the systems take it.
enum DeclaredOrder {
    Lex,
    Grlex,
    Grevlex,
    /// A square matrix of full rank, whose entries fit 32 bits. Each row is written with commas.
    Matrix(Vec<String>),
}

impl DeclaredOrder {
    /// `None` if a weight is too large for the systems.
    fn new(order: &TermOrder, arity: usize) -> Option<DeclaredOrder> {
        if *order == TermOrder::lex() {
            return Some(DeclaredOrder::Lex);
        } else if *order == TermOrder::grlex() {
            return Some(DeclaredOrder::Grlex);
        } else if *order == TermOrder::grevlex() {
            return Some(DeclaredOrder::Grevlex);
        }
        // A row that depends on those before it never breaks a tie.
        let mut rows: Vec<Vec<Int>> = Vec::new();
        for row in order.rows(arity) {
            let extended = rows.iter().cloned().chain([row.clone()]);
            if Echelon::new(arity, extended).pivots().len() > rows.len() {
                rows.push(row);
            }
        }
        let fits = rows.iter().flatten().all(|weight| weight.narrow::<i32>().is_some());
        fits.then(|| DeclaredOrder::Matrix(rows.iter().map(|row| vector::joined(row)).collect()))
    }
}

/// The lines that declare `legal`, which is `ring` with other names, for polynomials up to `degree`.
pub(super) fn declaration(
    system: System,
    ring: &Ring,
    legal: &Ring,
    order: &TermOrder,
    degree: &Int,
) -> String {
    let (mut script, comment) = (String::new(), super::comment(system));
    for (name, written) in ring.variables().iter().zip(legal.variables()) {
        // An index in brackets, as in `x_(1,2)` for `x_1_2`, needs no explanation.
        if *name != written.replace(',', "_").replace(['(', ')'], "") {
            let _ =
                writeln!(script, "{comment} {written} stands for {}", name.replace(char::is_control, " "));
        }
    }
    let order = DeclaredOrder::new(order, ring.arity()).unwrap_or_else(|| {
        let _ =
            writeln!(script, "{comment} The ring has grevlex, since the weights of {order} are too large");
        DeclaredOrder::Grevlex
    });
    let (prime, names) = (ring.field().characteristic(), legal.variables());
    script
        + &match system {
            System::Singular => singular(prime, names, &order, degree),
            System::Macaulay2 => macaulay2(prime, names, &order),
            System::Sage => sage(prime, names, &order),
            System::Oscar => oscar(prime, names),
        }
}

fn singular(prime: u64, names: &[String], order: &DeclaredOrder, degree: &Int) -> String {
    let field = if prime > SINGULAR_LARGEST_PRIME { format!("(integer,{prime})") } else { prime.to_string() };
    let mut order = match order {
        DeclaredOrder::Lex => "lp".into(),
        DeclaredOrder::Grlex => "Dp".into(),
        DeclaredOrder::Grevlex => "dp".into(),
        DeclaredOrder::Matrix(rows) => format!("M({})", rows.join(", ")),
    };
    let degree = degree.narrow().unwrap_or(i32::MAX);
    if degree > SINGULAR_LARGEST_EXPONENT / 2 {
        order = format!("({order},L({}))", degree.saturating_mul(2));
    }
    format!("ring R = {field},({}),{order};\n", names.join(","))
}

fn macaulay2(prime: u64, names: &[String], order: &DeclaredOrder) -> String {
    let field = if prime == 0 { "QQ".into() } else { format!("ZZ/{prime}") };
    let option = match order {
        DeclaredOrder::Lex => ", MonomialOrder => Lex".into(),
        DeclaredOrder::Grlex => ", MonomialOrder => GLex".into(),
        DeclaredOrder::Grevlex => String::new(),
        DeclaredOrder::Matrix(rows) => {
            format!(", MonomialOrder => {{Weights => {{{}}}}}", rows.join("}, Weights => {"))
        }
    };
    format!("R = {field}[{}{option}];\n", names.join(","))
}

fn sage(prime: u64, names: &[String], order: &DeclaredOrder) -> String {
    let order = match order {
        DeclaredOrder::Lex => "'lex'".into(),
        DeclaredOrder::Grlex => "'deglex'".into(),
        DeclaredOrder::Grevlex => "'degrevlex'".into(),
        DeclaredOrder::Matrix(rows) => format!("'M({})'", rows.join(",")),
    };
    // With the number of variables, a ring in one variable is of the same kind as the others.
    let (field, arity) = (rationals_or_gf(prime), names.len());
    format!("R.<{}> = PolynomialRing({field}, {arity}, order={order})\n", names.join(","))
}

/// A ring of OSCAR's has no order of its own.
fn oscar(prime: u64, names: &[String]) -> String {
    let (field, comma) = (rationals_or_gf(prime), if names.len() == 1 { "," } else { "" });
    let (variables, symbols) = (names.join(", "), names.join("\", \""));
    format!("using Oscar\nR, ({variables}{comma}) = polynomial_ring({field}, [\"{symbols}\"])\n")
}

fn rationals_or_gf(prime: u64) -> String {
    if prime == 0 { "QQ".into() } else { format!("GF({prime})") }
}
