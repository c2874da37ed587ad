//! Converting sequences, maps and structs to a given type.

use std::collections::HashSet;

use serde_text_common::{ErrorExt, Result, keys};

use super::fit::Target;
use crate::convert::Untyped;
use crate::options::ReadOptions;
use crate::ser::skipped_member;
use crate::signature::Signature;
use crate::syntax::spell::nul_in_string;
use crate::value::{Data, Value};

impl Target<'_> {
    /// Converts the items of a sequence or a tuple. `found` says which, for an error.
    pub(super) fn items(self, items: Vec<Untyped>, found: &str) -> Result<Value> {
        if !matches!(
            self.signature,
            Signature::Array(_) | Signature::Tuple(_) | Signature::DictEntry(..)
        ) {
            return Err(self.mismatch(found));
        }
        let inside = self.deeper()?;
        let fit = |(index, item)| inside.member(index, item).map_err(|error| error.in_index(index));
        self.by_position(items.into_iter().enumerate().map(fit).collect::<Result<_>>()?)
    }

    pub(super) fn structure(self, fields: Vec<(&'static str, Option<Untyped>)>) -> Result<Value> {
        let is_positional = matches!(self.signature, Signature::Tuple(_));
        let (mut entries, mut names) = (Vec::new(), HashSet::new());
        for (name, value) in fields {
            match value {
                None if is_positional => return Err(skipped_member(name)),
                None => {}
                Some(_) if !is_positional && !names.insert(name) => {
                    return Err(keys::duplicate(name).in_key(name));
                }
                Some(value) => entries.push((Untyped::Name(name), value)),
            }
        }
        self.entries(entries, "a struct")
    }

    /// Converts the entries of a map or a struct. `found` says which, for an error.
    ///
    /// A tuple takes the values alone. An array takes each key with its value, as a dictionary or,
    /// as in the `a(sv)` of systemd, as pairs.
    pub(super) fn entries(self, entries: Vec<(Untyped, Untyped)>, found: &str) -> Result<Value> {
        let item = match self.signature {
            Signature::Tuple(_) => None,
            Signature::Array(item) if holds_pair(item) => Some(&**item),
            _ => return Err(self.mismatch(found)),
        };
        let inside = self.deeper()?;
        let fit = |(index, (key, value)): (usize, (Untyped, Untyped))| {
            let name = key.key_name();
            let fitted = match item {
                Some(item) => inside.at(item).pair(key, value),
                None => inside.member(index, value),
            };
            fitted.map_err(|error| name.into_iter().fold(error, ErrorExt::in_key))
        };
        self.by_position(entries.into_iter().enumerate().map(fit).collect::<Result<_>>()?)
    }

    fn pair(self, mut key: Untyped, value: Untyped) -> Result<Value> {
        // In JSON every key is text, whatever it stands for.
        if let (Signature::DictEntry(signature, _), Some(text)) = (self.signature, key.as_str())
            && !b"sog".contains(&signature.code())
            && let Ok(parsed) = ReadOptions::new().read_value_as(text, Some(signature))
            && parsed.key_name() == text
        {
            key = Untyped::Typed(parsed);
        }
        self.by_position(vec![self.member(0, key)?, self.member(1, value)?])
    }

    /// Converts item `index` of an array, a tuple or an entry.
    fn member(self, index: usize, data: Untyped) -> Result<Value> {
        let member = match self.signature {
            Signature::Array(item) => Some(&**item),
            Signature::Tuple(members) => members.get(index),
            Signature::DictEntry(key, value) => [&**key, &**value].get(index).copied(),
            _ => None,
        };
        self.at(member.ok_or_else(|| self.mismatch("more members"))?).convert(data)
    }

    /// Makes an array, a tuple or an entry of `values`, which have been converted.
    fn by_position(self, mut values: Vec<Value>) -> Result<Value> {
        if self.takes_bytestring() {
            let nul = Value::from(0_u8);
            values.pop_if(|last| *last == nul);
            if values.contains(&nul) {
                return Err(nul_in_string());
            }
            values.push(nul);
        }
        let too_few = |count: usize| self.mismatch(format_args!("only {count} of its members"));
        Ok(Value::new(match self.signature {
            Signature::Tuple(members) if values.len() < members.len() => {
                return Err(too_few(values.len()));
            }
            Signature::Tuple(_) => Data::Tuple(values),
            Signature::Array(item) if values.is_empty() => Data::EmptyArray((**item).clone()),
            Signature::Array(_) => Data::array(values),
            _ => {
                let entry: [Value; 2] =
                    values.try_into().map_err(|values: Vec<_>| too_few(values.len()))?;
                Data::DictEntry(Box::new(entry.into()))
            }
        }))
    }
}

fn holds_pair(item: &Signature) -> bool {
    match item {
        Signature::Tuple(members) => members.len() == 2,
        item => matches!(item, Signature::DictEntry(..)),
    }
}
