//! The visit of an orbit: to its canonical cone, or to each of its cones.

use super::{SearchGroup, Shown};
use crate::number::Int;
use crate::search::oracle::Node;
use crate::search::visitor::Presenter;
use crate::search::{Job, Task};
use crate::symmetry::{Labeller, Permutation, Reached};

/// A part of an orbit with fewer cones than this is not worth handing to another thread.
const LEAST_SHARE: usize = 64;

/// Some images of a cone that are not visited at once.
pub(crate) enum Postponed {
    /// The round has been halted.
    Left(Job),
    /// Another thread is to visit those that begin with these steps of the chain.
    Given(Vec<usize>),
}

/// Visits the orbit of `node`, or with `steps` those of its images that begin with them. `is_wanted` tells
/// whether another thread is idle.
pub(super) fn show(
    group: &SearchGroup,
    labeller: &mut Labeller<'_>,
    presenter: &mut Presenter<'_, '_>,
    (node, steps): (&Node, Option<Vec<usize>>),
    is_wanted: impl Fn() -> bool,
    mut postpone: impl FnMut(Postponed),
) {
    node.basis.sparse_leads(&mut labeller.monomials);
    if steps.is_none() && group.shown == Shown::Representative {
        labeller.label();
        return show_representative(group, presenter, node, labeller.element(), labeller.orbit_size());
    }
    labeller.walk_images(steps.unwrap_or_default(), |reached| {
        match reached {
            Reached::Branch { steps, .. } | Reached::Leaf { steps, .. } if presenter.is_halted() => {
                postpone(Postponed::Left(presenter.job(node, Task::Images { steps: steps.to_vec() })));
            }
            Reached::Branch { steps, leaves } if leaves >= LEAST_SHARE && is_wanted() => {
                postpone(Postponed::Given(steps.to_vec()));
            }
            Reached::Branch { .. } => return true,
            Reached::Leaf { element, .. } => {
                let image = presenter.oracle.image(node, element);
                presenter.show(&image, Int::ONE);
            }
        }
        false
    });
}

/// Visits the canonical cone of an orbit of this `size`, which is the image of `node` under `element`.
pub(super) fn show_representative(
    group: &SearchGroup,
    presenter: &mut Presenter<'_, '_>,
    node: &Node,
    element: &Permutation,
    size: Int,
) {
    if group.symmetry.is_proved() {
        let canonical = presenter.oracle.image(node, element);
        presenter.show(&canonical, size);
    } else {
        // The image might be a basis of another ideal with the same fan.
        presenter.show(node, size);
    }
}
