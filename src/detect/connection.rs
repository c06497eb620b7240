//! One attempt counts once, however many lines sshd writes about it.
//!
//! `Invalid user` and "maximum attempts" are remarks on a connection. They stand for one failure
//! in all, and for none if the connection has `Failed` lines. A wrong answer to a prompt may have
//! a line from PAM and one from sshd. And a client offers every key that it has, so those refused
//! in a connection that is accepted are no failures, though the name was tried.

use super::signal::{Micros, Nature, Signal};

/// Moves the signals that count to the front, and gives their number. `signals` are one client's,
/// in order of time, and those that count stay so.
pub(super) fn count_once(signals: &mut [Signal], gap: Micros) -> usize {
    let needs_company =
        |it: &Signal| it.is_remark || matches!(it.nature, Nature::Key | Nature::PamPrompt);
    if !signals.iter().any(needs_company) {
        return signals.len();
    }
    let is_member = |it: &Signal| it.is_remark || it.is_failure || it.is_success();
    let mut members: Vec<usize> =
        (0..signals.len()).filter(|&at| is_member(&signals[at])).collect();
    members.sort_unstable_by_key(|&at| (signals[at].connection, at));

    let mut rest = &members[..];
    while !rest.is_empty() {
        let connection;
        (connection, rest) = rest.split_at(first_connection(rest, signals, gap));
        settle(connection, signals);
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

/// Sets the count of each signal of one `connection`.
fn settle(connection: &[usize], signals: &mut [Signal]) {
    let has_attempts =
        connection.iter().any(|&at| !signals[at].is_remark && !signals[at].is_success());
    let failure = connection.iter().find(|&&at| signals[at].is_failure);
    let standing = (!has_attempts).then(|| *failure.unwrap_or(&connection[0]));
    let success = connection.iter().rposition(|&at| signals[at].is_success());
    let from_pam =
        connection.iter().map(|&at| &signals[at]).filter(|it| it.nature == Nature::PamPrompt);
    let mut reported = from_pam.fold(0_u32, |sum, signal| sum.saturating_add(signal.count));
    for (place, &at) in connection.iter().enumerate() {
        let signal = &mut signals[at];
        match signal.nature {
            _ if signal.is_success() => {}
            _ if signal.is_remark => signal.count = u32::from(standing == Some(at)),
            Nature::Key if Some(place) < success => signal.is_failure = false,
            Nature::Prompt => {
                let twice = signal.count.min(reported);
                (signal.count, reported) = (signal.count - twice, reported - twice);
            }
            _ => {}
        }
    }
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
