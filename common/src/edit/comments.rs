//! Writing and moving comments.

use super::cuts::{Cuts, reindex};
use super::entry::is_first_key_of_item;
use super::lines::{strip_newline, whole_steps};
use super::outline::{Kind, Node, Outline};
use super::syntax::Syntax;
use crate::error::describe_char;
use crate::{Error, ErrorExt, ErrorKind, Result};

/// Makes `comment` the lines above `node`, or the comment of the file if `node` is its root.
pub(super) fn set_comment(syntax: &dyn Syntax, node: Node<'_>, comment: &str) -> Result<Outline> {
    let node = node.ancestors().find(|&node| !is_first_key_of_item(node)).unwrap_or(node);
    let lines = spell(syntax.comment_opener(node.depth())?, comment)?;
    let (outline, mut cuts) = (node.outline, Cuts::new(syntax, node.outline));
    let newline = cuts.newline;
    if node.parent().is_none() {
        set_header(&mut cuts, &lines);
        let mut edited = reindex(syntax, outline, cuts.finish())?;
        edited.header_end = edited.top_comment().map(|top| top.end).filter(|_| !lines.is_empty());
        return Ok(edited);
    }
    let indented = |indent: &str| -> String {
        lines.iter().flat_map(|line| [line, newline, indent]).collect()
    };
    let top = outline.comments_above(node.start());
    match outline.indent_at(node.start()) {
        // The comment of the file may have been set as this entry's by an earlier editor.
        Some(_) if header_above(node).is_some_and(|header| header.lines().eq(&lines)) => {}
        Some(indent) => {
            let apart =
                if header_above(node).is_some() && !lines.is_empty() { newline } else { "" };
            cuts.replace(
                outline.before_blanks(top)..node.start(),
                [apart, indent, &indented(indent)].concat(),
            );
        }
        None if lines.is_empty() => {}
        None => {
            let step = syntax.punctuation(Kind::List, node.depth() - 1).step;
            let indent = " ".repeat(match node.kind() {
                Kind::Block if node.count() > 0 && node.key().is_empty() => node.block_indent(step),
                _ => whole_steps(outline.line_indent(node.start()), step) + step,
            });
            let blanks = outline.before_blanks(node.start())..node.start();
            cuts.replace(blanks, [newline, &indent, &indented(&indent)].concat());
        }
    }
    reindex(syntax, outline, cuts.finish())
}

/// The comment of the file, if it ends on the line above `node`.
fn header_above(node: Node<'_>) -> Option<&str> {
    let outline = node.outline;
    let header = outline.header()?;
    (outline.end_of_line_above(node.start()) == outline.line_end_at(header.end))
        .then(|| &outline.text[header])
}

fn set_header(cuts: &mut Cuts<'_>, lines: &[String]) {
    let (outline, newline) = (cuts.outline, cuts.newline);
    let header = outline.header();
    let mut range = header.clone().unwrap_or(outline.start()..outline.start());
    let mut text = String::new();
    // What runs the file is no comment about it.
    if let Some(first) = outline.comments_in(range.clone()).first()
        && outline.text[first.clone()].starts_with("#!")
    {
        text.extend([&outline.text[first.clone()], newline]);
    }
    text.extend(lines.iter().flat_map(|line| [line, newline]));
    match header {
        Some(header) => {
            let rest = &outline.text[outline.after_blanks(header.end)..];
            range.end = outline.text.len() - strip_newline(rest).unwrap_or(rest).len();
        }
        // The comment of the first entry must not become a part of the file's.
        None if outline.top_comment().is_some() && !lines.is_empty() => text += newline,
        None => {}
    }
    cuts.replace(range, text);
}

/// Each line of `comment` gets its own opener, so that no part of it can be taken for data.
fn spell(opener: &str, comment: &str) -> Result<Vec<String>> {
    if let Some(c) = comment.chars().find(|&c| c.is_ascii_control() && !"\t\r\n".contains(c)) {
        let problem = format!("a comment cannot hold {}", describe_char(c).0);
        return Err(Error::new(ErrorKind::Data, problem));
    }
    let lines = comment.lines().flat_map(|line| line.split('\r'));
    Ok(lines.map(|line| [opener, line].concat().trim_ascii_end().to_owned()).collect())
}

/// Moves each comment that no value follows above the line of the entry before it.
pub(super) fn lift_strays(syntax: &dyn Syntax, outline: &Outline) -> String {
    let mut cuts = Cuts::new(syntax, outline);
    for comment in &outline.index.strays {
        let Some(latest) = outline.node_before(comment.start) else { continue };
        let has_ended = |node: &Node<'_>| node.span().end <= comment.start;
        let start = latest.ancestors().take_while(has_ended).last().unwrap_or(latest).start();
        // A line may also start with a closing bracket, or in the middle of a string.
        let starts_value =
            |&first: &usize| outline.node_before(first).is_some_and(|node| node.start() == first);
        let at = outline.first_on_line(start).filter(starts_value).unwrap_or(start);
        cuts.insert(
            at,
            [&outline.text[comment.clone()], cuts.newline, outline.line_indent(at)].concat(),
        );
        let from = outline.end_of_line_above(comment.start);
        cuts.replace(from.unwrap_or(outline.before_blanks(comment.start))..comment.end, "");
    }
    cuts.finish()
}
