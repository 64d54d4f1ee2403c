//! What surrounds the mathematics when it is pasted from another program.
//!
//! One rule holds throughout. Each pass overwrites with blanks the characters that it has accounted for, so positions
//! stay true, and the grammar refuses whatever is left. A pass that drops what could be mathematics has to refuse it,
//! or to warn.

mod call;
mod comments;
mod name;
mod raised;
mod transcript;

use std::borrow::Cow;
use std::ops::Range;

use super::formula::Formula;
use super::lexer::with_whole_numbers;
use super::{Format, Reading, position, quoted, syntax_error};
use crate::base::error::{Error, Result};
use crate::poly::basis::Basis;

/// Each call around the whole takes a pass over the text.
const MOST_CALLS: usize = 8;

/// The text that is left, and what was learnt from the rest.
#[derive(Clone)]
pub(super) struct Page<'a> {
    pub text: String,
    pub reading: Reading<'a>,
    pub warnings: Vec<String>,
    /// The order that the text states, and the words that state it.
    pub order: Option<(Format, String)>,
    /// The basis that a call states, and its domain if that differs from the window.
    pub series: Option<(Basis, Option<[Formula; 2]>)>,
    /// Whether a call or a declaration says that this is a list.
    pub is_list: bool,
    /// Whether `3*0.5` is three numbers, as in Fortran's DATA.
    pub has_repeats: bool,
    /// Whether marks say that lines go on.
    pub is_continued: bool,
    /// A leading `p =` and its offset, in case it proves to be one side of an equation.
    pub assigned: Option<(usize, String)>,
    /// The last comment before anything else, which may head a table.
    pub heading: String,
}

/// Where `part` lies in `text`, of which it is a slice.
pub(super) fn span(text: &str, part: &str) -> Range<usize> {
    let start = part.as_ptr() as usize - text.as_ptr() as usize;
    start..start + part.len()
}

/// The lines that are not blank, trimmed.
pub(super) fn lines(text: &str) -> impl DoubleEndedIterator<Item = &str> + Clone {
    text.lines().map(str::trim).filter(|line| !line.is_empty())
}

fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() || c == '_') && text.chars().all(is_name_part)
}

/// The bytes outside all brackets, and the outermost brackets themselves, with their offsets.
fn outside(text: &str) -> impl Iterator<Item = (usize, u8)> {
    let mut depth = 0i64;
    text.bytes().enumerate().filter(move |(_, byte)| {
        let before = depth;
        depth += i64::from(b"([{".contains(byte)) - i64::from(b")]}".contains(byte));
        before.min(depth) == 0
    })
}

/// The offset of the bracket that closes the one that `text` starts with.
pub(super) fn closing(text: &str) -> Option<usize> {
    let close = b")]}"[b"([{".iter().position(|open| text.as_bytes().first() == Some(open))?];
    outside(text).nth(1).filter(|found| found.1 == close).map(|found| found.0)
}

/// An error about `part` of `text`.
pub(super) fn fault(text: &str, part: &str, cause: &str) -> Error {
    syntax_error(text, span(text, part).start, format!("{} {cause}", quoted(part)))
}

impl<'a> Page<'a> {
    /// Takes the text out of any Markdown fence.
    pub fn new(text: String, reading: Reading<'a>) -> Result<Self> {
        let (warnings, order, series, assigned, heading) = Default::default();
        let (is_list, has_repeats, is_continued) = Default::default();
        let mut page = Self {
            text,
            reading,
            warnings,
            order,
            series,
            is_list,
            has_repeats,
            is_continued,
            assigned,
            heading,
        };
        transcript::unfence(&mut page).map(|()| page)
    }

    /// Leaves the expression or the coefficients.
    pub fn strip(&mut self) -> Result<()> {
        if let Cow::Owned(whole) = with_whole_numbers(&self.text) {
            self.text = whole;
        }
        for pass in
            [transcript::strip, name::name_slots, comments::strip, comments::join_lines, raised::lower]
        {
            self.reading.control.check()?;
            pass(self)?;
        }
        self.unwrap()
    }

    /// Takes off quotes, a name, and calls around the whole.
    pub fn unwrap(&mut self) -> Result<()> {
        call::unquote(self);
        name::take_name(self);
        name::take_function_head(self);
        for _ in 0..MOST_CALLS {
            self.reading.control.check()?;
            if !call::take_call(self)? {
                break;
            }
        }
        Ok(())
    }

    /// Blanks all but `kept`.
    fn keep(&mut self, kept: Range<usize>) {
        self.blank(0..kept.start);
        self.blank(kept.end..self.text.len());
    }

    /// Each character gives way to a blank of as many bytes.
    pub fn blank(&mut self, range: Range<usize>) {
        let blank = |c: char| match c.len_utf8() {
            1 if c == '\n' => "\n",
            1 => " ",
            2 => "\u{85}",
            3 => "\u{2003}",
            _ => "    ",
        };
        let blanks: String = self.text[range.clone()].chars().map(blank).collect();
        self.text.replace_range(range, &blanks);
    }

    pub fn blank_all(&mut self, ranges: impl IntoIterator<Item = Range<usize>>) -> Result<()> {
        ranges.into_iter().try_for_each(|range| self.reading.control.check().map(|()| self.blank(range)))
    }

    /// Says that `part` was taken for `what`. Finding the place takes a pass over the text, so each kind warns once.
    pub fn warn(&mut self, part: Range<usize>, what: &str) {
        let (place, part) = (position(&self.text, part.start), quoted(&self.text[part]));
        self.warnings.push(format!("{place}: took {part} for {what}"));
    }

    /// Puts a leading `p =` back.
    pub fn restore_name(&mut self) {
        if let Some((start, name)) = self.assigned.take() {
            self.text.replace_range(start..start + name.len(), &name);
        }
    }
}
