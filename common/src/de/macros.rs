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
