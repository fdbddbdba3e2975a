//! Questions about one cone, which need no traversal.

use super::Setting;
use super::components::Components;
use super::multiplicity::Length;
use super::probe::GenericCone;
use super::start::starting_cone;
use super::supports::initial_form;
use crate::number::Int;
use crate::polynomial::Polynomial;
use crate::{Error, Result};

/// The initial forms and the reduced basis of a cone of the greatest dimension, unless the variety is empty.
pub(crate) fn starting_pair(setting: &Setting) -> Result<Option<[Vec<Polynomial>; 2]>> {
    let mut components = Components::new(setting, setting.grevlex.polynomials().len())?;
    Ok(starting_cone(setting, &mut components)?.map(|probe| {
        let basis = probe.basis.polynomials(setting);
        let forms =
            basis.iter().map(|element| initial_form(&setting.coordinates, element, &probe.points)).collect();
        [forms, basis]
            .map(|list: Vec<Polynomial>| list.iter().map(|polynomial| setting.shown(polynomial)).collect())
    }))
}

/// The dimension of the variety modulo its lineality space, unless it is empty.
pub(crate) fn rank(setting: &Setting) -> Result<Option<usize>> {
    let mut components = Components::new(setting, setting.grevlex.polynomials().len())?;
    Ok(starting_cone(setting, &mut components)?.and(components.rank(setting)))
}

/// The multiplicity of a maximal cone of which the setting's ideal is the initial ideal. It is zero if
/// that holds a monomial.
pub(crate) fn multiplicity(setting: &Setting) -> Result<Int> {
    match GenericCone::of_basis(setting, setting.first_basis(), Vec::new())?.length {
        Length::Zero => Ok(Int::ZERO),
        Length::Finite(length) => Ok(length),
        Length::Infinite => Err(Error::Invalid(
            "this is not the initial ideal of a maximal cone: its tropical variety is not a linear space"
                .into(),
        )),
    }
}
