//! Typed authentication events.
