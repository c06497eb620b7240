//! Files, folders, compression and encodings become blocks of whole records.
