//! Rustdoc's JSON for several crates, with references resolved across them.

use std::collections::HashMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use rustdoc_types::{Crate, Id, Item};

use crate::Result;

pub struct Docs {
    crates: HashMap<String, Crate>,
}

/// An item, with the crate in which the ids inside it have meaning.
#[derive(Clone, Copy)]
pub struct Located<'a> {
    pub home: &'a Crate,
    pub item: &'a Item,
}

impl<'a> Located<'a> {
    /// The fields, variants, methods or impls that have these ids, less the hidden ones.
    pub fn children(self, ids: &'a [Id]) -> impl Iterator<Item = &'a Item> {
        ids.iter().filter_map(|id| self.home.index.get(id))
    }

    pub fn is(self, other: Located<'_>) -> bool {
        std::ptr::eq(self.item, other.item)
    }
}

impl Docs {
    /// Documents `packages` of the workspace that the current folder is in.
    pub fn build(packages: &[&str], target: &Path) -> Result<Self> {
        let status = Command::new(env!("CARGO"))
            .args(["doc", "--quiet", "--no-deps", "--all-features", "--target-dir"])
            .arg(target)
            .args(packages.iter().map(|package| format!("--package={package}")))
            // JSON is an unstable output of rustdoc, and this allows it on a stable toolchain.
            .env("RUSTC_BOOTSTRAP", "1")
            .env("RUSTDOCFLAGS", "-Z unstable-options --output-format json --cap-lints allow")
            .status()?;
        if !status.success() {
            return Err("cargo doc failed".into());
        }
        let mut crates = HashMap::new();
        for name in packages.iter().map(|package| crate_name(package)) {
            let json = fs::read(target.join(format!("doc/{name}.json")))?;
            let parsed = serde_json::from_slice(&json).map_err(|error| {
                format!("{name}.json: {error}; does `rustdoc-types` match this toolchain?")
            })?;
            crates.insert(name, parsed);
        }
        Ok(Docs { crates })
    }

    pub fn root(&self, package: &str) -> Option<Located<'_>> {
        let home = self.crates.get(&crate_name(package))?;
        Some(Located { home, item: home.index.get(&home.root)? })
    }

    pub fn has_crate(&self, name: &str) -> bool {
        self.crates.contains_key(name)
    }

    /// The item that `id` means in the crate `from`, if it is a documented item of our crates.
    pub fn resolve<'a>(&'a self, from: &'a Crate, id: Id) -> Option<Located<'a>> {
        if let Some(item) = from.index.get(&id).filter(|item| item.crate_id == 0) {
            return Some(Located { home: from, item });
        }
        let wanted = from.paths.get(&id)?;
        let home = self.crates.get(wanted.path.first()?)?;
        let (id, _) = home
            .paths
            .iter()
            .find(|(_, known)| known.path == wanted.path && known.kind == wanted.kind)?;
        Some(Located { home, item: home.index.get(id)? })
    }
}

fn crate_name(package: &str) -> String {
    package.replace('-', "_")
}
