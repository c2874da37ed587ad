//! The three rules: layers point down, siblings form no circle, and `syntax` is free of serde.

use std::collections::{BTreeMap, BTreeSet};

use crate::modules::{Modules, Segments};
use crate::resolve::Target;

/// These join the layers, so they are defined in `api`. They were released as part of `value` too,
/// which therefore re-exports them.
const REEXPORTED_BY_VALUE: [&str; 2] = ["crate::api::from_value", "crate::api::to_value"];

pub struct Rules {
    /// The top-level modules, from low to high. One may import its own layer and those below.
    /// What the crate's first file defines is above them all.
    pub layers: &'static [&'static [&'static str]],
    /// Top-level modules of which neither may import the other.
    pub apart: &'static [(&'static str, &'static str)],
    /// Siblings whose data types contain each other, and that therefore count as one module.
    pub recursive: &'static [&'static [&'static str]],
}

/// The module `from` mentions `path`, which is defined in the module `to`.
struct Import<'a> {
    from: &'a [String],
    to: Segments,
    path: &'a [String],
}

impl Import<'_> {
    fn describe(&self) -> String {
        format!("{} imports {} (`{}`)", name(self.from), name(&self.to), self.path.join("::"))
    }
}

impl Rules {
    /// A line for each place where `modules` break a rule.
    pub fn violations(&self, modules: &Modules) -> Vec<String> {
        let top_level = modules.0.keys().filter(|module| module.len() == 1);
        let mut violations: Vec<String> = top_level
            .filter(|module| self.layer(module).is_none())
            .map(|module| format!("no layer: {} is not in the table", name(module)))
            .collect();
        let mut imports: Vec<Import<'_>> = Vec::new();
        for (from, module) in &modules.0 {
            for path in &module.mentioned {
                if name(from) == "value" && REEXPORTED_BY_VALUE.contains(&&*name(path)) {
                    continue;
                }
                match modules.resolve(from, path) {
                    Target::Module(to) | Target::ItemIn(to) => {
                        // One example for each pair of modules is enough.
                        if !imports.iter().any(|known| known.from == from && known.to == to) {
                            imports.push(Import { from, to, path });
                        }
                    }
                    Target::Foreign(path) if is_syntax(from) && is_serde(&path) => {
                        violations.push(format!("serde: {} names {}", name(from), name(&path)));
                    }
                    Target::Foreign(_) => {}
                }
            }
        }
        let upward = imports.iter().filter(|import| self.points_up(import));
        violations.extend(upward.map(|import| format!("layer: {}", import.describe())));
        violations.extend(self.circles(&imports));
        violations.sort();
        violations.dedup();
        violations
    }

    fn layer(&self, module: &[String]) -> Option<usize> {
        match module.first() {
            Some(top) => self.layers.iter().position(|layer| layer.contains(&top.as_str())),
            None => Some(self.layers.len()),
        }
    }

    fn points_up(&self, import: &Import<'_>) -> bool {
        let tops = import.from.first().zip(import.to.first());
        let are_apart = tops.is_some_and(|(from, to)| {
            self.apart.contains(&(from, to)) || self.apart.contains(&(to, from))
        });
        let layers = self.layer(import.from).zip(self.layer(&import.to));
        are_apart || layers.is_some_and(|(from, to)| from < to)
    }

    /// A line for each import between siblings from which a chain of imports leads back.
    fn circles(&self, imports: &[Import<'_>]) -> Vec<String> {
        let mut edges = BTreeMap::new();
        for import in imports {
            // The two paths part at a pair of siblings, unless one module is inside the other.
            if let Some(depth) = import.from.iter().zip(&import.to).position(|(a, b)| a != b) {
                let (from, to) =
                    (self.node(&import.from[..=depth]), self.node(&import.to[..=depth]));
                if from != to {
                    edges.entry((from, to)).or_insert(import);
                }
            }
        }
        let leads = |start: &String, goal: &String| {
            let (mut seen, mut pending) = (BTreeSet::new(), vec![start]);
            while let Some(node) = pending.pop() {
                let next = edges.keys().filter(|(from, _)| from == node).map(|(_, to)| to);
                pending.extend(next.filter(|to| seen.insert(*to)));
            }
            seen.contains(goal)
        };
        let circular = edges.iter().filter(|((from, to), _)| leads(to, from));
        circular.map(|(_, import)| format!("circle: {}", import.describe())).collect()
    }

    fn node(&self, module: &[String]) -> String {
        let name = name(module);
        let group = self.recursive.iter().find(|group| group.contains(&name.as_str()));
        group.map_or(name, |group| group[0].to_owned())
    }
}

fn is_syntax(module: &[String]) -> bool {
    module.iter().any(|name| name == "syntax")
}

fn is_serde(path: &[String]) -> bool {
    matches!(
        path.iter().map(String::as_str).collect::<Vec<_>>()[..],
        ["serde" | "serde_core", ..]
            | ["serde_text_common", "de" | "handoff" | "ser" | "serde", ..]
    )
}

fn name(module: &[String]) -> String {
    if module.is_empty() { "the root".to_owned() } else { module.join("::") }
}
