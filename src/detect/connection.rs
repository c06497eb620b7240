//! One attempt counts once, however many lines sshd writes about it.
//!
//! `Invalid user` and "maximum attempts" are remarks on a connection. They stand for one failure
//! in all, and for none if the connection has `Failed` lines.

use super::signal::{Micros, Signal};

/// Moves the signals that count to the front, and gives their number. `signals` are one client's,
/// in order of time, and those that count stay so.
pub(super) fn count_once(signals: &mut [Signal], gap: Micros) -> usize {
    if !signals.iter().any(|signal| signal.is_remark) {
        return signals.len();
    }
    let mut members: Vec<usize> =
        (0..signals.len()).filter(|&at| signals[at].is_remark || signals[at].is_failure).collect();
    members.sort_unstable_by_key(|&at| (signals[at].connection, at));

    let mut rest = &members[..];
    while !rest.is_empty() {
        let connection;
        (connection, rest) = rest.split_at(first_connection(rest, signals, gap));
        let has_attempts = connection.iter().any(|&at| !signals[at].is_remark);
        let failure = connection.iter().find(|&&at| signals[at].is_failure);
        let standing = (!has_attempts).then(|| *failure.unwrap_or(&connection[0]));
        for &at in connection {
            if signals[at].is_remark && !signals[at].is_login {
                signals[at].count = u32::from(standing == Some(at));
            }
        }
    }

    let mut kept = 0;
    for at in 0..signals.len() {
        if signals[at].count > 0 {
            signals.swap(kept, at);
            kept += 1;
        }
    }
    kept
}

/// How many of `members` belong with the first. Process ids come round again, so time must agree.
fn first_connection(members: &[usize], signals: &[Signal], gap: Micros) -> usize {
    let first = &signals[members[0]];
    let mut until = first.time + gap;
    let belongs = |signal: &&Signal| {
        let belongs = signal.connection == first.connection && signal.time <= until;
        if !signal.is_remark {
            until = signal.time + gap;
        }
        belongs
    };
    members.iter().map(|&at| &signals[at]).take_while(belongs).count()
}
