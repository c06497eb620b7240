//! The places at which a secret may be. Every byte of a log passes here, so the test is one that
//! the compiler can apply to many bytes at once, and it errs only towards too many places.

use crate::scan;

const WIDTH: usize = 32;
/// How far the test looks back and ahead.
const BEHIND: usize = 3;
const AHEAD: usize = 12;

type HintWindow = [u8; BEHIND + WIDTH + AHEAD];

/// Shows `visit` each such position in `text`, in order.
pub(super) fn each(text: &[u8], mut visit: impl FnMut(usize)) {
    let mut base = 0;
    while let Some((found, marks)) = scan::on_wide_vectors(
        #[inline(always)]
        || next(text, base),
    ) {
        let lanes = marks.iter().enumerate().filter(|(_, mark)| **mark != 0);
        lanes.map(|(lane, _)| found + lane).filter(|&at| at < text.len()).for_each(&mut visit);
        base = found + WIDTH;
    }
}

/// The first window from `base` on that has a hint, and which of its bytes are one.
#[inline(always)]
fn next(text: &[u8], mut base: usize) -> Option<(usize, [u8; WIDTH])> {
    while base < text.len() {
        let whole = base.checked_sub(BEHIND).and_then(|start| text[start..].first_chunk());
        let marks = match whole {
            Some(window) => marks(window),
            None => marks(&padded(text, base)),
        };
        if marks != [0; WIDTH] {
            return Some((base, marks));
        }
        base += WIDTH;
    }
    None
}

#[cold]
fn padded(text: &[u8], base: usize) -> HintWindow {
    std::array::from_fn(|lane| {
        text.get((base + lane).wrapping_sub(BEHIND)).copied().unwrap_or(b'\n')
    })
}

/// `&` and `|` in place of `&&` and `||` leave no branch.
#[inline(always)]
fn marks(window: &HintWindow) -> [u8; WIDTH] {
    let mut marks = [0; WIDTH];
    for (lane, mark) in marks.iter_mut().enumerate() {
        let byte = |offset: usize| window[lane + offset];
        let is = |ahead: usize, wanted: u8| byte(BEHIND + ahead) == wanted;
        let digit = |ahead: usize| byte(BEHIND + ahead).wrapping_sub(b'0') < 10;
        let (third, second, last) = (byte(0) | 0x20, byte(1) | 0x20, byte(2) | 0x20);
        // The ends of the keys: password, pwd, token, secret, key, passphrase, pass, authorization,
        // cookie, by.
        let ends_key = (last == b'd') & ((second == b'r') | (second == b'w'))
            | (second == b'e') & ((last == b'n') | (last == b't') | (last == b'y'))
            | (second == b's') & ((last == b'e') | (last == b's'))
            | (third == b'i') & (second == b'o') & (last == b'n')
            | (third == b'k') & (second == b'i') & (last == b'e')
            | (second == b'b') & (last == b'y');
        let is_spaced_sign = is(0, b' ') & (is(1, b'=') | is(1, b':') | is(1, b'\''));
        let is_sign = is(0, b'=')
            | is(0, b':')
            | is(0, b'"')
            | is(0, b'\'')
            | is(0, b'\\')
            | is(0, b']')
            | is(0, b'>')
            | is(0, b'%');
        let ends_scheme = is(0, b' ')
            & ((third == b'r') & (second == b'e') & (last == b'r')
                | (third == b's') & (second == b'i') & (last == b'c'));
        let is_url = is(0, b':') & (is(1, b'/') | is(1, b'\\'));
        let is_dashes = is(0, b'-') & is(1, b'-') & (byte(BEHIND + 2) >= b'A');
        let is_jwt = is(0, b'e') & is(1, b'y') & is(2, b'J');
        // These are digits however a card's number is grouped.
        let is_card = digit(0)
            & digit(3)
            & digit(5)
            & digit(7)
            & digit(8)
            & digit(10)
            & digit(12)
            & (byte(2).wrapping_sub(b'0') >= 10);
        let is_hint = ends_key & (is_sign | is_spaced_sign)
            | ends_scheme
            | is_url
            | is_dashes
            | is_jwt
            | is_card;
        *mark = if is_hint { u8::MAX } else { 0 };
    }
    marks
}
