//! Quotients, irrational constants and series are safe to read and to solve, and read back with the same roots.
#![no_main]

use std::time::{Duration, Instant};

use isoroot::{Basis, Format, Options, Part, Polynomial, Reader, Region, Roots};
use libfuzzer_sys::{Corpus, fuzz_target};

/// Cut at each `~`.
const PIECES: &str = "x~x~(x-1)~(x-pi)~0~1~2~3~0.5~i~e~pi~+~+~-~-~*~/~/~^~^2~^-1~^(1/3)~=~(~)~)~)~,~ ~\n~[1,2]~sqrt(~sqrt(2)~√~\
    log(~exp(~sin(~cos(1)~tan(~acos(~abs(~\\frac{~\\sqrt[~}{~}~]{~]~Chebyshev([~], domain=[~])~1e-40";

const PATIENCE: Duration = Duration::from_millis(50);

/// Each root meets an enclosure of the other solution.
fn is_among(roots: &Roots, others: &Roots) -> bool {
    let parts = [Part::Re, Part::Im];
    let open = others.undecided_enclosures().map(|open| parts.map(|part| open.ends(part)));
    let all = Vec::from_iter(others.iter().map(|root| parts.map(|part| root.ends(part))).chain(open));
    roots
        .iter()
        .map(|root| parts.map(|part| root.ends(part)))
        .all(|own| all.iter().any(|other| own.iter().zip(other).all(|(a, b)| a.0 <= b.1 && b.0 <= a.1)))
}

fn solve(poly: &Polynomial, options: &Options) -> isoroot::Result<()> {
    let (all, again) =
        (poly.complex_roots(options)?, Reader::new().read(poly.to_string().as_bytes(), options));
    match again {
        Ok((again, _)) => assert!(is_among(&all, &again.complex_roots(options)?), "{poly}"),
        Err(error) => assert_ne!(error.kind(), isoroot::ErrorKind::Syntax, "{poly}"),
    }
    let bounds = poly.count_bounds_in(&Region::disk(0, 0, 1)?, options)?;
    assert!(bounds.least.with_multiplicity.inside <= bounds.most.with_multiplicity.inside, "{poly}");
    assert!(is_among(&poly.real_roots(options)?, &all), "{poly}");
    Ok(())
}

fuzz_target!(|input: (u8, &[u8])| -> Corpus {
    let pieces: Vec<&str> = PIECES.split('~').collect();
    let text: String = input.1.iter().map(|&byte| pieces[usize::from(byte) % pieces.len()]).collect();
    let (start, mut reader, mut options) = (Instant::now(), Reader::new(), Options::new());
    options.set_timeout(Some(PATIENCE)).set_memory_limit(1 << 24).set_precision_cap(256).unwrap();
    match Basis::ALL.get(usize::from(input.0 % 32)) {
        Some(&basis) => reader
            .set_format(Format::Ascending)
            .set_basis(basis)
            .set_domain((input.0 > 127).then_some(("1/3", "pi"))),
        None => reader.set_points(input.0 % 32 == 31).set_doubles(input.0 > 223),
    };
    if let Ok((poly, _)) = reader.read(text.as_bytes(), &options)
        && poly.degree() < 20
    {
        _ = solve(&poly, &options);
    }
    if start.elapsed() > PATIENCE { Corpus::Reject } else { Corpus::Keep }
});
