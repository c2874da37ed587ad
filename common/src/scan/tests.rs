//! Each scanner against a plain loop, for every byte at every place, length and alignment.

use super::*;

fn is_stop<const N: usize>(stops: Stops<N>, byte: u8) -> bool {
    stops.bytes.contains(&byte)
        || (stops.controls && byte < 0x20)
        || (stops.non_ascii && byte >= 0x80)
}

const QUOTES: Stops<2> = Stops::at(*b"\"\\");
const ALL_STOPS: [Stops<2>; 3] =
    [QUOTES, QUOTES.and_controls(), QUOTES.and_controls().and_non_ascii()];

#[test]
fn both_block_tests_find_the_first_stop() {
    for stops in ALL_STOPS {
        for filler in [b' ', b'#', b']', 0x7f, 0x80, 0xff] {
            for (byte, at) in (0..=255).flat_map(|byte| (0..BLOCK).map(move |at| (byte, at))) {
                let mut block = [filler; BLOCK];
                block[at] = byte;
                let plain = block.iter().position(|&byte| is_stop(stops, byte)).unwrap_or(BLOCK);
                assert_eq!(first_stop(stops, &block), plain, "{block:?}");
                assert_eq!(portable::first_stop(stops, &block), plain, "{block:?}");
            }
        }
    }
}

/// Checks `scan` on runs of `filler` that end at `stop` or at the end of the bytes.
fn check_runs(filler: u8, stop: u8, scan: impl Fn(&[u8], usize) -> usize) {
    for len in 0..=3 * BLOCK {
        for stop_at in 0..=len {
            let bytes: Vec<u8> =
                (0..len).map(|at| if at == stop_at { stop } else { filler }).collect();
            for from in 0..=len {
                let plain = (from..len).find(|&at| bytes[at] == stop).unwrap_or(len);
                assert_eq!(scan(&bytes, from), plain, "{bytes:?} from {from}");
            }
        }
    }
}

#[test]
fn runs_end_where_a_plain_loop_ends_them() {
    for stops in ALL_STOPS {
        check_runs(b'a', b'"', |bytes, from| stops.find(bytes, from));
    }
    check_runs(b' ', b'!', skip_spaces);
    check_runs(b'a', b'-', |bytes, from| ByteSet::ALPHANUMERIC.skip(bytes, from));
}

#[test]
fn padding_keeps_the_bytes_and_adds_zeros() {
    for len in 0..=16 {
        let mut bytes: Vec<u8> = (1..=len).map(|byte| byte * 15).collect();
        let block = padded(&bytes);
        bytes.resize(BLOCK, 0);
        assert_eq!(block.as_slice(), bytes);
    }
}

#[test]
fn a_name_is_refused_for_any_other_byte_at_any_place() {
    const NAME: NameBytes<2> = NameBytes(*b"_-");
    for (byte, at) in (0..=255_u8).flat_map(|byte| (0..3 * BLOCK).map(move |at| (byte, at))) {
        let is_member = byte.is_ascii_alphanumeric() || b"_-".contains(&byte);
        let mut block = [b'Z'; BLOCK];
        block[at % BLOCK] = byte;
        let plain = if is_member { BLOCK } else { at % BLOCK };
        assert_eq!(
            (first_outside(NAME, &block), portable::first_outside(NAME, &block)),
            (plain, plain)
        );
        let window = [[b'a'; BLOCK], block].concat();
        assert_eq!(NAME.run_in(window.first_chunk().unwrap()), BLOCK + plain);
        for after in [0, 1, BLOCK] {
            let text = format!("{}{}{}", "a".repeat(at), char::from(byte), "9".repeat(after));
            assert_eq!(NAME.spell(&text), is_member, "{text:?}");
        }
    }
}

#[test]
fn indentation_ends_at_any_other_byte() {
    for (byte, at) in (0..=255).flat_map(|byte| (0..2 * BLOCK).map(move |at| (byte, at))) {
        let mut line = [b' '; 3 * BLOCK];
        line[at] = byte;
        let spaces = if byte == b' ' { line.len() } else { at };
        assert_eq!(after_indentation(&line), (byte != b' ').then_some(&line[at..]));
        for count in 0..=line.len() {
            assert_eq!(strip_spaces(&line, count), (count <= spaces).then(|| &line[count..]));
        }
        assert_eq!(portable::first_other(b' ', line.first_chunk().unwrap()), spaces.min(BLOCK));
    }
}
