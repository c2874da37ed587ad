//! Many values, one after another.

mod input;

use std::io::Read;
use std::iter::FusedIterator;
use std::marker::PhantomData;

use serde_core::de::{Deserialize, DeserializeOwned};
use serde_text_common::{Result, Warning};

pub use input::{ReaderInput, StrInput};

use crate::options::ReadOptions;

/// An iterator over the values of a stream, such as a schema file or a connection.
///
/// From a reader, each value is yielded as soon as it is complete, only one is held at a time, and
/// [`max_bytes`](ReadOptions::max_bytes) applies to each with the white space before it. A number
/// or a bare symbol is complete at the character after it. The first error ends the stream.
///
/// ```
/// use serde_preserves_text::{Result, StreamDeserializer};
///
/// let pairs: Result<Vec<(u8, &str)>> = StreamDeserializer::from_str(r#"[1 "a"] [2 "b"]"#).collect();
/// assert_eq!(pairs?, [(1, "a"), (2, "b")]);
///
/// let connection = std::io::Cursor::new("1 2 3");
/// assert_eq!(StreamDeserializer::<_, u8>::from_reader(connection).sum::<Result<u8>>()?, 6);
/// # Ok::<(), serde_preserves_text::Error>(())
/// ```
#[derive(Debug)]
pub struct StreamDeserializer<I, T> {
    /// `None` after the end or an error.
    input: Option<I>,
    item: PhantomData<fn() -> T>,
}

impl<'de, T: Deserialize<'de>> StreamDeserializer<StrInput<'de>, T> {
    /// The values in `text`, with the default options.
    #[expect(clippy::should_implement_trait, reason = "it borrows, which `FromStr` cannot")]
    pub fn from_str(text: &'de str) -> Self {
        ReadOptions::new().stream_from_str(text)
    }
}

impl<R: Read, T: DeserializeOwned> StreamDeserializer<ReaderInput<R>, T> {
    /// The values that `reader` gives, in UTF-8 or UTF-16, with the default options.
    pub fn from_reader(reader: R) -> Self {
        ReadOptions::new().stream_from_reader(reader)
    }

    /// Like `next`, with the warnings that [`ReadOptions::from_str_with_warnings`] finds in the value
    /// and the comments before it.
    ///
    /// ```
    /// use serde_preserves_text::{StreamDeserializer, Value};
    ///
    /// let mut values = StreamDeserializer::<_, Value>::from_reader("[1 // one\n]".as_bytes());
    /// let (_, warnings) = values.next_with_warnings().unwrap()?;
    /// assert_eq!(warnings[0].column(), Some(4));
    /// # Ok::<(), serde_preserves_text::Error>(())
    /// ```
    pub fn next_with_warnings(&mut self) -> Option<Result<(T, Vec<Warning>)>> {
        self.next_with(ReaderInput::read_with_warnings)
    }
}

impl ReadOptions {
    /// Like [`StreamDeserializer::from_str`], with these options.
    pub fn stream_from_str<'de, T: Deserialize<'de>>(
        &self,
        text: &'de str,
    ) -> StreamDeserializer<StrInput<'de>, T> {
        StreamDeserializer { input: Some(StrInput::new(text, self)), item: PhantomData }
    }

    /// Like [`StreamDeserializer::from_reader`], with these options.
    pub fn stream_from_reader<R: Read, T: DeserializeOwned>(
        &self,
        reader: R,
    ) -> StreamDeserializer<ReaderInput<R>, T> {
        StreamDeserializer { input: Some(ReaderInput::new(reader, self)), item: PhantomData }
    }
}

impl<I, T> StreamDeserializer<I, T> {
    fn next_with<U>(
        &mut self,
        read: impl FnOnce(&mut I) -> Result<Option<U>>,
    ) -> Option<Result<U>> {
        let next = read(self.input.as_mut()?).transpose();
        if !matches!(next, Some(Ok(_))) {
            self.input = None;
        }
        next
    }
}

impl<'de, T: Deserialize<'de>> Iterator for StreamDeserializer<StrInput<'de>, T> {
    type Item = Result<T>;

    fn next(&mut self) -> Option<Result<T>> {
        self.next_with(StrInput::read)
    }
}

impl<R: Read, T: DeserializeOwned> Iterator for StreamDeserializer<ReaderInput<R>, T> {
    type Item = Result<T>;

    fn next(&mut self) -> Option<Result<T>> {
        self.next_with(ReaderInput::read)
    }
}

impl<I, T> FusedIterator for StreamDeserializer<I, T> where Self: Iterator {}
