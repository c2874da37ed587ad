//! Fitting sequences, maps and structs to a planned type.

use std::collections::HashSet;

use serde_text_common::{ErrorExt, Result, keys};

use super::fit::Fit;
use super::{Node, NodeId};
use crate::convert::Untyped;
use crate::ser::skipped_member;
use crate::signature::Signature;
use crate::syntax::codes::unfit_key;
use crate::syntax::spell::nul_in_string;
use crate::value::{Data, Value};

impl Fit<'_> {
    /// Fits the items of a sequence or a tuple. `found` says which, for an error.
    pub(super) fn items(self, items: Vec<Untyped>, found: &str) -> Result<Value> {
        if !matches!(self.node(), Node::Array(_) | Node::Tuple(_) | Node::Entry(..)) {
            return Err(self.mismatch(found));
        }
        let inside = self.deeper()?;
        let fit = |(index, item)| inside.member(index, item).map_err(|error| error.in_index(index));
        self.by_position(items.into_iter().enumerate().map(fit).collect::<Result<_>>()?)
    }

    pub(super) fn map(self, entries: Vec<(Untyped, Untyped)>) -> Result<Value> {
        self.entries(entries, "a map")
    }

    pub(super) fn structure(self, fields: Vec<(&'static str, Option<Untyped>)>) -> Result<Value> {
        let is_positional = matches!(self.node(), Node::Tuple(_));
        let (mut entries, mut names) = (Vec::new(), HashSet::new());
        for (name, value) in fields {
            match value {
                None if is_positional => return Err(skipped_member(name)),
                None => {}
                Some(_) if !is_positional && !names.insert(name) => {
                    return Err(keys::duplicate(name).in_key(name));
                }
                Some(value) => entries.push((Value::string(name)?.into(), value)),
            }
        }
        self.entries(entries, "a struct")
    }

    /// Fits the entries of a map or a struct. `found` says which, for an error.
    fn entries(self, entries: Vec<(Untyped, Untyped)>, found: &str) -> Result<Value> {
        let entry = match *self.node() {
            Node::Record(..) | Node::Tuple(_) => None,
            Node::Array(item) => match *self.at(item).node() {
                Node::Entry(key, value) => Some((key, value)),
                _ => return Err(self.mismatch(found)),
            },
            _ => return Err(self.mismatch(found)),
        };
        let inside = self.deeper()?;
        let fit = |(index, (key, value))| inside.entry(entry, index, key, value);
        let entries: Vec<_> = entries.into_iter().enumerate().map(fit).collect::<Result<_>>()?;
        if entries.is_empty() && entry.is_none() && matches!(self.node(), Node::Record(..)) {
            return Ok(Value::new(Data::EmptyArray(Signature::record_entry())));
        }
        if entries.is_empty() || matches!(self.node(), Node::Tuple(_)) {
            return self.by_position(entries.into_iter().map(|(_, value)| value).collect());
        }
        Ok(Value::new(Data::Dictionary(entries)))
    }

    /// Fits entry `index`, to the nodes of a dictionary's `entry` if this is one.
    fn entry(
        self,
        entry: Option<(NodeId, NodeId)>,
        index: usize,
        key: Untyped,
        value: Untyped,
    ) -> Result<(Value, Value)> {
        let key = match entry {
            Some((id, _)) => self.at(id).part(key)?,
            None => match self.unplanned(key)? {
                key if key.signature().is_basic() => Value::string(key.key_name())?,
                key => return Err(unfit_key(&key.signature().to_string())),
            },
        };
        let value = match (entry, self.node()) {
            (Some((_, id)), _) => self.at(id).part(value),
            (None, Node::Record(fields, others)) => {
                let field = fields.iter().find(|field| Some(field.0) == key.as_str());
                self.at(field.map_or(*others, |field| field.1)).whole(value).map(Value::variant)
            }
            (None, _) => self.member(index, value),
        };
        let value = value.map_err(|error| error.in_key(key.key_name()))?;
        Ok((key, value))
    }

    /// Fits item `index` of an array, a tuple or an entry.
    fn member(self, index: usize, data: Untyped) -> Result<Value> {
        let id = match self.node() {
            &Node::Array(item) => Some(item),
            Node::Tuple(members) => members.get(index).map(|member| member.1),
            &Node::Entry(key, value) => [key, value].get(index).copied(),
            _ => None,
        };
        self.at(id.ok_or_else(|| self.mismatch("more members"))?).part(data)
    }

    /// Makes an array, a tuple or an entry of `values`, which have been fitted.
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
        Ok(Value::new(match self.node() {
            Node::Tuple(members) if values.len() < members.len() => {
                return Err(too_few(values.len()));
            }
            Node::Tuple(_) => Data::Tuple(values),
            &Node::Array(item) if values.is_empty() => Data::EmptyArray(self.at(item).signature()),
            Node::Array(_) => Data::array(values),
            _ => {
                let entry: [Value; 2] =
                    values.try_into().map_err(|values: Vec<_>| too_few(values.len()))?;
                Data::DictEntry(Box::new(entry.into()))
            }
        }))
    }
}
