//! The parts of an expression that are written as calls.

use super::Parser;
use crate::base::error::Result;
use crate::text::lexer::Token;
use crate::text::notation::Maker;
use crate::text::ranged::Ranged;
use crate::text::syntax_error;
use crate::text::terms::{Coefficient, Terms};

impl Parser<'_> {
    /// `Poly(p, x, domain=...)` and `Eq(lhs, rhs)`, as SymPy prints them.
    pub(super) fn sympy_call(&mut self, name: &str) -> Result<Ranged> {
        self.lexer.advance()?;
        self.require('(')?;
        let terms = if name == "Eq" { self.equation(',')? } else { self.sum()? };
        if let (Token::Symbol(','), "Poly") = (&self.lexer.token, name) {
            let rest = &self.lexer.text[self.lexer.span.start..];
            if let Some(at) = rest.find("modulus").or_else(|| rest.find("GF(")) {
                return Err(syntax_error(
                    self.lexer.text,
                    self.lexer.span.start + at,
                    "coefficients modulo a number are not supported",
                ));
            }
            self.lexer.skip_to_last_bracket()?;
        }
        self.require(')')?;
        Ok(terms)
    }

    fn quotient(&self, offset: usize, above: Ranged, below: Ranged) -> Result<Ranged> {
        let control = self.reading.control;
        self.rounded(
            offset,
            below.power(-1, control).and_then(|inverse| Ranged::product(vec![above, inverse], control)),
        )
    }

    /// The two arguments of `\frac`.
    pub(super) fn fraction(&mut self) -> Result<Ranged> {
        let offset = self.lexer.span.start;
        let mut argument = || {
            if matches!(self.lexer.token, Token::Symbol('{')) {
                self.atom()
            } else {
                Err(self.expected("'{'"))
            }
        };
        let (above, below) = (argument()?, argument()?);
        self.quotient(offset, above, below)
    }

    /// The arguments of a call such as `Fraction(1, 3)`, `mpf('0.1')` or `cmplx(1, 2, kind=wp)`.
    pub(super) fn made(&mut self, maker: Maker) -> Result<Ranged> {
        let (offset, control) = (self.lexer.span.start, self.reading.control);
        let close = if self.lexer.take('[')? { ']' } else { self.require('(').map(|()| ')')? };
        let first = self.argument("real")?;
        let mut has_more = self.lexer.take(',')?;
        let is_kind = |token: &Token| matches!(token, Token::Name(name) if *name != "imag");
        let second = if has_more
            && (maker == Maker::Power
                || matches!(maker, Maker::Quotient | Maker::Complex) && !is_kind(&self.lexer.token))
        {
            let second = self.argument("imag")?;
            has_more = self.lexer.take(',')?;
            Some(second)
        } else {
            None
        };
        let has_kind = has_more && is_kind(&self.lexer.token) && maker != Maker::Power;
        if has_kind
            && matches!(self.lexer.advance()?, Token::Name("kind" | "KIND" | "precision"))
            && self.lexer.take('=')?
        {
            self.lexer.advance()?;
        }
        self.require(close)?;
        let unfit =
            |what| Err(syntax_error(self.lexer.text, offset, format!("expected {what} in this call")));
        match (maker, second) {
            (Maker::Power, Some(exponent)) => {
                self.rounded(offset, first.power(self.exponent(offset, exponent)?, control))
            }
            (Maker::Power, None) => unfit("a base and an exponent"),
            (Maker::Quotient, Some(below)) => self.quotient(offset, first, below),
            (_, second) => match (first.into_constant(), second.map(Ranged::into_constant)) {
                (Some(value), None)
                    if maker == Maker::Complex
                        || value.im.is_zero() && (maker != Maker::Integer || value.re.is_integer()) =>
                {
                    Ok(Terms::monomial(0, value).into())
                }
                (Some(re), Some(Some(im))) if re.im.is_zero() && im.im.is_zero() => {
                    Ok(Terms::monomial(0, Coefficient { re: re.re, im: im.re }).into())
                }
                _ => unfit(if maker == Maker::Integer { "an integer" } else { "real numbers" }),
            },
        }
    }

    /// An argument, which may be quoted, and named by `keyword`.
    fn argument(&mut self, keyword: &str) -> Result<Ranged> {
        if matches!(self.lexer.token, Token::Name(name) if name == keyword) {
            self.lexer.advance()?;
            self.require('=')?;
        }
        let is_quoted = self.lexer.take('\'')?;
        let value = self.sum()?;
        if is_quoted {
            self.require('\'')?;
        }
        Ok(value)
    }
}
