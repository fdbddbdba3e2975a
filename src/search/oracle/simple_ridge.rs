//! A wall of the neighbouring cone, read off a basis without flipping it.
//!
//! Let just two terms of the basis tie with their marked monomials on a ridge: `b` with `a` on the wall
//! that is to be crossed, and `t` with `l` on another wall. The initial forms on that ridge are then
//! monomials but for one trinomial or two binomials. If their flip brings no new marked monomial with a
//! tail, the neighbour's other wall through the ridge has a closed form. docs/proofs.md derives it.

use super::TailTerm;
use super::form::Form;
use super::wall_order::WallKey;
use crate::polynomial::Monomial;

/// Whether the cone across `wall` is seen to have a wall that precedes the way back.
///
/// `others` are walls of the same cone, and `is_simple(index)` tells whether that one of them meets
/// `wall` in a ridge of the kind above.
#[inline]
pub(super) fn predicts_earlier_wall<F: Form>(
    form: &F,
    wall: TailTerm,
    others: &[TailTerm],
    is_simple: &mut dyn FnMut(usize) -> bool,
) -> bool {
    let [a, b] = form.sides(wall);
    let way_back = WallKey::new(b, a, None);
    debug_assert!(!way_back.leads_up);
    let (before, rest) = form.leads().split_at(wall.element as usize);
    let other_leads = || before.iter().chain(&rest[1..]);
    for (index, &other) in others.iter().enumerate() {
        let [l, t] = form.sides(other);
        let is_found = if other.element == wall.element {
            // The trinomial a − b − t becomes b − a − t.
            WallKey::new(b, t, None) < way_back
                && other_leads().all(|lead| lead.is_coprime(b))
                && is_simple(index)
        } else {
            // The binomial l − t stays, with its tail rewritten by b → a, if its S-polynomial with
            // b − a reduces to zero.
            let rewritten = b.divides(t).then(|| t.rewrite_fully(b, a));
            let Ok(t) = rewritten.as_ref().map_or(Ok(t), Result::as_ref) else { continue };
            let reduces =
                |pair: F::Monomial| pair.is_multiple_of_any(before) || pair.is_multiple_of_any(&rest[1..]);
            WallKey::new(l, t, None) < way_back
                && !b.divides(l)
                && (l.is_coprime(b) || l.lcm(b).rewrite_fully(b, a).is_ok_and(reduces))
                && is_simple(index)
        };
        if is_found {
            return true;
        }
    }
    false
}
