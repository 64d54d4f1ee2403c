//! Coefficients in a list or a table, as people type them and programs print them.

mod cut;
mod joined;
mod printout;
mod rows;
mod spreadsheet;
mod table;

use std::ops::Range;

use printout::Printout;
use rows::Titles;
use rug::Rational;

use super::expression::parse_constant;
use super::notation::{ELIDED, is_elision};
use super::number::Literal;
use super::paste::{Page, closing, fault, span};
use super::terms::{Coefficient, Sum, Terms};
use super::{Reading, syntax_error};
use crate::base::error::Result;
use crate::base::limits::{check_degree, check_size};

/// Equal rows of up to so many numbers are a table. Longer ones are more likely a list that was wrapped.
const MOST_COLUMNS: usize = 3;

/// Where a coefficient stands in the text.
enum Value {
    Whole(Range<usize>),
    Parts(Range<usize>, Range<usize>),
    /// An offset, and the number that the words there stand for.
    Known(usize, i32),
}

struct Entry {
    value: Value,
    times: usize,
}

impl From<Range<usize>> for Entry {
    fn from(item: Range<usize>) -> Self {
        Self { value: Value::Whole(item), times: 1 }
    }
}

/// The coefficients, found but not yet read.
#[derive(Default)]
pub(super) struct Layout {
    entries: Vec<Entry>,
    powers: Option<Vec<usize>>,
    decimal_commas: bool,
    factor: Option<Rational>,
}

impl Layout {
    pub fn find(page: &mut Page, column: Option<&str>) -> Result<Self> {
        let printout = Printout::take(page)?;
        let mut layout = Self::find_entries(page, &printout, column)?;
        if layout.entries.is_empty() {
            return Err(syntax_error(&page.text, page.text.trim_end().len(), "the list has no coefficients"));
        }
        check_degree(layout.len().saturating_sub(1))?;
        let start = |entry: &Entry| match &entry.value {
            Value::Whole(part) | Value::Parts(part, _) => part.start,
            Value::Known(start, _) => *start,
        };
        printout.check(&page.text, &layout.entries.iter().map(start).collect::<Vec<_>>())?;
        layout.factor = printout.factor;
        Ok(layout)
    }

    fn find_entries(page: &mut Page, printout: &Printout, column: Option<&str>) -> Result<Self> {
        let mut titles = if page.is_list { Titles::default() } else { Titles::find(page)? };
        // What is around a list below titles could not be taken off before.
        if titles.end > 0 && page.text.trim_end().trim_end_matches([';', '\'']).ends_with([']', '}', ')']) {
            let mut below = page.clone();
            titles.pass_over(&mut below, None);
            below.unwrap()?;
            if below.is_list || below.text.trim_start().starts_with(['[', '{']) || below.text.contains("(/") {
                (*page, titles) = (below, Titles::default());
            }
        }
        if let Some(entries) = joined::read(page)? {
            return Ok(Self { entries, ..Self::default() });
        }
        let is_bracketed = unbracket(page, titles.end);
        if is_bracketed && column.is_some() {
            // In a matrix, they end the rows.
            page.text = page.text.replace(';', "\n");
        }
        if is_bracketed && column.is_none() {
            titles.pass_over(page, None);
        } else if let Some(layout) = table::read(page, &titles, column)? {
            return Ok(layout);
        }
        let list = cut::items(&page.text, 0..page.text.len(), is_bracketed, page.reading)?;
        spreadsheet::check(&page.text, &list.items)?;
        if !printout.is_numbered() {
            check_rows(page, &list.items, is_bracketed, printout.is_matrix)?;
        }
        check_items(page, &list.items, is_bracketed)?;
        let entries = list.items.into_iter().map(|item| joined::entry(page, item)).collect::<Result<_>>()?;
        Ok(Self { entries, decimal_commas: list.decimal_commas, ..Self::default() })
    }

    /// The number of coefficients.
    pub fn len(&self) -> usize {
        self.entries.iter().map(|entry| entry.times).sum()
    }

    /// `descending` counts only where the powers are not given.
    pub fn read(&self, text: &str, descending: bool, reading: Reading) -> Result<Terms> {
        // Points take the place of decimal commas, which keeps every position.
        let pointed = if self.decimal_commas { text.replace(',', ".") } else { String::new() };
        let (text, length) = (if self.decimal_commas { &pointed } else { text }, self.len());
        // With a common factor, only the product was a double.
        let each = if self.factor.is_some() { Reading::exact(reading.control) } else { reading };
        let (mut sum, mut done) = (Sum::new(reading.control), 0);
        for entry in &self.entries {
            reading.control.set_progress(done, length);
            let mut value = match &entry.value {
                Value::Whole(item) => coefficient(text, item.clone(), each)?,
                Value::Parts(re, im) => from_parts(text, re.clone(), im.clone(), each)?,
                Value::Known(_, number) => Coefficient::real((*number).into()),
            };
            if let Some(factor) = &self.factor {
                let Coefficient { re, im } =
                    value.times(&Coefficient::real(factor.clone()), reading.control)?;
                value = Coefficient { re: reading.rounded(re)?, im: reading.rounded(im)? };
            }
            check_size("the polynomial", value.bits() * entry.times as f64)?;
            for value in std::iter::repeat_n(value, entry.times) {
                let in_turn = if descending { length - 1 - done } else { done };
                sum.add_term(self.powers.as_ref().map_or(in_turn, |powers| powers[done]), value)?;
                done += 1;
            }
        }
        sum.finish()
    }
}

/// A number, or Fortran's (re, im).
fn coefficient(text: &str, item: Range<usize>, reading: Reading) -> Result<Coefficient> {
    let word = &text[item.clone()];
    if let Ok(short) = word.parse::<i32>() {
        return Ok(Coefficient::real(short.into()));
    }
    match word.find(',').filter(|_| word.starts_with('(') && word.ends_with(')')) {
        Some(comma) => from_parts(
            text,
            item.start + 1..item.start + comma,
            item.start + comma + 1..item.end - 1,
            reading,
        ),
        None => parse_constant(text, item, reading),
    }
}

fn from_parts(text: &str, re: Range<usize>, im: Range<usize>, reading: Reading) -> Result<Coefficient> {
    let part = |range: Range<usize>| match parse_constant(text, range.clone(), reading)? {
        Coefficient { re, im } if im.is_zero() => Ok(re),
        _ => Err(syntax_error(text, range.start, "the parts of a pair (re, im) have to be real")),
    };
    Ok(Coefficient { re: part(re)?, im: part(im)? })
}

/// Blanks the brackets around all from `start` on, and says whether there were any.
fn unbracket(page: &mut Page, start: usize) -> bool {
    for layer in 0..3 {
        let (text, all) = (&*page.text, page.text[start..].trim());
        let list = all.trim_end_matches([';', ':']).trim_end();
        // Matlab's ' also conjugates.
        let list = list
            .strip_suffix(".'")
            .or(list.strip_suffix('\'').filter(|list| !list.contains(['i', 'j'])))
            .unwrap_or(list);
        if closing(list).is_none_or(|end| end + 1 < list.len()) || layer > 0 && list.starts_with('(') {
            return layer > 0;
        }
        let inside = &list[1..list.len() - 1];
        let inside = inside.strip_prefix('/').and_then(|rest| rest.strip_suffix('/')).unwrap_or(inside);
        // Fortran may name the type first.
        let typed = inside.split_once("::").filter(|(kind, _)| {
            kind.trim_start().starts_with(char::is_alphabetic)
                && !kind.ends_with("std")
                && !kind.contains(',')
        });
        let (all, inside) = (span(text, all), span(text, typed.map_or(inside, |typed| typed.1)));
        page.blank(all.start..inside.start);
        page.blank(inside.end..all.end);
    }
    true
}

/// Several rows of several numbers are a table, or a list that was wrapped.
fn check_rows(page: &mut Page, items: &[Range<usize>], is_bracketed: bool, is_matrix: bool) -> Result<()> {
    let text = &*page.text;
    let gaps = || items.windows(2).map(|pair| &text[pair[0].end..pair[1].start]);
    let by_semicolons = gaps().any(|gap| gap.contains(';')) && gaps().any(|gap| !gap.contains([';', '\n']));
    let row_end = if by_semicolons { ';' } else { '\n' };
    let rows = || items.chunk_by(|a, b| !text[a.end..b.start].contains(row_end));
    let Some(wide) = rows().find(|row| row.len() > 1 && row.len() < items.len()) else { return Ok(()) };
    let row = wide[0].start..wide[wide.len() - 1].end;
    let is_even = rows().all(|row| row.len() == wide.len());
    let goes_on =
        page.is_continued || gaps().filter(|gap| gap.contains(row_end)).all(|gap| gap.contains(','));
    let is_indexed =
        || rows().nth(2).is_some() && table::counts(rows().map(|row| text[row[0].clone()].parse().ok()));
    let is_bare = !is_bracketed && !page.is_continued;
    if is_matrix
        || is_even && (by_semicolons || is_bare && (wide.len() <= MOST_COLUMNS && !goes_on || is_indexed()))
    {
        return Err(fault(text, &text[row], table::SEVERAL_COLUMNS));
    }
    if is_bare || by_semicolons || is_even && !goes_on {
        page.warn(row, "part of one list that is wrapped over rows; for a table, give --column");
    }
    Ok(())
}

/// An item with arithmetic in it may be something else to the program that printed it.
fn check_items(page: &mut Page, items: &[Range<usize>], is_bracketed: bool) -> Result<()> {
    let (text, mut doubt) = (&*page.text, None);
    let is_literal = |word: &str| Literal::scan(word).is_some_and(|literal| literal.length == word.len());
    for item in items {
        page.reading.control.check()?;
        let word = &text[item.clone()];
        if is_elision(word) {
            return Err(fault(text, word, ELIDED));
        }
        if word.starts_with(['[', '{']) && word.trim_matches(['[', ']', '{', '}', ' ']).contains([',', ' ']) {
            return Err(fault(
                text,
                word,
                "is a list within the list: give one row, with (re, im) for a complex number",
            ));
        }
        let size = word.trim_start_matches(['+', '-']);
        let (first, rest) = size.split_at(Literal::scan(size).map_or(0, |literal| literal.length));
        if first.is_empty() || rest.is_empty() {
            continue;
        }
        if let Some(second) = rest.strip_prefix(['+', '-']).filter(|rest| {
            !is_bracketed
                && rest.starts_with(|c: char| c.is_ascii_digit() || c == '.')
                && !rest.contains(['i', 'I', 'j'])
        }) {
            if first.contains('.') && is_literal(second) && (second.len() == 3 || second.contains('.')) {
                return Err(fault(
                    text,
                    word,
                    "could be a sum, two numbers, or Fortran's exponent without its E: put in the blank or the E",
                ));
            }
            doubt.get_or_insert((item.clone(), "a sum"));
        }
        if let Some((_, number)) = joined::repeat(word).filter(|_| !is_bracketed && !page.has_repeats) {
            if number.parse() == Ok(0.0) || number.starts_with('(') {
                return Err(fault(
                    text,
                    word,
                    "could be a product or Fortran's repeat count: write the numbers out",
                ));
            }
            doubt.get_or_insert((item.clone(), "a product, not a repeat count"));
        }
    }
    let gaps =
        || items.windows(2).map(|pair| (&text[pair[0].end..pair[1].start], pair[0].start..pair[1].end));
    if gaps().any(|(gap, _)| gap.contains(',') && !gap.contains('\n')) {
        doubt = doubt.or(gaps()
            .find(|(gap, _)| !gap.contains([',', ';', '\n']))
            .map(|(_, pair)| (pair, "two numbers, though it has no comma")));
    }
    if let Some((item, what)) = doubt {
        page.warn(item, what);
    }
    Ok(())
}
