//! Writing. Each writer of a whole value starts and ends a record.

use isoroot::{Integer, Rational};

use super::input::file_name;
use crate::call::{Out, routines};
use crate::cells::AVAILABLE_SPACE;
use crate::polynomial::{Integral, RationalPolynomial, Terms};
use crate::slot::Slot;
use crate::stop::stop;
use crate::units::Unit;
use crate::values::{ByMultiplicity, Interval, Load, Parts, Rectangle};
use crate::writer::{codes, decimal, fraction, polynomial, put, write};

type Form = fn(&Rational) -> String;

fn write_rectangle(unit: Unit, rectangle: &Rectangle, form: Form) {
    for (heading, side) in ["REAL INTERVAL", "IMAGINARY INTERVAL"].into_iter().zip(rectangle) {
        unit.write_line(heading.as_bytes());
        side.iter().for_each(|end| write(unit, &form(end)));
    }
}

fn write_rectangles(unit: Unit, rectangles: &[Rectangle], form: Form) {
    for (index, rectangle) in rectangles.iter().enumerate() {
        unit.write_line(format!("RECTANGLE {}", index + 1).as_bytes());
        write_rectangle(unit, rectangle, form);
    }
}

fn write_by_multiplicity(unit: Unit, groups: ByMultiplicity<Vec<Rectangle>>, form: Form) {
    for (multiplicity, rectangles) in groups.0 {
        unit.write_line(format!("MULTIPLICITY {multiplicity}").as_bytes());
        write_rectangles(unit, &rectangles, form);
    }
}

fn write_rational_polynomial(unit: Unit, poly: &RationalPolynomial) {
    write(unit, &polynomial(poly, |r| format!("({})", fraction(r))));
}

routines! {
    /// Opens a new file of this name for writing.
    fn ofile_(unit: Unit, name: i64) {
        if !unit.open(&file_name(name), true) {
            stop(format!("the file '{}' cannot be written", file_name(name).escape_ascii()))
        }
    }
    /// Writes an array of 72 codes as a record.
    fn write_(unit: Unit, record: Slot) {
        // SAFETY: the routine's contract.
        unit.write(unsafe { record.columns() }.map(Slot::get));
    }
    /// An integer. The report passes the unit second, unlike in every other writer, so either order is taken.
    fn iwrite_(a: i64, unit: i64) {
        let is_list = |word: i64| word > AVAILABLE_SPACE;
        let (a, unit) = if is_list(unit) || (unit == 0 && a != 0 && !is_list(a)) { (unit, a) } else { (a, unit) };
        write(Unit::load(unit), &format!("{:+}", Integer::load(a)));
    }
    /// A rational.
    fn rwrite_(unit: Unit, r: Rational) { write(unit, &fraction(&r)) }
    /// An integral polynomial, or an integer.
    fn pwrite_(unit: Unit, word: i64) {
        let (a, signed) = (Integral::load(word), |n: &Integer| format!("{n:+}"));
        write(unit, &if a.variable.is_none() { signed(a.term(0).0) } else { polynomial(&Terms::load(word), signed) });
    }
    /// The ends of an interval as exact decimals. Their denominators have to be powers of two.
    fn iprint_(unit: Unit, interval: Interval) { interval.iter().for_each(|end| write(unit, &decimal(end))) }
    /// A rectangle, in rationals.
    fn czsrrw_(unit: Unit, rectangle: Rectangle) { write_rectangle(unit, &rectangle, fraction) }
    /// A rectangle, in decimals.
    fn czsrdw_(unit: Unit, rectangle: Rectangle) { write_rectangle(unit, &rectangle, decimal) }
    /// Numbered rectangles, in rationals.
    fn czmrrw_(unit: Unit, list: Vec<Rectangle>) { write_rectangles(unit, &list, fraction) }
    /// Numbered rectangles, in decimals.
    fn czmrdw_(unit: Unit, list: Vec<Rectangle>) { write_rectangles(unit, &list, decimal) }
    /// What PMRIR gives, in rationals.
    fn czmmrw_(unit: Unit, list: ByMultiplicity<Vec<Rectangle>>) { write_by_multiplicity(unit, list, fraction) }
    /// What PMRIR gives, in decimals.
    fn czmmdw_(unit: Unit, list: ByMultiplicity<Vec<Rectangle>>) { write_by_multiplicity(unit, list, decimal) }
    /// A rational polynomial.
    fn czrpwr_(unit: Unit, a: RationalPolynomial) { write_rational_polynomial(unit, &a) }
    /// A rational Gaussian polynomial.
    fn czrgpw_(unit: Unit, a: Parts<RationalPolynomial>) {
        for (heading, part) in ["REAL PART", "IMAGINARY PART"].into_iter().zip(&a.0) {
            unit.write_line(heading.as_bytes());
            write_rational_polynomial(unit, part);
        }
    }
    /// Puts character codes into RECORD from a column on, writing it whenever it is full.
    fn czlstw_(unit: Unit, column: Out<usize>, list: Vec<i64>) { column.set(put(unit, column.get(), &list)) }
    /// CZLSTW for an integer, without its sign if the flag is 1.
    fn cznwr_(unit: Unit, column: Out<usize>, n: Integer, flag: i64) {
        column.set(put(unit, column.get(), &codes(&format!("{n:+}"))[usize::from(flag == 1)..]));
    }
    /// CZLSTW for a rational.
    fn czrnwr_(unit: Unit, column: Out<usize>, r: Rational) { column.set(put(unit, column.get(), &codes(&fraction(&r)))) }
}
