//! [`Tails`] remembers the shapes of the quotations that lines end in. A user agent or a statement
//! is long and full of values, and comes again in lines that otherwise differ.

use super::{Blanking, Numbers, push_shape};

/// A shorter one is scanned sooner than it is found.
const MIN_TAIL_BYTES: usize = 24;
/// About a core's own cache.
const MAX_BYTES: usize = 512 << 10;

type TailShape = (Box<[u8]>, Numbers);

#[derive(Default)]
pub(super) struct Tails {
    shapes: hashbrown::HashMap<Box<[u8]>, TailShape>,
    bytes: usize,
    /// How often one was found since the table was last emptied.
    found: usize,
    /// The table filled with tails that did not come again.
    is_useless: bool,
}

impl Tails {
    /// The same as [`push_shape`]. No value crosses a `"`, nor depends on what lies beyond one.
    #[inline]
    pub fn push_shape(
        &mut self,
        blanking: &impl Blanking,
        text: &[u8],
        key: &mut Vec<u8>,
    ) -> Numbers {
        let inside = text.strip_suffix(b"\"").filter(|_| !self.is_useless);
        let quote = inside.and_then(|inside| memchr::memrchr(b'"', inside));
        let Some(quote) = quote.filter(|quote| text.len() - quote >= MIN_TAIL_BYTES) else {
            return push_shape(blanking, text, key);
        };
        let numbers = push_shape(blanking, &text[..=quote], key);
        key.pop();
        numbers.followed_by(match self.shapes.get(&text[quote..]) {
            Some((shape, numbers)) => {
                self.found += 1;
                key.extend_from_slice(shape);
                *numbers
            }
            None => self.push_new(blanking, &text[quote..], key),
        })
    }

    #[cold]
    fn push_new(&mut self, blanking: &impl Blanking, tail: &[u8], key: &mut Vec<u8>) -> Numbers {
        if self.bytes > MAX_BYTES {
            *self = Self { is_useless: self.found < self.shapes.len(), ..Self::default() };
        }
        let start = key.len();
        let numbers = push_shape(blanking, tail, key);
        self.bytes += tail.len() + key.len() - start;
        self.shapes.insert(tail.into(), (key[start..].into(), numbers));
        numbers
    }
}
