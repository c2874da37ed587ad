//! `-o`, and other places that output goes.

use std::fs;
use std::process::Stdio;

use crate::run::Folder;

#[test]
fn a_failed_conversion_leaves_the_old_file_whole() {
    let folder = Folder::with(&[("in.pr", "1 {[]: 0}"), ("out.json", "old")]);
    for arguments in ["-o out.json", "-o out.json --stream", "-o new.json --stream", "-o in.pr"] {
        assert_eq!(folder.run(&format!("convert in.pr {arguments}")).status, 1);
        assert_eq!(folder.read("out.json"), "old");
        assert_eq!(folder.read("in.pr"), "1 {[]: 0}");
        assert_eq!(folder.file_count(), 2);
    }
}

#[test]
fn a_file_converts_onto_itself_if_only_its_layout_changes() {
    for (name, text, flags, converted) in [
        ("a.pr", ";kept\n[1   \";\" |# |]\n\n 2", "--stream", ";kept\n[1 \";\" |# |]\n2\n"),
        ("a.pr", ";kept\n|a b|", "--to-dialect current", "# kept\n'a b'\n"),
        ("a.pr", "[1,2]", "--commas separating", "[1, 2]\n"),
        ("a.json", "\u{feff}[1.50,\r\n1e3]", "--compact", "[1.50,1e3]\n"),
        ("a.ura", "a:   1", "--to json --compact", "{\"a\":1}\n"),
        ("a.dconf", "[a]\nk = uint32 1\n[b]", "", "[a]\nk=uint32 1\n\n[b]\n"),
    ] {
        let folder = Folder::with(&[(name, text)]);
        folder.run(&format!("convert {name} -o {name} {flags}")).success();
        assert_eq!(folder.read(name), converted);
    }
}

#[test]
fn converting_onto_itself_asks_before_it_drops_anything() {
    for (name, text, flags, place, what) in [
        ("a.ura", "a: 1 # note", "", "data 0:0", "its comments;"),
        (
            "a.ura",
            "import \"other.ura\"\n$v: 1\na: $v",
            "",
            "data 0:0",
            "its variables and imports;",
        ),
        ("a.ura", "mode: 0o755", "", "data 1:7", "`serde-text fmt`"),
        ("a.dconf", "[a]\nk='#'\n  # note\n", "", "data 3:3", "this comment"),
        ("a.dconf", "[a]\nk=1\nk=1\n", "", "data 3:1", "not keep this"),
        ("a.gvariant", "[0x10]", "", "data 1:2", "not keep this"),
        ("a.json", "[\"\\u00e9\"]", "", "data 1:2", "; write to another file"),
        ("a.json", "[3.20]", "--to preserves", "data 1:2", "not keep this"),
        ("a.pr", "[1 ;last\n]", "", "data 1:4", "this comment"),
        ("a.pr", "{a: 1 ;of a\n b: 2}", "", "data 1:7", "this comment"),
        ("a.pr", "1\n# end\n", "--stream", "data 2:1", "this comment"),
        ("a.pr", "[\"@\" @a 1]", "--to json", "data 1:6", "not keep this"),
        ("a.pr", "#!/bin/run\n1", "--to-dialect classic", "data 1:1", "interpreter line"),
        ("a.pr", "let ?x = y", "--stream", "data 1:5", "a new line"),
        ("a.prs", "[1\n 2]", "", "data 1:1", "join the lines"),
    ] {
        let folder = Folder::with(&[(name, text), ("other.ura", "b: 2")]);
        let arguments = format!("convert {name} -o ./{name} {flags} --message-format json");
        folder.run(&arguments).refusal().assert(place, what);
        assert_eq!(folder.read(name), text);
        folder.run(&format!("{arguments} --allow-loss")).success();
        assert_ne!(folder.read(name), text);
    }
}

#[test]
fn the_input_is_known_when_it_comes_through_standard_input() {
    let folder = Folder::with(&[("a.pr", "1 ;last")]);
    let mut command = folder.command("convert --from preserves -o a.pr");
    let output = command.stdin(fs::File::open(folder.path("a.pr")).unwrap()).output();
    assert_eq!(output.unwrap().status.code(), Some(1));
    assert_eq!(folder.read("a.pr"), "1 ;last");
}

#[cfg(unix)]
#[test]
fn replacing_a_file_keeps_its_permissions_and_the_links_to_it() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::with(&[("in.pr", "1"), ("real/out.json", "old")]);
    let mode = |name| fs::metadata(folder.path(name)).unwrap().permissions().mode() & 0o777;
    fs::set_permissions(folder.path("real/out.json"), PermissionsExt::from_mode(0o640)).unwrap();
    symlink("real/out.json", folder.path("link.json")).unwrap();
    folder.run("convert in.pr -o link.json").success();
    assert!(folder.path("link.json").is_symlink());
    assert_eq!((&*folder.read("real/out.json"), mode("real/out.json")), ("1\n", 0o640));

    folder.run("convert in.pr -o new.json").success();
    assert_eq!(mode("new.json"), mode("in.pr"));
}

#[cfg(unix)]
#[test]
fn naming_standard_output_does_not_replace_the_file_behind_it() {
    let folder = Folder::with(&[("in.pr", "1"), ("log", "old\n")]);
    let log = fs::File::options().append(true).open(folder.path("log")).unwrap();
    let status = folder.command("convert in.pr --to json -o log").stdout(log).status();
    assert!(status.unwrap().success());
    assert_eq!(folder.read("log"), "old\n1\n");
}

#[cfg(unix)]
#[test]
fn a_signal_to_stop_leaves_no_temporary_file() {
    use std::io::{Read, Write};
    use std::os::unix::process::ExitStatusExt;

    use nix::sys::signal::{Signal, kill};
    use nix::unistd::Pid;

    let folder = Folder::with(&[("out.json", "old")]);
    let mut command = folder.command("convert --from preserves --stream -o out.json");
    let mut child = command.stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // The warning shows that the output has been opened.
    let mut input = child.stdin.take().unwrap();
    input.write_all(b"[//]\n").unwrap();
    child.stderr.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    kill(Pid::from_raw(child.id().try_into().unwrap()), Signal::SIGTERM).unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::SIGTERM as i32));
    assert_eq!((folder.file_count(), &*folder.read("out.json")), (1, "old"));
}

#[test]
fn a_file_that_cannot_be_written_is_named() {
    let folder = Folder::with(&[("in.pr", "1")]);
    let refusal = folder.run("convert in.pr -o gone/a.json --message-format json").refusal();
    assert_eq!((&*refusal.kind, refusal.file.as_deref()), ("io", Some("gone/a.json")));
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let folder = Folder::with(&[("a.pr", "[1]")]);
    for arguments in
        ["convert a.pr --to json", "convert a.pr --to json --stream", "completions zsh"]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output =
            folder.command(arguments).stdout(writer).stderr(Stdio::piped()).output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
    }
}
