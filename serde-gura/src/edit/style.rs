//! What a scalar means, and keeping its style when it changes.

use serde_text_common::edit::{Class, Meaning, restyle_integer};

use crate::syntax::{Context, Expression, Lexer, Rules, Token, spell};

pub(super) fn meaning(spelling: &str, rules: Rules) -> Meaning<'_> {
    let mut lexer = Lexer::new(spelling, rules);
    match lexer.expression(Context::Pair { indent: 0 }).map(|(value, _)| value) {
        Ok(Expression::Literal(Token::String(text))) => Meaning::new(Class::Text, text),
        Ok(Expression::Literal(Token::Integer(value))) => {
            Meaning::new(Class::Number, value.to_string())
        }
        Ok(Expression::Literal(Token::Float(value, _))) => Meaning::float(value),
        Ok(Expression::Literal(Token::Null)) => Meaning::new(Class::Null, spelling),
        Ok(Expression::Template(_) | Expression::Variable(_)) => {
            Meaning::new(Class::Variable, spelling)
        }
        _ => Meaning::new(Class::Other, spelling),
    }
}

/// The writer's spelling `new`, in the base or the quotes of `old`.
pub(super) fn restyle(new: &str, old: &str, rules: Rules) -> Option<String> {
    let Meaning { class: Class::Text, text } = meaning(new, rules) else {
        return restyle_integer(new, old);
    };
    let quotes = ["'''", "\"\"\"", "'"].into_iter().find(|quotes| old.starts_with(quotes))?;
    // A newline straight after three quotes is no part of the text.
    let starts_below =
        quotes.len() > 1 && (old[3..].starts_with(['\n', '\r']) || text.starts_with('\n'));
    let content = if quotes == "\"\"\"" { spell::lines(&text).ok()? } else { text.to_string() };
    let restyled = [quotes, if starts_below { "\n" } else { "" }, &content, quotes].concat();
    // Quotes with no escapes cannot hold every text.
    let mut lexer = Lexer::new(&restyled, rules);
    let (Expression::Literal(Token::String(read)), end) = lexer.expression(Context::Item).ok()?
    else {
        return None;
    };
    (*read == *text && end == restyled.len()).then(|| restyled.clone())
}
