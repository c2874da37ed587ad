//! Finding the [`Signature`] of text, of a Rust type and of a value.

use serde_core::{Deserialize, Serialize};
use serde_text_common::Result;

use crate::options::{ReadOptions, StructStyle, WriteOptions};
use crate::plan::{Tracer, tracing};
use crate::signature::Signature;

impl Signature {
    /// The type of `text`, by the first pass of GLib's parser. It takes linear time.
    ///
    /// ```
    /// use serde_gvariant_text::Signature;
    ///
    /// assert_eq!(Signature::infer("[3, just nothing]")?.to_string(), "ammi");
    /// let clash = Signature::infer("[1, 'a']").unwrap_err();
    /// assert_eq!((clash.span(), clash.related().unwrap().span()), (Some(4..7), Some(1..2)));
    /// # Ok::<(), serde_gvariant_text::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text is not one valid value, has types that clash, passes a limit, or leaves a type
    /// open, as `[]` does.
    pub fn infer(text: &str) -> Result<Self> {
        ReadOptions::new().infer(text)
    }

    /// The type of every `T`, found by tracing its `Deserialize`.
    ///
    /// An enum is `s` if no variant has content, `a{sv}` if all have, and otherwise `v`.
    /// A [`Value`](crate::Value) is `v`.
    ///
    /// ```
    /// use serde_gvariant_text::Signature;
    ///
    /// assert_eq!(Signature::of::<Vec<(String, Option<u32>)>>()?.to_string(), "a(smu)");
    /// # Ok::<(), serde_gvariant_text::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `T` contains itself, has a key that is not basic, or has a part whose type its
    /// `Deserialize` does not show. The error has the path of that part.
    pub fn of<'de, T: Deserialize<'de>>() -> Result<Self> {
        Self::of_with::<T>(StructStyle::Dictionary)
    }

    /// Like [`of`](Self::of), with structs in the given style.
    ///
    /// ```
    /// use serde_gvariant_text::{Signature, StructStyle};
    ///
    /// #[derive(serde::Deserialize)]
    /// struct Peer {
    ///     address: std::net::IpAddr,
    ///     port: u16,
    /// }
    ///
    /// assert_eq!(Signature::of_with::<Peer>(StructStyle::Tuple)?.to_string(), "(sq)");
    /// # Ok::<(), serde_gvariant_text::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`of`](Self::of).
    pub fn of_with<'de, T: Deserialize<'de>>(structs: StructStyle) -> Result<Self> {
        Tracer::new(&tracing::<T>(), &WriteOptions::new().structs(structs)).signature()
    }

    /// The type that [`to_string`](crate::to_string) gives `value`.
    ///
    /// ```
    /// use serde_gvariant_text::Signature;
    ///
    /// assert_eq!(Signature::of_value(&vec![None, Some(1_u8)])?.to_string(), "amy");
    /// # Ok::<(), serde_gvariant_text::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`to_string`](crate::to_string).
    pub fn of_value<T: Serialize + ?Sized>(value: &T) -> Result<Self> {
        Self::of_value_with(value, StructStyle::Dictionary)
    }

    /// Like [`of_value`](Self::of_value), with structs in the given style.
    ///
    /// # Errors
    ///
    /// Those of [`to_string`](crate::to_string).
    pub fn of_value_with<T: Serialize + ?Sized>(value: &T, structs: StructStyle) -> Result<Self> {
        Self::infer(&WriteOptions::new().structs(structs).to_string(value)?)
    }
}
