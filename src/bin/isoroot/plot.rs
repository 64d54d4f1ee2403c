//! A picture of the roots, as SVG.

use std::collections::HashSet;
use std::fmt::Write;

use isoroot::{Part, Roots};

const SIZE: f64 = 600.0;
const MARGIN: f64 = 60.0;
const LONGEST_TITLE: usize = 70;
/// Beyond this many roots, one dot stands for all simple ones in a pixel, so that a viewer can open the file.
const MOST_DOTS: usize = 20_000;

/// A region, in doubles.
#[derive(Clone, Copy)]
pub enum Outline {
    /// Left, right, bottom and top.
    Rectangle([f64; 4]),
    /// The centre and the radius.
    Disk([f64; 3]),
}

/// A square part of the plane.
struct View {
    centre: [f64; 2],
    half: f64,
}

impl View {
    fn around(points: impl Iterator<Item = [f64; 2]> + Clone) -> Self {
        let extent = |part: usize| {
            let finite = points.clone().map(|point| point[part]).filter(|x| x.is_finite());
            let (low, high) = (
                finite.clone().reduce(f64::min).unwrap_or(0.0) / 2.0,
                finite.reduce(f64::max).unwrap_or(0.0) / 2.0,
            );
            (low + high, high - low)
        };
        let ((x, width), (y, height)) = (extent(0), extent(1));
        let (half, size) = (width.max(height), x.abs().max(y.abs()));
        let half = if half > 1e-12 * size { 1.1 * half } else { size.max(f64::from(size == 0.0)) };
        Self { centre: [x, y], half: half.min(f64::MAX) }
    }

    /// Pixels, kept a little beyond the frame.
    fn pixel(&self, part: usize, value: f64) -> f64 {
        let share = ((value - self.centre[part]) / self.half).clamp(-1.01, 1.01);
        SIZE / 2.0 + (SIZE / 2.0 - MARGIN) * if part == 0 { share } else { -share }
    }

    /// Round values across the view.
    fn ticks(&self, part: usize) -> Vec<(f64, String)> {
        let decade = (self.half / 2.0).log10().floor();
        let step = [1.0, 2.0, 5.0, 10.0]
            .map(|m| m * 10f64.powf(decade))
            .into_iter()
            .find(|step| 4.0 * step >= self.half)
            .unwrap_or(self.half);
        let label = |value: f64| match value.abs().log10() {
            _ if value == 0.0 => "0".into(),
            -4.0..6.0 => format!("{value:.*}", (-step.log10().floor()).max(0.0) as usize),
            size => format!("{value:.*e}", (size.floor() - step.log10().floor()).max(0.0) as usize),
        };
        let values = (-5..=5).map(|k| ((self.centre[part] / step).round() + f64::from(k)) * step);
        values
            .filter(|value| (value - self.centre[part]).abs() <= self.half)
            .map(|value| (value, label(value)))
            .collect()
    }
}

fn escaped(text: &str) -> String {
    let character = |c: char| match c {
        '&' | '<' | '>' | '"' | '\'' => format!("&#{};", u32::from(c)),
        _ if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => " ".into(),
        _ => c.into(),
    };
    text.chars()
        .take(LONGEST_TITLE)
        .map(character)
        .chain(text.chars().nth(LONGEST_TITLE).map(|_| "…".into()))
        .collect()
}

/// The picture, and the number of roots that are too large to be in it.
pub fn svg(roots: &Roots, region: Option<Outline>, title: &str) -> Result<(String, usize), std::fmt::Error> {
    let boxes =
        roots.iter().map(|root| ([Part::Re, Part::Im].map(|part| root.bounds(part)), root.multiplicity()));
    let boxes: Vec<_> =
        boxes.filter(|([re, im], _)| [re.0, re.1, im.0, im.1].iter().all(|end| end.is_finite())).collect();
    let corners = match region {
        Some(Outline::Rectangle([left, right, bottom, top])) => vec![[left, bottom], [right, top]],
        Some(Outline::Disk([x, y, radius])) => vec![[x - radius, y - radius], [x + radius, y + radius]],
        None => Vec::new(),
    };
    let view = View::around(
        boxes.iter().flat_map(|([re, im], _)| [[re.0, im.0], [re.1, im.1]]).chain(corners.iter().copied()),
    );
    let (x, y, far) = (|value| view.pixel(0, value), |value| view.pixel(1, value), SIZE - MARGIN);
    let rectangle = |[left, right, bottom, top]: [f64; 4]| {
        format!(r#"d="M{:.1} {:.1}H{:.1}V{:.1}H{0:.1}Z""#, x(left), y(bottom), x(right), y(top))
    };

    let mut svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {SIZE} {SIZE}" font-family="sans-serif" font-size="12">"#
    );
    writeln!(svg, "\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>")?;
    writeln!(
        svg,
        r#"<text x="{}" y="36" text-anchor="middle" font-size="14">{}</text>"#,
        SIZE / 2.0,
        escaped(title)
    )?;
    let colour = |value: f64| if value == 0.0 { "#777" } else { "#e4e4e4" };
    for (value, label) in view.ticks(0) {
        writeln!(svg, r#"<path d="M{:.1} {MARGIN}V{far}" stroke="{}"/>"#, x(value), colour(value))?;
        writeln!(svg, r#"<text x="{:.1}" y="{}" text-anchor="middle">{label}</text>"#, x(value), far + 20.0)?;
    }
    for (value, label) in view.ticks(1) {
        writeln!(svg, r#"<path d="M{MARGIN} {:.1}H{far}" stroke="{}"/>"#, y(value), colour(value))?;
        writeln!(
            svg,
            r#"<text x="{}" y="{:.1}" text-anchor="end">{label}i</text>"#,
            MARGIN - 6.0,
            y(value) + 4.0
        )?;
    }
    let paint = r##"fill="#e8a33d" fill-opacity="0.15" stroke="#c77c0e""##;
    match region {
        Some(Outline::Rectangle(sides)) => {
            writeln!(svg, r#"<path class="region" {} {paint}/>"#, rectangle(sides))?
        }
        Some(Outline::Disk([re, im, radius])) => {
            writeln!(
                svg,
                r#"<circle class="region" cx="{:.1}" cy="{:.1}" r="{:.1}" {paint}/>"#,
                x(re),
                y(im),
                x(re + radius) - x(re)
            )?;
        }
        None => {}
    }
    let dot = if boxes.len() > 200 { 1.6 } else { 3.5 };
    let mut taken = HashSet::new();
    for ([re, im], multiplicity) in &boxes {
        let (at_x, at_y) = (x(re.0 / 2.0 + re.1 / 2.0), y(im.0 / 2.0 + im.1 / 2.0));
        if (x(re.1) - x(re.0)).max(y(im.0) - y(im.1)) > 2.0 * dot {
            writeln!(
                svg,
                r##"<path {} fill="none" stroke="#1f5fa8"/>"##,
                rectangle([re.0, re.1, im.0, im.1])
            )?;
        }
        if boxes.len() > MOST_DOTS && *multiplicity == 1 && !taken.insert((at_x as i32, at_y as i32)) {
            continue;
        }
        writeln!(svg, r##"<circle class="root" cx="{at_x:.1}" cy="{at_y:.1}" r="{dot}" fill="#1f5fa8"/>"##)?;
        if *multiplicity > 1 {
            writeln!(
                svg,
                r##"<text x="{:.1}" y="{:.1}" fill="#b3261e">×{multiplicity}</text>"##,
                at_x + 5.0,
                at_y - 5.0
            )?;
        }
    }
    Ok((svg + "</svg>\n", roots.len() - boxes.len()))
}
