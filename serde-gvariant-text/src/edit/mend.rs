//! Giving an edited value the annotations that it needs to keep its type.
//!
//! New parts are written with none, and a removed part may have had the only one. They go where GLib
//! puts them: on the first item.

use serde_text_common::Result;
use serde_text_common::edit::{Kind, Node, Outline};

use super::index;
use super::types::{Grammar, key_type, part};
use crate::signature::Signature;
use crate::syntax::codes::keyword_of;

impl Grammar<'_> {
    /// `text` with the annotations that make it infer as `wanted`.
    pub(super) fn annotate(&self, text: String, wanted: &Signature) -> Result<String> {
        let index = index::of_value(&text, self.options.limits.max_depth)?;
        let outline = Outline::new(text, index);
        let mut annotations = Vec::new();
        self.find_gaps(outline.root()?, wanted, &mut annotations);
        let (mut annotated, mut copied) = (String::new(), 0);
        for (at, annotation) in annotations {
            annotated.extend([&outline.text()[copied..at], &annotation]);
            copied = at;
        }
        Ok(annotated + &outline.text()[copied..])
    }

    fn infers_as(&self, text: &str, wanted: &Signature) -> bool {
        self.options.sketch_type(text, None).is_ok_and(|found| found.is_subtype_of(wanted))
    }

    fn find_gaps(
        &self,
        node: Node<'_>,
        wanted: &Signature,
        annotations: &mut Vec<(usize, String)>,
    ) {
        if self.infers_as(node.text(), wanted) {
            return;
        }
        if node.count() == 0 || matches!(wanted, Signature::Maybe(_)) || node.prefix().contains('<')
        {
            annotations.extend(annotation(wanted).map(|text| (node.span().start, text)));
            return;
        }
        let typed = if node.kind() == Kind::Tuple { node.count() } else { 1 };
        for (position, entry) in node.children().take(typed).enumerate() {
            if node.kind() == Kind::Table && !self.infers_as(entry.key(), &key_type(wanted)) {
                annotations.extend(annotation(&key_type(wanted)).map(|text| (entry.start(), text)));
            }
            self.find_gaps(entry, &part(wanted, node.kind(), || position), annotations);
        }
    }
}

fn annotation(signature: &Signature) -> Option<String> {
    match signature {
        _ if !signature.is_definite() => None,
        _ if signature.is_basic() => Some(format!("{} ", keyword_of(signature.code()))),
        _ => Some(format!("@{signature} ")),
    }
}
