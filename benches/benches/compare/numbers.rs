//! Our own code for numbers, against the libraries that would otherwise do the work.

use std::hint::black_box;
use std::str::FromStr;

use serde_text_benches::data;
use serde_text_benches::formats::Result;
use serde_text_benches::timing::ratio;
use serde_text_common::number::{Decimal, take_u64};
use serde_text_common::{Cursor, Output};

use crate::table::Table;

/// Each figure is our time divided by the library's.
pub fn table() -> Result<Table> {
    let mut table = Table::default();
    for (column, integers, floats) in [
        ("long", data::integers(5_000), data::floats(3_000)),
        ("short", data::short_integers(5_000), data::short_floats(3_000)),
    ] {
        let (integers, floats) = (&integers.items[..], &floats.items[..]);
        let mut set = |row, figure| table.set(row, column, Some(figure));

        let with_itoa =
            |output: &mut Output, n: i64| output.push_str(itoa::Buffer::new().format(n));
        let with_zmij =
            |output: &mut Output, x: f64| output.push_str(zmij::Buffer::new().format_finite(x));
        set(
            "writing integers ÷ `itoa`",
            compare(
                || write_all(integers, Output::push_integer),
                || write_all(integers, with_itoa),
            )?,
        );
        set(
            "writing floats ÷ `zmij`",
            compare(|| write_all(floats, Output::push_float), || write_all(floats, with_zmij))?,
        );

        let text = write_all(integers, with_itoa);
        let words: Vec<&str> = text.split_terminator(',').collect();
        let ours = || read_all(&text, take_i64);
        set(
            "reading integers ÷ a loop, then `str::parse`",
            compare(ours, || find_and_parse_all(&text))?,
        );
        set("reading integers ÷ `str::parse` alone", compare(ours, || parse_all(&words))?);

        let text = write_all(floats, with_zmij);
        let words: Vec<&str> = text.split_terminator(',').collect();
        let ours = || read_all(&text, |cursor| Decimal::take(cursor)?.to_float::<f64>().ok());
        let unscaled = || read_all(&text, |cursor| Decimal::take(cursor)?.text().parse().ok());
        set(
            "reading floats ÷ a loop, then `str::parse`",
            compare(ours, || find_and_parse_all(&text))?,
        );
        set("reading floats ÷ `str::parse` alone", compare(ours, || parse_all(&words))?);
        set("reading floats ÷ our scan, then `str::parse`", compare(ours, unscaled)?);
    }
    Ok(table)
}

fn compare<R: PartialEq>(ours: impl Fn() -> R, theirs: impl Fn() -> R) -> Result<f64> {
    if ours() != theirs() {
        return Err("our code for numbers and the library give different results".into());
    }
    Ok(ratio(&|| drop(black_box(ours())), &|| drop(black_box(theirs()))))
}

fn write_all<N: Copy>(numbers: &[N], push: impl Fn(&mut Output, N)) -> String {
    let mut output = Output::for_document();
    for &number in black_box(numbers) {
        push(&mut output, number);
        output.push_ascii(b',');
    }
    output.take()
}

fn read_all<N>(text: &str, take: impl Fn(&mut Cursor<'_>) -> Option<N>) -> Vec<N> {
    let (mut cursor, mut numbers) = (Cursor::new(black_box(text)), Vec::new());
    while let Some(number) = take(&mut cursor) {
        numbers.push(number);
        cursor.eat(b',');
    }
    numbers
}

/// How the readers take an integer for a type of up to 64 bits.
fn take_i64(cursor: &mut Cursor<'_>) -> Option<i64> {
    let is_negative = cursor.peek() == b'-';
    cursor.advance(is_negative.into());
    let magnitude = i128::from(take_u64(cursor)?);
    i64::try_from(if is_negative { -magnitude } else { magnitude }).ok()
}

/// What a reader would do with only the standard library: find each number's end, and parse it.
fn find_and_parse_all<N: FromStr>(text: &str) -> Vec<N> {
    let is_in_number = |byte| matches!(byte, b'0'..=b'9' | b'+' | b'-' | b'.' | b'e' | b'E');
    let (mut rest, mut numbers) = (black_box(text), Vec::new());
    while let Some(end) = rest.bytes().position(|byte| !is_in_number(byte))
        && let Ok(number) = rest[..end].parse()
    {
        numbers.push(number);
        rest = &rest[end + 1..];
    }
    numbers
}

/// The standard library is told where each number ends, which a reader would have to find out.
fn parse_all<N: FromStr>(words: &[&str]) -> Vec<N> {
    black_box(words).iter().map_while(|word| word.parse().ok()).collect()
}
