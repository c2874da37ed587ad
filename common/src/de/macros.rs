//! Macros for the many methods of serde's traits that differ only in their names.

/// Implements methods of `Deserializer` by calling one other method with the visitor.
#[macro_export]
macro_rules! forward_visitor {
    ($target:ident: $($method:ident)+) => {$(
        #[inline]
        fn $method<V: $crate::serde::de::Visitor<'de>>(self, visitor: V) -> $crate::Result<V::Value> {
            self.$target(visitor)
        }
    )+};
}

/// Implements every method of `Deserializer` as `self.$around(|inner| inner.method(..))`.
#[macro_export]
macro_rules! forward_deserializer {
    ($around:ident) => {
        $crate::forward_deserializer! { $around:
            deserialize_any() deserialize_bool() deserialize_char() deserialize_f32() deserialize_f64()
            deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64() deserialize_i128()
            deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64() deserialize_u128()
            deserialize_str() deserialize_string() deserialize_bytes() deserialize_byte_buf()
            deserialize_option() deserialize_unit() deserialize_seq() deserialize_map()
            deserialize_identifier() deserialize_ignored_any()
            deserialize_unit_struct(name: &'static str)
            deserialize_newtype_struct(name: &'static str)
            deserialize_tuple(len: usize)
            deserialize_tuple_struct(name: &'static str, len: usize)
            deserialize_struct(name: &'static str, fields: &'static [&'static str])
            deserialize_enum(name: &'static str, variants: &'static [&'static str])
        }
    };
    ($around:ident: $($method:ident($($argument:ident: $type:ty),*))+) => {$(
        #[inline]
        fn $method<V: $crate::serde::de::Visitor<'de>>(
            self,
            $($argument: $type,)*
            visitor: V,
        ) -> $crate::Result<V::Value> {
            self.$around(|inner| $crate::serde::Deserializer::$method(inner, $($argument,)* visitor))
        }
    )+};
}

/// Makes `$value` and a reference to it deserializers.
///
/// `$node::root(&value, lender)` must give the deserializer that does the work, and `$words` is the
/// format's [`Vocabulary`](crate::error::Vocabulary).
#[macro_export]
macro_rules! value_deserializers {
    ($value:ident, $node:ident, $words:ident) => {
        /// Lends the value's strings to the result.
        impl<'de> $crate::serde::Deserializer<'de> for &'de $value {
            type Error = $crate::Error;

            $crate::forward_deserializer!(read_lending);
        }

        /// The strings are copied. Read from `&Value` to borrow them.
        impl<'de> $crate::serde::Deserializer<'de> for $value {
            type Error = $crate::Error;

            $crate::forward_deserializer!(read_copying);
        }

        impl<'de> $crate::serde::de::IntoDeserializer<'de, $crate::Error> for &'de $value {
            type Deserializer = Self;

            fn into_deserializer(self) -> Self {
                self
            }
        }

        impl $crate::serde::de::IntoDeserializer<'_, $crate::Error> for $value {
            type Deserializer = Self;

            fn into_deserializer(self) -> Self {
                self
            }
        }

        impl $value {
            /// Unlike `T::deserialize`, this also words an error from serde's buffer for the root.
            pub(crate) fn read_as<T: $crate::serde::de::DeserializeOwned>(
                &self,
            ) -> $crate::Result<T> {
                self.read_lending(T::deserialize)
            }

            fn read_lending<'de, T>(
                &'de self,
                read: impl FnOnce($node<'de, 'de>) -> $crate::Result<T>,
            ) -> $crate::Result<T> {
                read($node::root(self, $crate::de::tree::Lender::lasting()))
                    .map_err(|error| $crate::ErrorExt::worded(error, &$words))
            }

            fn read_copying<'de, T>(
                &self,
                read: impl FnOnce($node<'de, '_>) -> $crate::Result<T>,
            ) -> $crate::Result<T> {
                read($node::root(self, $crate::de::tree::Lender::passing()))
                    .map_err(|error| $crate::ErrorExt::worded(error, &$words))
            }
        }
    };
}

/// Implements methods of a `Visitor` as `Ok(value.into())`.
#[macro_export]
macro_rules! visit_into {
    ($($method:ident($type:ty))+) => {$(
        #[inline]
        fn $method<E>(self, value: $type) -> ::std::result::Result<Self::Value, E> {
            Ok(value.into())
        }
    )+};
}
