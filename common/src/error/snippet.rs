//! An error drawn with its source line, in plain text.

use std::fmt;

use super::place::Place;
use super::{Error, ErrorExt, display_path};

pub(super) struct Snippet<'a> {
    /// `error` or `warning`.
    pub level: &'static str,
    pub error: &'a Error,
}

impl fmt::Display for Snippet<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Snippet { level, error } = *self;
        let Some(line) = error.line() else {
            return write!(f, "{level}: {error}");
        };
        let last_line = error.related().and_then(|related| related.line()).unwrap_or(0).max(line);
        let gutter = last_line.to_string().len();

        write!(f, "{level}: {}", error.problem())?;
        let path =
            if error.path().is_empty() { String::new() } else { format!(" at {}", error.path()) };
        draw(f, &error.0.place, gutter, '^', &path)?;
        if let Some(related) = error.related() {
            draw(f, &related.place, gutter, '-', &format!(" {} here", related.label))?;
        }
        match error.hint() {
            Some(hint) => write!(f, "\n{:gutter$} = help: {hint}", ""),
            None => Ok(()),
        }
    }
}

fn draw(
    f: &mut fmt::Formatter<'_>,
    place: &Place,
    gutter: usize,
    pen: char,
    label: &str,
) -> fmt::Result {
    let Some(excerpt) = &place.excerpt else {
        return Ok(());
    };
    let (line, column) = (excerpt.line, excerpt.column);
    match &place.file {
        Some(file) => write!(f, "\n{:gutter$}--> {}:{line}:{column}", "", display_path(file))?,
        None => write!(f, "\n{:gutter$}--> line {line}, column {column}", "")?,
    }
    write!(f, "\n{:gutter$} |", "")?;
    write!(f, "\n{line:>gutter$} | {}", excerpt.text)?;
    write!(f, "\n{:gutter$} | {}{label}", "", excerpt.underline(pen))
}
