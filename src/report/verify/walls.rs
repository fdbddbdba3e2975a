//! Finds a wall with a listed cone on one side only.
//!
//! The cells are distinct cones of one fan, so a point inside a wall lies in two cones at most. Walls
//! with the same name are therefore the two sides of one wall. For any other wall, a point inside it
//! is found by linear programming, and is looked for in the cones that have the opposite normal.

use hashbrown::HashMap;
use rayon::iter::{IntoParallelRefIterator, ParallelIterator};

use super::{EntryFault, VerifiedCone};
use crate::TermOrder;
use crate::base::CompactSort;
use crate::number::{Int, vector};
use crate::polyhedral::{Point, positive_interior_point};

/// The first cell with a wall that has no other side.
pub(super) fn first_open(cells: &[VerifiedCone], arity: usize) -> Option<(usize, EntryFault)> {
    let single = unpaired(cells);
    let mut by_normal: HashMap<&Point, Vec<&VerifiedCone>> = HashMap::new();
    for &(cell, wall) in &single {
        by_normal.entry(&cells[cell].normals[wall]).or_default().push(&cells[cell]);
    }
    single.par_iter().find_map_first(|&(cell, wall)| {
        let mut others: Vec<Vec<Int>> =
            cells[cell].normals.iter().map(|normal| normal.unpack(arity)).collect();
        let normal = others.remove(wall);
        let point = point_inside(&normal, others);
        let outward = vector::negated(&normal);
        let holds_point = |cell: &&VerifiedCone| {
            cell.normals.iter().all(|u| !vector::dot(&u.unpack(arity), &point).is_negative())
        };
        let facing = by_normal.get(&Point::new(outward.iter().cloned()));
        (!facing.is_some_and(|facing| facing.iter().any(holds_point))).then(|| {
            let normal = vector::joined(&normal);
            (cell, EntryFault::Open { normal, order: TermOrder::lex().after(outward).after(point) })
        })
    })
}

/// The walls that share their name with no other, each as its cell and its place there, in order.
fn unpaired(cells: &[VerifiedCone]) -> Vec<(usize, usize)> {
    let mut waiting = HashMap::new();
    let mut single = Vec::new();
    for (index, VerifiedCone { normals, interior_points }) in cells.iter().enumerate() {
        single.extend((interior_points.len()..normals.len()).map(|wall| (index, wall)));
        for (wall, name) in interior_points.iter().enumerate() {
            if waiting.remove(name).is_none() {
                waiting.insert(name, (index, wall));
            }
        }
    }
    single.extend(waiting.into_values());
    single.compact_sort();
    single
}

/// A positive vector that is orthogonal to the `normal` of a wall, and positive on the `others`.
///
/// With `u` the normal and `u_k > 0`, the wall is `u_k·w_k = −Σ u_i·w_i` over `i ≠ k`. That eliminates
/// `w_k` from the other inequalities, and from `w_k > 0`.
fn point_inside(normal: &[Int], mut others: Vec<Vec<Int>>) -> Vec<Int> {
    let found = normal.iter().position(Int::is_positive).and_then(|k| {
        others.push(vector::unit(normal.len(), k));
        for row in &mut others {
            let factor = row[k].clone();
            vector::eliminate(row, &normal[k], &factor, normal);
            row.remove(k);
        }
        let mut point = positive_interior_point(&others, normal.len() - 1)?;
        point.insert(k, Int::ZERO);
        let rest = vector::dot(normal, &point);
        point.iter_mut().for_each(|entry| *entry *= &normal[k]);
        point[k] = -rest;
        vector::make_primitive(&mut point);
        Some(point)
    });
    found.unwrap_or_else(|| unreachable!("a wall meets the open positive orthant"))
}
