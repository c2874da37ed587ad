//! Words for what was found and what was expected.

use std::borrow::Cow;
use std::fmt::{self, Write};

use serde_core::de::{Expected, Unexpected};

/// What a format calls the things that serde calls map, sequence and unit.
#[derive(Debug)]
pub struct Vocabulary {
    /// Such as `a dictionary`.
    pub map: &'static str,
    /// Such as `an array`.
    pub sequence: &'static str,
    /// Such as `` `null` ``.
    pub unit: &'static str,
    /// Such as `` `nothing` ``.
    pub none: &'static str,
    /// Such as `` `true` or `false` ``.
    pub boolean: &'static str,
}

impl Vocabulary {
    /// Stands in until a format has worded the error.
    pub(super) const SERDE: Self = Vocabulary {
        map: "a map",
        sequence: "a sequence",
        unit: "a unit value",
        none: "an optional value",
        boolean: "a boolean",
    };
}

#[derive(Clone)]
pub(super) struct Mismatch {
    pub expected: Term,
    pub found: Term,
}

impl Mismatch {
    pub fn describe(&self, words: &Vocabulary) -> String {
        ["expected ", &self.expected.describe(words), ", found ", &self.found.describe(words)]
            .concat()
    }
}

#[derive(Clone)]
pub(super) enum Term {
    Text(String),
    /// A map that stands for the named Rust type.
    Struct(String),
    /// A map in which one key names a variant of the Rust type.
    Tagged(String),
    Map,
    Sequence,
    Unit,
    None,
    Boolean,
}

impl Term {
    /// Restates what serde's own visitors expect for someone who does not know Rust.
    pub fn expected(expected: &dyn Expected) -> Term {
        let text = expected.to_string();
        if let Some(range) = integer_range(&text) {
            return Term::Text(range);
        }
        if let Some(count) = item_count(&text) {
            return Term::Text(format!("a list of {}", items(count)));
        }
        match text.as_str() {
            "a map" => Term::Map,
            "a sequence" => Term::Sequence,
            "unit" => Term::Unit,
            "a boolean" => Term::Boolean,
            "f32" | "f64" => Term::Text("a number".to_owned()),
            "a character" => Term::Text("a string of one character".to_owned()),
            "variant identifier" => Term::Text("the name of a variant".to_owned()),
            "field identifier" => Term::Text("the name of a field".to_owned()),
            "byte array" => Term::Text("a list of bytes".to_owned()),
            _ => Term::derived(&text).unwrap_or(Term::Text(text)),
        }
    }

    /// What `derive` expects: a kind of Rust type, and then its name.
    fn derived(text: &str) -> Option<Term> {
        let (kind, name) = text.rsplit_once(' ')?;
        Some(match kind {
            "struct" | "struct variant" => Term::Struct(name.to_owned()),
            "tuple struct" | "tuple variant" => {
                Term::Text(format!("a list of the items of `{name}`"))
            }
            "enum" => Term::Text(format!("a variant of `{name}`")),
            "internally tagged enum" | "adjacently tagged enum" => Term::Tagged(name.to_owned()),
            _ => return None,
        })
    }

    pub fn found(found: Unexpected<'_>) -> Term {
        Term::Text(match found {
            Unexpected::Map => return Term::Map,
            Unexpected::Seq => return Term::Sequence,
            Unexpected::Unit => return Term::Unit,
            Unexpected::Option => return Term::None,
            Unexpected::Bool(value) => format!("the boolean `{value}`"),
            Unexpected::Unsigned(value) => format!("the integer {value}"),
            Unexpected::Signed(value) => format!("the integer {value}"),
            Unexpected::Float(value) => format!("the number {value:?}"),
            Unexpected::Char(value) => describe_string(value.encode_utf8(&mut [0; 4])),
            Unexpected::Str(value) => describe_string(value),
            Unexpected::Bytes(_) => "a byte string".to_owned(),
            Unexpected::UnitVariant => "a variant with no content".to_owned(),
            // serde describes a 128-bit integer as "integer `1` as u128".
            Unexpected::Other(other) => {
                match other.strip_prefix("integer `").and_then(|rest| rest.split_once('`')) {
                    Some((digits, _)) => format!("the integer {digits}"),
                    None => other.to_owned(),
                }
            }
            other => other.to_string(),
        })
    }

    pub fn describe(&self, words: &Vocabulary) -> Cow<'_, str> {
        match self {
            Term::Text(text) => text.into(),
            Term::Struct(name) => [words.map, " with the fields of `", name, "`"].concat().into(),
            Term::Tagged(name) => {
                [words.map, " that names a variant of `", name, "`"].concat().into()
            }
            Term::Map => words.map.into(),
            Term::Sequence => words.sequence.into(),
            Term::Unit => words.unit.into(),
            Term::None => words.none.into(),
            Term::Boolean => words.boolean.into(),
        }
    }
}

/// `1 item`, `2 items`.
pub fn items(count: usize) -> String {
    format!("{count} item{}", if count == 1 { "" } else { "s" })
}

/// Such as `` `a`, `b` or `c` ``.
pub fn list_names(names: &[&str]) -> String {
    let quoted: Vec<String> = names.iter().map(|name| Quoted(name).to_string()).collect();
    match quoted.as_slice() {
        [others @ .., last] if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => quoted.concat(),
    }
}

/// How many items serde expects of a tuple, an array, or a derived type that is read by position.
pub(super) fn item_count(expected: &str) -> Option<usize> {
    let of_derived = || {
        let rest = expected.strip_suffix(" elements").or(expected.strip_suffix(" element"))?;
        let (kind, count) = rest.rsplit_once(' ')?;
        kind.ends_with(" with").then_some(count)
    };
    let count = expected
        .strip_prefix("a tuple of size ")
        .or(expected.strip_prefix("an array of length "))
        .or_else(of_derived)?;
    count.parse().ok()
}

fn integer_range(expected: &str) -> Option<String> {
    let (adjective, name, least) = match expected.strip_prefix("a nonzero ") {
        Some(name) => ("a nonzero", name, 1),
        None => ("an", expected, 0),
    };
    let bits = match name.get(1..)? {
        "size" => usize::BITS,
        bits @ ("8" | "16" | "32" | "64" | "128") => bits.parse().ok()?,
        _ => return None,
    };
    let spare = 128 - bits;
    let range = match name.get(..1)? {
        "u" if bits < 64 => format!("from {least} to {}", u128::MAX >> spare),
        "i" if bits < 64 => format!("from {} to {}", i128::MIN >> spare, i128::MAX >> spare),
        "u" => format!("from {least} to 2^{bits} - 1"),
        "i" => format!("from -2^{0} to 2^{0} - 1", bits - 1),
        _ => return None,
    };
    Some(format!("{adjective} integer {range}"))
}

/// The start of `text`, with `...` if it has more than `max_chars` characters.
pub(super) fn shorten(text: &str, max_chars: usize) -> Cow<'_, str> {
    match text.char_indices().nth(max_chars) {
        Some((cut, _)) => format!("{}...", &text[..cut]).into(),
        None => text.into(),
    }
}

/// Displays a user's text in backticks, cut short if it is long.
#[derive(Debug)]
pub struct Quoted<'a>(pub &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}`", Visible(&shorten(self.0, 60)))
    }
}

/// `advice`, and then the `spelling` that follows it. A spelling that a message would have to cut
/// or to escape is left out, since typing what is shown would give another value.
pub fn with_example(advice: &str, spelling: &str) -> String {
    let is_shown_exactly = spelling.len() <= 200 && Visible(spelling).to_string() == spelling;
    if is_shown_exactly { format!("{advice}, as in `{spelling}`") } else { advice.to_owned() }
}

/// Displays text with escapes for the characters that would steer a terminal.
#[derive(Debug)]
pub struct Visible<'a>(pub &'a str);

impl fmt::Display for Visible<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| {
            let reorders_or_breaks = matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
            if c.is_control() || reorders_or_breaks {
                write!(f, "{}", c.escape_default())
            } else {
                f.write_char(c)
            }
        })
    }
}

/// Such as `the string "http"`.
pub fn describe_string(text: &str) -> String {
    format!("the string {:?}", shorten(text, 40))
}

/// Names a character that was not expected, with a hint if editors tend to insert it unasked.
pub fn describe_char(c: char) -> (String, Option<&'static str>) {
    let (name, hint) = match c {
        '\n' => return ("the end of the line".to_owned(), None),
        ' ' => return ("a space".to_owned(), None),
        '\t' => return ("a tab".to_owned(), None),
        '`' => return ("a backtick".to_owned(), None),
        '\r' => ("a carriage return", None),
        '\0' => ("a NUL character", None),
        '\u{a0}' | '\u{202f}' | '\u{2007}' => ("a no-break space", Some("type an ordinary space")),
        '\u{200b}'..='\u{200d}' | '\u{2060}' => ("a zero-width character", Some("delete it")),
        '\u{feff}' => {
            ("a byte order mark", Some("delete it: only the start of a file may have one"))
        }
        '\u{2018}'..='\u{201f}' => ("a curly quote", Some("type a straight quote")),
        '\u{2010}'..='\u{2015}' | '\u{2212}' => ("a typographic dash", Some("type `-`")),
        _ if c.is_whitespace() => ("an unusual space character", Some("type an ordinary space")),
        _ if c.is_control() => ("a control character", None),
        _ if c.is_ascii() => return (format!("`{c}`"), None),
        _ => return (format!("`{c}` (U+{:04X})", u32::from(c)), None),
    };
    (format!("{name} (U+{:04X})", u32::from(c)), hint)
}

/// The name that `given` is most likely a slip for, if any is close.
pub fn nearest<'a>(given: &str, names: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // Comparing takes time in proportion to both lengths, and no slip is this long.
    if given.len() > 100 {
        return None;
    }
    let given = given.to_lowercase();
    let allowed = (given.chars().count() / 3).max(1);
    names
        .into_iter()
        .map(|name| (strsim::osa_distance(&given, &name.to_lowercase()), name))
        .filter(|&(distance, name)| distance <= allowed && distance < name.chars().count())
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, name)| name)
}
