//! Text in and out: the readers, the writers, gfan's protocol, and running other systems.

pub(crate) mod gfan;
pub(crate) mod interpreter;
pub(crate) mod read;
pub(crate) mod system;
pub(crate) mod write;
