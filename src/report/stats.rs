//! A summary of a fan: its count, its dimensions, and the ranges of what its cones measure.

use std::fmt;
use std::ops::{ControlFlow, RangeInclusive};

use num_bigint::BigUint;

use crate::Result;
use crate::number::Int;
use crate::polyhedral::{DoubleDescription, Space};
use crate::run::FanSearch;
use crate::search::Cone;
use crate::search::orbits::Shown;

/// A summary of a Gröbner fan. [`Search::stats`](crate::Search::stats) makes it, and it displays as a table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stats {
    bases: Int,
    /// Whether `bases` counts orbits.
    by_orbits: bool,
    ambient_dimension: usize,
    lineality_dimension: usize,
    polynomials: RangeInclusive<usize>,
    terms: RangeInclusive<usize>,
    degree: RangeInclusive<Int>,
    facets: RangeInclusive<usize>,
    walls: RangeInclusive<usize>,
}

/// Summarises the fan of `search`, which needs only one cone of each orbit.
pub(crate) fn stats(search: &FanSearch<'_>) -> Result<Stats> {
    let add = |(stats, describer): &mut (Option<Stats>, DoubleDescription), cone: &mut Cone<'_>| {
        let own = Stats::of(cone, search.multiplicity(cone).clone(), describer);
        *stats = stats.take().into_iter().chain([own]).reduce(Stats::merge);
        ControlFlow::Continue(())
    };
    let parts = search.showing(Shown::Representative).fold(add)?;
    let stats = parts.into_iter().filter_map(|(stats, _)| stats).reduce(Stats::merge);
    let by_orbits = search.shown() == Some(Shown::Representative);
    Ok(Stats { by_orbits, ..stats.unwrap_or_else(|| unreachable!("a fan has a cone")) })
}

impl Stats {
    fn of(cone: &Cone<'_>, bases: Int, description: &mut DoubleDescription) -> Stats {
        let (basis, context, arity) = (cone.basis(), cone.context(), cone.ring().arity());
        let walls = cone.node.walls().len();
        // With a positive grading, every facet meets the positive orthant.
        let facets = if context.space.bounds().is_empty() {
            walls
        } else {
            description.facets_of(&Space::unrestricted(arity, context.span.clone()), basis.normals()).len()
        };
        Stats {
            bases,
            by_orbits: false,
            ambient_dimension: arity,
            lineality_dimension: arity - context.span.pivots().len(),
            polynomials: only(basis.polynomials().len()),
            terms: only(basis.terms().count()),
            degree: only(basis.degree()),
            facets: only(facets),
            walls: only(walls),
        }
    }

    fn merge(self, other: Stats) -> Stats {
        Stats {
            bases: self.bases + other.bases,
            polynomials: hull(self.polynomials, other.polynomials),
            terms: hull(self.terms, other.terms),
            degree: hull(self.degree, other.degree),
            facets: hull(self.facets, other.facets),
            walls: hull(self.walls, other.walls),
            ..self
        }
    }

    /// The number of marked reduced Gröbner bases, or of their orbits after [`Search::orbits`](crate::Search::orbits).
    pub fn bases(&self) -> BigUint {
        self.bases.magnitude()
    }

    /// The number of variables.
    pub fn ambient_dimension(&self) -> usize {
        self.ambient_dimension
    }

    /// The dimension of the space of weights for which the ideal is homogeneous.
    pub fn lineality_dimension(&self) -> usize {
        self.lineality_dimension
    }

    /// The range of the number of polynomials in a basis.
    pub fn polynomials(&self) -> RangeInclusive<usize> {
        self.polynomials.clone()
    }

    /// The range of the number of terms in a whole basis.
    pub fn terms(&self) -> RangeInclusive<usize> {
        self.terms.clone()
    }

    /// The range of the largest total degree of a term in a basis.
    pub fn degree(&self) -> RangeInclusive<BigUint> {
        self.degree.start().magnitude()..=self.degree.end().magnitude()
    }

    /// The range of the number of facets of a cone, which is not cut with the orthant.
    pub fn facets(&self) -> RangeInclusive<usize> {
        self.facets.clone()
    }

    /// The range of the number of walls of a cone: its facets with another cone on their other side.
    pub fn walls(&self) -> RangeInclusive<usize> {
        self.walls.clone()
    }

    /// One JSON object with a key for each method above. A range is an object with `min` and `max`.
    pub fn to_json(&self) -> String {
        let numbers = self.numbers().map(|(name, value)| format!("\"{}\":{value}", name.replace(' ', "_")));
        let ranges =
            self.ranges().map(|(name, [min, max])| format!(r#""{name}":{{"min":{min},"max":{max}}}"#));
        format!("{{{},{}}}", numbers.join(","), ranges.join(","))
    }

    fn numbers(&self) -> [(&str, Int); 3] {
        [
            (if self.by_orbits { "orbits" } else { "bases" }, self.bases.clone()),
            ("ambient dimension", self.ambient_dimension.into()),
            ("lineality dimension", self.lineality_dimension.into()),
        ]
    }

    fn ranges(&self) -> [(&str, [Int; 2]); 5] {
        let ends = |range: &RangeInclusive<usize>| [*range.start(), *range.end()].map(Int::from);
        [
            ("polynomials", ends(&self.polynomials)),
            ("terms", ends(&self.terms)),
            ("degree", self.degree.clone().into_inner().into()),
            ("facets", ends(&self.facets)),
            ("walls", ends(&self.walls)),
        ]
    }
}

impl fmt::Display for Stats {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let numbers = self.numbers().map(|(name, value)| format!("{name:21}{value}"));
        let ranges = self.ranges().map(|(name, [min, max])| format!("{name:21}{min} to {max}"));
        write!(f, "{}\n{}", numbers.join("\n"), ranges.join("\n"))
    }
}

fn only<T: Clone>(value: T) -> RangeInclusive<T> {
    value.clone()..=value
}

fn hull<T: Ord>(a: RangeInclusive<T>, b: RangeInclusive<T>) -> RangeInclusive<T> {
    let (a, b) = (a.into_inner(), b.into_inner());
    a.0.min(b.0)..=a.1.max(b.1)
}
