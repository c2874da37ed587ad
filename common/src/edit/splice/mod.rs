//! Carrying out a plan on the text.

mod arrange;
mod insert;
mod remove;

use super::comments::lift_strays;
use super::cuts::{Cuts, reindex};
use super::entry::Entry;
use super::lines::whole_steps;
use super::outline::{Kind, Node, Outline};
use super::path::in_node;
use super::plan::{Fragment, Plan};
use super::print::{Printer, Surroundings, uses_commas};
use super::syntax::{Manner, Spot, Syntax};
use crate::{Error, ErrorExt, Result};

/// The `file` after `plan`, unless that changes nothing. New values are taken from `source`.
///
/// The path of an error leads through `source`.
pub(super) fn splice<'o>(
    syntax: &dyn Syntax,
    file: &'o Outline,
    plan: &Plan<'o>,
    source: &'o Outline,
) -> Result<Option<Outline>> {
    if plan.is_empty() {
        return Ok(None);
    }
    let root = file.root()?;
    let cuts = Cuts::new(syntax, file);
    let around = Surroundings {
        syntax,
        newline: cuts.newline,
        omitted: Some(&plan.omitted),
        uses_commas: uses_commas(root).unwrap_or(false),
        may_break: root.has_lines() || root.kind() == Kind::Block,
        first_key: root.children().next(),
    };
    let mut splicer = Splicer { syntax, plan, source, around, cuts, scope: ScopeEdit::None };
    splicer.entry(&Entry::alone(root), Comma::None)?;
    let edited = reindex(syntax, file, splicer.cuts.finish()).map_err(|error| {
        // An edit by path gives the error its own path.
        if plan.is_whole { error } else { error.without_path() }
    })?;
    if !(syntax.lifts_stray_comments() && edited.has_stray_comments()) {
        return Ok(Some(edited));
    }
    reindex(syntax, file, lift_strays(syntax, &edited)).map(Some)
}

/// Whether an entry is to have a comma after it.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
enum Comma {
    None,
    /// Where it is, if it has one.
    Anywhere,
    /// On the entry's own line, since something is put after that.
    Near,
}

impl Comma {
    fn anywhere_if(is_wanted: bool) -> Self {
        if is_wanted { Comma::Anywhere } else { Comma::None }
    }

    fn text(self) -> &'static str {
        if self == Comma::None { "" } else { "," }
    }
}

/// What has been done in the innermost value that has a type of its own.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
enum ScopeEdit {
    None,
    Changed,
    Retyped,
}

struct Splicer<'a, 'o> {
    syntax: &'a dyn Syntax,
    plan: &'a Plan<'o>,
    source: &'o Outline,
    around: Surroundings<'a>,
    cuts: Cuts<'o>,
    scope: ScopeEdit,
}

impl<'a, 'o> Splicer<'a, 'o> {
    /// Makes the changes inside an entry that stays, and gives it its `comma`.
    fn entry(&mut self, entry: &Entry<'o>, comma: Comma) -> Result<()> {
        let node = entry.node;
        if !self.plan.touches(node) {
            self.set_comma(entry, comma);
            return Ok(());
        }
        let Some(scope) = self.syntax.scope(node) else {
            return self.value(entry, comma);
        };
        let (mark, outer) = (self.cuts.mark(), std::mem::replace(&mut self.scope, ScopeEdit::None));
        self.value(&Entry { comma: None, ..*entry }, Comma::None)?;
        let edit = std::mem::replace(&mut self.scope, outer);
        if edit != ScopeEdit::None {
            let text = self.cuts.take(mark, scope.clone());
            let mended = self.syntax.mend(node, text, edit == ScopeEdit::Retyped);
            let mended = mended.map_err(|error| self.in_scope(error.without_place(), node))?;
            self.cuts.replace(scope, mended);
        }
        self.set_comma(entry, comma);
        Ok(())
    }

    /// The paths of a whole new value are those of the file. An edit by path adds its own.
    fn in_scope(&self, error: Error, node: Node<'_>) -> Error {
        if self.plan.is_whole { in_node(self.syntax, error, node) } else { error }
    }

    fn value(&mut self, entry: &Entry<'o>, comma: Comma) -> Result<()> {
        let node = entry.node;
        let is_block = node.kind() == Kind::Block;
        match self.plan.replacement(node) {
            Some(fragment) if is_block && !is_keyword(node) => {
                self.replace_block(entry, fragment, comma)
            }
            Some(fragment) => self.replace(entry, fragment, comma),
            // With no bracket of its own, a block ends where its last value does, which may change.
            None if is_block => self.collection(entry, comma),
            None => self.collection(entry, Comma::None).map(|()| self.set_comma(entry, comma)),
        }
    }

    fn collection(&mut self, outer: &Entry<'o>, last_comma: Comma) -> Result<()> {
        let entries = Entry::all(outer.node);
        if let Some(slots) = self.plan.slots(outer.node) {
            self.scope = self.scope.max(ScopeEdit::Changed);
            return self.arrange(outer, &entries, &slots, last_comma);
        }
        for (at, entry) in entries.iter().enumerate() {
            let ends_block = outer.node.kind() == Kind::Block && at + 1 == entries.len();
            let comma =
                if ends_block { last_comma } else { Comma::anywhere_if(entry.comma.is_some()) };
            self.entry(entry, comma)?;
        }
        Ok(())
    }

    fn set_comma(&mut self, entry: &Entry<'o>, wanted: Comma) {
        let is_right = |&at: &usize| {
            wanted == Comma::Anywhere || (wanted == Comma::Near && at < entry.after_comma)
        };
        if entry.comma.filter(is_right).is_some() {
            return;
        }
        if let Some(at) = entry.comma {
            self.cuts.replace(at..at + 1, "");
        }
        if wanted != Comma::None {
            self.cuts.insert(entry.end, ",");
        }
    }

    /// A printer, the node that it is to print, and where that goes.
    fn prepare(
        &self,
        fragment: Fragment<'o>,
        parent: Option<Node<'o>>,
        old: Option<Node<'o>>,
    ) -> (Printer<'a>, Node<'o>, Spot<'o>) {
        let depth = parent.map_or(0, |parent| parent.depth() + 1);
        let spot = Spot { depth, parent, old, was: fragment.was, manner: fragment.manner };
        let uses_commas = parent.and_then(uses_commas).unwrap_or(self.around.uses_commas);
        let printer = Printer::new(Surroundings { uses_commas, ..self.around });
        (printer, self.source.node(fragment.new.id), spot)
    }

    /// Takes the text of a `printer` that is done.
    fn printed(&mut self, printer: Printer<'_>) -> String {
        let edit = if printer.is_retyped { ScopeEdit::Retyped } else { ScopeEdit::Changed };
        self.scope = self.scope.max(edit);
        printer.text
    }

    fn replace(&mut self, entry: &Entry<'o>, fragment: Fragment<'o>, comma: Comma) -> Result<()> {
        let node = entry.node;
        let (mut printer, new, spot) = self.prepare(fragment, node.parent(), Some(node));
        if printer.has_own_lines(new, fragment.model, spot) {
            let indent = self.indent_of_block_at(entry);
            printer.value(new, fragment.model, spot, &indent)?;
            self.put_block(entry, &indent, printer.text, comma);
            return Ok(());
        }
        printer.value(
            new,
            fragment.model,
            spot,
            self.cuts.outline.line_indent(node.core().start),
        )?;
        let has_own_prefix = spot.manner == Manner::Exact || !new.prefix().is_empty();
        let range = printer.replaces.take().unwrap_or(if has_own_prefix {
            node.span()
        } else {
            node.core()
        });
        let text = self.printed(printer);
        self.replace_apart(range, text);
        self.set_comma(entry, comma);
        Ok(())
    }

    /// Where the keys go of a block that is the value of `entry`.
    fn indent_of_block_at(&self, entry: &Entry<'o>) -> String {
        let (node, outline) = (entry.node, self.cuts.outline);
        let step = self.syntax.punctuation(Kind::Block, node.depth()).step;
        " ".repeat(match (node.parent(), entry.indent()) {
            (None, _) => 0,
            (Some(table), _) if table.is_table() => table.block_indent(step) + step,
            _ if node.kind() == Kind::Block && node.count() > 0 => node.block_indent(step),
            (_, Some(indent)) => whole_steps(indent, step),
            (_, None) => whole_steps(outline.line_indent(entry.start), step) + step,
        })
    }

    /// Puts the lines of a block in the place of a value that is none.
    fn put_block(&mut self, entry: &Entry<'o>, indent: &str, text: String, comma: Comma) {
        let outline = self.cuts.outline;
        if entry.node.key().is_empty() {
            match entry.indent() {
                Some(old) => {
                    self.cuts.replace(entry.start - old.len()..entry.end, [indent, &text].concat())
                }
                // What is before it on its line may go, and its first key would then be misplaced.
                None if entry.follows_on_line && text.contains('\n') => {
                    let line = [self.cuts.newline, indent, &text].concat();
                    self.cuts.replace(outline.before_blanks(entry.start)..entry.end, line)
                }
                None => self.cuts.replace(entry.node.span(), text),
            }
            return self.set_comma(entry, comma);
        }
        // The comment beside the old value stays beside the key.
        self.cuts.replace(outline.before_blanks(entry.node.span().start)..entry.end, "");
        self.set_comma(entry, Comma::None);
        self.cuts
            .insert(entry.break_point(), [self.cuts.newline, indent, &text, comma.text()].concat());
    }

    /// Replaces `range`, with a space wherever the text would run into a neighbour otherwise.
    fn replace_apart(&mut self, range: std::ops::Range<usize>, mut text: String) {
        let whole = self.cuts.outline.text();
        let touches = |c: Option<char>, apart: &str| {
            c.is_some_and(|c| !c.is_whitespace() && !apart.contains(c))
        };
        // `!` and `=` may also end a symbol of Preserves, which the text would become a part of.
        let (before, assign) =
            (&whole[..range.start], self.syntax.punctuation(Kind::Block, 1).assign);
        let is_after_sign = before.ends_with("#!") || before.ends_with(assign);
        let follows = !is_after_sign && touches(before.chars().next_back(), "[{(<,:\u{feff}");
        let precedes = touches(whole[range.end..].chars().next(), "]})>,;#");
        if text.is_empty() {
            text.extend((follows && precedes).then_some(' '));
        } else {
            if follows && !text.starts_with([' ', ',', '\r', '\n']) {
                text.insert(0, ' ');
            }
            text.extend((precedes && !text.ends_with([' ', ','])).then_some(' '));
        }
        self.cuts.replace(range, text);
    }
}

/// Whether `block` is a word that stands for a block with no keys.
fn is_keyword(block: Node<'_>) -> bool {
    block.count() == 0 && !block.core().is_empty()
}
