//! Tropical bases: generators whose prevariety is the tropical variety.

use super::Setting;
use super::cover::{Cover, Finding};
use super::probe::generic_point;
use super::supports::{Supports, initial_terms};
use crate::Result;
use crate::linalg::IntVector;
use crate::number::Int;
use crate::polynomial::Polynomial;

/// A weight vector that lies in the prevariety of `generators` and not in the variety, if there is one.
/// The setting was made for them.
pub(crate) fn counterexample(setting: &Setting, generators: &[Polynomial]) -> Result<Option<Vec<Int>>> {
    let mut cover = cover_of(setting, generators);
    while let Some(finding) = cover.next()? {
        if let Finding::Outside(mut piece, witness) = finding {
            // The witness has a monomial as its initial form on an open part of the piece.
            let supports = Supports::new(&setting.coordinates, [&witness]);
            let point = generic_point(setting, &piece);
            let greatest = initial_terms(supports.normals(), &point)[0];
            let rows = supports
                .normals()
                .iter()
                .filter(|&normal| normal != greatest)
                .map(|normal| normal.minus(greatest));
            let is_left = rows.collect::<Vec<IntVector>>().iter().all(|row| piece.cut(row, true));
            debug_assert!(is_left, "the generic point stays");
            return Ok(Some(setting.coordinates.weights(&setting.coordinates.interior_point(piece.rays()))));
        }
    }
    Ok(None)
}

/// The `generators`, for which the setting was made, and enough witnesses to make a tropical basis.
pub(crate) fn completed(setting: &Setting, generators: &[Polynomial]) -> Result<Vec<Polynomial>> {
    let (mut cover, mut basis) = (cover_of(setting, generators), generators.to_vec());
    while let Some(finding) = cover.next()? {
        if let Finding::Outside(_, witness) = finding {
            let witness = setting.shown(&witness);
            if !basis.contains(&witness) {
                basis.push(witness);
            }
        }
    }
    Ok(basis)
}

fn cover_of<'a>(setting: &'a Setting, generators: &[Polynomial]) -> Cover<'a> {
    setting.announce(Some("covering the prevariety"));
    let members = Supports::new(&setting.coordinates, &setting.homogeneous(generators));
    Cover::new(setting, &setting.first_basis(), &members, 0)
}
