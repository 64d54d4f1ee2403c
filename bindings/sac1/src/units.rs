//! Records of 72 character codes, on the units of the Fortran run-time (`units.f90`).

use std::ffi::c_int;

use crate::common::{COLUMNS, record};
use crate::slot::Slot;
use crate::stop::stop;
use crate::values::Load;

unsafe extern "C" {
    fn sac1_read_record(unit: c_int, text: *mut u8, length: c_int) -> c_int;
    fn sac1_write_record(unit: c_int, text: *const u8, length: c_int) -> c_int;
    fn sac1_open_unit(unit: c_int, name: *const u8, length: c_int, writing: c_int) -> c_int;
}

/// In the order of their codes. Any other character is read as the last.
const CHARACTERS: &[u8] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ+-*/(),. =$?";

pub type Record = [i64; COLUMNS];

pub fn code(character: u8) -> i64 {
    let character = if character.is_ascii_whitespace() { b' ' } else { character.to_ascii_uppercase() };
    CHARACTERS.iter().position(|&known| known == character).unwrap_or(CHARACTERS.len() - 1) as i64
}

pub fn character(code: i64) -> u8 {
    let known = usize::try_from(code).ok().and_then(|code| CHARACTERS.get(code));
    *known.unwrap_or_else(|| stop(format!("{code} is not a character code")))
}

#[derive(Clone, Copy)]
pub struct Unit(c_int);

impl Load for Unit {
    fn load(word: i64) -> Self {
        Self(word.try_into().unwrap_or_else(|_| stop(format!("{word} is not a unit"))))
    }
}

impl Unit {
    /// Nothing at the end of the file.
    pub fn read(self) -> Option<Record> {
        let mut text = [b' '; COLUMNS];
        // SAFETY: the text has the length that is passed.
        match unsafe { sac1_read_record(self.0, text.as_mut_ptr(), COLUMNS as c_int) } {
            0 => Some(text.map(code)),
            status if status < 0 => None,
            _ => stop(format!("unit {} cannot be read", self.0)),
        }
    }

    pub fn write(self, record: Record) {
        self.write_line(record.map(character).trim_ascii_end());
    }

    pub fn write_line(self, text: &[u8]) {
        // SAFETY: as in `read`.
        if unsafe { sac1_write_record(self.0, text.as_ptr(), text.len() as c_int) } != 0 {
            stop(format!("unit {} cannot be written", self.0))
        }
    }

    /// Whether the file could be opened.
    pub fn open(self, name: &[u8], writing: bool) -> bool {
        // SAFETY: as in `read`.
        unsafe { sac1_open_unit(self.0, name.as_ptr(), name.len() as c_int, writing.into()) == 0 }
    }
}

impl Slot {
    /// # Safety
    /// This is the start of an array of 72 INTEGERs.
    pub unsafe fn columns(self) -> [Self; COLUMNS] {
        // SAFETY: the caller's promise.
        std::array::from_fn(|index| unsafe { self.element(index) })
    }
}

/// RECORD, of COMMON /TR1/.
pub fn common_record() -> [Slot; COLUMNS] {
    // SAFETY: the block has room for it.
    unsafe { record().columns() }
}
