//! A document, a NUL, and a list of edits. The variable `FORMAT` names the format.

#![no_main]

use std::sync::LazyLock;

use serde_json::{Value as Json, json};

static FORMAT: LazyLock<String> =
    LazyLock::new(|| std::env::var("FORMAT").unwrap_or("gura".into()));

/// The path and the JSON pointer of each value in `data`.
fn places(data: &Json, path: String, pointer: String, all: &mut Vec<(String, String)>) {
    for (at, item) in data.as_array().into_iter().flatten().enumerate() {
        places(item, format!("{path}[{at}]"), format!("{pointer}/{at}"), all);
    }
    for (key, value) in data.as_object().into_iter().flatten() {
        let step = key.replace('~', "~0").replace('/', "~1");
        places(value, format!("{path}[{key:?}]"), format!("{pointer}/{step}"), all);
    }
    all.push((path, pointer));
}

fn sample(choice: u8) -> Json {
    let samples = json!([7, -1, 0.5, true, "a\n#;$'\"", [], {}, [1, 2], {"n": 1}, [{"a": {"b": [1]}, "c": 2}]]);
    samples[usize::from(choice % 10)].clone()
}

fn change(data: &mut Json, value: Json, choice: u8) {
    match (data, choice % 4) {
        (Json::Array(items), 0) => items.reverse(),
        (Json::Array(items), 1) => items.insert(items.len() / 2, value),
        (Json::Array(items), 2) => drop(items.pop()),
        (Json::Object(map), 0 | 1) => drop(map.insert("n".into(), value)),
        (Json::Object(map), 2) => map.retain(|key, _| key.len() % 2 == 0),
        (old, _) => *old = value,
    }
}

/// `$is_plain` says whether the data of a text is just what JSON shows of it, so that the result of
/// an edit by path can be foreseen.
macro_rules! check {
    ($editor:ty, $text:expr, $edits:expr, $is_plain:expr) => {{
        let Ok(mut editor) = <$editor>::parse($text) else { return };
        for &[verb, place, choice] in $edits.as_chunks().0.iter().take(6) {
            let (before, data) = (editor.as_str().to_owned(), editor.read::<Json>().ok());
            let mut all = Vec::new();
            places(data.as_ref().unwrap_or(&Json::Null), String::new(), String::new(), &mut all);
            let ((path, pointer), value) = (&all[usize::from(place) % all.len()], sample(choice));
            let mut expected = data.clone().unwrap_or_default();
            let target = expected.pointer_mut(pointer).expect("it was listed");
            let outcome = match verb % 8 {
                0 => editor.set(path, &value).map(|()| *target = value),
                1 => editor.push(path, &value).map(|()| {
                    target.as_array_mut().into_iter().for_each(|items| items.push(value.clone()))
                }),
                2 => editor.set(format!("{path}[\"n\"]"), &value).map(|()| {
                    target.as_object_mut().map(|map| map.insert("n".into(), value));
                }),
                3 => editor.remove(path).map(|_| {
                    let Some((parent, _)) = pointer.rsplit_once('/') else { return };
                    match (
                        expected.pointer_mut(parent),
                        path.parse::<serde_gura::KeyPath>().expect(path).iter().last(),
                    ) {
                        (Some(Json::Array(items)), Some(serde_gura::Segment::Index(at))) => {
                            drop(items.remove(*at))
                        }
                        (Some(Json::Object(map)), Some(serde_gura::Segment::Key(key))) => {
                            drop(map.remove(key))
                        }
                        _ => {}
                    }
                }),
                4 => editor.set_comment(path, "a\n]"),
                5 => editor.format().inspect(|()| {
                    let mut again = editor.clone();
                    again.format().expect(&before);
                    assert_eq!(again.as_str(), editor.as_str());
                }),
                _ => {
                    change(target, value, verb / 8);
                    editor.write(&expected)
                }
            };
            let after = editor.as_str();
            if let Err(error) = outcome {
                assert!(after == before && verb % 8 != 5, "{error}");
            } else if data.is_some() && (verb % 8 > 3 || $is_plain(&before)) {
                assert_eq!(
                    editor.read::<Json>().expect(after),
                    expected,
                    "{path}\n{before}\n{after}"
                );
            }
        }
    }};
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some(end) = input.iter().position(|&byte| byte == 0) else { return };
    let (Ok(text), edits) = (str::from_utf8(&input[..end]), &input[end + 1..]) else { return };
    // A GVariant converts a new value to the type that it finds.
    let never = |_: &str| false;
    match FORMAT.as_str() {
        "gvariant" => check!(serde_gvariant_text::Editor, text, edits, never),
        "keyfile" => check!(serde_gvariant_text::keyfile::Editor, text, edits, never),
        "preserves" => check!(serde_preserves_text::Editor, text, edits, |text: &str| {
            !["<", "#[", "#x", "#\"", "null"].iter().any(|mark| text.contains(mark))
        }),
        _ => check!(serde_gura::Editor, text, edits, |text: &str| !text.contains("null")
            && !text.contains("nan")
            && !text.contains("inf")),
    }
});
