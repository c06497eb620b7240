//! The words of a key, however it is spelled, and the name of a field that it makes.

use crate::pattern::{Labels, SlotType};

/// The longest name of a group that PCRE takes, less room for a number.
const MAX_NAME_BYTES: usize = 28;

/// A field cannot have the name of a type.
#[rustfmt::skip]
const IN_PLACE_OF_TYPES: [(SlotType, &str); 8] = [
    (SlotType::Path, "filepath"), (SlotType::Url, "uri"), (SlotType::Host, "hostname"),
    (SlotType::Time, "timestamp"), (SlotType::Ip, "address"), (SlotType::Ipv4, "address"),
    (SlotType::Ipv6, "address"), (SlotType::Mac, "mac_address"),
];

/// `src_port`, `srcPort` and `SRC-PORT` are all `src` and `port`.
pub(crate) fn words_of(key: &str) -> Vec<String> {
    let mut spaced = String::new();
    let letters: Vec<char> = key.chars().collect();
    for (index, &letter) in letters.iter().enumerate() {
        let follows = |test: fn(char) -> bool| index > 0 && test(letters[index - 1]);
        // The last capital of `HTTPCode` begins a word too, but not that of `IDs`.
        let opens =
            letters[index + 1..].iter().take(2).filter(|next| next.is_lowercase()).count() == 2;
        if letter.is_uppercase()
            && (follows(char::is_lowercase) || follows(char::is_uppercase) && opens)
        {
            spaced.push(' ');
        }
        spaced.extend(letter.to_lowercase());
    }
    spaced
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_owned)
        .collect()
}

/// A name that every export takes; `None` if the key has none, as in another script.
pub(crate) fn field_name(key: &str) -> Option<String> {
    let words = words_of(key);
    let name = (0..words.len())
        .map(|first| words[first..].join("_"))
        .find(|name| name.len() <= MAX_NAME_BYTES)?;
    Some(match SlotType::from_name(&name) {
        Some(slot_type) => (IN_PLACE_OF_TYPES.iter().find(|(known, _)| *known == slot_type))
            .map_or_else(|| format!("{name}_value"), |(_, other)| (*other).to_owned()),
        None => Some(name).filter(|name| Labels::is_name(name))?,
    })
}
