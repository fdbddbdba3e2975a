//! Classes of values, and a colour for each.
//!
//! Lightness falls along the ramp, so that it reads in grey and to colour-blind eyes.

use crate::base::CompactSort;
use crate::number::Int;

/// More classes than this cannot be told apart.
const CLASSES: usize = 12;

const RAMP: [[usize; 3]; 6] =
    [[253, 236, 170], [176, 220, 150], [84, 190, 172], [52, 146, 190], [76, 92, 178], [98, 44, 124]];

/// A run of the values that occur.
pub(super) struct Class {
    least: Int,
    greatest: Int,
    pub colour: String,
    /// Whether dark lines would be lost on it.
    pub is_dark: bool,
}

impl Class {
    pub fn contains(&self, value: &Int) -> bool {
        (&self.least..=&self.greatest).contains(&value)
    }

    pub fn label(&self) -> String {
        let Class { least, greatest, .. } = self;
        if least == greatest { least.to_string() } else { format!("{least}–{greatest}") }
    }
}

/// Splits the distinct `values` into increasing runs of nearly equal length.
pub(super) fn classes(mut values: Vec<Int>) -> Vec<Class> {
    values.compact_sort();
    values.dedup();
    let count = values.len().min(CLASSES);
    // Few classes keep to the light end of the ramp.
    let steps = count.max(4) - 1;
    let class = |index: usize| Class {
        least: values[index * values.len() / count].clone(),
        greatest: values[(index + 1) * values.len() / count - 1].clone(),
        colour: colour(index, steps),
        is_dark: 10 * index > 7 * steps,
    };
    (0..count).map(class).collect()
}

/// The colour at `index / steps` of the way along the ramp.
fn colour(index: usize, steps: usize) -> String {
    let position = index * (RAMP.len() - 1);
    let (stop, rest) = (position / steps, position % steps);
    let (low, high) = (RAMP[stop], RAMP[(stop + 1).min(RAMP.len() - 1)]);
    let [red, green, blue] = [0, 1, 2].map(|i| (low[i] * (steps - rest) + high[i] * rest) / steps);
    format!("#{red:02x}{green:02x}{blue:02x}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_value_has_one_class_and_each_class_its_own_colour() {
        for count in 0..60 {
            let values: Vec<Int> = (0..count).map(|i| Int::from(i * i / 3)).collect();
            let classes = classes(values.clone());
            assert!(values.iter().all(|value| classes.iter().filter(|c| c.contains(value)).count() == 1));
            assert!(classes.len() <= CLASSES && classes.windows(2).all(|c| c[0].colour != c[1].colour));
        }
    }
}
