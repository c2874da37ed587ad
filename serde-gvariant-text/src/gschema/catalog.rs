//! Finding a schema by its id or its path.

use std::collections::BTreeMap;
use std::iter;

use super::key::Key;

#[derive(Debug)]
pub(super) struct Schema {
    pub id: String,
    /// `None` for a relocatable schema.
    pub path: Option<String>,
    pub extends: Option<String>,
    pub keys: BTreeMap<String, Key>,
    /// The id of each child's schema, by the name of its folder.
    pub children: BTreeMap<String, String>,
}

#[derive(Debug, Default)]
pub(super) struct Catalog {
    by_id: BTreeMap<String, Schema>,
    /// Several schemas may share a path.
    ids_by_path: BTreeMap<String, Vec<String>>,
}

impl Catalog {
    /// Of two schemas with one id the first counts, as for `glib-compile-schemas`.
    pub fn add(&mut self, schema: Schema) {
        if self.by_id.contains_key(&schema.id) {
            return;
        }
        if let Some(path) = &schema.path {
            self.ids_by_path.entry(path.clone()).or_default().push(schema.id.clone());
        }
        self.by_id.insert(schema.id.clone(), schema);
    }

    pub fn get(&self, id: &str) -> Option<&Schema> {
        self.by_id.get(id)
    }

    /// `schema`, the one that it extends, and so on. A cycle is cut off.
    pub fn lineage<'c>(&'c self, schema: &'c Schema) -> impl Iterator<Item = &'c Schema> {
        iter::successors(Some(schema), |schema| self.get(schema.extends.as_ref()?))
            .take(self.by_id.len())
    }

    /// The schemas of the folder that `names` lead to from the root.
    pub fn at_path<'n>(&self, names: impl Iterator<Item = &'n str>) -> Vec<&Schema> {
        let mut path = String::from("/");
        let mut schemas = Vec::from_iter(self.with_path(&path));
        for name in names {
            path.extend([name, "/"]);
            let lineages = schemas.iter().flat_map(|parent| self.lineage(parent));
            let children = lineages.filter_map(|parent| self.get(parent.children.get(name)?));
            schemas = self
                .with_path(&path)
                .chain(children.filter(|child| child.path.is_none()))
                .collect();
            schemas.sort_by_key(|schema| &schema.id);
            schemas.dedup_by_key(|schema| &schema.id);
        }
        schemas
    }

    fn with_path(&self, path: &str) -> impl Iterator<Item = &Schema> {
        self.ids_by_path.get(path).into_iter().flatten().filter_map(|id| self.get(id))
    }
}
