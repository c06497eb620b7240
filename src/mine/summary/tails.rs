//! [`Tails`] remembers the shapes of the quotations that lines end in. A user agent or a statement
//! is long and full of values, and comes again in lines that otherwise differ.

use super::key::push_shape;
use crate::watch::Numbers;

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
    pub fn push_shape(&mut self, text: &[u8], key: &mut Vec<u8>) -> Numbers {
        let inside = text.strip_suffix(b"\"").filter(|_| !self.is_useless);
        let quote = inside.and_then(|inside| memchr::memrchr(b'"', inside));
        let Some(quote) = quote.filter(|quote| text.len() - quote >= MIN_TAIL_BYTES) else {
            return push_shape(text, key);
        };
        let numbers = push_shape(&text[..=quote], key);
        key.pop();
        numbers.followed_by(match self.shapes.get(&text[quote..]) {
            Some((shape, numbers)) => {
                self.found += 1;
                key.extend_from_slice(shape);
                *numbers
            }
            None => self.push_new(&text[quote..], key),
        })
    }

    #[cold]
    fn push_new(&mut self, tail: &[u8], key: &mut Vec<u8>) -> Numbers {
        if self.bytes > MAX_BYTES {
            *self = Self { is_useless: self.found < self.shapes.len(), ..Self::default() };
        }
        let start = key.len();
        let numbers = push_shape(tail, key);
        self.bytes += tail.len() + key.len() - start;
        self.shapes.insert(tail.into(), (key[start..].into(), numbers));
        numbers
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    const TEXT: &str = r#"([-/:.\\"= ']|200|7|12345678|Mar|Mon|10:44:22|a|C:|db8|http://|é){8,30}"#;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(17), cases: 2000, ..ProptestConfig::default() })]

        #[test]
        fn a_remembered_tail_gives_the_same_shape(heads in [TEXT, TEXT], tail in TEXT) {
            let mut tails = Tails::default();
            for head in heads {
                let text = format!("{head}\"{}\"", tail.replace('"', " "));
                let (mut ours, mut plain) = (Vec::new(), Vec::new());
                let numbers = tails.push_shape(text.as_bytes(), &mut ours);
                prop_assert_eq!(numbers, push_shape(text.as_bytes(), &mut plain));
                prop_assert_eq!(ours, plain);
            }
        }
    }
}
