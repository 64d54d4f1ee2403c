//! Bare lists of coefficients, as people type them and programs print them.

mod spreadsheet;

use std::ops::Range;

use super::expression::parse_constant;
use super::number::Literal;
use super::terms::{Coefficient, Terms};
use super::{Reading, position, quoted, syntax_error};
use crate::base::error::{Error, Result};
use crate::base::limits::{check_degree, check_size};

/// Whether the text is two or more numbers with no operator between them, and so not an expression.
pub(super) fn is_list(text: &str, reading: Reading) -> bool {
    let has_variable = |line: &str| {
        line.split(|c: char| !c.is_alphabetic())
            .any(|name| !["", "e", "E", "d", "D", "i", "I", "j", "im"].contains(&name))
    };
    let mut lines = text.lines().map(without_comment).filter(|line| !line.trim().is_empty());
    if lines.clone().skip(1).any(has_variable)
        || (lines.clone().nth(1).is_none() && lines.next().is_some_and(has_variable))
    {
        return false;
    }
    match items(text) {
        Ok(list) => list.items.len() > 1 && terms(text, list, false, reading).is_ok(),
        Err(error) => error.to_string().contains("comma"),
    }
}

pub(super) fn read(text: &str, descending: bool, reading: Reading) -> Result<(Terms, Vec<String>)> {
    let list = items(text)?;
    spreadsheet::check(text, &list.items)?;
    terms(text, list, descending, reading)
}

fn terms(text: &str, list: List, descending: bool, reading: Reading) -> Result<(Terms, Vec<String>)> {
    if list.items.is_empty() {
        return Err(syntax_error(text, text.trim_end().len(), "the list has no coefficients"));
    }
    // The list is read with points for its decimal commas, which keeps every position.
    let pointed = if list.decimal_commas { text.replace(',', ".") } else { String::new() };
    let (source, last, mut bits) =
        (if list.decimal_commas { &pointed } else { text }, list.items.len() - 1, 0.0);
    let term = |(index, item): (usize, Range<usize>)| {
        let coefficient = coefficient(source, item, reading)?;
        bits += coefficient.bits();
        check_size("the polynomial", bits)?;
        Ok((if descending { last - index } else { index }, coefficient))
    };
    let terms: Vec<_> = list.items.into_iter().enumerate().map(term).collect::<Result<_>>()?;
    Ok((Terms::collect(terms, reading.control)?, list.warnings))
}

/// A number, or Fortran's (re, im).
fn coefficient(text: &str, item: Range<usize>, reading: Reading) -> Result<Coefficient> {
    let word = &text[item.clone()];
    let Some(comma) = word.find(',').filter(|_| word.starts_with('(') && word.ends_with(')')) else {
        return parse_constant(text, item, reading);
    };
    let part = |range: Range<usize>| match parse_constant(text, range.clone(), reading)? {
        Coefficient { re, im } if im.is_zero() => Ok(re),
        _ => Err(syntax_error(text, range.start, "the parts of a pair (re, im) have to be real")),
    };
    Ok(Coefficient {
        re: part(item.start + 1..item.start + comma)?,
        im: part(item.start + comma + 1..item.end - 1)?,
    })
}

fn without_comment(line: &str) -> &str {
    let line = &line[..line.find(['#', '!', '%']).unwrap_or(line.len())];
    &line[..line.find("//").unwrap_or(line.len())]
}

#[derive(Default)]
struct List {
    items: Vec<Range<usize>>,
    decimal_commas: bool,
    warnings: Vec<String>,
}

/// What stands between two items.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    /// A comma with a digit on either side, which may be a decimal comma.
    TightComma,
    Blank,
    LineEnd,
    Comma,
    Semicolon,
}

/// Cuts the text at blanks, commas and semicolons outside round brackets.
fn items(text: &str) -> Result<List> {
    let (mut list, mut gaps) = (List::default(), Vec::new());
    let (mut gap, mut separators) = (Gap::LineEnd, 1);
    for (line, start) in body(text, &mut list.warnings) {
        let (mut depth, mut open) = (0usize, None);
        for (at, c) in line.char_indices().chain([(line.len(), '\n')]) {
            let found = match c {
                '\n' if depth > 0 => {
                    return Err(syntax_error(text, start + at, "expected ')' before the end of the line"));
                }
                _ if depth > 0 => None,
                ',' if line[..at].ends_with(|c: char| c.is_ascii_digit())
                    && line[at + 1..].starts_with(|c: char| c.is_ascii_digit()) =>
                {
                    Some(Gap::TightComma)
                }
                ',' => Some(Gap::Comma),
                ';' => Some(Gap::Semicolon),
                '\n' => Some(Gap::LineEnd),
                '"' | '\'' => Some(Gap::Blank),
                _ => c.is_whitespace().then_some(Gap::Blank),
            };
            depth = (depth + usize::from(c == '(')).saturating_sub(usize::from(c == ')'));
            let Some(found) = found else {
                open.get_or_insert(at);
                continue;
            };
            if let Some(first) = open.take() {
                // A spreadsheet leaves separators at the ends of rows, but an empty field within one hides a coefficient.
                if separators > 1
                    && !text[list.items.last().map_or(0, |item| item.end)..start + first].contains('\n')
                {
                    return Err(syntax_error(
                        text,
                        start + first,
                        "the field before this one is empty: write 0 for a missing term",
                    ));
                }
                check_degree(list.items.len()).map_err(|error| error.at(position(text, start + first)))?;
                list.items.push(start + first..start + at);
                gaps.push(gap);
                (gap, separators) = (found, 0);
            }
            gap = gap.max(found);
            separators += usize::from(c == ',' || c == ';');
        }
    }
    join(text, list, &gaps)
}

/// Joins the pieces that are one number: around decimal commas, and around signs that stand alone.
fn join(text: &str, mut list: List, gaps: &[Gap]) -> Result<List> {
    let has = |gap| gaps.iter().skip(1).any(|&other| other == gap);
    if let Some(index) = gaps.iter().position(|&gap| gap == Gap::TightComma) {
        let has_points = list.items.iter().any(|item| text[item.clone()].contains('.'));
        let twice = gaps.windows(2).any(|pair| pair == [Gap::TightComma; 2]);
        let separate = has(Gap::Comma) || has_points || twice;
        list.decimal_commas = has(Gap::Semicolon) && !separate;
        // "1,5" could be two numbers or one, and "1,500" could group thousands.
        let mixed =
            (has(Gap::Semicolon) && separate) || (!separate && (has(Gap::Blank) || has(Gap::LineEnd)));
        if !list.decimal_commas && (mixed || groups_digits(text, &list.items, gaps)) {
            return Err(unclear_comma(text, list.items[index - 1].start..list.items[index].end));
        }
    }
    let is_sign = |item: &Range<usize>| text[item.clone()].ends_with(['+', '-', '−']);
    let mut joined: Vec<Range<usize>> = Vec::with_capacity(list.items.len());
    for (item, &gap) in list.items.iter().zip(gaps) {
        let alone = is_sign(item) && text[item.clone()].chars().count() == 1;
        match joined.last_mut() {
            Some(last)
                if (gap == Gap::TightComma && list.decimal_commas)
                    || (gap == Gap::Blank && is_sign(last)) =>
            {
                last.end = item.end
            }
            Some(last) if gap == Gap::Blank && alone => last.end = item.end,
            _ => joined.push(item.clone()),
        }
    }
    // Only `1 + 2i` is joined that way; `1 - 2` might as well be two coefficients.
    let spaced_sign = |item: &&Range<usize>| {
        text[(*item).clone()].split_whitespace().count() > 2
            && !text[(*item).clone()].ends_with(['i', 'I', 'j', 'm', ')'])
    };
    if let Some(item) = joined.iter().find(spaced_sign) {
        return Err(syntax_error(
            text,
            item.start,
            format!(
                "{} could be one coefficient or two: write the sign next to its number",
                quoted(&text[item.clone()])
            ),
        ));
    }
    Ok(List { items: joined, ..list })
}

/// Whether the lines look like one number each with commas in it, such as 1,234.5 or 1.234,5.
fn groups_digits(text: &str, items: &[Range<usize>], gaps: &[Gap]) -> bool {
    let by_lines = gaps.iter().skip(1).any(|&gap| gap == Gap::LineEnd || gap == Gap::Blank);
    let leading_zero =
        |(item, gap): (&Range<usize>, &Gap)| *gap == Gap::TightComma && text[item.clone()].starts_with("00");
    (by_lines && !gaps.contains(&Gap::Comma)) || items.iter().zip(gaps).any(leading_zero)
}

fn unclear_comma(text: &str, around: Range<usize>) -> Error {
    let advice = "use decimal points, or put semicolons between numbers with decimal commas";
    syntax_error(
        text,
        around.start,
        format!(
            "the comma in {} could be a decimal comma or a separator: {advice}",
            quoted(&text[around.clone()])
        ),
    )
}

/// The lines that hold the list, with their offsets, without comments, a title or the brackets around it all.
fn body<'a>(text: &'a str, warnings: &mut Vec<String>) -> Vec<(&'a str, usize)> {
    let mut lines: Vec<&str> =
        text.lines().map(|line| without_comment(line).trim()).filter(|line| !line.is_empty()).collect();
    let offset = |line: &str| line.as_ptr() as usize - text.as_ptr() as usize;
    // A title opens with a word and does not end in a number, which could be a coefficient.
    let is_title = |line: &str| {
        let line = line.trim_matches(['"', '\'', ',', ';']);
        let word = line.split(|c: char| !c.is_alphabetic()).next().unwrap_or("").to_ascii_lowercase();
        let last = line
            .rsplit([' ', ',', ';', '\t', '[', '(', '='])
            .next()
            .unwrap_or("")
            .trim_start_matches(['-', '+']);
        !["", "i", "j", "im", "nan", "inf", "infinity"].contains(&word.as_str())
            && Literal::scan(last).is_none()
    };
    if lines.len() > 1 && is_title(lines[0]) {
        let title = lines.remove(0);
        warnings.push(format!("{}: took {} for a title", position(text, offset(title)), quoted(title)));
    }
    if let (Some(&first), Some(last)) = (lines.first(), lines.len().checked_sub(1)) {
        let end = lines[last].trim_end_matches(';').trim_end();
        // A round bracket encloses the list only if it does not close before the end.
        let encloses = || {
            let all = lines.iter().flat_map(|line| line.chars());
            let mut depths = all.scan(0, |depth: &mut i64, c| {
                Some(std::mem::replace(depth, *depth + i64::from(c == '(') - i64::from(c == ')')))
                    .map(|before| (before, c))
            });
            !depths.by_ref().skip(1).any(|(depth, c)| depth == 0 && c != ';' && !c.is_whitespace())
        };
        let brackets = [("(/", "/)"), ("[", "]"), ("{", "}"), ("(", ")")];
        if let Some((open, close)) = brackets.into_iter().find(|&(open, close)| {
            first.starts_with(open) && end.ends_with(close) && (open != "(" || encloses())
        }) {
            lines[last] = &end[..end.len() - close.len()];
            lines[0] = lines[0].strip_prefix(open).unwrap_or(lines[0]);
        }
    }
    lines.into_iter().map(|line| (line, offset(line))).collect()
}
