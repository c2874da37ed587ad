//! `--stream`

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use crate::run::{Folder, convert, refuse, run, utf16};

#[test]
fn many_values_need_the_flag() {
    refuse("preserves json", "1\n2").assert("syntax 2:1", "`--stream`");
    assert_eq!(
        convert("preserves json --stream", "1 [a b]\n;c\n{k: 2}"),
        "1\n[\"a\",\"b\"]\n{\"k\":2}"
    );
    assert_eq!(
        convert("json preserves --stream", "1 true\"]\\\"\"[[]]{}2"),
        "1\n#t\n\"]\\\"\"\n[[]]\n{}\n2"
    );
    assert_eq!(run("check --from preserves --stream", "1 2").success(), "");
    assert_eq!(run("check --from preserves --stream", "1 2 ]").status, 1);
}

#[test]
fn an_empty_stream_has_no_values() {
    for how in ["json json --stream", "preserves json --stream"] {
        assert_eq!(convert(how, "\u{feff} \n"), "");
    }
}

#[test]
fn keeps_annotations_and_is_stable() {
    let how = "preserves preserves --stream";
    let once = convert(how, utf16("\u{feff}# é\r\n1 @a  <b>", u16::to_le_bytes));
    assert_eq!(once, "# é\n1\n@a <b>");
    assert_eq!(convert(how, &once), once);
}

#[test]
fn each_value_is_written_before_the_next_arrives() {
    for format in ["preserves", "json"] {
        let folder = Folder::with(&[]);
        let mut command = folder.command(&format!("convert --stream --from {format} --to json"));
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
        for (sent, received) in [("[1] [2", "[1]"), ("]", "[2]"), (" 3\n", "3")] {
            child.stdin.as_ref().unwrap().write_all(sent.as_bytes()).unwrap();
            assert_eq!(lines.next().unwrap().unwrap(), received);
        }
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn a_fault_far_into_a_stream_has_its_place_and_spares_the_values_before() {
    let good = "[\"é\"]\n".repeat(30_000);
    for (from, bad, place, offset) in [
        ("preserves", &b" {a: 1 \"a\": 2}"[..], "duplicate-key 30001:8 a", 7),
        ("preserves", b"[1 }", "syntax 30001:4", 3),
        ("preserves", b"[\xff", "encoding 30001:2", 1),
        ("json", b"[1, x]", "syntax 30001:5 [1]", 4),
        ("json", b"[1", "eof 30001:1", 0),
        ("json", b"\xef\xbb\xbf1", "syntax 30001:1", 0),
    ] {
        let arguments = format!("convert --stream --from {from} --to json --message-format json");
        let outcome = run(&arguments, [good.as_bytes(), bad].concat());
        assert_eq!(outcome.refusal().place(), place);
        assert_eq!(outcome.refusal().offset, Some(good.len() + offset));
        assert!(outcome.stdout == good);
    }
}

#[test]
fn the_size_limit_is_for_one_value_and_the_space_before_it() {
    for from in ["json", "preserves"] {
        let how = format!("{from} json --stream --max-bytes 10");
        assert_eq!(convert(&how, "[1] ".repeat(100)).lines().count(), 100);
        assert_eq!(refuse(&how, " ".repeat(200_000)).kind, "limit");
    }
}

#[test]
fn reads_gvariant_values_however_they_are_set_apart() {
    let values = "uint32 1 @a{sv} {}\n('a)',\n \"\\\"\")just 'b'b'' <[2]>true -1.5";
    assert_eq!(
        convert("gvariant json --stream", values),
        "1\n{}\n[\"a)\",\"\\\"\"]\n\"b\"\n[0]\n[2]\ntrue\n-1.5"
    );
    let refusal = refuse("gvariant json --stream", "1\n2 [3, 'a']");
    refusal.assert("type 2:7 [1]", "line 2, column 4");
}
