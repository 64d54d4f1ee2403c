//! The `isoroot` command.

mod arguments;
mod report;

use std::io::Write;
use std::process::ExitCode;
use std::sync::mpsc;

use arguments::{Arguments, Command, Common};
use clap::Parser;
use isoroot::{Bound, ErrorKind, Region};

enum Failure {
    Input(String),
    Limit(String),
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
        let (Self::Input(message) | Self::Limit(message)) = &mut self;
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
    };
    note(format_args!("{message}"));
    ExitCode::from(status)
}

fn common(command: &Command) -> &Common {
    match command {
        Command::Real(solve) | Command::Complex(solve) => &solve.common,
        Command::Count(count) => &count.common,
    }
}

/// The library's timeout is for each call. The command's covers them all, and the reading too.
fn run_in_time(command: Command) -> Result<String, Failure> {
    let Some(timeout) = common(&command).timeout else { return run(&command) };
    let (sender, receiver) = mpsc::channel();
    let worker = std::thread::spawn(move || _ = sender.send(run(&command)));
    match receiver.recv_timeout(timeout) {
        Ok(outcome) => outcome,
        Err(mpsc::RecvTimeoutError::Timeout) => Err(Failure::Limit("the time allowed has run out".into())),
        Err(mpsc::RecvTimeoutError::Disconnected) => {
            std::panic::resume_unwind(worker.join().expect_err("it sent nothing"))
        }
    }
}

fn run(command: &Command) -> Result<String, Failure> {
    let common = common(command);
    let (mut options, poly) = (common.options()?, common.polynomial()?);
    match command {
        Command::Real(solve) | Command::Complex(solve) => {
            solve.precision.apply(&mut options)?;
            let roots = match (matches!(command, Command::Real(_)), solve.region.region()) {
                (true, None) => poly.real_roots(&options),
                (true, Some(region)) => poly.real_roots_in(region, &options),
                (false, None) => poly.complex_roots(&options),
                (false, Some(region)) => poly.complex_roots_in(region, &options),
            }?;
            if roots.is_empty() && !common.json {
                note(format_args!("there is no such root"));
            }
            Ok(if common.json { roots.to_json() + "\n" } else { report::roots(&roots, &solve.precision)? })
        }
        Command::Count(count) => {
            let (region, real_line) =
                (count.region.region(), Region::interval(Bound::NegativeInfinity, Bound::Infinity)?);
            let counts = poly.count_in(region.unwrap_or(&real_line), &options)?;
            Ok(if common.json {
                report::counts_json(&counts)
            } else {
                report::counts(&counts, region.is_none())
            })
        }
    }
}
