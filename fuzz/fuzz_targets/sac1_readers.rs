//! What SAC-1's readers accept comes back unchanged from its writers, and no cell is lost.
#![no_main]

use std::cell::RefCell;
use std::collections::VecDeque;

use libfuzzer_sys::fuzz_target;
use sac1 as _;

thread_local!(static RECORDS: RefCell<VecDeque<Vec<u8>>> = RefCell::default());

macro_rules! blocks {
    ($($symbol:literal $block:ident),*) => {$(
        #[unsafe(export_name = $symbol)]
        static mut $block: [i64; 74] = [0; 74];
    )*};
}
blocks!("tr1_" TR1, "tr2_" TR2, "tr3_" TR3, "tr4_" TR4, "tr6_" TR6);

#[unsafe(no_mangle)]
extern "C" fn sac1_integer_bits() -> i32 {
    64
}

#[unsafe(no_mangle)]
extern "C" fn sac1_open_unit() -> i32 {
    1
}

#[unsafe(no_mangle)]
extern "C" fn sac1_read_record(_unit: i32, text: &mut [u8; 72], _length: i32) -> i32 {
    let Some(record) = RECORDS.with_borrow_mut(VecDeque::pop_front) else { return -1 };
    text.iter_mut().zip(record).for_each(|(column, byte)| *column = byte);
    0
}

#[unsafe(no_mangle)]
unsafe extern "C" fn sac1_write_record(_unit: i32, text: *const u8, length: i32) -> i32 {
    // SAFETY: the library passes so many bytes.
    let record = unsafe { std::slice::from_raw_parts(text, length as usize) };
    RECORDS.with_borrow_mut(|records| records.push_back(record.into()));
    0
}

unsafe extern "C" {
    safe fn begin_(space: &i64, words: &i64) -> i64;
    safe fn erase_(list: &i64) -> i64;
    safe fn length_(list: &i64) -> i64;
    safe fn iread_(unit: &i64) -> i64;
    safe fn rread_(unit: &i64) -> i64;
    safe fn pread_(unit: &i64) -> i64;
    safe fn czrprd_(unit: &i64) -> i64;
    safe fn iwrite_(unit: &i64, value: &i64) -> i64;
    safe fn rwrite_(unit: &i64, value: &i64) -> i64;
    safe fn pwrite_(unit: &i64, value: &i64) -> i64;
    safe fn czrpwr_(unit: &i64, value: &i64) -> i64;
}

fuzz_target!(|input: (u8, &[u8])| {
    let (kind, bytes) = (usize::from(input.0 % 4), input.1);
    let (read, write) = ([iread_, rread_, pread_, czrprd_][kind], [iwrite_, rwrite_, pwrite_, czrpwr_][kind]);
    // PREAD ends the program at a polynomial in several variables.
    if kind == 2 && bytes.iter().filter(|&&byte| byte == b'(').count() > 1 {
        return;
    }
    begin_(&0, &100);
    // SAFETY: there is one thread.
    let avail = unsafe {
        TR3[0] = 1000;
        TR1[0]
    };
    let rewritten = |records: VecDeque<Vec<u8>>| {
        RECORDS.set(records);
        let value = Some(read(&5)).filter(|&value| value >= 0)?;
        RECORDS.take();
        write(&6, &value);
        erase_(&value);
        Some(RECORDS.take())
    };
    let before = length_(&avail);
    if let Some(written) = rewritten(bytes.split(|&byte| byte == b'\n').map(Vec::from).collect()) {
        assert_eq!(rewritten(written.clone()), Some(written));
    }
    // SAFETY: as above.
    erase_(&unsafe { TR2[0] });
    assert_eq!(length_(&avail), before);
});
