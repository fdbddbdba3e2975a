//! A graph with coloured vertices and edges, and the refinement of its colours.

use crate::symmetry::colour::{blend, count_distinct};

/// The variables are its first vertices.
pub(super) struct ColouredGraph {
    vertices: Vec<u64>,
    edges: Vec<(usize, usize, u64)>,
}

impl ColouredGraph {
    pub fn new(variables: Vec<u64>) -> ColouredGraph {
        ColouredGraph { vertices: variables, edges: Vec::new() }
    }

    pub fn add_vertex(&mut self, colour: u64) -> usize {
        self.vertices.push(colour);
        self.vertices.len() - 1
    }

    /// Adds a property to those that the colour of `vertex` stands for.
    pub fn tint(&mut self, vertex: usize, colour: u64) {
        self.vertices[vertex] = blend(self.vertices[vertex], colour);
    }

    pub fn add_edge(&mut self, a: usize, b: usize, colour: u64) {
        self.edges.push((a, b, blend(4, colour) | 1));
    }

    /// The refined colours of the vertices.
    pub fn colours(&self, spent: &mut usize) -> Vec<u64> {
        self.refine(self.vertices.clone(), spent)
    }

    /// The refinement of `colours` in which `vertex` has a colour of its own.
    pub fn single_out(&self, colours: &[u64], vertex: usize, spent: &mut usize) -> Vec<u64> {
        let mut colours = colours.to_vec();
        colours[vertex] = blend(5, colours[vertex]);
        self.refine(colours, spent)
    }

    /// Each vertex takes in the colours of its edges and neighbours, until no colour splits.
    fn refine(&self, mut colours: Vec<u64>, spent: &mut usize) -> Vec<u64> {
        let mut count = count_distinct(&colours);
        loop {
            let mut sums = vec![0_u64; colours.len()];
            for &(a, b, colour) in &self.edges {
                sums[a] = sums[a].wrapping_add(colour.wrapping_mul(colours[b]));
                sums[b] = sums[b].wrapping_add(colour.wrapping_mul(colours[a]));
            }
            colours.iter_mut().zip(sums).for_each(|(colour, sum)| *colour = blend(*colour, sum));
            *spent += self.edges.len() + 8 * colours.len();
            let before = std::mem::replace(&mut count, count_distinct(&colours));
            if count <= before {
                return colours;
            }
        }
    }
}
