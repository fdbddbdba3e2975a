//! The images of a cone under a group, each once, without storing them.
//!
//! Two elements give one image when they differ by the cone's stabiliser. So the walk down the
//! chain's tree takes, at each node, one child for each orbit of the part of the stabiliser that
//! fixes the node. It meets no dead end.

use super::Permutation;
use super::canonical::Labeller;
use super::chain::Chain;
use crate::polynomial::Monomial;

/// Calls `visit` with one element of the group for each image of the monomials that `labeller`
/// labelled last, until it fails.
pub(super) fn for_each_image<M: Monomial, E>(
    chain: &Chain,
    labeller: &mut Labeller<M>,
    mut visit: impl FnMut(&Permutation) -> Result<(), E>,
) -> Result<(), E> {
    let mut path = vec![Permutation::identity(chain.degree); chain.levels.len() + 1];
    descend(chain, Some(labeller), &mut path, &mut visit)
}

/// `path` starts at the node's element. There is no labeller once the stabiliser is used up.
fn descend<M: Monomial, E>(
    chain: &Chain,
    mut labeller: Option<&mut Labeller<M>>,
    path: &mut [Permutation],
    visit: &mut impl FnMut(&Permutation) -> Result<(), E>,
) -> Result<(), E> {
    let depth = chain.levels.len() + 1 - path.len();
    let (node, below) = path.split_at_mut(1);
    let Some(level) = chain.levels.get(depth) else { return visit(&node[0]) };
    let mut orbits = labeller.as_mut().and_then(|labeller| labeller.orbits_below(depth, &node[0]));
    let mut labeller = labeller.filter(|_| orbits.is_some());
    for step in &level.steps {
        let variable = node[0].source(step.source(level.base));
        if orbits.as_mut().is_none_or(|orbits| orbits.leader(variable) == variable) {
            below[0].set_product(&node[0], step);
            descend(chain, labeller.as_deref_mut(), below, visit)?;
        }
    }
    Ok(())
}
