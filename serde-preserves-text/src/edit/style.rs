//! What an atom means, and keeping its style when it changes.

use serde_text_common::edit::{Class, Manner, Meaning};
use serde_text_common::{Cursor, Output};

use crate::syntax::{Atom, BytesStyle, Dialect, Lexer, Rules, spell};

pub(super) fn meaning(spelling: &str, rules: Rules) -> Meaning<'_> {
    let mut lexer = Lexer::new(Cursor::new(spelling), rules);
    let other = Meaning::new(Class::Other, spelling);
    match lexer.atom() {
        Ok(Atom::String(text)) => Meaning::new(Class::Text, text),
        Ok(Atom::Symbol(name)) if &*name == "null" => Meaning::new(Class::Null, name),
        Ok(Atom::Symbol(name)) => Meaning::new(Class::Other, name),
        Ok(Atom::Boolean(value)) => {
            Meaning::new(Class::Other, if value { "true" } else { "false" })
        }
        Ok(Atom::Float(value)) => Meaning::float(value),
        Ok(Atom::Double(value)) if !value.is_nan() => Meaning::float(value),
        Ok(Atom::Number(number)) if !number.is_integer() => {
            number.to_float::<f64>().map_or(other, Meaning::float)
        }
        Ok(Atom::Number(number)) => {
            let digits = number.to_integer().map(|value| value.to_string());
            Meaning::new(Class::Number, digits.map_or(spelling.into(), std::borrow::Cow::Owned))
        }
        Ok(Atom::Bytes(bytes)) => {
            Meaning::new(Class::Other, format!("#x\"{}\"", hex::encode(bytes)))
        }
        _ => other,
    }
}

/// The writer's spelling `new`, in the style of `old`.
pub(super) fn restyle(
    new: &str,
    old: Option<&str>,
    manner: Manner,
    dialect: Dialect,
    rules: Rules,
) -> Option<String> {
    let lexer = |text| Lexer::new(Cursor::new(text), rules);
    let (mut new_lexer, mut old_lexer) = (lexer(new), lexer(old.unwrap_or_default()));
    let (is_imitating, mut output) = (manner == Manner::Imitating, Output::default());
    match (new_lexer.atom().ok()?, old_lexer.atom().ok()) {
        _ if manner == Manner::Exact => return None,
        (Atom::Boolean(value), Some(Atom::Symbol(word)))
            if manner != Manner::Typed && matches!(&*word, "true" | "false") =>
        {
            return Some(value.to_string());
        }
        (Atom::Float(_), Some(Atom::Float(_))) => return None,
        // Only the classic edition has 32-bit floats, and a text without them may be read as either.
        (Atom::Float(value), old)
            if is_imitating
                || (manner == Manner::Plain && matches!(old, Some(Atom::Number(_)))) =>
        {
            spell::float(&mut output, value, Dialect::Current);
        }
        (Atom::Bytes(bytes), Some(Atom::Bytes(_))) => {
            let style = match old?.as_bytes() {
                [_, b'x', ..] => BytesStyle::Hex,
                [_, b'[', ..] => BytesStyle::Base64,
                _ => BytesStyle::Quoted,
            };
            spell::bytes(&mut output, &bytes, style);
        }
        (Atom::String(text), Some(Atom::Symbol(word)))
            if is_imitating && is_name(&text) && is_name(&word) =>
        {
            spell::symbol(&mut output, &text, dialect).ok()?;
        }
        (Atom::Symbol(name), Some(Atom::String(_))) if is_imitating && is_name(&name) => {
            spell::string(&mut output, &name).ok()?;
        }
        _ => return None,
    }
    Some(output.take())
}

/// Whether a symbol with this `text` needs no quotes, and reads as text.
fn is_name(text: &str) -> bool {
    spell::is_verbatim(text) && !matches!(text, "null" | "true" | "false")
}
