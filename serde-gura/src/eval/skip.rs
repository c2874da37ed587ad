//! Passing over a value that the Rust type ignores, as a sink of the walk.

use std::ops::Range;

use serde_text_common::Result;
use serde_text_common::keys::{KeyScope, SeenKeys};

use super::Scope;
use crate::syntax::walk::{Collection, Sink};
use crate::syntax::{Definition, Expression, GapSink};

/// Makes every check that reading would: of repeated keys, and of variables.
pub(crate) struct Skipper<'r, 'de, 't> {
    pub seen: &'r mut SeenKeys,
    pub scope: &'r mut Scope<'de, 't>,
}

impl<'de, 't> GapSink<'de, 't> for Skipper<'_, 'de, 't> {
    fn definition(
        &mut self,
        definition: Definition<'de, 't, '_>,
        span: Range<usize>,
    ) -> Result<()> {
        self.scope.definition(definition, span)
    }
}

impl<'de, 't> Sink<'de, 't> for Skipper<'_, 'de, 't> {
    type Frame = KeyScope;

    fn open(&mut self, _: Collection, _: usize) -> KeyScope {
        self.seen.open()
    }

    fn close(&mut self, keys: KeyScope, _: Range<usize>) {
        self.seen.close(&keys);
    }

    fn key(&mut self, keys: &mut KeyScope, name: &str, span: Range<usize>) -> Result<()> {
        self.scope.files.note_key(self.seen, keys, name, span.start)
    }

    fn scalar(&mut self, value: Expression<'de, '_>, _: Range<usize>) -> Result<()> {
        let variables = &mut self.scope.variables;
        if variables.is_lazy { Ok(()) } else { variables.evaluate(value).map(drop) }
    }
}
