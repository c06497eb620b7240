//! Syslog messages become canonical events.
//!
//! A [`Receiver`] reads all sockets and hands on a [`Batch`] at a time. A [`Converter`] reads each
//! [`Message`] of it, applies the [`Rules`] made from the [`Config`], and gives the [`Event`]s to a
//! [`Sink`]. What outlives a change of rules is the [`Stream`], with its [`Counts`]. A [`Learner`]
//! mines the messages that no pattern matched.

mod batch;
mod calendar;
mod config;
mod converter;
mod counts;
mod learner;
mod mapping;
mod message;
mod net;
mod priority;
mod rules;
mod secrets;

pub(crate) use batch::Batch;
pub(crate) use calendar::Calendar;
pub(crate) use config::{Config, Unmapped};
pub(crate) use converter::{Converter, Event, Sink, Stream};
pub(crate) use counts::Counts;
pub(crate) use learner::Learner;
pub(crate) use message::Message;
pub(crate) use net::{Address, Endpoints, Overflow, Receiver, Sockets};
pub(crate) use priority::Priority;
pub(crate) use rules::Rules;
