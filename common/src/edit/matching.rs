//! Finding which entries of two collections are the same ones.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use foldhash::{HashMap, HashSet};

use super::outline::{Kind, Node};
use super::syntax::{Class, Syntax};
use crate::keys::hash;

/// The entries of a table by the names of their keys.
pub(super) struct Members<'o> {
    by_name: HashMap<Cow<'o, str>, Vec<Node<'o>>>,
}

impl<'o> Members<'o> {
    pub fn of(syntax: &dyn Syntax, parts: &[Node<'o>]) -> Self {
        let mut by_name = HashMap::<_, Vec<_>>::default();
        for entry in parts.iter().flat_map(|part| part.children()) {
            by_name.entry(syntax.key(entry).text).or_default().push(entry);
        }
        Members { by_name }
    }

    /// The entries that have the key of `other`. The last is the one that counts.
    ///
    /// A key of another class will do, as a string does for a symbol, unless the table has both.
    pub fn like(&self, syntax: &dyn Syntax, other: Node<'_>) -> Cow<'_, [Node<'o>]> {
        let key = syntax.key(other);
        let named = self.by_name.get(&*key.text).map_or(&[][..], Vec::as_slice);
        let is_alike = |entry: &Node<'_>| syntax.key(*entry).class == key.class;
        if named.len() > 1 && named.iter().any(is_alike) {
            return named.iter().copied().filter(is_alike).collect();
        }
        named.into()
    }

    pub fn find(&self, syntax: &dyn Syntax, other: Node<'_>) -> Option<Node<'o>> {
        self.like(syntax, other).last().copied()
    }
}

/// For each new item, the position of the old one that it is.
pub(super) type Origins = Vec<Option<usize>>;

/// Matches equal items first, and then those with the most equal fields.
pub(super) fn by_content(syntax: &dyn Syntax, old: &[Node<'_>], new: &[Node<'_>]) -> Origins {
    let mut pairs = Pairs { origins: vec![None; new.len()], is_taken: vec![false; old.len()] };
    let is_same = |&(from, to): &(usize, usize)| old[from].core_text() == new[to].core_text();
    let from_start = (0..old.len()).zip(0..new.len());
    let from_end = (0..old.len()).rev().zip((0..new.len()).rev());
    // Of many equal items, this matches those that have not moved.
    pairs.take_all(from_start.clone().take_while(is_same));
    pairs.take_all(from_end.take_while(is_same));
    if old.len() == new.len() {
        pairs.take_all(from_start.filter(is_same));
    }
    match (&*pairs.open_old(), &*pairs.open_new()) {
        ([], _) | (_, []) => {}
        // The usual edit changes something inside one item, and needs no look at the others.
        (&[from], &[to]) if from == to && old[from].is_table() && new[to].is_table() => {
            pairs.take_all([(from, to)]);
        }
        _ => {
            pairs.take_equal(syntax, old, new);
            pairs.take_similar(syntax, old, new);
        }
    }
    pairs.origins
}

/// Matches each new item that is left with the old one that is left in its place, if there is one.
pub(super) fn by_position(origins: &mut Origins, old_count: usize) {
    let mut is_taken = vec![false; old_count];
    origins.iter().flatten().for_each(|&from| is_taken[from] = true);
    let mut next = 0;
    for origin in origins {
        if origin.is_none() && is_taken.get(next) == Some(&false) {
            (*origin, is_taken[next]) = (Some(next), true);
        }
        next = origin.map_or(next, |from| from + 1);
    }
}

struct Pairs {
    origins: Origins,
    is_taken: Vec<bool>,
}

impl Pairs {
    /// Takes each pair of an old and a new position that are both still open.
    fn take_all(&mut self, pairs: impl IntoIterator<Item = (usize, usize)>) {
        for (from, to) in pairs {
            if !self.is_taken[from] && self.origins[to].is_none() {
                (self.is_taken[from], self.origins[to]) = (true, Some(from));
            }
        }
    }

    fn open_old(&self) -> Vec<usize> {
        (0..self.is_taken.len()).filter(|&from| !self.is_taken[from]).collect()
    }

    fn open_new(&self) -> Vec<usize> {
        (0..self.origins.len()).filter(|&to| self.origins[to].is_none()).collect()
    }

    fn take_equal(&mut self, syntax: &dyn Syntax, old: &[Node<'_>], new: &[Node<'_>]) {
        let mut waiting = HashMap::<u64, VecDeque<usize>>::default();
        for from in self.open_old() {
            waiting.entry(fingerprint(syntax, old[from])).or_default().push_back(from);
        }
        let open = self.open_new().into_iter();
        self.take_all(open.filter_map(|to| {
            Some((waiting.get_mut(&fingerprint(syntax, new[to]))?.pop_front()?, to))
        }));
    }

    /// A field counts only if no other old item has it. Otherwise a new item would take the comments
    /// of a removed one because both are `enabled: true`.
    fn take_similar(&mut self, syntax: &dyn Syntax, old: &[Node<'_>], new: &[Node<'_>]) {
        let open = self.open_new();
        if open.is_empty() {
            return;
        }
        let mut owners = HashMap::default();
        for (from, &item) in old.iter().enumerate() {
            for field in fields(syntax, item) {
                match owners.entry(field) {
                    Entry::Vacant(vacant) => drop(vacant.insert(Some(from))),
                    Entry::Occupied(mut owner) => drop(owner.get_mut().take_if(|at| *at != from)),
                }
            }
        }
        let mut scores = HashMap::<(usize, usize), usize>::default();
        for to in open {
            for from in fields(syntax, new[to]).into_iter().flat_map(|field| *owners.get(&field)?) {
                *scores.entry((from, to)).or_default() += 1;
            }
        }
        let mut ranked = Vec::from_iter(scores);
        ranked
            .sort_by_key(|&((from, to), score)| (usize::MAX - score, from.abs_diff(to), from, to));
        self.take_all(ranked.into_iter().map(|(pair, _)| pair));
    }
}

/// A hash of a value that its spelling and the order of its keys have no part in.
fn fingerprint(syntax: &dyn Syntax, node: Node<'_>) -> u64 {
    let parts = node.children().map(|child| (name_of(syntax, child), fingerprint(syntax, child)));
    match node.kind() {
        Kind::Scalar => hash(&syntax.meaning(node.core_text()).text),
        Kind::Table | Kind::Block => parts.map(|part| hash(&part)).fold(1, u64::wrapping_add),
        _ => parts.fold(hash(node.label()), |sum, part| hash(&(sum, part))),
    }
}

fn name_of(syntax: &dyn Syntax, entry: Node<'_>) -> u64 {
    if entry.key().is_empty() { 0 } else { hash(&syntax.key(entry).text) }
}

/// A hash of each field with its name. Those of an enum's variant are the fields of its content.
fn fields(syntax: &dyn Syntax, mut item: Node<'_>) -> Vec<u64> {
    while let Some(content) = item.only_child().filter(|content| content.kind() != Kind::Scalar) {
        item = content;
    }
    item.children()
        .map(|field| hash(&(name_of(syntax, field), fingerprint(syntax, field))))
        .collect()
}

/// Whether nothing in `file` contradicts `read`, which the Rust type may have read from it.
pub(super) fn agrees(syntax: &dyn Syntax, read: Node<'_>, file: Node<'_>) -> bool {
    if read.core_text() == file.core_text() {
        return true;
    }
    match (read.kind(), file.kind()) {
        (Kind::Scalar, Kind::Scalar) => {
            let (read, file) = (syntax.meaning(read.core_text()), syntax.meaning(file.core_text()));
            let number = |text: &str| text.parse::<f64>().ok();
            // An integer in the file may have been read into a float.
            let is_same_float = read.text.contains('.') && number(&read.text) == number(&file.text);
            file.class == Class::Variable
                || read.text == file.text
                || (file.class == Class::Number && is_same_float)
        }
        (Kind::Scalar, _) => file.only_child().is_some_and(|inner| agrees(syntax, read, inner)),
        (_, Kind::Scalar) => false,
        _ if read.is_table() && file.is_table() => {
            let members = Members::of(syntax, &[read]);
            let is_unknown_or_agrees =
                |entry| members.find(syntax, entry).is_none_or(|read| agrees(syntax, read, entry));
            file.children().all(is_unknown_or_agrees)
        }
        _ => {
            read.count() == file.count()
                && read.children().zip(file.children()).all(|(a, b)| agrees(syntax, a, b))
        }
    }
}

/// For each item that the Rust type has `read`, its position among those of the `file`.
///
/// That is its own position, unless the type is a set or has passed over some items.
pub(super) fn align(syntax: &dyn Syntax, read: &[Node<'_>], file: &[Node<'_>]) -> Origins {
    let is_in_place = |at: usize| read.len() == file.len() && agrees(syntax, read[at], file[at]);
    let mut origins: Origins = (0..read.len()).map(|at| is_in_place(at).then_some(at)).collect();
    let open_read = Vec::from_iter((0..read.len()).filter(|&at| origins[at].is_none()));
    let open_file = (0..file.len()).filter(|&at| origins.get(at).is_none_or(Option::is_none));
    let open_file = Vec::from_iter(open_file);
    let files = Vec::from_iter(open_file.iter().map(|&at| file[at]));
    let reads = Vec::from_iter(open_read.iter().map(|&at| read[at]));
    let mut found = by_content(syntax, &files, &reads);
    by_position(&mut found, files.len());
    let taken: HashSet<usize> = found.iter().flatten().copied().collect();
    let mut left = (0..files.len()).filter(|at| !taken.contains(at));
    for (to, from) in open_read.into_iter().zip(found) {
        origins[to] = from.or_else(|| left.next()).map(|from| open_file[from]);
    }
    origins
}

/// Which of the distinct `positions` are in the longest run that rises, and so need not move.
pub(super) fn unmoved(positions: &[usize]) -> Vec<bool> {
    // For each length, the run of that length that ends lowest, by its last member.
    let mut ends: Vec<usize> = Vec::new();
    let mut previous = Vec::with_capacity(positions.len());
    for (at, &position) in positions.iter().enumerate() {
        let len = ends.partition_point(|&end| positions[end] < position);
        previous.push(len.checked_sub(1).map(|shorter| ends[shorter]));
        match ends.get_mut(len) {
            Some(end) => *end = at,
            None => ends.push(at),
        }
    }
    let mut stays = vec![false; positions.len()];
    std::iter::successors(ends.last().copied(), |&at| previous[at]).for_each(|at| stays[at] = true);
    stays
}
