//! What the editor needs to know about Preserves.

use serde_text_common::edit::{
    Class, Commas, Index, Key, Kind, Manner, Meaning, Node, Punctuation, Syntax,
};
use serde_text_common::{Output, Result};

use super::{index, style};
use crate::options::ReadOptions;
use crate::syntax::{Dialect, Rules, Strays, spell};

/// The spaces for each level.
pub(super) const STEP: usize = 2;

#[derive(Clone, Debug)]
pub(super) struct Grammar {
    pub options: ReadOptions,
    /// The edition that the text is in.
    pub dialect: Dialect,
    pub lifts_strays: bool,
}

impl Syntax for Grammar {
    fn index(&self, text: &str) -> Result<Index> {
        // An edit may leave such a comment, which must be found before it can be lifted.
        let rules = self.options.rules();
        let strays = if self.lifts_strays { Strays::All } else { rules.strays };
        index::of(text, Rules { strays, ..rules }, true)
    }

    fn index_written(&self, text: &str) -> Result<Index> {
        index::of(text, self.options.rules(), false)
    }

    fn index_value(&self, text: &str) -> Result<Index> {
        index::of(text, self.options.rules(), true)
    }

    fn max_depth(&self) -> usize {
        self.options.limits.max_depth
    }

    fn meaning<'t>(&self, spelling: &'t str) -> Meaning<'t> {
        style::meaning(spelling, self.options.rules())
    }

    fn punctuation(&self, kind: Kind, _: usize) -> Punctuation {
        Punctuation::bracketed(
            if kind == Kind::Record { Commas::Never } else { Commas::Optional },
            STEP,
        )
    }

    fn comment_opener(&self, _: usize) -> Result<&'static str> {
        Ok(if self.dialect == Dialect::Current { "# " } else { "; " })
    }

    fn lifts_stray_comments(&self) -> bool {
        self.lifts_strays
    }

    fn empty_table(&self) -> &'static str {
        "{}"
    }

    fn spell_key(&self, key: &Key<'_>) -> Result<String> {
        let class = |entry: Node<'_>| match self.key(entry).class {
            Class::Null => Class::Other,
            class => class,
        };
        let is_name = |entry: Node<'_>| {
            !entry.key().starts_with(['#', '<', '[', '{']) && class(entry) != Class::Number
        };
        if let Some(written) = key.written
            && !(key.spot.manner == Manner::Imitating
                && is_name(written)
                && key.like.is_some_and(is_name))
        {
            return Ok(written.annotated_key().to_owned());
        }
        let mut output = Output::default();
        match key.like.map(class) {
            Some(Class::Number)
                if key.name.parse::<i128>().is_ok_and(|number| number.to_string() == key.name) =>
            {
                output.push_str(key.name);
            }
            Some(Class::Text) => spell::string(&mut output, key.name)?,
            _ => spell::symbol(&mut output, key.name, self.dialect)?,
        }
        Ok(output.take())
    }

    fn restyle(&self, new: &str, old: Option<&str>, manner: Manner) -> Option<String> {
        style::restyle(new, old, manner, self.dialect, self.options.rules())
    }

    /// Annotations that the new value lacks stay in the file, like its comments.
    fn has_prefix_of(&self, found: Node<'_>, wanted: Node<'_>) -> bool {
        let is_embedded =
            |node: Node<'_>| node.prefix().ends_with("#!") || node.prefix().ends_with("#:");
        let is_plain = |node: Node<'_>| !node.prefix().contains('\n');
        is_embedded(found) == is_embedded(wanted)
            && (wanted.prefix().is_empty()
                || !is_plain(wanted)
                || found.prefix().ends_with(wanted.prefix()))
    }
}
