//! GSettings schemas, which give the keys of a key file their types. This needs the feature `gschema`.
//!
//! ```
//! use serde_gvariant_text::ReadOptions;
//! use serde_gvariant_text::gschema::Schemas;
//!
//! # let folder = tempfile::tempdir()?;
//! std::fs::write(folder.path().join("app.gschema.xml"), r#"
//!     <schemalist>
//!       <schema id="org.example.app" path="/org/example/app/">
//!         <key name="delay" type="u"><range max="900"/><default>300</default></key>
//!       </schema>
//!     </schemalist>"#)?;
//! let options = ReadOptions::new().schemas(Schemas::from_dir(&folder)?);
//!
//! let mut editor = options.keyfile_parse_editor("")?;
//! editor.set("org/example/app.delay", &60)?;
//! assert_eq!(editor.as_str(), "[org/example/app]\ndelay=uint32 60\n");
//! assert!(editor.set("org/example/app.delay", &1000).is_err());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod catalog;
mod key;
mod xml;

use std::path::Path;
use std::sync::Arc;

use serde_text_common::error::{Quoted, nearest};
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use crate::key_rules::{KeyName, KeyRules, Kind};
use crate::options::{ReadOptions, WriteOptions};
use crate::signature::Signature;
use crate::value::Value;
use catalog::{Catalog, Schema};
use key::Key;

/// The schemas of one folder. It is cheap to clone, and [the module](self) has an example.
///
/// A section of a dump is found by its path, and one of an override by its id. A section with no
/// schema, such as that of a relocatable one, is left as it is.
#[derive(Clone, Debug)]
pub struct Schemas {
    catalog: Arc<Catalog>,
    dump_root: String,
}

impl Schemas {
    /// Reads the `.gschema.xml` and `.enums.xml` files in `folder`, such as
    /// `/usr/share/glib-2.0/schemas`.
    ///
    /// # Errors
    ///
    /// If the folder cannot be read or has no such file, or a file is no valid schema. The error
    /// has the file and the line.
    pub fn from_dir(folder: impl AsRef<Path>) -> Result<Self> {
        Ok(Schemas { catalog: xml::read_folder(folder.as_ref())?.into(), dump_root: String::new() })
    }

    /// The folder that was given to `dconf dump`, such as `/org/gnome/`. The default is `/`.
    #[must_use]
    pub fn dump_root(self, folder: &str) -> Self {
        Schemas { dump_root: folder.to_owned(), ..self }
    }

    /// The type of a key in a file of this `kind`, if a schema has the key.
    pub fn signature(&self, kind: Kind, section: &str, key: &str) -> Option<Signature> {
        KeyRules::signature(self, KeyName { kind, section, key })
    }

    /// The schemas that may have the key, and what they would call it.
    fn schemas_of<'a>(
        &self,
        KeyName { kind, section, key }: KeyName<'a>,
    ) -> (Vec<&Schema>, &'a str) {
        match kind {
            Kind::Override => {
                let id = section.split_once(':').map_or(section, |(id, _desktop)| id);
                (Vec::from_iter(self.catalog.get(id)), key)
            }
            Kind::Dump => {
                let (below, key) = key.rsplit_once('/').unwrap_or(("", key));
                let names =
                    [&*self.dump_root, section, below].into_iter().flat_map(|path| path.split('/'));
                (self.catalog.at_path(names.filter(|name| !name.is_empty())), key)
            }
        }
    }

    /// The key, and the schema that has it itself.
    fn find(&self, name: KeyName<'_>) -> Option<(&Schema, &Key)> {
        let (schemas, key) = self.schemas_of(name);
        let mut lineages = schemas.into_iter().flat_map(|schema| self.catalog.lineage(schema));
        lineages.find_map(|schema| Some((schema, schema.keys.get(key)?)))
    }
}

impl KeyRules for Schemas {
    fn signature(&self, name: KeyName<'_>) -> Option<Signature> {
        self.find(name).map(|(_, key)| key.signature.clone())
    }

    fn default_value(&self, name: KeyName<'_>) -> Option<Value> {
        self.find(name)?.1.default.clone()
    }

    fn check(&self, name: KeyName<'_>, value: &Value) -> Result<()> {
        let Some((owner, key)) = self.find(name) else { return Ok(()) };
        if name.kind == Kind::Override {
            let refuse = |problem, id: &str| {
                Err(Error::new(ErrorKind::Data, problem)
                    .with_hint(format_args!("set it under `[{id}]`")))
            };
            match name.section.split_once(':') {
                desktop if desktop.map_or(name.section, |(id, _)| id) != owner.id => {
                    return refuse(
                        "an override cannot set a key that its schema only inherits",
                        &owner.id,
                    );
                }
                Some((id, _)) if key.is_translated => {
                    return refuse(
                        "a key with a translated default cannot be set for one desktop",
                        id,
                    );
                }
                _ => {}
            }
        }
        key.check(value, name.kind)
    }

    fn unknown_key(&self, name: KeyName<'_>) -> Option<Error> {
        let (schemas, key) = self.schemas_of(name);
        let problem =
            format!("the schema {} has no key {}", Quoted(&schemas.first()?.id), Quoted(key));
        let lineages = schemas.into_iter().flat_map(|schema| self.catalog.lineage(schema));
        let near = nearest(key, lineages.flat_map(|schema| schema.keys.keys().map(String::as_str)));
        let hint = near.map(|near| format!("did you mean `{near}`?"));
        Some(hint.into_iter().fold(Error::new(ErrorKind::Data, problem), Error::with_hint))
    }
}

impl ReadOptions {
    /// The schemas of a key file.
    ///
    /// [`keyfile_from_str_with_warnings`](Self::keyfile_from_str_with_warnings) then reports each
    /// value that GSettings would ignore, and each key that its schema lacks. The values of an override
    /// are read with their keys' types. An editor gives each value that it changes its key's type,
    /// and refuses one that would be ignored.
    #[must_use]
    pub fn schemas(mut self, schemas: Schemas) -> Self {
        self.keyfile.rules = Some(Arc::new(schemas));
        self
    }
}

impl WriteOptions {
    /// The schemas of a key file. Each value is converted to its key's type, and refused if GSettings
    /// would ignore it. A key that is `None` is left out, unless its type is a maybe.
    #[must_use]
    pub fn schemas(mut self, schemas: Schemas) -> Self {
        self.keyfile.rules = Some(Arc::new(schemas));
        self
    }
}
