//! The grammar of Preserves text, in both editions. Nothing here knows serde.
//!
//! Each rule stands above the function that parses it, in ABNF. [`Lexer`] has the rules for tokens
//! and for what lies between them, [`walk`] those for values, and [`spell`] writes atoms.

mod dialect;
pub(crate) mod edition;
pub(crate) mod faults;
mod framer;
pub(crate) mod guess;
mod lexer;
pub(crate) mod spell;
pub(crate) mod suspects;
#[cfg(test)]
mod tests;
mod token;
pub(crate) mod walk;

pub use dialect::Dialect;
pub(crate) use framer::Framer;
pub(crate) use lexer::{Lexer, Rules, STRING_STOPS, Strays, is_simple_name};
pub use spell::BytesStyle;
pub(crate) use token::{Atom, Collection, Comment, Open, Token, describe_number};
