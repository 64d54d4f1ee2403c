//! Reading and writing text.

mod big;
mod decode;
pub(crate) mod expression;
mod lexer;
mod list;
mod number;
mod pol;
pub(crate) mod ranged;
mod sac1;
pub(crate) mod terms;
pub(crate) mod write;

use ranged::Ranged;
use rug::Rational;
use terms::Coefficient;

use crate::base::control::Control;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::limits::check_size;

/// What a file holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// An expression or an MPSolve `.pol` file, whichever it is. A bare list is refused: its order is never guessed.
    #[default]
    Auto,
    /// A list of coefficients from the constant term up.
    Ascending,
    /// A list of coefficients from the leading term down.
    Descending,
}

/// What every part of one reading needs to know.
#[derive(Clone, Copy)]
pub(crate) struct Reading<'a> {
    pub control: &'a Control,
    /// Whether numbers are rounded to doubles.
    pub doubles: bool,
}

impl<'a> Reading<'a> {
    pub fn exact(control: &'a Control) -> Self {
        Self { control, doubles: false }
    }

    fn rounded(self, x: Rational) -> Result<Rational> {
        if self.doubles { big::nearest_double(x) } else { Ok(x) }
    }

    fn value(self, literal: &number::Literal) -> Result<Rational> {
        self.rounded(literal.value(self.control)?)
    }
}

pub(crate) fn read(
    bytes: &[u8],
    format: Format,
    _column: Option<&str>,
    reading: Reading,
) -> Result<(Ranged, Vec<String>)> {
    check_size("the text", 8.0 * bytes.len() as f64)?;
    let text = decode::decode(bytes)?;
    let exact = |(terms, warnings): (terms::Terms, _)| (terms.into(), warnings);
    match format {
        Format::Auto if pol::is_pol(&text) => pol::read(&text, reading).map(exact),
        Format::Auto if list::is_list(&text, reading) => {
            let message = "this is a list of coefficients: say whether it is --ascending (constant term first) or --descending";
            Err(Error::new(ErrorKind::Syntax, message))
        }
        Format::Auto => Ok((expression::parse(&text, reading)?, Vec::new())),
        _ if pol::is_pol(&text) => Err(Error::new(
            ErrorKind::Syntax,
            "this is a .pol file, which has its own order: leave out --ascending and --descending",
        )),
        _ => list::read(&text, format == Format::Descending, reading).map(exact),
    }
}

/// Reads a real or complex number.
pub(crate) fn parse_constant(text: &str) -> Result<Coefficient> {
    expression::parse_constant(text, 0..text.len(), Reading::exact(&Control::default()))
}

/// Reads an exact real number, such as `-3/7`, `1.5e-20` or `2^-100`.
pub fn parse_rational(text: &str) -> Result<Rational> {
    let Coefficient { re, im } = parse_constant(text)?;
    if im.is_zero() { Ok(re) } else { Err(Error::argument(format!("{} is not a real number", quoted(text)))) }
}

/// The line and column of byte `offset`, counted from 1.
fn position(text: &str, offset: usize) -> String {
    let before = &text[..offset];
    let column = before.rsplit('\n').next().map_or(0, |line| line.chars().count());
    format!("line {}, column {}", before.matches('\n').count() + 1, column + 1)
}

fn syntax_error(text: &str, offset: usize, message: impl Into<Box<str>>) -> Error {
    Error::new(ErrorKind::Syntax, message).at(position(text, offset))
}

/// A piece of input for a message: short, and without control characters.
fn quoted(piece: &str) -> String {
    let shown: String = piece
        .chars()
        .take(24)
        .flat_map(|c| if c.is_control() { c.escape_default().collect() } else { vec![c] })
        .collect();
    format!("'{shown}{}'", if piece.chars().nth(24).is_some() { "…" } else { "" })
}
