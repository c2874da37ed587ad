//! The public functions that the three text formats share, written once so that they cannot drift.
//!
//! Each macro takes the format's crate name and the text of a `Server { port: 8080 }`, from which
//! it builds examples that run in that crate.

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
