//! An error or a warning drawn with its source lines.

use std::path::Path;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use serde_text_common::error::{Excerpt, Visible};
use serde_text_common::{Error, ErrorExt};

use super::hint;
use crate::failure::Severity;

/// The excerpts are already cut to a window, and the renderer must not cut them again.
const UNLIMITED_WIDTH: usize = 10_000;

/// Draws in colour. The stream that it goes to takes the colour out if it is unwanted.
pub fn draw(severity: Severity, error: &Error) -> String {
    let level = match severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
    };
    let path = (!error.path().is_empty()).then(|| format!("at {}", error.path()));
    let mut group = Group::with_title(level.primary_title(error.problem()));
    let mut places = Vec::new();
    if let Some(excerpt) = error.excerpt() {
        places.push(Place::new(error.file(), excerpt, AnnotationKind::Primary, path));
        if let Some((related, excerpt)) = error.related().zip(error.related_excerpt()) {
            let label = Some(format!("{} here", related.label()));
            let file = related.file().or(error.file());
            let second = Place::new(file, excerpt, AnnotationKind::Context, label);
            if places[0].shows_same_text_as(&second) {
                places[0].marks.extend(second.marks);
            } else {
                places.push(second);
            }
        }
        group = group.elements(places.iter().map(Place::snippet));
    } else {
        let origin = error.file().map(|file| Origin::path(file_name(Some(file))));
        let note = path.map(|path| Level::NOTE.message(path));
        group = group.elements(origin).elements(note);
    }
    let help = hint::for_command_line(error).map(|hint| Level::HELP.message(hint));
    let renderer = Renderer::styled().term_width(UNLIMITED_WIDTH);
    with_true_columns(&renderer.render(&[group.elements(help)]), &places)
}

/// A source line and the marks under it.
struct Place<'e> {
    file: String,
    excerpt: &'e Excerpt,
    marks: Vec<Annotation<'e>>,
}

impl<'e> Place<'e> {
    fn new(
        file: Option<&Path>,
        excerpt: &'e Excerpt,
        kind: AnnotationKind,
        label: Option<String>,
    ) -> Self {
        Place {
            file: file_name(file),
            excerpt,
            marks: vec![kind.span(excerpt.mark.clone()).label(label)],
        }
    }

    fn shows_same_text_as(&self, other: &Self) -> bool {
        let (ours, theirs) = (self.excerpt, other.excerpt);
        // Two windows into one repetitive line can read alike and still start at different places.
        (&self.file, ours.line, &ours.text) == (&other.file, theirs.line, &theirs.text)
            && ours.mark != theirs.mark
    }

    fn snippet(&self) -> Snippet<'_, Annotation<'_>> {
        Snippet::source(&self.excerpt.text)
            .path(&self.file)
            .line_start(self.excerpt.line)
            .annotations(self.marks.iter().cloned())
    }
}

fn file_name(file: Option<&Path>) -> String {
    let name = file.map_or("<stdin>".into(), Path::to_string_lossy);
    Visible(&name).to_string()
}

/// The renderer counts a column within the excerpt, and has no way to be told the true one.
fn with_true_columns(mut drawn: &str, places: &[Place<'_>]) -> String {
    let mut corrected = String::new();
    for Place { file, excerpt, .. } in places {
        let position = format!("{file}:{}:", excerpt.line);
        if let Some((before, after)) = drawn.split_once(&position) {
            corrected += &format!("{before}{position}{}", excerpt.column);
            drawn = after.trim_start_matches(|c: char| c.is_ascii_digit());
        }
    }
    corrected + drawn
}
