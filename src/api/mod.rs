//! The public methods that tie the layers together.

mod basis;
pub(crate) mod cluster;
mod cone;
mod cones;
mod export;
mod fan;
mod for_each;
mod ideal;
mod monitor;
mod results;
mod search;
mod state_polytope;
mod symmetry;
mod tropical;

pub use cone::MaximalCone;
pub use cones::Cones;
pub use search::Search;
