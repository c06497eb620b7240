//! Rules for other parsers.
