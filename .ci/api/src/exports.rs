//! The public paths of a crate, and the item at each.

use rustdoc_types::{Crate, Id, ItemEnum};

use crate::Result;
use crate::docs::{Docs, Located};

pub struct Exports<'a> {
    pub docs: &'a Docs,
    /// Our items. One with several paths is here once for each.
    pub own: Vec<(String, Located<'a>)>,
    /// Items of other projects, each with its name there.
    pub foreign: Vec<(String, String)>,
}

impl<'a> Exports<'a> {
    pub fn of(docs: &'a Docs, package: &str) -> Result<Self> {
        let mut exports = Exports { docs, own: Vec::new(), foreign: Vec::new() };
        exports.add_contents("", docs.root(package).ok_or("a crate has no documentation")?)?;
        Ok(exports)
    }

    /// The last segment of a public path to `item`.
    pub fn name_of(&self, item: Located<'_>) -> Option<&str> {
        let (path, _) = self.own.iter().find(|(_, known)| known.is(item))?;
        path.rsplit("::").next()
    }

    fn add_contents(&mut self, prefix: &str, module: Located<'a>) -> Result<()> {
        let ItemEnum::Module(contents) = &module.item.inner else {
            return Err(format!("a glob in `{prefix}` re-exports from what is no module").into());
        };
        for item in module.children(&contents.items) {
            match (&item.inner, &item.name) {
                (ItemEnum::Use(import), _) => {
                    let id = import.id.ok_or("a primitive type is re-exported")?;
                    let path = format!("{prefix}{}", import.name);
                    match self.docs.resolve(module.home, id) {
                        Some(target) if import.is_glob => self.add_contents(prefix, target)?,
                        Some(target) => self.add(path, target)?,
                        None => self.foreign.push((path, foreign_name(module.home, id))),
                    }
                }
                (ItemEnum::Module(inner), _) if inner.is_stripped => {}
                (_, Some(name)) => {
                    self.add(format!("{prefix}{name}"), Located { item, ..module })?
                }
                (_, None) => {}
            }
        }
        Ok(())
    }

    fn add(&mut self, path: String, target: Located<'a>) -> Result<()> {
        if let ItemEnum::Module(_) = target.item.inner {
            self.add_contents(&format!("{path}::"), target)?;
        }
        self.own.push((path, target));
        Ok(())
    }
}

/// The name of another project's item, without the private modules that move between its releases.
pub fn foreign_name(from: &Crate, id: Id) -> String {
    let Some([project, modules @ .., name]) = from.paths.get(&id).map(|summary| &summary.path[..])
    else {
        return "_".to_owned();
    };
    let project = Some(project).filter(|name| !matches!(name.as_str(), "alloc" | "core" | "std"));
    // One crate can have several of these, such as `de::Error` and `ser::Error`.
    let is_ambiguous = matches!(name.as_str(), "Error" | "ErrorKind" | "Result" | "Write");
    let module = modules.first().filter(|_| is_ambiguous);
    project.into_iter().chain(module).chain([name]).cloned().collect::<Vec<_>>().join("::")
}
