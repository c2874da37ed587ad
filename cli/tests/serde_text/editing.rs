//! `get`, `set`, `append`, `remove` and `fmt`.

use crate::run::{Folder, Outcome, run};

const APP: &str = "# Ours.\n\nport: 0x50 # Not 443.\nkey: $UNSET\nhosts: ['a']\n";

#[test]
fn edits_keep_the_rest_and_need_no_environment() {
    let folder = Folder::with(&[("app.ura", APP)]);
    assert_eq!(folder.run("get app.ura port --to json").success(), "80");
    assert_eq!(folder.run("get app.ura hosts[0] --raw").success(), "a");
    folder.run("set app.ura port 255 --json").success();
    folder.run("append app.ura hosts 'b'").success();
    folder.run("remove app.ura key").success();
    assert_eq!(folder.read("app.ura"), "# Ours.\n\nport: 0xFF # Not 443.\nhosts: ['a', 'b']\n");
}

#[test]
fn a_string_stays_text_whatever_it_holds() {
    let text = "$HOME\"'\n[x]\ny: 1 # ;\\";
    for (name, before) in [
        ("a.ura", "a:\n    b: ''\n"),
        ("a.pr", "{a: {b: x}}"),
        ("a.gvariant", "{'a': {'b': ''}}"),
        ("a.dconf", "[a]\nb=''\n"),
    ] {
        let folder = Folder::with(&[(name, before)]);
        Outcome::of(folder.command(&format!("set {name} a.b --string")).arg(text), "").success();
        let json = folder.run(&format!("convert {name} --to json")).success();
        let data: serde_json::Value = serde_json::from_str(&json).unwrap();
        assert_eq!(data, serde_json::json!({"a": {"b": text}}), "{name}");
    }
}

#[test]
fn a_refused_edit_names_its_path_and_leaves_the_file() {
    let folder = Folder::with(&[("app.ura", APP)]);
    for (arguments, path, words) in [
        ("set app.ura port.x 1", "port.x", "there is no key `x`"),
        ("set app.ura hosts[0] word", "hosts[0]", "--string"),
        ("append app.ura port 1", "port", "only to a list"),
        ("remove app.ura prot", "", "did you mean `port`?"),
    ] {
        let refusal = folder.run(&format!("{arguments} --message-format json")).refusal();
        assert!(refusal.path == path && refusal.message.contains(words), "{refusal:?}");
        assert_eq!(folder.read("app.ura"), APP);
    }
}

#[test]
fn standard_input_is_edited_to_standard_output() {
    assert_eq!(run("set - a 2 --from preserves", "{a: 1, b: 1}\n").success(), "{a: 2, b: 1}");
}

#[test]
fn fmt_tidies_a_folder_and_check_changes_nothing() {
    let folder = Folder::with(&[("in/a.pr", "<a   1>\n[\n1]\n"), ("in/notes.txt", "a   b")]);
    let check = folder.run("fmt --check in");
    assert!(check.status == 1 && check.stdout.contains("-<a   1>\n+<a 1>\n"), "{check:?}");
    assert_eq!(folder.read("in/a.pr"), "<a   1>\n[\n1]\n");

    folder.run("fmt in").success();
    assert_eq!(folder.read("in/a.pr"), "<a 1>\n[\n  1]\n");
    assert_eq!(folder.read("in/notes.txt"), "a   b");
    folder.run("fmt --check in").success();
}
