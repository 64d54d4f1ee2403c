#![no_main]

use isoroot::Format;
use isoroot_fuzz::check_reading;
use libfuzzer_sys::{Corpus, fuzz_target};

fuzz_target!(|text: &str| -> Corpus { check_reading(text.as_bytes(), Format::Auto, drop) });
