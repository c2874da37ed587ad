//! Keeping the spelling of a number when its value changes.

/// The decimal integer `new` in the base, the case and the grouping of the integer `old`.
pub fn restyle_integer(new: &str, old: &str) -> Option<String> {
    let value: u128 = new.parse().ok()?;
    let old = old.trim_start_matches(['+', '-']);
    let (prefix, old_digits) = match old.as_bytes() {
        [b'0', b'x' | b'X' | b'o' | b'b', ..] => old.split_at(2),
        _ if old.bytes().all(|byte| byte.is_ascii_digit() || byte == b'_') => ("", old),
        _ => return None,
    };
    let is_padded = !prefix.is_empty() && old_digits.starts_with('0');
    let width = if is_padded { old_digits.bytes().filter(|&byte| byte != b'_').count() } else { 0 };
    let digits = match prefix {
        "" => value.to_string(),
        "0o" => format!("{value:0width$o}"),
        "0b" => format!("{value:0width$b}"),
        _ if old_digits.bytes().any(|byte| byte.is_ascii_lowercase()) => {
            format!("{value:0width$x}")
        }
        _ => format!("{value:0width$X}"),
    };
    let group = old_digits.rsplit_once('_').map_or(usize::MAX, |(_, last)| last.len());
    let mut spelling = prefix.to_owned();
    for (at, digit) in digits.char_indices() {
        if at > 0 && (digits.len() - at).is_multiple_of(group) {
            spelling.push('_');
        }
        spelling.push(digit);
    }
    Some(spelling)
}

#[cfg(test)]
mod tests {
    use super::restyle_integer;

    #[test]
    fn base_case_padding_and_groups_stay() {
        let cases = [
            ("171", "0xFF", "0xAB"),
            ("171", "0x00ff", "0x00ab"),
            ("420", "0o755", "0o644"),
            ("5", "0b0000_0001", "0b0000_0101"),
            ("2500000", "1_000", "2_500_000"),
            ("7", "-1_000", "7"),
        ];
        for (new, old, restyled) in cases {
            assert_eq!(restyle_integer(new, old).as_deref(), Some(restyled));
        }
        assert_eq!((restyle_integer("-1", "0xFF"), restyle_integer("1", "1.5")), (None, None));
    }
}
