//! The one error type of the library.

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument is outside what the function accepts.
    InvalidArgument,
    /// Every number is a root of the zero polynomial.
    ZeroPolynomial,
    /// A number is NaN or infinite.
    NotFinite,
    /// Text could not be read.
    Syntax,
    /// An index is past the last element.
    Index,
    /// A root is too large or too small for a double.
    Range,
    /// A region does not hold exactly one root.
    NotIsolating,
    /// A limit on size, precision or memory would be passed.
    Limit,
    /// The time allowed has run out.
    Timeout,
    /// The progress callback asked to stop.
    Cancelled,
    /// The caller's list of primes is too short.
    OutOfPrimes,
    /// Inexact numbers do not settle the answer.
    Undecided,
}

/// A failure, with a message that names its cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: Box<str>,
}

/// The result of a call that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl Into<Box<str>>) -> Self {
        Self { kind, message: message.into() }
    }

    #[cold]
    pub(crate) fn argument(message: impl Into<Box<str>>) -> Self {
        Self::new(ErrorKind::InvalidArgument, message)
    }

    /// `index` is not below `count`, the number of `things`.
    #[cold]
    pub(crate) fn index(index: usize, count: usize, things: &str) -> Self {
        Self::new(
            ErrorKind::Index,
            format!("index {index} is out of range: there are {count} {things}, counted from 0"),
        )
    }

    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Says where the failure happened, ahead of the message.
    pub(crate) fn at(self, place: impl std::fmt::Display) -> Self {
        Self::new(self.kind, format!("{place}: {}", self.message))
    }
}
