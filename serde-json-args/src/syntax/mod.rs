//! The grammar of one argument, and the values that it is made of. It does not know serde.

mod parse;
mod vocabulary;

pub(crate) use parse::{Operand, Origin, Pair, Syntax, char_len, is_path, pairs};
pub(crate) use vocabulary::choose;
pub use vocabulary::{Collection, Container, Flags, Format, Input, Type};
