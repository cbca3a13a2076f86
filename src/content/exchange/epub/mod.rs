//! E-books.

mod read;
mod write;

pub(super) use read::{CONTAINER, read};
pub use write::{Imprint, write, write_to};
