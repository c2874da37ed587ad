//! What the editor needs to know about GVariant text and key files.

use std::ops::Range;

use serde_core::de::IgnoredAny;
use serde_text_common::edit::{
    Class, Commas, Converted, Index, Key, Kind, Manner, Meaning, Node, Punctuation, Spot, Syntax,
};
use serde_text_common::{Error, ErrorExt, ErrorKind, Output, Result};

use super::types::{Grammar, key_type};
use super::{index, style};
use crate::options::ReadOptions;
use crate::signature::Signature;
use crate::syntax::keyfile::{refuse_translation, spell_key, spell_section};
use crate::syntax::spell;

/// The spaces for each level.
pub(super) const STEP: usize = 2;

impl Syntax for Grammar<'_> {
    fn index(&self, text: &str) -> Result<Index> {
        if self.table_levels > 0 {
            index::of_keyfile(text, self.max_depth())
        } else {
            self.index_value(text)
        }
    }

    fn index_value(&self, text: &str) -> Result<Index> {
        index::of_value(text, self.max_depth())
    }

    fn max_depth(&self) -> usize {
        self.options.limits.max_depth
    }

    fn meaning<'t>(&self, spelling: &'t str) -> Meaning<'t> {
        style::meaning(spelling)
    }

    fn key<'t>(&self, entry: Node<'t>) -> Meaning<'t> {
        let key = entry.key();
        match (entry.kind(), entry.parent().map(Node::kind)) {
            (Kind::Block, Some(_)) => Meaning::new(Class::Text, &key[1..key.len() - 1]),
            (_, Some(Kind::Block)) => Meaning::new(Class::Text, key),
            _ => style::meaning(key),
        }
    }

    fn punctuation(&self, _: Kind, depth: usize) -> Punctuation {
        let value = Punctuation::bracketed(Commas::Required, STEP);
        if depth >= self.table_levels {
            return Punctuation { has_lines: self.table_levels == 0, ..value };
        }
        let (is_spaced, assign) = if depth == 0 { (true, "") } else { (false, "=") };
        Punctuation { commas: Commas::Never, assign, step: 0, is_block: true, is_spaced, ..value }
    }

    fn comment_opener(&self, depth: usize) -> Result<&'static str> {
        let problem = match self.table_levels {
            0 => "GVariant text has no comments",
            levels if depth > levels => "a key file has comments only above its sections and keys",
            _ => return Ok("# "),
        };
        Err(Error::new(ErrorKind::Data, problem))
    }

    fn empty_table(&self) -> &'static str {
        "@a{sv} {}"
    }

    fn spell_key(&self, key: &Key<'_>) -> Result<String> {
        let mut text = String::new();
        match self.table_levels.checked_sub(key.spot.depth) {
            Some(1) => return spell_section(&mut text, key.name).map(|()| text),
            Some(0) => {
                return spell_key(&mut text, key.name)
                    .and_then(|()| refuse_translation(key.name))
                    .map(|()| text.trim_end_matches('=').to_owned());
            }
            _ => {}
        }
        let table = key.spot.parent.map(|table| self.type_of(table)).transpose()?;
        let signature = table.map_or(Signature::Any, |table| key_type(&table));
        let mut output = Output::default();
        match (signature.code(), key.written) {
            (b'*', Some(written)) => output.push_str(written.key()),
            (b's' | b'o' | b'g' | b'*', _) => spell::string(&mut output, key.name)?,
            _ => output.push_str(&self.parse(key.name, Some(&signature))?.print(false)),
        }
        let spelled = output.take();
        if signature.is_definite() {
            self.parse(&spelled, Some(&signature))?;
        }
        Ok(key.like.and_then(|like| style::restyle(&spelled, like.key())).unwrap_or(spelled))
    }

    fn restyle(&self, new: &str, old: Option<&str>, _: Manner) -> Option<String> {
        style::restyle(new, old?)
    }

    fn convert(
        &self,
        new: Node<'_>,
        text: &dyn Fn() -> Result<String>,
        spot: &Spot<'_>,
    ) -> Result<Option<Converted>> {
        self.fit(new, &text()?, spot).map(Some)
    }

    fn is_absent(&self, new: Node<'_>, spot: &Spot<'_>) -> bool {
        let is_maybe = |old| matches!(self.type_of(old), Ok(Signature::Maybe(_)));
        (1..=self.table_levels).contains(&spot.depth)
            && new.core_text() == "nothing"
            && !matches!(spot.manner, Manner::Verbatim | Manner::Exact)
            && !spot.old.is_some_and(|old| old.kind() != Kind::Block && is_maybe(old))
    }

    fn is_vague(&self, new: Node<'_>) -> bool {
        self.table_levels == 0 && new.text().contains('@')
    }

    fn has_prefix_of(&self, found: Node<'_>, wanted: Node<'_>) -> bool {
        !self.is_scope(wanted) || self.type_of(found).ok() == self.type_of(wanted).ok()
    }

    fn scope(&self, node: Node<'_>) -> Option<Range<usize>> {
        self.is_scope(node).then(|| self.content(node))
    }

    fn mend(&self, node: Node<'_>, text: String, is_retyped: bool) -> Result<String> {
        let declared = self.declared(node);
        if is_retyped {
            let options = ReadOptions { signature: declared.clone(), ..self.options.clone() };
            options.read(&text, None, std::marker::PhantomData::<IgnoredAny>)?;
        }
        let (found, wanted) =
            (self.options.sketch_type(&text, declared.as_ref())?, self.type_of(node)?);
        if found.is_subtype_of(&wanted) || (is_retyped && found.is_definite()) {
            return Ok(text);
        }
        self.annotate(text, &wanted)
    }

    fn annotation_while_empty(&self, collection: Node<'_>) -> Option<Range<usize>> {
        let start = self.scope(collection)?.start;
        let is_plain = !collection.prefix().contains("just");
        is_plain.then(|| start..collection.core().start)
    }
}
