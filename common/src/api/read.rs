/// Defines `new` and the setters of the limits, within an `impl ReadOptions` that is `Default` and
/// has a field `limits`.
#[macro_export]
macro_rules! read_setters {
    () => {
        /// The options that [`from_str`](crate::from_str) and the other functions use.
        #[inline]
        pub fn new() -> Self {
            Self::default()
        }

        /// How deep values may nest. The default of 128 fits a stack of 2 MiB; a higher limit
        /// needs a larger stack in proportion.
        #[must_use]
        pub fn max_depth(mut self, levels: usize) -> Self {
            self.limits.max_depth = levels;
            self
        }

        /// How many bytes a document from a reader or a file may have. The default is 1 GiB.
        #[must_use]
        pub fn max_bytes(mut self, bytes: usize) -> Self {
            self.limits.max_bytes = bytes;
            self
        }
    };
}

/// Defines `from_str`, `from_slice`, `from_reader` and `from_path` with their other forms, within an
/// `impl ReadOptions`.
///
/// `ReadOptions` must have a field `limits` and a method
/// `read(&self, text: &'de str, file: Option<&Path>, seed) -> Result<S::Value>`, and a method
/// `read_with_warnings` that takes no seed and also returns the warnings.
#[macro_export]
macro_rules! read_methods {
    (crate: $name:literal, sample: $sample:literal, misspelled: $misspelled:literal $(,)?) => {
        /// Like [`from_str`], with these options.
        #[doc = $crate::example!(
            "let options = ", $name, "::ReadOptions::new().max_depth(8);\n",
            "let server: Server = options.from_str(\"", $sample, "\")?;\n",
            "assert_eq!(server, Server { port: 8080 });",
        )]
        #[doc = $crate::errors_of!(from_str)]
        pub fn from_str<'de, T: $crate::serde::Deserialize<'de>>(&self, text: &'de str) -> $crate::Result<T> {
            self.from_str_seed(text, std::marker::PhantomData)
        }

        /// Like [`from_slice`], with these options.
        #[doc = $crate::errors_of!(from_slice)]
        pub fn from_slice<'de, T: $crate::serde::Deserialize<'de>>(&self, bytes: &'de [u8]) -> $crate::Result<T> {
            self.from_slice_seed(bytes, std::marker::PhantomData)
        }

        /// Like [`from_reader`], with these options.
        #[doc = $crate::errors_of!(from_reader)]
        pub fn from_reader<T: $crate::serde::de::DeserializeOwned>(
            &self,
            reader: impl std::io::Read,
        ) -> $crate::Result<T> {
            self.from_reader_seed(reader, std::marker::PhantomData)
        }

        /// Like [`from_path`], with these options.
        #[doc = $crate::errors_of!(from_path)]
        pub fn from_path<T: $crate::serde::de::DeserializeOwned>(
            &self,
            path: impl AsRef<std::path::Path>,
        ) -> $crate::Result<T> {
            self.from_path_seed(path, std::marker::PhantomData)
        }

        /// Like [`from_str`](Self::from_str), and also finds text that its author is unlikely to
        /// have meant, such as a key that `T` ignores. The warnings are in the order of the text.
        #[doc = $crate::example!(
            "let text = \"", $misspelled, "\";\n",
            "let (_, warnings) = ", $name, "::ReadOptions::new().from_str_with_warnings::<Server>(text)?;\n",
            "assert_eq!(warnings[0].message(), \"the key `prot` is ignored; did you mean `port`?\");",
        )]
        #[doc = $crate::errors_of!(from_str)]
        pub fn from_str_with_warnings<'de, T: $crate::serde::Deserialize<'de>>(
            &self,
            text: &'de str,
        ) -> $crate::Result<(T, Vec<$crate::Warning>)> {
            self.read_with_warnings(text, None)
        }

        /// Like [`from_path`](Self::from_path), with the warnings that
        /// [`from_str_with_warnings`](Self::from_str_with_warnings) finds. Each names its file.
        #[doc = $crate::example!(
            "# let folder = tempfile::tempdir()?;\n",
            "# let path = folder.path().join(\"server\");\n",
            "std::fs::write(&path, \"", $misspelled, "\")?;\n",
            "let (_, warnings) = ", $name, "::ReadOptions::new().from_path_with_warnings::<Server>(&path)?;\n",
            "for warning in &warnings {\n    eprintln!(\"{}\", warning.snippet());\n}\n",
            "assert_eq!(warnings[0].file(), Some(&*path));",
        )]
        #[doc = $crate::errors_of!(from_path)]
        pub fn from_path_with_warnings<T: $crate::serde::de::DeserializeOwned>(
            &self,
            path: impl AsRef<std::path::Path>,
        ) -> $crate::Result<(T, Vec<$crate::Warning>)> {
            let path = path.as_ref();
            self.read_with_warnings(&$crate::decode::read_file(path, self.limits.max_bytes)?, Some(path))
        }

        /// Like [`from_str`](Self::from_str), for a reader that carries state.
        #[doc = $crate::example!(
            "let seed = std::marker::PhantomData::<Server>;\n",
            "let server = ", $name, "::ReadOptions::new().from_str_seed(\"", $sample, "\", seed)?;\n",
            "assert_eq!(server, Server { port: 8080 });",
        )]
        #[doc = $crate::errors_of!(from_str)]
        pub fn from_str_seed<'de, S: $crate::serde::de::DeserializeSeed<'de>>(
            &self,
            text: &'de str,
            seed: S,
        ) -> $crate::Result<S::Value> {
            self.read(text, None, seed)
        }

        /// Like [`from_slice`](Self::from_slice), for a reader that carries state.
        #[doc = $crate::errors_of!(from_slice)]
        pub fn from_slice_seed<'de, S: $crate::serde::de::DeserializeSeed<'de>>(
            &self,
            bytes: &'de [u8],
            seed: S,
        ) -> $crate::Result<S::Value> {
            self.read($crate::decode::utf8(bytes)?, None, seed)
        }

        /// Like [`from_reader`](Self::from_reader), for a reader that carries state.
        #[doc = $crate::errors_of!(from_reader)]
        pub fn from_reader_seed<T, S>(&self, reader: impl std::io::Read, seed: S) -> $crate::Result<T>
        where
            S: for<'de> $crate::serde::de::DeserializeSeed<'de, Value = T>,
        {
            self.read(&$crate::decode::read(reader, self.limits.max_bytes)?, None, seed)
        }

        /// Like [`from_path`](Self::from_path), for a reader that carries state.
        #[doc = $crate::errors_of!(from_path)]
        pub fn from_path_seed<T, S>(&self, path: impl AsRef<std::path::Path>, seed: S) -> $crate::Result<T>
        where
            S: for<'de> $crate::serde::de::DeserializeSeed<'de, Value = T>,
        {
            let path = path.as_ref();
            self.read(&$crate::decode::read_file(path, self.limits.max_bytes)?, Some(path), seed)
        }
    };
}
