//! The images of a cone under a group, each once, without storing them.
//!
//! Two elements give one image when they differ by the cone's stabiliser. So the walk down the
//! chain's tree takes, at each node, one child for each orbit of the part of the stabiliser that
//! fixes the node. It meets no dead end.

use super::{Labeller, Permutation};

/// What the walk has come to.
pub(crate) enum Reached<'a> {
    /// An inner node: the steps that lead to it, and a bound on the leaves below it.
    Branch { steps: &'a [usize], leaves: usize },
    /// A leaf: the steps that lead to it, and the element of the group that they make.
    Leaf { steps: &'a [usize], element: &'a Permutation },
}

impl Labeller<'_> {
    /// Walks the subtree that `steps` lead to, which for no steps has one leaf for each image of the
    /// monomials. It passes over the branches below that node for which `enter` returns false.
    pub fn walk_images(&mut self, mut steps: Vec<usize>, mut enter: impl FnMut(Reached<'_>) -> bool) {
        let levels = &self.chain().levels;
        let mut path = vec![Permutation::identity(self.chain().degree); levels.len() + 1];
        for (depth, &index) in steps.iter().enumerate() {
            let Some(step) = levels.get(depth).and_then(|level| level.steps.get(index)) else { return };
            path[depth + 1] = path[depth].then(step);
        }
        self.walk(&mut steps, &mut path, true, &mut enter);
    }

    /// `may_be_fixed` is false once only the identity of the stabiliser fixes the node.
    fn walk(
        &mut self,
        steps: &mut Vec<usize>,
        path: &mut [Permutation],
        may_be_fixed: bool,
        enter: &mut impl FnMut(Reached<'_>) -> bool,
    ) {
        let depth = steps.len();
        let Some((level, lower)) = self.chain().levels[depth..].split_first() else {
            enter(Reached::Leaf { steps, element: &path[depth] });
            return;
        };
        let leaves = lower.iter().fold(1_usize, |leaves, level| leaves.saturating_mul(level.steps.len()));
        let mut orbits = if may_be_fixed { self.orbits_below(depth, &path[depth]) } else { None };
        for (index, step) in level.steps.iter().enumerate() {
            let variable = path[depth].source(step.source(level.base));
            if orbits.as_mut().is_some_and(|orbits| orbits.leader(variable) != variable) {
                continue;
            }
            steps.push(index);
            if lower.is_empty() || enter(Reached::Branch { steps, leaves }) {
                let (above, below) = path.split_at_mut(depth + 1);
                below[0].set_product(&above[depth], step);
                self.walk(steps, path, orbits.is_some(), enter);
            }
            steps.pop();
        }
    }
}
