//! Expressions in one variable.
//!
//! ```text
//! whole   = sum ["=" sum] [";"]
//! sum     = product {("+" | "-") product}
//! product = signed {("*" | "/") signed | power}     a number never follows without an operator
//! signed  = {"+" | "-"} power
//! power   = atom ["^" signed | superscript]
//! atom    = number | name | "(" sum ")" | "[" sum "," sum "]" | "\frac" atom atom | maker "(" sum ["," sum] ")"
//!         | function atom                           in brackets, unless it follows √
//! ```

mod calls;

use std::ops::Range;

use rug::Rational;

use super::formula::{Formula, FormulaSum};
use super::lexer::{Lexer, Token, variable};
use super::notation::{EULER, Function, IMAGINARY_UNITS, IRRATIONAL, NOT_FINITE, is_among};
use super::number::Suffixes;
use super::ranged::Ranged;
use super::terms::Coefficient;
use super::{Reading, position, quoted, sac1, syntax_error};
use crate::arith::elementary::Elementary;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::limits::{check_nesting, check_size};

pub(super) fn parse(text: &str, reading: Reading) -> Result<Formula> {
    let joined = sac1::joined_records(text);
    let text = joined.as_deref().unwrap_or(text);
    Parser {
        bracket_opens_term: sac1::is_rational_form(text),
        ..Parser::new(text, 0..text.len(), true, reading)?
    }
    .whole()
}

/// Reads the constant or the range in a part of `text`. Messages give positions in all of it.
pub(super) fn parse_range(text: &str, range: Range<usize>, reading: Reading) -> Result<Formula> {
    Parser::new(text, range, false, reading)?.whole()
}

pub(super) fn parse_constant(text: &str, range: Range<usize>, reading: Reading) -> Result<Formula> {
    let (start, value) = (range.start, parse_range(text, range, reading)?);
    if value.has_ranges() {
        Err(syntax_error(text, start, "expected a number, found a range"))
    } else {
        Ok(value)
    }
}

pub(super) fn parse_number(text: &str, range: Range<usize>, reading: Reading) -> Result<Coefficient> {
    let start = range.start;
    let number = parse_constant(text, range, reading)?.as_number();
    number.ok_or_else(|| {
        syntax_error(text, start, "expected a fraction or a decimal, found an irrational number")
    })
}

/// What stands before a factor.
#[derive(Clone, Copy, PartialEq)]
enum Link {
    Times,
    Implied,
    /// With its offset.
    Over(usize),
}

/// The factors so far, their size, and the bytes that they may grow to before memory is asked for again.
#[derive(Default)]
struct Product {
    start: usize,
    factors: Vec<Formula>,
    bits: f64,
    bytes: f64,
    granted: f64,
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    reading: Reading<'a>,
    allows_variable: bool,
    bracket_opens_term: bool,
    variable: Option<&'a str>,
    /// What a first look at the whole text took for the variable.
    likely_variable: Option<&'a str>,
    /// Where each letter first served as the mark of an exponent.
    exponent_letters: Vec<(char, usize)>,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, range: Range<usize>, allows_variable: bool, reading: Reading<'a>) -> Result<Self> {
        let variable = allows_variable.then(|| variable(text));
        let suffixes = match variable {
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
            likely_variable: variable.flatten(),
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
    fn rounded(&self, offset: usize, value: Result<Formula>) -> Result<Formula> {
        let round = |value: Formula| match self.reading.doubles && value.is_constant() {
            true => value.nearest_double(self.reading.precision_cap, self.reading.control),
            false => Ok(value),
        };
        self.placed(offset, value.and_then(round))
    }

    fn require(&mut self, symbol: char) -> Result<()> {
        if self.lexer.take(symbol)? { Ok(()) } else { Err(self.expected(&format!("'{symbol}'"))) }
    }

    fn whole(mut self) -> Result<Formula> {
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

    fn equation(&mut self, equals: char) -> Result<Formula> {
        let start = self.lexer.span.start;
        let mut sum = FormulaSum::new(self.reading.control);
        self.add_terms(&mut sum, false)?;
        if self.lexer.take(equals)? {
            self.add_terms(&mut sum, true)?;
        }
        self.rounded(start, sum.finish())
    }

    fn sum(&mut self) -> Result<Formula> {
        let start = self.lexer.span.start;
        let mut sum = FormulaSum::new(self.reading.control);
        self.add_terms(&mut sum, false)?;
        self.rounded(start, sum.finish())
    }

    fn add_terms(&mut self, sum: &mut FormulaSum, negate: bool) -> Result<()> {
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

    fn product(&mut self) -> Result<Formula> {
        let mut product = Product { start: self.lexer.span.start, ..Product::default() };
        let mut link = Link::Times;
        loop {
            let factor = if link == Link::Implied { self.power() } else { self.signed() };
            self.join(&mut product, link, factor)?;
            match self.link(&product, link)? {
                Some(next) => link = next,
                None => {
                    return self
                        .placed(product.start, Formula::product(product.factors, self.reading.control));
                }
            }
        }
    }

    /// Kept out of the functions that nest, whose frames add up.
    #[inline(never)]
    fn join(&self, product: &mut Product, link: Link, factor: Result<Formula>) -> Result<()> {
        let (Product { start, factors, bits, bytes, granted }, control) = (product, self.reading.control);
        let factor = match link {
            Link::Over(offset) => self.placed(offset, factor?.power(-1, control)),
            _ => factor,
        }?;
        *bits += factor.bits();
        self.placed(*start, check_size("the product", *bits))?;
        *bytes += factor.bytes();
        if *bytes > granted.max(4096.0) && !factors.is_empty() {
            *granted = 2.0 * *bytes;
            self.placed(*start, control.require_memory(*granted))?;
        }
        factors.push(factor);
        if self.reading.doubles && factors.len() == 2 && factors.iter().all(Formula::is_constant) {
            *factors = vec![self.rounded(*start, Formula::product(std::mem::take(factors), control))?];
        }
        control.check()
    }

    /// Passes over what joins the next factor, if there is one.
    #[inline(never)]
    fn link(&mut self, product: &Product, last: Link) -> Result<Option<Link>> {
        let (text, offset) = (self.lexer.text, self.lexer.span.start);
        let follows = |end: fn(char) -> bool| text[..offset].trim_end().ends_with(end);
        let link = match self.lexer.token {
            Token::Symbol('⫽') if matches!(last, Link::Over(at) if !text[at..].starts_with("//")) => {
                return Err(syntax_error(
                    text,
                    offset,
                    "'//' after '/' could divide either number: use brackets",
                ));
            }
            Token::Fraction
                if follows(|c| c.is_ascii_digit())
                    && product.factors.last().is_some_and(Formula::is_constant) =>
            {
                let message = "a fraction after a number could be added or multiplied: write + or \\cdot";
                return Err(syntax_error(text, offset, message));
            }
            Token::Symbol('*') => Link::Times,
            Token::Symbol('/' | '⫽') => Link::Over(offset),
            Token::Symbol('(' | '[' | '{') => return Ok((!self.is_at_term()).then_some(Link::Implied)),
            Token::Number(_) | Token::Superscript(_) | Token::Symbol(_) | Token::End => return Ok(None),
            _ => return Ok(Some(Link::Implied)),
        };
        self.lexer.advance().map(|_| Some(link))
    }

    fn signed(&mut self) -> Result<Formula> {
        let mut negative = false;
        while let Token::Symbol(sign @ ('+' | '-')) = self.lexer.token {
            negative ^= sign == '-';
            self.lexer.advance()?;
        }
        let power = self.power()?;
        Ok(if negative { power.negated() } else { power })
    }

    fn power(&mut self) -> Result<Formula> {
        let base = self.atom()?;
        let offset = self.lexer.span.start;
        let exponent = match self.lexer.token {
            Token::Superscript(exponent) => self.lexer.advance().map(|_| Formula::number(exponent)),
            Token::Symbol('^') => self.nested(Self::signed),
            _ => return Ok(base),
        };
        self.raised(offset, base, exponent)
    }

    #[inline(never)]
    fn raised(&self, offset: usize, base: Formula, exponent: Result<Formula>) -> Result<Formula> {
        self.rounded(offset, base.raised(exponent?, self.reading.control))
    }

    /// A call takes two levels, since it takes more of the stack than a bracket.
    fn deeper(&mut self, read: impl FnOnce(&mut Self) -> Result<Formula>) -> Result<Formula> {
        self.depth += 1;
        self.placed(self.lexer.span.start, check_nesting(self.depth))?;
        read(self).inspect(|_| self.depth -= 1)
    }

    /// Passes over the current token and reads what it opens.
    fn nested(&mut self, read: impl FnOnce(&mut Self) -> Result<Formula>) -> Result<Formula> {
        self.deeper(|parser| parser.lexer.advance().map(drop).and_then(|()| read(parser)))
    }

    fn atom(&mut self) -> Result<Formula> {
        let Lexer { text, span, token, .. } = &self.lexer;
        match *token {
            Token::Fraction => self.nested(Self::fraction),
            Token::Maker(maker) => self.nested(|parser| parser.deeper(|parser| parser.made(maker))),
            Token::Function(function) if self.likely_variable != Some(&text[span.clone()]) => {
                self.deeper(|parser| parser.call(function))
            }
            Token::Symbol(open @ ('(' | '[' | '{')) => self.bracket(open),
            _ => self.leaf(),
        }
    }

    fn bracket(&mut self, open: char) -> Result<Formula> {
        let offset = self.lexer.span.start;
        let mut inner = self.nested(Self::sum)?;
        if open == '[' && matches!(self.lexer.token, Token::Symbol(',')) {
            inner = self.range(offset, &inner)?;
        }
        self.require(match open {
            '(' => ')',
            '[' => ']',
            _ => '}',
        })?;
        Ok(inner)
    }

    #[inline(never)]
    fn range(&mut self, offset: usize, low: &Formula) -> Result<Formula> {
        match (low.as_real(), self.nested(Self::sum)?.as_real()) {
            (Some(low), Some(high)) => self.placed(offset, Ranged::between(0, low, high)).map(Formula::from),
            _ => {
                let message = "the ends of a range have to be real numbers, as fractions or decimals";
                Err(syntax_error(self.lexer.text, offset, message))
            }
        }
    }

    #[inline(never)]
    fn leaf(&mut self) -> Result<Formula> {
        let offset = self.lexer.span.start;
        let value = match &self.lexer.token {
            Token::Number(literal) => {
                if let Some(letter) = literal
                    .exponent_letter
                    .filter(|&letter| self.exponent_letters.iter().all(|seen| seen.0 != letter))
                {
                    self.exponent_letters.push((letter, offset));
                }
                self.reading.value(literal).map(Formula::number)
            }
            Token::Name(_) | Token::Function(_) => self.name(),
            Token::Pi => Ok(Formula::Pi),
            Token::Euler => self.euler(),
            _ if self.allows_variable => return Err(self.expected("a number, a variable or a bracket")),
            _ => return Err(self.expected("a number")),
        };
        let value = self.rounded(offset, value)?;
        self.lexer.advance().map(|_| value)
    }

    fn euler(&self) -> Result<Formula> {
        Formula::number(1).applied(Function::Elementary(Elementary::Exp), self.reading.control)
    }

    fn name(&mut self) -> Result<Formula> {
        let Lexer { text, span, token, .. } = &self.lexer;
        let name = if let Token::Name(name) = token { name } else { &text[span.clone()] };
        if IMAGINARY_UNITS.contains(&name) {
            return Ok(Coefficient { re: Rational::new(), im: Rational::from(1) }.into());
        }
        if EULER.contains(&name) && self.likely_variable.is_some_and(|variable| !EULER.contains(&variable)) {
            let message =
                "this could be Euler's number or the start of an exponent: write * before the number e";
            let follows_digit = text[..span.start].ends_with(|c: char| c.is_ascii_digit() || c == '.');
            return if follows_digit { Err(Error::new(ErrorKind::Syntax, message)) } else { self.euler() };
        }
        let (kind, fault) = match self.variable {
            Some(variable) if variable == name || variable.to_lowercase() == name.to_lowercase() => {
                (ErrorKind::Syntax, None)
            }
            _ if is_among(name, &NOT_FINITE) => (ErrorKind::NotFinite, Some("is not a finite number".into())),
            _ if is_among(name, &IRRATIONAL) => {
                (ErrorKind::Syntax, Some("needs its argument in brackets".into()))
            }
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
        Ok(Formula::power_of_x(1))
    }
}
