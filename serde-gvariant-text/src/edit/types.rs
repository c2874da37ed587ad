//! The types of the values in an outline.
//!
//! Types are inferred afresh in each variant and for each key of a key file. Such a value is a scope.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Range;

use serde_text_common::Result;
use serde_text_common::edit::{Kind, Node};

use crate::key_rules;
use crate::options::ReadOptions;
use crate::signature::Signature;

/// The grammar of one value or of a key file, with the types that it has inferred.
pub(crate) struct Grammar<'a> {
    pub(super) options: &'a ReadOptions,
    /// How many levels of a text are sections and keys.
    pub(super) table_levels: usize,
    scopes: RefCell<HashMap<(usize, usize), Signature>>,
}

impl<'a> Grammar<'a> {
    pub fn new(options: &'a ReadOptions, table_levels: usize) -> Self {
        Grammar { options, table_levels, scopes: RefCell::default() }
    }

    /// Whether `node` is a whole value: of the text, or of a key.
    pub(super) fn is_top(&self, node: Node<'_>) -> bool {
        node.kind() != Kind::Block
            && node.parent().is_none_or(|parent| parent.kind() == Kind::Block)
    }

    /// The text of `node` inside its innermost variant.
    pub(super) fn content(&self, node: Node<'_>) -> Range<usize> {
        let prefix = node.prefix();
        let inside = prefix.rsplit('<').next().unwrap_or(prefix).trim_ascii_start();
        node.core().start - inside.len()..node.core().end
    }

    pub(super) fn is_scope(&self, node: Node<'_>) -> bool {
        self.is_top(node) || node.prefix().contains('<')
    }

    /// The section and the key that `node` is the whole value of, where those can give it a type.
    pub(super) fn key_of<'o>(&self, node: Node<'o>) -> Option<(&'o str, &'o str)> {
        let is_plain = self.is_top(node) && !node.prefix().contains('<');
        let section =
            node.parent().filter(|_| is_plain && self.options.keyfile.has_outside_types())?;
        Some((section.key().strip_prefix('[')?.strip_suffix(']')?, node.key()))
    }

    /// The type that its schema gives `node`, if its text can have that.
    fn schema_type(&self, node: Node<'_>) -> Option<Signature> {
        let (section, key) = self.key_of(node)?;
        self.options.schema_type(section, key, node.text())
    }

    /// The type that the text of `scope` has whatever it shows.
    pub(super) fn declared(&self, scope: Node<'_>) -> Option<Signature> {
        let given = self
            .options
            .signature
            .clone()
            .filter(|_| self.is_top(scope) && !scope.prefix().contains('<'));
        given.or_else(|| {
            (self.options.keyfile.kind == key_rules::Kind::Override)
                .then(|| self.schema_type(scope))?
        })
    }

    /// The type of the [`content`](Self::content) of `node`.
    pub(super) fn type_of(&self, node: Node<'_>) -> Result<Signature> {
        if let Some(parent) = node.parent().filter(|_| !self.is_scope(node)) {
            let position = || parent.children().take_while(|&sibling| sibling != node).count();
            return Ok(part(&self.type_of(parent)?, parent.kind(), position));
        }
        if let Some(signature) = self.scopes.borrow().get(&node.identity()) {
            return Ok(signature.clone());
        }
        let signature = match self.schema_type(node).or_else(|| evident_type(node)) {
            Some(signature) => signature,
            None => self.shown_type(node)?,
        };
        self.scopes.borrow_mut().insert(node.identity(), signature.clone());
        Ok(signature)
    }

    fn shown_type(&self, scope: Node<'_>) -> Result<Signature> {
        let text = &scope.outline().text()[self.content(scope)];
        let shown = self.options.sketch_type(text, self.declared(scope).as_ref())?;
        // An integer in an override may be wider than it shows. What is empty stays open.
        let wider = self
            .key_of(scope)
            .filter(|_| shown.is_definite())
            .and_then(|_| self.options.guess_type(text));
        Ok(wider.unwrap_or(shown))
    }
}

/// The type of a struct as we write it, which takes no look at the variants inside.
fn evident_type(node: Node<'_>) -> Option<Signature> {
    let is_field =
        |entry: Node<'_>| entry.key().starts_with('\'') && entry.prefix().starts_with('<');
    let is_bare = node.prefix().trim_end().ends_with('<') || node.prefix().is_empty();
    (is_bare && node.count() > 0 && node.children().all(is_field)).then(Signature::record)
}

pub(super) fn without_maybes(mut signature: &Signature) -> &Signature {
    while let Signature::Maybe(content) = signature {
        signature = content;
    }
    signature
}

/// The type of an entry's value in a collection of this `kind`.
pub(super) fn part(
    collection: &Signature,
    kind: Kind,
    position: impl FnOnce() -> usize,
) -> Signature {
    let part = match (without_maybes(collection), kind) {
        (Signature::Array(item), Kind::Table) => match &**item {
            Signature::DictEntry(_, value) => Some(&**value),
            _ => None,
        },
        (Signature::Array(item), _) => Some(&**item),
        (Signature::Tuple(members), _) => members.get(position()),
        (Signature::DictEntry(key, value), _) => {
            Some(if position() == 0 { &**key } else { &**value })
        }
        _ => None,
    };
    part.cloned().unwrap_or(Signature::Any)
}

/// The type of the keys of a dictionary.
pub(super) fn key_type(dictionary: &Signature) -> Signature {
    part(&part(dictionary, Kind::List, || 0), Kind::Tuple, || 0)
}
