//! The types of the values in an outline.
//!
//! Types are inferred afresh in each variant and for each key of a key file. Such a value is a scope.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Range;

use serde_text_common::edit::{Kind, Node};
use serde_text_common::{Cursor, Result};

use crate::infer::{Inference, Parameters, Types};
use crate::options::ReadOptions;
use crate::signature::Signature;
use crate::syntax::Lexer;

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

    /// The type that the options give the text of `scope`.
    pub(super) fn declared(&self, scope: Node<'_>) -> Option<&'a Signature> {
        self.options
            .signature
            .as_ref()
            .filter(|_| self.is_top(scope) && !scope.prefix().contains('<'))
    }

    /// The type of `text`, with `*` for what it leaves open.
    pub(super) fn infer(&self, text: &str, declared: Option<&Signature>) -> Result<Signature> {
        let lexer = Lexer::new(Cursor::new(text), self.options.limits.max_depth);
        let (mut types, parameters) = (Types::default(), Parameters::new());
        let mut inference = Inference::new(&lexer, &mut types, &parameters).without_places();
        match declared {
            Some(signature) => inference.scope_as(0, signature)?,
            None => inference.scope(0, 0)?,
        };
        Ok(types.outermost())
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
        let signature = match evident_type(node) {
            Some(signature) => signature,
            None => self.infer(&node.outline().text()[self.content(node)], self.declared(node))?,
        };
        self.scopes.borrow_mut().insert(node.identity(), signature.clone());
        Ok(signature)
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
