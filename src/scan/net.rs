//! IPv4, IPv6 and MAC addresses.

use super::class::{at, before, ends_value, is_letter, letter_at, run_end};
use super::{Kind, Token, lanes};

/// The end of the IPv4 address at `start`.
#[inline]
pub(super) fn ipv4(text: &[u8], start: usize) -> Option<usize> {
    // Two octets always fit in one load. Their lengths are as good as random, so nothing here
    // branches on them.
    let (mut end, mut is_valid) = (start, true);
    for is_last_half in [false, true] {
        let lanes = lanes::load(text, end);
        let (first, first_is_valid) = octet(lanes);
        let rest = lanes >> (8 * (first & 3) + 8);
        let (second, second_is_valid) = octet(rest);
        let is_dot = |lanes: u64, lane: usize| (lanes >> (8 * (lane & 3))) as u8 == b'.';
        is_valid &= first_is_valid
            & second_is_valid
            & is_dot(lanes, first)
            & (is_last_half | is_dot(rest, second));
        if !is_valid {
            return None;
        }
        end += first + second + 2;
    }
    ends_value(text, end - 1).then_some(end - 1)
}

/// The number of digits in the first lanes, and whether they are a number up to 255.
#[inline(always)]
fn octet(lanes: u64) -> (usize, bool) {
    let length = lanes::leading(lanes::non_digits(lanes));
    let fits = (length < 3) | ((lanes as u32).swap_bytes() >> 8 <= u32::from_be_bytes(*b"\x00255"));
    (length, (length.wrapping_sub(1) < 3) & fits)
}

/// The MAC address, fingerprint or IPv6 address at `start`.
pub(super) fn colon_address(text: &[u8], start: usize) -> Option<Token> {
    let (kind, end) = match byte_pairs(text, start) {
        (6, end) => (Kind::Mac, end),
        (7.., end) => (Kind::Hex, end),
        _ => (Kind::Ipv6, ipv6(text, start)?),
    };
    Some(Token::new(kind, start..end))
}

fn hex_end(text: &[u8], start: usize) -> usize {
    run_end(text, start, |byte| byte.is_ascii_hexdigit())
}

/// How many colon-separated pairs of hex digits stand at `start`, and their end.
fn byte_pairs(text: &[u8], start: usize) -> (usize, usize) {
    let (mut pairs, mut end, mut next) = (0, start, start);
    while hex_end(text, next) == next + 2 && !letter_at(text, next + 2) {
        pairs += 1;
        end = next + 2;
        if at(text, end) != b':' {
            break;
        }
        next = end + 1;
    }
    (pairs, end)
}

fn ipv6(text: &[u8], start: usize) -> Option<usize> {
    let is_gap = |index| at(text, index) == b':' && at(text, index + 1) == b':';
    let (mut groups, mut compressed) = (0, is_gap(start));
    let mut end = if compressed { start + 2 } else { start };
    let mut next = end;
    while groups < 8 - usize::from(compressed) {
        if let Some(mapped_end) = ipv4(text, next) {
            (groups, end) = (groups + 2, mapped_end);
            break;
        }
        let group_end = hex_end(text, next);
        let digits = &text[next.min(group_end)..group_end.min(text.len())];
        if !(1..=4).contains(&digits.len()) || letter_at(text, group_end) {
            break;
        }
        (groups, end) = (groups + 1, group_end);
        if !compressed && is_gap(end) {
            (compressed, end, next) = (true, end + 2, end + 2);
        } else if at(text, end) == b':' {
            next = end + 1;
        } else {
            break;
        }
    }
    let complete = if compressed { groups < 8 } else { groups == 8 };
    if !complete || letter_at(text, end) || !reads_as_address(text, start, end) {
        return None;
    }
    let has_zone = at(text, end) == b'%' && is_letter(at(text, end + 1));
    Some(if has_zone { super::class::chunk_end(text, end + 1) } else { end })
}

/// Rules out scoped names that happen to be hex, such as `Face::add` and `f()::`.
fn reads_as_address(text: &[u8], start: usize, end: usize) -> bool {
    match &text[start..end] {
        b"::" => matches!(before(text, start), 0 | b' ' | b'[' | b'=') && at(text, end) != b':',
        address => address.iter().any(u8::is_ascii_digit),
    }
}

/// Whether `chunk` is a MAC address written `00-00-5e-00-53-01` or `0000.5e00.5301`.
pub(super) fn is_joined_mac(chunk: &[u8]) -> bool {
    let grouped = |width: usize, joiner: u8| {
        let mut bytes = chunk.iter().enumerate();
        bytes.all(
            |(i, &b)| if i % (width + 1) == width { b == joiner } else { b.is_ascii_hexdigit() },
        )
    };
    (chunk.len() == 17 && grouped(2, b'-')) || (chunk.len() == 14 && grouped(4, b'.'))
}
