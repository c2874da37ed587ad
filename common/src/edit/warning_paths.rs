//! Finding the paths of warnings, which readers note by their spans alone.

use std::path::Path;

use super::outline::Outline;
use super::path::segments_to;
use super::syntax::Syntax;
use crate::error::{Origin, locate_all};
use crate::{ErrorExt, KeyPath, Segment, Warning, WarningExt};

/// Each path has its own copy of every key, so many warnings under one huge key would fill the
/// memory. Those that come after this many bytes get their place and no path.
const MAX_PATH_BYTES: usize = 256 << 20;

/// Gives `warnings` about a whole `text` their paths, lines and columns, and puts them in order.
pub fn place_warnings(
    syntax: &dyn Syntax,
    text: &str,
    file: Option<&Path>,
    warnings: Vec<Warning>,
) -> Vec<Warning> {
    locate_all(with_paths(syntax, text, 0, warnings), text, file, Origin::default())
}

/// Gives each of `warnings` the path of the innermost entry around it. Their spans count from
/// `offset` bytes before `text`.
pub fn with_paths(
    syntax: &dyn Syntax,
    text: &str,
    offset: usize,
    warnings: Vec<Warning>,
) -> Vec<Warning> {
    let Some(Ok(index)) = (!warnings.is_empty()).then(|| syntax.index(text)) else {
        return warnings;
    };
    let outline = Outline::new(text.to_owned(), index);
    let mut ordinals = vec![0; outline.node_count()];
    for parent in (0..outline.node_count()).map(|id| outline.node(id)) {
        parent.children().enumerate().for_each(|(ordinal, child)| ordinals[child.id] = ordinal);
    }
    let mut path_bytes = 0;
    let add_path = |warning: Warning| {
        let position = warning.start().saturating_sub(offset);
        let mut around =
            outline.node_before(position).into_iter().flat_map(|node| node.ancestors());
        match around.find(|node| position < node.span().end) {
            Some(node) if path_bytes < MAX_PATH_BYTES => {
                let path = segments_to(syntax, node, &|item| ordinals[item.id]);
                path_bytes += bytes_of(&path);
                warning.map(|report| report.in_path(&path))
            }
            _ => warning,
        }
    };
    warnings.into_iter().map(add_path).collect()
}

fn bytes_of(path: &KeyPath) -> usize {
    path.iter().map(|segment| if let Segment::Key(key) = segment { key.len() } else { 0 }).sum()
}
