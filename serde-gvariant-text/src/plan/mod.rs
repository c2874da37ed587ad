//! Writing to a type that is known beforehand: one that the caller gives, or a traced Rust type.
//!
//! A [`Plan`] says more than a [`Signature`]: it has the types inside the variants of a struct, and
//! may refer to itself.

mod collections;
mod fit;
mod probe;
mod sample;
mod trace;

use serde_core::Serialize;
use serde_text_common::limits::Depth;
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use crate::convert::Untyped;
use crate::options::WriteOptions;
use crate::signature::Signature;
use crate::syntax::codes::{check_type, unfit_key};
use crate::value::Value;
use fit::Fit;

/// The index of a [`Node`].
type NodeId = usize;

/// The node of what has no known type. Every plan starts with it.
const UNKNOWN: NodeId = 0;

#[derive(Clone, Debug)]
enum Node {
    Basic(Signature),
    Maybe(NodeId),
    Array(NodeId),
    /// Each member has a name if this is a struct.
    Tuple(Vec<(Option<&'static str>, NodeId)>),
    Entry(NodeId, NodeId),
    /// A newtype struct.
    Same(NodeId),
    /// `v`, with the plan of its content.
    Variant(NodeId),
    /// A [`Value`]: `v` where a type must be named, and otherwise its own type.
    Dynamic,
    /// `a{sv}`, with the plan of each field and the plan of any other key.
    Record(Vec<(&'static str, NodeId)>, NodeId),
    /// With the plan of each variant that has content.
    Enum(Vec<(&'static str, Option<NodeId>)>),
    /// With the reason.
    Unknown(&'static str),
}

#[derive(Debug)]
pub(crate) struct Plan {
    nodes: Vec<Node>,
    /// The type of each node that has one.
    signatures: Vec<Option<Signature>>,
    root: NodeId,
    /// An indefinite type that the caller gave, which what is inferred must fit.
    bound: Option<Signature>,
    /// Whether each `ay` is a C string, which can be given as text.
    has_bytestrings: bool,
    /// Whether this is the plan of a key file, whose sections may be optional.
    has_sections: bool,
}

impl Plan {
    /// A plan that leaves everything to the values.
    pub fn unknown() -> Self {
        Plan {
            nodes: vec![Node::Unknown("its `Deserialize` takes a value of any type")],
            signatures: vec![None],
            root: UNKNOWN,
            bound: None,
            has_bytestrings: false,
            has_sections: false,
        }
    }

    pub fn of_signature(signature: &Signature) -> Self {
        let mut plan = Plan::unknown();
        if signature.is_definite() {
            plan.root = plan.add_signature(signature);
        } else {
            plan.bound = Some(signature.clone());
        }
        plan
    }

    pub fn with_bytestrings(self, has_bytestrings: bool) -> Self {
        Plan { has_bytestrings, ..self }
    }

    /// Makes the outer two levels `a{sv}`, whether they are structs or maps, for a key file.
    pub fn into_sections(mut self) -> Self {
        self.root = self.add_table(self.root, 2);
        self.has_sections = true;
        self
    }

    fn add_table(&mut self, mut id: NodeId, levels: usize) -> NodeId {
        if levels == 0 {
            return id;
        }
        // Bounded, since a newtype around an option can hold itself.
        for _ in 0..self.nodes.len() {
            if let Node::Same(inner) | Node::Maybe(inner) = self.nodes[id] {
                id = inner;
            }
        }
        let (fields, others) = match &self.nodes[id] {
            Node::Record(fields, others) => (fields.clone(), *others),
            &Node::Array(item) => match self.nodes[item] {
                Node::Entry(_, value) => (Vec::new(), value),
                _ => (Vec::new(), UNKNOWN),
            },
            _ => (Vec::new(), UNKNOWN),
        };
        let fields =
            fields.into_iter().map(|(name, id)| (name, self.add_table(id, levels - 1))).collect();
        let others = self.add_table(others, levels - 1);
        self.add(Node::Record(fields, others), Some(record_signature()))
    }

    fn add(&mut self, node: Node, signature: Option<Signature>) -> NodeId {
        self.nodes.push(node);
        self.signatures.push(signature);
        self.nodes.len() - 1
    }

    fn add_signature(&mut self, signature: &Signature) -> NodeId {
        let node = match signature {
            Signature::Variant => Node::Variant(UNKNOWN),
            Signature::Maybe(content) => Node::Maybe(self.add_signature(content)),
            Signature::Array(item) => Node::Array(self.add_signature(item)),
            Signature::Tuple(members) => Node::Tuple(
                members.iter().map(|member| (None, self.add_signature(member))).collect(),
            ),
            Signature::DictEntry(key, value) => {
                Node::Entry(self.add_signature(key), self.add_signature(value))
            }
            basic => Node::Basic(basic.clone()),
        };
        self.add(node, Some(signature.clone()))
    }

    pub fn signature(&self) -> Result<Signature> {
        self.signature_of(self.root, &mut Vec::new())
    }

    /// The type of a node that is a part of the nodes in `outer`.
    fn signature_of(&self, id: NodeId, outer: &mut Vec<NodeId>) -> Result<Signature> {
        if let Some(signature) = &self.signatures[id] {
            return Ok(signature.clone());
        }
        if outer.contains(&id) {
            return Err(unknowable("it contains itself, and no GVariant type does"));
        }
        outer.push(id);
        let mut part = |id| self.signature_of(id, outer);
        let signature = match &self.nodes[id] {
            Node::Basic(signature) => signature.clone(),
            Node::Maybe(content) => Signature::maybe(part(*content)?),
            Node::Array(item) => Signature::array(part(*item)?),
            Node::Same(content) => part(*content)?,
            Node::Tuple(members) => {
                let members = members.iter().enumerate().map(|(index, &(name, id))| {
                    part(id).map_err(|error| match name {
                        Some(name) => error.in_key(name),
                        None => error.in_index(index),
                    })
                });
                Signature::Tuple(members.collect::<Result<_>>()?)
            }
            Node::Entry(key, value) => match part(*key)? {
                key if key.is_basic() => Signature::DictEntry(key.into(), part(*value)?.into()),
                key => return Err(unfit_key(&key.to_string())),
            },
            Node::Enum(variants) if variants.iter().all(|variant| variant.1.is_none()) => {
                Signature::String
            }
            Node::Enum(variants) if variants.iter().all(|variant| variant.1.is_some()) => {
                record_signature()
            }
            Node::Record(..) => record_signature(),
            Node::Enum(_) | Node::Variant(_) | Node::Dynamic => Signature::Variant,
            Node::Unknown(reason) => return Err(unknowable(reason)),
        };
        outer.pop();
        Ok(signature)
    }

    /// Converts `value` to the planned type.
    pub fn fit<T: Serialize + ?Sized>(&self, value: &T, options: &WriteOptions) -> Result<Value> {
        self.fit_recorded(Untyped::record(value, options.max_depth), options)
    }

    fn fit_recorded(&self, data: Result<Untyped>, options: &WriteOptions) -> Result<Value> {
        // A signature that was put together by hand may have a key that is not basic.
        if let Some(signature) = &self.signatures[self.root] {
            check_type(&signature.to_string(), options.max_depth).map_err(Error::without_place)?;
        }
        let fit = Fit { plan: self, options, id: self.root, depth: Depth::new(options.max_depth) };
        let value = fit.whole(data?)?;
        match &self.bound {
            Some(bound) => value.require_type(bound).map(|()| value),
            None => Ok(value),
        }
    }
}

fn record_signature() -> Signature {
    Signature::array(Signature::record_entry())
}

#[cold]
fn unknowable(reason: &str) -> Error {
    Error::new(
        ErrorKind::Type,
        format_args!("the GVariant type of this Rust type cannot be known: {reason}"),
    )
    .with_hint("wrap it in `Variant`, or give a signature to `to_string_as`")
}
