//! Telling, while compiling, whether the name of a field or a variant needs quotes.

use super::{BLOCK, padded, splat};

/// Whether `name` is an ASCII letter and then letters, digits and `extra`, 32 bytes at most.
///
/// A derived `Serialize` passes constant names. This has no loop and no vector instruction, so the
/// compiler settles it at little cost, and leaves none of it in the user's code.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_short_identifier(name: &str, extra: [u8; 2]) -> bool {
    let bytes = name.as_bytes();
    if bytes.len() > 2 * BLOCK || !bytes.first().is_some_and(u8::is_ascii_alphabetic) {
        return false;
    }
    let (head, tail) = bytes.split_at(bytes.len().min(BLOCK));
    count_allowed(head, extra) + count_allowed(tail, extra) == bytes.len()
}

/// How many of up to sixteen `bytes` are ASCII letters, digits or `extra`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn count_allowed(bytes: &[u8], [first, second]: [u8; 2]) -> usize {
    /// `byte` in each of sixteen lanes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lanes(byte: u8) -> u128 {
        u128::from(splat(byte)) << 64 | u128::from(splat(byte))
    }

    /// Sets the top bit of each lane from `low` to `high`. No lane of `ascii` carries into the next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn within(ascii: u128, low: u8, high: u8) -> u128 {
        (ascii + lanes(0x80 - low)) & !(ascii + lanes(0x7f - high))
    }

    let block = u128::from_le_bytes(padded(bytes));
    let ascii = block & lanes(0x7f);
    let allowed = within(ascii | lanes(0x20), b'a', b'z')
        | within(ascii, b'0', b'9')
        | within(ascii, first, first)
        | within(ascii, second, second);
    (allowed & !block & lanes(0x80)).count_ones() as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equals_a_test_of_each_character() {
        for (len, c) in (0..36).flat_map(|len| ('\0'..='\u{17f}').map(move |c| (len, c))) {
            let name = format!("{}{c}", "n".repeat(len));
            let is_allowed =
                c.is_ascii_alphabetic() || (len > 0 && (c.is_ascii_digit() || "_-".contains(c)));
            assert_eq!(
                is_short_identifier(&name, *b"_-"),
                is_allowed && name.len() <= 32,
                "{name:?}"
            );
        }
    }
}
