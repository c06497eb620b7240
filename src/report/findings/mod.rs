//! Events and findings.
