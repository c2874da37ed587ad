//! JSON's grammar, strictly as RFC 8259 has it, for the program and for the arguments.
//!
//! Each function takes one rule from a [`Cursor`](crate::Cursor), and its documentation states that
//! rule. [`skip_value`] puts them together to check a whole value, and a reader that builds
//! something calls them in the same order. An error has a span, and the caller locates it.
//!
//! ```
//! use serde_text_common::json;
//!
//! let mut cursor = json::start(r#" {"ports": [80, 443]} "#);
//! json::skip_value(&mut cursor, 128)?;
//! assert_eq!(cursor.position(), 21);
//! json::end(cursor)?;
//! assert!(json::skip_value(&mut json::start("[80,]"), 128).is_err());
//! # Ok::<(), serde_text_common::Error>(())
//! ```

mod bare;
mod string;
mod structure;
#[cfg(test)]
mod tests;
mod walk;

pub use bare::{BARE_BYTES, Bare, is_number, take_bare, unexpected};
pub use string::{MUST_ESCAPE, take_string, unquote};
pub use structure::{Open, SPACE, Structure, end, expect_key, skip_space, start, take_colon};
pub use walk::{Member, each_member, skip_value};
