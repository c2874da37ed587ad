/// Defines a unit struct that is a file format for the `config` and `figment` crates.
///
/// The calling crate has both as optional dependencies, under features of the same names, and
/// `ReadOptions` in scope.
#[macro_export]
macro_rules! integrations {
    (crate: $name:literal, format: $format:ident, extensions: $extensions:expr, sample: $sample:literal $(,)?) => {
        /// This format, for the crates `config` and `figment`. Each has a feature of its name.
        ///
        /// A file is read as [`from_path`](crate::from_path) reads it, and a string as
        /// [`from_str`](crate::from_str) does.
        #[cfg_attr(feature = "config", doc = $crate::example!(
            "let source = config::File::from_str(\"", $sample, "\", ", $name, "::", stringify!($format), ");\n",
            "let config = config::Config::builder().add_source(source).build()?;\n",
            "assert_eq!(config.try_deserialize::<Server>()?, Server { port: 8080 });",
        ))]
        #[cfg_attr(feature = "figment", doc = $crate::example!(
            "use figment::providers::Format;\n\n",
            "let figment = figment::Figment::from(", $name, "::", stringify!($format), "::string(\"", $sample, "\"));\n",
            "assert_eq!(figment.extract::<Server>()?, Server { port: 8080 });",
        ))]
        #[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
        pub struct $format;

        #[cfg(feature = "config")]
        impl ::config::Format for $format {
            fn parse(
                &self,
                uri: Option<&String>,
                text: &str,
            ) -> Result<::config::Map<String, ::config::Value>, Box<dyn std::error::Error + Send + Sync>> {
                /// So that `config` can name the file when a value has the wrong type.
                fn set_origin(value: &mut ::config::Value, uri: Option<&String>) {
                    let mut kind = std::mem::take(&mut value.kind);
                    match &mut kind {
                        ::config::ValueKind::Table(table) => table.values_mut().for_each(|value| set_origin(value, uri)),
                        ::config::ValueKind::Array(items) => items.iter_mut().for_each(|item| set_origin(item, uri)),
                        _ => {}
                    }
                    *value = ::config::Value::new(uri, kind);
                }

                // A source of the program's own may put any address here, and only a file is trusted.
                let file = uri.map(std::path::Path::new).filter(|path| path.is_file());
                let mut table: ::config::Map<_, _> = ReadOptions::new().read(text, file, std::marker::PhantomData)?;
                table.values_mut().for_each(|value| set_origin(value, uri));
                Ok(table)
            }
        }

        #[cfg(feature = "config")]
        impl ::config::FileStoredFormat for $format {
            fn file_extensions(&self) -> &'static [&'static str] {
                &$extensions
            }
        }

        #[cfg(feature = "figment")]
        impl ::figment::providers::Format for $format {
            type Error = $crate::Error;

            const NAME: &'static str = stringify!($format);

            fn from_str<T: $crate::serde::de::DeserializeOwned>(text: &str) -> $crate::Result<T> {
                ReadOptions::new().from_str(text)
            }

            fn from_path<T: $crate::serde::de::DeserializeOwned>(path: &std::path::Path) -> $crate::Result<T> {
                ReadOptions::new().from_path(path)
            }
        }
    };
}
