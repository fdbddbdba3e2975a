//! Ideals and lists of ideals as scripts that Singular, Macaulay2, Sage or OSCAR loads.
//!
//! A script declares the ring `R`, and then the ideal `I` or the list of ideals `L`.

mod names;
mod ring;

use crate::format::system::System;
use crate::polynomial::{Polynomial, Ring, TermOrder, text};
pub(crate) use names::legal_ring;

/// The most terms in one sum. Python and Julia compile a sum by recursion, and fail on a long one.
const TERMS_IN_A_SUM: usize = 200;

/// The script of the ideal that `generators` generate. Its ring has `order`, if the system allows.
pub(crate) fn of_ideal(system: System, ring: &Ring, generators: &[Polynomial], order: &TermOrder) -> String {
    let legal = legal_ring(system, ring);
    let degree = generators.iter().map(Polynomial::degree).max().unwrap_or_default();
    let mut script = ring::declaration(system, ring, &legal, order, &degree);
    let mut list = String::new();
    text::write_list(&mut list, generators, |list, generator| {
        text::write_polynomial(list, &legal, generator)
    });
    script.push_str(if system == System::Singular { "ideal I = " } else { "I = " });
    write_ideal(system, &list, &mut script);
    script + statement_end(system)
}

/// What stands before the first ideal of a list.
pub(super) fn list_header(system: System, ring: &Ring) -> String {
    let ring = ring::declaration(system, ring, &legal_ring(system, ring), &TermOrder::grevlex(), &0.into());
    ring + match system {
        System::Singular => "list L =\n",
        System::Macaulay2 => "L = {\n",
        System::Sage | System::Oscar => "L = [\n",
    }
}

/// What stands after the last ideal of a list.
pub(super) fn list_footer(system: System) -> &'static str {
    match system {
        System::Singular => ";\n",
        System::Macaulay2 => "};\n",
        System::Sage | System::Oscar => "]\n",
    }
}

/// What opens a comment that runs to the end of its line.
pub(super) fn comment(system: System) -> &'static str {
    match system {
        System::Singular => "//",
        System::Macaulay2 => "--",
        System::Sage | System::Oscar => "#",
    }
}

fn statement_end(system: System) -> &'static str {
    if matches!(system, System::Singular | System::Macaulay2) { ";\n" } else { "\n" }
}

/// The items of a list in gfan's layout, which has one on each line.
pub(super) fn items(list: &str) -> impl Iterator<Item = &str> {
    list["{\n".len()..list.len() - "}".len()].split(",\n").filter(|item| !item.is_empty())
}

/// Appends the ideal whose generators are `list`, which is in gfan's layout and has legal names.
pub(super) fn write_ideal(system: System, list: &str, script: &mut String) {
    let (opening, closing) = match system {
        System::Singular | System::Macaulay2 => ("ideal(", ")"),
        System::Sage => ("R.ideal([", "])"),
        System::Oscar => ("ideal(R, [", "])"),
    };
    script.push_str(opening);
    let mut generators = items(list);
    let first = generators.next().unwrap_or("0");
    for (separator, generator) in [("\n  ", first)].into_iter().chain(generators.map(|item| (",\n  ", item)))
    {
        script.push_str(separator);
        write_generator(system, generator, script);
    }
    script.push_str(closing);
}

fn write_generator(system: System, generator: &str, script: &mut String) {
    let is_constant = !generator.contains(char::is_alphabetic);
    match system {
        System::Singular => script.push_str(generator),
        // A bare number would make an ideal of the integers.
        System::Macaulay2 if matches!(generator, "0" | "1") => script.extend([generator, "_R"]),
        System::Macaulay2 if is_constant => script.extend([generator, "*1_R"]),
        System::Macaulay2 | System::Sage => write_sum(generator, script),
        System::Oscar if is_constant => script.extend(["R(", &generator.replace('/', "//"), ")"]),
        System::Oscar => write_sum(&generator.replace('/', "//"), script),
    }
}

/// Appends a polynomial, with its terms in nested brackets if it has many.
fn write_sum(polynomial: &str, script: &mut String) {
    if polynomial.len() <= 2 * TERMS_IN_A_SUM {
        return script.push_str(polynomial);
    }
    let signs = polynomial.match_indices(['+', '-']).map(|(at, _)| at).filter(|&at| at > 0);
    let starts: Vec<usize> = [0].into_iter().chain(signs).collect();
    if starts.len() <= TERMS_IN_A_SUM {
        return script.push_str(polynomial);
    }
    let terms_in_a_part = starts.len().div_ceil(TERMS_IN_A_SUM).max(TERMS_IN_A_SUM);
    let cuts: Vec<usize> = starts.into_iter().step_by(terms_in_a_part).chain([polynomial.len()]).collect();
    for cut in cuts.windows(2) {
        script.push_str(if cut[0] == 0 { "(" } else { "+(" });
        write_sum(polynomial[cut[0]..cut[1]].trim_start_matches('+'), script);
        script.push(')');
    }
}
