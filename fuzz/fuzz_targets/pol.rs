#![no_main]

use isoroot::Format;
use isoroot_fuzz::check_reading;
use libfuzzer_sys::{Corpus, fuzz_target};

const STARTS: [&str; 8] =
    ["d", "s", "dri 0 ", "scq 0 ", "dcf 0 ", "Degree=", "Degree=2;Real;", "Degree=5;Sparse;"];

fuzz_target!(|input: (u8, &[u8])| -> Corpus {
    let start = STARTS[usize::from(input.0) % STARTS.len()];
    check_reading(&[start.as_bytes(), input.1].concat(), Format::Auto, drop)
});
