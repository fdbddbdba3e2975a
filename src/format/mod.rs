//! Text in and out: the readers, the writers and gfan's protocol.

pub(crate) mod gfan;
pub(crate) mod read;
pub(crate) mod write;
