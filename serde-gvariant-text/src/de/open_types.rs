//! Types for the values of an override file, whose text may leave them open.

use serde_text_common::{Cursor, Result};

use crate::infer::{Inference, Parameters, Types};
use crate::key_rules::Kind;
use crate::options::ReadOptions;
use crate::signature::Signature;
use crate::syntax::Lexer;
use crate::value::Value;

impl ReadOptions {
    /// Parses `text` as `signature`, or with the type that it shows.
    pub(crate) fn read_value_as(&self, text: &str, signature: Option<&Signature>) -> Result<Value> {
        ReadOptions { signature: signature.cloned(), ..self.clone() }.read_value(text)
    }

    /// The type of `text`, with `*` for what it leaves open.
    pub(crate) fn sketch_type(
        &self,
        text: &str,
        declared: Option<&Signature>,
    ) -> Result<Signature> {
        let lexer = Lexer::new(Cursor::new(text), self.limits.max_depth);
        let (mut types, parameters) = (Types::default(), Parameters::new());
        let mut inference = Inference::new(&lexer, &mut types, &parameters).without_places();
        match declared {
            Some(signature) => inference.scope_as(0, signature)?,
            None => inference.scope(0, 0)?,
        };
        Ok(types.outermost())
    }

    /// The type that its schema gives a key, if `text` can have that.
    pub(crate) fn schema_type(&self, section: &str, key: &str, text: &str) -> Option<Signature> {
        let signature = self.keyfile.known_key(section, key)?.signature;
        self.read_value_as(text, Some(&signature)).is_ok().then_some(signature)
    }

    /// The type to read the `text` of a key as, unless that is for the text to say.
    #[inline]
    pub(crate) fn key_type(&self, section: &str, key: &str, text: &str) -> Option<Signature> {
        if self.signature.is_some() || self.keyfile.kind == Kind::Dump {
            return self.signature.clone();
        }
        self.schema_type(section, key, text).or_else(|| self.guess_type(text))
    }

    /// A type that `text` can have, if it shows none that it can.
    pub(crate) fn guess_type(&self, text: &str) -> Option<Signature> {
        self.read_value_as(text, None).err()?;
        let open =
            self.sketch_type(text, None).ok()?.to_string().replace("{*", "{s").replace('*', "v");
        let mut guesses = ["i", "x", "t", "d"]
            .into_iter()
            .filter_map(|wide| open.replace('i', wide).parse().ok());
        guesses.find(|guess| self.read_value_as(text, Some(guess)).is_ok())
    }
}
