//! Whether a page is an expression or coefficients, and in which order those run.

use super::formula::{Formula, FormulaSum};
use super::lexer::{bare_euler, is_numeric, variable};
use super::list::{Layout, points};
use super::notation::ELISIONS;
use super::paste::{Page, lines, span};
use super::{Format, Settings, expression};
use crate::base::error::{Error, ErrorKind, Result};

type Read = Result<(Formula, Vec<String>)>;

const ORDER_NEEDED: &str = "say whether it is --ascending (constant term first) or --descending";

/// Whether the failure leaves the other reading open.
fn is_syntax(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::Syntax | ErrorKind::NotFinite | ErrorKind::InvalidArgument)
}

/// A line outside all brackets that would start another polynomial as well as it continues this one.
fn second_formula(text: &str) -> Option<&str> {
    let mut depth = 0;
    let is_apart = |(line, next): &(&str, &str)| {
        depth += line.matches(['(', '[', '{']).count() as i64 - line.matches([')', ']', '}']).count() as i64;
        depth == 0
            && line.ends_with(|c: char| c.is_alphanumeric() || c == ')')
            && next.starts_with(|c: char| c.is_alphabetic() || c == '(')
    };
    lines(text).zip(lines(text).skip(1)).find(is_apart).map(|pair| pair.1)
}

/// A leading `p =` only names an expression in another variable. Otherwise it is one side of an equation.
pub(super) fn expression(mut page: Page) -> Read {
    if let Some((_, head)) = &page.assigned {
        let target = head.trim_end().strip_suffix('=').filter(|target| !target.ends_with(':'));
        let is_name = |target: &str| {
            let mut words = target.split(|c: char| !c.is_alphanumeric() && c != '_');
            variable(target).is_some()
                && variable(&page.text)
                    .is_some_and(|name| words.all(|word| word.to_lowercase() != name.to_lowercase()))
        };
        if target.is_some_and(|target| !is_name(target)) {
            page.restore_name();
        }
    }
    if let Some(line) = second_formula(&page.text).filter(|_| !page.is_continued) {
        page.warn(span(&page.text, line), "a factor of the term before it, as no operator joins the lines");
    }
    if let Some(name) = bare_euler(&page.text) {
        page.warn(span(&page.text, name), "Euler's number");
    }
    // Maple ends a statement with a colon too.
    let text = page.text.trim_end();
    Ok((expression::parse(text.strip_suffix(':').unwrap_or(&page.text), page.reading)?, page.warnings))
}

/// What the coefficients add up to, in the basis that the page or the settings give.
fn sum(page: &Page, layout: &Layout, descending: bool, settings: &Settings) -> Result<Formula> {
    let (control, mut weights) = (page.reading.control, Vec::new());
    let Some((basis, domain)) = settings.series(page.series.clone(), page.reading)? else {
        let mut sum = FormulaSum::new(control);
        layout.read(&page.text, descending, page.reading, |k, value| sum.add_term(k, value))?;
        return sum.finish();
    };
    let mut bytes = 0.0;
    layout.read(&page.text, descending, page.reading, |k, value| {
        bytes += value.bytes();
        weights.resize(weights.len().max(k + 1), Formula::default());
        weights[k] = value;
        if k % 1024 == 0 { control.require_memory(2.0 * bytes) } else { control.check() }
    })?;
    Formula::series(basis, weights, domain)
}

/// The coefficients, unless the page proves to hold fewer than `fewest`. Without any order, that is an error.
fn coefficients(mut page: Page, settings: &Settings, fewest: usize) -> Result<Option<Read>> {
    let (format, layout) = (settings.format, Layout::find(&mut page, settings.column.as_deref())?);
    if layout.len() < fewest && page.order.is_none() {
        return Ok(None);
    }
    let order = page.order.as_ref().map_or(format, |stated| stated.0);
    let terms = sum(&page, &layout, order == Format::Descending, settings)?;
    let refusal = match &page.order {
        None if format == Format::Auto => format!("this is a list of coefficients: {ORDER_NEEDED}"),
        Some((stated, source)) if ![*stated, format].contains(&Format::Auto) && *stated != format => {
            let (first, flag) = if format == Format::Ascending {
                ("leading", "ascending")
            } else {
                ("constant", "descending")
            };
            format!("{source} puts the {first} term first, which contradicts --{flag}: leave that out")
        }
        _ => return Ok(Some(Ok((terms, page.warnings)))),
    };
    Ok(Some(Err(Error::new(ErrorKind::Syntax, refusal))))
}

/// Whether an error is better explained for a list than for an expression.
fn looks_like_list(text: &str) -> bool {
    let has_rows = lines(text).nth(1).is_some();
    let last = lines(text).next_back().unwrap_or("");
    match variable(text) {
        None => {
            has_rows
                || text.trim().trim_end_matches(';').contains([',', ';'])
                || text.trim().contains(" -")
                || text.contains("]*")
                || ELISIONS.iter().any(|mark| text.contains(mark))
        }
        Some(_) => {
            has_rows
                && !text.contains('^')
                && last.split([' ', ',', ';', '\t', '|']).any(is_numeric)
                && !last.starts_with(['+', '*'])
        }
    }
}

pub(super) fn read(mut page: Page, settings: &Settings) -> Read {
    let (format, column) = (settings.format, settings.column.as_deref());
    if settings.points {
        if format != Format::Auto || settings.has_series() || page.order.is_some() {
            return Err(Error::argument(
                "points have no order of coefficients, no basis and no domain: leave those out",
            ));
        }
        let points = points::read(&mut page, column)?;
        return Ok((Formula::through(&points, page.reading.control)?, page.warnings));
    }
    let text = &*page.text;
    let has_variable = variable(text).is_some();
    // A word alone above numbers with signs is a title, though the whole would pass for a sum.
    let first = lines(text).next().unwrap_or("");
    let is_titled = || {
        first.chars().all(|c| c.is_alphanumeric() || " _".contains(c))
            && first.starts_with(char::is_alphabetic)
            && variable(&text.trim_start()[first.len()..]).is_none()
    };
    let is_formula = has_variable && !page.is_list && column.is_none() && !is_titled();
    if format != Format::Auto || page.is_list || column.is_some() || settings.has_series() {
        if is_formula && text.contains(['^', '*', '²', '³', '·']) {
            match expression(page.clone()) {
                Ok(_) if settings.has_series() => {
                    return Err(Error::argument(
                        "this is an expression, and --basis and --domain are for a list",
                    ));
                }
                Ok((terms, mut warnings)) => {
                    warnings
                        .push("this is an expression, so --ascending and --descending have no effect".into());
                    return Ok((terms, warnings));
                }
                Err(error) if !is_syntax(&error) => return Err(error),
                Err(_) => {}
            }
        }
        return coefficients(page, settings, 0)?.expect("no list has fewer than no coefficients");
    }
    // `x = [1.9, 2.1]` is an equation with a range.
    if page.assigned.as_ref().is_some_and(|(_, head)| head.replace(' ', "") == "x=")
        && !has_variable
        && lines(text).nth(1).is_none()
        && let Ok((terms, mut warnings)) = expression(page.clone())
    {
        if !matches!(coefficients(page, settings, 2), Err(_) | Ok(None)) {
            warnings.push(format!("took this for an equation in x; if it is a list, {ORDER_NEEDED}"));
        }
        return Ok((terms, warnings));
    }
    let as_formula = match is_formula.then(|| expression(page.clone())) {
        Some(Err(error)) if is_syntax(&error) => Some(error),
        Some(read) => return read,
        None => None,
    };
    let as_list = match coefficients(page.clone(), settings, 2) {
        Ok(Some(read)) => return read,
        Err(error) if !is_syntax(&error) => return Err(error),
        other => other.err().filter(|_| looks_like_list(text)),
    };
    // Of numbers alone, `1 - 2` is a sum, but `1 -2` and `[1, 2] + [3, 4]` are not meant as one.
    let is_sum = |terms: &Formula| {
        has_variable || !terms.has_ranges() && (text.contains(" +") || text.contains(" - "))
    };
    match (as_formula.map_or_else(|| expression(page.clone()), Err), as_list) {
        (Ok(read), _) if is_sum(&read.0) => Ok(read),
        (Err(error), _) if !is_syntax(&error) => Err(error),
        (_, Some(error)) if has_variable && !error.to_string().contains("comma") => Err(error),
        (_, Some(error)) => {
            Err(Error::new(error.kind(), format!("{error}; for a list, also {ORDER_NEEDED}")))
        }
        (read, None) => read,
    }
}
