//! The sockets. [`Endpoints`] says which [`Sockets`] to open, and one [`Receiver`] serves them all without
//! ever waiting for any one of them.

mod endpoints;
mod framer;
mod overflow;
mod receiver;
mod sockets;
mod source;
mod unix;

pub(crate) use endpoints::{Address, Endpoints};
pub(crate) use overflow::Overflow;
pub(crate) use receiver::Receiver;
pub(crate) use sockets::Sockets;
