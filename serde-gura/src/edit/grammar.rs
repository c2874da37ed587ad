//! What the editor needs to know about Gura.

use std::cell::OnceCell;
use std::ops::Range;
use std::path::Path;

use serde_text_common::edit::{
    Class, Commas, Index, Key, Kind, Manner, Meaning, Node, Outline, Punctuation, Syntax,
};
use serde_text_common::{Error, Output, Result};

use super::index::{self, Source};
use super::outside::Outside;
use super::style;
use crate::options::ReadOptions;
use crate::syntax::{INDENT, key_name, spell};

pub(super) struct Grammar<'a> {
    options: &'a ReadOptions,
    outline: Option<&'a Outline>,
    file: Option<&'a Path>,
    outside: OnceCell<Outside<'a>>,
}

impl<'a> Grammar<'a> {
    pub fn new(
        options: &'a ReadOptions,
        outline: Option<&'a Outline>,
        file: Option<&'a Path>,
    ) -> Self {
        Grammar { options, outline, file, outside: OnceCell::new() }
    }

    /// `None` if the text takes nothing from outside.
    fn outside(&self) -> Option<&Outside<'a>> {
        let outline = self.outline?;
        let is_closed =
            outline.directives().is_empty() && outline.variables_in(0..usize::MAX).is_empty();
        (!is_closed)
            .then(|| self.outside.get_or_init(|| Outside::of(outline, self.file, self.options)))
    }
}

impl Syntax for Grammar<'_> {
    fn index(&self, text: &str) -> Result<Index> {
        index::of(text, self.options, Source::Document)
    }

    fn index_written(&self, text: &str) -> Result<Index> {
        index::of(text, self.options, Source::Written)
    }

    fn index_value(&self, text: &str) -> Result<Index> {
        index::of(text, self.options, Source::Value)
    }

    fn max_depth(&self) -> usize {
        self.options.limits.max_depth
    }

    fn meaning<'t>(&self, spelling: &'t str) -> Meaning<'t> {
        style::meaning(spelling, self.options.rules())
    }

    fn key<'t>(&self, entry: Node<'t>) -> Meaning<'t> {
        if entry.key().starts_with('`') {
            return Meaning::new(Class::Text, key_name(entry.outline().text(), entry.start()));
        }
        Meaning::new(Class::Text, entry.key())
    }

    fn punctuation(&self, kind: Kind, depth: usize) -> Punctuation {
        let array = Punctuation::bracketed(Commas::Required, INDENT);
        match kind {
            Kind::Table | Kind::Block => {
                let step = if depth == 0 { 0 } else { INDENT };
                Punctuation { commas: Commas::Never, is_block: true, step, ..array }
            }
            _ => array,
        }
    }

    fn comment_opener(&self, _: usize) -> Result<&'static str> {
        Ok("# ")
    }

    fn empty_table(&self) -> &'static str {
        "empty"
    }

    fn spell_key(&self, key: &Key<'_>) -> Result<String> {
        let mut output = Output::default();
        let spelled = spell::key(&mut output, key.name, self.options.edition);
        spelled.map(|()| output.take()).map_err(serde_text_common::ErrorExt::without_path)
    }

    fn restyle(&self, new: &str, old: Option<&str>, _: Manner) -> Option<String> {
        style::restyle(new, old?, self.options.rules())
    }

    fn require_own_key(&self, table: Node<'_>, name: &str) -> Result<()> {
        match table.parent() {
            None => self.outside().map_or(Ok(()), |outside| outside.require_own_key(name)),
            Some(_) => Ok(()),
        }
    }

    fn vet<'n>(
        &self,
        written: &mut dyn Iterator<Item = Node<'n>>,
        dropped: &[Range<usize>],
    ) -> Result<(), (Node<'n>, Error)> {
        let Some(outside) = self.outside() else { return Ok(()) };
        let secrets = outside.secrets(dropped);
        for node in written {
            let value = (node.kind() == Kind::Scalar).then(|| self.meaning(node.core_text()));
            if let Some(Meaning { class: Class::Text, text }) = value {
                secrets
                    .iter()
                    .try_for_each(|secret| secret.refuse_in(&text))
                    .map_err(|error| (node, error))?;
            }
        }
        Ok(())
    }
}
