//! Finding the plan of a Rust type.
//!
//! `Deserialize` runs once for each part of the type. Each run is steered to that part, notes what
//! is asked for there, and is abandoned. So no field has to be given a value that it accepts, and
//! one that validates its input hides nothing.

use std::collections::HashMap;

use serde_core::Deserialize;
use serde_text_common::limits::DEFAULT_MAX_DEPTH;

use super::probe::{Probe, Request, Run, Step};
use super::{Node, NodeId, Plan, UNKNOWN};
use crate::options::StructStyle;
use crate::signature::Signature;

struct Tracer<'t> {
    plan: Plan,
    structs: StructStyle,
    /// How many outer levels are dictionaries whatever `structs` says.
    named_levels: usize,
    deserialize: &'t dyn Fn(Probe<'_>),
    path: Vec<Step>,
    /// By the name of the visitor's type, so that a type that contains itself is traced once.
    seen: HashMap<(&'static str, Request), NodeId>,
}

impl Plan {
    pub fn trace<'de, T: Deserialize<'de>>(structs: StructStyle) -> Self {
        Self::trace_below::<T>(structs, 0)
    }

    /// The plan of a key file, whose outer two levels go by name in any style.
    pub fn trace_sections<'de, T: Deserialize<'de>>(structs: StructStyle) -> Self {
        Self::trace_below::<T>(structs, 2).into_sections()
    }

    fn trace_below<'de, T: Deserialize<'de>>(structs: StructStyle, named_levels: usize) -> Self {
        let mut tracer = Tracer {
            plan: Plan::unknown(),
            structs,
            named_levels,
            deserialize: &|probe| drop(T::deserialize(probe)),
            path: Vec::new(),
            seen: HashMap::new(),
        };
        let root = tracer.node();
        let mut plan = Plan { root, ..tracer.plan };
        for id in (0..plan.nodes.len()).rev() {
            plan.signatures[id] = plan.signature_of(id, &mut Vec::new()).ok();
        }
        plan
    }
}

impl Tracer<'_> {
    /// What the type asks for at the end of the path, and the name of the visitor that it brings.
    fn request(&self) -> Option<(&'static str, Request)> {
        let mut run = Run::default();
        loop {
            (self.deserialize)(Probe { path: &self.path, run: &mut run });
            if run.found.is_some() || !run.samples.try_others() {
                return run.found;
            }
        }
    }

    fn at<T>(&mut self, step: Step, look: impl FnOnce(&mut Self) -> T) -> T {
        self.path.push(step);
        let found = look(self);
        self.path.pop();
        found
    }

    fn part(&mut self, step: Step) -> NodeId {
        self.at(step, Self::node)
    }

    /// The plan of what is at the end of the path.
    fn node(&mut self) -> NodeId {
        if self.path.len() > 4 * DEFAULT_MAX_DEPTH {
            return self.plan.add(Node::Unknown("it is nested too deeply"), None);
        }
        let Some((visitor, request)) = self.request() else {
            return self
                .plan
                .add(Node::Unknown("what comes before it accepts no sample value"), None);
        };
        if let Some(&id) = self.seen.get(&(visitor, request)) {
            return id;
        }
        let id = self.plan.add(Node::Same(UNKNOWN), None);
        // The visitors of an enum's variants all have one name, so they are given none.
        if !visitor.is_empty() {
            self.seen.insert((visitor, request), id);
        }
        self.plan.nodes[id] = self.answer(request);
        id
    }

    fn answer(&mut self, request: Request) -> Node {
        match request {
            Request::Basic(code) => {
                Signature::of_code(code).map_or(Node::Same(UNKNOWN), Node::Basic)
            }
            Request::Bytes => Node::Array(self.plan.add_signature(&Signature::Byte)),
            Request::Option => Node::Maybe(self.part(Step::Content)),
            Request::Newtype => Node::Same(self.part(Step::Content)),
            Request::Variant => Node::Variant(self.part(Step::Content)),
            Request::Spanned(field) => Node::Same(self.part(Step::Field(field))),
            Request::Value => Node::Dynamic,
            Request::Sequence => Node::Array(self.part(Step::Item(0))),
            Request::Tuple(len) => {
                Node::Tuple((0..len).map(|index| (None, self.part(Step::Item(index)))).collect())
            }
            Request::Map => self.map(),
            Request::Struct(fields) => self.structure(fields),
            Request::Enum(variants) => {
                Node::Enum(variants.iter().map(|&name| (name, self.content_of(name))).collect())
            }
            Request::Any | Request::Ignored | Request::Name | Request::UnitVariant => {
                Node::Same(UNKNOWN)
            }
        }
    }

    fn request_at(&mut self, step: Step) -> Option<Request> {
        self.at(step, |tracer| tracer.request()).map(|(_, request)| request)
    }

    fn map(&mut self) -> Node {
        // A struct with `flatten` asks for a map, and keeps the names of its fields to itself.
        if self.request_at(Step::Key) == Some(Request::Name) {
            return Node::Record(Vec::new(), UNKNOWN);
        }
        let entry = Node::Entry(self.part(Step::Key), self.part(Step::Value));
        Node::Array(self.plan.add(entry, None))
    }

    fn structure(&mut self, fields: &'static [&'static str]) -> Node {
        let level = self.path.iter().filter(|step| !matches!(step, Step::Content)).count();
        if self.structs == StructStyle::Dictionary || level < self.named_levels {
            return Node::Record(
                fields.iter().map(|&name| (name, self.part(Step::Field(name)))).collect(),
                UNKNOWN,
            );
        }
        // `fields` lists aliases too. A derived struct also takes an index, which counts only fields.
        let is_field =
            |request: Option<Request>| request.is_some_and(|request| request != Request::Ignored);
        let count = (0..fields.len())
            .take_while(|&index| is_field(self.request_at(Step::FieldIndex(index))))
            .count();
        if count == 0 || count == fields.len() {
            return Node::Tuple(
                fields.iter().map(|&name| (Some(name), self.part(Step::Field(name)))).collect(),
            );
        }
        Node::Tuple((0..count).map(|index| (None, self.part(Step::FieldIndex(index)))).collect())
    }

    fn content_of(&mut self, variant: &'static str) -> Option<NodeId> {
        let step = Step::Variant(variant);
        (self.request_at(step) != Some(Request::UnitVariant)).then(|| self.part(step))
    }
}
