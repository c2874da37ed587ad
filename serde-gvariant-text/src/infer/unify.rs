//! Refining a node by one more fact, and the error when the facts clash.

use serde_text_common::error::Quoted;
use serde_text_common::{Error, ErrorExt, ErrorKind};

use super::types::{ANY_NUMBER, ANY_STRING, NodeId, Types, UNKNOWN};
use crate::syntax::codes::type_len;
use crate::syntax::{Lexer, span_of_value};

/// Whether every value of the kind `narrow` can be spelled as a literal of the kind `wide`.
#[inline]
fn covers(wide: u8, narrow: u8) -> bool {
    match wide {
        ANY_NUMBER => {
            matches!(narrow, b'y' | b'n' | b'q' | b'i' | b'u' | b'x' | b't' | b'h' | b'd')
        }
        ANY_STRING => matches!(narrow, b's' | b'o' | b'g'),
        _ => wide == UNKNOWN,
    }
}

// Each of these says whether the fact fits.
impl Types {
    #[inline]
    pub(super) fn unify_kind(&mut self, id: NodeId, kind: u8, origin: Option<usize>) -> bool {
        let node = self.node_mut(id);
        if node.kind == kind {
            return true;
        }
        if covers(node.kind, kind) {
            (node.kind, node.origin) = (kind, origin);
            return true;
        }
        covers(kind, node.kind)
    }

    pub(super) fn need_maybes(&mut self, id: NodeId, count: u32, origin: Option<usize>) -> bool {
        let node = self.node_mut(id);
        if count > node.maybes && !node.has_exact_maybes {
            node.maybes = count;
            if node.kind == UNKNOWN {
                node.origin = origin;
            }
        }
        count <= node.maybes
    }

    pub(super) fn fix_maybes(&mut self, id: NodeId, count: u32, origin: Option<usize>) -> bool {
        let fits = self.need_maybes(id, count, origin) && self.node(id).maybes == count;
        self.node_mut(id).has_exact_maybes = true;
        fits
    }

    /// The member of `parent` after `previous`, or its first. It is added if there is none yet.
    #[inline]
    pub(super) fn member(
        &mut self,
        parent: NodeId,
        previous: Option<NodeId>,
        origin: Option<usize>,
    ) -> NodeId {
        self.member_after(parent, previous).unwrap_or_else(|| {
            let id = self.add(origin);
            match previous {
                None => self.node_mut(parent).child = Some(id),
                Some(previous) => self.node_mut(previous).next = Some(id),
            }
            id
        })
    }

    #[inline]
    pub(super) fn member_after(&self, parent: NodeId, previous: Option<NodeId>) -> Option<NodeId> {
        previous.map_or(self.node(parent).child, |previous| self.node(previous).next)
    }

    /// Unifies a node with a valid type string, maybes and all.
    pub(super) fn declare(&mut self, id: NodeId, codes: &[u8], origin: Option<usize>) -> bool {
        let (maybes, core) = split_maybes(codes);
        let fits = match core {
            [b'*'] => self.need_maybes(id, maybes, origin),
            _ => self.fix_maybes(id, maybes, origin),
        };
        fits && self.declare_core(id, core, origin)
    }

    /// Unifies a node with a valid type string that does not start with `m`.
    pub(super) fn declare_core(&mut self, id: NodeId, codes: &[u8], origin: Option<usize>) -> bool {
        let (kind, mut rest) = match *codes {
            // The caller checks `?` and `r` against the finished type.
            [] | [b'*' | b'?' | b'r'] => return true,
            [kind @ (b'(' | b'{'), ref members @ .., _] | [kind, ref members @ ..] => {
                (kind, members)
            }
        };
        let is_new = self.node(id).kind == UNKNOWN;
        if !self.unify_kind(id, kind, origin) {
            return false;
        }
        self.node_mut(id).is_declared = true;
        let mut latest = None;
        while !rest.is_empty() {
            if !is_new && self.member_after(id, latest).is_none() {
                return false;
            }
            let member = self.member(id, latest, origin);
            let (first, others) =
                rest.split_at(if kind == b'a' { rest.len() } else { type_len(rest) });
            if !self.declare(member, first, origin) {
                return false;
            }
            (latest, rest) = (Some(member), others);
        }
        self.member_after(id, latest).is_none()
    }

    /// The error for the value at `start`, whose own type is `found`, not that of `id`.
    #[cold]
    pub(super) fn clash(&self, id: NodeId, found: &str, text: &Lexer<'_>, start: usize) -> Error {
        let node = self.node(id);
        let expected = describe_type(&self.sketch(id).to_string());
        let message = format!("expected {expected}, found {}", describe_type(found));
        let error = Error::new(ErrorKind::Type, message).at(span_of_value(text, start));
        let error = text.hint_at_decimal_comma(error, start.saturating_sub(1));
        let Some(origin) = node.origin.filter(|&origin| origin != start) else {
            return error;
        };
        let error = error.with_related("the type was set", span_of_value(text, origin));
        if node.is_declared {
            return error;
        }
        error.with_hint(
            "items of an array or a dictionary have one type, unless each is in `<` and `>`",
        )
    }
}

/// Such as ``a string (type `s`)``, for those who do not know the letters.
fn describe_type(codes: &str) -> String {
    let noun = match codes.as_bytes() {
        b"b" => "a boolean",
        b"y" | b"n" | b"q" | b"i" | b"u" | b"x" | b"t" => "an integer",
        b"d" => "a number",
        b"s" | b"o" | b"g" => "a string",
        b"v" => "a variant",
        [b'a', b'{', ..] => "a dictionary",
        [b'a', ..] => "an array",
        [b'(', ..] => "a tuple",
        _ => "a value",
    };
    format!("{noun} (type {})", Quoted(codes))
}

/// The number of leading `m`s, and the rest.
pub(super) fn split_maybes(mut codes: &[u8]) -> (u32, &[u8]) {
    let mut maybes = 0;
    while let [b'm', rest @ ..] = codes {
        (maybes, codes) = (maybes + 1, rest);
    }
    (maybes, codes)
}
