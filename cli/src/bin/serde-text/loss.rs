//! What converting a file onto itself would destroy.
//!
//! A text holds more than its value: comments, spellings, digits and repeats. None of that is lost
//! exactly if converting the output back gives the old text again, apart from white space.

use std::ops::Range;
use std::path::Path;

use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Result, decode};

use crate::document::{Source, Writer};
use crate::flags::{Convert, WriteFlags};
use crate::format::{Format, Target};
use crate::input::Input;

/// Holds the values that are written against the text that they would replace.
pub struct LossCheck<'a> {
    file: &'a Path,
    from: Format,
    flags: &'a Convert,
    old: String,
    /// How much of `old` is known to be kept.
    kept: usize,
}

impl<'a> LossCheck<'a> {
    pub fn new(file: &'a Path, from: Format, flags: &'a Convert) -> Result<Self> {
        let old = decode::read_file(file, flags.read.max_bytes)?;
        Ok(LossCheck { file, from, flags, kept: Cursor::new(&old).position(), old })
    }

    /// Fails unless `new`, which `writer` has made, holds all of the next value of the old text.
    pub fn value(&mut self, new: &str, writer: &Writer<'_>) -> Result<()> {
        self.refuse_extras()?;
        let start = self.next_text();
        let styles = [WriteFlags::default(), self.flags.write.in_own_dialect()];
        let ends = styles.map(|style| {
            let restored = self.restore(new, writer, &style).unwrap_or_default();
            end_of_match(&self.old, start, &restored)
        });
        self.kept = match ends {
            [Ok(end), _] | [_, Ok(end)] => end,
            [Err(first), Err(second)] => return Err(self.not_kept(first.max(second))),
        };
        if self.old[start..].starts_with("#!/") && !new.starts_with("#!/") {
            return Err(self.refusal("drop this interpreter line", Some(self.rest_of_line(start))));
        }
        if writer.is_stream() { self.refuse_new_lines(start, new) } else { Ok(()) }
    }

    /// Fails if anything is left after the last value.
    pub fn finish(&self) -> Result<()> {
        let start = self.next_text();
        if start < self.old.len() { Err(self.not_kept(start)) } else { Ok(()) }
    }

    fn next_text(&self) -> usize {
        self.old.len() - self.old[self.kept..].trim_ascii_start().len()
    }

    /// `new` in the format and the edition of the old text.
    fn restore(&self, new: &str, writer: &Writer<'_>, style: &WriteFlags) -> Result<String> {
        let read = self.flags.read.for_own_output(writer.keyfile_kind());
        let (format, text) = match writer.target() {
            Target::Text(format) => (format, new),
            // Nothing reads these back, and no format has a spelling in common with them.
            Target::Args => return Ok(String::new()),
        };
        let input = Input { file: None, format, keeps_digits: self.from == Format::Json };
        let source = Source::whole(input, text, &read);
        let restorer = Writer::new(Target::Text(self.from), style, &read, false);
        restorer.follow_dialect(writer.dialect_of_input());
        restorer.write(source.parse()?.0, &source)
    }

    /// Names what Gura evaluates, which the first difference alone would not explain.
    fn refuse_extras(&self) -> Result<()> {
        if self.from != Format::Gura {
            return Ok(());
        }
        let extras = self.flags.read.gura().extras(&self.old)?;
        let kinds = [
            extras.has_comments().then_some("comments"),
            extras.has_variables().then_some("variables"),
            extras.has_imports().then_some("imports"),
        ];
        let kinds: Vec<&str> = kinds.into_iter().flatten().collect();
        let harm = match kinds.split_last() {
            None => return Ok(()),
            Some((only, [])) => format!("drop its {only}"),
            Some((last, others)) => format!("drop its {} and {last}", others.join(", ")),
        };
        Err(self.refusal(&harm, None))
    }

    /// In a script, the values that share a line are one statement.
    fn refuse_new_lines(&self, start: usize, new: &str) -> Result<()> {
        let (next, count) = (self.next_text(), |text: &str| text.lines().count());
        if next < self.old.len() && !self.old[self.kept..next].contains('\n') {
            return Err(self.refusal("start a new line here", Some(self.word_around(next))));
        }
        if self.flags.write.pretty().is_none() && count(&self.old[start..self.kept]) > count(new) {
            return Err(self.refusal("join the lines of this value", Some(start..self.kept)));
        }
        Ok(())
    }

    fn not_kept(&self, at: usize) -> Error {
        let has_comments = matches!(self.from, Format::Preserves | Format::Keyfile);
        let starts_comment = opens_comment(&self.old[at..])
            || (self.from == Format::Keyfile && self.old[at..].starts_with('#'));
        if has_comments && starts_comment {
            self.refusal("drop or move this comment", Some(self.rest_of_line(at)))
        } else {
            self.refusal("not keep this as it is written", Some(self.word_around(at)))
        }
    }

    fn rest_of_line(&self, start: usize) -> Range<usize> {
        start..start + self.old[start..].lines().next().map_or(0, str::len)
    }

    fn word_around(&self, at: usize) -> Range<usize> {
        let is_in_word = |c: char| !c.is_whitespace() && !"[]{}()<>,=".contains(c);
        let start = self.old[..at].trim_end_matches(is_in_word).len();
        let end = self.old.len() - self.old[at..].trim_start_matches(is_in_word).len();
        if end == at && start == at {
            Cursor::new(&self.old).at(at).char_span()
        } else {
            start..end
        }
    }

    fn refusal(&self, harm: &str, span: Option<Range<usize>>) -> Error {
        let hint = match self.from {
            Format::Json => "write to another file, or give `--allow-loss`",
            _ => "tidy it with `serde-text fmt`, write to another file, or give `--allow-loss`",
        };
        let error =
            Error::new(ErrorKind::Data, format_args!("writing over the input would {harm}"));
        span.into_iter().fold(error.with_hint(hint), Error::at).locate(&self.old, Some(self.file))
    }
}

fn opens_comment(text: &str) -> bool {
    matches!(text.as_bytes(), [b';', ..] | [b'#'] | [b'#', b' ' | b'\t' | b'\r' | b'\n', ..])
}

/// Where `old`, from `start`, has had all of `restored` but for white space. If it differs, the
/// error is where.
fn end_of_match(old: &str, start: usize, mut restored: &str) -> Result<usize, usize> {
    let mut rest = &old[start..];
    if restored.is_empty() && !rest.is_empty() {
        return Err(start);
    }
    loop {
        let (old_gap, old_text) = rest.split_at(rest.len() - rest.trim_ascii_start().len());
        let (new_gap, new_text) =
            restored.split_at(restored.len() - restored.trim_ascii_start().len());
        let Some(c) = new_text.chars().next() else {
            return Ok(old.len() - rest.len());
        };
        // A comment at the end of a line is about that line, and not about the value below it.
        let is_moved = opens_comment(old_text)
            && new_gap.contains('\n')
            && !old_gap.contains('\n')
            && !old[..old.len() - rest.len()].ends_with(['[', '{', '<']);
        rest = old_text.strip_prefix(c).filter(|_| !is_moved).ok_or(old.len() - old_text.len())?;
        restored = &new_text[c.len_utf8()..];
    }
}
