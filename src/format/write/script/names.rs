//! Names for the variables that are legal in a system. A name that is legal already is kept.

use hashbrown::HashSet;

use crate::format::system::System;
use crate::polynomial::Ring;

/// The names that every script defines.
const DEFINED: &str = "R I L";
/// What Singular 4.3.1 gives for `reservedNameList() + names(Top)`, and `basering`.
const SINGULAR: &str = include_str!("reserved_singular.txt");
/// What Macaulay2 1.21 gives for `flatten apply(dictionaryPath, keys)`.
const MACAULAY2: &str = include_str!("reserved_macaulay2.txt");
/// Python's keywords, and the names that the script or Sage's preparser uses.
const SAGE: &str = "False None True and as assert async await break class continue def del elif else except \
    finally for from global if import in is lambda nonlocal not or pass raise return try while with yield \
    GF Integer PolynomialRing QQ RealNumber";
/// Julia's keywords, and the names that the script uses.
const OSCAR: &str = "baremodule begin break catch ccall const continue do else elseif end export false finally \
    for function global if import in isa let local macro module quote return struct true try using where \
    while Base Core GF Main Oscar QQ ideal polynomial_ring";

/// The Greek letters from alpha to omega, with the final sigma in its place in Unicode.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho \
    sigma sigma tau upsilon phi chi psi omega";

/// `ring` with names that `system` takes. They are distinct, and hold no `+`, `-` or `/`.
pub(crate) fn legal_ring(system: System, ring: &Ring) -> Ring {
    let words = match system {
        System::Singular => SINGULAR,
        System::Macaulay2 => MACAULAY2,
        System::Sage => SAGE,
        System::Oscar => OSCAR,
    };
    let reserved: HashSet<&str> = words.split_whitespace().chain(DEFINED.split(' ')).collect();
    let is_free = |word: &str| !(reserved.contains(word) || system == System::Macaulay2 && is_output(word));
    let originals: HashSet<&str> = ring.variables().iter().map(String::as_str).collect();
    let keep = |name: &String| match indexed(name).filter(|_| system == System::Macaulay2) {
        // Macaulay2 cannot have both `x` and `x_1` in a ring.
        Some((stem, spelling)) => {
            (word(stem, system) == stem && is_free(stem) && !originals.contains(stem)).then_some(spelling)
        }
        None => (word(name, system) == *name && is_free(name)).then(|| name.clone()),
    };
    let kept: Vec<Option<String>> = ring.variables().iter().map(keep).collect();
    let stems = kept.iter().flatten().filter_map(|name| name.split('_').next());
    let mut taken: HashSet<String> = kept.iter().flatten().cloned().chain(stems.map(String::from)).collect();
    let settle = |(kept, name): (Option<String>, &String)| {
        kept.unwrap_or_else(|| {
            let mut name = word(name, system);
            while !(is_free(&name) && taken.insert(name.clone())) {
                name.push(if is_output(&name) { 'v' } else { '0' });
            }
            name
        })
    };
    let names = kept.into_iter().zip(ring.variables()).map(settle);
    Ring::new(ring.field(), names).expect("the names are distinct words")
}

/// Whether Macaulay2 keeps a result under this name, as under `o12`.
fn is_output(word: &str) -> bool {
    word.strip_prefix('o').is_some_and(|number| number.parse::<u128>().is_ok())
}

/// The stem of a name such as `x_1_2`, and the name as Macaulay2 indexes it: `x_(1,2)`.
fn indexed(name: &str) -> Option<(&str, String)> {
    let (stem, indices) = name.split_once('_')?;
    let is_index = |index: &str| index.parse::<u32>().is_ok_and(|number| number.to_string() == index);
    let bracketed = || format!("{stem}_({})", indices.replace('_', ","));
    (indices.split('_').all(is_index))
        .then(|| (stem, if indices.contains('_') { bracketed() } else { name.into() }))
}

/// An ASCII word like `name` that opens with a letter. In Macaulay2 the underscore is an operator.
fn word(name: &str, system: System) -> String {
    let mut word = String::new();
    for c in name.chars() {
        let greek = |alpha: char| GREEK.split_whitespace().nth((c as usize).checked_sub(alpha as usize)?);
        match (c, greek('α'), greek('Α')) {
            ('_', ..) if system == System::Macaulay2 => {
                // The indices of `x_1_12` and `x_11_2` are kept apart.
                word.extend(word.ends_with(|c: char| c.is_ascii_digit()).then_some('x'));
            }
            ('a'..='z' | 'A'..='Z' | '0'..='9' | '_', ..) => word.push(c),
            ('\'', ..) => word.push('p'),
            (_, Some(letter), _) => word.push_str(letter),
            (_, _, Some(letter)) => word.extend([&letter[..1].to_uppercase(), &letter[1..]]),
            _ => {}
        }
    }
    if word.starts_with(|c: char| c.is_ascii_alphabetic()) { word } else { format!("v{word}") }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Field;

    fn legal(system: System, names: &str) -> String {
        legal_ring(system, &Ring::new(Field::RATIONALS, names.split(' ')).unwrap()).variables().join(" ")
    }

    #[test]
    fn only_illegal_names_change() {
        let names = "x_1 x_1_2 y y_1 I I0 λ size o1 z' Ω_a \"); 2";
        let expected = [
            (System::Singular, "x_1 x_1_2 y y_1 I00 I0 lambda size0 o1 zp Omega_a v v2"),
            (System::Macaulay2, "x_1 x_(1,2) y y1 I00 I0 lambda size0 o1v zp Omegaa v v2"),
            (System::Sage, "x_1 x_1_2 y y_1 I00 I0 lambda0 size o1 zp Omega_a v v2"),
        ];
        for (system, written) in expected {
            assert_eq!(legal(system, names), written);
        }
    }

    #[test]
    fn any_names_become_distinct() {
        let mut random = fastrand::Rng::with_seed(11);
        let letters = ['x', 'o', '_', '0', '1', 'I', 'π', '-'];
        for system in [System::Singular, System::Macaulay2, System::Sage, System::Oscar] {
            let mut name = || (0..random.usize(1..5)).map(|_| letters[random.usize(..8)]).collect::<String>();
            let names: HashSet<String> = (0..1500).map(|_| name()).collect();
            let legal = legal_ring(system, &Ring::new(Field::RATIONALS, names).unwrap());
            assert!(legal.variables().iter().all(|name| name.is_ascii() && !name.contains('-')));
        }
    }
}
