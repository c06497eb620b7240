//! Copies text into a key, with its values blanked out.

use super::Numbers;
use crate::scan::{Kind, Values, lanes};

/// Stands for a value. Records are valid UTF-8, which never has this byte.
pub(crate) const MARK: u8 = 0xff;

/// Stands for any one word.
pub(crate) const FOLDED: [u8; 2] = [MARK, 0xfe];

/// What a key keeps of a value.
pub(crate) trait Blanking {
    /// Whether the places of the values are wanted.
    const LOCATES: bool;

    /// Appends [`MARK`] and all that tells `value` from others.
    fn blank(&self, kind: Kind, value: &[u8], key: &mut Vec<u8>);

    /// Appends what all keys begin with.
    fn open(&self, _key: &mut Vec<u8>) {}
}

/// Appends the shape of `text` to `key`, and gives the classes of its integers.
#[inline]
pub(crate) fn push_shape(blanking: &impl Blanking, text: &[u8], key: &mut Vec<u8>) -> Numbers {
    push_located(blanking, text, key, |_| {})
}

/// The same, and shows `locate` the start and the end of each value.
#[inline(always)]
pub(super) fn push_located(
    blanking: &impl Blanking,
    text: &[u8],
    key: &mut Vec<u8>,
    locate: impl FnMut([usize; 2]),
) -> Numbers {
    let (numbers, copied) = push_values(blanking, text, text.len(), key, locate);
    key.extend_from_slice(&text[copied..]);
    numbers
}

/// Goes only to the end of the last value that shows before `limit`, and gives that end too.
#[inline]
pub(super) fn push_values(
    blanking: &impl Blanking,
    text: &[u8],
    limit: usize,
    key: &mut Vec<u8>,
    mut locate: impl FnMut([usize; 2]),
) -> (Numbers, usize) {
    let (mut values, mut copied, mut numbers) = (Values::new(text), 0, Numbers::default());
    while let Some(value) = values.next_before(limit) {
        if value.kind == Kind::Integer {
            numbers.push(value.text(text));
        }
        lanes::push_part(key, text, copied..value.start());
        blanking.blank(value.kind, value.text(text), key);
        locate([value.start(), value.end()]);
        copied = value.end();
    }
    (numbers, copied)
}
