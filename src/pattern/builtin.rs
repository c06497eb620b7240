//! The pattern files that ship inside the binary.

/// Each file of `patterns/`, by its name without the extension.
pub(super) const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/builtin.rs"));

/// Other names under which people look for a file.
pub(super) const ALIASES: [(&str, &str); 5] = [
    ("apache", "access"),
    ("cisco-asa", "asa"),
    ("nftables", "iptables"),
    ("nginx", "access"),
    ("ufw", "iptables"),
];

/// What marks a path as the name of a shipped file.
pub(super) const PREFIX: &str = "builtin:";
