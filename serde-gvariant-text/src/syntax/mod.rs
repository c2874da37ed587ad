//! The grammar of GVariant text, of type strings and of key files. Nothing here knows serde, and no
//! type is inferred.
//!
//! Each rule stands above the function that parses it, in ABNF. [`Lexer`] has the rules for tokens
//! and punctuation, [`walk`] those for values, and [`spell`] writes literals.

pub(crate) mod codes;
pub(crate) mod keyfile;
mod lexer;
mod outline;
pub(crate) mod spell;
#[cfg(test)]
mod tests;
pub(crate) mod walk;

pub(crate) use lexer::{Lexer, Number, Open, Token, is_plain_text, stray_parameter};
pub(crate) use outline::{key_name, span_of_value, with_path};
