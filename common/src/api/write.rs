/// Defines `new`, `pretty`, `omit_none` and `max_depth`, within an `impl WriteOptions` that is
/// `Default` and has fields of those three names.
#[macro_export]
macro_rules! write_setters {
    () => {
        /// The options that [`to_string`](crate::to_string) uses.
        #[inline]
        pub fn new() -> Self {
            Self::default()
        }

        /// Whether to break long collections into indented lines. Off by default.
        #[must_use]
        pub fn pretty(mut self, pretty: bool) -> Self {
            self.pretty = pretty;
            self
        }

        /// Whether a field that is `None` is left out, and one that is `Some(x)` is written as `x`.
        /// Off by default.
        ///
        /// The fields of a struct with `flatten` count. Items, the values of other maps, and the
        /// fields of a struct that is written by position stay as they are.
        #[must_use]
        pub fn omit_none(mut self, omit: bool) -> Self {
            self.omit_none = omit;
            self
        }

        /// How deep values may nest. The default is 128, as for reading.
        #[must_use]
        pub fn max_depth(mut self, levels: usize) -> Self {
            self.max_depth = levels;
            self
        }
    };
}

/// Defines `indent` and `width` within an `impl WriteOptions` that has a field `layout`.
#[macro_export]
macro_rules! layout_setters {
    () => {
        /// Spaces for each level of pretty text. The default is 2.
        #[must_use]
        pub fn indent(mut self, spaces: u8) -> Self {
            self.layout.indent = spaces.into();
            self
        }

        /// The characters that a line of pretty text should stay within. The default is 80.
        #[must_use]
        pub fn width(mut self, characters: usize) -> Self {
            self.layout.width = characters;
            self
        }
    };
}

/// Defines `to_string`, `to_vec` and `to_writer` with their pretty forms, and `to_path`, within an
/// `impl WriteOptions` that has a method `write(&self, value: &T) -> Result<String>`.
#[macro_export]
macro_rules! write_methods {
    (crate: $name:literal, pretty: $pretty:literal $(,)?) => {
        /// Like [`to_string`], with these options.
        #[doc = $crate::example!(
                    "let options = ", $name, "::WriteOptions::new().pretty(true);\n",
                    "assert_eq!(options.to_string(&Server { port: 8080 })?, \"", $pretty, "\");",
                )]
        #[doc = $crate::errors_of!(to_string)]
        pub fn to_string<T: $crate::serde::Serialize + ?Sized>(
            &self,
            value: &T,
        ) -> $crate::Result<String> {
            self.write(value)
        }

        /// Like [`to_string_pretty`], with these options and `pretty` on.
        #[doc = $crate::errors_of!(to_string)]
        pub fn to_string_pretty<T: $crate::serde::Serialize + ?Sized>(
            &self,
            value: &T,
        ) -> $crate::Result<String> {
            self.clone().pretty(true).write(value)
        }

        /// Like [`to_vec`], with these options.
        #[doc = $crate::errors_of!(to_string)]
        pub fn to_vec<T: $crate::serde::Serialize + ?Sized>(
            &self,
            value: &T,
        ) -> $crate::Result<Vec<u8>> {
            self.write(value).map(String::into_bytes)
        }

        /// Like [`to_vec_pretty`], with these options and `pretty` on.
        #[doc = $crate::errors_of!(to_string)]
        pub fn to_vec_pretty<T: $crate::serde::Serialize + ?Sized>(
            &self,
            value: &T,
        ) -> $crate::Result<Vec<u8>> {
            self.to_string_pretty(value).map(String::into_bytes)
        }

        /// Like [`to_writer`], with these options.
        #[doc = $crate::errors_of!(to_writer)]
        pub fn to_writer<T: $crate::serde::Serialize + ?Sized>(
            &self,
            writer: impl std::io::Write,
            value: &T,
        ) -> $crate::Result<()> {
            $crate::ser::Sink::new(writer).send(&self.write(value)?)
        }

        /// Like [`to_writer_pretty`], with these options and `pretty` on.
        #[doc = $crate::errors_of!(to_writer)]
        pub fn to_writer_pretty<T: $crate::serde::Serialize + ?Sized>(
            &self,
            writer: impl std::io::Write,
            value: &T,
        ) -> $crate::Result<()> {
            self.clone().pretty(true).to_writer(writer, value)
        }

        /// Like [`to_path`], with these options and `pretty` on.
        #[doc = $crate::errors_of!(to_path)]
        pub fn to_path<T: $crate::serde::Serialize + ?Sized>(
            &self,
            path: impl AsRef<std::path::Path>,
            value: &T,
        ) -> $crate::Result<()> {
            $crate::ser::save_document(path.as_ref(), self.to_string_pretty(value)?)
        }
    };
}
