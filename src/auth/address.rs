//! What may stand for a machine: an address, or a host name.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use crate::scan::digits_end;

const MAX_HOST_NAME: usize = 253;

/// The address that all of `text` is. A zone is dropped, and a mapped address becomes IPv4.
#[inline]
pub(super) fn address(text: &[u8]) -> Option<IpAddr> {
    ipv4(text).map(IpAddr::V4).or_else(|| ipv6(str::from_utf8(text).ok()?))
}

/// What [`Ipv4Addr`] parses, without the check for UTF-8.
#[inline]
fn ipv4(text: &[u8]) -> Option<Ipv4Addr> {
    let (mut bits, mut start) = (0, 0);
    for is_last in [false, false, false, true] {
        let end = digits_end(text, start);
        let octet = match *text.get(start..end)? {
            [c] => [b'0', b'0', c],
            [b @ b'1'..=b'9', c] => [b'0', b, c],
            [a @ b'1'..=b'9', b, c] => [a, b, c],
            _ => return None,
        };
        let octet = octet.iter().fold(0, |sum, digit| 10 * sum + u32::from(digit - b'0'));
        (octet <= 255 && text.get(end) == (!is_last).then_some(&b'.')).then_some(())?;
        (bits, start) = (bits << 8 | octet, end + 1);
    }
    Some(Ipv4Addr::from_bits(bits))
}

fn ipv6(text: &str) -> Option<IpAddr> {
    let unzoned = text.split_once('%').map_or(text, |(address, _)| address);
    unzoned.parse::<Ipv6Addr>().ok().map(|address| address.to_canonical())
}

/// Whether `text` can be the host of a header.
#[inline]
pub(super) fn is_host(text: &[u8]) -> bool {
    is_host_name(text) || text.len() <= MAX_HOST_NAME && address(text).is_some()
}

/// Whether `text` can be a client's name. No top-level domain starts with a digit, so a broken
/// address such as `203.0.113.999` is not one.
pub(super) fn is_client_name(text: &[u8]) -> bool {
    let last = labels(text).next_back().and_then(<[u8]>::first);
    is_host_name(text) && last.is_some_and(u8::is_ascii_alphabetic)
}

#[inline]
fn is_host_name(text: &[u8]) -> bool {
    let is_label = |label: &[u8]| {
        !matches!(label, [] | [b'-', ..] | [.., b'-'])
            && label.iter().all(|&byte| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_'))
    };
    text.len() <= MAX_HOST_NAME && labels(text).all(is_label)
}

#[inline]
fn labels(name: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> {
    name.strip_suffix(b".").unwrap_or(name).split(|&byte| byte == b'.')
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(17), cases: 2000, ..ProptestConfig::default() })]

        #[test]
        fn an_address_is_read_as_the_standard_library_does(
            text in r"((0|7|07|42|192|255|255|256|1000|)\.){2,4}(0|42|255|)[.a]?"
        ) {
            prop_assert_eq!(ipv4(text.as_bytes()), text.parse().ok());
        }
    }
}
