//! The errors that `Serialize` and `Deserialize` implementations raise, in our words.

use std::fmt::Display;

use serde_core::de::{self, Expected, Unexpected};
use serde_core::ser;

use super::wording::{Mismatch, Term, item_count, items};
use super::{Complaint, Error, ErrorExt, ErrorKind, Quoted, list_names, nearest};

impl ser::Error for Error {
    #[cold]
    fn custom<T: Display>(message: T) -> Self {
        Error::new(ErrorKind::Data, message)
    }
}

impl de::Error for Error {
    #[cold]
    fn custom<T: Display>(message: T) -> Self {
        let message = message.to_string();
        match message.strip_prefix("data did not match any variant of untagged enum ") {
            Some(name) => Error::new(
                ErrorKind::Data,
                format_args!("this value has none of the forms that `{name}` accepts"),
            ),
            None => Error::new(ErrorKind::Data, message),
        }
    }

    #[cold]
    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        let expected = Term::expected(expected);
        let borrows = matches!(&expected, Term::Text(text) if text.starts_with("a borrowed "));
        let error = refusal(expected, found);
        if borrows && matches!(found, Unexpected::Str(_) | Unexpected::Bytes(_)) {
            return error.with_hint(
                "text with escapes cannot be borrowed, so use `Cow` or an owned type for the field",
            );
        }
        error
    }

    #[cold]
    fn invalid_value(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        refusal(Term::expected(expected), found)
    }

    #[cold]
    fn invalid_length(len: usize, expected: &dyn Expected) -> Self {
        let expected = expected.to_string();
        let problem = match item_count(&expected) {
            Some(count) => format!("expected {}, found {len}", items(count)),
            None => format!("expected {expected}, found {}", items(len)),
        };
        Error::new(ErrorKind::Data, problem)
    }

    #[cold]
    fn unknown_variant(variant: &str, expected: &'static [&'static str]) -> Self {
        unknown("variant", variant, expected)
    }

    #[cold]
    fn unknown_field(field: &str, expected: &'static [&'static str]) -> Self {
        unknown("field", field, expected)
    }

    #[cold]
    fn missing_field(field: &'static str) -> Self {
        let mut error = Error::new(ErrorKind::Data, format_args!("missing field `{field}`"));
        error.0.complaint = Some(Complaint::MissingField(field));
        error
    }

    #[cold]
    fn duplicate_field(field: &'static str) -> Self {
        Error::new(ErrorKind::DuplicateKey, format_args!("duplicate field `{field}`"))
    }
}

fn refusal(expected: Term, found: Unexpected<'_>) -> Error {
    let mut error = Error::of_mismatch(Mismatch { expected, found: Term::found(found) });
    let is_string = matches!(found, Unexpected::Str(_) | Unexpected::Char(_));
    error.0.complaint = is_string.then_some(Complaint::RefusedString);
    error
}

fn unknown(what: &str, given: &str, names: &[&str]) -> Error {
    let expected = if names.is_empty() { format!("no {what}s") } else { list_names(names) };
    let error = Error::new(
        ErrorKind::Data,
        format_args!("unknown {what} {}, expected {expected}", Quoted(given)),
    );
    match nearest(given, names.iter().copied()) {
        Some(name) => error.with_hint(format_args!("did you mean `{name}`?")),
        None => error,
    }
}
