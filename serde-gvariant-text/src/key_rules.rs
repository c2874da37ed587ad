//! Where the values of a key file get their types.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use serde_text_common::{Error, Result};

use crate::signature::Signature;
use crate::value::Value;

/// The program that a key file is for.
///
/// ```
/// use serde_gvariant_text::ReadOptions;
/// use serde_gvariant_text::keyfile::{self, Document, Kind};
///
/// let text = "[org.gnome.desktop.wm.keybindings]\nminimize=[]\n";
/// assert!(keyfile::from_str::<Document>(text).is_err());
/// let file: Document = ReadOptions::new().keyfile_kind(Kind::Override).keyfile_from_str(text)?;
/// assert_eq!(file["org.gnome.desktop.wm.keybindings"]["minimize"].as_array(), Some(&[][..]));
/// # Ok::<(), serde_gvariant_text::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Kind {
    /// For `dconf`. A section is a folder, and the text of a value must give its type.
    #[default]
    Dump,
    /// For `glib-compile-schemas`. A section is the id of a schema, and that gives the types. Without
    /// the schema, a `Value` gets `av` for `[]`, and for a large integer the first type that holds it.
    Override,
}

/// A key, and the file and the section that it is in.
#[derive(Clone, Copy, Debug)]
pub(crate) struct KeyName<'a> {
    pub kind: Kind,
    pub section: &'a str,
    pub key: &'a str,
}

/// What schemas say of keys. A trait, so that all the code for them stays behind their feature.
pub(crate) trait KeyRules: Debug + Send + Sync + RefUnwindSafe + UnwindSafe {
    /// The type of the key, if a schema has it.
    fn signature(&self, name: KeyName<'_>) -> Option<Signature>;

    /// The value that the key has unless it is set.
    fn default_value(&self, name: KeyName<'_>) -> Option<Value>;

    /// Fails if GSettings would ignore `value`, which has the type of the key.
    fn check(&self, name: KeyName<'_>, value: &Value) -> Result<()>;

    /// What to report if the section has a schema, and that has no such key.
    fn unknown_key(&self, name: KeyName<'_>) -> Option<Error>;
}

/// The part of the options that only key files have.
#[derive(Clone, Debug, Default)]
pub(crate) struct KeyfileOptions {
    pub kind: Kind,
    pub rules: Option<Arc<dyn KeyRules>>,
}

impl KeyfileOptions {
    /// Whether the text of a value need not be all that gives it a type.
    pub fn has_outside_types(&self) -> bool {
        self.kind == Kind::Override || self.rules.is_some()
    }

    /// What is known of a key, if a schema has it.
    pub fn known_key<'a>(&'a self, section: &'a str, key: &'a str) -> Option<KnownKey<'a>> {
        let (rules, name) = (self.rules.as_deref()?, KeyName { kind: self.kind, section, key });
        Some(KnownKey { signature: rules.signature(name)?, rules, name })
    }
}

/// A key that a schema has.
pub(crate) struct KnownKey<'a> {
    pub signature: Signature,
    pub rules: &'a dyn KeyRules,
    pub name: KeyName<'a>,
}

impl KnownKey<'_> {
    /// Fails if GSettings would ignore `value`, which has the type of the key.
    pub fn check(&self, value: &Value) -> Result<()> {
        self.rules.check(self.name, value)
    }
}
