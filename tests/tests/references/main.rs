//! Our text against the other implementations of each format.

mod glib;
mod gura;
mod preserves;
