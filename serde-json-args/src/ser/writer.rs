//! The state of writing, and the JSON that has been written so far.

use std::convert::Infallible;

use serde_text_common::escape::push_escape;
use serde_text_common::keys::WrittenKeys;
use serde_text_common::limits::Depth;
use serde_text_common::ser::FirstError;
use serde_text_common::{ErrorExt, Output, Result, json};

use super::spell;
use crate::options::WriteOptions;
use crate::syntax::Container;

/// Writes one value as arguments, for adapters such as `serde-transcode` that need a serializer in
/// hand. Otherwise use [`to_args`](crate::to_args).
///
/// ```
/// use serde::Serialize;
///
/// let mut serializer = serde_json_args::Serializer::new();
/// serde_json::json!({"debug": true}).serialize(&mut serializer)?;
/// assert_eq!(serializer.into_args()?, ["debug:true"]);
/// # Ok::<(), serde_json_args::Error>(())
/// ```
#[derive(Debug)]
pub struct Serializer {
    pub(super) json: Output,
    pub(super) depth: Depth,
    /// The field names of the structs that are open.
    pub(super) field_names: WrittenKeys,
    pub(super) first_error: FirstError,
    escape_controls: bool,
}

impl Default for Serializer {
    fn default() -> Self {
        Self::with_options(&WriteOptions::new())
    }
}

impl Serializer {
    /// Writes with the default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Writes as `options` say.
    pub fn with_options(options: &WriteOptions) -> Self {
        Serializer {
            json: Output::for_document(),
            depth: Depth::new(options.max_depth),
            field_names: WrittenKeys::default(),
            first_error: FirstError::default(),
            escape_controls: options.escape_controls,
        }
    }

    /// The arguments for the value that was written.
    ///
    /// # Errors
    ///
    /// Fails unless exactly one struct, map or sequence was written. If one of its items could not
    /// be written, this gives that error again.
    pub fn into_args(self) -> Result<Vec<String>> {
        self.first_error.check()?;
        spell::arguments(self.json.as_str(), self.escape_controls).map_err(ErrorExt::without_place)
    }

    pub(super) fn open(&mut self, container: Container) -> Result<()> {
        self.depth.enter()?;
        self.json.push_ascii(container.opener());
        Ok(())
    }

    pub(super) fn close(&mut self, container: Container) {
        self.depth.leave();
        self.json.push_ascii(container.closer());
    }

    pub(super) fn push_string(&mut self, text: &str) -> Result<()> {
        self.json.push_ascii(b'"');
        let Ok(()) = self.json.push_escaped(text, json::MUST_ESCAPE, |json, c| {
            push_escape(json, c);
            Ok::<_, Infallible>(())
        });
        self.json.push_ascii(b'"');
        Ok(())
    }
}
