//! Rank 0's memory of the vertices that a graph traversal has seen.
//!
//! A reverse search has jobs that are independent, and they pass through here unchanged. In a graph
//! traversal a rank expands only the vertices that it was given, and reports their neighbours as
//! [`Portion::Reached`]. Each name becomes a job the first time that it is reported.

use hashbrown::HashSet;

use crate::run::{Portion, StoredJob};

#[derive(Default)]
pub(super) struct SeenVertices(HashSet<Vec<u8>>);

impl SeenVertices {
    /// Notes the names among `jobs`, and returns those that are work.
    pub fn admit(&mut self, jobs: Vec<StoredJob>) -> Vec<StoredJob> {
        let admit = |StoredJob { basis, portion }| {
            let portion = match portion {
                Portion::Seen { names } => {
                    self.0.extend(names);
                    return None;
                }
                Portion::Reached { name } => {
                    self.0.insert(name.clone()).then_some(Portion::Vertex { name })?
                }
                Portion::Vertex { name } => {
                    self.0.insert(name.clone());
                    Portion::Vertex { name }
                }
                independent => independent,
            };
            Some(StoredJob { basis, portion })
        };
        jobs.into_iter().filter_map(admit).collect()
    }

    /// The names as an entry of a checkpoint, if there are any.
    pub fn stored(&self) -> Option<StoredJob> {
        let names: Vec<_> = self.0.iter().cloned().collect();
        (!names.is_empty()).then(|| StoredJob { basis: Vec::new(), portion: Portion::Seen { names } })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_vertex_becomes_a_job_once_even_across_a_checkpoint() {
        let job = |portion| StoredJob { basis: Vec::new(), portion };
        let reached = |name| job(Portion::Reached { name: vec![name] });
        let vertex = |name| job(Portion::Vertex { name: vec![name] });
        let mut seen = SeenVertices::default();
        assert_eq!(seen.admit(vec![vertex(1), reached(1), reached(2), reached(2)]), [vertex(1), vertex(2)]);
        let saved = seen.stored().into_iter().chain([reached(2), reached(3), job(Portion::Subtree)]);
        assert_eq!(SeenVertices::default().admit(saved.collect()), [vertex(3), job(Portion::Subtree)]);
    }
}
