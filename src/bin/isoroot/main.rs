//! The `isoroot` command.

mod arguments;
mod install_data;
mod plot;
mod report;

use std::io::Write;
use std::ops::ControlFlow;
use std::process::ExitCode;
use std::sync::mpsc;
use std::time::{Duration, Instant};

use arguments::{Arguments, Command, Common, Solve};
use clap::Parser;
use indicatif::{ProgressBar, ProgressStyle};
use isoroot::{Bound, ErrorKind, Options, Polynomial, Region, Sturm};

/// Quicker work shows no progress bar.
const QUIET_TIME: Duration = Duration::from_millis(500);

enum Failure {
    Input(String),
    Limit(String),
    Output(String),
}

impl From<isoroot::Error> for Failure {
    fn from(error: isoroot::Error) -> Self {
        match error.kind() {
            ErrorKind::Limit | ErrorKind::Timeout => Self::Limit(error.to_string()),
            _ => Self::Input(error.to_string()),
        }
    }
}

impl Failure {
    fn in_source(mut self, source: &str) -> Self {
        let (Self::Input(message) | Self::Limit(message) | Self::Output(message)) = &mut self;
        message.insert_str(0, source);
        self
    }
}

/// Writes to standard error, which may be closed.
fn note(message: std::fmt::Arguments) {
    _ = writeln!(std::io::stderr(), "isoroot: {message}");
}

fn main() -> ExitCode {
    let (message, status) = match run_in_time(Arguments::parse().command) {
        Ok(output) => {
            match std::io::stdout().write_all(output.as_bytes()).and_then(|()| std::io::stdout().flush()) {
                // A reader such as `head` has all it wants.
                Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
                    (format!("cannot write the result: {error}"), 1)
                }
                _ => return ExitCode::SUCCESS,
            }
        }
        Err(Failure::Input(message)) => (message, 2),
        Err(Failure::Limit(message)) => (message, 3),
        Err(Failure::Output(message)) => (message, 1),
    };
    note(format_args!("{message}"));
    ExitCode::from(status)
}

/// The library's timeout is for each call. The command's covers them all, and the wait for input too.
fn run_in_time(command: Command) -> Result<String, Failure> {
    let common = match &command {
        Command::Real(solve) | Command::Complex(solve) => &solve.common,
        Command::Count(count) => &count.common,
        Command::Stability(stability) => &stability.common,
        Command::Sturm(sturm) => &sturm.common,
        Command::InstallData { directory } => {
            return install_data::write(directory)
                .map(|()| String::new())
                .map_err(|error| Failure::Output(error.to_string()));
        }
    };
    let (bar, timeout) = (ProgressBar::new(1000), common.timeout);
    let options = with_progress_bar(common.options()?, &bar);
    let (sender, receiver) = mpsc::channel();
    let work = move || _ = sender.send(run(&command, options));
    // Only a timeout needs a second thread.
    let worker = if timeout.is_some() {
        Some(std::thread::spawn(work))
    } else {
        work();
        None
    };
    let outcome = receiver.recv_timeout(timeout.unwrap_or_default());
    bar.finish_and_clear();
    match (outcome, worker) {
        (Ok(outcome), _) => outcome,
        (Err(mpsc::RecvTimeoutError::Disconnected), Some(worker)) => {
            std::panic::resume_unwind(worker.join().expect_err("it sent nothing"))
        }
        _ => Err(Failure::Limit("the time allowed has run out".into())),
    }
}

/// The bar hides itself unless standard error is a terminal.
fn with_progress_bar(mut options: Options, bar: &ProgressBar) -> Options {
    if !bar.is_hidden() {
        bar.set_style(
            ProgressStyle::with_template("{spinner} {elapsed} {bar:40} {percent}% of this stage")
                .expect("the template is valid"),
        );
        let (bar, start) = (bar.clone(), Instant::now());
        options.set_progress(move |share| {
            if start.elapsed() > QUIET_TIME {
                bar.update(|state| state.set_pos((1000.0 * share) as u64));
            }
            ControlFlow::Continue(())
        });
    }
    options
}

fn run(command: &Command, options: Options) -> Result<String, Failure> {
    let read = |common: &Common| common.polynomial(&options).map(|poly| (poly, common.json));
    match command {
        Command::Real(solve) | Command::Complex(solve) => {
            roots(solve, &read(&solve.common)?.0, matches!(command, Command::Real(_)), options)
        }
        Command::Count(count) => {
            let ((poly, json), area) = (read(&count.common)?, count.region.area());
            let real_line = Region::interval(Bound::NegativeInfinity, Bound::Infinity)?;
            let counts = poly.count_bounds_in(area.map_or(&real_line, |area| &area.region), &options)?;
            Ok(if json { report::counts_json(&counts) } else { report::counts(&counts, area.is_none()) })
        }
        Command::Stability(asked) => {
            let (poly, json) = read(&asked.common)?;
            let verdict = match if asked.discrete {
                poly.schur_stability(&options)
            } else {
                poly.hurwitz_stability(&options)
            } {
                Err(error) if error.kind() == ErrorKind::Undecided => {
                    note(format_args!("{error}"));
                    "undecided".into()
                }
                stability => format!("{:?}", stability?).to_lowercase(),
            };
            Ok(if json { format!("{{\"stability\": \"{verdict}\"}}\n") } else { verdict + "\n" })
        }
        Command::Sturm(asked) => {
            let (poly, json) = read(&asked.common)?;
            let sturm = if asked.approximate {
                Sturm::approximate(&poly, None, asked.digits.unwrap_or(15), &options)
            } else {
                Sturm::new(&poly, None, &options)
            }?;
            Ok(if json { sturm.to_json()? + "\n" } else { report::sequence(&sturm, asked.approximate)? })
        }
        Command::InstallData { .. } => unreachable!("it needs no options"),
    }
}

fn roots(solve: &Solve, poly: &Polynomial, real: bool, mut options: Options) -> Result<String, Failure> {
    solve.precision.apply(&mut options)?;
    let area = solve.region.area();
    let roots = match (real, area) {
        (true, None) => poly.real_roots(&options),
        (true, Some(area)) => poly.real_roots_in(&area.region, &options),
        (false, None) => poly.complex_roots(&options),
        (false, Some(area)) => poly.complex_roots_in(&area.region, &options),
    }?;
    if let Some(path) = &solve.plot {
        let failed = |error: &dyn std::fmt::Display| {
            Failure::Output(format!("cannot write {}: {error}", path.display()))
        };
        let (svg, left_out) = plot::svg(&roots, area.map(|area| area.outline), &solve.common.title())
            .map_err(|error| failed(&error))?;
        std::fs::write(path, svg).map_err(|error| failed(&error))?;
        if left_out > 0 {
            note(format_args!("warning: {left_out} root(s) are too large to draw"));
        }
    }
    if roots.undecided().len() > 0 && !poly.has_ranges() {
        let causes = "a multiple root, a root on a boundary or a pole, or a part that is zero";
        note(format_args!("some roots are undecided at --precision-cap; no precision settles {causes}"));
    }
    if solve.common.json {
        return Ok(roots.to_json() + "\n");
    }
    let lines =
        if poly.has_ranges() { report::ranges(&roots) } else { report::roots(&roots, &solve.precision)? };
    if lines.is_empty() {
        let kind = if real && poly.degree() > 0 { "real " } else { "" };
        let place =
            area.filter(|_| poly.degree() > 0).map(|area| format!(" in {}", area.name)).unwrap_or_default();
        note(format_args!("degree {}: no {kind}roots{place}", poly.degree()));
    }
    Ok(lines)
}
