//! Types that let a field choose its GVariant type.

use std::fmt;
use std::marker::PhantomData;
use std::ops::Deref;
use std::str::FromStr;

use serde_core::de::{self, Deserialize, Deserializer, Visitor};
use serde_core::{Serialize, Serializer};
use serde_text_common::{Error, Result};

use crate::marker;
use crate::syntax::codes::check_object_path;

/// A valid D-Bus object path, of type `o`. Other formats see a string.
///
/// ```
/// use serde_gvariant_text::ObjectPath;
///
/// let path = ObjectPath::new("/org/gnome")?;
/// assert_eq!(serde_gvariant_text::to_string(&path)?, "objectpath '/org/gnome'");
/// assert!(ObjectPath::new("org/gnome").is_err());
/// # Ok::<(), serde_gvariant_text::Error>(())
/// ```
#[derive(Clone, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct ObjectPath(String);

impl ObjectPath {
    /// Checks that `path` is `/`, or names of ASCII letters, digits and `_` that each follow a `/`.
    ///
    /// # Errors
    ///
    /// If it is not.
    pub fn new(path: impl Into<String>) -> Result<Self> {
        let path = path.into();
        check_object_path(&path).map(|()| ObjectPath(path))
    }

    /// The path as text.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl Deref for ObjectPath {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl FromStr for ObjectPath {
    type Err = Error;

    fn from_str(path: &str) -> Result<Self> {
        Self::new(path)
    }
}

impl From<ObjectPath> for String {
    fn from(path: ObjectPath) -> Self {
        path.0
    }
}

impl fmt::Display for ObjectPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Serialize for ObjectPath {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_newtype_struct(marker::OBJECT_PATH, &self.0)
    }
}

impl<'de> Deserialize<'de> for ObjectPath {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let path: String =
            deserializer.deserialize_newtype_struct(marker::OBJECT_PATH, Content(PhantomData))?;
        Self::new(path).map_err(|error| de::Error::custom(error.message()))
    }
}

/// An index into the file descriptors of a D-Bus message, of type `h`. Other formats see a number.
///
/// ```
/// assert_eq!(serde_gvariant_text::to_string(&serde_gvariant_text::Handle(3))?, "handle 3");
/// # Ok::<(), serde_gvariant_text::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct Handle(pub i32);

impl Serialize for Handle {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_newtype_struct(marker::HANDLE, &self.0)
    }
}

impl<'de> Deserialize<'de> for Handle {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_newtype_struct(marker::HANDLE, Content(PhantomData)).map(Handle)
    }
}

/// A `T` in a variant, of type `v`. Other formats see the `T` alone.
///
/// ```
/// use serde_gvariant_text::Variant;
///
/// assert_eq!(serde_gvariant_text::to_string(&("volume", Variant(0.5)))?, "('volume', <0.5>)");
/// # Ok::<(), serde_gvariant_text::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct Variant<T>(pub T);

impl<T: Serialize> Serialize for Variant<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_newtype_struct(marker::VARIANT, &self.0)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Variant<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_newtype_struct(marker::VARIANT, Content(PhantomData)).map(Variant)
    }
}

/// Reads the content of a newtype.
struct Content<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for Content<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a newtype")
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, deserializer: D) -> Result<T, D::Error> {
        T::deserialize(deserializer)
    }
}
