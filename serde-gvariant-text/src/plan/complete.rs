//! Giving recorded data the types that it leaves open.
//!
//! A value settles its own type, and that of its empty siblings. What is left is asked of the Rust
//! type: `None` and empty collections, and whether an enum or a [`Value`] needs a variant around it.
//! The answer is a guess, since `Serialize` and `Deserialize` need not agree. So it is used only
//! where it fits, and never changes data.

use std::collections::HashMap;
use std::{mem, ptr, slice};

use serde_core::{Deserialize, Serialize};
use serde_text_common::Result;

use super::probe::{Leg, Probe, Step};
use super::trace::{Tracer, tracing};
use crate::convert::Untyped;
use crate::options::{StructStyle, WriteOptions};
use crate::signature::Signature;
use crate::value::{Data, Value};

/// Reaching an item takes all those before it, so only this many of a mixed sequence are asked about.
const MAX_MIXED_ITEMS: usize = 32;

/// Writes `value`, with the types that it leaves open asked of its Rust type.
pub(crate) fn write_completed<'de, T: Serialize + Deserialize<'de>>(
    value: &T,
    options: &WriteOptions,
) -> Result<String> {
    let mut data = Untyped::record(value, options.max_depth)?;
    complete(&mut data, &tracing::<T>(), options, 0);
    options.write(&data.into_value(&options.clone().omit_none(false))?)
}

/// Completes `data`, which is a value of the type that `deserialize` reads. The outer `table_levels`
/// are those of a key file, whose entries need not have one type.
///
/// This also carries out `omit_none`, so the result is to be written without it.
pub(crate) fn complete(
    data: &mut Untyped,
    deserialize: &dyn Fn(Probe<'_>),
    options: &WriteOptions,
    table_levels: usize,
) {
    let tracer = Tracer::new(deserialize, options);
    let mut survey = Survey { tracer, guesses: HashMap::new(), changes: Changes::new() };
    if options.omit_none {
        survey.omit_none(data, table_levels);
    }
    match &*data {
        data if table_levels > 0 => survey.table(data, table_levels),
        Untyped::Given(_) => {}
        data => survey.siblings(&[data]),
    }
    let mut changes = survey.changes;
    if !changes.is_empty() {
        apply(data, &mut changes);
    }
}

#[derive(Default)]
struct Change {
    /// The empty value, with its type.
    typed: Option<Value>,
    /// Whether it is a field whose `Some` is left out.
    is_bare: bool,
    needs_variant: bool,
}

/// By the address of the data, which the survey only borrows.
type Changes = HashMap<*const Untyped, Change>;

fn apply(data: &mut Untyped, changes: &mut Changes) {
    data.for_each_part(&mut |part| apply(part, changes));
    let Some(change) = changes.remove(&ptr::from_ref(data)) else {
        return;
    };
    if let Some(typed) = change.typed {
        *data = Untyped::Typed(typed);
    }
    if change.is_bare {
        data.leave_some();
    }
    if change.needs_variant {
        *data = Untyped::Variant(Box::new(mem::replace(data, Untyped::None)));
    }
}

/// A part of some data, and the way to it from there.
type Part<'t> = (Leg<'t>, &'t Untyped);

struct Survey<'t> {
    tracer: Tracer<'t>,
    /// The type at each path that has been asked about.
    guesses: HashMap<Vec<Step<'t>>, Option<Signature>>,
    changes: Changes,
}

impl<'t> Survey<'t> {
    fn at(&mut self, leg: impl Into<Leg<'t>>, look: impl FnOnce(&mut Self)) {
        self.tracer.path.push(leg.into());
        look(self);
        self.tracer.path.pop();
    }

    fn guess(&mut self) -> Option<Signature> {
        let path = self.tracer.path.iter().map(|leg| leg.step).collect();
        self.guesses.entry(path).or_insert_with(|| self.tracer.signature().ok()).clone()
    }

    fn change(&mut self, data: &Untyped) -> &mut Change {
        self.changes.entry(ptr::from_ref(data)).or_default()
    }

    /// Drops the fields that are `None`. A `Some` stays for now, as a step on the way to its content.
    fn omit_none(&mut self, data: &mut Untyped, table_levels: usize) {
        let is_tuple = self.tracer.options.structs == StructStyle::Tuple
            && table_levels == 0
            && matches!(data, Untyped::Struct(_));
        if !is_tuple {
            data.omit_none(&mut |field| self.change(field).is_bare = true);
        }
        let is_wrapper = matches!(data, Untyped::Some(_) | Untyped::Variant(_));
        let levels = table_levels.saturating_sub(usize::from(!is_wrapper));
        data.for_each_part(&mut |part| self.omit_none(part, levels));
    }

    /// Goes over the outer `levels` of a key file, or over a struct's fields.
    fn table(&mut self, data: &'t Untyped, levels: usize) {
        match data {
            _ if levels == 0 => self.alone(data),
            Untyped::Some(content) | Untyped::Variant(content) => {
                self.at(Step::Content, |survey| survey.table(content, levels));
            }
            Untyped::Sequence(_) | Untyped::Tuple(_) => {}
            _ => {
                for (leg, part) in parts(data) {
                    self.at(leg, |survey| survey.table(part, levels - 1));
                }
            }
        }
    }

    /// Goes over data that is in a variant of its own, and so needs no other.
    fn alone(&mut self, data: &'t Untyped) {
        let is_bare = self.changes.get(&ptr::from_ref(data)).is_some_and(|change| change.is_bare);
        match data {
            Untyped::Some(content) if is_bare => {
                self.at(Step::Content, |survey| survey.alone(content))
            }
            Untyped::Given(_) | Untyped::Name(_) | Untyped::Enum(..) => self.table(data, 1),
            _ => self.siblings(&[data]),
        }
    }

    /// Goes over values that are alike and must have one type.
    fn siblings(&mut self, values: &[&'t Untyped]) {
        let all_parts = || values.iter().flat_map(|value| parts(value));
        match values[0] {
            Untyped::Typed(_) | Untyped::Wide(_) => {}
            Untyped::Given(_) | Untyped::Name(_) | Untyped::Enum(..) => self.choices(values),
            Untyped::Variant(_) => self.each_alone(all_parts()),
            Untyped::Struct(_) if self.tracer.options.structs == StructStyle::Dictionary => {
                self.each_alone(all_parts());
            }
            Untyped::Struct(_) | Untyped::Tuple(_) => {
                let mut rows: Vec<_> = values.iter().map(|value| parts(value)).collect();
                while let column @ [_, ..] =
                    &*Vec::from_iter(rows.iter_mut().flat_map(Iterator::next))
                {
                    self.members(column);
                }
            }
            Untyped::Map { is_sized: false, .. } if self.tracer.is_flattened() => {
                all_parts().for_each(|(_, field)| self.change(field).needs_variant = true);
                self.each_alone(all_parts());
            }
            _ => match &*Vec::from_iter(all_parts()) {
                [] => self.empties(values),
                items => self.members(items),
            },
        }
    }

    fn each_alone(&mut self, parts: impl Iterator<Item = Part<'t>>) {
        for (leg, part) in parts {
            self.at(leg, |survey| survey.alone(part));
        }
    }

    /// Goes over the parts that have one place in some siblings. If they differ, the writer will put
    /// each in a variant.
    fn members(&mut self, parts: &[Part<'t>]) {
        let (mut leg, first) = parts[0];
        if parts.iter().all(|(_, part)| are_alike(first, part)) {
            // The answer is the same for any key.
            if let Step::Value(key) = &mut leg.step {
                *key = None;
            }
            let values: Vec<_> = parts.iter().map(|&(_, part)| part).collect();
            return self.at(leg, |survey| survey.siblings(&values));
        }
        self.each_alone(parts.iter().copied().filter(|(leg, _)| leg.known.len() < MAX_MIXED_ITEMS));
    }

    /// Enums and `Value`s have the type `v` if their Rust type can hold data of several types.
    fn choices(&mut self, values: &[&'t Untyped]) {
        let is_variant = self.guess() == Some(Signature::Variant);
        for value in values {
            if is_variant && !matches!(value, Untyped::Given(given) if given.as_variant().is_some())
            {
                self.change(value).needs_variant = true;
            }
            self.alone(value);
        }
    }

    fn empties(&mut self, values: &[&'t Untyped]) {
        let is_entry = |item: &Signature| matches!(item, Signature::DictEntry(..));
        let typed = match (values[0], self.guess()) {
            (Untyped::None, Some(Signature::Maybe(content))) => Data::Nothing((*content).clone()),
            (
                empty @ (Untyped::Sequence(_) | Untyped::Map { .. }),
                Some(Signature::Array(item)),
            ) if is_entry(&item) == matches!(empty, Untyped::Map { .. }) => {
                Data::EmptyArray((*item).clone())
            }
            _ => return,
        };
        let typed = Value::new(typed);
        values.iter().for_each(|value| self.change(value).typed = Some(typed.clone()));
    }
}

/// Whether two values could be of one Rust type, going by their outermost level.
fn are_alike(one: &Untyped, other: &Untyped) -> bool {
    match (one, other) {
        (Untyped::None | Untyped::Some(_), Untyped::None | Untyped::Some(_))
        | (Untyped::Name(_) | Untyped::Enum(..), Untyped::Name(_) | Untyped::Enum(..)) => true,
        (Untyped::Tuple(one), Untyped::Tuple(other)) => one.len() == other.len(),
        _ => mem::discriminant(one) == mem::discriminant(other),
    }
}

/// What is directly inside `data`, without the keys of a map.
fn parts(data: &Untyped) -> Box<dyn Iterator<Item = Part<'_>> + '_> {
    match data {
        Untyped::Some(content) | Untyped::Variant(content) => {
            Box::new([(Step::Content.into(), &**content)].into_iter())
        }
        Untyped::Enum(name, content) => {
            Box::new([(Step::Variant(name).into(), &**content)].into_iter())
        }
        Untyped::Sequence(items) | Untyped::Tuple(items) => Box::new(
            (0..items.len())
                .map(|at| (Leg { step: Step::Item(at), known: &items[..at] }, &items[at])),
        ),
        Untyped::Map { entries, .. } => Box::new(entries.iter().map(|(key, value)| {
            (Leg { step: Step::Value(key.as_str()), known: slice::from_ref(key) }, value)
        })),
        Untyped::Struct(fields) => Box::new(
            fields
                .iter()
                .filter_map(|(name, value)| Some((Step::Field(name).into(), value.as_ref()?))),
        ),
        _ => Box::new(std::iter::empty()),
    }
}
