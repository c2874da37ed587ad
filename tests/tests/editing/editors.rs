//! The four editors behind one trait.

use serde::Serialize;
use serde::de::DeserializeOwned;
pub use serde_gura::{Editor as Gura, Error, ErrorKind, Result};
pub use serde_gvariant_text::Editor as GVariant;
pub use serde_gvariant_text::keyfile::Editor as KeyFile;
pub use serde_preserves_text::Editor as Preserves;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Syntax {
    Gura,
    GVariant,
    KeyFile,
    Preserves,
}

pub trait Editor: Clone {
    const SYNTAX: Syntax;

    fn parse(text: &str) -> Result<Self>;
    fn text(&self) -> &str;
    fn read<T: DeserializeOwned>(&self) -> Result<T>;
    fn update<T: DeserializeOwned + Serialize>(
        &mut self,
        change: impl FnOnce(&mut T),
    ) -> Result<()>;
    fn get<T: DeserializeOwned>(&self, path: &str) -> Result<Option<T>>;
    fn set<T: Serialize>(&mut self, path: &str, value: &T) -> Result<()>;
    fn insert<T: Serialize>(&mut self, path: &str, value: &T) -> Result<()>;
    fn remove(&mut self, path: &str) -> Result<bool>;
    fn set_comment(&mut self, path: &str, comment: &str) -> Result<()>;
    fn format(&mut self) -> Result<()>;
}

macro_rules! editors {
    ($($name:ident)+) => {$(
        impl Editor for $name {
            const SYNTAX: Syntax = Syntax::$name;

            fn parse(text: &str) -> Result<Self> {
                $name::parse(text)
            }

            fn text(&self) -> &str {
                self.as_str()
            }

            fn read<T: DeserializeOwned>(&self) -> Result<T> {
                $name::read(self)
            }

            fn update<T: DeserializeOwned + Serialize>(&mut self, change: impl FnOnce(&mut T)) -> Result<()> {
                $name::update(self, change)
            }

            fn get<T: DeserializeOwned>(&self, path: &str) -> Result<Option<T>> {
                $name::get(self, path)
            }

            fn set<T: Serialize>(&mut self, path: &str, value: &T) -> Result<()> {
                $name::set(self, path, value)
            }

            fn insert<T: Serialize>(&mut self, path: &str, value: &T) -> Result<()> {
                $name::insert(self, path, value)
            }

            fn remove(&mut self, path: &str) -> Result<bool> {
                $name::remove(self, path)
            }

            fn set_comment(&mut self, path: &str, comment: &str) -> Result<()> {
                $name::set_comment(self, path, comment)
            }

            fn format(&mut self) -> Result<()> {
                $name::format(self)
            }
        }
    )+};
}

editors!(Gura GVariant KeyFile Preserves);

/// Checks what `change` makes of `before`.
#[track_caller]
pub fn assert_updates<E: Editor, T: DeserializeOwned + Serialize>(
    before: &str,
    change: impl FnOnce(&mut T),
    after: &str,
) {
    let mut editor = E::parse(before).unwrap();
    editor.update(change).unwrap();
    assert_eq!(editor.text(), after);
}

/// The error of an `edit` of `text`, after checking that it has changed nothing.
#[track_caller]
pub fn refusal<E: Editor, T: std::fmt::Debug>(
    text: &str,
    edit: impl FnOnce(&mut E) -> Result<T>,
) -> Error {
    let mut editor = E::parse(text).unwrap();
    let error = edit(&mut editor).unwrap_err();
    assert_eq!(editor.text(), text);
    error
}
