//! Writing numbers and polynomials through RECORD.

use isoroot::internals::Pow;
use isoroot::{Integer, Rational};

use crate::common::COLUMNS;
use crate::polynomial::Terms;
use crate::stop::require;
use crate::units::{Unit, character, code, common_record};

pub fn codes(text: &str) -> Vec<i64> {
    text.bytes().map(code).collect()
}

/// Puts codes into RECORD from `column` on, writing it whenever it is full. Gives the next free column.
pub fn put(unit: Unit, mut column: usize, codes: &[i64]) -> usize {
    require((1..=COLUMNS).contains(&column), "the column is not between 1 and 72");
    let record = common_record();
    for &code in codes {
        record[column - 1].set(code);
        if column == COLUMNS {
            unit.write(record.map(|slot| slot.get()));
        }
        column = column % COLUMNS + 1;
    }
    column
}

/// Writes text on records of its own. A number ends only at a blank, so it may need a blank record after it.
pub fn write(unit: Unit, text: &str) {
    let column = put(unit, 1, &codes(text));
    if column > 1 || !text.ends_with(')') {
        put(unit, column, &vec![code(b' '); COLUMNS + 1 - column]);
    }
}

pub fn fraction(r: &Rational) -> String {
    if r.is_zero() { "+0".into() } else { format!("{:+} / {:+}", r.numer(), r.denom()) }
}

pub fn decimal(r: &Rational) -> String {
    require(r.denom().is_power_of_two(), "a denominator is not a power of two");
    let places = r.denom().significant_bits() as usize - 1;
    let mut text =
        format!("{:+0width$}", Integer::from(5).pow(places as u32) * r.numer(), width = places + 2);
    if places > 0 {
        text.insert(text.len() - places, '.');
    }
    text
}

pub fn polynomial<T>(poly: &Terms<T>, coefficient: impl Fn(&T) -> String) -> String {
    let name: String = poly.variable.name().into_iter().map(|code| char::from(character(code))).collect();
    let terms: String = poly.terms.iter().map(|(a, k)| format!("{}{name}**{k}", coefficient(a))).collect();
    if terms.is_empty() { "+0".into() } else { format!("({terms})") }
}
