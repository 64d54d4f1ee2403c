//! The command line, and its conversion to the library's types.

use std::io::Read;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand};
use isoroot::{Bound, Format, Options, Polynomial, Rational, Region, parse_rational};

use crate::Failure;

/// One byte more than the library accepts, so that it can refuse an endless input.
const MOST_BYTES_READ: u64 = (256 << 20) + 1;

/// Proven real and complex roots of a polynomial in one variable.
#[derive(Parser)]
#[command(
    name = "isoroot",
    version,
    after_help = "Exit status: 0 done, 2 bad input or usage, 3 a limit or the timeout."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print the real roots
    Real(Solve),
    /// Print all roots, real or not
    Complex(Solve),
    /// Count the roots on the real line, or in a region
    Count(Count),
}

#[derive(Args)]
pub struct Solve {
    #[command(flatten)]
    pub common: Common,
    #[command(flatten)]
    pub precision: Precision,
    #[command(flatten)]
    pub region: RegionArguments,
}

#[derive(Args)]
pub struct Count {
    #[command(flatten)]
    pub common: Common,
    #[command(flatten)]
    pub region: RegionArguments,
}

#[derive(Args)]
pub struct Common {
    /// An expression, such as "x^5 - 3x + 1/2"
    #[arg(allow_hyphen_values = true, required_unless_present = "file", conflicts_with = "file")]
    poly: Option<String>,
    /// Read an expression or an MPSolve .pol file; - is standard input
    #[arg(long, value_name = "PATH")]
    file: Option<PathBuf>,
    /// The input is a list of coefficients, the constant term first
    #[arg(long, conflicts_with = "descending")]
    ascending: bool,
    /// The input is a list of coefficients, the leading term first
    #[arg(long)]
    descending: bool,
    /// Print exact values as JSON
    #[arg(long)]
    pub json: bool,
    /// Threads to use; 0 is one for each core
    #[arg(long, value_name = "N", default_value_t = 1)]
    threads: u32,
    /// Give up after so long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_hyphen_values = true)]
    pub timeout: Option<Duration>,
}

#[derive(Args)]
#[group(multiple = false)]
pub struct Precision {
    /// Relative precision in bits; 0 only isolates [default: 53]
    #[arg(long, value_name = "N")]
    pub bits: Option<u32>,
    /// Significant decimal digits
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    pub digits: Option<u32>,
    /// Absolute width of the enclosures
    #[arg(long, value_name = "EPS", value_parser = parse_rational, allow_hyphen_values = true)]
    pub width: Option<Rational>,
}

#[derive(Args)]
#[group(multiple = false)]
pub struct RegionArguments {
    /// Only the closed interval from A to B; bounds are exact numbers, inf or -inf
    #[arg(long, value_name = "A,B", value_parser = interval, allow_hyphen_values = true)]
    interval: Option<Region>,
    /// Only the closed rectangle with real parts X0 to X1 and imaginary parts Y0 to Y1
    #[arg(long, value_name = "X0,X1,Y0,Y1", value_parser = rectangle, allow_hyphen_values = true)]
    rectangle: Option<Region>,
}

fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text
        .parse()
        .ok()
        .filter(|&seconds: &f64| seconds > 0.0)
        .ok_or("expected a positive number of seconds")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

fn fields<const N: usize>(text: &str) -> Result<[&str; N], String> {
    text.split(',')
        .collect::<Vec<_>>()
        .try_into()
        .map_err(|_| format!("expected {N} numbers with commas between them"))
}

type Parsed = Result<Region, Box<dyn std::error::Error + Send + Sync>>;

fn interval(text: &str) -> Parsed {
    let [low, high] = fields(text)?.map(str::parse::<Bound>);
    Ok(Region::interval(low?, high?)?)
}

fn rectangle(text: &str) -> Parsed {
    let [left, right, bottom, top] = fields(text)?.map(str::parse::<Bound>);
    Ok(Region::rectangle((left?, right?), (bottom?, top?))?)
}

impl RegionArguments {
    pub fn region(&self) -> Option<&Region> {
        self.interval.as_ref().or(self.rectangle.as_ref())
    }
}

impl Common {
    pub fn options(&self) -> Result<Options, Failure> {
        Ok(Options::new().set_threads(self.threads)?.set_timeout(self.timeout).clone())
    }

    /// Reads the polynomial, and prints any warnings.
    pub fn polynomial(&self) -> Result<Polynomial, Failure> {
        let format = match (self.ascending, self.descending) {
            (true, _) => Format::Ascending,
            (_, true) => Format::Descending,
            _ => Format::Auto,
        };
        let (bytes, source) = match (&self.file, self.poly.as_deref().unwrap_or_default()) {
            (Some(path), _) => (read(path)?, format!("{}: ", path.display())),
            // An expression may start with a minus sign, so a mistyped option lands here.
            (None, text) if text.starts_with("--") => {
                return Err(Failure::Input(format!("unknown option '{text}'")));
            }
            (None, text) => (text.into(), String::new()),
        };
        let (poly, warnings) =
            Polynomial::read(&bytes, format).map_err(|error| Failure::from(error).in_source(&source))?;
        warnings.iter().for_each(|warning| crate::note(format_args!("warning: {source}{warning}")));
        Ok(poly)
    }
}

fn read(path: &PathBuf) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let outcome = if path.as_os_str() == "-" {
        std::io::stdin().take(MOST_BYTES_READ).read_to_end(&mut bytes)
    } else {
        std::fs::File::open(path).and_then(|file| file.take(MOST_BYTES_READ).read_to_end(&mut bytes))
    };
    outcome.map(|_| bytes).map_err(|error| Failure::Input(format!("cannot read {}: {error}", path.display())))
}

impl Precision {
    pub fn apply(&self, options: &mut Options) -> isoroot::Result<()> {
        // The spare bits usually settle the rounding of the last digit.
        let for_digits = |digits| (f64::from(digits) * std::f64::consts::LOG2_10) as u32;
        match (&self.width, self.bits.or(self.digits.map(|digits| for_digits(digits).saturating_add(16)))) {
            (Some(width), _) => options.set_width(width).map(drop),
            (_, Some(bits)) => options.set_bits(bits).map(drop),
            _ => Ok(()),
        }
    }
}
