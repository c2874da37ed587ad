//! How this crate's own types reach its reader and writer through serde.
//!
//! Each passes as a newtype with one of these names. Other formats ignore the name and see plain
//! data. What serde cannot carry is lent to the writer here, and handed over by the reader with
//! [`serde_text_common::handoff`].

use scoped_tls::scoped_thread_local;

use crate::Value;

pub(crate) const ANNOTATED: &str = "$serde_preserves_text::Annotated";
pub(crate) const EMBEDDED: &str = "$serde_preserves_text::Embedded";
pub(crate) const SET: &str = "$serde_preserves_text::Set";
pub(crate) const SYMBOL: &str = "$serde_preserves_text::Symbol";
pub(crate) const VALUE: &str = "$serde_preserves_text::Value";

scoped_thread_local!(pub(crate) static LENT_ANNOTATIONS: Vec<Value>);
scoped_thread_local!(pub(crate) static LENT_VALUE: Value);
