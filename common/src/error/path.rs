use std::collections::VecDeque;
use std::fmt;

use super::wording::shorten;

/// The keys and indexes that lead from the root to a value. Displays as `servers[2].port`.
#[derive(Clone, Debug, Default, Eq, Hash, PartialEq)]
pub struct KeyPath(VecDeque<Segment>);

/// One step of a [`KeyPath`].
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Segment {
    /// A field, a map key or an enum variant.
    Key(String),
    /// A place in a sequence or a tuple, from 0.
    Index(usize),
}

impl KeyPath {
    /// Whether this is the path of the root value.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The steps, from the root inwards.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &Segment> + ExactSizeIterator {
        self.0.iter()
    }

    pub(super) fn prepend(&mut self, segment: Segment) {
        self.0.push_front(segment);
    }
}

impl FromIterator<Segment> for KeyPath {
    fn from_iter<I: IntoIterator<Item = Segment>>(segments: I) -> Self {
        KeyPath(segments.into_iter().collect())
    }
}

impl fmt::Display for KeyPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (step, segment) in self.iter().enumerate() {
            match segment {
                Segment::Index(index) => write!(f, "[{index}]")?,
                Segment::Key(key) if !needs_no_quotes(key) => {
                    write!(f, "[{:?}]", shorten(key, 200))?
                }
                Segment::Key(key) if step == 0 => f.write_str(key)?,
                Segment::Key(key) => write!(f, ".{key}")?,
            }
        }
        Ok(())
    }
}

/// Whether a key can stand in a path without being taken for more or fewer steps.
fn needs_no_quotes(key: &str) -> bool {
    (1..=200).contains(&key.len())
        && key.chars().all(|c| c.is_alphanumeric() || "_-+/:@$#".contains(c))
}

impl PartialEq<str> for KeyPath {
    #[expect(clippy::cmp_owned, reason = "the displayed form is what is compared")]
    fn eq(&self, other: &str) -> bool {
        self.to_string() == other
    }
}
