//! How this crate's own types reach its reader and writer through serde.
//!
//! Each passes as a newtype with one of these names. Other formats ignore the name and see plain
//! data. For all but a `Value` the name says enough. That goes through
//! [`serde_text_common::handoff`].

pub(crate) const HANDLE: &str = "$serde_gvariant_text::Handle";
pub(crate) const OBJECT_PATH: &str = "$serde_gvariant_text::ObjectPath";
pub(crate) const VALUE: &str = "$serde_gvariant_text::Value";
pub(crate) const VARIANT: &str = "$serde_gvariant_text::Variant";
