//! Macros for the many methods of serde's traits that differ only in their names.

/// Names each of a `Serializer`'s seven compound types as `SerdeCompound<$compound>`.
#[macro_export]
macro_rules! compound_types {
    ($compound:ty) => {
        type SerializeSeq = $crate::ser::SerdeCompound<$compound>;
        type SerializeTuple = $crate::ser::SerdeCompound<$compound>;
        type SerializeTupleStruct = $crate::ser::SerdeCompound<$compound>;
        type SerializeTupleVariant = $crate::ser::SerdeCompound<$compound>;
        type SerializeMap = $crate::ser::SerdeCompound<$compound>;
        type SerializeStruct = $crate::ser::SerdeCompound<$compound>;
        type SerializeStructVariant = $crate::ser::SerdeCompound<$compound>;
    };
}

/// Implements methods of `Serializer` by passing the value to one other method.
#[macro_export]
macro_rules! forward_scalars {
    ($target:ident: $($method:ident($type:ty))+) => {$(
        #[inline]
        fn $method(self, value: $type) -> $crate::Result<()> {
            self.$target(value)
        }
    )+};
}

/// Implements every integer method of `Serializer` by passing the value to one generic method.
#[macro_export]
macro_rules! forward_integers {
    ($target:ident) => {
        $crate::forward_scalars! { $target:
            serialize_i8(i8) serialize_i16(i16) serialize_i32(i32) serialize_i64(i64) serialize_i128(i128)
            serialize_u8(u8) serialize_u16(u16) serialize_u32(u32) serialize_u64(u64) serialize_u128(u128)
        }
    };
}
