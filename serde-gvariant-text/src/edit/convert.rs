//! Giving a new value the type of what it replaces or joins.

use serde_text_common::edit::{Converted, Kind, Manner, Node, Spot};
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Result};

use super::types::{Grammar, part};
use crate::key_rules;
use crate::options::WriteOptions;
use crate::plan::Target;
use crate::signature::Signature;
use crate::syntax::spell::DoubleStyle;
use crate::syntax::{Lexer, Token};
use crate::value::{Data, Value};

impl Grammar<'_> {
    /// The type that `spot` has, unless the text leaves that open.
    fn type_at(&self, spot: &Spot<'_>) -> Result<Option<Signature>> {
        let signature = match (spot.old, spot.parent) {
            (Some(old), _) if self.has_wrong_type(old)? => Signature::Any,
            (Some(old), _) => self.type_of(old)?,
            (None, Some(parent)) if parent.kind() != Kind::Block => {
                part(&self.type_of(parent)?, parent.kind(), || 0)
            }
            _ => self.options.signature.clone().unwrap_or(Signature::Any),
        };
        Ok(signature.is_definite().then_some(signature))
    }

    /// Whether `old` is the value of a key, and cannot have the type that the schema gives that.
    fn has_wrong_type(&self, old: Node<'_>) -> Result<bool> {
        let known = self
            .key_of(old)
            .and_then(|(section, key)| self.options.keyfile.known_key(section, key));
        known.map_or(Ok(false), |known| Ok(known.signature != self.type_of(old)?))
    }

    pub(super) fn parse(&self, text: &str, signature: Option<&Signature>) -> Result<Value> {
        self.options.read_value_as(text, signature)
    }

    /// `text` is `new` on one line.
    pub(super) fn fit(&self, new: Node<'_>, text: &str, spot: &Spot<'_>) -> Result<Converted> {
        let wanted = self.type_at(spot)?;
        if spot.manner == Manner::Verbatim {
            return self.fit_verbatim(new, text, wanted, spot);
        }
        let content = self.content(new);
        let (before, after) = (content.start - new.span().start, new.span().end - content.end);
        let mut value = self.parse(&text[before..text.len() - after], Some(&self.type_of(new)?))?;
        let is_variant = new.prefix().contains('<');
        if is_variant && new.parent().is_none() && spot.manner == Manner::Exact {
            value = self.parse(text, None)?;
        }
        let is_key = self.table_levels > 0 && spot.depth == self.table_levels;
        let Some(wanted) = wanted else {
            let value =
                if is_key && spot.manner != Manner::Exact { out_of_just(value) } else { value };
            return Ok(self.own(&value, spot));
        };
        let is_scope = spot.old.is_some_and(|old| self.is_scope(old));
        if spot.manner == Manner::Exact && is_scope && value.signature() != wanted {
            return Ok(self.own(&value, spot));
        }
        match self.convert_value(&value, &wanted) {
            Ok(converted) => Ok(self.bare(&converted, &wanted, spot)),
            Err(error)
                if spot.manner == Manner::Plain || self.is_overflow(&value, &wanted, spot) =>
            {
                let problem = error.problem().to_owned();
                Err(error
                    .restated(ErrorKind::Data, problem)
                    .with_hint("a value keeps the type that it has in the file"))
            }
            Err(_) if is_scope => {
                Ok(self.own(&if is_key { out_of_just(value) } else { value }, spot))
            }
            Err(error) => {
                let problem = error.problem().to_owned();
                Err(error.restated(ErrorKind::Type, problem))
            }
        }
    }

    fn convert_value(&self, value: &Value, wanted: &Signature) -> Result<Value> {
        let options = WriteOptions::new().max_depth(self.options.limits.max_depth);
        let target = Target::new(wanted, &options).seeing_through_options();
        match (value.as_dictionary(), wanted) {
            // An enum's variant, where the file has them as `('Name', <x>)`.
            (Some([entry]), Signature::Tuple(members)) if members.len() == 2 => target.fit(entry),
            _ => target.fit(value),
        }
    }

    /// Whether `value` has the shape of the type that the file names, and only a number is too large.
    /// A Rust type that has changed its own type, as a `Value` can, means it.
    fn is_overflow(&self, value: &Value, wanted: &Signature, spot: &Spot<'_>) -> bool {
        let shape = |signature: &Signature| {
            signature.to_string().replace(|c| "ynqiuxthd".contains(c), "i").replace('m', "")
        };
        let own = value.signature();
        let is_named = wanted.to_string().contains(|c| "ynquxth".contains(c));
        let was = spot.was.and_then(|was| self.type_of(was).ok());
        is_named
            && shape(&own) == shape(wanted)
            && was.is_none_or(|was| was == own || shape(&was) != shape(&own))
    }

    /// `value` with its own type.
    fn own(&self, value: &Value, spot: &Spot<'_>) -> Converted {
        let replaces = spot
            .old
            .map(|old| if value.as_variant().is_some() { old.span() } else { self.content(old) });
        let is_whole_variant =
            value.as_variant().is_some() && spot.old.is_some_and(|old| old.prefix().contains('<'));
        let value = value.as_variant().filter(|_| is_whole_variant).unwrap_or(value);
        let replaces =
            if is_whole_variant { spot.old.map(|old| self.content(old)) } else { replaces };
        Converted { text: value.spell(DoubleStyle::Short, true), replaces, is_retyped: true }
    }

    /// `value`, which has the type that is there already. Annotations are added later where needed.
    fn bare(&self, value: &Value, wanted: &Signature, spot: &Spot<'_>) -> Converted {
        let text = value.spell(DoubleStyle::Short, spot.parent.is_none() && spot.old.is_none());
        let replaces = spot.old.map(|old| self.replaced(old, &text, wanted));
        Converted { text, replaces, is_retyped: false }
    }

    /// The annotations of `old` stay, unless they could not stand before `text`, or are of no more use.
    fn replaced(&self, old: Node<'_>, text: &str, wanted: &Signature) -> std::ops::Range<usize> {
        let is_maybe = matches!(wanted, Signature::Maybe(_));
        let was_empty = old.count() == 0 && old.kind() != Kind::Scalar && self.is_scope(old);
        if was_empty
            || (is_maybe && (text.ends_with("nothing") || old.core_text().ends_with("nothing")))
        {
            self.content(old)
        } else {
            old.core()
        }
    }

    /// Whether `text` is in an override, where an integer shows no width, and needs a greater one.
    fn only_widens(&self, text: &str, wanted: &Signature) -> bool {
        let narrowed = |signature: &Signature| signature.to_string().replace(['x', 't'], "i");
        self.table_levels > 0
            && self.options.keyfile.kind == key_rules::Kind::Override
            && self
                .options
                .guess_type(text)
                .is_some_and(|guess| narrowed(&guess) == narrowed(wanted))
    }

    fn fit_verbatim(
        &self,
        new: Node<'_>,
        text: &str,
        wanted: Option<Signature>,
        spot: &Spot<'_>,
    ) -> Result<Converted> {
        if self.table_levels > 0 && text.contains(['\n', '\r']) {
            return Err(Error::new(ErrorKind::Data, "a value in a key file must be on one line"));
        }
        let is_variant = new.prefix().starts_with('<');
        let (mut text, mut is_retyped) = (text, false);
        let in_variant = spot.old.is_some_and(|old| old.prefix().contains('<'));
        if is_variant && in_variant {
            text = text[1..text.len() - 1].trim_ascii();
        }
        let replaces = |wanted: &Signature| {
            let old = spot.old?;
            Some(if new.prefix().is_empty() {
                self.replaced(old, text, wanted)
            } else {
                self.content(old)
            })
        };
        match wanted {
            Some(Signature::Variant) if !is_variant => {
                self.parse(text, None)?;
                return Ok(Converted { text: format!("<{text}>"), replaces: None, is_retyped });
            }
            Some(wanted) => match self.parse(text, Some(&wanted)) {
                Ok(_) => {
                    return Ok(Converted {
                        text: text.to_owned(),
                        replaces: replaces(&wanted),
                        is_retyped,
                    });
                }
                Err(_) if (is_variant && in_variant) || has_annotation(text) => is_retyped = true,
                Err(_) if self.only_widens(text, &wanted) => is_retyped = true,
                Err(error) => {
                    return Err(error.with_hint(
                        "to change the type, put it before the value, as in `@s 'a'` or `uint32 1`",
                    ));
                }
            },
            None => is_retyped = true,
        }
        // Otherwise the type need not show, and the whole value is checked once it is in the file.
        if self.table_levels == 0 || !self.options.keyfile.has_outside_types() {
            self.parse(text, None)?;
        }
        Ok(Converted {
            text: text.to_owned(),
            replaces: spot.old.map(|old| self.content(old)),
            is_retyped,
        })
    }
}

fn has_annotation(text: &str) -> bool {
    let mut lexer = Lexer::for_tokens(Cursor::new(text));
    loop {
        match lexer.skip_separators() {
            b']' | b')' | b'}' | b'>' => lexer.cursor.advance(1),
            _ => match lexer.token() {
                Ok(Token::Annotation(_)) => return true,
                Ok(_) => {}
                Err(_) => return false,
            },
        }
    }
}

/// In a key file, `Some(x)` is `x`.
fn out_of_just(value: Value) -> Value {
    match value.data() {
        Data::Just(content) => (**content).clone(),
        _ => value,
    }
}
