//! Reading. Each reader of a whole value starts on a new record.

use isoroot::{Integer, Rational};

use crate::call::{Out, routines};
use crate::polynomial::RationalPolynomial;
use crate::reader::{Read, Reader, fill};
use crate::slot::{Slot, integer_bits};
use crate::stop::stop;
use crate::units::{Unit, character, code};
use crate::values::{List, Parts, Rectangle, Store};

/// The text of a Hollerith constant.
pub fn file_name(word: i64) -> Vec<u8> {
    let bytes =
        if integer_bits() == 32 { (word as i32).to_ne_bytes().to_vec() } else { word.to_ne_bytes().to_vec() };
    bytes.into_iter().take_while(u8::is_ascii_graphic).collect()
}

/// Goes on from the caller's place in RECORD, and reports the new one with its character and class.
fn resume<T>(
    mut reader: Reader,
    column: &Out<usize>,
    [current, kind]: [&Out<i64>; 2],
    read: impl FnOnce(&mut Reader) -> Read<T>,
) -> Read<T> {
    let result = read(&mut reader);
    column.set(reader.column);
    current.set(code(reader.current));
    kind.set(result.as_ref().map_or_else(|&reason| reason as i64, |_| reader.class()));
    result
}

routines! {
    /// Opens the file of this name, or else with .DAT after it, for reading.
    fn ifile_(unit: Unit, name: i64) {
        let name = file_name(name);
        if !unit.open(&name, false) && !unit.open(&[&name[..], b".DAT"].concat(), false) {
            stop(format!("the file '{}' cannot be read", name.escape_ascii()))
        }
    }
    /// Reads a record into an array of 72 codes. The first is -1 at the end of the file.
    fn read_(unit: Unit, record: Slot) {
        // SAFETY: the routine's contract.
        _ = fill(unit, &unsafe { record.columns() });
    }
    /// An integer.
    fn iread_(unit: Unit) -> Read<Integer> { Reader::start(unit)?.integer() }
    /// A rational.
    fn rread_(unit: Unit) -> Read<Rational> { Reader::start(unit)?.rational() }
    /// An integral polynomial, or an integer.
    fn pread_(unit: Unit) -> Read<List> {
        let mut reader = Reader::start(unit)?;
        Ok(List(if reader.current == b'(' { reader.integral_polynomial()?.store() } else { reader.integer()?.store() }))
    }
    /// A rectangle, as four rationals.
    fn czrrd_(unit: Unit) -> Read<Rectangle> {
        let next = || Reader::start(unit)?.rational();
        Ok([[next()?, next()?], [next()?, next()?]])
    }
    /// A rational polynomial.
    fn czrprd_(unit: Unit) -> Read<RationalPolynomial> { Reader::start(unit)?.rational_polynomial() }
    /// A rational Gaussian polynomial, as its two parts.
    fn czrgpr_(unit: Unit) -> Read<Parts<RationalPolynomial>> {
        let next = || Reader::start(unit)?.rational_polynomial();
        Ok(Parts([next()?, next()?]))
    }
    /// The next character of RECORD that is not blank, and its class.
    fn czncrd_(unit: Unit, column: Out<usize>, current: Out<i64>, kind: Out<i64>) {
        _ = resume(Reader::at(unit, column.get(), b' '), &column, [&current, &kind], Reader::advance);
    }
    /// The integer that starts with the current character, up to a slash or a bracket.
    fn cznrd_(unit: Unit, column: Out<usize>, current: Out<i64>, kind: Out<i64>, n: Out<Integer>) {
        let reader = Reader::at(unit, column.get(), character(current.get()));
        n.set(resume(reader, &column, [&current, &kind], Reader::inner_integer).unwrap_or_default());
    }
    /// The rational in the bracket that the current character opens.
    fn czrnrd_(unit: Unit, column: Out<usize>, current: Out<i64>, kind: Out<i64>, r: Out<Rational>) {
        let reader = Reader::at(unit, column.get(), character(current.get()));
        r.set(resume(reader, &column, [&current, &kind], Reader::bracketed_rational).unwrap_or_default());
    }
}
