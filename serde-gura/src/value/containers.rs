//! Arrays and objects, which drop without recursion however deep they are.

use std::mem;
use std::ops::{Deref, DerefMut};

use serde_text_common::tree::{Tree, drop_contents};

use super::{Map, Value};

/// The items of an array. It derefs to a `Vec`.
#[derive(Clone, Debug, Default, Eq, PartialEq)]
pub struct Array(Vec<Value>);

/// The pairs of an object, in document order. It derefs to a [`Map`].
#[derive(Clone, Debug, Default, Eq, PartialEq)]
pub struct Object(Map<String, Value>);

macro_rules! container {
    ($name:ident($inner:ty) of $item:ty, $detach:expr) => {
        impl $name {
            /// An empty one.
            pub const fn new() -> Self {
                $name(<$inner>::new())
            }

            /// Takes the contents out.
            pub fn into_inner(mut self) -> $inner {
                mem::take(&mut self.0)
            }

            fn detach(contents: $inner, pending: &mut Vec<Value>) {
                pending.extend(contents.into_iter().map($detach));
            }
        }

        impl Drop for $name {
            #[inline]
            fn drop(&mut self) {
                drop_contents(mem::take(&mut self.0), Self::detach);
            }
        }

        impl Deref for $name {
            type Target = $inner;

            #[inline]
            fn deref(&self) -> &$inner {
                &self.0
            }
        }

        impl DerefMut for $name {
            #[inline]
            fn deref_mut(&mut self) -> &mut $inner {
                &mut self.0
            }
        }

        impl From<$inner> for $name {
            #[inline]
            fn from(contents: $inner) -> Self {
                $name(contents)
            }
        }

        impl FromIterator<$item> for $name {
            fn from_iter<I: IntoIterator<Item = $item>>(items: I) -> Self {
                $name(items.into_iter().collect())
            }
        }

        impl IntoIterator for $name {
            type Item = $item;
            type IntoIter = <$inner as IntoIterator>::IntoIter;

            fn into_iter(self) -> Self::IntoIter {
                self.into_inner().into_iter()
            }
        }

        impl<'a> IntoIterator for &'a $name {
            type Item = <&'a $inner as IntoIterator>::Item;
            type IntoIter = <&'a $inner as IntoIterator>::IntoIter;

            fn into_iter(self) -> Self::IntoIter {
                self.0.iter()
            }
        }
    };
}

container!(Array(Vec<Value>) of Value, std::convert::identity);
container!(Object(Map<String, Value>) of (String, Value), |(_, value)| value);

impl Tree for Value {
    fn detach_children(&mut self, pending: &mut Vec<Self>) {
        match self {
            Value::Array(array) => Array::detach(mem::take(array), pending),
            Value::Object(object) => Object::detach(mem::take(object), pending),
            _ => {}
        }
    }
}
