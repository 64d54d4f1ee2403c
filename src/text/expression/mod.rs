//! Expressions in one variable.
//!
//! ```text
//! whole   = sum ["=" sum] [";"]
//! sum     = product {("+" | "-") product}
//! product = signed {("*" | "/") signed | power}     a number never follows without an operator
//! signed  = {"+" | "-"} power
//! power   = atom ["^" signed | superscript]
//! atom    = number | name | "(" sum ")" | "[" sum "," sum "]" | "\frac" atom atom | maker "(" sum ["," sum] ")"
//! ```

mod calls;

use std::ops::Range;

use rug::Rational;

use super::lexer::{Lexer, Token, variable};
use super::notation::{IMAGINARY_UNITS, IRRATIONAL, NOT_FINITE, is_among};
use super::number::Suffixes;
use super::ranged::{Ranged, RangedSum};
use super::terms::{Coefficient, Terms};
use super::{Reading, position, quoted, sac1, syntax_error};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::limits::{check_nesting, check_size};

pub(super) fn parse(text: &str, reading: Reading) -> Result<Ranged> {
    let joined = sac1::joined_records(text);
    let text = joined.as_deref().unwrap_or(text);
    Parser {
        bracket_opens_term: sac1::is_rational_form(text),
        ..Parser::new(text, 0..text.len(), true, reading)?
    }
    .whole()
}

/// Reads the number in a part of `text`. Messages give positions in all of it.
pub(super) fn parse_constant(text: &str, range: Range<usize>, reading: Reading) -> Result<Coefficient> {
    let start = range.start;
    Parser::new(text, range, false, reading)?
        .whole()?
        .into_constant()
        .ok_or_else(|| syntax_error(text, start, "expected a number, found a range"))
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    reading: Reading<'a>,
    allows_variable: bool,
    bracket_opens_term: bool,
    variable: Option<&'a str>,
    /// Where each letter first served as the mark of an exponent.
    exponent_letters: Vec<(char, usize)>,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, range: Range<usize>, allows_variable: bool, reading: Reading<'a>) -> Result<Self> {
        let suffixes = match allows_variable.then(|| variable(text)) {
            None => Suffixes::All,
            Some(Some(name)) if !name.starts_with(['f', 'F', 'l', 'L', 'q', 'Q']) || name.len() > 3 => {
                Suffixes::OfReals
            }
            Some(_) => Suffixes::None,
        };
        Ok(Self {
            lexer: Lexer::new(text, range, suffixes)?,
            reading,
            allows_variable,
            bracket_opens_term: false,
            variable: None,
            exponent_letters: Vec::new(),
            depth: 0,
        })
    }

    fn expected(&self, what: &str) -> Error {
        let Lexer { text, span, token, .. } = &self.lexer;
        let found = if matches!(token, Token::End) { "the end".into() } else { quoted(&text[span.clone()]) };
        let hint = if matches!(token, Token::Symbol(',')) {
            " (decimals take a point here, not a comma)"
        } else {
            ""
        };
        syntax_error(text, span.start, format!("expected {what}, found {found}{hint}"))
    }

    fn placed<T>(&self, offset: usize, result: Result<T>) -> Result<T> {
        result.map_err(|error| error.at(position(self.lexer.text, offset)))
    }

    /// With doubles, what is made of numbers alone is rounded, as a program's own arithmetic would do.
    fn rounded(&self, offset: usize, value: Result<Ranged>) -> Result<Ranged> {
        let round = |value: Ranged| match self.reading.doubles && value.is_constant() {
            true => {
                Ok(Terms::monomial(0, value.into_constant().unwrap_or_default().nearest_double()?).into())
            }
            false => Ok(value),
        };
        self.placed(offset, value.and_then(round))
    }

    fn require(&mut self, symbol: char) -> Result<()> {
        if self.lexer.take(symbol)? { Ok(()) } else { Err(self.expected(&format!("'{symbol}'"))) }
    }

    fn whole(mut self) -> Result<Ranged> {
        let terms = match self.lexer.token {
            Token::Name(name @ ("Poly" | "Eq")) if self.allows_variable => self.sympy_call(name)?,
            _ => self.equation('=')?,
        };
        self.lexer.take(';')?;
        if !matches!(self.lexer.token, Token::End) {
            return Err(self.expected("an operator or the end"));
        }
        let is_variable = |letter: char| {
            self.variable.is_some_and(|name| name.eq_ignore_ascii_case(letter.encode_utf8(&mut [0; 4])))
        };
        match self.exponent_letters.iter().find(|(letter, _)| is_variable(*letter)) {
            Some(&(letter, offset)) => {
                let message = format!(
                    "'{letter}' is the variable and may also mark an exponent here: write * or use another name"
                );
                Err(syntax_error(self.lexer.text, offset, message))
            }
            None => Ok(terms),
        }
    }

    fn equation(&mut self, equals: char) -> Result<Ranged> {
        let start = self.lexer.span.start;
        let mut sum = RangedSum::new(self.reading.control);
        self.add_terms(&mut sum, false)?;
        if self.lexer.take(equals)? {
            self.add_terms(&mut sum, true)?;
        }
        self.rounded(start, sum.finish())
    }

    fn sum(&mut self) -> Result<Ranged> {
        let start = self.lexer.span.start;
        let mut sum = RangedSum::new(self.reading.control);
        self.add_terms(&mut sum, false)?;
        self.rounded(start, sum.finish())
    }

    fn add_terms(&mut self, sum: &mut RangedSum, negate: bool) -> Result<()> {
        loop {
            let (offset, product) = (self.lexer.span.start, self.product()?);
            self.placed(offset, sum.add(if negate { product.negated() } else { product }))?;
            if !self.is_at_term() {
                return Ok(());
            }
        }
    }

    fn is_at_term(&self) -> bool {
        match self.lexer.token {
            Token::Symbol('(') => self.bracket_opens_term,
            _ => matches!(self.lexer.token, Token::Symbol('+' | '-')),
        }
    }

    fn product(&mut self) -> Result<Ranged> {
        let (start, control) = (self.lexer.span.start, self.reading.control);
        let (mut factors, mut bits, mut bytes, mut granted) = (Vec::new(), 0.0, 0.0, 4096.0);
        let (mut factor, mut divides) = (self.signed()?, false);
        loop {
            bits += factor.bits();
            self.placed(start, check_size("the product", bits))?;
            bytes += factor.bytes();
            if bytes > granted && !factors.is_empty() {
                granted = 2.0 * bytes;
                self.placed(start, control.require_memory(granted))?;
            }
            control.check()?;
            factors.push(factor);
            if self.reading.doubles && factors.len() == 2 && factors.iter().all(Ranged::is_constant) {
                factors = vec![self.rounded(start, Ranged::product(factors, control))?];
            }
            let offset = self.lexer.span.start;
            let divided = std::mem::replace(&mut divides, matches!(self.lexer.token, Token::Symbol('/')));
            let follows_digit =
                || self.lexer.text[..offset].trim_end().ends_with(|c: char| c.is_ascii_digit());
            factor = if self.lexer.take('*')? {
                self.signed()?
            } else if divided && matches!(self.lexer.token, Token::Symbol('⫽')) {
                return Err(syntax_error(
                    self.lexer.text,
                    offset,
                    "'//' after '/' could divide either number: use brackets",
                ));
            } else if matches!(self.lexer.token, Token::Fraction)
                && follows_digit()
                && factors.last().is_some_and(Ranged::is_constant)
            {
                return Err(syntax_error(
                    self.lexer.text,
                    offset,
                    "a fraction after a number could be added or multiplied: write + or \\cdot",
                ));
            } else if self.lexer.take('/')? || self.lexer.take('⫽')? {
                let divisor = self.signed()?;
                self.placed(offset, divisor.power(-1, control))?
            } else if !self.is_at_term()
                && matches!(
                    self.lexer.token,
                    Token::Name(_) | Token::Maker(_) | Token::Fraction | Token::Symbol('(' | '[' | '{')
                )
            {
                self.power()?
            } else {
                return self.placed(start, Ranged::product(factors, control));
            };
        }
    }

    fn signed(&mut self) -> Result<Ranged> {
        let mut negative = false;
        while let Token::Symbol(sign @ ('+' | '-')) = self.lexer.token {
            negative ^= sign == '-';
            self.lexer.advance()?;
        }
        let power = self.power()?;
        Ok(if negative { power.negated() } else { power })
    }

    fn power(&mut self) -> Result<Ranged> {
        let base = self.atom()?;
        let offset = self.lexer.span.start;
        let exponent = match self.lexer.token {
            Token::Superscript(exponent) => self.lexer.advance().map(|_| exponent)?,
            Token::Symbol('^') => self.nested(Self::signed).and_then(|value| self.exponent(offset, value))?,
            _ => return Ok(base),
        };
        self.rounded(offset, base.power(exponent, self.reading.control))
    }

    fn exponent(&self, offset: usize, value: Ranged) -> Result<i64> {
        match value.into_constant() {
            Some(Coefficient { re, im }) if re.is_integer() && im.is_zero() => {
                Ok(re.into_numer_denom().0.clamp(&-(1i64 << 50), &(1i64 << 50)).to_i64_wrapping())
            }
            _ => Err(syntax_error(self.lexer.text, offset, "an exponent has to be an integer")),
        }
    }

    /// Passes over the current token and reads what it opens.
    fn nested(&mut self, read: impl FnOnce(&mut Self) -> Result<Ranged>) -> Result<Ranged> {
        self.depth += 1;
        self.placed(self.lexer.span.start, check_nesting(self.depth))?;
        self.lexer.advance()?;
        let terms = read(self)?;
        self.depth -= 1;
        Ok(terms)
    }

    fn atom(&mut self) -> Result<Ranged> {
        let offset = self.lexer.span.start;
        let terms = match &self.lexer.token {
            Token::Number(literal) => {
                if let Some(letter) = literal
                    .exponent_letter
                    .filter(|&letter| self.exponent_letters.iter().all(|seen| seen.0 != letter))
                {
                    self.exponent_letters.push((letter, offset));
                }
                Terms::monomial(0, Coefficient::real(self.placed(offset, self.reading.value(literal))?))
            }
            &Token::Name(name) => {
                let terms = self.name(name);
                self.placed(offset, terms)?
            }
            Token::Fraction => return self.nested(Self::fraction),
            &Token::Maker(maker) => return self.nested(|parser| parser.made(maker)),
            &Token::Symbol(open @ ('(' | '[' | '{')) => {
                let mut inner = self.nested(Self::sum)?;
                if open == '[' && matches!(self.lexer.token, Token::Symbol(',')) {
                    inner = match [inner, self.nested(Self::sum)?]
                        .map(|end| end.into_constant().filter(|end| end.im.is_zero()))
                    {
                        [Some(low), Some(high)] => {
                            self.placed(offset, Ranged::between(0, low.re, high.re))?
                        }
                        _ => {
                            return Err(syntax_error(
                                self.lexer.text,
                                offset,
                                "the ends of a range have to be real numbers",
                            ));
                        }
                    };
                }
                self.require(if open == '(' {
                    ')'
                } else if open == '[' {
                    ']'
                } else {
                    '}'
                })?;
                return Ok(inner);
            }
            _ => {
                return Err(self.expected(if self.allows_variable {
                    "a number, a variable or a bracket"
                } else {
                    "a number"
                }));
            }
        };
        self.lexer.advance()?;
        Ok(terms.into())
    }

    fn name(&mut self, name: &'a str) -> Result<Terms> {
        if IMAGINARY_UNITS.contains(&name) {
            return Ok(Terms::monomial(0, Coefficient { re: Rational::new(), im: Rational::from(1) }));
        }
        let (kind, fault) = match self.variable {
            Some(variable) if variable == name || variable.to_lowercase() == name.to_lowercase() => {
                (ErrorKind::Syntax, None)
            }
            _ if is_among(name, &NOT_FINITE) => (ErrorKind::NotFinite, Some("is not a finite number".into())),
            _ if is_among(name, &IRRATIONAL) => (
                ErrorKind::Syntax,
                Some("is not supported: coefficients are exact fractions or decimals".into()),
            ),
            _ if !self.allows_variable => (ErrorKind::Syntax, Some("is not a number".into())),
            Some(variable) => {
                (ErrorKind::Syntax, Some(format!("is a second variable beside {}", quoted(variable))))
            }
            None => (ErrorKind::Syntax, None::<String>),
        };
        if let Some(fault) = fault {
            return Err(Error::new(kind, format!("{} {fault}", quoted(name))));
        }
        self.variable.get_or_insert(name);
        Ok(Terms::monomial(1, Coefficient::real(Rational::from(1))))
    }
}
