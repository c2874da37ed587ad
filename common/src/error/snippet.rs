//! An error drawn with its source line, in plain text.

use std::fmt;

use super::place::Place;
use super::{Error, ErrorExt, display_path};

pub(super) struct Snippet<'a>(pub &'a Error);

impl fmt::Display for Snippet<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let error = self.0;
        let Some(line) = error.line() else {
            return write!(f, "error: {error}");
        };
        let last_line = error.related().and_then(|related| related.line()).unwrap_or(0).max(line);
        let gutter = last_line.to_string().len();

        write!(f, "error: {}", error.problem())?;
        let path =
            if error.path().is_empty() { String::new() } else { format!(" at {}", error.path()) };
        draw(f, &error.0.place, gutter, "^", &path)?;
        if let Some(related) = error.related() {
            draw(f, &related.place, gutter, "-", &format!(" {} here", related.label))?;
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
    pen: &str,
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
    let indent = excerpt.text[..excerpt.mark.start].chars().count();
    let marks = pen.repeat(excerpt.text[excerpt.mark.clone()].chars().count().max(1));
    write!(f, "\n{:gutter$} |", "")?;
    write!(f, "\n{line:>gutter$} | {}", excerpt.text)?;
    write!(f, "\n{:gutter$} | {:indent$}{marks}{label}", "", "")
}
