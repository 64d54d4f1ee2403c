//! The deadline, the memory limit and cancelling, while reading.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use isoroot::{ErrorKind, Format, Options, Polynomial, Reader};

fn failure(text: &str, format: Format, options: &Options) -> Option<ErrorKind> {
    Reader::new().set_format(format).read(text.as_bytes(), options).err().map(|error| error.kind())
}

/// Each phase with a text that takes it far longer than the time between two reports, and tens of megabytes.
fn heavy_texts() -> Vec<(String, Format)> {
    let fractions: Vec<String> = (1..30_000).map(|k| format!("1/{k}")).collect();
    let expressions = [
        "(x+3)^25000-1",
        "(x+1)^40000",
        "x - 3^1000000000",
        "x - 1e600000000",
        "(x + [1, 2])^20000",
        "x - (1+2i)^500000000",
    ];
    let mut texts = Vec::from(expressions.map(|text| (text.to_string(), Format::Auto)));
    texts.push((format!("dri 0 1 1 {}", "7".repeat(10_000_000)), Format::Auto));
    texts.push((fractions.join(" "), Format::Ascending));
    texts.push(("[3^1000]*1000000".into(), Format::Ascending));
    texts
}

#[test]
fn every_phase_keeps_reporting_until_it_is_cancelled() {
    for (text, format) in heavy_texts() {
        let (calls, mut options) = (AtomicUsize::new(0), Options::new());
        options.set_progress(move |_| match calls.fetch_add(1, Ordering::Relaxed) {
            0 => ControlFlow::Continue(()),
            _ => ControlFlow::Break(()),
        });
        assert_eq!(failure(&text, format, &options), Some(ErrorKind::Cancelled), "{text:.40}");
    }
}

#[test]
fn every_phase_keeps_to_the_memory_limit() {
    for (text, format) in heavy_texts() {
        assert_eq!(
            failure(&text, format, Options::new().set_memory_limit(8 << 20)),
            Some(ErrorKind::Limit),
            "{text:.40}"
        );
    }
}

#[test]
fn a_deadline_that_has_passed_stops_any_reading() {
    assert_eq!(
        failure("x - 1", Format::Auto, Options::new().set_timeout(Some(Duration::ZERO))),
        Some(ErrorKind::Timeout)
    );
}

#[test]
fn sparse_polynomials_need_little_memory() {
    for text in ["x^100000*(3x-4)^4-1", "x^1000000+2^1000*x-1"] {
        assert_eq!(failure(text, Format::Auto, Options::new().set_memory_limit(40 << 20)), None, "{text}");
    }
}

#[test]
fn huge_numbers_are_built_right_in_steps() {
    let number = isoroot::Integer::from(isoroot::Integer::u_pow_u(12, 200_001));
    let expected = Polynomial::from_integers([number.clone(), 1.into()]).unwrap();
    for text in ["x + 12^200001".into(), format!("x + {number}"), "x - (-12)^200001".into()] {
        assert!(text.parse::<Polynomial>().unwrap() == expected, "{text:.40}");
    }
}

#[test]
fn high_powers_equal_their_products() {
    for base in
        ["(x + 1)", "(2x^7/3 - x^3)", "(x^40 - 5x + 1/7)", "((2 + i) x^2 - x + (1 - 3i)/2)", "(x + i)"]
    {
        assert_eq!(
            format!("{base}^23").parse::<Polynomial>().unwrap(),
            base.repeat(23).parse().unwrap(),
            "{base}"
        );
    }
}
