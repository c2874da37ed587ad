//! Following imports, whose keys join the root object where they stand.

use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};

use serde_text_common::error::Remedy;
use serde_text_common::limits::{Limit, exceeded, too_large};
use serde_text_common::source::normalize;
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Result, decode};

use super::Scope;
use super::files::{File, Files};
use crate::syntax::Lexer;

impl<'de, 't> Scope<'de, 't> {
    /// From the head of a file, or the end of an imported one, moves to the next key of the root in
    /// whichever file has it, or to the end of the main text.
    #[inline]
    pub fn find_root_key(&mut self, lexer: &mut Lexer<'de, 't>) -> Result<()> {
        loop {
            if lexer.find_import(self)? {
                self.import(lexer)?;
            } else if lexer.cursor.at_end()
                && let Some((file, cursor)) = self.files.waiting.pop()
            {
                self.files.current = file;
                let lendable = if self.files.is_importing() { "" } else { self.files.main_text };
                lexer.switch_to(cursor, lendable);
            } else {
                return Ok(());
            }
        }
    }

    #[cold]
    fn import(&mut self, lexer: &mut Lexer<'de, 't>) -> Result<()> {
        let (path, span) = lexer.import()?;
        let spelling = PathBuf::from(&*self.variables.expand(path)?);
        lexer.end_line(self)?;
        let importer = self.files.current;
        let file =
            self.files.load(&spelling, importer, span.clone()).map_err(|error| error.at(span))?;
        self.files.waiting.push((importer, lexer.cursor));
        self.files.current = file;
        lexer.switch_to(Cursor::new(file.text), "");
        Ok(())
    }
}

impl<'t> Files<'_, 't> {
    fn load(
        &mut self,
        spelling: &Path,
        importer: File<'t>,
        span: Range<usize>,
    ) -> Result<File<'t>> {
        let options = self.options;
        if !options.imports.unwrap_or(self.main_path.is_some()) {
            return Err(refusal(ErrorKind::ImportDisabled, spelling, "imports are off")
                .with_remedy(Remedy::AllowImports));
        }
        if self.imported.len() >= options.max_imports {
            let problem = format!("more than {} files are imported", options.max_imports);
            return Err(exceeded(problem, Limit::Imports));
        }
        let path: PathBuf = self.folder_of(importer).join(spelling).components().collect();
        let resolved = self.resolve(&path).map_err(|error| self.hint_at_folder(error, spelling))?;
        self.refuse_repeat(&path, &resolved)?;
        let text = self.read(&path, &resolved)?;
        self.first_imports.insert(resolved, (importer, span));
        Ok(self.add(path, text))
    }

    /// Other parsers start a path from the working folder, so says if the file is there.
    #[cold]
    fn hint_at_folder(&self, error: Error, spelling: &Path) -> Error {
        let source = self.options.source.get();
        // Under confinement an error must not tell which files exist outside.
        let may_look =
            error.kind() == ErrorKind::FileNotFound && self.options.confinement.is_none();
        if !may_look || !source.resolve(spelling).is_ok_and(|file| source.is_file(&file)) {
            return error;
        }
        let hint = "this path starts from the working folder: write it from the importing file's";
        if self.is_importing() {
            error.with_hint(hint)
        } else {
            error.with_hint_and_remedy(hint, Remedy::ImportFromWorkingFolder)
        }
    }

    fn folder_of(&self, importer: File<'t>) -> &'t Path {
        let chosen = self.options.import_dir.as_deref().filter(|_| !self.is_importing());
        chosen
            .or(importer.path.and_then(Path::parent))
            .or(self.options.confinement.as_deref())
            .unwrap_or(Path::new(""))
    }

    fn resolve(&self, path: &Path) -> Result<PathBuf> {
        let source = self.options.source.get();
        let resolved = source.resolve(path);
        if let Some(folder) = &self.options.confinement {
            let resolve = |path| source.resolve(&Path::new(".").join(path));
            let inside = resolve(folder.as_path()).map_err(|cause| {
                Error::io(
                    format!("cannot confine imports to `{}`: {cause}", folder.display()),
                    cause,
                )
            })?;
            // A missing file is judged by the nearest folder that exists, so that the error does
            // not tell which files exist outside.
            let nearest = match &resolved {
                Ok(resolved) => Some(resolved.clone()),
                Err(_) => path.ancestors().take(MAX_MISSING_FOLDERS).find_map(|ancestor| {
                    let rest = path.strip_prefix(ancestor).ok()?;
                    Some(normalize(&resolve(ancestor).ok()?.join(rest)))
                }),
            };
            let is_inside = |path: PathBuf| {
                path.strip_prefix(&inside)
                    .is_ok_and(|rest| rest.is_relative() && !rest.starts_with(".."))
            };
            if !nearest.is_some_and(is_inside) {
                let reason = format!("it is outside `{}`", folder.display());
                return Err(refusal(ErrorKind::ImportDisabled, path, &reason)
                    .with_remedy(Remedy::WidenConfinement));
            }
        }
        resolved.map_err(|cause| unreadable(path, cause))
    }

    fn refuse_repeat(&self, path: &Path, resolved: &Path) -> Result<()> {
        if let Some((file, span)) = self.first_imports.get(resolved) {
            let error = refusal(ErrorKind::DuplicateImport, path, "a file is read only once");
            return Err(file.relate(error, "first imported", span.clone()));
        }
        let main = self.main_path.and_then(|main| self.options.source.get().resolve(main).ok());
        if main.as_deref() == Some(resolved) {
            return Err(refusal(
                ErrorKind::DuplicateImport,
                path,
                "it is the main file, and a file is read only once",
            ));
        }
        Ok(())
    }

    fn read(&self, path: &Path, resolved: &Path) -> Result<String> {
        let source = self.options.source.get();
        if !source.is_file(resolved) {
            return Err(refusal(
                ErrorKind::Io,
                path,
                "it is a folder, a pipe or a device, and not a file",
            ));
        }
        let file = source.open(resolved).map_err(|cause| unreadable(path, cause))?;
        // The limit is on the document, so its files share it.
        let limit = self.options.limits.max_bytes;
        decode::read(file, limit.saturating_sub(self.total_bytes())).map_err(|error| {
            match error.kind() {
                ErrorKind::Encoding => error.in_file(path),
                _ if error.remedy() == Some(Remedy::RaiseLimit(Limit::Bytes)) => too_large(limit),
                kind => refusal(kind, path, error.problem()),
            }
        })
    }
}

/// Each step up costs time in proportion to the path, so a very long one must not take them all.
const MAX_MISSING_FOLDERS: usize = 32;

fn refusal(kind: ErrorKind, path: &Path, reason: &str) -> Error {
    Error::new(kind, cannot_import(path, reason))
}

fn unreadable(path: &Path, cause: io::Error) -> Error {
    match cause.kind() {
        io::ErrorKind::NotFound | io::ErrorKind::NotADirectory => {
            refusal(ErrorKind::FileNotFound, path, "there is no such file")
        }
        _ => Error::io(cannot_import(path, &cause.to_string()), cause),
    }
}

fn cannot_import(path: &Path, reason: &str) -> String {
    // Longer than any real path, and short enough for a message.
    format!("cannot import `{:.1024}`: {reason}", path.to_string_lossy())
}
