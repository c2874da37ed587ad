//! Random documents as people write them, with comments and odd layout in every position.

use std::ops::Range;

use fastrand::Rng;
use serde_json::{Value as Json, json};

use crate::editors::Syntax;

/// A comment, which is found by its text.
pub struct Comment {
    pub text: String,
    /// The innermost entry that it belongs to or stands in, as a JSON pointer.
    pub owner: String,
    /// Whether that entry has lines of its own, and the comment is above or beside it.
    pub is_attached: bool,
}

pub struct Document {
    pub text: String,
    pub data: Json,
    pub comments: Vec<Comment>,
}

pub struct Author {
    pub rng: Rng,
    syntax: Syntax,
    /// Makes each key, scalar and comment unlike any other.
    serial: u32,
    text: String,
    comments: Vec<Comment>,
}

impl Author {
    pub fn new(syntax: Syntax, seed: u64) -> Self {
        Author {
            rng: Rng::with_seed(seed),
            syntax,
            serial: 100,
            text: String::new(),
            comments: Vec::new(),
        }
    }

    pub fn key(&mut self) -> String {
        self.serial += 1;
        format!("k{}", self.serial)
    }

    pub fn value(&mut self, depth: usize) -> Json {
        self.serial += 1;
        match self.rng.u8(if depth == 0 { 0..2 } else { 0..5 }) {
            0 => json!(self.serial),
            1 => json!(format!("s{} #;,]", self.serial)),
            2 | 3 => (0..self.rng.u8(..4)).map(|_| self.value(depth - 1)).collect(),
            _ => self.table(depth - 1),
        }
    }

    pub fn table(&mut self, depth: usize) -> Json {
        (0..self.rng.u8(..4)).map(|_| (self.key(), self.value(depth))).collect()
    }

    pub fn document(&mut self) -> Document {
        let data = match self.syntax {
            Syntax::KeyFile => {
                (0..self.rng.u8(1..4)).map(|_| (self.key(), self.table(2))).collect()
            }
            _ => Json::from_iter([(self.key(), self.value(3)), (self.key(), self.value(3))]),
        };
        self.comment("", false);
        self.text += if self.text.is_empty() { "" } else { "\n" };
        match self.syntax {
            Syntax::Gura | Syntax::KeyFile => {
                self.block(&data, "", 0, !self.comments.is_empty(), "")
            }
            _ => self.bracketed(&data, "", 0),
        }
        let (mark, end) = (self.pick(&["", "", "\u{feff}"]), self.pick(&["", "\n", "\n"]));
        let newline = self.pick(&["\n", "\n", "\r\n"]);
        let text = [mark, &self.text, end].concat().replace('\n', newline);
        Document { text, data, comments: std::mem::take(&mut self.comments) }
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.rng.usize(..choices.len())]
    }

    fn chance(&mut self, one_in: u8) -> bool {
        self.rng.u8(..one_in) == 0
    }

    /// Perhaps writes a comment, and says whether it did.
    fn comment(&mut self, owner: &str, is_attached: bool) -> bool {
        let does = self.syntax != Syntax::GVariant && self.chance(3);
        if does {
            self.serial += 1;
            let text = format!("note{}.", self.serial);
            let space =
                if self.text.ends_with([' ', '\n']) || self.text.is_empty() { "" } else { " " };
            self.text += &format!(
                "{space}{} {text}",
                if self.syntax == Syntax::Preserves { ';' } else { '#' }
            );
            self.comments.push(Comment { text, owner: owner.into(), is_attached });
        }
        does
    }

    fn new_line(&mut self, indent: usize) {
        self.text += &format!("\n{:indent$}", "");
    }

    /// Starts the line of an entry, after any blank line and comments. Says which of the comments
    /// are directly above it.
    fn start_line(
        &mut self,
        outer: &str,
        entry: &str,
        indent: usize,
        is_attached: bool,
    ) -> Range<usize> {
        self.new_line(indent);
        if self.chance(5) {
            self.comment(outer, false);
            self.text.truncate(self.text.trim_end_matches(' ').len());
            self.text += "\n";
            self.new_line(indent);
        }
        let first = self.comments.len();
        while self.comment(if is_attached { entry } else { outer }, is_attached) {
            self.new_line(indent);
        }
        first..self.comments.len()
    }

    /// Writes the keys of Gura or of a key file, and then `comma`.
    fn block(&mut self, table: &Json, at: &str, indent: usize, mut may_comment: bool, comma: &str) {
        let entries = table.as_object().unwrap();
        for (position, (key, value)) in entries.iter().enumerate() {
            let (entry, comma) =
                (format!("{at}/{key}"), if position + 1 == entries.len() { comma } else { "" });
            if std::mem::replace(&mut may_comment, true) {
                self.start_line(at, &entry, indent, true);
            }
            if self.syntax == Syntax::KeyFile && at.is_empty() {
                self.text += &format!("[{key}]");
                self.block(value, &entry, 0, true, "");
            } else if self.syntax == Syntax::KeyFile {
                let assign = self.pick(&["=", "=", " = "]);
                self.text.extend([key, assign]);
                self.bracketed(value, &entry, 0);
            } else if value.as_object().is_some_and(|inner| !inner.is_empty()) {
                self.text += &format!("{key}:");
                self.comment(&entry, true);
                self.block(value, &entry, indent + 4, true, comma);
            } else {
                self.text += &format!("{key}: ");
                self.bracketed(value, &entry, indent);
                self.text += comma;
                self.comment(&entry, true);
            }
        }
    }

    fn bracketed(&mut self, value: &Json, at: &str, indent: usize) {
        let is_gvariant = matches!(self.syntax, Syntax::GVariant | Syntax::KeyFile);
        let (brackets, entries): (_, Vec<(String, _)>) = match value {
            Json::Array(items) => (
                ["[", "]"],
                items.iter().enumerate().map(|(at, item)| (at.to_string(), item)).collect(),
            ),
            Json::Object(_) if self.syntax == Syntax::Gura => return self.text += "empty",
            Json::Object(map) => {
                (["{", "}"], map.iter().map(|(key, value)| (key.clone(), value)).collect())
            }
            scalar => return self.text += &scalar.to_string(),
        };
        if is_gvariant && entries.is_empty() {
            self.text += if value.is_array() { "@av " } else { "@a{sv} " };
        }
        let is_broken = self.syntax != Syntax::KeyFile && !entries.is_empty() && self.chance(2);
        let has_commas = self.syntax != Syntax::Preserves || self.chance(2);
        let ends_in_comma = !is_gvariant && has_commas && self.chance(3);
        let gap = if has_commas && self.chance(4) { "" } else { " " };
        let (is_row, inner) = (
            !is_broken || self.chance(5),
            indent + if self.syntax == Syntax::Gura { 4 } else { 2 },
        );
        let is_hugged = is_broken && self.chance(5);

        self.text += brackets[0];
        for (position, (key, part)) in entries.iter().enumerate() {
            let (entry, is_last) = (format!("{at}/{key}"), position + 1 == entries.len());
            let comma = if has_commas && (!is_last || ends_in_comma) { "," } else { "" };
            let is_block =
                self.syntax == Syntax::Gura && part.as_object().is_some_and(|map| !map.is_empty());
            let follows_comment = self.text.ends_with('.');
            let mut above = 0..0;
            if (is_broken && (!is_row || position == 0)) || follows_comment {
                above = self.start_line(at, &entry, inner, !is_row);
            } else if position > 0 {
                self.text += gap;
            }
            let start = self.text.len();
            if is_block {
                self.block(part, &entry, inner, false, comma);
            } else {
                if value.is_object() {
                    let quote = if is_gvariant { "'" } else { "" };
                    self.text.extend([quote, key, quote, ": "]);
                }
                self.text += if is_gvariant { "<" } else { "" };
                self.bracketed(part, &entry, if is_broken { inner } else { indent });
                self.text.extend([if is_gvariant { ">" } else { "" }, comma]);
            }
            // An entry that no sibling shares its first line with owns the comments above it.
            if is_last || self.text[start..].contains('\n') || self.text.ends_with('.') {
                self.comments[above].iter_mut().for_each(|comment| comment.owner = entry.clone());
            }
            // Preserves allows no comment before a closing bracket.
            if !(is_block || is_row || (is_last && (is_hugged || self.syntax == Syntax::Preserves)))
            {
                self.comment(&entry, true);
            }
        }
        if (is_broken && !is_hugged) || self.text.ends_with('.') {
            self.new_line(indent);
        }
        self.text += brackets[1];
    }
}

/// Each value inside `data`, by its JSON pointer and by its path.
pub fn places(data: &Json, pointer: &str, path: &str) -> Vec<(String, String)> {
    let steps: Vec<(String, String, &Json)> = match data {
        Json::Array(items) => items
            .iter()
            .enumerate()
            .map(|(at, item)| (at.to_string(), format!("[{at}]"), item))
            .collect(),
        Json::Object(map) => {
            map.iter().map(|(key, value)| (key.clone(), format!(".{key}"), value)).collect()
        }
        _ => Vec::new(),
    };
    let inside =
        |(key, step, value)| places(value, &format!("{pointer}/{key}"), &format!("{path}{step}"));
    [(pointer.into(), path.into())].into_iter().chain(steps.into_iter().flat_map(inside)).collect()
}
