//! How a crate's API differs from its listing.

use std::collections::BTreeSet;

/// A crate's API, as lines of text.
#[derive(Default)]
pub struct Api {
    /// What the listing must hold.
    pub lines: BTreeSet<String>,
    /// What was listed for a type before it had a public path. These lines are still true.
    pub lines_without_path: BTreeSet<String>,
}

pub struct Difference<'a> {
    listed: BTreeSet<&'a str>,
    pub missing: Vec<&'a str>,
    pub unlisted: Vec<&'a str>,
}

impl<'a> Difference<'a> {
    pub fn between(listing: &'a str, api: &'a Api) -> Self {
        let listed: BTreeSet<&str> = listing.lines().collect();
        let holds = |line: &str| api.lines.contains(line) || api.lines_without_path.contains(line);
        Difference {
            missing: listed.iter().copied().filter(|line| !holds(line)).collect(),
            unlisted: api
                .lines
                .iter()
                .map(String::as_str)
                .filter(|line| !listed.contains(line))
                .collect(),
            listed,
        }
    }

    /// The listing with the unlisted lines. The missing ones stay in it.
    pub fn extended_listing(&self) -> String {
        let lines: BTreeSet<_> = self.listed.iter().chain(&self.unlisted).collect();
        lines.into_iter().map(|line| format!("{line}\n")).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_changed_line_is_both_missing_and_unlisted_and_adding_does_not_drop_it() {
        let lines = ["a: fn(u16)", "b: fn()"].map(String::from).into();
        let api = Api { lines, lines_without_path: ["_::C: struct".to_owned()].into() };
        let difference = Difference::between("_::C: struct\na: fn(u8)\nb: fn()\n", &api);
        assert_eq!(difference.missing, ["a: fn(u8)"]);
        assert_eq!(difference.unlisted, ["a: fn(u16)"]);
        assert_eq!(difference.extended_listing(), "_::C: struct\na: fn(u16)\na: fn(u8)\nb: fn()\n");
    }
}
