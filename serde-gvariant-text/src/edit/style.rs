//! What a literal means, and keeping its style when it changes.

use serde_text_common::edit::{Class, Meaning, restyle_integer};
use serde_text_common::{Cursor, Output};

use crate::syntax::{Lexer, Token, spell};

/// A key may have annotations, which play no part.
pub(super) fn meaning(spelling: &str) -> Meaning<'_> {
    let mut lexer = Lexer::for_tokens(Cursor::new(spelling));
    let other = Meaning::new(Class::Other, spelling);
    loop {
        if matches!(lexer.skip_space(), b'\'' | b'"') {
            return lexer.string().map_or(other, |text| Meaning::new(Class::Text, text));
        }
        return match lexer.token() {
            Ok(Token::Annotation(_)) => continue,
            Ok(Token::Number(number)) if number.is_integer => number
                .to_integer()
                .map_or(other, |value| Meaning::new(Class::Number, value.to_string())),
            Ok(Token::Number(number)) => number.to_float::<f64>().map_or(other, Meaning::float),
            Ok(Token::Boolean(value)) => Meaning::new(Class::Other, value.to_string()),
            Ok(Token::Nothing) => Meaning::new(Class::Null, "nothing"),
            _ => other,
        };
    }
}

/// The printer's spelling `new`, in the base or the quotes of `old`.
pub(super) fn restyle(new: &str, old: &str) -> Option<String> {
    let Meaning { class, text } = meaning(new);
    match class {
        Class::Text if old.starts_with('"') && new.starts_with('\'') => {
            let mut output = Output::default();
            spell::string_between(&mut output, b'"', &text);
            Some(output.take())
        }
        Class::Number if new.starts_with(|c: char| c.is_ascii_digit()) => {
            restyle_integer(&text, old)
        }
        _ => None,
    }
}
