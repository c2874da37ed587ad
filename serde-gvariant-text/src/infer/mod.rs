//! Type inference: the first of GLib's two passes.
//!
//! What is known of a type is a tree of nodes. All items of an array share one node and refine it in
//! place, so no two types are ever compared whole and the pass is linear.

mod extensions;
mod literals;
mod sink;
mod types;
mod unify;

pub(crate) use extensions::{byte_order_mark, extensions, unportable};
pub(crate) use sink::{Inference, Parameters};
pub(crate) use types::{ANY_NUMBER, ANY_STRING, NodeId, Types, UNKNOWN, with_maybes};
