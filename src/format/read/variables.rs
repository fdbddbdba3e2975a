//! From a word to the variables that it stands for.
//!
//! A variable's whole name always means that variable. Any other word is a short monomial, such
//! as `a4dc` or `x_1x_2`, only if it splits into variables and exponents in exactly one way.

use std::ops::Range;

use hashbrown::{HashMap, HashSet};

use super::fault::{Fault, Parsed, quoted};
use super::lexer::digits;
use crate::Ring;
use crate::number::Int;

/// Variables, by their places in the ring, with exponents.
pub(super) type Powers = smallvec::SmallVec<[(usize, Int); 6]>;

#[derive(Debug)]
pub(super) struct Variables {
    pub ring: Ring,
    places: HashMap<String, usize>,
    /// The lengths of the names, without repeats.
    lengths: Vec<usize>,
    /// The `x` of each `x1`. Digits after such a stem are a wrong index, not an exponent.
    stems: HashSet<String>,
}

impl Variables {
    pub fn new(ring: Ring) -> Variables {
        let names = ring.variables();
        let places = names.iter().cloned().zip(0..).collect();
        let mut lengths: Vec<usize> = names.iter().map(String::len).collect();
        lengths.sort_unstable();
        lengths.dedup();
        let stem = |name: &String| Some(without_digits(name)).filter(|stem| stem != name).map(String::from);
        Variables { places, lengths, stems: names.iter().filter_map(stem).collect(), ring }
    }

    #[inline]
    pub fn place(&self, name: &str) -> Option<usize> {
        self.places.get(name).copied()
    }

    /// The powers of the short monomial `word`, as they are written.
    pub fn split(&self, word: &str, span: &Range<usize>) -> Parsed<Powers> {
        // `ways[i]` counts the splittings of `word[i..]`, up to two.
        let mut ways = smallvec::SmallVec::<[u8; 32]>::from_elem(0, word.len() + 1);
        ways[word.len()] = 1;
        for start in (0..word.len()).rev() {
            ways[start] = self.steps(word, start).fold(0, |sum, (.., next)| (sum + ways[next]).min(2));
        }
        match ways[0] {
            0 => return Err(self.unknown(word, span)),
            1 => {}
            _ => {
                let cause = format!("{} splits into variables in more than one way", quoted(word));
                return Err(Fault::new(span.clone(), cause).hint("write `*` between the factors"));
            }
        }
        let (mut powers, mut start) = (Powers::new(), 0);
        while let Some((place, end, next)) = self.steps(word, start).find(|&(.., next)| ways[next] > 0) {
            powers
                .push((place, if end == next { Int::ONE } else { digits(&word[end..next], span.clone())? }));
            start = next;
        }
        Ok(powers)
    }

    /// Each variable whose name stands at `start`, with the ends of the name and of its exponent.
    fn steps<'a>(&'a self, word: &'a str, start: usize) -> impl Iterator<Item = (usize, usize, usize)> + 'a {
        self.lengths.iter().filter_map(move |length| {
            let end = start + length;
            let name = word.get(start..end)?;
            let place = self.place(name)?;
            let next = end + word[end..].bytes().take_while(u8::is_ascii_digit).count();
            let clear = next == end || (without_digits(name) == name && !self.stems.contains(name));
            clear.then_some((place, end, next))
        })
    }

    pub fn unknown(&self, word: &str, span: &Range<usize>) -> Fault {
        let hint = match self.nearest(word) {
            Some(name) => format!("did you mean `{name}`?"),
            None => format!("the ring is {}", quoted(&self.ring.to_string())),
        };
        Fault::new(span.clone(), format!("{} is not a variable of the ring", quoted(word)))
            .hint(hint)
            .unrecognised()
    }

    /// A variable that `word` may be a slip for.
    fn nearest(&self, word: &str) -> Option<&str> {
        let loose = |name: &str| name.replace('_', "").to_lowercase();
        let word = loose(word);
        let length = word.chars().count();
        let near = self.ring.variables().iter().filter(|name| name.len().abs_diff(word.len()) <= 4);
        let (distance, name) = near.map(|name| (strsim::osa_distance(&loose(name), &word), name)).min()?;
        (distance <= (length / 2).min(2)).then_some(name)
    }
}

fn without_digits(name: &str) -> &str {
    name.trim_end_matches(|c: char| c.is_ascii_digit())
}
