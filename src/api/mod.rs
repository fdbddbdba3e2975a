//! The public methods that tie the layers together.

mod basis;
mod fan;
mod ideal;
mod symmetry;
