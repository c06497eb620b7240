//! Why logs cannot be read at all. Lesser trouble is a [`Notice`](super::Notice).

use std::io;

/// An input or an input option that cannot be used.
///
/// Each message is complete: it names the file and includes the cause.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file cannot be opened or read.
    #[error("{name}: {cause}")]
    #[non_exhaustive]
    Io {
        /// The file.
        name: String,
        /// What the system said.
        cause: io::Error,
    },
    /// A file holds something other than text.
    #[error("{name}: {description}")]
    #[non_exhaustive]
    Binary {
        /// The file.
        name: String,
        /// What it holds and, where known, how to get text out of it.
        description: &'static str,
    },
    /// A pipe cannot be saved for a second pass.
    #[error("{name}: cannot copy to a temporary file (TMPDIR names the folder): {cause}")]
    #[non_exhaustive]
    Spool {
        /// The pipe.
        name: String,
        /// What the system said.
        cause: io::Error,
    },
    /// [`Options::encoding`](super::Options::encoding) names no known encoding.
    #[error("unknown encoding `{label}`; try utf-8, utf-16le, windows-1251, shift_jis or gbk")]
    #[non_exhaustive]
    UnknownEncoding {
        /// The name as given.
        label: String,
    },
    /// The regular expression for a record's first line is invalid.
    #[error("multiline must be `auto`, `off` or a regular expression: {cause}")]
    #[non_exhaustive]
    InvalidMultiline {
        /// The mistake in it.
        cause: String,
    },
}

impl Error {
    pub(super) fn io(name: &str, cause: io::Error) -> Error {
        let name = name.to_owned();
        Error::Io { name, cause }
    }

    pub(super) fn binary(name: &str, description: &'static str) -> Error {
        let name = name.to_owned();
        Error::Binary { name, description }
    }
}
