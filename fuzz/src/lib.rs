//! What the targets for the readers share.

use std::time::{Duration, Instant};

use isoroot::{Format, Polynomial};
use libfuzzer_sys::Corpus;

/// Below the limits, a few bytes can ask for seconds of work. Keeping them would starve the search.
const SLOW: Duration = Duration::from_millis(5);

/// Reads, requires that the result reads back from its own text, and passes it on.
pub fn check_reading(bytes: &[u8], format: Format, further: impl FnOnce(Option<Polynomial>)) -> Corpus {
    let start = Instant::now();
    let poly = Polynomial::read(bytes, format).ok().map(|(poly, _)| poly);
    if start.elapsed() > SLOW {
        return Corpus::Reject;
    }
    // Irrational numbers may read back in another order, which the target `formula` allows for.
    if let Some(poly) = poly.as_ref().filter(|poly| poly.is_exact() || poly.has_ranges()) {
        assert_eq!(
            poly.to_string().parse::<Polynomial>().map(|again| again.to_string()),
            Ok(poly.to_string())
        );
    }
    further(poly);
    if start.elapsed() > SLOW { Corpus::Reject } else { Corpus::Keep }
}
