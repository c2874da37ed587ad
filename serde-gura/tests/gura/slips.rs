//! What people type who know YAML, JSON or a shell.

use std::path::Path;

use serde::Deserialize;
use serde_gura::{MemorySource, ReadOptions, Value, WarningKind};

use crate::{read, refusal};

#[derive(Debug, Deserialize)]
#[expect(dead_code, reason = "only the reading matters")]
struct User {
    name: String,
    #[serde(default)]
    admin: bool,
}

#[test]
fn a_hint_shows_the_spelling_that_gives_what_was_meant() {
    for (value, hint) in [
        (r"C:\temp\new", r"`'C:\temp\new'`"),
        ("x$HOME", "`'x$HOME'`"),
        ("http://h/p#x # note", "`\"http://h/p#x\"`"),
        ("[http://h, 1]", "`\"http://h\"`"),
        ("#fff\nw: 1", "`\"#fff\"`"),
        ("|\n    text", "`\"\"\"`"),
        ("~", "`null`"),
        ("(1, 2)", "`[`"),
    ] {
        let error = refusal(&ReadOptions::new(), &format!("v: {value}"));
        assert!(error.hint().unwrap().contains(hint), "{error}");
    }
}

#[test]
fn a_broken_value_is_not_called_an_object() {
    for text in ["v:\n    - \"a\"", "v:\n    \"x\"", "v: [\n    \"a\",\nw: 1"] {
        let expected = refusal(&ReadOptions::new(), text).to_string();
        assert_eq!(read::<Vec<String>>(text).unwrap_err().to_string(), expected);
        assert_eq!(read::<String>(text).unwrap_err().to_string(), expected);
    }
}

#[test]
fn a_comma_that_cuts_an_object_in_two_is_named() {
    let hint = |items: &str| {
        read::<Vec<User>>(&format!("v: [\n{items}\n]")).unwrap_err().hint().map(str::to_owned)
    };
    for items in ["    name: \"a\",\n    admin: true", "    admin: true,\n    name: \"a\""] {
        assert!(hint(items).unwrap().starts_with("a comma ends an object"));
    }
    assert_eq!(hint("    name: \"a\"\n    admin: true,\n    admin: false"), None);
}

fn suspects(text: &str) -> Vec<&str> {
    let (_, warnings) = ReadOptions::new().from_str_with_warnings::<Value>(text).unwrap();
    assert!(warnings.iter().all(|warning| warning.kind() == WarningKind::SuspectVariable));
    warnings.iter().map(|warning| &text[warning.span().unwrap()]).collect()
}

#[test]
fn what_a_shell_would_expand_is_warned_of() {
    assert_eq!(
        suspects("$a: \"${A}\"\nv: [\"\\\\${B}x\", \"\"\"\n$(ls)\"\"\"]"),
        ["${A}", "${B}", "$("]
    );
    assert_eq!(suspects("$my: 1\n$my-dir: 2\nv: \"$my-dir-x $my-other\""), ["$my-dir"]);
    assert_eq!(suspects("a: '${A}' # ${B}\nb: \"\\${C} \\$(d) ${{ e }} 5$\""), [""; 0]);
}

#[test]
fn the_hint_for_braces_does_not_change_the_name() {
    let hint =
        |text| ReadOptions::new().from_str_with_warnings::<Value>(text).unwrap().1[0].to_string();
    assert!(hint("v: \"${A}/b\"").contains("write `$A` for"));
    assert!(!hint("v: \"${A}b\"").contains("`$A"));
}

#[test]
fn a_warning_names_the_imported_file_that_holds_it() {
    let source =
        MemorySource::new().with_file("none.ura", "").with_file("a.ura", "\nnmae: \"${A}\"");
    let options = ReadOptions::new().source(source).imports(true);
    let text = "import \"none.ura\"\nimport \"a.ura\"\nname: \"a\"\nadmn: true";
    let (_, warnings) = options.from_str_with_warnings::<User>(text).unwrap();
    let places: Vec<_> = warnings
        .iter()
        .map(|found| (found.file(), found.line().unwrap(), found.path().to_string()))
        .collect();
    let imported = (Some(Path::new("a.ura")), 2, "nmae".to_owned());
    assert_eq!(places, [imported.clone(), imported, (None, 4, "admn".to_owned())]);
}

#[test]
fn an_import_from_the_working_folder_names_the_option_that_finds_it() {
    let source = MemorySource::new().with_file("conf/db.ura", "a: 1");
    let options = ReadOptions::new().source(source).imports(true).import_dir("conf");
    let text = "import \"conf/db.ura\"";
    assert!(refusal(&options, text).hint().unwrap().contains("import_dir(\".\")"));
    assert_eq!(refusal(&options.clone().confine_imports("conf"), text).hint(), None);
    assert!(options.import_dir(".").from_str::<Value>(text).is_ok());
}
