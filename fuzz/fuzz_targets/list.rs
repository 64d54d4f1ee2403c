//! Both orders take the same lists, and give the same coefficients in reverse, unless the text has its own order.
#![no_main]

use isoroot::{Format, Polynomial, Rational};
use isoroot_fuzz::check_reading;
use libfuzzer_sys::{Corpus, fuzz_target};

fn terms(poly: Polynomial) -> Vec<(Rational, Rational)> {
    (0..=poly.degree()).map(|k| poly.coefficient(k)).skip_while(|term| *term == Default::default()).collect()
}

fuzz_target!(|bytes: &[u8]| -> Corpus {
    check_reading(bytes, Format::Ascending, |ascending| {
        let descending = Polynomial::read(bytes, Format::Descending).ok();
        if let Ok((own, _)) = Polynomial::read(bytes, Format::Auto)
            && [&ascending, &descending.clone().map(|read| read.0)]
                .into_iter()
                .flatten()
                .all(|poly| *poly == own)
        {
            return;
        }
        assert_eq!(ascending.map(terms), descending.map(|(poly, _)| terms(poly).into_iter().rev().collect()));
    })
});
