/// The rustdoc example of a method of `Editor`, which runs `$code` on the text `$before`.
#[doc(hidden)]
#[macro_export]
macro_rules! editor_example {
    ($module:literal, $before:literal, $code:expr $(, $after:literal)?) => {
        concat!(
            "\n```\nlet mut editor = ", $module, "::Editor::parse(", stringify!($before), ")?;\n",
            $code,
            $("\nassert_eq!(editor.as_str(), ", stringify!($after), ");",)?
            "\n# Ok::<(), Box<dyn std::error::Error>>(())\n```",
        )
    };
}

/// Defines the methods of a `struct Editor(edit::Editor<F>)`, and its constructors on `ReadOptions`.
///
/// `$format` makes the `F` from a `&ReadOptions`. `text` has a table `server` with `port` 80 and
/// `hosts` `a`, and the other texts are what the examples make of it.
#[macro_export]
macro_rules! editor_api {
    (
        module: $module:literal,
        format: $format:path,
        constructors: $parse:ident $open:ident,
        text: $text:literal,
        set: $set:literal,
        verbatim: $verbatim:literal,
        pushed: $pushed:literal,
        inserted: $inserted:literal,
        removed: $removed:literal,
        untidy: $untidy:literal,
        tidy: $tidy:literal $(,)?
    ) => {
        impl ReadOptions {
            /// Like [`Editor::parse`], with these options.
            ///
            /// # Errors
            ///
            /// Those of [`Editor::parse`].
            pub fn $parse(&self, text: impl Into<String>) -> $crate::Result<Editor> {
                $crate::edit::Editor::parse($format(self), text.into()).map(Editor)
            }

            /// Like [`Editor::open`], with these options.
            ///
            /// # Errors
            ///
            /// Those of [`Editor::open`].
            pub fn $open(&self, path: impl AsRef<std::path::Path>) -> $crate::Result<Editor> {
                $crate::edit::Editor::open($format(self), path.as_ref()).map(Editor)
            }
        }

        impl std::fmt::Debug for Editor {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.debug_tuple("Editor").field(&self.as_str()).finish()
            }
        }

        impl Editor {
            /// Opens the file at `path`, which [`read`](Self::read) then reads as `from_path` does.
            #[doc = concat!(
                "\n```\n# let folder = tempfile::tempdir()?;\n# let path = folder.path().join(\"app\");\n",
                "std::fs::write(&path, ", stringify!($text), ")?;\n",
                "let mut editor = ", $module, "::Editor::open(&path)?;\n",
                "editor.set(\"server.port\", &9000)?;\neditor.save()?;\n",
                "assert_eq!(std::fs::read_to_string(&path)?, ", stringify!($set), ");\n",
                "# Ok::<(), Box<dyn std::error::Error>>(())\n```",
            )]
            ///
            /// # Errors
            ///
            /// If the file cannot be read or decoded, and wherever [`parse`](Self::parse) fails.
            pub fn open(path: impl AsRef<std::path::Path>) -> $crate::Result<Self> {
                ReadOptions::new().$open(path)
            }

            /// Starts from `text`, which [`read`](Self::read) then reads as `from_str` does.
            ///
            /// # Errors
            ///
            /// If the syntax is wrong. No variable is looked up, no file read and no type inferred.
            pub fn parse(text: impl Into<String>) -> $crate::Result<Self> {
                ReadOptions::new().$parse(text)
            }

            /// The text, with the edits so far.
            pub fn as_str(&self) -> &str {
                self.0.as_str()
            }

            /// Reads the whole text as a `T`.
            ///
            /// # Errors
            ///
            /// Wherever `from_str` fails.
            pub fn read<'de, T: $crate::serde::Deserialize<'de>>(&'de self) -> $crate::Result<T> {
                self.0.read()
            }

            /// Reads the text as a `T`, lets `change` change that, and writes only the difference.
            ///
            /// Comments, unknown keys and the spelling of all else stay, and defaults that have not
            /// changed are not written out.
            #[doc = $crate::editor_example!($module, $text, concat!(
                "\n#[derive(serde::Deserialize, serde::Serialize)]\nstruct Settings {\n    server: Server,\n}\n\n",
                "#[derive(serde::Deserialize, serde::Serialize)]\nstruct Server {\n    port: u16,\n}\n\n",
                "editor.update(|settings: &mut Settings| settings.server.port = 9000)?;",
            ), $set)]
            ///
            /// # Errors
            ///
            /// If the text is no `T`, or if no edit of it reads back as the new value. The error has
            /// the path of the value, and the text is then as it was.
            pub fn update<T>(&mut self, change: impl FnOnce(&mut T)) -> $crate::Result<()>
            where
                T: $crate::serde::Serialize + $crate::serde::de::DeserializeOwned,
            {
                self.0.update(change)
            }

            /// Like [`update`](Self::update), for a value that the program already holds.
            ///
            /// # Errors
            ///
            /// Those of [`update`](Self::update).
            pub fn write<T>(&mut self, value: &T) -> $crate::Result<()>
            where
                T: $crate::serde::Serialize + $crate::serde::de::DeserializeOwned,
            {
                self.0.write(value)
            }

            /// Reads the value at `path`, or gives `None` if it is not there.
            #[doc = $crate::editor_example!($module, $text, concat!(
                "assert_eq!(editor.get::<u16>(\"server.port\")?, Some(80));\n",
                "assert_eq!(editor.get::<&str>(\"server.hosts[1]\")?, None);",
            ))]
            ///
            /// # Errors
            ///
            /// If `path` is no path, or the value is no `T`.
            pub fn get<'de, T: $crate::serde::Deserialize<'de>>(
                &'de self,
                path: impl $crate::edit::ToKeyPath,
            ) -> $crate::Result<Option<T>> {
                self.0.get(&*path.to_key_path()?)
            }

            /// Gives `path` this `value`, in the style of the old one. A key that is missing is added
            /// at the end of its table, and so are its parents.
            #[doc = $crate::editor_example!($module, $text, "editor.set(\"server.port\", &9000)?;", $set)]
            ///
            /// # Errors
            ///
            /// If the path leads through a scalar or past the end of a list, or the value cannot be
            /// written there. The error has the path, and the text is then as it was.
            pub fn set<T: $crate::serde::Serialize + ?Sized>(
                &mut self,
                path: impl $crate::edit::ToKeyPath,
                value: &T,
            ) -> $crate::Result<()> {
                self.0.set(&*path.to_key_path()?, value)
            }

            /// Like [`set`](Self::set), for one value in the format's own syntax, which goes in as it
            /// is spelled.
            #[doc = $crate::editor_example!($module, $text, "editor.set_verbatim(\"server.port\", \"+81\")?;", $verbatim)]
            ///
            /// # Errors
            ///
            /// If `text` is not exactly one value, and wherever [`set`](Self::set) fails.
            pub fn set_verbatim(&mut self, path: impl $crate::edit::ToKeyPath, text: &str) -> $crate::Result<()> {
                self.0.set_verbatim(&*path.to_key_path()?, text)
            }

            /// Adds `value` at the end of the list at `path`.
            #[doc = $crate::editor_example!($module, $text, "editor.push(\"server.hosts\", \"b\")?;", $pushed)]
            ///
            /// # Errors
            ///
            /// If there is no list at `path`, or the value cannot be written there.
            pub fn push<T: $crate::serde::Serialize + ?Sized>(
                &mut self,
                path: impl $crate::edit::ToKeyPath,
                value: &T,
            ) -> $crate::Result<()> {
                self.0.push(&*path.to_key_path()?, value)
            }

            /// Like [`push`](Self::push), for a value as [`set_verbatim`](Self::set_verbatim) takes it.
            ///
            /// # Errors
            ///
            /// If `text` is not exactly one value, and wherever [`push`](Self::push) fails.
            pub fn push_verbatim(&mut self, path: impl $crate::edit::ToKeyPath, text: &str) -> $crate::Result<()> {
                self.0.push_verbatim(&*path.to_key_path()?, text)
            }

            /// Puts `value` into a list, at the index that `path` ends in.
            #[doc = $crate::editor_example!($module, $text, "editor.insert(\"server.hosts[0]\", \"b\")?;", $inserted)]
            ///
            /// # Errors
            ///
            /// If the index is past the length of the list, and wherever [`push`](Self::push) fails.
            pub fn insert<T: $crate::serde::Serialize + ?Sized>(
                &mut self,
                path: impl $crate::edit::ToKeyPath,
                value: &T,
            ) -> $crate::Result<()> {
                self.0.insert(&*path.to_key_path()?, value)
            }

            /// Removes the entry at `path` with its comments, and says whether it was there.
            #[doc = $crate::editor_example!($module, $text, "assert!(editor.remove(\"server.hosts\")?);", $removed)]
            ///
            /// # Errors
            ///
            /// If the text cannot be without it, as with the root.
            pub fn remove(&mut self, path: impl $crate::edit::ToKeyPath) -> $crate::Result<bool> {
                self.0.remove(&*path.to_key_path()?)
            }

            /// Makes `comment` the comment lines above the entry at `path`, in place of those that
            /// are there. The empty comment removes them, and the empty path stands for the file.
            ///
            /// # Errors
            ///
            /// If there is no such entry, if the format has no comments there, or if `comment` has
            /// a control character other than a tab or a line end.
            pub fn set_comment(&mut self, path: impl $crate::edit::ToKeyPath, comment: &str) -> $crate::Result<()> {
                self.0.set_comment(&*path.to_key_path()?, comment)
            }

            /// Tidies the indentation and the spaces. Line breaks, comments and spellings stay.
            #[doc = $crate::editor_example!($module, $untidy, "editor.format()?;", $tidy)]
            ///
            /// # Errors
            ///
            /// None is known, since the syntax has been checked. The result is checked all the same.
            pub fn format(&mut self) -> $crate::Result<()> {
                self.0.format()
            }

            /// Replaces the file atomically, in its own encoding. If the text has not changed, this
            /// does not touch the file.
            ///
            /// # Errors
            ///
            /// Of kind `Conflict` if someone else has changed the file since it was opened or saved.
            /// Of kind `Io` if it cannot be written, or if the text is not from a file.
            pub fn save(&mut self) -> $crate::Result<()> {
                self.0.save()
            }
        }
    };
}
