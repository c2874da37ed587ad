//! The values that a key takes.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use serde_text_common::error::{Quoted, list_names, nearest, with_example};
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use crate::key_rules::Kind;
use crate::signature::Signature;
use crate::syntax::spell::DoubleStyle;
use crate::value::{Data, Value};

#[derive(Debug)]
pub(super) struct Key {
    pub signature: Signature,
    pub default: Option<Value>,
    pub is_translated: bool,
    pub min: Option<Value>,
    pub max: Option<Value>,
    /// Every string that it may hold, if it has choices, an enum or flags.
    pub choices: Option<Vec<String>>,
    /// The choice that each old name stands for.
    pub aliases: BTreeMap<String, String>,
}

impl Key {
    /// Fails if GSettings would ignore `value`, which has the type of this key.
    pub fn check(&self, value: &Value, kind: Kind) -> Result<()> {
        for (bound, beyond, words) in
            [(&self.min, Ordering::Less, "at least"), (&self.max, Ordering::Greater, "at most")]
        {
            if let Some(bound) = bound.as_ref().filter(|bound| compare(value, bound) == beyond) {
                let problem = format!("its key must be {words} {}", bound.key_name());
                let hint = with_example(
                    "keep to that",
                    &bound.spell(DoubleStyle::Short, kind == Kind::Dump),
                );
                return Err(Error::new(ErrorKind::Data, problem).with_hint(hint));
            }
        }
        self.choices.as_ref().map_or(Ok(()), |choices| self.check_strings(value, choices, kind))
    }

    fn check_strings(&self, value: &Value, choices: &[String], kind: Kind) -> Result<()> {
        match value.data() {
            Data::String(text) => self.check_choice(text, choices, kind),
            Data::Just(content) => self.check_strings(content, choices, kind),
            Data::Array(items) => {
                items.iter().try_for_each(|item| self.check_strings(item, choices, kind))
            }
            _ => Ok(()),
        }
    }

    fn check_choice(&self, text: &str, choices: &[String], kind: Kind) -> Result<()> {
        let target = self.aliases.get(text).map(String::as_str);
        // GSettings follows an alias in the database, but its compiler does not in an override.
        if choices.iter().any(|choice| choice == text) || (target.is_some() && kind == Kind::Dump) {
            return Ok(());
        }
        let spelled = |text: &str| Value::from(text).print(false);
        let hint = match target.or_else(|| nearest(text, choices.iter().map(String::as_str))) {
            Some(near) => format!("did you mean {}?", Quoted(&spelled(near))),
            None => {
                let all = Vec::from_iter(choices.iter().map(|choice| spelled(choice)));
                format!("it can be {}", list_names(&Vec::from_iter(all.iter().map(String::as_str))))
            }
        };
        let problem = format!("{} is not one of the choices of its key", Quoted(&spelled(text)));
        Err(Error::new(ErrorKind::Data, problem).with_hint(hint))
    }
}

/// As in GLib, NaN is above every bound.
fn compare(number: &Value, bound: &Value) -> Ordering {
    match (number.data(), bound.data()) {
        (Data::Double(number), Data::Double(bound)) => {
            number.partial_cmp(bound).unwrap_or(Ordering::Greater)
        }
        _ => number.as_integer().cmp(&bound.as_integer()),
    }
}
