//! The grammar of Gura, in both editions. Nothing here knows serde, and nothing is evaluated: a
//! variable is only a name, and an import only a path.
//!
//! Each rule stands above the function that parses it, in ABNF. [`Lexer`] has the rules for tokens,
//! lines and indentation, [`walk`] those for values and documents, and [`spell`] writes scalars and
//! keys.

mod edition;
mod lexer;
pub(crate) mod spell;
pub(crate) mod split_object;
pub(crate) mod suspects;
#[cfg(test)]
mod tests;
mod token;
pub(crate) mod walk;

pub use edition::Edition;
pub(crate) use lexer::{
    Context, GapSink, INDENT, Lexer, OpenArray, OpenObject, Rules, key_name, key_span, parse_number,
};
pub(crate) use token::{Definition, Expression, Template, Token, Variable};
