//! The places at which a secret may be. Every byte of a log passes here, so the test is one that
//! takes many bytes at once, and it errs only towards too many places.

use crate::scan::{Sieve, Sifted};

const ANY: &[u8] = b"";
const SIGN: &[u8] = b"=:\"'\\]>%";

static SIEVE: Sieve = Sieve::new([
    // The ends of keys: password and pwd; secret and key, and a JWT's `eyJ`; pass and passphrase;
    // token, authorization and cookie; and any of those, or `by`, before a space.
    [b"rw", b"d", SIGN, ANY],
    [b"e", b"ty", b"=:\"'\\]>%J", ANY],
    [b"s", b"es", SIGN, ANY],
    [b"eoi", b"ne", SIGN, ANY],
    [b"rwesoib", b"dntyes", b" ", b"=:'"],
    // Bearer and Basic, a URL, and an option or a key's armour.
    [b"ea", b"as", b"ri", b"ec"],
    [b":", b"/\\", b"/", ANY],
    [b"-", b"-", b"abcdefghijklmnopqrstuvwxyz", ANY],
]);

/// Shows `visit` each such position in `text`, in order.
pub(super) fn each(text: &[u8], mut visit: impl FnMut(usize)) {
    SIEVE.sift(
        text,
        #[inline(always)]
        |base, Sifted { starts, digits }| {
            // These are digits however a card's number is grouped.
            let cards = [3, 5, 7, 8, 10, 12]
                .iter()
                .fold(digits & !(digits << 1), |all, at| all & digits >> at);
            let places = starts | cards as u32;
            if places != 0 {
                visit_each(text, base, places, &mut visit);
            }
        },
    );
}

#[inline(never)]
fn visit_each(text: &[u8], base: usize, mut places: u32, visit: &mut impl FnMut(usize)) {
    while places != 0 {
        let start = base + places.trailing_zeros() as usize;
        places &= places - 1;
        let at = match text.get(start..).unwrap_or_default() {
            [b':' | b'-' | b'0'..=b'9', ..] | [b'e', b'y', b'J', ..] => start,
            [_, _, b'r' | b'R', ..] => start + "earer".len(),
            [_, _, b'i' | b'I', ..] => start + "asic".len(),
            _ => start + 2,
        };
        if at < text.len() {
            visit(at);
        }
    }
}
