//! Any bytes are safe to read, and text means the same in each marked encoding and with either line end.
#![no_main]

use isoroot::{Format, Polynomial};
use isoroot_fuzz::check_reading;
use libfuzzer_sys::{Corpus, fuzz_target};

fuzz_target!(|input: (bool, &[u8])| -> Corpus {
    let (format, bytes) = (if input.0 { Format::Ascending } else { Format::Auto }, input.1);
    check_reading(bytes, format, |plain| {
        let Some(text) = str::from_utf8(bytes).ok().filter(|text| !text.contains(['\0', '\r', '\u{feff}']))
        else {
            return;
        };
        let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let wide = |order: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(order).collect::<Vec<u8>>();
        for other in [marked.clone().into_bytes(), wide(u16::to_le_bytes), wide(u16::to_be_bytes)] {
            assert_eq!(Polynomial::read(&other, format).ok().map(|(poly, _)| poly), plain);
        }
    })
});
