use super::Value;

/// A label and its fields: `<point 1 2>`.
///
/// ```
/// use serde_preserves_text::value::Record;
/// use serde_preserves_text::{Symbol, Value};
///
/// let point = Value::from(Record::new(Symbol::new("point"), [1, 2]));
/// assert_eq!(point.to_string(), "<point 1 2>");
/// ```
#[derive(Clone, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct Record {
    label: Value,
    fields: Vec<Value>,
}

impl Record {
    /// A record of `fields`. The label is usually a [`Symbol`](crate::Symbol).
    pub fn new(label: impl Into<Value>, fields: impl IntoIterator<Item: Into<Value>>) -> Self {
        Self::from_parts(label.into(), fields.into_iter().map(Into::into).collect())
    }

    pub(crate) fn from_parts(label: Value, fields: Vec<Value>) -> Self {
        Record { label, fields }
    }

    /// The label.
    pub fn label(&self) -> &Value {
        &self.label
    }

    /// The fields.
    pub fn fields(&self) -> &[Value] {
        &self.fields
    }

    /// The fields, to change.
    pub fn fields_mut(&mut self) -> &mut Vec<Value> {
        &mut self.fields
    }

    /// The label and the fields.
    pub fn into_parts(self) -> (Value, Vec<Value>) {
        (self.label, self.fields)
    }
}
