//! What holds for any edit of any document.

use serde_json::Value as Json;

use crate::documents::{Author, Document, places};
use crate::editors::{Editor, ErrorKind, Syntax};

const CASES: u64 = 300;

/// A document, an editor for it, and a place in it.
struct Case<E> {
    author: Author,
    document: Document,
    editor: E,
    pointer: String,
    path: String,
}

fn for_any_case<E: Editor>(is_fit: impl Fn(&str, &Json) -> bool, check: impl Fn(&mut Case<E>)) {
    let mut checked = 0;
    for seed in 0..CASES {
        let mut author = Author::new(E::SYNTAX, seed);
        let document = author.document();
        let editor =
            E::parse(&document.text).unwrap_or_else(|error| panic!("{error}\n{}", document.text));
        let mut fit = places(&document.data, "", "");
        fit.retain(|(pointer, _)| is_fit(pointer, document.data.pointer(pointer).unwrap()));
        if let Some((pointer, path)) = author.rng.choice(fit) {
            let mut case = Case { author, document, editor, pointer, path };
            let outcome =
                std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| check(&mut case)));
            let (before, after) = (&case.document.text, case.editor.text());
            assert!(outcome.is_ok(), "seed {seed}, at {}:\n{before}\n---\n{after}", case.path);
            checked += 1;
        }
    }
    assert!(checked > CASES / 3);
}

/// Whether a value of any kind can stand at `pointer`, as it cannot in the place of a section.
fn takes_any_value<E: Editor>(pointer: &str) -> bool {
    pointer.matches('/').count() > usize::from(E::SYNTAX == Syntax::KeyFile)
}

impl<E: Editor> Case<E> {
    /// Checks the text after an edit that has replaced or removed what is at `gone`.
    fn assert_holds(&self, expected: &Json, gone: Option<&str>) {
        let (before, after) = (&self.document.text, self.editor.text());
        assert_eq!(&self.editor.read::<Json>().unwrap(), expected);
        let is_gone = |owner: &str| {
            gone.is_some_and(|gone| format!("{owner}/").starts_with(&format!("{gone}/")))
        };
        for comment in &self.document.comments {
            let count = after.matches(&comment.text).count();
            assert!(count == 1 || (count == 0 && is_gone(&comment.owner)), "{}", comment.text);
        }
        assert_eq!(after.starts_with('\u{feff}'), before.starts_with('\u{feff}'));
        if before.contains('\n') && !after.trim_matches('\u{feff}').is_empty() {
            assert_eq!(after.ends_with('\n'), before.ends_with('\n'));
            let stray = if before.contains('\r') {
                after.replace("\r\n", "")
            } else {
                after.replace('\n', "")
            };
            assert!(!stray.contains(['\r', '\n']));
        }
        if E::SYNTAX == Syntax::Preserves {
            let classic = serde_preserves_text::ReadOptions::new()
                .dialect(serde_preserves_text::Dialect::Classic);
            classic.from_str::<Json>(after).unwrap();
        }
    }

    fn changed(&self, change: impl FnOnce(&mut Json)) -> Json {
        let mut data = self.document.data.clone();
        change(data.pointer_mut(&self.pointer).unwrap());
        data
    }

    fn without_it(&self) -> Json {
        let (mut data, (parent, key)) =
            (self.document.data.clone(), self.pointer.rsplit_once('/').unwrap());
        match data.pointer_mut(parent).unwrap() {
            Json::Array(items) => items.remove(key.parse().unwrap()),
            table => table.as_object_mut().unwrap().remove(key).unwrap(),
        };
        data
    }

    fn update_to(&mut self, data: &Json) {
        self.editor.update(|old: &mut Json| old.clone_from(data)).unwrap();
    }
}

fn no_change_gives_the_same_bytes<E: Editor>() {
    for_any_case::<E>(
        |_, _| true,
        |case| {
            case.update_to(&case.document.data.clone());
            let value: Json = case.editor.get(&case.path).unwrap().unwrap();
            assert_eq!(Some(&value), case.document.data.pointer(&case.pointer));
            case.editor.set(&case.path, &value).unwrap();
            assert_eq!(case.editor.text(), case.document.text);
        },
    );
}

fn a_value_that_is_set_reads_back_and_setting_it_again_changes_nothing<E: Editor>() {
    for_any_case::<E>(
        |pointer, _| takes_any_value::<E>(pointer),
        |case| {
            let mut value = case.author.value(2);
            // A GVariant keeps its type, so a list of pairs would become a dictionary.
            if matches!(E::SYNTAX, Syntax::GVariant | Syntax::KeyFile)
                && value.is_array()
                && case.document.data.pointer(&case.pointer).unwrap().is_object()
            {
                value = case.author.table(1);
            }
            if let Err(error) = case.editor.set(&case.path, &value) {
                let has_types = matches!(E::SYNTAX, Syntax::GVariant | Syntax::KeyFile);
                assert!(has_types, "{value}: {error}");
                assert_eq!(
                    (error.kind(), case.editor.text()),
                    (ErrorKind::Data, &*case.document.text)
                );
                assert!(format!(".{}", error.path()).starts_with(&case.path), "{error}");
                return;
            }
            case.assert_holds(&case.changed(|old| old.clone_from(&value)), Some(&case.pointer));
            let once = case.editor.text().to_owned();
            case.editor.set(&case.path, &value).unwrap();
            assert_eq!(case.editor.text(), once);
        },
    );
}

fn the_bytes_around_a_changed_number_stay<E: Editor>() {
    for_any_case::<E>(
        |_, value| value.is_number(),
        |case| {
            let old = case.document.data.pointer(&case.pointer).unwrap().to_string();
            case.update_to(&case.changed(|number| *number = 99_999.into()));
            assert_eq!(case.editor.text().replace("99999", &old), case.document.text);
        },
    );
}

fn a_removed_entry_takes_its_own_comments_and_no_others<E: Editor>() {
    for_any_case::<E>(
        |pointer, _| !pointer.is_empty(),
        |case| {
            let mut by_update = case.editor.clone();
            assert!(case.editor.remove(&case.path).unwrap());
            case.assert_holds(&case.without_it(), Some(&case.pointer));
            let own = case
                .document
                .comments
                .iter()
                .filter(|comment| comment.is_attached && comment.owner == case.pointer);
            own.for_each(|comment| {
                assert!(!case.editor.text().contains(&comment.text), "{}", comment.text)
            });
            by_update.update(|data: &mut Json| *data = case.without_it()).unwrap();
            assert_eq!(by_update.read::<Json>().unwrap(), case.without_it());
        },
    );
}

fn adding_an_entry_and_removing_it_gives_back_the_text<E: Editor>() {
    for_any_case::<E>(
        |_, value| value.is_array() || value.is_object(),
        |case| {
            let is_section = E::SYNTAX == Syntax::KeyFile && case.pointer.is_empty();
            let value = if is_section { case.author.table(1) } else { case.author.value(2) };
            let (path, expected);
            if let Some(items) = case.document.data.pointer(&case.pointer).unwrap().as_array() {
                let index = case.author.rng.usize(..=items.len());
                path = format!("{}[{index}]", case.path);
                expected =
                    case.changed(|list| list.as_array_mut().unwrap().insert(index, value.clone()));
                case.editor.insert(&path, &value).unwrap();
            } else {
                path = format!("{}.added", case.path);
                expected = case.changed(|table| table["added"] = value.clone());
                case.editor.set(&path, &value).unwrap();
            }
            case.assert_holds(&expected, None);
            assert!(case.editor.remove(&path).unwrap());
            case.assert_holds(&case.document.data, None);
            // A value of several lines may have had to break the line that it joined.
            let ink = |text: &str| text.replace(char::is_whitespace, "");
            if value.is_array() || value.is_object() {
                assert_eq!(ink(case.editor.text()), ink(&case.document.text));
            } else {
                assert_eq!(case.editor.text(), case.document.text);
            }
        },
    );
}

fn items_that_move_take_their_comments_along<E: Editor>() {
    for_any_case::<E>(
        |_, value| value.as_array().is_some_and(|items| items.len() > 1),
        |case| {
            let mut rng = case.author.rng.fork();
            let shuffled = case.changed(|list| rng.shuffle(list.as_array_mut().unwrap()));
            case.update_to(&shuffled);
            case.assert_holds(&shuffled, None);
        },
    );
}

fn many_changes_at_once_read_back<E: Editor>() {
    for_any_case::<E>(
        |pointer, _| pointer.is_empty(),
        |case| {
            let mut data = case.document.data.clone();
            for _ in 0..6 {
                let mut fit = places(&data, "", "");
                fit.retain(|(pointer, _)| takes_any_value::<E>(pointer));
                let Some((pointer, _)) = case.author.rng.choice(fit) else { break };
                let (value, key, choice) =
                    (case.author.value(2), case.author.key(), case.author.rng.u8(..4));
                match (data.pointer_mut(&pointer).unwrap(), choice) {
                    (Json::Array(items), 0) => items.reverse(),
                    (Json::Array(items), 1) => drop(items.pop()),
                    (Json::Array(items), 2) => items.insert(items.len() / 2, value),
                    (Json::Object(map), 0) => map.retain(|_, _| case.author.rng.bool()),
                    (Json::Object(map), 1 | 2) => drop(map.insert(key, value)),
                    (old, _) => *old = value,
                }
            }
            case.update_to(&data);
            case.assert_holds(&data, Some(""));
        },
    );
}

fn a_comment_that_is_set_stays_text<E: Editor>() {
    for_any_case::<E>(
        |_, _| true,
        |case| {
            let comment = "one]\"\nk: 2\r\n[three]";
            if let Err(error) = case.editor.set_comment(&case.path, comment) {
                assert!(matches!(E::SYNTAX, Syntax::GVariant | Syntax::KeyFile), "{error}");
                return;
            }
            assert_eq!(case.editor.read::<Json>().unwrap(), case.document.data);
            let once = case.editor.text().to_owned();
            case.editor.set_comment(&case.path, comment).unwrap();
            assert_eq!((case.editor.text(), once.matches("three").count()), (&*once, 1));
        },
    );
}

fn formatting_changes_only_white_space_and_only_once<E: Editor>() {
    for_any_case::<E>(
        |pointer, _| pointer.is_empty(),
        |case| {
            case.editor.format().unwrap();
            let tidy = case.editor.text().to_owned();
            assert_eq!(
                tidy.replace(char::is_whitespace, ""),
                case.document.text.replace(char::is_whitespace, "")
            );
            assert_eq!(case.editor.read::<Json>().unwrap(), case.document.data);
            case.editor.format().unwrap();
            assert_eq!(case.editor.text(), tidy);
        },
    );
}

macro_rules! on_every_editor {
    ($($law:ident),+ $(,)?) => {$(
        mod $law {
            on_every_editor!($law: gura Gura, gvariant GVariant, key_file KeyFile, preserves Preserves);
        }
    )+};
    ($law:ident: $($test:ident $editor:ident),+) => {$(
        #[test]
        fn $test() {
            super::$law::<crate::editors::$editor>();
        }
    )+};
}

on_every_editor!(
    no_change_gives_the_same_bytes,
    a_value_that_is_set_reads_back_and_setting_it_again_changes_nothing,
    the_bytes_around_a_changed_number_stay,
    a_removed_entry_takes_its_own_comments_and_no_others,
    adding_an_entry_and_removing_it_gives_back_the_text,
    items_that_move_take_their_comments_along,
    many_changes_at_once_read_back,
    a_comment_that_is_set_stays_text,
    formatting_changes_only_white_space_and_only_once,
);
