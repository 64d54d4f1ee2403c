//! The default solvers against a classical method, on products of short factors that are then disturbed.
#![no_main]

use std::time::Duration;

use isoroot::{ErrorKind, Method, Options, Part, Polynomial, Root};
use libfuzzer_sys::{Corpus, fuzz_target};

/// Five bytes give (2^s x^k + a + b i)^m.
fn factor(&[shape, scale, high, low, imaginary]: &[u8; 5]) -> String {
    let (a, b) = (i16::from_be_bytes([high, low]), if shape >= 240 { imaginary as i8 } else { 0 });
    format!("(2^{} x^{} + {a} + {b}i)^{}", scale as i8, shape % 4 + 1, shape / 4 % 3 + 1)
}

fn meet(a: Root, b: Root) -> bool {
    [Part::Re, Part::Im]
        .map(|part| (a.ends(part), b.ends(part)))
        .iter()
        .all(|(a, b)| a.0 <= b.1 && b.0 <= a.1)
}

fuzz_target!(|bytes: &[u8]| -> Corpus {
    let Some((&[choice, nudge, place], rest)) = bytes.split_first_chunk() else { return Corpus::Reject };
    let factors: String = rest.as_chunks().0.iter().take(16).map(factor).collect();
    let text = format!("1 {factors} + {}*2^-{} x^{}", nudge.min(1), 2 * u32::from(nudge), place % 100);
    let poly: Polynomial = text.parse().unwrap();
    let method = Method::ALL[1 + usize::from(choice) % (Method::ALL.len() - 1)];
    let is_complex = matches!(method, Method::RouthHurwitz | Method::RouthHurwitzModular | Method::Winding);
    let solve =
        |options: &Options| if is_complex { poly.complex_roots(options) } else { poly.real_roots(options) };

    let fast = solve(&Options::new()).expect(&text);
    let mut options = Options::new();
    options.set_method(method).set_timeout(Some(Duration::from_millis(30))).set_bits(0).unwrap();
    let classical = match solve(&options) {
        Err(error) if error.kind() == ErrorKind::Timeout => return Corpus::Reject,
        result => result.expect(&text),
    };
    assert_eq!(fast.len(), classical.len(), "{method}: {text}");
    let has_partner = |a: Root, others: &isoroot::Roots| {
        others
            .iter()
            .any(|b| meet(a, b) && (a.multiplicity(), a.is_real()) == (b.multiplicity(), b.is_real()))
    };
    assert!(fast.iter().all(|a| has_partner(a, &classical)), "{method}: {text}");
    assert!(classical.iter().all(|a| has_partner(a, &fast)), "{method}: {text}");
    Corpus::Keep
});
