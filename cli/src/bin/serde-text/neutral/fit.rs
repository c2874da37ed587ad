//! Making neutral data fit the format that will hold it, or refusing it.

use std::collections::HashMap;
use std::mem::discriminant;

use serde_preserves_text::{BigInt, Integer};
use serde_text_common::error::Quoted;
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use super::step::Step;
use super::value::Neutral;
use crate::flags::NonFinite;
use crate::format::{Format, Target};

/// A value that cannot be written, and the way to it in the input.
#[derive(Debug)]
pub struct Refusal {
    pub error: Error,
    pub trail: Vec<Step>,
    /// The way to the earlier of two keys that collide.
    pub first_key: Option<Vec<Step>>,
}

/// Makes `value` fit `target`: keys become text where they must, and non-finite numbers are replaced
/// as asked. It also refuses what the target's writer would not notice or could not point at.
pub fn fit(value: &mut Neutral, target: Target, non_finite: NonFinite) -> Result<(), Refusal> {
    let mut fitter = Fitter { target, non_finite, trail: Vec::new(), first_key: None };
    fitter.value(value).map_err(|error| Refusal {
        error,
        trail: fitter.trail,
        first_key: fitter.first_key,
    })
}

/// Checks the shape of a key file. Its writer would leave out a section that is `nothing`.
pub fn require_sections(file: &Neutral) -> Result<()> {
    let not_an_object = |what| {
        let problem = format!("{what} must be an object, and this value is not one");
        Error::new(ErrorKind::Data, problem)
            .with_hint(r#"a key file has the shape `{"section": {"key": value}}`"#)
    };
    let Neutral::Map(sections) = file else {
        return Err(not_an_object("a key file"));
    };
    match sections.iter().find(|(_, keys)| !matches!(keys, Neutral::Map(_))) {
        Some((name, _)) => Err(not_an_object("a section").in_key(name.key_name())),
        None => Ok(()),
    }
}

struct Fitter {
    target: Target,
    non_finite: NonFinite,
    /// The way to the value at hand. After a failure it is not unwound, so it leads to the fault.
    trail: Vec<Step>,
    first_key: Option<Vec<Step>>,
}

impl Fitter {
    fn value(&mut self, value: &mut Neutral) -> Result<()> {
        match value {
            Neutral::Integer(integer) => self.integer(integer),
            Neutral::Float(number) if !number.is_finite() => self.non_finite(value),
            Neutral::Double(number) if !number.is_finite() => self.non_finite(value),
            Neutral::List(items) => items.iter_mut().enumerate().try_for_each(|(index, item)| {
                self.within(Step::Item(index), |fitter| fitter.value(item))
                    .map_err(|error| error.in_index(index))
            }),
            Neutral::Map(entries) => self.map(entries),
            _ => Ok(()),
        }
    }

    fn within<T>(&mut self, step: Step, fit: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.trail.push(step);
        let fitted = fit(self)?;
        self.trail.pop();
        Ok(fitted)
    }

    fn integer(&self, integer: &Integer) -> Result<()> {
        if integer.to_i64().is_some() || integer.to_u64().is_some() {
            return Ok(());
        }
        let big = BigInt::from(integer.clone());
        let bits = match self.target {
            Target::Text(Format::Preserves | Format::Json) => return Ok(()),
            Target::Text(Format::Gvariant | Format::Keyfile) => 64,
            _ if i128::try_from(&big).is_ok() || u128::try_from(&big).is_ok() => return Ok(()),
            Target::Text(Format::Gura) | Target::Args => 128,
        };
        let error = self.cannot_hold(&format!("an integer of more than {bits} bits"));
        Err(error.with_hint("put it in quotes to keep it as a string"))
    }

    fn non_finite(&self, number: &mut Neutral) -> Result<()> {
        if !matches!(self.target, Target::Text(Format::Json) | Target::Args) {
            return Ok(());
        }
        let name = number.key_name().into_owned();
        *number = match self.non_finite {
            NonFinite::Null => Neutral::Null,
            NonFinite::String => Neutral::String(name),
            NonFinite::Error => {
                let error = self.cannot_hold(&format!("the number `{name}`"));
                return Err(error.with_hint("give `--non-finite null` or `--non-finite string`"));
            }
        };
        Ok(())
    }

    fn map(&mut self, entries: &mut [(Neutral, Neutral)]) -> Result<()> {
        self.keys(entries)?;
        for (index, (key, value)) in entries.iter_mut().enumerate() {
            if self.has_text_keys() && !matches!(key, Neutral::String(_)) {
                *key = Neutral::String(key.key_name().into_owned());
            }
            self.within(Step::Key(index), |fitter| fitter.value(key))
                .and_then(|()| self.within(Step::Value(index), |fitter| fitter.value(value)))
                .map_err(|error| error.in_key(key.key_name()))?;
        }
        Ok(())
    }

    fn keys(&mut self, entries: &[(Neutral, Neutral)]) -> Result<()> {
        let mut seen = HashMap::with_capacity(entries.len());
        for (index, (key, _)) in entries.iter().enumerate() {
            let kind = (!self.has_text_keys()).then(|| discriminant(key));
            let error = match key.key_text() {
                Some(text) => match seen.insert((kind, text), index) {
                    Some(first) => self.collision(key, first),
                    None => continue,
                },
                None => self
                    .cannot_hold("a key that is a collection or a byte string")
                    .with_hint("write the entries as a list of pairs"),
            };
            self.trail.push(Step::Key(index));
            return Err(error.in_key(key.key_name()));
        }
        Ok(())
    }

    fn collision(&mut self, key: &Neutral, first: usize) -> Error {
        self.first_key = Some([&self.trail[..], &[Step::Key(first)]].concat());
        let (name, format) = (key.key_name(), self.target.title());
        let problem = format!("two keys would both be {} in {format}", Quoted(&name));
        Error::new(ErrorKind::DuplicateKey, problem).with_hint("rename or remove one of them")
    }

    fn has_text_keys(&self) -> bool {
        match self.target {
            Target::Text(Format::Gvariant | Format::Preserves) => false,
            // Below its sections and their keys, a key file is GVariant.
            Target::Text(Format::Keyfile) => self.trail.len() < 2,
            Target::Text(Format::Gura | Format::Json) | Target::Args => true,
        }
    }

    fn cannot_hold(&self, what: &str) -> Error {
        let problem = format!("{} cannot hold {what}", self.target.title());
        Error::new(ErrorKind::Data, problem)
    }
}
