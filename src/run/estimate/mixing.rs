//! Evidence that random walks have forgotten where they began.
//!
//! This is Gelman and Rubin's comparison of the variance between chains with that within them. Each
//! walk notes coordinates of its cones, which change slowly along a thin part of a fan and differ on the
//! two sides of a narrow passage. If the means of some coordinate over stretches of the walks vary nearly
//! as much as the coordinate itself, then each stretch has seen only a part of the fan.

use std::ops::Range;

/// Coordinates are summed over runs of this many steps, which keeps the record small.
const RUN: usize = 16;
/// The largest share of a coordinate's variance that may lie between stretches. For independent samples
/// it is the reciprocal of their number, and along a thin fan it is near one. The curves (1,…,9) and (1,…,10) set it.
const MOST_BETWEEN: f64 = 0.4;

/// The coordinates along one walk.
#[derive(Default)]
pub(super) struct Track {
    steps: usize,
    width: usize,
    /// For each run and then each coordinate, the sum of its values and that of their squares.
    sums: Vec<[f64; 2]>,
}

impl Track {
    pub fn push(&mut self, coordinates: &[f64]) {
        if self.steps.is_multiple_of(RUN) {
            self.width = coordinates.len();
            self.sums.resize(self.sums.len() + self.width, [0.0; 2]);
        }
        let start = self.sums.len() - self.width;
        for ([sum, squares], value) in self.sums[start..].iter_mut().zip(coordinates) {
            (*sum, *squares) = (*sum + value, *squares + value * value);
        }
        self.steps += 1;
    }

    /// The mean of each coordinate and that of its square, over the whole runs among these `steps`.
    fn moments(&self, steps: Range<usize>) -> Option<Vec<[f64; 2]>> {
        let runs = steps.start.div_ceil(RUN)..steps.end / RUN;
        let mean = |coordinate: usize, power: usize| {
            let sum: f64 = runs.clone().map(|run| self.sums[run * self.width + coordinate][power]).sum();
            sum / (runs.len() * RUN) as f64
        };
        (!runs.is_empty()).then(|| (0..self.width).map(|i| [mean(i, 0), mean(i, 1)]).collect())
    }
}

/// Whether these stretches of walks are alike in every coordinate.
pub(super) fn have_mixed<'a>(stretches: impl Iterator<Item = (&'a Track, Range<usize>)>) -> bool {
    let moments = stretches.map(|(track, steps)| track.moments(steps)).collect::<Option<Vec<_>>>();
    let Some(moments) = moments.filter(|moments| moments.len() > 1) else { return false };
    let count = moments.len() as f64;
    (0..moments[0].len()).all(|coordinate| {
        let [mean, square] =
            [0, 1].map(|power| moments.iter().map(|m| m[coordinate][power]).sum::<f64>() / count);
        let between = moments.iter().map(|m| (m[coordinate][0] - mean).powi(2)).sum::<f64>() / count;
        // The margin lets a coordinate pass that is constant but for rounding.
        between <= MOST_BETWEEN * (square - mean * mean) + 1e-12 * square
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Eight walks of 1,024 steps on a cycle of this length, each from a place of its own.
    fn walks_mix(length: i32) -> bool {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut tracks: [Track; 8] = Default::default();
        for track in &mut tracks {
            let mut place = rng.i32(0..length);
            for _ in 0..1024 {
                place = (place + rng.i32(-1..=1)).rem_euclid(length);
                track.push(&[place.into(), 0.1]);
            }
        }
        have_mixed(tracks.iter().flat_map(|track| [(track, 0..512), (track, 512..1024)]))
    }

    #[test]
    fn walks_mix_on_a_short_cycle_and_not_on_a_long_one() {
        assert!(walks_mix(10) && !walks_mix(200));
    }
}
