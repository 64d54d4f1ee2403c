//! Reading numbers and polynomials, character by character through RECORD.

use isoroot::internals::MOST_DEGREE;
use isoroot::{Integer, Rational};

use crate::common::COLUMNS;
use crate::polynomial::{Terms, Variable};
use crate::slot::Slot;
use crate::stop::{require, stop};
use crate::units::{Unit, character, code, common_record};
use crate::values::Unread;

pub type Read<T> = Result<T, Unread>;

fn expect(condition: bool) -> Read<()> {
    if condition { Ok(()) } else { Err(Unread::Invalid) }
}

/// Reads the next record into an array, whose first element becomes -1 at the end of the file.
pub fn fill(unit: Unit, columns: &[Slot; COLUMNS]) -> Read<()> {
    let record = unit.read().ok_or(Unread::EndOfFile).inspect_err(|_| columns[0].set(-1))?;
    columns.iter().zip(record).for_each(|(column, code)| column.set(code));
    Ok(())
}

pub struct Reader {
    unit: Unit,
    record: [Slot; COLUMNS],
    /// Of the current character, from 1.
    pub column: usize,
    pub current: u8,
}

impl Reader {
    pub fn at(unit: Unit, column: usize, current: u8) -> Self {
        require(column <= COLUMNS, "the column is beyond 72");
        Self { unit, record: common_record(), column, current }
    }

    /// At the first character of the next record that is not blank.
    pub fn start(unit: Unit) -> Read<Self> {
        let mut reader = Self::at(unit, COLUMNS, b' ');
        reader.advance().map(|()| reader)
    }

    fn step(&mut self) -> Read<()> {
        self.column = self.column % COLUMNS + 1;
        if self.column == 1 {
            fill(self.unit, &self.record)?;
        }
        self.current = character(self.record[self.column - 1].get());
        Ok(())
    }

    /// Moves to the next character that is not blank.
    pub fn advance(&mut self) -> Read<()> {
        self.step()?;
        self.skip_blanks()
    }

    fn skip_blanks(&mut self) -> Read<()> {
        while self.current == b' ' {
            self.step()?;
        }
        Ok(())
    }

    fn pass(&mut self, symbol: u8) -> Read<()> {
        expect(self.current == symbol)?;
        self.advance()
    }

    /// The class that CZNCRD gives the current character.
    pub fn class(&self) -> i64 {
        match self.current {
            b'0'..=b'9' => 1,
            b'A'..=b'Z' => 2,
            b'+' | b'-' => 3,
            b'*' | b'/' | b'(' | b')' => code(self.current) - 34,
            _ => 8,
        }
    }

    /// A sign, if there is one, and digits. `next` moves from digit to digit.
    fn signed(&mut self, next: impl Fn(&mut Self) -> Read<()>) -> Read<Integer> {
        let mut text = Vec::new();
        if matches!(self.current, b'+' | b'-') {
            text.push(self.current);
            next(self)?;
        }
        while self.current.is_ascii_digit() {
            text.push(self.current);
            next(self)?;
        }
        Integer::parse(text).map(Integer::from).map_err(|_| Unread::Invalid)
    }

    /// An integer that ends at a blank or with the file.
    fn word(&mut self) -> Read<Integer> {
        self.signed(|reader| {
            if reader.step().is_err() {
                (reader.column, reader.current) = (COLUMNS, b' ');
            }
            Ok(())
        })
    }

    /// An integer by itself.
    pub fn integer(&mut self) -> Read<Integer> {
        let integer = self.word()?;
        expect(self.current == b' ').map(|()| integer)
    }

    /// A rational by itself: `+1 / +3`, or an integer.
    pub fn rational(&mut self) -> Read<Rational> {
        let numerator = self.word()?;
        // When the blank before the slash is in the last column, the slash opens the next record.
        let goes_on = self.column == COLUMNS && numerator != 0 && self.record[0].get() >= 0;
        while self.current == b' ' && self.column < COLUMNS {
            self.step()?;
        }
        if self.current == b' ' && !(goes_on && self.step().is_ok()) {
            return Ok(numerator.into());
        }
        self.pass(b'/')?;
        let denominator = self.integer()?;
        expect(denominator != 0).map(|()| (numerator, denominator).into())
    }

    /// An integer in a rational polynomial, in which blanks count for nothing, up to a slash or a bracket.
    pub fn inner_integer(&mut self) -> Read<Integer> {
        let integer = self.signed(Self::advance)?;
        expect(matches!(self.current, b'/' | b'(' | b')')).map(|()| integer)
    }

    /// `(n)` or `(n / d)`, from the opening bracket to the closing one.
    pub fn bracketed_rational(&mut self) -> Read<Rational> {
        self.pass(b'(')?;
        let numerator = self.inner_integer()?;
        let denominator = match self.current {
            b'/' => self.advance().and_then(|()| self.inner_integer())?,
            _ => 1.into(),
        };
        expect(self.current == b')' && denominator != 0).map(|()| (numerator, denominator).into())
    }

    /// `(cX**n...)`, or `+0`. Only the first term has to name the variable.
    fn terms<T: PartialEq<i32>>(&mut self, coefficient: impl Fn(&mut Self) -> Read<T>) -> Read<Terms<T>> {
        if self.current != b'(' {
            return expect(self.integer()? == 0)
                .map(|()| Terms { variable: Variable::default(), terms: Vec::new() });
        }
        self.advance()?;
        let (mut first_name, mut terms) = (Vec::new(), Vec::<(T, usize)>::new());
        while terms.is_empty() || self.current != b')' {
            let (value, mut name) = (coefficient(self)?, Vec::new());
            while self.current.is_ascii_uppercase() || (self.current.is_ascii_digit() && !name.is_empty()) {
                name.push(code(self.current));
                self.advance()?;
            }
            if terms.is_empty() {
                first_name.clone_from(&name);
            }
            expect(!first_name.is_empty() && (name.is_empty() || name == first_name))?;
            self.pass(b'*').and_then(|()| self.pass(b'*'))?;
            let exponent = self.signed(Self::advance)?.to_usize().ok_or(Unread::Invalid)?;
            expect(exponent < terms.last().map_or(MOST_DEGREE + 1, |last| last.1))?;
            terms.push((value, exponent));
        }
        terms.retain(|term| term.0 != 0);
        Ok(Terms { variable: Variable::named(first_name), terms })
    }

    pub fn integral_polynomial(&mut self) -> Read<Terms<Integer>> {
        self.terms(|reader| match reader.current {
            b'(' => stop("only univariate polynomials with integer coefficients are supported"),
            _ => reader.signed(Self::advance),
        })
    }

    pub fn rational_polynomial(&mut self) -> Read<Terms<Rational>> {
        self.terms(|reader| {
            let coefficient = reader.bracketed_rational()?;
            reader.advance().map(|()| coefficient)
        })
    }
}
