//! The library as a program sees it, and the layout of its source.

mod algebra;
mod cones;
mod layers;
mod released;
