//! From a path as it is written to the module that defines what it names.

use crate::modules::{Modules, Segments};

/// Globs may import each other in a circle, so following imports has to stop somewhere.
const MAX_STEPS: usize = 8;

pub enum Target {
    /// One of the crate's modules.
    Module(Segments),
    /// Something that this module defines.
    ItemIn(Segments),
    /// A path into another crate, or a name from the prelude.
    Foreign(Segments),
}

impl Modules {
    /// What `path` means in the module `from`, once every re-export has been followed.
    pub fn resolve(&self, from: &[String], path: &[String]) -> Target {
        self.follow(from, path, MAX_STEPS)
    }

    fn follow(&self, from: &[String], path: &[String], steps: usize) -> Target {
        let mut target = Target::Module(from.to_vec());
        for (nth, name) in path.iter().enumerate() {
            target = match (target, name.as_str()) {
                (Target::Module(_), "crate") => Target::Module(Vec::new()),
                (Target::Module(module), "self") => Target::Module(module),
                (Target::Module(mut module), "super") => {
                    module.pop();
                    Target::Module(module)
                }
                (Target::Module(module), _) => match self.look_up(&module, name, steps) {
                    Some(found) => found,
                    None if nth == 0 => Target::Foreign(vec![name.clone()]),
                    // A macro that is called in the module must have defined it.
                    None => Target::ItemIn(module),
                },
                (Target::Foreign(mut path), _) => {
                    path.push(name.clone());
                    Target::Foreign(path)
                }
                (item @ Target::ItemIn(_), _) => item,
            };
        }
        target
    }

    fn look_up(&self, path: &[String], name: &str, steps: usize) -> Option<Target> {
        let (module, steps) = (&self.0[path], steps.checked_sub(1)?);
        let child = [path, &[name.to_owned()]].concat();
        if self.0.contains_key(&child) {
            return Some(Target::Module(child));
        }
        if module.defined.contains(name) {
            return Some(Target::ItemIn(path.to_vec()));
        }
        if let Some(original) = module.imported.get(name) {
            // `use name;` re-exports a macro that a macro defined, or names another crate.
            return (original != &[name]).then(|| self.follow(path, original, steps));
        }
        module.globs.iter().find_map(|glob| match self.follow(path, glob, steps) {
            Target::Module(source) => self.look_up(&source, name, steps),
            _ => None,
        })
    }
}
