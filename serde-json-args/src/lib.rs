//! A serde format for json.bash's command-line argument syntax.
