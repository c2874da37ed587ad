//! What the `jb` programs share.
