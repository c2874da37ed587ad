//! How this crate's own types reach its reader and writer through serde.
//!
//! Each passes as a newtype with one of these names. Other formats ignore the name and see plain
//! data. What serde cannot carry goes through [`serde_text_common::handoff`].

use serde_text_common::handoff::{Loan, scoped_thread_local};

use super::Value;

pub(crate) const ANNOTATED: &str = "$serde_preserves_text::Annotated";
pub(crate) const EMBEDDED: &str = "$serde_preserves_text::Embedded";
pub(crate) const SET: &str = "$serde_preserves_text::Set";
pub(crate) const SYMBOL: &str = "$serde_preserves_text::Symbol";
pub(crate) const VALUE: &str = "$serde_preserves_text::Value";

/// The annotation on the label of a struct variant whose first field is a dictionary, where that
/// could be taken for all of its fields.
pub(crate) const POSITIONAL: &str = "positional";

scoped_thread_local!(static ANNOTATIONS_KEY: Vec<Value>);
scoped_thread_local!(static VALUE_KEY: Value);

pub(crate) static LENT_ANNOTATIONS: Loan<Vec<Value>> = Loan::new(&ANNOTATIONS_KEY);
pub(crate) static LENT_VALUE: Loan<Value> = Loan::new(&VALUE_KEY);
