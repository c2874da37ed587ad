//! How this crate's own types reach its reader and writer through serde.
//!
//! Each passes as a newtype with one of these names. Other formats ignore the name and see plain
//! data. What serde cannot carry is lent to the writer here, and handed over by the reader with
//! [`serde_text_common::handoff`].

use scoped_tls::scoped_thread_local;

use crate::Value;

pub(crate) const HANDLE: &str = "$serde_gvariant_text::Handle";
pub(crate) const OBJECT_PATH: &str = "$serde_gvariant_text::ObjectPath";
pub(crate) const VALUE: &str = "$serde_gvariant_text::Value";
pub(crate) const VARIANT: &str = "$serde_gvariant_text::Variant";

scoped_thread_local!(pub(crate) static LENT_VALUE: Value);

/// Whether the newtype called `name` has lent a [`Value`] that says all there is to say of it.
pub(crate) fn has_lent_value(name: &str) -> bool {
    matches!(name, VALUE | HANDLE | OBJECT_PATH) && LENT_VALUE.is_set()
}
