//! `loglode listen`, from outside, on temporary sockets and loopback ports.

#[path = "../common/mod.rs"]
mod common;
mod daemon;

mod events;
mod learning;
mod load;
mod rules;
mod sockets;
