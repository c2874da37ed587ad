//! Spelling a new value for its place in a file.
//!
//! The writer has spelled it already. This copies that text piece by piece, and changes only the
//! layout and the style to those of a model in the file.

use std::ops::Range;

use foldhash::HashSet;

use super::lines::{LINE_ENDS, strip_newline, whole_steps};
use super::outline::{Kind, Node, Outline};
use super::path::in_node;
use super::syntax::{Commas, Key, Manner, Punctuation, Spot, Syntax};
use crate::{Error, ErrorExt, ErrorKind, Result};

/// A collection with no model stays on one line up to this length.
const WIDTH: usize = 72;

/// The habits of the file around the place of a value.
#[derive(Clone, Copy)]
pub(super) struct Surroundings<'a> {
    pub syntax: &'a dyn Syntax,
    pub newline: &'static str,
    /// The entries to leave out, by their number.
    pub omitted: Option<&'a HashSet<usize>>,
    pub uses_commas: bool,
    /// Whether a collection may take several lines.
    pub may_break: bool,
    /// An entry whose key shows how the file spells names.
    pub first_key: Option<Node<'a>>,
}

pub(super) struct Printer<'a> {
    around: Surroundings<'a>,
    /// Whether the value already fits its spot, with all that is inside it.
    is_converted: bool,
    pub text: String,
    /// What the text takes the place of, if the format has a say in that.
    pub replaces: Option<Range<usize>>,
    pub is_retyped: bool,
}

/// Whether the entries of `collection` have commas between them, if it has enough to tell.
pub(super) fn uses_commas(collection: Node<'_>) -> Option<bool> {
    let has_comma = |entry: Node<'_>| collection.outline.comma_after(entry.span().end).is_some();
    let first = collection.children().next().filter(|_| collection.kind() != Kind::Record)?;
    (collection.count() > 1 || has_comma(first)).then(|| has_comma(first))
}

/// What stands between a key and its value: what `like` has, unless that is there to line them up.
pub(super) fn assign<'t>(punctuation: Punctuation, like: Option<Node<'t>>) -> &'t str {
    let between = like
        .filter(|like| !like.key().is_empty() && like.kind() != Kind::Block)
        .map(|like| &like.outline.text[like.key_span().end..like.span().start]);
    let is_usual = |between: &&str| {
        between.trim_matches(' ') == punctuation.assign.trim() && !between.contains("  ")
    };
    between.filter(is_usual).unwrap_or(punctuation.assign)
}

impl<'a> Printer<'a> {
    pub fn new(around: Surroundings<'a>) -> Self {
        let text = String::new();
        Printer { around, is_converted: false, text, replaces: None, is_retyped: false }
    }

    /// Prints `new` for a line that has `indent`. The keys of a block go at that indentation.
    pub fn value(
        &mut self,
        new: Node<'_>,
        model: Option<Node<'_>>,
        spot: Spot<'_>,
        indent: &str,
    ) -> Result<()> {
        let syntax = self.around.syntax;
        let is_section = |depth| syntax.punctuation(Kind::Table, depth).step == 0;
        if self.is_block(new, model, spot) {
            return if spot.manner == Manner::Verbatim && new.kind() == Kind::Block {
                self.verbatim(new, indent);
                Ok(())
            } else {
                self.block(new, model, spot, indent)
            };
        }
        if !self.is_converted && is_section(spot.depth) {
            let problem = "only keys with values can stand here, as those of a struct or a map";
            return Err(in_node(syntax, Error::new(ErrorKind::Data, problem), new));
        }
        let converted = if self.is_converted { None } else { self.convert(new, spot)? };
        let Some(converted) = converted else {
            return self.fitting(new, model, spot, indent);
        };
        let mut printer = Printer::converted(Surroundings { omitted: None, ..self.around });
        printer.fitting(converted.root()?, model, spot, indent)?;
        self.text += &printer.text;
        Ok(())
    }

    fn converted(around: Surroundings<'a>) -> Self {
        Printer { is_converted: true, ..Printer::new(around) }
    }

    fn convert(&mut self, new: Node<'_>, spot: Spot<'_>) -> Result<Option<Outline>> {
        let syntax = self.around.syntax;
        let on_one_line = || {
            let mut printer = Printer::converted(Surroundings { may_break: false, ..self.around });
            printer.fitting(new, None, spot, "").map(|()| printer.text)
        };
        let converted = syntax.convert(new, &on_one_line, &spot);
        let Some(converted) =
            converted.map_err(|error| in_node(syntax, error.without_place(), new))?
        else {
            return Ok(None);
        };
        (self.replaces, self.is_retyped) = (converted.replaces, converted.is_retyped);
        let index = syntax.index_value(&converted.text).map_err(Error::without_place)?;
        Ok(Some(Outline::new(converted.text, index)))
    }

    /// Prints a value that needs no converting.
    fn fitting(
        &mut self,
        new: Node<'_>,
        model: Option<Node<'_>>,
        spot: Spot<'_>,
        indent: &str,
    ) -> Result<()> {
        if spot.manner == Manner::Verbatim {
            self.verbatim(new, indent);
            return Ok(());
        }
        // The file has its own comments, and keeps them.
        if new.outline.comments_in(new.span().start..new.core().start).is_empty() {
            self.text += new.prefix();
        }
        if new.kind() == Kind::Scalar {
            let old = model.filter(|model| model.kind() == Kind::Scalar).map(Node::core_text);
            match self.around.syntax.restyle(new.core_text(), old, spot.manner) {
                Some(restyled) => self.text += &restyled.replace('\n', self.around.newline),
                None => self.text += new.core_text(),
            }
        } else {
            self.bracketed(new, model.filter(|model| model.kind() != Kind::Scalar), spot, indent)?;
        }
        self.text += new.suffix();
        Ok(())
    }

    /// Whether `new` is a struct that should follow a `model` which has no names.
    pub fn is_positional(&self, new: Node<'_>, model: Option<Node<'_>>, spot: Spot<'_>) -> bool {
        spot.manner == Manner::Imitating
            && !self.is_converted
            && new.is_table()
            && model.is_some_and(|model| model.has_items() && model.count() == new.count())
            && self.entries(new).count() == new.count()
            && new.count() > 0
    }

    fn entries<'n>(&self, collection: Node<'n>) -> impl Iterator<Item = Node<'n>> + use<'a, 'n> {
        let omitted = self.around.omitted;
        collection
            .children()
            .filter(move |entry| omitted.is_none_or(|ids| !ids.contains(&entry.id)))
    }

    /// The entries of a block that get a line.
    pub fn lines_of<'n>(&self, block: Node<'n>, spot: Spot<'_>) -> Vec<Node<'n>> {
        let inside = inside(spot);
        self.entries(block).filter(|&entry| !self.around.syntax.is_absent(entry, &inside)).collect()
    }

    fn new_line(&mut self, indent: &str) {
        self.text.extend([self.around.newline, indent]);
    }

    fn block(
        &mut self,
        new: Node<'_>,
        model: Option<Node<'_>>,
        spot: Spot<'_>,
        indent: &str,
    ) -> Result<()> {
        let punctuation = self.around.syntax.punctuation(Kind::Block, spot.depth);
        let entries = self.lines_of(new, spot);
        if entries.is_empty() && punctuation.step > 0 {
            self.text += self.around.syntax.empty_table();
        }
        for (at, entry) in entries.into_iter().enumerate() {
            if at > 0 {
                if punctuation.is_spaced {
                    self.new_line("");
                }
                self.new_line(indent);
            }
            let model = self.model_for(entry, at, model);
            let name = self.around.syntax.key(entry).text;
            let key = Key { name: &name, written: Some(entry), like: model, spot: inside(spot) };
            self.pair(&key, entry, model, indent)?;
        }
        Ok(())
    }

    /// Prints a key and its value, for a line that has `indent`.
    pub fn pair(
        &mut self,
        key: &Key<'_>,
        new: Node<'_>,
        model: Option<Node<'_>>,
        indent: &str,
    ) -> Result<()> {
        let (syntax, spot) = (self.around.syntax, key.spot);
        let spelled = syntax.spell_key(key).map_err(Error::without_place);
        self.text += &spelled.map_err(|error| in_node(syntax, error, new))?;
        let punctuation = syntax.punctuation(Kind::Table, spot.depth - 1);
        if !self.has_own_lines(new, model, spot) {
            self.text += assign(punctuation, key.like);
            return self.value(new, model, spot, indent);
        }
        self.text += punctuation.assign.trim_end();
        let indent = " ".repeat(indent.len() + syntax.punctuation(Kind::Block, spot.depth).step);
        self.new_line(&indent);
        self.value(new, model, spot, &indent)
    }

    /// Whether `new` is printed as lines of keys.
    fn is_block(&self, new: Node<'_>, model: Option<Node<'_>>, spot: Spot<'_>) -> bool {
        new.is_table()
            && self.around.syntax.punctuation(Kind::Table, spot.depth).is_block
            && !self.is_converted
            && !self.is_positional(new, model, spot)
    }

    /// Whether `new` is printed as a block with at least one key.
    pub fn has_own_lines(&self, new: Node<'_>, model: Option<Node<'_>>, spot: Spot<'_>) -> bool {
        self.is_block(new, model, spot) && !self.lines_of(new, spot).is_empty()
    }

    /// The part of `model` that corresponds to `entry`, which is at position `at`.
    fn model_for<'m>(
        &self,
        entry: Node<'_>,
        at: usize,
        model: Option<Node<'m>>,
    ) -> Option<Node<'m>> {
        /// A struct is searched whole. A large map is not, since that would be quadratic.
        const MAX_SEARCHED: usize = 64;

        let (model, syntax) = (model?, self.around.syntax);
        let mut parts = model.children().take(MAX_SEARCHED);
        if !model.is_table() {
            return parts.nth(at).or_else(|| model.children().next());
        }
        let name = (!entry.key().is_empty()).then(|| syntax.key(entry).text)?;
        parts.find(|&part| syntax.key(part).text == name)
    }

    fn bracketed(
        &mut self,
        new: Node<'_>,
        model: Option<Node<'_>>,
        spot: Spot<'_>,
        indent: &str,
    ) -> Result<()> {
        let syntax = self.around.syntax;
        let is_positional = self.is_positional(new, model, spot);
        let frame = model.filter(|_| is_positional).unwrap_or(new);
        if new.count() == 0 {
            self.text += new.core_text();
            return Ok(());
        }
        let punctuation = syntax.punctuation(frame.kind(), spot.depth);
        let has_blocks = !self.is_converted
            && syntax.punctuation(Kind::Table, spot.depth + 1).is_block
            && new.descendants().skip(1).any(|part| part.is_table() && part.count() > 0);
        let is_long = match model.filter(|model| model.count() > 0) {
            Some(model) => {
                model.children().any(|part| model.outline.indent_at(part.start()).is_some())
            }
            None => new.core_text().len() > WIDTH,
        };
        let may_break =
            self.around.may_break && punctuation.has_lines && frame.kind() != Kind::Record;
        let is_broken = has_blocks || (is_long && may_break);
        let inner = match (is_broken, has_blocks) {
            (false, _) => indent.to_owned(),
            (_, true) => " ".repeat(whole_steps(indent, punctuation.step) + punctuation.step),
            _ => indent.to_owned() + &step_of(model, punctuation),
        };
        let has_commas = match punctuation.commas {
            Commas::Optional => model.and_then(uses_commas).unwrap_or(self.around.uses_commas),
            commas => commas == Commas::Required,
        };

        self.text += frame.opener();
        for (at, entry) in self.entries(new).enumerate() {
            if at > 0 && has_commas {
                self.text.push(',');
            }
            if is_broken {
                self.new_line(&inner);
            } else if at > 0 || frame.kind() == Kind::Record {
                self.text.push(' ');
            }
            let part = self.model_for(entry, at, model);
            if frame.is_table() {
                self.inner_key(
                    entry,
                    part.or(model.and_then(|model| model.children().next())),
                    spot,
                )?;
            }
            self.value(entry, part, inside(spot), &inner)?;
        }
        let last =
            model.filter(|_| is_broken && has_commas).and_then(|model| model.children().last());
        let ends_in_comma =
            last.is_some_and(|last| last.outline.comma_after(last.span().end).is_some());
        if (ends_in_comma && new.count() > 0) || (frame.kind() == Kind::Tuple && new.count() == 1) {
            self.text.push(',');
        }
        if is_broken {
            self.new_line(indent);
        }
        self.text.extend(frame.core_text().chars().next_back());
        Ok(())
    }

    fn inner_key(
        &mut self,
        entry: Node<'_>,
        like: Option<Node<'_>>,
        outer: Spot<'_>,
    ) -> Result<()> {
        let (syntax, like) = (self.around.syntax, like.filter(|like| !like.key().is_empty()));
        if self.is_converted {
            let key = entry.key();
            self.text +=
                &syntax.restyle(key, like.map(Node::key), outer.manner).unwrap_or(key.into());
        } else {
            let (name, spot) = (&*syntax.key(entry).text, inside(outer));
            let like = like.or(self.around.first_key.filter(|first| first.key().starts_with('"')));
            self.text += &syntax.spell_key(&Key { name, written: Some(entry), like, spot })?;
        }
        self.text += assign(syntax.punctuation(Kind::Table, outer.depth), like);
        Ok(())
    }

    /// Copies `new`, and moves its lines to `indent`. The lines inside a string stay as they are.
    fn verbatim(&mut self, new: Node<'_>, indent: &str) {
        let text = new.outline.text();
        let span = if new.kind() == Kind::Block { new.core() } else { new.span() };
        let mut copied = span.start;
        let literal_parts = new.descendants().flat_map(|part| {
            let (start, core) = (part.span().start, part.core());
            let value = match part.kind() {
                Kind::Block => core.start..core.start,
                Kind::Scalar => start..core.end,
                _ => start..part.opener_end(),
            };
            [part.key_span(), value]
        });
        for literal in literal_parts.chain(std::iter::once(span.end..span.end)) {
            if literal.start < copied {
                continue;
            }
            let mut between = &text[copied..literal.start];
            while let Some(end) = between.find(LINE_ENDS) {
                self.text += &between[..end];
                between = strip_newline(&between[end..]).unwrap_or_default();
                self.new_line(if between.starts_with(LINE_ENDS) { "" } else { indent });
            }
            self.text.extend([between, &text[literal.clone()]]);
            copied = literal.end;
        }
    }
}

/// The spot of an entry of the new collection at `outer`.
fn inside<'o>(outer: Spot<'_>) -> Spot<'o> {
    Spot { depth: outer.depth + 1, parent: None, old: None, was: None, manner: outer.manner }
}

/// What the entries of `model` are indented by, or else the format's own step.
pub(super) fn step_of(model: Option<Node<'_>>, punctuation: Punctuation) -> String {
    let of_model = model.and_then(|model| {
        let inner = model.outline.indent_at(model.children().next()?.start())?;
        inner
            .strip_prefix(model.outline.line_indent(model.core().start))
            .filter(|step| !step.is_empty())
    });
    of_model.map_or_else(|| " ".repeat(punctuation.step), str::to_owned)
}
