//! Where variables and files come from, for the formats whose text can refer to them.

use std::collections::HashMap;
use std::ffi::OsString;
use std::fmt::Debug;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;
use std::{env, fs};

/// Supplies environment variables and files. The options still decide whether it is asked.
pub trait Source: Debug + Send + Sync {
    /// The value of an environment variable, if it is set.
    fn variable(&self, name: &str) -> Option<OsString>;

    /// The one name that every spelling of `path` leads to. Fails if nothing is there.
    fn resolve(&self, path: &Path) -> io::Result<PathBuf>;

    /// Whether `path` is an ordinary file: a pipe or a device could block when it is opened.
    fn is_file(&self, path: &Path) -> bool;

    /// Opens `path` for reading.
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>>;
}

/// The process's environment and the file system.
#[derive(Debug)]
struct System;

impl Source for System {
    fn variable(&self, name: &str) -> Option<OsString> {
        // The C library would match `A=b` against the variable `A` with a value that starts `b=`.
        if name.contains('=') { None } else { env::var_os(name) }
    }

    fn resolve(&self, path: &Path) -> io::Result<PathBuf> {
        fs::canonicalize(path)
    }

    fn is_file(&self, path: &Path) -> bool {
        path.is_file()
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        Ok(Box::new(fs::File::open(path)?))
    }
}

/// Variables and files held in memory, for tests and for programs that embed their files.
#[derive(Clone, Debug, Default)]
pub struct MemorySource {
    variables: HashMap<String, OsString>,
    files: HashMap<PathBuf, Vec<u8>>,
}

impl MemorySource {
    /// A source with no variables and no files.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets an environment variable.
    #[must_use]
    pub fn with_variable(mut self, name: impl Into<String>, value: impl Into<OsString>) -> Self {
        self.variables.insert(name.into(), value.into());
        self
    }

    /// Adds a file.
    #[must_use]
    pub fn with_file(mut self, path: impl AsRef<Path>, contents: impl Into<Vec<u8>>) -> Self {
        self.files.insert(normalize(path.as_ref()), contents.into());
        self
    }
}

impl Source for MemorySource {
    fn variable(&self, name: &str) -> Option<OsString> {
        self.variables.get(name).cloned()
    }

    fn resolve(&self, path: &Path) -> io::Result<PathBuf> {
        let path = normalize(path);
        let exists =
            self.files.contains_key(&path) || self.files.keys().any(|file| file.starts_with(&path));
        if exists { Ok(path) } else { Err(io::ErrorKind::NotFound.into()) }
    }

    fn is_file(&self, path: &Path) -> bool {
        self.files.contains_key(&normalize(path))
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        let contents = self.files.get(&normalize(path)).ok_or(io::ErrorKind::NotFound)?;
        Ok(Box::new(contents.as_slice()))
    }
}

/// Takes `.` and `..` out of a path, by its spelling alone.
pub fn normalize(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for component in path.components() {
        match (component, plain.components().next_back()) {
            (Component::CurDir, _) | (Component::ParentDir, Some(Component::RootDir)) => {}
            (Component::ParentDir, Some(Component::Normal(_))) => drop(plain.pop()),
            _ => plain.push(component),
        }
    }
    plain
}

/// The source that a set of options uses: the system's, unless the program gave another.
#[derive(Clone, Debug, Default)]
pub struct SharedSource(Option<Arc<dyn Source>>);

impl SharedSource {
    /// Uses `source` in place of the system.
    pub fn new(source: impl Source + 'static) -> Self {
        SharedSource(Some(Arc::new(source)))
    }

    /// The source to ask.
    pub fn get(&self) -> &dyn Source {
        self.0.as_deref().unwrap_or(&System)
    }
}
