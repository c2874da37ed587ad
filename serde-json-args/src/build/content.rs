//! From a key or a value as it was written to its content: variables, files and empty input.

use std::borrow::Cow;
use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, Read};
use std::ops::Range;
use std::path::Path;

use serde_text_common::decode::{self, BYTE_ORDER_MARK, Encoding};
use serde_text_common::error::Remedy;
use serde_text_common::limits::too_large;
use serde_text_common::{Error, ErrorExt, ErrorKind, Result, json};

use super::empty::{self, Action};
use super::output::JsonOutput;
use super::plan::{Plan, Side};
use super::scalar::utf8;
use crate::options::ReadOptions;
use crate::place::{quoted, restate};
use crate::syntax::{Operand, Origin, Type, is_path};

/// How much of a file is read, and of its JSON held, at a time.
pub(super) const BLOCK_BYTES: usize = 64 << 10;

/// What a key or a value stands for, as far as that is known yet.
pub(super) enum Content<'a> {
    /// A file that has not been opened yet.
    Unopened,
    /// All of the text, in memory.
    Text(Cow<'a, [u8]>),
    /// A file that is not empty, to be passed on a block at a time.
    Stream(BufReader<Box<dyn Read + 'a>>),
    /// The JSON that stands in for empty input.
    Substitute(Vec<u8>),
    /// Empty input that stands for the default of the Rust type, or else the empty string.
    Default,
    /// Empty input that leaves its entry out.
    Omitted,
}

/// Where the content of a key or a value comes from, which is what errors about it must name.
pub(super) struct Subject<'a> {
    side: Side,
    pub operand: &'a Operand<'a>,
    /// The file that holds the content, which `NAME_FILE` can supply for a variable.
    pub path: Option<Cow<'a, [u8]>>,
    /// How many lines were trimmed from the start of the file.
    trimmed_lines: usize,
}

/// The key or the value of one entry.
pub(super) struct EntryPart<'a> {
    pub subject: Subject<'a>,
    pub content: Content<'a>,
}

impl<'a> EntryPart<'a> {
    /// Looks up a variable, but opens no file yet.
    pub fn new(
        side: Side,
        operand: &'a Operand<'a>,
        plan: &Plan<'_>,
        options: &'a ReadOptions,
    ) -> Result<Self> {
        let text = Cow::Borrowed(&*operand.text);
        let mut subject = Subject { side, operand, path: None, trimmed_lines: 0 };
        let content = match operand.origin {
            Origin::Literal => Content::Text(text),
            Origin::Variable => subject.look_up(plan, options)?,
            Origin::File => {
                subject.path = Some(text);
                Content::Unopened
            }
        };
        Ok(EntryPart { subject, content })
    }

    /// Opens the file, if there is one, and reads it unless it can be streamed.
    pub fn open(
        &mut self,
        plan: &Plan<'_>,
        options: &'a ReadOptions,
        out: &JsonOutput<'_>,
    ) -> Result<()> {
        let (subject, Some(path)) = (&self.subject, &self.subject.path) else {
            return Ok(());
        };
        let Some(file) = subject.open(path, plan, options)? else {
            self.content = Content::Text(Cow::default());
            return Ok(());
        };
        let is_value = subject.side == Side::Value;
        let is_trimmed = is_value
            && plan.collection.is_none()
            && !matches!(plan.value_type(), Type::String | Type::Raw);
        if out.is_stream() && is_value && !is_trimmed {
            self.content = Content::Stream(file);
            return Ok(());
        }
        let mut text = subject.read_whole(file, options.limits.max_bytes)?;
        if out.is_typed() {
            text = decoded(text, is_trimmed).map_err(|error| subject.blame(error))?;
        }
        if is_trimmed {
            // json.bash does not trim a carriage return, so it refuses a number that was saved on
            // Windows. `jb` must do the same, but reading into a Rust type need not.
            let kept = trimmed(&text, if out.is_typed() { json::SPACE } else { b" \t\n" });
            self.subject.trimmed_lines = count_newlines(&text[..kept.start]);
            text.truncate(kept.end);
            text.drain(..kept.start);
        }
        self.content = Content::Text(text.into());
        Ok(())
    }

    /// Applies the rule for empty input, if it is empty. Returns whether the entry is kept.
    pub fn apply_empty_rule(&mut self, plan: &Plan<'_>, max_depth: usize) -> Result<bool> {
        let subject = &self.subject;
        if matches!(&self.content, Content::Text(text) if text.is_empty()) {
            let Operand { origin, span, .. } = subject.operand;
            let action =
                empty::action(plan, subject.side, *origin, max_depth, || subject.describe());
            self.content = match action.map_err(|error| error.at(span.clone()))? {
                Action::Default => Content::Default,
                Action::Omit => Content::Omitted,
                Action::Substitute(json) => Content::Substitute(json),
            };
        }
        Ok(!matches!(self.content, Content::Omitted))
    }

    /// Checks that the content can be part of a Rust string.
    pub fn check_utf8(&self) -> Result<()> {
        match &self.content {
            Content::Text(text) => {
                utf8(text).map(drop).map_err(|error| self.subject.blame_in(error, text))
            }
            _ => Ok(()),
        }
    }
}

impl Content<'_> {
    /// Hands over the text a block at a time.
    pub fn each_block(
        &mut self,
        subject: &Subject<'_>,
        mut take: impl FnMut(&[u8]) -> Result<()>,
    ) -> Result<()> {
        match self {
            Content::Text(text) => text.chunks(BLOCK_BYTES).try_for_each(take),
            Content::Stream(file) => loop {
                let len = fill(file).map_err(|cause| subject.unreadable(cause))?;
                if len == 0 {
                    return Ok(());
                }
                take(file.buffer())?;
                file.consume(len);
            },
            Content::Unopened | Content::Substitute(_) | Content::Default | Content::Omitted => {
                Ok(())
            }
        }
    }
}

impl<'a> Subject<'a> {
    fn look_up(&mut self, plan: &Plan<'_>, options: &ReadOptions) -> Result<Content<'a>> {
        let name = str::from_utf8(&self.operand.text).ok();
        let get = |name: &str| options.look_up(name).map(OsString::into_encoded_bytes);
        if let Some(text) = name.and_then(get) {
            return Ok(Content::Text(text.into()));
        }
        if let Some(path) = name.and_then(|name| get(&format!("{name}_FILE")))
            && is_path(&path)
        {
            self.path = Some(path.into());
            return Ok(Content::Unopened);
        }
        let unset = || self.refusal(ErrorKind::UndefinedVariable, "is not set");
        // Even an optional variable is refused, or one that is set would be ignored without a word.
        if !options.env {
            return Err(unset().with_remedy(Remedy::AllowVariableArguments));
        }
        if self.may_be_missing(plan) {
            return Ok(Content::Text(Cow::default()));
        }
        let hint = if self.operand.text.iter().any(|byte| b"./".contains(byte)) {
            "a path must start with `/` or `./`, and `@` in a key is written `@@`"
        } else {
            "a shell variable needs `export`, and `~?` before the `@` makes it optional"
        };
        Err(unset().with_hint(hint))
    }

    /// `None` if the file is empty, or is missing and may be.
    fn open(
        &self,
        path: &[u8],
        plan: &Plan<'_>,
        options: &'a ReadOptions,
    ) -> Result<Option<BufReader<Box<dyn Read + 'a>>>> {
        if !options.imports {
            let error = self.refusal(ErrorKind::ImportDisabled, "may not be read");
            return Err(error.with_remedy(Remedy::AllowFileArguments));
        }
        let cause = match options.source.get().open(&to_path(path)) {
            Ok(file) => {
                let mut file = BufReader::with_capacity(BLOCK_BYTES, file);
                match fill(&mut file) {
                    Ok(len) => return Ok((len > 0).then_some(file)),
                    Err(cause) if cause.kind() == io::ErrorKind::IsADirectory => cause,
                    Err(cause) => return Err(self.unreadable(cause)),
                }
            }
            Err(cause) => cause,
        };
        if self.may_be_missing(plan) {
            return Ok(None);
        }
        let hint = "`~?` before the `@` makes it optional";
        Err(self
            .refusal(ErrorKind::FileNotFound, &format!("cannot be opened: {cause}"))
            .with_hint(hint))
    }

    fn read_whole(&self, file: impl Read, max_bytes: usize) -> Result<Vec<u8>> {
        let mut text = Vec::new();
        let mut file = file.take((max_bytes as u64).saturating_add(1));
        match file.read_to_end(&mut text) {
            Ok(len) if len <= max_bytes => Ok(text),
            Ok(_) => Err(self.blame(too_large(max_bytes))),
            Err(cause) if cause.kind() == io::ErrorKind::OutOfMemory => {
                Err(self.blame(decode::out_of_memory()))
            }
            Err(cause) => Err(self.unreadable(cause)),
        }
    }

    fn may_be_missing(&self, plan: &Plan<'_>) -> bool {
        plan.attributes.is(self.side.if_missing(), "empty")
    }

    fn describe(&self) -> String {
        let name = quoted(&self.operand.text);
        match (self.operand.origin, &self.path, self.side) {
            (Origin::Literal, _, Side::Key) => "the key".to_owned(),
            (Origin::Literal, _, Side::Value) => "the value".to_owned(),
            (Origin::File, ..) => format!("the file {name}"),
            (Origin::Variable, None, _) => format!("the variable {name}"),
            (Origin::Variable, Some(path), _) => {
                let variable = [&self.operand.text, &b"_FILE"[..]].concat();
                format!("the file {} that {} names", quoted(path), quoted(&variable))
            }
        }
    }

    fn refusal(&self, kind: ErrorKind, predicate: &str) -> Error {
        Error::new(kind, format_args!("{} {predicate}", self.describe()))
            .at(self.operand.span.clone())
    }

    fn unreadable(&self, cause: io::Error) -> Error {
        Error::io(format!("cannot read {}: {cause}", self.describe()), cause)
            .at(self.operand.span.clone())
    }

    /// Places an error about the content as a whole.
    pub fn blame(&self, error: Error) -> Error {
        self.blame_part(error, "in")
    }

    /// Places an error whose span counts in the content, of which `text` is the whole.
    pub fn blame_in(&self, error: Error, text: &[u8]) -> Error {
        let before = &text[..error.span().map_or(0, |span| span.start)];
        match self.trimmed_lines + count_newlines(before) {
            0 => self.blame(error),
            newlines => self.blame_part(error, &format!("on line {} of", newlines + 1)),
        }
    }

    /// Places an error whose span counts in the content. `part` is such as "in chunk 2 of".
    pub fn blame_part(&self, error: Error, part: &str) -> Error {
        let problem = match self.operand.origin {
            Origin::Literal => error.problem().to_owned(),
            _ => format!("{}, {part} {}", error.problem(), self.describe()),
        };
        let span = error.span().map(|span| self.operand.span_of(span));
        restate(error, &problem).at(span.unwrap_or(self.operand.span.clone()))
    }
}

/// Waits for the next block, and gives its length.
fn fill(file: &mut impl BufRead) -> io::Result<usize> {
    loop {
        match file.fill_buf() {
            Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
            filled => return filled.map(<[u8]>::len),
        }
    }
}

fn count_newlines(text: &[u8]) -> usize {
    memchr::memchr_iter(b'\n', text).count()
}

/// The part of `text` that has none of `blanks` at either end.
pub(super) fn trimmed(text: &[u8], blanks: &[u8]) -> Range<usize> {
    let is_kept = |byte| !blanks.contains(byte);
    let end = text.iter().rposition(is_kept).map_or(0, |last| last + 1);
    text.iter().position(is_kept).unwrap_or(0)..end
}

/// Decodes UTF-16 and drops a byte order mark. Without a mark, UTF-16 is known by its NUL bytes.
/// That is safe only if the file `is_json`, because in other files they may separate chunks.
fn decoded(mut bytes: Vec<u8>, is_json: bool) -> Result<Vec<u8>> {
    let has_mark = matches!(*bytes, [0xff, 0xfe, ..] | [0xfe, 0xff, ..]);
    if has_mark || (is_json && Encoding::detect(&bytes) != Encoding::Utf8) {
        bytes = decode::text(bytes)?.into_bytes();
    }
    if bytes.starts_with(BYTE_ORDER_MARK.as_bytes()) {
        bytes.drain(..BYTE_ORDER_MARK.len());
    }
    Ok(bytes)
}

#[cfg(unix)]
fn to_path(bytes: &[u8]) -> Cow<'_, Path> {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    Path::new(OsStr::from_bytes(bytes)).into()
}

#[cfg(not(unix))]
fn to_path(bytes: &[u8]) -> Cow<'_, Path> {
    Cow::Owned(String::from_utf8_lossy(bytes).into_owned().into())
}
