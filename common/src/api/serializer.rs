/// Defines a format's public `Serializer` over the `Writer` and `WriteOptions` in scope.
///
/// `Writer` must have `new(&WriteOptions)` and be a [`DocumentWriter`](crate::ser::DocumentWriter),
/// and `&'w mut Writer` a serde `Serializer` whose compound types are all `SerdeCompound<$compound<'w>>`.
#[macro_export]
macro_rules! serializer_api {
    (crate: $name:literal, compact: $compact:literal, compound: $compound:ident $(,)?) => {
        /// Writes values to an [`io::Write`](std::io::Write), for adapters such as
        /// `serde-transcode` that need a serializer in hand. Otherwise use
        /// [`to_writer`](crate::to_writer).
        ///
        /// Each value is handed over whole when it is complete, and a further one starts a new line.
        #[doc = $crate::example!(
            "use serde::Serialize;\n\n",
            "let mut serializer = ", $name, "::Serializer::new(Vec::new());\n",
            "Server { port: 8080 }.serialize(&mut serializer)?;\n",
            "assert_eq!(serializer.into_inner(), b\"", $compact, "\");",
        )]
        #[derive(Debug)]
        pub struct Serializer<W> {
            options: WriteOptions,
            writer: Writer,
            sink: $crate::ser::Sink<W>,
        }

        impl<W: std::io::Write> Serializer<W> {
            /// Writes compact text to `writer`.
            pub fn new(writer: W) -> Self {
                Self::with_options(writer, &WriteOptions::new())
            }

            /// Writes pretty text to `writer`.
            pub fn pretty(writer: W) -> Self {
                Self::with_options(writer, &WriteOptions::new().pretty(true))
            }

            /// Writes to `writer` as `options` say.
            pub fn with_options(writer: W, options: &WriteOptions) -> Self {
                let sink = $crate::ser::Sink::new(writer);
                Serializer { options: options.clone(), writer: Writer::new(options), sink }
            }

            /// Gives the writer back.
            pub fn into_inner(self) -> W {
                self.sink.into_inner()
            }
        }

        impl<'w, W: std::io::Write> $crate::serde::Serializer for &'w mut Serializer<W> {
            type Ok = ();
            type Error = $crate::Error;
            $crate::compound_types!($crate::ser::Root<'w, $compound<'w>, W>);

            $crate::serializer_api! { @whole
                serialize_bool(value: bool) serialize_char(value: char)
                serialize_i8(value: i8) serialize_i16(value: i16) serialize_i32(value: i32)
                serialize_i64(value: i64) serialize_i128(value: i128)
                serialize_u8(value: u8) serialize_u16(value: u16) serialize_u32(value: u32)
                serialize_u64(value: u64) serialize_u128(value: u128)
                serialize_f32(value: f32) serialize_f64(value: f64)
                serialize_str(value: &str) serialize_bytes(value: &[u8])
                serialize_none() serialize_some<T>(value: &T)
                serialize_unit() serialize_unit_struct(name: &'static str)
                serialize_unit_variant(name: &'static str, index: u32, variant: &'static str)
                serialize_newtype_struct<T>(name: &'static str, value: &T)
                serialize_newtype_variant<T>(name: &'static str, index: u32, variant: &'static str, value: &T)
            }

            $crate::serializer_api! { @compound
                serialize_seq(len: Option<usize>)
                serialize_tuple(len: usize)
                serialize_tuple_struct(name: &'static str, len: usize)
                serialize_tuple_variant(name: &'static str, index: u32, variant: &'static str, len: usize)
                serialize_map(len: Option<usize>)
                serialize_struct(name: &'static str, len: usize)
                serialize_struct_variant(name: &'static str, index: u32, variant: &'static str, len: usize)
            }
        }
    };
    // Each value gets a new writer, because one that failed leaves its state behind.
    (@whole $($method:ident $(<$value:ident>)? ($($argument:ident: $type:ty),*))+) => {$(
        fn $method $(<$value: $crate::serde::Serialize + ?Sized>)? (self, $($argument: $type),*) -> $crate::Result<()> {
            self.writer = Writer::new(&self.options);
            $crate::serde::Serializer::$method(&mut self.writer, $($argument),*)?;
            self.sink.send(&$crate::ser::DocumentWriter::take_document(&mut self.writer)?)
        }
    )+};
    (@compound $($method:ident($($argument:ident: $type:ty),*))+) => {$(
        fn $method(self, $($argument: $type),*) -> $crate::Result<Self::SerializeSeq> {
            self.writer = Writer::new(&self.options);
            let compound = $crate::serde::Serializer::$method(&mut self.writer, $($argument),*)?.0;
            Ok($crate::ser::SerdeCompound($crate::ser::Root { compound, sink: &mut self.sink }))
        }
    )+};
}
