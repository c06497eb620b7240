//! What a key says about its value, by its last word.

use std::sync::LazyLock;

/// The value of such a key is one of a few states.
#[rustfmt::skip]
const STATE_WORDS: [&str; 18] = [
    "status", "state", "result", "outcome", "phase", "code", "health", "verdict", "decision",
    "success", "ok", "action", "mode", "reason", "condition", "rc", "errno", "signal",
];

/// The value of such a key tells what went wrong.
const ERROR_WORDS: [&str; 8] =
    ["error", "err", "exception", "stack", "stacktrace", "traceback", "backtrace", "thrown"];

/// Keys for errors that end in another word.
#[rustfmt::skip]
const ERROR_KEYS: [&str; 9] = [
    "exc_info", "stack_trace", "error.type", "error.kind", "error.message", "error.stack_trace",
    "exception.type", "exception.message", "@x",
];

/// A code of these is a name: `country_code`, `zipCode`.
#[rustfmt::skip]
const CODED_THINGS: [&str; 12] = [
    "country", "zip", "postal", "area", "currency", "language", "auth", "authorization", "access",
    "security", "verification", "product",
];

/// The last word of `exit_code`, `exitCode` or `sc-status`.
#[inline]
pub(crate) fn last_word(key: &str) -> &str {
    let bytes = key.as_bytes();
    let starts_word = |&at: &usize| {
        bytes[at - 1].is_ascii_punctuation()
            || bytes[at - 1] == b' '
            || bytes[at].is_ascii_uppercase() && bytes[at - 1].is_ascii_lowercase()
    };
    &key[(1..bytes.len()).rfind(starts_word).unwrap_or(0)..]
}

#[inline]
fn is_among(words: &[&str], word: &str) -> bool {
    words.iter().any(|known| known.eq_ignore_ascii_case(word))
}

/// Whether `key` ends in the two letters that a word above does. Most keys do not, and need no more.
#[inline]
pub(crate) fn may_tell_state(key: &str) -> bool {
    static ENDINGS: LazyLock<[u32; 32]> = LazyLock::new(|| {
        let mut endings = [0; 32];
        let words = STATE_WORDS.iter().chain(&ERROR_WORDS).chain(&ERROR_KEYS);
        words.filter_map(|word| ending(word)).for_each(|(row, bit)| endings[row] |= bit);
        endings
    });
    fn ending(word: &str) -> Option<(usize, u32)> {
        let &[second, last] = word.as_bytes().last_chunk()?;
        Some((usize::from(second % 32), 1 << (last % 32)))
    }
    ending(key).is_some_and(|(row, bit)| ENDINGS[row] & bit != 0)
}

#[inline]
pub(crate) fn is_state_key(key: &str) -> bool {
    let word = last_word(key);
    is_among(&STATE_WORDS, word) && {
        let before = key[..key.len() - word.len()].trim_end_matches(['_', '-', '.', ' ']);
        !is_among(&CODED_THINGS, last_word(before))
    }
}

#[inline]
pub(crate) fn is_error_key(key: &str) -> bool {
    is_among(&ERROR_WORDS, last_word(key)) || is_among(&ERROR_KEYS, key)
}
