//! GLib's bytestrings, which hold file names and other text of no known encoding.

use std::fmt;
use std::path::{Path, PathBuf};
use std::string::FromUtf8Error;

use serde_core::de::value::SeqAccessDeserializer;
use serde_core::de::{Deserialize, Deserializer, SeqAccess, Visitor};
use serde_core::{Serialize, Serializer};

/// GLib's `b'…'`, of type `ay`: bytes that are written with a final NUL and read without it.
///
/// ```
/// use std::path::Path;
///
/// use serde_gvariant_text::{ByteString, from_str, to_string};
///
/// assert_eq!(to_string(&ByteString::from(Path::new("/dev/sda")))?, "b'/dev/sda'");
/// assert_eq!(from_str::<ByteString>(r"b'caf\351'")?.as_bytes(), b"caf\xe9");
/// # Ok::<(), serde_gvariant_text::Error>(())
/// ```
///
/// To read a bytestring of UTF-8, a `String` or a `PathBuf` will do. Other formats see bytes.
#[derive(Clone, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct ByteString(Vec<u8>);

impl ByteString {
    /// The bytes, without the final NUL.
    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }

    /// The text, if the bytes are UTF-8.
    pub fn to_str(&self) -> Option<&str> {
        str::from_utf8(&self.0).ok()
    }

    pub(crate) fn with_nul(&self) -> Vec<u8> {
        [&self.0[..], b"\0"].concat()
    }
}

impl fmt::Debug for ByteString {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "b\"{}\"", self.0.escape_ascii())
    }
}

macro_rules! from {
    ($($type:ty: |$given:ident| $bytes:expr;)+) => {$(
        impl From<$type> for ByteString {
            fn from($given: $type) -> Self {
                ByteString($bytes.into())
            }
        }
    )+};
}

from! {
    &[u8]: |bytes| bytes;
    Vec<u8>: |bytes| bytes;
    &str: |text| text;
    String: |text| text;
    &Path: |path| path.as_os_str().as_encoded_bytes();
    PathBuf: |path| path.into_os_string().into_encoded_bytes();
}

impl From<ByteString> for Vec<u8> {
    fn from(bytes: ByteString) -> Self {
        bytes.0
    }
}

impl TryFrom<ByteString> for String {
    type Error = FromUtf8Error;

    fn try_from(bytes: ByteString) -> Result<Self, FromUtf8Error> {
        String::from_utf8(bytes.0)
    }
}

/// On other systems a path must be UTF-8, and this is a `TryFrom`.
#[cfg(unix)]
impl From<ByteString> for PathBuf {
    fn from(bytes: ByteString) -> Self {
        <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes.0).into()
    }
}

#[cfg(not(unix))]
impl TryFrom<ByteString> for PathBuf {
    type Error = FromUtf8Error;

    fn try_from(bytes: ByteString) -> Result<Self, FromUtf8Error> {
        String::try_from(bytes).map(PathBuf::from)
    }
}

impl Serialize for ByteString {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(&self.with_nul())
    }
}

impl<'de> Deserialize<'de> for ByteString {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_byte_buf(ByteStringVisitor)
    }
}

struct ByteStringVisitor;

impl<'de> Visitor<'de> for ByteStringVisitor {
    type Value = ByteString;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a bytestring")
    }

    fn visit_str<E>(self, text: &str) -> Result<ByteString, E> {
        Ok(text.into())
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<ByteString, E> {
        Ok(bytes.strip_suffix(b"\0").unwrap_or(bytes).into())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<ByteString, A::Error> {
        self.visit_bytes(&Vec::deserialize(SeqAccessDeserializer::new(items))?)
    }
}
