//! Cones of any dimension, with lines and with open facets, that are cut one inequality at a time.
//!
//! This is the double description method for a caller who branches between the cuts. A cone is held as
//! its lines, its rays, and for each ray a bit for each *marked face* that it lies on. Every facet is
//! marked, and so is each face that a strict inequality has removed.

use smallvec::{SmallVec, smallvec};

use crate::base::CompactSort;
use crate::linalg::IntVector;
use crate::number::Int;

type Bits = SmallVec<[u64; 2]>;

/// A cone less some of its faces. It is never empty: a cut that would leave nothing says so, and the
/// cone is then of no further use.
#[derive(Clone, Debug)]
pub(crate) struct HalfOpenCone {
    lines: Vec<IntVector>,
    /// The primitive extreme rays of the closure.
    rays: Vec<IntVector>,
    /// For each ray, as many words as `removed` has.
    incidence: Vec<u64>,
    removed: Bits,
    marked: usize,
    /// The dimension modulo the lines.
    rank: usize,
}

impl HalfOpenCone {
    /// The subspace with this basis.
    pub fn subspace(lines: Vec<IntVector>) -> HalfOpenCone {
        let (rays, incidence) = (Vec::new(), Vec::new());
        HalfOpenCone { lines, rays, incidence, removed: smallvec![0], marked: 0, rank: 0 }
    }

    /// The linear forms on the span of `lines` that are non-negative on `generators`. Its lines are the
    /// equations of the cone that those generate, and its rays the facet normals.
    pub fn dual<'a>(lines: Vec<IntVector>, generators: impl IntoIterator<Item = &'a IntVector>) -> Self {
        let mut dual = HalfOpenCone::subspace(lines);
        dual.cut_all(generators);
        dual
    }

    pub fn lines(&self) -> &[IntVector] {
        &self.lines
    }

    pub fn rays(&self) -> &[IntVector] {
        &self.rays
    }

    pub fn dimension(&self) -> usize {
        self.lines.len() + self.rank
    }

    /// Keeps the points of a closed cone whose products with `rows` are not negative.
    pub fn cut_all<'a>(&mut self, rows: impl IntoIterator<Item = &'a IntVector>) {
        for row in rows {
            let is_left = self.cut(row, false);
            debug_assert!(is_left, "a closed cone keeps the origin");
        }
    }

    /// Keeps the points whose product with `row` is positive, or zero unless the cut `is_strict`.
    /// Returns whether any are left.
    #[must_use]
    pub fn cut(&mut self, row: &IntVector, is_strict: bool) -> bool {
        if let Some(line) = self.take_line(row) {
            self.add_half_line(line, is_strict);
            return true;
        }
        let mut values: SmallVec<[Int; 32]> = SmallVec::with_capacity(self.rays.len());
        let (mut has_positive, mut has_negative) = (false, false);
        for ray in &self.rays {
            let value = ray.dot(row);
            has_positive |= value.is_positive();
            has_negative |= value.is_negative();
            values.push(value);
        }
        let values = &values[..];
        let is_tight = |ray: usize| values[ray].is_zero();
        match (has_positive, has_negative) {
            (true, true) => self.split(values, is_strict),
            (true, false) if is_strict => self.remove_face(is_tight),
            (false, _) if is_strict => return false,
            (false, true) => return self.face(is_tight).map(|face| *self = face).is_some(),
            (_, false) => {}
        }
        true
    }

    /// Keeps the points whose product with `row` is zero. Returns whether any are left.
    #[must_use]
    pub fn cut_to_hyperplane(&mut self, row: &IntVector) -> bool {
        self.take_line(row).is_some()
            || self.rays.is_empty()
            || (self.cut(row, false) && self.cut(&row.negated(), false))
    }

    /// Whether the face of the closure with these rays has been removed.
    #[inline]
    pub fn lacks_face(&self, is_member: impl Fn(usize) -> bool) -> bool {
        let words = self.removed.len();
        for word in 0..words {
            let mut common = self.removed[word];
            for ray in 0..self.rays.len() {
                common &= if is_member(ray) { self.incidence[ray * words + word] } else { u64::MAX };
            }
            if common != 0 {
                return true;
            }
        }
        false
    }

    /// The part of the cone in the face of the closure with these rays, unless it has been removed.
    pub fn face(&self, is_member: impl Fn(usize) -> bool) -> Option<HalfOpenCone> {
        if self.lacks_face(&is_member) {
            return None;
        }
        let (count, words) = (self.rays.len(), self.removed.len());
        let (mut rays, mut incidence) = (Vec::with_capacity(count), Vec::with_capacity(count * words));
        for ray in 0..count {
            if is_member(ray) {
                rays.push(self.rays[ray].clone());
                incidence.extend_from_slice(self.bits(ray));
            }
        }
        // A mark on the whole face tells nothing.
        for word in 0..words {
            let mut common = u64::MAX;
            for ray in 0..rays.len() {
                common &= incidence[ray * words + word];
            }
            for ray in 0..rays.len() {
                incidence[ray * words + word] &= !common;
            }
        }
        let (lines, removed) = (self.lines.clone(), self.removed.clone());
        let mut face = HalfOpenCone { lines, rays, incidence, removed, marked: self.marked, rank: 0 };
        face.rank = face.longest_chain();
        Some(face)
    }

    /// Removes the proper face of the closure with these rays.
    pub fn remove_face(&mut self, is_member: impl Fn(usize) -> bool) {
        if !self.lacks_face(&is_member) {
            self.mark(is_member, true);
        }
    }

    /// The facets of the closure, each as the increasing numbers of its rays.
    pub fn facets(&self) -> Vec<Vec<usize>> {
        let count = self.rays.len();
        if count == self.rank {
            return (0..count).map(|left| (0..count).filter(|&ray| ray != left).collect()).collect();
        }
        let members =
            |mark: usize| (0..count).filter(move |&ray| self.bits(ray)[mark / 64] >> (mark % 64) & 1 == 1);
        let mut faces: Vec<Vec<usize>> = (0..self.marked).map(|mark| members(mark).collect()).collect();
        faces.compact_sort_by_key(|face| std::cmp::Reverse(face.len()));
        let mut facets: Vec<Vec<usize>> = Vec::new();
        for face in faces {
            if !facets.iter().any(|facet| face.iter().all(|ray| facet.binary_search(ray).is_ok())) {
                facets.push(face);
            }
        }
        facets
    }

    #[inline]
    fn bits(&self, ray: usize) -> &[u64] {
        let words = self.removed.len();
        &self.incidence[ray * words..][..words]
    }

    /// If `row` is not zero on some line: takes that line out, moves the other generators along it
    /// into the hyperplane, and returns its half on which `row` is positive.
    fn take_line(&mut self, row: &IntVector) -> Option<IntVector> {
        let index = self.lines.iter().position(|line| !line.dot(row).is_zero())?;
        let line = self.lines.remove(index);
        let value = line.dot(row);
        let (line, value) = if value.is_negative() { (line.negated(), -value) } else { (line, value) };
        for generators in [&mut self.lines[index..], &mut self.rays] {
            for generator in generators {
                generator.eliminate(&generator.dot(row), &line, &value);
            }
        }
        Some(line)
    }

    /// Adds a ray outside the span that lies on every face which is marked so far.
    fn add_half_line(&mut self, ray: IntVector, is_strict: bool) {
        let all = |word: usize| ((1_u128 << self.marked.saturating_sub(64 * word).min(64)) - 1) as u64;
        self.incidence.extend((0..self.removed.len()).map(all));
        let old = self.rays.len();
        self.rays.push(ray);
        self.rank += 1;
        self.mark(|ray| ray < old, is_strict);
    }

    fn mark(&mut self, is_member: impl Fn(usize) -> bool, is_removed: bool) {
        let (word, bit) = (self.marked / 64, 1 << (self.marked % 64));
        if word == self.removed.len() {
            let widened = self.incidence.chunks(word).flat_map(|bits| bits.iter().copied().chain([0]));
            self.incidence = widened.collect();
            self.removed.push(0);
        }
        for ray in 0..self.rays.len() {
            self.incidence[ray * (word + 1) + word] |= if is_member(ray) { bit } else { 0 };
        }
        self.removed[word] |= if is_removed { bit } else { 0 };
        self.marked += 1;
    }

    /// Cuts with a row that has these `values` on the rays, and both signs among them.
    fn split(&mut self, values: &[Int], is_strict: bool) {
        // The constant lets the loops over one word be unrolled.
        match self.removed.len() {
            1 => self.add_crossings(values, 1),
            words => self.add_crossings(values, words),
        }
        self.mark(|ray| values.get(ray).is_none_or(Int::is_zero), is_strict);
        let words = self.removed.len();
        for ray in (0..values.len()).rev().filter(|&ray| values[ray].is_negative()) {
            self.rays.swap_remove(ray);
            let last = self.rays.len() * words;
            self.incidence.copy_within(last.., ray * words);
            self.incidence.truncate(last);
        }
    }

    /// Appends a ray for each edge that the hyperplane crosses.
    #[inline(always)]
    fn add_crossings(&mut self, values: &[Int], words: usize) {
        let count = values.len();
        for below in (0..count).filter(|&ray| values[ray].is_negative()) {
            for above in 0..count {
                if values[above].is_positive() && self.span_an_edge([above, below], count, words) {
                    let mut ray = self.rays[below].clone();
                    ray.eliminate(&values[below], &self.rays[above], &values[above]);
                    self.rays.push(ray);
                    for word in 0..words {
                        self.incidence.push(
                            self.incidence[above * words + word] & self.incidence[below * words + word],
                        );
                    }
                }
            }
        }
    }

    /// Whether none of the first `count` rays but these two lies on all the faces that they share.
    #[inline(always)]
    fn span_an_edge(&self, [a, b]: [usize; 2], count: usize, words: usize) -> bool {
        let incidence = &self.incidence[..count * words];
        let shared = |word: usize| incidence[a * words + word] & incidence[b * words + word];
        let mut size = 0;
        for word in 0..words {
            size += shared(word).count_ones() as usize;
        }
        if size + 2 < self.rank {
            return false;
        }
        (0..count).all(|ray| {
            ray == a || ray == b || (0..words).any(|word| shared(word) & !incidence[ray * words + word] != 0)
        })
    }

    /// The rank, as the length of a chain of faces. Each is the smallest that is larger than the last,
    /// since it keeps the most marks.
    fn longest_chain(&self) -> usize {
        if self.rays.len() <= 3 {
            return self.rays.len();
        }
        let (mut common, words) = (Bits::from_slice(self.bits(0)), self.removed.len());
        let common = &mut common[..words];
        let mut rank = 1;
        loop {
            // The ray outside the face that lacks the fewest of its marks.
            let (mut fewest, mut nearest) = (u32::MAX, None);
            for ray in 0..self.rays.len() {
                let mut lacking = 0;
                for (word, marks) in common.iter().enumerate() {
                    lacking += (marks & !self.incidence[ray * words + word]).count_ones();
                }
                if 0 < lacking && lacking < fewest {
                    (fewest, nearest) = (lacking, Some(ray));
                }
            }
            let Some(ray) = nearest else { return rank };
            for (word, marks) in common.iter_mut().enumerate() {
                *marks &= self.incidence[ray * words + word];
            }
            rank += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::relative_interior_point;
    use super::*;
    use crate::linalg::AdaptedBasis;
    use crate::number::vector;

    #[test]
    fn cuts_agree_with_linear_programming() {
        let mut rng = fastrand::Rng::with_seed(17);
        for round in 0..150 {
            let dimension = rng.usize(1..=6);
            let mut cone = HalfOpenCone::subspace(IntVector::units(dimension));
            let (mut rows, mut strict) = (Vec::new(), Vec::new());
            // Some cones get many rows that leave a common point, so that the marks outgrow one word.
            let is_long = round % 75 == 0;
            for _ in 0..if is_long { 150 } else { 9 } {
                let mut row: Vec<Int> = (0..dimension).map(|_| Int::from(rng.i32(-2..=2))).collect();
                if is_long {
                    row = row.iter().map(|_| Int::from(rng.i32(-30..=30))).collect();
                    row[0] = Int::from(vector::dot(&row[1..], &row[1..]).to_i64().unwrap().isqrt() + 1);
                }
                let kind = rng.u8(u8::from(is_long)..6);
                let is_left = match kind {
                    0 => cone.cut_to_hyperplane(&IntVector::new(&row)),
                    _ => cone.cut(&IntVector::new(&row), kind == 1),
                };
                rows.extend((kind == 0).then(|| vector::negated(&row)));
                strict.extend((kind == 1).then(|| row.clone()));
                rows.push(row);
                if is_long && rows.len() < 150 {
                    continue;
                }
                let point = relative_interior_point(&rows, dimension);
                assert_eq!(is_left, strict.iter().all(|row| vector::dot(row, &point).is_positive()));
                if !is_left {
                    break;
                }
                let tight = rows.iter().filter(|row| vector::dot(row, &point).is_zero());
                let tight: Vec<_> = tight.map(|row| IntVector::new(row)).collect();
                assert_eq!(cone.dimension(), dimension - AdaptedBasis::new(dimension, &tight).rank());
                let holds = |row: &Vec<Int>, ray: &IntVector| !IntVector::new(row).dot(ray).is_negative();
                assert!(rows.iter().all(|row| cone.rays().iter().all(|ray| holds(row, ray))));
                for facet in cone.facets() {
                    let generators = facet.iter().map(|&ray| &cone.rays()[ray]).chain(cone.lines());
                    assert_eq!(AdaptedBasis::new(dimension, generators).rank() + 1, cone.dimension());
                }
            }
        }
    }
}
