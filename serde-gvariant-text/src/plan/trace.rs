//! Finding the GVariant type of a part of a Rust type.
//!
//! `Deserialize` runs once for each question. Each run is steered to the part, notes what is asked
//! for there, and is abandoned. So no field has to be given a value that it accepts, and one that
//! validates its input hides nothing.

use serde_core::Deserialize;
use serde_text_common::limits::DEFAULT_MAX_DEPTH;
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use super::probe::{Leg, Probe, Request, Run, Step};
use crate::options::{StructStyle, WriteOptions};
use crate::signature::Signature;
use crate::syntax::codes::unfit_key;

/// Runs the `Deserialize` of `T`, in a form that is not generic.
pub(crate) fn tracing<'de, T: Deserialize<'de>>() -> impl Fn(Probe<'_>) {
    |probe| drop(T::deserialize(probe))
}

/// A place in a Rust type, and the means to ask about it.
pub(crate) struct Tracer<'t> {
    deserialize: &'t dyn Fn(Probe<'_>),
    pub(super) options: &'t WriteOptions,
    pub(super) path: Vec<Leg<'t>>,
    /// The visitors of the parts whose types are being put together, from the outermost.
    open_visitors: Vec<&'static str>,
    /// How many of those an error's path goes through.
    named_levels: usize,
}

impl<'t> Tracer<'t> {
    /// At the root of the type that `deserialize` reads.
    pub fn new(deserialize: &'t dyn Fn(Probe<'_>), options: &'t WriteOptions) -> Self {
        let (path, open_visitors) = (Vec::new(), Vec::new());
        Tracer { deserialize, options, path, open_visitors, named_levels: usize::MAX }
    }

    /// What the type asks for here, and the name of the visitor that it brings.
    fn request(&self) -> Option<(&'static str, Request)> {
        let mut run = Run::new(self.options);
        loop {
            (self.deserialize)(Probe { path: &self.path, run: &mut run });
            if run.found.is_some() || !run.try_again() {
                return run.found;
            }
        }
    }

    fn at<T>(&mut self, step: Step<'t>, look: impl FnOnce(&mut Self) -> T) -> T {
        self.path.push(step.into());
        let found = look(self);
        self.path.pop();
        found
    }

    fn request_at(&mut self, step: Step<'t>) -> Option<Request> {
        self.at(step, |tracer| tracer.request()).map(|(_, request)| request)
    }

    /// Whether this is a struct with `flatten`, which asks for a map and then for names as its keys.
    pub(super) fn is_flattened(&mut self) -> bool {
        self.request_at(Step::Key) == Some(Request::Name)
    }

    /// The type of what is here.
    pub fn signature(&mut self) -> Result<Signature> {
        if self.open_visitors.len() > DEFAULT_MAX_DEPTH {
            return Err(self.endless());
        }
        let (visitor, request) = self
            .request()
            .ok_or_else(|| unknowable("what comes before it accepts no sample value"))?;
        self.open_visitors.push(visitor);
        let signature = self.answer(request);
        self.open_visitors.pop();
        signature
    }

    /// Two types can have one name, so the depth is what shows that a type contains itself. The names
    /// only cut the error's path short.
    #[cold]
    fn endless(&mut self) -> Error {
        let visitors = &self.open_visitors;
        let repeat = (0..visitors.len()).find(|&at| visitors[..at].contains(&visitors[at]));
        self.named_levels = repeat.unwrap_or(usize::MAX);
        unknowable(match repeat {
            Some(_) => CONTAINS_ITSELF,
            None => "it is nested too deeply",
        })
    }

    fn part(&mut self, step: Step<'t>) -> Result<Signature> {
        self.at(step, Self::signature)
    }

    fn answer(&mut self, request: Request) -> Result<Signature> {
        let any = || unknowable("its `Deserialize` takes a value of any type");
        Ok(match request {
            Request::Basic(code) => Signature::of_code(code).ok_or_else(any)?,
            Request::Bytes => Signature::array(Signature::Byte),
            Request::Option => Signature::maybe(self.part(Step::Content)?),
            Request::Variant | Request::Value => Signature::Variant,
            Request::Sequence => Signature::array(self.part(Step::Item(0))?),
            Request::Tuple(len) => self.tuple((0..len).map(Step::Item))?,
            Request::Map if self.is_flattened() => Signature::record(),
            Request::Map => match self.part(Step::Key)? {
                key if key.is_basic() => Signature::dictionary(key, self.part(Step::Value(None))?),
                key => return Err(unfit_key(&key.to_string())),
            },
            Request::Struct(fields) => self.structure(fields)?,
            Request::Enum(variants) => self.enumeration(variants),
            // The probe goes through these, and stops at one only if there is no end of them.
            Request::Newtype | Request::Spanned(_) => return Err(unknowable(CONTAINS_ITSELF)),
            Request::Any | Request::Ignored | Request::Name | Request::UnitVariant => {
                return Err(any());
            }
        })
    }

    fn tuple(&mut self, steps: impl Iterator<Item = Step<'t>>) -> Result<Signature> {
        let members = steps.enumerate().map(|(index, step)| {
            self.part(step).map_err(|error| match step {
                _ if self.open_visitors.len() > self.named_levels => error,
                Step::Field(name) => error.in_key(name),
                _ => error.in_index(index),
            })
        });
        members.collect::<Result<_>>().map(Signature::Tuple)
    }

    fn structure(&mut self, fields: &'static [&'static str]) -> Result<Signature> {
        if self.options.structs == StructStyle::Dictionary {
            return Ok(Signature::record());
        }
        // `fields` lists aliases too. A derived struct also takes an index, which counts only fields.
        let is_field =
            |request: Option<Request>| request.is_some_and(|request| request != Request::Ignored);
        let count = (0..fields.len())
            .take_while(|&index| is_field(self.request_at(Step::FieldIndex(index))))
            .count();
        if count == 0 || count == fields.len() {
            return self.tuple(fields.iter().map(|name| Step::Field(name)));
        }
        self.tuple((0..count).map(Step::FieldIndex))
    }

    fn enumeration(&mut self, variants: &'static [&'static str]) -> Signature {
        let is_unit = |name: &&&'static str| {
            self.request_at(Step::Variant(name)) == Some(Request::UnitVariant)
        };
        match variants.iter().filter(is_unit).count() {
            units if units == variants.len() => Signature::String,
            0 => Signature::record(),
            _ => Signature::Variant,
        }
    }
}

const CONTAINS_ITSELF: &str = "it contains itself, and no GVariant type does";

#[cold]
fn unknowable(reason: &str) -> Error {
    Error::new(
        ErrorKind::Type,
        format_args!("the GVariant type of this Rust type cannot be known: {reason}"),
    )
    .with_hint("wrap it in `Variant`, or give a signature to `to_string_as`")
}
