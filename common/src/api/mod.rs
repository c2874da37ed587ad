//! The methods and types that the three text formats share, written once so that they cannot drift.
//!
//! A macro takes the format's crate name and the text of a `Server { port: 8080 }`, from which it
//! builds examples that run in that crate. The free functions are written out in each crate, since
//! they are what a newcomer reads first.

mod editor;
mod integrations;
mod read;
mod serializer;
mod write;

/// The rustdoc example of a generated function.
#[doc(hidden)]
#[macro_export]
macro_rules! example {
    ($($line:expr),+ $(,)?) => {
        concat!(
            "\n```\n",
            "#[derive(Debug, PartialEq, serde::Deserialize, serde::Serialize)]\n",
            "struct Server {\n    port: u16,\n}\n\n",
            $($line,)+
            "\n# Ok::<(), Box<dyn std::error::Error>>(())\n```",
        )
    };
}

/// The `# Errors` section of a method that fails where a free function does.
#[doc(hidden)]
#[macro_export]
macro_rules! errors_of {
    ($function:ident) => {
        concat!(
            "\n# Errors\n\nThose of [`",
            stringify!($function),
            "`](crate::",
            stringify!($function),
            ").",
        )
    };
}
