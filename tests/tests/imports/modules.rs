//! The modules of a crate, each with the names that it defines and the paths that it mentions.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use proc_macro2::{TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{Attribute, ImplItem, Item, Meta, UseTree};

/// The segments of a path. Those of a module start below the crate's root.
pub type Segments = Vec<String>;

/// Gives the text of a file, if there is one.
pub type Files<'a> = &'a dyn Fn(&Path) -> Option<String>;

/// Every module that is not only for tests.
pub struct Modules(pub BTreeMap<Segments, Module>);

#[derive(Default)]
pub struct Module {
    pub defined: BTreeSet<String>,
    /// What each name that a `use` brings in stands for.
    pub imported: BTreeMap<String, Segments>,
    pub globs: Vec<Segments>,
    /// Every path as it is written, those of `use` included.
    pub mentioned: BTreeSet<Segments>,
}

impl Modules {
    pub fn read(root: &str, files: Files<'_>) -> Self {
        let mut modules = Modules(BTreeMap::new());
        let folder = Path::new(root).parent().unwrap().to_owned();
        let mut reader = Reader { modules: &mut modules, files, folder, path: Vec::new() };
        reader.read_file(&[root.into()]);
        modules
    }
}

struct Reader<'a> {
    modules: &'a mut Modules,
    files: Files<'a>,
    /// Where the files of the current module's children are.
    folder: PathBuf,
    path: Segments,
}

impl Reader<'_> {
    fn module(&mut self) -> &mut Module {
        self.modules.0.entry(self.path.clone()).or_default()
    }

    /// Reads the first of `candidates` that exists.
    fn read_file(&mut self, candidates: &[PathBuf]) {
        let text = candidates.iter().find_map(|file| (self.files)(file));
        let text = text.unwrap_or_else(|| panic!("none of {candidates:?} exists"));
        let file = syn::parse_file(&text).unwrap_or_else(|error| panic!("{candidates:?}: {error}"));
        self.module();
        self.visit_file(&file);
    }

    fn add_use(&mut self, tree: &UseTree, mut path: Segments) {
        let (name, alias) = match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.add_use(&step.tree, path);
            }
            UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.add_use(tree, path.clone()));
            }
            UseTree::Glob(_) => {
                self.module().mentioned.insert(path.clone());
                return self.module().globs.push(path);
            }
            UseTree::Name(leaf) => (&leaf.ident, None),
            UseTree::Rename(leaf) => (&leaf.ident, Some(leaf.rename.to_string())),
        };
        if name != "self" {
            path.push(name.to_string());
        }
        self.module().mentioned.insert(path.clone());
        self.module().imported.insert(alias.unwrap_or_else(|| path.last().unwrap().clone()), path);
    }

    /// Finds the paths in the unparsed tokens of a macro or an attribute. Each goes after `prefix`.
    fn add_tokens(&mut self, tokens: TokenStream, prefix: &[String]) {
        let (mut path, mut colons) = (Segments::new(), 0);
        for token in tokens {
            if matches!(&token, TokenTree::Punct(mark) if mark.as_char() == ':') {
                colons += 1;
                continue;
            }
            if colons != 2 {
                self.add_mention([prefix, &path].concat());
                path.clear();
            }
            colons = 0;
            match token {
                TokenTree::Ident(name) => path.push(name.to_string()),
                TokenTree::Group(group) => {
                    self.add_tokens(group.stream(), &[prefix, &path].concat())
                }
                TokenTree::Punct(_) | TokenTree::Literal(_) => {}
            }
        }
        self.add_mention([prefix, &path].concat());
    }

    fn add_mention(&mut self, path: Segments) {
        // A lone name is local or was imported, unless it comes from a glob. Types are followed
        // through globs, and names in lower case are not, because they may be variables.
        if path.len() > 1 || path.first().is_some_and(|name| name.starts_with(char::is_uppercase)) {
            self.module().mentioned.insert(path);
        }
    }
}

impl<'ast> Visit<'ast> for Reader<'_> {
    fn visit_item(&mut self, item: &'ast Item) {
        let (attributes, name) = attributes_and_name(item);
        if is_for_tests(attributes) {
            return;
        }
        if let Some(name) = name.map(ToString::to_string) {
            if attributes.iter().any(|attribute| attribute.path().is_ident("macro_export")) {
                let home = [&["crate".to_owned()], &self.path[..], std::slice::from_ref(&name)];
                self.modules
                    .0
                    .entry(Vec::new())
                    .or_default()
                    .imported
                    .insert(name.clone(), home.concat());
            }
            self.module().defined.insert(name);
        }
        visit::visit_item(self, item);
    }

    fn visit_impl_item(&mut self, item: &'ast ImplItem) {
        if !matches!(item, ImplItem::Fn(method) if is_for_tests(&method.attrs)) {
            visit::visit_impl_item(self, item);
        }
    }

    fn visit_item_mod(&mut self, item: &'ast syn::ItemMod) {
        self.path.push(item.ident.to_string());
        self.folder.push(item.ident.to_string());
        self.module();
        match &item.content {
            Some((_, items)) => items.iter().for_each(|item| self.visit_item(item)),
            None => self.read_file(&[self.folder.with_extension("rs"), self.folder.join("mod.rs")]),
        }
        self.folder.pop();
        self.path.pop();
    }

    fn visit_item_use(&mut self, item: &'ast syn::ItemUse) {
        self.add_use(&item.tree, Vec::new());
    }

    fn visit_path(&mut self, path: &'ast syn::Path) {
        self.add_mention(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &'ast syn::Macro) {
        self.visit_path(&call.path);
        self.add_tokens(call.tokens.clone(), &[]);
    }

    fn visit_meta_list(&mut self, list: &'ast syn::MetaList) {
        self.add_tokens(list.tokens.clone(), &[]);
    }

    /// `pub(in crate::de)` imports nothing.
    fn visit_visibility(&mut self, _: &'ast syn::Visibility) {}
}

fn attributes_and_name(item: &Item) -> (&[Attribute], Option<&syn::Ident>) {
    match item {
        Item::Const(item) => (&item.attrs, Some(&item.ident)),
        Item::Enum(item) => (&item.attrs, Some(&item.ident)),
        Item::Fn(item) => (&item.attrs, Some(&item.sig.ident)),
        Item::Macro(item) => (&item.attrs, item.ident.as_ref()),
        Item::Static(item) => (&item.attrs, Some(&item.ident)),
        Item::Struct(item) => (&item.attrs, Some(&item.ident)),
        Item::Trait(item) => (&item.attrs, Some(&item.ident)),
        Item::Type(item) => (&item.attrs, Some(&item.ident)),
        Item::Impl(item) => (&item.attrs, None),
        Item::Mod(item) => (&item.attrs, None),
        Item::Use(item) => (&item.attrs, None),
        _ => (&[], None),
    }
}

fn is_for_tests(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|attribute| match &attribute.meta {
        Meta::List(list) if list.path.is_ident("cfg") => {
            let condition = list.tokens.to_string().replace(' ', "");
            condition == "test" || condition.starts_with("all(test,")
        }
        _ => false,
    })
}
