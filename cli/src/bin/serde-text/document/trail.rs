//! From the key path of a writer's error to the trail of steps that finds the value in the input.

use serde_preserves_text::Value;
use serde_preserves_text::value::Data;
use serde_text_common::{KeyPath, Segment};

use crate::neutral::{Neutral, Step};

/// Follows a writer's `path` as far as it leads.
pub fn through_neutral(mut value: &Neutral, path: &KeyPath) -> Vec<Step> {
    let steps = path.iter().map_while(|segment| {
        let step;
        (step, value) = match (value, segment) {
            (Neutral::List(items), &Segment::Index(index)) => {
                (Step::Item(index), items.get(index)?)
            }
            (Neutral::Map(entries), Segment::Key(name)) => {
                let index = entries.iter().position(|(key, _)| key.key_name() == **name)?;
                (Step::Value(index), &entries[index].1)
            }
            _ => return None,
        };
        Some(step)
    });
    steps.collect()
}

/// Follows the Preserves writer's `path` as far as it leads.
pub fn through_preserves(mut value: &Value, path: &KeyPath) -> Vec<Step> {
    let mut trail = Vec::new();
    let mut segments = path.iter();
    while let Some(inner) = step_into(value, &mut segments, &mut trail) {
        value = inner;
    }
    trail
}

fn step_into<'v, 'p>(
    value: &'v Value,
    segments: &mut impl Iterator<Item = &'p Segment>,
    trail: &mut Vec<Step>,
) -> Option<&'v Value> {
    if let Some(content) = value.as_embedded() {
        return Some(content);
    }
    let (step, inner) = match (value.data(), segments.next()?) {
        (Data::Sequence(items), &Segment::Index(index)) => (Step::Item(index), items.get(index)?),
        (Data::Set(set), &Segment::Index(index)) => (Step::Item(index), set.iter().nth(index)?),
        (Data::Dictionary(entries), Segment::Key(name)) => {
            let mut entries = entries.iter().enumerate();
            let (index, (_, inner)) = entries.find(|(_, (key, _))| is_named(key, name))?;
            (Step::Value(index), inner)
        }
        // A record shows as a map from its label to its only field, or to a list of its fields.
        (Data::Record(record), Segment::Key(_)) => match (record.fields(), segments.next()?) {
            ([field], _) => (Step::Value(0), field),
            (fields, &Segment::Index(index)) => {
                trail.push(Step::Value(0));
                (Step::Item(index), fields.get(index)?)
            }
            _ => return None,
        },
        _ => return None,
    };
    trail.push(step);
    Some(inner)
}

fn is_named(key: &Value, name: &str) -> bool {
    match key.as_str().or(key.as_symbol()) {
        Some(text) => text == name,
        None => key.to_string() == name,
    }
}
