//! What must stay true from one release to the next.

mod text;
