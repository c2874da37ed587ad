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
                use ::config::ValueKind as Kind;
                use $crate::de::layer::{Layer, Setting};
                use $crate::number::NarrowInteger as Integer;

                /// Each value gets `uri`, so that `config` can name the file if one has the wrong type.
                fn table(layer: Layer, uri: Option<&String>) -> ::config::Map<String, ::config::Value> {
                    layer.0.into_iter().map(|(key, setting)| (key, value(setting, uri))).collect()
                }

                fn value(setting: Setting, uri: Option<&String>) -> ::config::Value {
                    let kind = match setting {
                        Setting::Null => Kind::Nil,
                        Setting::Boolean(value) => Kind::Boolean(value),
                        Setting::Integer(Integer::U64(value)) => value.try_into().map_or(Kind::U64(value), Kind::I64),
                        Setting::Integer(Integer::I64(value)) => Kind::I64(value),
                        Setting::Integer(Integer::U128(value)) => Kind::U128(value),
                        Setting::Integer(Integer::I128(value)) => Kind::I128(value),
                        Setting::Float(value) => Kind::Float(value),
                        Setting::String(text) => Kind::String(text),
                        Setting::Array(items) => Kind::Array(items.into_iter().map(|item| value(item, uri)).collect()),
                        Setting::Table(layer) => Kind::Table(table(layer, uri)),
                    };
                    ::config::Value::new(uri, kind)
                }

                // A source of the program's own may put any address here, and only a file is trusted.
                let file = uri.map(std::path::Path::new).filter(|path| path.is_file());
                let layer = ReadOptions::new().read(text, file, std::marker::PhantomData);
                // `config` adds the name of the file to an error.
                let layer = layer.map_err(|error| file.into_iter().fold(error, $crate::ErrorExt::without_file))?;
                Ok(table(layer, uri))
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
                Self::hand_to_figment(ReadOptions::new().from_str(text)?)
            }

            fn from_path<T: $crate::serde::de::DeserializeOwned>(path: &std::path::Path) -> $crate::Result<T> {
                // `figment` adds the name of the file to an error.
                let layer = ReadOptions::new().from_path(path);
                Self::hand_to_figment(layer.map_err(|error| $crate::ErrorExt::without_file(error, path))?)
            }
        }

        #[cfg(feature = "figment")]
        impl $format {
            /// `T` is a dictionary of `figment`'s, or one for each profile.
            fn hand_to_figment<T: $crate::serde::de::DeserializeOwned>(
                layer: $crate::de::layer::Layer,
            ) -> $crate::Result<T> {
                use ::figment::value::{Dict, Empty, Value};
                use $crate::de::layer::Setting;
                use $crate::number::NarrowInteger as Integer;

                fn value(setting: Setting) -> Value {
                    match setting {
                        Setting::Null => Empty::Unit.into(),
                        Setting::Boolean(value) => value.into(),
                        Setting::Integer(Integer::U64(value)) => value.into(),
                        Setting::Integer(Integer::I64(value)) => value.into(),
                        Setting::Integer(Integer::U128(value)) => value.into(),
                        Setting::Integer(Integer::I128(value)) => value.into(),
                        Setting::Float(value) => value.into(),
                        Setting::String(text) => text.into(),
                        Setting::Array(items) => items.into_iter().map(value).collect::<Vec<_>>().into(),
                        Setting::Table(layer) => {
                            layer.0.into_iter().map(|(key, setting)| (key, value(setting))).collect::<Dict>().into()
                        }
                    }
                }

                T::deserialize(&value(Setting::Table(layer))).map_err($crate::serde::de::Error::custom)
            }
        }
    };
}
