//! What may stand for a machine: an address, or a host name.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

const MAX_HOST_NAME: usize = 253;

/// The address that all of `text` is. A zone is dropped, and a mapped address becomes IPv4.
#[inline]
pub(super) fn address(text: &[u8]) -> Option<IpAddr> {
    let text = str::from_utf8(text).ok()?;
    if let Ok(address) = text.parse::<Ipv4Addr>() {
        return Some(address.into());
    }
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
