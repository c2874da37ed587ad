//! Where json.bash 0.3.0 does something by accident, and we do what its syntax promises.

use crate::jb;

#[test]
fn an_omitted_entry_does_not_hide_a_later_error() {
    jb(&["a??=", "b:+="]).cancels(1);
    jb(&["a??=", "b@./f"]).file("f", "").cancels(1);
}

#[test]
fn a_point_needs_digits_after_it() {
    for argument in ["k:number=1.", "k:number=1.e3", "k:json=1.", "k:json=[1.e3]"] {
        jb(&[argument]).cancels(1);
    }
    jb(&["a:auto=1.", "b:auto=1.e3"]).prints(r#"{"a":"1.","b":"1.e3"}"#);
}

#[test]
fn text_with_no_entries_is_an_empty_collection() {
    let run = jb(&["a:[:json]=[]", "b:{:json}={}", "c:{}=,", "d:[:json]@V"]);
    run.env("V", "[]").prints(r#"{"a":[],"b":{},"c":{},"d":[]}"#);
}

#[test]
fn wildcards_are_text() {
    let run = jb(&["a:[,]=*,?,[f]", "b:{}=*", "c:/empty=string=*/=", "d:[]@V"]).env("V", "*");
    run.file("f", "").prints(r#"{"a":["*","?","[f]"],"b":{"*":""},"c":"*","d":["*"]}"#);
}

#[test]
fn a_split_on_space_keeps_empty_chunks() {
    jb(&["k:[ ]=a  b"]).prints(r#"{"k":["a","","b"]}"#);
}

#[test]
fn a_file_can_be_split_on_the_characters_of_pairs() {
    let run = jb(&["a:{,}@./f", "b:{=}@./f"]).file("f", "x=1,y=2");
    run.prints(r#"{"a":{"x":"1","y":"2"},"b":{"x":"","1":"","y":"","2":""}}"#);
}

#[test]
fn a_file_is_split_on_a_whole_character() {
    jb(&["k:[é]@./f"]).file("f", "aébèc").prints(r#"{"k":["a","bèc"]}"#);
}

#[test]
fn a_split_of_several_characters_is_bad_syntax() {
    jb(&["k:[]/split=ab/=1a2"]).cancels(2);
    jb(&["k:[]/split=ab/@./f"]).file("f", "1a2").cancels(2);
}

#[test]
fn a_nul_in_a_file_is_escaped_or_refused() {
    let run = jb(&["a@./f", "b:[]@./f", "c:auto@./f"]).file("f", "1\x002");
    run.prints(r#"{"a":"1\u00002","b":["1\u00002"],"c":"1\u00002"}"#);
    for argument in ["k:raw@./f", "k:number@./f", "k:json@./f", "k:raw[]@./f"] {
        jb(&[argument]).file("f", "1\x002").cancels(1);
    }
}

#[test]
fn an_empty_raw_member_is_refused() {
    jb(&["k:raw[,]=1,,2"]).cancels(1);
    jb(&["k:raw{}=a=,b="]).cancels(1);
}

#[test]
fn a_raw_json_chunk_needs_its_brackets() {
    for argument in
        ["k:raw[;:json]=[1]; ;[2]", "k:raw[:json]=1,2", "k:raw{:json}=[1]", "k:raw[:json]=["]
    {
        jb(&[argument]).cancels(1);
    }
}

#[test]
fn the_substitute_of_a_splat_is_used_whole() {
    jb(&["...:{:attrs}="]).prints("{}");
    jb(&[r#"...:{;}/empty={"a":"x;y"}/="#]).prints(r#"{"a":"x;y"}"#);
}

#[test]
fn an_unknown_word_in_an_attribute_is_bad_syntax() {
    for name in ["type", "collection", "array_format", "object_format", "@key", "@val"] {
        jb(&[&format!("k:/{name}=other/=1")]).cancels(2);
    }
}

#[test]
fn the_val_attribute_is_a_value() {
    jb(&["k:/val=x/"]).prints(r#"{"k":"x"}"#);
}

#[test]
fn a_directory_is_a_missing_file() {
    jb(&["k?@./"]).cancels(4);
    jb(&["k~?@./"]).prints(r#"{"k":""}"#);
}

#[test]
fn variables_are_those_of_the_environment() {
    for name in ["arg", "out", "value", "PWD", "V[0]", "a-b"] {
        let argument = format!("k@{name}");
        jb(&[&argument]).env("V", "other").cancels(3);
        jb(&[&argument]).env(name, "x").prints(r#"{"k":"x"}"#);
    }
}

#[test]
fn a_variable_named_array_changes_nothing() {
    jb(&["k@./f"]).env("array", "true").file("f", "a\nb").prints(r#"{"k":"a\nb"}"#);
}

#[test]
fn json_is_checked_without_another_program() {
    let json = format!("[{}0]", "[[]],".repeat(100_000));
    jb(&["k:json@./f"]).env("PATH", "").file("f", &json).prints(&format!(r#"{{"k":{json}}}"#));
}
