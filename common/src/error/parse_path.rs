//! Reading a path as it is displayed.

use std::str::FromStr;

use super::{Error, ErrorExt, ErrorKind, KeyPath, Quoted, Result, Segment};

/// Reads `servers[2].port` or `["org.gnome.x"].key`. A dot may come first, as in `jq`.
///
/// ```abnf
/// path    = ["."] [(name / bracket) *("." name / bracket)]
/// name    = 1*<any character but "." and "[">
/// bracket = "[" (1*DIGIT / <a string as in Rust>) "]"
/// ```
impl FromStr for KeyPath {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut segments = Vec::new();
        let mut rest = text.strip_prefix('.').unwrap_or(text);
        while !rest.is_empty() {
            let taken = match rest.strip_prefix('[') {
                Some(inside) => bracket(inside),
                None if segments.is_empty() => name(rest),
                None => rest.strip_prefix('.').and_then(name),
            };
            let (segment, after) = taken.ok_or_else(|| not_a_path(text))?;
            segments.push(segment);
            rest = after;
        }
        Ok(segments.into_iter().collect())
    }
}

fn name(text: &str) -> Option<(Segment, &str)> {
    let (name, rest) = text.split_at(text.find(['.', '[']).unwrap_or(text.len()));
    (!name.is_empty()).then(|| (Segment::Key(name.to_owned()), rest))
}

fn bracket(inside: &str) -> Option<(Segment, &str)> {
    let Some(mut rest) = inside.strip_prefix('"') else {
        let (digits, rest) = inside.split_once(']').filter(|_| !inside.starts_with('+'))?;
        return Some((Segment::Index(digits.parse().ok()?), rest));
    };
    let mut key = String::new();
    loop {
        let (plain, special) = rest.split_at(rest.find(['"', '\\'])?);
        key.push_str(plain);
        let Some(escaped) = special.strip_prefix('\\') else {
            return Some((Segment::Key(key), special.strip_prefix("\"]")?));
        };
        let (c, after) = escape(escaped)?;
        key.push(c);
        rest = after;
    }
}

fn escape(text: &str) -> Option<(char, &str)> {
    if let Some((digits, rest)) = text.strip_prefix("u{").and_then(|text| text.split_once('}')) {
        return Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest));
    }
    let c = match *text.as_bytes().first()? {
        b'0' => '\0',
        b'n' => '\n',
        b'r' => '\r',
        b't' => '\t',
        byte @ (b'"' | b'\'' | b'\\') => byte.into(),
        _ => return None,
    };
    Some((c, &text[1..]))
}

#[cold]
fn not_a_path(text: &str) -> Error {
    Error::new(ErrorKind::Syntax, format_args!("{} is not a path", Quoted(text)))
        .with_hint(r#"write one as in `servers[2].port`, or `["a.b"].c` for a key with a dot"#)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_displayed_path_reads_back() {
        let keys = ["a", "org/x-y", "a.b", "", "[0]", "\"]\\", "\n\0'\u{200b}é", "0"];
        for (first, second) in keys.into_iter().zip(keys.into_iter().rev()) {
            let key = |name: &str| Segment::Key(name.to_owned());
            let path = KeyPath::from_iter([key(first), Segment::Index(12), key(second)]);
            assert_eq!(path.to_string().parse::<KeyPath>().unwrap(), path);
        }
        assert!("".parse::<KeyPath>().unwrap().is_empty());
    }

    #[test]
    fn what_is_no_path_is_refused() {
        for text in ["a..b", "a.", "a[", "a[-1]", "a[+1]", "a[x]", "[0]b", "[\"a]", "[\"\\q\"]"] {
            assert!(text.parse::<KeyPath>().is_err(), "{text}");
        }
    }
}
