//! Pictures of a fan: its cones as an SVG drawing, and its flip graph as DOT.

pub(crate) mod slice;
