//! A key file of any content.

use std::fmt;
use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

use serde_core::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_core::{Serialize, Serializer};
use serde_text_common::map::{Entry, Map};

use crate::value::Value;

/// The sections of a key file by name, in their order.
///
/// ```
/// use serde_gvariant_text::keyfile::{self, Document};
///
/// let mut file: Document = keyfile::from_str("[b]\nsize=uint32 1\n[a]\n")?;
/// file.get_mut("a").unwrap().insert("on", true.into());
/// assert_eq!(keyfile::to_string(&file)?, "[b]\nsize=uint32 1\n\n[a]\non=true\n");
/// # Ok::<(), serde_gvariant_text::Error>(())
/// ```
pub type Document = Table<Section>;

/// The values of a section by key, in their order.
pub type Section = Table<Value>;

/// Items by name, in the order in which they were added: a [`Document`] or a [`Section`].
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Table<T>(Map<String, T>);

impl<T> Table<T> {
    /// An empty table.
    pub fn new() -> Self {
        Table(Map::default())
    }

    /// How many items there are.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there are no items.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The item called `name`.
    pub fn get(&self, name: &str) -> Option<&T> {
        self.0.get(name)
    }

    /// The item called `name`, for changing it.
    pub fn get_mut(&mut self, name: &str) -> Option<&mut T> {
        self.0.get_mut(name)
    }

    /// Adds an item at the end, or replaces one in its place and returns the old one.
    pub fn insert(&mut self, name: impl Into<String>, item: T) -> Option<T> {
        self.0.insert(name.into(), item)
    }

    /// Takes an item out, and keeps the order of the others.
    pub fn remove(&mut self, name: &str) -> Option<T> {
        self.0.remove(name)
    }

    /// The names and the items, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&str, &T)> {
        self.0.iter().map(|(name, item)| (name.as_str(), item))
    }

    /// The names and the items in order, with items that can be changed.
    pub fn iter_mut(&mut self) -> impl ExactSizeIterator<Item = (&str, &mut T)> {
        self.0.iter_mut().map(|(name, item)| (name.as_str(), item))
    }

    /// The items in order, to change.
    pub fn values_mut(&mut self) -> impl ExactSizeIterator<Item = &mut T> {
        self.0.values_mut()
    }

    /// The place of `name`, where its item can be read, changed, added or removed.
    ///
    /// ```
    /// use serde_gvariant_text::keyfile::{self, Document};
    ///
    /// let mut file = Document::new();
    /// file.entry("a").or_default().insert("on", true.into());
    /// assert_eq!(keyfile::to_string(&file)?, "[a]\non=true\n");
    /// # Ok::<(), serde_gvariant_text::Error>(())
    /// ```
    pub fn entry(&mut self, name: impl Into<String>) -> Entry<'_, String, T> {
        self.0.entry(name.into())
    }

    /// Calls `keep` on each item in order, and removes those for which it returns `false`.
    pub fn retain(&mut self, mut keep: impl FnMut(&str, &mut T) -> bool) {
        self.0.retain(|name, item| keep(name, item));
    }

    /// Removes every item.
    pub fn clear(&mut self) {
        self.0.clear();
    }
}

impl<T> Default for Table<T> {
    fn default() -> Self {
        Self::new()
    }
}

/// Panics if there is no such item, as the standard maps do.
impl<T> Index<&str> for Table<T> {
    type Output = T;

    #[expect(clippy::expect_used, reason = "`get` is the form that cannot panic")]
    fn index(&self, name: &str) -> &T {
        self.get(name).expect("no section or key has this name")
    }
}

/// Adds the default item if there is none with this name.
impl<T: Default> IndexMut<&str> for Table<T> {
    fn index_mut(&mut self, name: &str) -> &mut T {
        self.entry(name).or_default()
    }
}

impl<T> IntoIterator for Table<T> {
    type Item = (String, T);
    type IntoIter = std::vec::IntoIter<(String, T)>;

    fn into_iter(self) -> Self::IntoIter {
        Vec::from_iter(self.0).into_iter()
    }
}

impl<N: Into<String>, T> FromIterator<(N, T)> for Table<T> {
    fn from_iter<I: IntoIterator<Item = (N, T)>>(items: I) -> Self {
        Table(items.into_iter().map(|(name, item)| (name.into(), item)).collect())
    }
}

impl<T: Serialize> Serialize for Table<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter())
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Table<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(TableVisitor(PhantomData))
    }
}

struct TableVisitor<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for TableVisitor<T> {
    type Value = Table<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Table<T>, A::Error> {
        std::iter::from_fn(|| map.next_entry::<String, T>().transpose()).collect()
    }
}
