//! Input past a limit is refused, and input within the limits fits a small stack.

use std::collections::BTreeMap;
use std::fs::File;
use std::thread;

use serde::de::{DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Serialize};

use crate::format::{Document, ErrorKind, Format, GVariant, Gura, Preserves};
use crate::inputs::hostile::attempts;
use crate::inputs::nest;
use crate::place::culprit;

const MAX_DEPTH: usize = 128;

/// The thread's name is all that a stack overflow prints.
fn on_a_small_stack(name: &str, run: impl FnOnce() + Send) {
    thread::scope(|scope| {
        let thread = thread::Builder::new().name(name.into()).stack_size(2 << 20);
        thread.spawn_scoped(scope, run).unwrap();
    });
}

#[test]
fn every_route_refuses_what_is_past_a_limit() {
    let mut faults = Vec::new();
    for attempt in attempts(1 << 16) {
        on_a_small_stack(&attempt.name, || {
            let mut outcome = Ok(());
            let peak = allocation_counter::measure(|| outcome = (attempt.run)()).bytes_max;
            match outcome {
                Err(error)
                    if error.kind() == ErrorKind::Limit
                        && error.message().contains(attempt.limit)
                        && peak < 256 << 20 => {}
                outcome => faults.push(format!("{}: {outcome:?} in {peak} bytes", attempt.name)),
            }
        });
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

fn the_depth_limit_is_exact_and_settable<F: Format>() {
    // The document is one level itself. As in GLib, so is GVariant's innermost value.
    let others = F::pick([2, 1, 1]);
    let text = |levels: usize| F::document(&nest("[", "1", "]", levels - others));
    for limit in [3, MAX_DEPTH, MAX_DEPTH + 1] {
        let (fits, too_deep) = (text(limit), text(limit + 1));
        let value: F::Value = F::from_str_to_depth(&fits, limit).unwrap();
        F::from_str_to_depth::<IgnoredAny>(&fits, limit).unwrap();
        F::to_string_to_depth(&value, limit).unwrap();
        assert_eq!(F::to_string_to_depth(&value, limit - 1).unwrap_err().kind(), ErrorKind::Limit);

        let error = F::from_str_to_depth::<F::Value>(&too_deep, limit).unwrap_err();
        culprit(&too_deep, &error);
        let deepest = too_deep.rfind(F::pick(['1', '[', '[']));
        assert_eq!(error.span().map(|span| span.start), deepest);
    }
    assert!(F::from_str::<IgnoredAny>(&text(MAX_DEPTH)).is_ok());
    assert!(F::from_str::<IgnoredAny>(&text(MAX_DEPTH + 1)).is_err());
}

fn the_size_limit_is_exact<F: Format>() {
    let text = F::document("1");
    let read = |limit| F::from_reader_to_size::<IgnoredAny>(text.as_bytes(), limit);
    assert!(read(text.len()).is_ok());
    assert_eq!(read(text.len() - 1).unwrap_err().kind(), ErrorKind::Limit);
}

fn a_file_past_the_size_limit_is_not_read<F: Format>() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("sparse");
    File::create(&path).unwrap().set_len((1 << 30) + 1).unwrap();
    let memory = allocation_counter::measure(|| {
        let error = F::from_path::<IgnoredAny>(&path).unwrap_err();
        assert_eq!((error.kind(), error.file()), (ErrorKind::Limit, Some(&*path)));
    });
    assert!(memory.bytes_max < 1 << 20);
}

fn a_long_run_of_digits_is_an_error_of_ordinary_size<F: Format>() {
    let digits = "9".repeat(200_000);
    for number in [digits.clone(), format!("{digits}.0"), format!("1e{digits}")] {
        for error in [
            F::read_field::<f64>(&number).unwrap_err(),
            F::read_field::<u8>(&number).unwrap_err(),
            F::read_field::<String>(&number).unwrap_err(),
        ] {
            assert!(error.to_string().len() < 300, "{error}");
        }
    }
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
enum Nest {
    Core,
    List(Vec<Nest>),
    Map(BTreeMap<String, Nest>),
    Struct { inner: Option<Box<Nest>> },
    Tuple(u8, Box<Nest>),
    Tagged(Box<Tagged>),
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
#[serde(tag = "type")]
enum Tagged {
    Flat {
        #[serde(flatten)]
        rest: Document<Nest>,
    },
}

/// Wraps `core` until the writer refuses it, and checks every depth on the way at its limit.
fn deepest<F: Format, T: DeserializeOwned + PartialEq + Serialize>(
    core: fn() -> T,
    wrap: fn(T) -> T,
) {
    let nest = |levels| Document { v: (0..levels).fold(core(), |inner, _| wrap(inner)) };
    let refused = Vec::from_iter(0..=2 * MAX_DEPTH)
        .partition_point(|&levels| F::to_string(&nest(levels)).is_ok());
    assert_eq!(F::to_string(&nest(refused)).unwrap_err().kind(), ErrorKind::Limit);
    // No wrapper here takes more than five levels of text.
    assert!(refused >= MAX_DEPTH / 5, "only {refused} levels");

    let value = nest(refused - 1);
    for text in [F::to_string(&value).unwrap(), F::to_string_pretty(&value).unwrap()] {
        assert!(F::from_str::<Document<T>>(&text).unwrap() == value);
        use_as_value::<F>(&text);
    }
    assert!(F::from_value::<Document<T>>(F::to_value(&value).unwrap()).unwrap() == value);
}

fn use_as_value<F: Format>(text: &str) {
    F::from_str::<IgnoredAny>(text).unwrap();
    let value: F::Value = text.parse().unwrap();
    assert_eq!(value.to_string().parse::<F::Value>().unwrap(), value.clone());
    assert_eq!(F::to_string_pretty(&value).unwrap().parse::<F::Value>().unwrap(), value);
    assert_eq!(F::to_value(&value).unwrap(), value);
    assert!(!format!("{value:#?}").is_empty());
}

fn the_deepest_value_that_is_written_reads_back_on_a_small_stack<F: Format>() {
    let wrappers: [fn(Nest) -> Nest; 5] = [
        |inner| Nest::List(vec![inner]),
        |inner| Nest::Map(BTreeMap::from([("a".into(), inner)])),
        |inner| Nest::Struct { inner: Some(Box::new(inner)) },
        |inner| Nest::Tuple(1, Box::new(inner)),
        |v| Nest::Tagged(Box::new(Tagged::Flat { rest: Document { v } })),
    ];
    on_a_small_stack(F::NAME, || {
        for wrap in wrappers {
            deepest::<F, _>(|| Nest::Core, wrap);
        }
        deepest::<F, _>(|| serde_json::json!(null), |inner| vec![inner].into());
        deepest::<F, _>(|| serde_json::json!([]), |inner| vec![1.into(), inner].into());
        deepest::<F, _>(|| serde_json::json!({}), |inner| [("a", inner)].into_iter().collect());
    });
}

on_every_format!(
    the_depth_limit_is_exact_and_settable,
    the_size_limit_is_exact,
    a_file_past_the_size_limit_is_not_read,
    a_long_run_of_digits_is_an_error_of_ordinary_size,
    the_deepest_value_that_is_written_reads_back_on_a_small_stack,
);

fn each_nest_fits_a_small_stack<F: Format>(levels: usize, nests: &[(&str, &str)]) {
    for (open, close) in nests {
        on_a_small_stack(open, || use_as_value::<F>(&nest(open, "1", close, levels)));
    }
}

#[test]
fn the_nests_of_each_format_fit_a_small_stack() {
    each_nest_fits_a_small_stack::<GVariant>(MAX_DEPTH / 2 - 1, &[("{1: ", "}")]);
    each_nest_fits_a_small_stack::<GVariant>(
        MAX_DEPTH - 1,
        &[("(", ",)"), ("<", ">"), ("{1, ", "}"), ("just ", "")],
    );
    each_nest_fits_a_small_stack::<Preserves>(
        MAX_DEPTH,
        &[("<a ", ">"), ("<", ">"), ("#{", "}"), ("{", ": 1}"), ("#!", ""), ("@", " 1")],
    );
}

#[test]
fn the_other_typed_routes_fit_a_small_stack() {
    use serde_gvariant_text::{Signature, to_string_typed};

    #[derive(Debug, Deserialize, PartialEq, Serialize)]
    struct Link {
        next: Vec<Link>,
    }

    let chain =
        |links| (1..links).fold(Link { next: vec![] }, |inner, _| Link { next: vec![inner] });
    on_a_small_stack("arguments", || {
        let deepest = chain(MAX_DEPTH / 2);
        let args = serde_json_args::to_args(&deepest).unwrap();
        assert_eq!(serde_json_args::from_args::<Link>(args).unwrap(), deepest);
    });
    on_a_small_stack("true types", || {
        // A dictionary, a variant and an array for each link.
        let deepest = chain(MAX_DEPTH / 3 - 1);
        assert_eq!(
            GVariant::from_str::<Link>(&to_string_typed(&deepest).unwrap()).unwrap(),
            deepest
        );
        assert_eq!(Signature::of_value(&deepest).unwrap(), Signature::of::<Link>().unwrap());
    });
    on_a_small_stack("structs by position", || {
        let links = MAX_DEPTH / 2 - 1;
        assert_eq!(
            GVariant::from_str::<Link>(&nest("([", "", "],)", links)).unwrap(),
            chain(links)
        );
        assert_eq!(
            Preserves::from_str::<Link>(&nest("<Link [", "", "]>", links)).unwrap(),
            chain(links)
        );
    });
}

/// Each field is a call in the derived code, which a debug build must not inline.
fn a_wide_struct_nests_on_a_small_stack<F: Format>() {
    macro_rules! wide {
        ($($field:ident)+) => {
            #[derive(Debug, Default, serde::Deserialize, PartialEq, Serialize)]
            struct Wide {
                $($field: u8,)+
                next: Option<Box<Wide>>,
            }
        };
    }
    wide!(a b c d e f g h i j k l m n o p);

    // In GVariant a dictionary, a variant and a `just` are a level each.
    let levels = F::pick([MAX_DEPTH / 3 - 1, MAX_DEPTH - 1, MAX_DEPTH - 1]);
    on_a_small_stack(F::NAME, || {
        let nest = |inner, _| Wide { next: Some(Box::new(inner)), ..Wide::default() };
        let wide = (0..levels).fold(Wide::default(), nest);
        assert_eq!(F::from_str::<Wide>(&F::to_string(&wide).unwrap()).unwrap(), wide);
    });
}

on_every_format!(a_wide_struct_nests_on_a_small_stack);

#[test]
fn comments_in_a_row_are_not_nesting() {
    let remarks = 100 * MAX_DEPTH;
    use_as_value::<Preserves>(&nest("; why\n@note ", "1", "", remarks));
    use_as_value::<Gura>(&nest("# why\n", "v: 1", "", remarks));
}

#[test]
fn a_value_of_any_depth_is_refused_by_the_writer_and_dropped_safely() {
    fn check<F: Format>(core: F::Value, wrap: fn(F::Value) -> F::Value) {
        on_a_small_stack(F::NAME, || {
            let v = (0..50_000).fold(core, |inner, _| wrap(inner));
            assert_eq!(F::to_string(&Document { v }).unwrap_err().kind(), ErrorKind::Limit);
        });
    }

    check::<GVariant>(1.into(), serde_gvariant_text::Value::variant);
    check::<Preserves>(1.into(), |inner| vec![inner].into());
    check::<Gura>(1.into(), |inner| vec![inner].into());
}
