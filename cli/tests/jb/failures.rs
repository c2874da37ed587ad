//! Exit statuses, the Cancel character and messages.

use crate::{JB, jb, run};

#[test]
fn a_message_names_the_argument_marks_the_place_and_helps() {
    assert_eq!(
        jb(&["a=1", "user@NAME"]).cancels(3),
        "jb: argument `user@NAME`: the variable `NAME` is not set
  user@NAME
      ^^^^^
  help: a shell variable needs `export`, and `~?` before the `@` makes it optional
"
    );
    assert_eq!(
        jb(&["é@./f"]).file("f", "").cancels(1),
        "jb: argument `é@./f`: the file `./f` is empty
  é@./f
   ^^^^
  help: put `?` before the value to use a default, or `??` to leave the entry out
"
    );
}

#[test]
fn a_fault_in_a_file_has_its_line() {
    let message = jb(&["k:number[]@./f"]).file("f", "1\n2\r\n").cancels(1);
    assert!(
        message.contains("on line 2 of the file `./f`") && message.contains("CRLF"),
        "{message}"
    );
    let message = jb(&["k:json@./f"]).file("f", "\n\n[1,\n]").cancels(1);
    assert!(message.contains("after the last item, on line 3 of the file `./f`"), "{message}");
}

#[test]
fn a_message_cannot_steer_the_terminal() {
    assert!(!jb(&["k:number=\u{1b}[2J"]).cancels(1).contains('\u{1b}'));
}

#[test]
fn the_first_fault_decides_the_status() {
    jb(&["@UNSET:numbr"]).cancels(2);
    jb(&["@./missing@UNSET"]).cancels(3);
    jb(&["@./missing:+="]).cancels(1);
    jb(&["@./missing:number=x"]).cancels(4);
}

#[test]
fn a_stream_that_fails_ends_in_cancel() {
    let args = ["a=1", "b:number=x"];
    jb(&args).env("JSON_BASH_STREAM", "true").ends(1, "{\"a\":\"1\",\"b\":\u{18}\n");
    jb(&args).env("JSON_BASH_STREAM", "1").cancels(1);
}

#[test]
fn a_closed_pipe_ends_each_program_quietly() {
    for (program, argument, stream) in [
        (JB, "a=1", "false"),
        (JB, "a=1", "true"),
        (JB, "--help", ""),
        (env!("CARGO_BIN_EXE_jb-echo"), "a", ""),
        (env!("CARGO_BIN_EXE_jb-cat"), "-", ""),
        (env!("CARGO_BIN_EXE_jb-stream"), "-h", ""),
    ] {
        let mut run = run(program, &[argument]).env("JSON_BASH_STREAM", stream);
        let (reader, mut writer) = std::io::pipe().unwrap();
        drop(reader);
        // A child of another test holds a copy of the reading end until it has started.
        while std::io::Write::write_all(&mut writer, b" ").is_ok() {}
        run.command.stdout(writer);
        let output = run.output();
        assert_eq!((output.status.code(), &*output.stderr), (Some(141), &[][..]), "{program}");
    }
}

#[test]
fn the_marks_stand_under_wide_characters() {
    assert!(
        jb(&["年齢:number=三十"]).cancels(1).contains(&format!("\n  {}^^^^\n", " ".repeat(12)))
    );
}
