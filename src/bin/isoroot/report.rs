//! Results for people, and counts as JSON.

use std::f64::consts::LOG10_2;

use isoroot::{Count, Counts, Integer, Part, Rational, Result, Root, Roots, Sturm};

use crate::arguments::Precision;

/// With `--bits 0`, or fewer bits than this takes.
const FEWEST_DIGITS: usize = 3;
/// An exact value that takes more characters is shown by its digits alone.
const LONGEST_EXACT: usize = 40;

/// One line a root, with correctly rounded digits: as many as were asked for, or as it takes to tell neighbours apart.
pub fn roots(roots: &Roots, precision: &Precision) -> Result<String> {
    let mut shown: Vec<(Root, usize, String)> = Vec::new();
    for root in roots.iter() {
        let digits = digits(root, precision);
        shown.push((root, digits, number(root, digits)?));
    }
    // An explicit number of digits is kept to.
    while precision.digits.is_none() {
        let mut order: Vec<usize> = (0..shown.len()).collect();
        order.sort_by_key(|&index| &shown[index].2);
        let alike: Vec<usize> = order
            .chunk_by(|&a, &b| shown[a].2 == shown[b].2)
            .filter(|run| run.len() > 1)
            .flatten()
            .copied()
            .collect();
        if alike.is_empty() {
            break;
        }
        for index in alike {
            let (root, digits, text) = &mut shown[index];
            *digits += 2 + *digits / 2;
            *text = number(*root, *digits)?;
        }
    }
    Ok(shown.into_iter().map(|(root, _, text)| line(root, text)).collect())
}

/// To within 1.
fn log2(x: &Rational) -> f64 {
    f64::from(x.numer().significant_bits()) - f64::from(x.denom().significant_bits())
}

fn digits(root: Root, precision: &Precision) -> usize {
    let bits = match (precision.digits, &precision.width) {
        (Some(digits), _) => return digits as usize,
        (_, Some(width)) => {
            log2(&root.ends(Part::Re).0.abs().max(root.ends(Part::Im).0.abs())) - log2(width) + 6.0
        }
        _ => precision.bits.unwrap_or(53).into(),
    };
    ((bits * LOG10_2) as usize).max(FEWEST_DIGITS)
}

fn exact(root: Root, part: Part) -> Option<Rational> {
    let (low, high) = root.ends(part);
    (low == high
        && (low.numer().significant_bits() + low.denom().significant_bits()) as usize <= 3 * LONGEST_EXACT)
        .then_some(low)
}

fn number(root: Root, digits: usize) -> Result<String> {
    let part = |part| match exact(root, part).filter(Rational::is_integer) {
        Some(integer) => Ok(integer.to_string()),
        None => root.to_decimal(part, digits),
    };
    Ok(complex(&part(Part::Re)?, &part(Part::Im)?))
}

fn complex(re: &str, im: &str) -> String {
    let unit = if im.contains('/') { " i" } else { "i" };
    match (re, im, im.strip_prefix('-')) {
        (_, "0", _) => re.into(),
        ("0", ..) => format!("{im}{unit}"),
        (_, _, Some(size)) => format!("{re} - {size}{unit}"),
        _ => format!("{re} + {im}{unit}"),
    }
}

fn line(root: Root, number: String) -> String {
    let fraction = exact(root, Part::Re)
        .zip(exact(root, Part::Im))
        .filter(|(re, im)| !re.is_integer() || !im.is_integer());
    let exactly = fraction.map(|(re, im)| format!("exactly {}", complex(&re.to_string(), &im.to_string())));
    let notes: Vec<String> = exactly
        .into_iter()
        .chain((root.multiplicity() > 1).then(|| format!("multiplicity {}", root.multiplicity())))
        .collect();
    if notes.is_empty() { number + "\n" } else { format!("{number}  ({})\n", notes.join(", ")) }
}

/// The enclosures of an inexact polynomial, with their ends rounded outwards.
pub fn ranges(roots: &Roots) -> String {
    let enclosure = |root: Root| {
        let im = if root.is_real() { String::new() } else { format!(" + {}i", range(root.ends(Part::Im))) };
        let count = if root.multiplicity() > 1 {
            format!("  ({} roots)", root.multiplicity())
        } else {
            String::new()
        };
        format!("{}{im}{count}\n", range(root.ends(Part::Re)))
    };
    roots.iter().map(enclosure).chain(roots.undecided().map(|ends| range(ends) + "  (undecided)\n")).collect()
}

/// With about three digits of the width.
fn range((low, high): (Rational, Rational)) -> String {
    if low == high {
        return format!("[{low}, {high}]");
    }
    let width = Rational::from(&high - &low);
    let places = (3.5 - log2(&width) * LOG10_2).max(0.0) as usize;
    let scale = Rational::from(Integer::from(Integer::u_pow_u(10, places as u32)));
    let fixed = |x: Rational| {
        let figures = format!("{:0>1$}", x.numer().as_abs().to_string(), places + 1);
        let (whole, fraction) = figures.split_at(figures.len() - places);
        format!(
            "{}{whole}{}{fraction}",
            if x.is_negative() { "-" } else { "" },
            if places > 0 { "." } else { "" }
        )
    };
    format!("[{}, {}]", fixed((low * &scale).floor()), fixed((high * scale).ceil()))
}

/// One element a line. An approximate sequence says that it is an estimate.
pub fn sequence(sturm: &Sturm, approximate: bool) -> Result<String> {
    if !approximate {
        return (0..sturm.len()).map(|index| Ok(format!("{}\n", sturm.element(index)?))).collect();
    }
    let element = |index| {
        let coefficients = sturm.element_strings(index)?;
        let term = |(k, a): (usize, &String)| {
            format!("{a}{}", ["", "*x"].get(k).map_or_else(|| format!("*x^{k}"), |power| power.to_string()))
        };
        let terms: Vec<String> =
            coefficients.iter().enumerate().rev().filter(|(_, a)| *a != "0").map(term).collect();
        Ok(format!(
            "{}  # about {:.0} digits\n",
            terms.join(" + ").replace("+ -", "- "),
            sturm.accuracy(index)?.floor()
        ))
    };
    let abnormal = if sturm.is_abnormal()? { " The sequence is abnormal." } else { "" };
    std::iter::once(Ok(format!("# Estimates in floating point, not proven.{abnormal}\n")))
        .chain((0..sturm.len()).map(element))
        .collect()
}

/// `real_line` leaves out the rows that say nothing there.
pub fn counts(counts: &Counts, real_line: bool) -> String {
    let row = |name: &str, pick: fn(Count) -> usize| {
        let (distinct, all) = (pick(counts.distinct), pick(counts.with_multiplicity));
        if all == distinct {
            format!("{name}: {distinct}\n")
        } else {
            format!("{name}: {distinct} ({all} with multiplicity)\n")
        }
    };
    if real_line {
        return row("real", |count| count.inside) + &row("not real", |count| count.outside);
    }
    row("inside", |count| count.inside)
        + &row("boundary", |count| count.boundary)
        + &row("outside", |count| count.outside)
}

pub fn counts_json(counts: &Counts) -> String {
    let object = |Count { inside, boundary, outside }| {
        format!(r#"{{"inside": {inside}, "boundary": {boundary}, "outside": {outside}}}"#)
    };
    format!(
        "{{\"distinct\": {}, \"with_multiplicity\": {}}}\n",
        object(counts.distinct),
        object(counts.with_multiplicity)
    )
}
