//! The flags for key files, and the schemas that they name.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use clap::{Args, ValueHint};
use serde_gvariant_text::gschema::Schemas;
use serde_gvariant_text::keyfile::Kind;
use serde_text_common::Result;

use crate::format::keyfile_kind;

#[derive(Args, Clone, Debug)]
pub struct KeyfileFlags {
    /// Check values against the .gschema.xml files in this folder, and write their keys' types
    #[arg(long, value_name = "FOLDER", value_hint = ValueHint::DirPath, help_heading = "Key files")]
    schemas: Option<PathBuf>,

    /// The folder that was given to dconf dump, such as /org/gnome/ [default: /]
    #[arg(long, value_name = "PATH", requires = "schemas", help_heading = "Key files")]
    dump_root: Option<String>,

    /// Take a key file for a schema override [default for .override and .gsettings-override]
    #[arg(long = "override", help_heading = "Key files")]
    is_override: bool,

    #[arg(skip)]
    loaded: OnceLock<Schemas>,
}

impl KeyfileFlags {
    /// Reads the schemas, once for all files.
    pub fn load(&self) -> Result<()> {
        if let Some(folder) = &self.schemas {
            let schemas =
                Schemas::from_dir(folder)?.dump_root(self.dump_root.as_deref().unwrap_or("/"));
            self.loaded.get_or_init(|| schemas);
        }
        Ok(())
    }

    /// What [`load`](Self::load) has read.
    pub fn schemas(&self) -> Option<&Schemas> {
        self.loaded.get()
    }

    /// The kind of a key file. The first of `files` whose name tells decides, unless a flag does.
    pub fn kind(&self, files: &[Option<&Path>]) -> Kind {
        let named = files.iter().flatten().find_map(|file| keyfile_kind(file));
        if self.is_override { Kind::Override } else { named.unwrap_or_default() }
    }

    /// These flags, for text of this `kind` that has no name.
    pub fn for_kind(&self, kind: Kind) -> Self {
        KeyfileFlags { is_override: kind == Kind::Override, ..self.clone() }
    }
}
