//! The value of one entry: a scalar, a collection, or the members that a splat adds.

use std::ops::Range;

use serde_text_common::limits::{Limits, too_large};
use serde_text_common::{Error, ErrorExt, ErrorKind, Result, json};

use super::chunks::{Chunk, Splitter};
use super::content::{Content, Subject, trimmed};
use super::output::{JsonOutput, Provenance};
use super::plan::Plan;
use super::scalar::{
    self, as_bad_value, check_json, check_raw, mismatch, push_escaped, push_string, utf8,
};
use crate::place::{quoted, restate};
use crate::syntax::{self, Container, Format, Type};

/// Adds the JSON for the value of one argument to `out`.
pub(super) struct ValueWriter<'a, 'w> {
    pub plan: &'a Plan<'a>,
    pub subject: &'a Subject<'a>,
    pub limits: Limits,
    pub out: &'a mut JsonOutput<'w>,
}

impl ValueWriter<'_, '_> {
    /// Writes the content as one value.
    pub fn value(&mut self, mut content: Content<'_>) -> Result<()> {
        let subject = self.subject;
        self.out.mark(subject.operand.span.clone(), Provenance::Whole);
        match (&content, self.plan.collection) {
            (Content::Substitute(json), _) => {
                if self.out.is_typed() {
                    check_json(json, self.limits.max_depth)
                        .map_err(|error| self.bad_substitute(error))?;
                }
                self.out.json.extend_from_slice(json);
            }
            (Content::Default, _) => {
                self.out.mark(subject.operand.span.clone(), Provenance::Default);
                self.out.json.extend_from_slice(b"\"\"");
            }
            (_, Some((container, format))) => {
                self.out.json.push(container.opener());
                self.members(content, container, format, &mut 0)?;
                // The closing bracket belongs to the whole value, and not to its last member.
                self.out.mark(subject.operand.span.clone(), Provenance::Whole);
                self.out.json.push(container.closer());
            }
            (Content::Text(text), None) => {
                self.scalar(text, 0..text.len()).map_err(|error| subject.blame_in(error, text))?;
            }
            (_, None) => self.stream(&mut content)?,
        }
        Ok(())
    }

    /// Passes a file through as a string or as raw JSON.
    fn stream(&mut self, content: &mut Content<'_>) -> Result<()> {
        let is_raw = self.plan.value_type() == Type::Raw;
        let quote: &[u8] = if is_raw { b"" } else { b"\"" };
        self.out.json.extend_from_slice(quote);
        content.each_block(self.subject, |block| {
            if is_raw {
                check_raw(block).map_err(|error| self.subject.blame(error))?;
                self.out.json.extend_from_slice(block);
            } else {
                push_escaped(block, &mut self.out.json);
            }
            self.out.flush()
        })?;
        self.out.json.extend_from_slice(quote);
        Ok(())
    }

    /// Adds the content's members to an open container that has `count` so far.
    pub fn members(
        &mut self,
        mut content: Content<'_>,
        container: Container,
        format: Format,
        count: &mut usize,
    ) -> Result<()> {
        let subject = self.subject;
        if let Content::Substitute(json) = &content {
            let (inside, members) = self
                .check_container(json, container, Type::Json)
                .map_err(|error| self.bad_substitute(error))?;
            self.splice(
                &json[inside],
                members,
                subject.operand.span.clone(),
                Provenance::Whole,
                count,
            );
            return Ok(());
        }
        let is_file = subject.path.is_some();
        let split = self.plan.split(is_file);
        let is_lines = is_file && split == Some(b"\n");
        // As in a shell, a run of blanks is one separator, unless an empty chunk would be a value.
        let drops_empty_chunks = !is_file
            && matches!(split, Some([blank]) if blank.is_ascii_whitespace())
            && !(format == Format::Raw
                && matches!(self.plan.value_type(), Type::String | Type::Auto));
        let mut number = 0_u64;
        let mut add = |writer: &mut Self, mut chunk: Chunk<'_>, count: &mut usize| {
            number += 1;
            if drops_empty_chunks && chunk.text.is_empty() {
                return Ok(());
            }
            if is_lines && writer.out.is_typed() {
                chunk.text = chunk.text.strip_suffix(b"\r").unwrap_or(chunk.text);
            }
            writer.chunk(chunk, container, format, count).map_err(|error| {
                let unit = if is_lines { "on line" } else { "in chunk" };
                let error =
                    subject.blame_part(error.shifted(chunk.start), &format!("{unit} {number} of"));
                if is_lines && format == Format::Json {
                    return error.with_hint(
                        "each line is read alone, unless `/split=/` follows the brackets",
                    );
                }
                error
            })
        };
        // Any text is a string, so such a chunk can be sent before it has ended.
        let streams_chunks =
            self.out.is_stream() && format == Format::Raw && self.plan.value_type() == Type::String;
        let mut splitter = Splitter::new(split);
        content.each_block(subject, |block| {
            splitter.reserve(block).map_err(|error| subject.blame(error))?;
            splitter.feed(block, |chunk| add(self, chunk, count))?;
            if streams_chunks {
                splitter.take_head(|head| self.string_part(head, *count));
            } else if is_file && splitter.rest().text.len() > self.limits.max_bytes {
                return Err(subject.blame(too_large(self.limits.max_bytes)));
            }
            self.out.flush()
        })?;
        match splitter.rest() {
            Chunk { text: [], .. } => Ok(()),
            last => add(self, last, count),
        }
    }

    /// Adds the members that one chunk holds. The span of an error counts in the chunk.
    fn chunk(
        &mut self,
        chunk: Chunk<'_>,
        container: Container,
        format: Format,
        count: &mut usize,
    ) -> Result<()> {
        let operand = self.subject.operand;
        let in_input = |part: &Range<usize>| chunk.start + part.start..chunk.start + part.end;
        match format {
            Format::Raw if chunk.is_tail => {
                self.string_part(chunk, *count);
                self.out.json.push(b'"');
                *count += 1;
            }
            Format::Raw => {
                self.out.begin_member(*count);
                let item = self.scalar(chunk.text, in_input(&(0..chunk.text.len())));
                item.map_err(|error| error.in_index(*count))?;
                *count += 1;
            }
            Format::Attrs => {
                for syntax::Pair { name, value } in syntax::pairs(chunk.text) {
                    self.out.begin_member(*count);
                    self.out.mark(operand.span_of(in_input(&name.span)), Provenance::Whole);
                    push_string(&name.text, &mut self.out.json);
                    self.out.json.push(b':');
                    self.scalar(&value.text, in_input(&value.span)).map_err(|error| {
                        let span = value.span_of(error.span().unwrap_or_default());
                        error.without_place().at(span).in_key(String::from_utf8_lossy(&name.text))
                    })?;
                    *count += 1;
                }
            }
            Format::Json => {
                let (inside, members) =
                    self.check_container(chunk.text, container, self.checked_type())?;
                let provenance =
                    if operand.is_verbatim() { Provenance::Copied } else { Provenance::Whole };
                let span = operand.span_of(in_input(&inside));
                self.splice(&chunk.text[inside], members, span, provenance, count);
            }
        }
        Ok(())
    }

    /// Writes a part of a long string item, and leaves it open.
    fn string_part(&mut self, part: Chunk<'_>, count: usize) {
        if !part.is_tail {
            self.out.begin_member(count);
            self.out.json.push(b'"');
        }
        push_escaped(part.text, &mut self.out.json);
    }

    /// Writes `text`, which was `part` of the input. The span of an error counts in `text`.
    fn scalar(&mut self, text: &[u8], part: Range<usize>) -> Result<()> {
        let Subject { operand, path, .. } = self.subject;
        let provenance = match self.plan.named_type {
            None if path.is_some() => Provenance::UntypedFile,
            None | Some(Type::Auto) => Provenance::Untyped,
            Some(Type::Json | Type::Raw) if operand.is_verbatim() && part.len() == text.len() => {
                Provenance::Copied
            }
            Some(_) => Provenance::Whole,
        };
        self.out.mark(operand.span_of(part), provenance);
        scalar::encode(self.checked_type(), text, self.limits.max_depth, &mut self.out.json)
    }

    /// Raw text that is read into a Rust type is checked, or it could add entries of its own.
    fn checked_type(&self) -> Type {
        match self.plan.value_type() {
            Type::Raw if self.out.is_typed() => Type::Json,
            value_type => value_type,
        }
    }

    /// Checks a JSON container whose members are of `member_type`. Returns the part within its
    /// brackets, and how many members it has.
    fn check_container(
        &self,
        text: &[u8],
        container: Container,
        member_type: Type,
    ) -> Result<(Range<usize>, usize)> {
        let whole = trimmed(text, json::SPACE);
        let mut members = 0;
        if member_type == Type::Raw {
            check_raw(text)?;
            let ends = (container.opener(), container.closer());
            if !matches!(text[whole.clone()], [first, .., last] if (first, last) == ends) {
                let problem =
                    format!("expected a JSON {}, found {}", container.name(), quoted(text));
                return Err(Error::new(ErrorKind::Data, problem).at(0..text.len()));
            }
        } else {
            let mut check = |json::Member { value, .. }| {
                members += 1;
                check_member(member_type, &text[value.clone()]).map_err(|error| error.at(value))
            };
            json::each_member(
                utf8(text)?,
                container.structure(),
                self.limits.max_depth,
                &mut check,
            )
            .map_err(as_bad_value)?;
        }
        let start = whole.start + 1;
        let inside = trimmed(&text[start..whole.end - 1], json::SPACE);
        Ok((start + inside.start..start + inside.end, members))
    }

    /// Copies the `inside` of a checked container into the one that is open.
    fn splice(
        &mut self,
        inside: &[u8],
        members: usize,
        span: Range<usize>,
        provenance: Provenance,
        count: &mut usize,
    ) {
        if !inside.is_empty() {
            self.out.begin_member(*count);
            self.out.mark(span, provenance);
            self.out.json.extend_from_slice(inside);
            // Raw members are not counted, but there is at least one.
            *count += members.max(1);
        }
    }

    fn bad_substitute(&self, error: Error) -> Error {
        let problem = format!("the substitute for empty input is wrong: {}", error.problem());
        restate(error, &problem).at(self.subject.operand.span.clone())
    }
}

/// Checks that a valid JSON value is of a type.
fn check_member(member_type: Type, json: &[u8]) -> Result<()> {
    match (member_type, json) {
        (Type::Json | Type::Raw, _) | (Type::String | Type::Auto, [b'"', ..]) => Ok(()),
        _ if member_type.has_unquoted(json) => Ok(()),
        _ => {
            Err(mismatch(member_type, json).with_hint("the type `json` allows members of any kind"))
        }
    }
}
