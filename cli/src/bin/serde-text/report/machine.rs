//! An error or a warning as one line of JSON, for other programs.

use serde_text_common::{Error, ErrorExt};

use super::hint;
use crate::failure::Severity;
use crate::json;
use crate::neutral::Neutral;

pub fn line(severity: Severity, kind: &str, error: &Error) -> String {
    let message = match hint::for_command_line(error) {
        Some(hint) => format!("{}; {hint}", error.problem()),
        None => error.problem().to_owned(),
    };
    let text = |text: &str| Neutral::String(text.to_owned());
    let count = |count: Option<usize>| count.map_or(Neutral::Null, |n| Neutral::Integer(n.into()));
    let fields = [
        ("kind", text(kind)),
        ("message", text(&message)),
        ("file", error.file().map_or(Neutral::Null, |file| text(&file.to_string_lossy()))),
        ("line", count(error.line())),
        ("column", count(error.column())),
        ("offset", count(error.span().map(|span| span.start))),
        ("path", text(&error.path().to_string())),
        (
            "severity",
            text(match severity {
                Severity::Error => "error",
                Severity::Warning => "warning",
            }),
        ),
    ];
    let object = Neutral::Map(fields.map(|(name, value)| (text(name), value)).into());
    json::write(&object, None)
}
