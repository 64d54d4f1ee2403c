//! Reading and writing text.

mod big;
mod choice;
mod decode;
mod expression;
pub(crate) mod formula;
mod lexer;
mod list;
mod notation;
mod number;
mod paste;
mod pol;
mod power;
pub(crate) mod ranged;
mod sac1;
pub(crate) mod terms;
pub(crate) mod write;

use formula::Formula;
use paste::Page;
use rug::Rational;
use terms::Coefficient;

use crate::base::control::Control;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::limits::check_size;
use crate::base::precision::DEFAULT_CAP;
use crate::poly::basis::Basis;

/// What a file holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// An expression, an MPSolve `.pol` file, or coefficients that state their own order, as `poly1d([1, 2])` does.
    /// A bare list is refused: its order is never guessed.
    #[default]
    Auto,
    /// A list of coefficients from the constant term up.
    Ascending,
    /// A list of coefficients from the leading term down.
    Descending,
}

/// What the caller says about a text.
#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub format: Format,
    pub column: Option<String>,
    pub basis: Option<Basis>,
    /// Its ends, as text.
    pub domain: Option<[String; 2]>,
    pub points: bool,
}

type StatedSeries = Option<(Basis, Option<[Formula; 2]>)>;

impl Settings {
    fn has_series(&self) -> bool {
        self.basis.is_some_and(|basis| basis != Basis::Monomial) || self.domain.is_some()
    }

    /// The basis and the domain, from here and from what the text states. Nothing for plain powers.
    fn series(&self, stated: StatedSeries, reading: Reading) -> Result<StatedSeries> {
        let (basis, mut domain) = match stated {
            None if !self.has_series() => return Ok(None),
            stated => stated.unwrap_or((self.basis.unwrap_or_default(), None)),
        };
        if self.basis.is_some_and(|asked| asked != basis) || domain.is_some() && self.domain.is_some() {
            return Err(Error::argument(format!(
                "the text states its own {basis} series: leave out --basis and --domain"
            )));
        }
        if let Some(ends) = &self.domain {
            let [start, end] = ends
                .each_ref()
                .map(|end| parse_constant(end, reading).map_err(|error| error.at("the domain")));
            domain = Some([start?, end?]);
        }
        Ok(Some((basis, domain)))
    }
}

/// What every part of one reading needs to know.
#[derive(Clone, Copy)]
pub(crate) struct Reading<'a> {
    pub control: &'a Control,
    /// Whether numbers are rounded to doubles.
    pub doubles: bool,
    pub precision_cap: i64,
}

impl<'a> Reading<'a> {
    pub fn exact(control: &'a Control) -> Self {
        Self { control, doubles: false, precision_cap: DEFAULT_CAP }
    }

    fn rounded(self, x: Rational) -> Result<Rational> {
        if self.doubles { big::nearest_double(x) } else { Ok(x) }
    }

    fn value(self, literal: &number::Literal) -> Result<Rational> {
        self.rounded(literal.value(self.control)?)
    }
}

/// Room for the decoded text, and for the copies that the readers blank.
fn require_room(length: usize, reading: Reading) -> Result<()> {
    check_size("the text", 8.0 * length as f64)?;
    reading.control.require_memory(4.0 * length as f64)?;
    reading.control.check()
}

pub(crate) fn read(bytes: &[u8], settings: &Settings, reading: Reading) -> Result<(Formula, Vec<String>)> {
    require_room(bytes.len(), reading)?;
    let mut page = Page::new(decode::decode(bytes)?.into_owned(), reading)?;
    if !pol::is_pol(&page.text) {
        page.strip()?;
        return choice::read(page, settings);
    }
    if settings.format != Format::Auto || settings.column.is_some() || settings.points {
        let message = "this is a .pol file, which has its own order: leave out --ascending, --descending, --column and --points";
        return Err(Error::new(ErrorKind::Syntax, message));
    }
    let (formula, warnings) = pol::read(&page.text, settings, reading)?;
    Ok((formula, [page.warnings, warnings].concat()))
}

/// Reads an expression, or coefficients in a call that states their order. Here `[1, 2]` is a range.
pub(crate) fn parse(text: &str, reading: Reading) -> Result<Formula> {
    require_room(text.len(), reading)?;
    let mut page = Page::new(text.replace("\r\n", "\n"), reading)?;
    page.strip()?;
    if page.is_list { choice::read(page, &Settings::default()) } else { choice::expression(page) }
        .map(|read| read.0)
}

/// Reads a real or complex constant.
pub(crate) fn parse_constant(text: &str, reading: Reading) -> Result<Formula> {
    expression::parse_constant(text, 0..text.len(), reading)
}

/// Reads a constant that may have ranges in it.
pub(crate) fn parse_range(text: &str, reading: Reading) -> Result<Formula> {
    expression::parse_range(text, 0..text.len(), reading)
}

/// Reads an exact real number, such as `-3/7`, `1.5e-20` or `2^-100`.
pub fn parse_rational(text: &str) -> Result<Rational> {
    let Coefficient { re, im } =
        expression::parse_number(text, 0..text.len(), Reading::exact(&Control::default()))?;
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
