/// Defines `to_string`, `to_string_pretty`, `to_vec` and `to_writer`, as functions and as methods
/// of the `WriteOptions` in scope, with the common setters.
///
/// `WriteOptions` must be `Default`, and have the fields `pretty` and `max_depth` and a method
/// `write(&self, value: &T) -> Result<String>`.
#[macro_export]
macro_rules! write_api {
    (crate: $name:literal, compact: $compact:literal, pretty: $pretty:literal $(,)?) => {
        /// Writes `value` as compact text.
        #[doc = $crate::example!(
            "let text = ", $name, "::to_string(&Server { port: 8080 })?;\n",
            "assert_eq!(text, \"", $compact, "\");",
        )]
        pub fn to_string<T: $crate::serde::Serialize + ?Sized>(value: &T) -> $crate::Result<String> {
            WriteOptions::new().to_string(value)
        }

        /// Writes `value` as a person would: short collections on one line, long ones indented.
        #[doc = $crate::example!(
            "let text = ", $name, "::to_string_pretty(&Server { port: 8080 })?;\n",
            "assert_eq!(text, \"", $pretty, "\");",
        )]
        pub fn to_string_pretty<T: $crate::serde::Serialize + ?Sized>(value: &T) -> $crate::Result<String> {
            WriteOptions::new().pretty(true).to_string(value)
        }

        /// Writes `value` as compact text in UTF-8.
        #[doc = $crate::example!(
            "let bytes = ", $name, "::to_vec(&Server { port: 8080 })?;\n",
            "assert_eq!(bytes, b\"", $compact, "\");",
        )]
        pub fn to_vec<T: $crate::serde::Serialize + ?Sized>(value: &T) -> $crate::Result<Vec<u8>> {
            WriteOptions::new().to_vec(value)
        }

        /// Writes `value` to `writer` as compact text.
        ///
        /// The text is built in memory and handed over whole. So a `BufWriter` adds nothing, and a
        /// value that cannot be written leaves `writer` untouched.
        #[doc = $crate::example!(
            "let mut file = Vec::new();\n",
            $name, "::to_writer(&mut file, &Server { port: 8080 })?;\n",
            "assert_eq!(file, b\"", $compact, "\");",
        )]
        pub fn to_writer<T: $crate::serde::Serialize + ?Sized>(
            writer: impl std::io::Write,
            value: &T,
        ) -> $crate::Result<()> {
            WriteOptions::new().to_writer(writer, value)
        }

        impl WriteOptions {
            /// The options that [`to_string`] uses.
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

            /// How deep values may nest. The default is 128, as for reading.
            #[must_use]
            pub fn max_depth(mut self, levels: usize) -> Self {
                self.max_depth = levels;
                self
            }

            /// Like [`to_string`], with these options.
            #[doc = $crate::example!(
                "let options = ", $name, "::WriteOptions::new().pretty(true);\n",
                "assert_eq!(options.to_string(&Server { port: 8080 })?, \"", $pretty, "\");",
            )]
            pub fn to_string<T: $crate::serde::Serialize + ?Sized>(&self, value: &T) -> $crate::Result<String> {
                self.write(value)
            }

            /// Like [`to_string_pretty`], with these options and `pretty` on.
            pub fn to_string_pretty<T: $crate::serde::Serialize + ?Sized>(&self, value: &T) -> $crate::Result<String> {
                self.clone().pretty(true).write(value)
            }

            /// Like [`to_vec`], with these options.
            pub fn to_vec<T: $crate::serde::Serialize + ?Sized>(&self, value: &T) -> $crate::Result<Vec<u8>> {
                self.write(value).map(String::into_bytes)
            }

            /// Like [`to_writer`], with these options.
            pub fn to_writer<T: $crate::serde::Serialize + ?Sized>(
                &self,
                writer: impl std::io::Write,
                value: &T,
            ) -> $crate::Result<()> {
                $crate::ser::Sink::new(writer).send(&self.write(value)?)
            }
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
