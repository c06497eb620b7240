//! The syntax of host names and e-mail addresses. They are words to the scanner; slots and
//! labelling rules ask here.

/// Whether `text` is a dotted name that ends in letters, such as `mail.example.org`.
pub(crate) fn is_host_name(text: &[u8]) -> bool {
    let Some(dot) = text.iter().rposition(|&byte| byte == b'.') else { return false };
    let (rest, top) = (&text[..dot], &text[dot + 1..]);
    let is_label = |label: &[u8]| {
        label.first().is_some_and(u8::is_ascii_alphanumeric)
            && label.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b'-')
    };
    top.len() >= 2
        && top.iter().all(u8::is_ascii_alphabetic)
        && rest.split(|&byte| byte == b'.').all(is_label)
}

/// Whether `text` is a mailbox at a host name.
pub(crate) fn is_email(text: &[u8]) -> bool {
    let sign = text.iter().position(|&byte| byte == b'@');
    sign.is_some_and(|sign| sign > 0 && is_host_name(&text[sign + 1..]))
}
