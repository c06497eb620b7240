//! A [`Phrase`] such as `for user _` marks the place of a value by the words around it.

/// A token or a slot, as a phrase sees it.
#[derive(Clone, Copy)]
pub(crate) enum Term<'a> {
    Constant(&'a str),
    Value,
}

#[derive(Clone, Debug)]
pub(crate) struct Phrase {
    before: Vec<String>,
    after: Vec<String>,
    pub labels: Vec<String>,
}

impl Phrase {
    pub(super) fn new(text: &str, labels: Vec<String>) -> Result<Self, String> {
        let words: Vec<String> = text.split_whitespace().map(str::to_owned).collect();
        let value = words.iter().position(|word| word == "_");
        let value =
            value.ok_or_else(|| format!("prekey `{text}` needs a `_` where its value stands"))?;
        Ok(Self { before: words[..value].to_vec(), after: words[value + 1..].to_vec(), labels })
    }

    /// Whether words stand on both sides of the value, which leaves no doubt about it.
    pub fn is_closed(&self) -> bool {
        !self.before.is_empty() && !self.after.is_empty()
    }

    /// Whether the phrase has its value at `index`, given the term at each position.
    pub fn surrounds<'a>(&self, index: usize, term: impl Fn(usize) -> Option<Term<'a>>) -> bool {
        let fits = |(word, position): (&String, usize)| match term(position) {
            Some(Term::Constant(text)) => word.eq_ignore_ascii_case(text),
            Some(Term::Value) => word == "*",
            None => false,
        };
        index >= self.before.len()
            && self.before.iter().rev().zip((0..index).rev()).all(fits)
            && self.after.iter().zip(index + 1..).all(fits)
    }
}
