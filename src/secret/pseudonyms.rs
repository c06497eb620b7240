//! [`Pseudonyms`] stand for the users, hosts and addresses of a log, wherever those are written.
//!
//! They are handed out in the order of the sorted names, so the same log gets the same ones, and
//! none can be worked back to its name.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::net::{Ipv4Addr, Ipv6Addr};
use std::ops::Range;
use std::sync::LazyLock;

use bstr::ByteSlice;
use foldhash::HashMap;
use regex::bytes::Regex;

use crate::vocabulary::is_host;
use crate::vocabulary::lexicon::{self, WordClass};

/// A colour code, which is no part of the word after it; text with two colons; or a run of words.
static PIECE: LazyLock<Regex> = LazyLock::new(|| {
    let colons =
        r"\b[[:xdigit:]]{1,4}:[[:xdigit:]]{0,4}:[[:xdigit:]:]*[[:xdigit:]]\b|::[[:xdigit:]:]+\b";
    Regex::new(&format!(r"(?-u)\x1b\[[0-9;]*m|{colons}|[\w\x80-\xff.-]+")).expect("it is valid")
});
static IPV4: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"(?-u)\d{1,3}(?:\.\d{1,3}){3}").expect("it is valid"));

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum IdentityKind {
    Word,
    Host,
    Ipv4,
    Ipv6,
    Mac,
}

/// The names and addresses that have been met.
#[derive(Default)]
pub(crate) struct Identities(HashMap<Vec<u8>, IdentityKind>);

impl Identities {
    /// Notes what its form gives away in `text`: addresses, host names and e-mail addresses.
    pub fn note_forms(&mut self, text: &[u8]) {
        for piece in pieces(text) {
            let word = text[piece.clone()].to_str().unwrap_or_default();
            let is_domain = |domain: &[u8]| {
                pieces(domain).next().is_some_and(|it| it.start == 0 && domain[it].contains(&b'.'))
            };
            let is_mailbox = text[piece.end..]
                .strip_prefix(b"@")
                .is_some_and(|it| is_domain(&it[..it.len().min(255)]));
            let is_mail_host = text[..piece.start].ends_with(b"@") && word.contains('.');
            let groups = || word.split([':', '-']);
            if groups().count() == 6
                && groups().all(|it| it.len() == 2 && u8::from_str_radix(it, 16).is_ok())
            {
                self.note(word.as_bytes(), IdentityKind::Mac);
            } else if let Ok(address) = word.parse::<Ipv6Addr>() {
                // `::ffff` is the start of a mapped IPv4 address, and `dead::beef` code.
                if !address.is_loopback() && word.contains(|c: char| c.is_ascii_digit()) {
                    self.note(word.as_bytes(), IdentityKind::Ipv6);
                }
            } else if word.parse::<Ipv4Addr>().is_err()
                && (is_mail_host || word.contains('.') && is_host(word))
            {
                self.note(word.as_bytes(), IdentityKind::Host);
            } else if is_mailbox && word != super::MASK {
                self.note(word.as_bytes(), IdentityKind::Word);
            }
        }
        for found in IPV4.find_iter(text) {
            let address = found.as_bytes().to_str().ok().and_then(|it| it.parse::<Ipv4Addr>().ok());
            if address
                .is_some_and(|it| !it.is_loopback() && !it.is_unspecified() && it.octets()[0] < 224)
            {
                self.note(found.as_bytes(), IdentityKind::Ipv4);
            }
        }
    }

    /// Notes the words of a user's or a host's name.
    pub fn note_name(&mut self, name: &[u8]) {
        for word in pieces(name).map(|piece| &name[piece]) {
            // A number or one letter would be replaced in every time and every unit.
            if word.len() > 1
                && !word.iter().all(|byte| byte.is_ascii_digit() || b".-:".contains(byte))
                && !word.contains(&b':')
            {
                let is_dotted = word.to_str().is_ok_and(|it| it.contains('.') && is_host(it));
                self.note(word, if is_dotted { IdentityKind::Host } else { IdentityKind::Word });
            }
        }
    }

    fn note(&mut self, text: &[u8], kind: IdentityKind) {
        match self.0.get_mut(text) {
            Some(known) => *known = kind.max(*known),
            None => drop(self.0.insert(text.to_vec(), kind)),
        }
    }

    pub fn add(&mut self, other: Self) {
        other.0.into_iter().for_each(|(text, kind)| self.note(&text, kind));
    }

    /// A pseudonym for each, but for those that `stays`.
    pub fn into_pseudonyms(self, stays: impl Fn(&[u8]) -> bool) -> Pseudonyms {
        let mut numbers: BTreeMap<IdentityKind, u32> = BTreeMap::new();
        let sorted: BTreeMap<_, _> = self.0.iter().filter(|(text, _)| !stays(text)).collect();
        let pseudonym = |(text, &kind): (&Vec<u8>, &IdentityKind)| {
            let number = numbers.entry(kind).or_default();
            let is_free = |made_up: &String| {
                !self.0.contains_key(made_up.as_bytes())
                    && lexicon::classify(made_up) > WordClass::Common
            };
            loop {
                *number += 1;
                if let Some(made_up) = Some(made_up(kind, *number, text)).filter(is_free) {
                    return (text.clone(), made_up);
                }
            }
        };
        Pseudonyms(sorted.into_iter().map(pseudonym).collect())
    }
}

fn made_up(kind: IdentityKind, number: u32, like: &[u8]) -> String {
    /// 198.18.0.0/15 is kept for benchmarks, and is the largest range that nobody has.
    const SPARE_ADDRESSES: (u32, u32) = (0xc612_0000, 1 << 17);
    let [_, high, middle, low] = number.to_be_bytes();
    match kind {
        // The scanner takes a name with a number in it for a value.
        IdentityKind::Word if like.iter().any(u8::is_ascii_digit) => {
            format!("{}-{number}", syllables(number))
        }
        IdentityKind::Word => syllables(number),
        IdentityKind::Host => format!("{}.example.org", syllables(number)),
        IdentityKind::Ipv4 if number < SPARE_ADDRESSES.1 => {
            Ipv4Addr::from(SPARE_ADDRESSES.0 + number).to_string()
        }
        IdentityKind::Ipv4 => format!("10.{high}.{middle}.{low}"),
        IdentityKind::Ipv6 => format!("3fff::{high:x}:{middle:x}{low:02x}"),
        IdentityKind::Mac => format!("02:00:5e:{high:02x}:{middle:02x}:{low:02x}"),
    }
}

/// A word that can be said and is easy to tell from its neighbours: `kobura`.
fn syllables(number: u32) -> String {
    const CONSONANTS: &[u8; 12] = b"bdgklmnprtvz";
    const VOWELS: &[u8; 4] = b"aiou";
    const SYLLABLES: u64 = 48;
    const THREE_SYLLABLES: u64 = SYLLABLES.pow(3);
    /// It shares no factor with that, so it only shuffles them.
    const STRIDE: u64 = 68_351;
    let number = u64::from(number);
    let mut rest = number / THREE_SYLLABLES * THREE_SYLLABLES + number * STRIDE % THREE_SYLLABLES;
    let mut word = String::new();
    while rest > 0 || word.len() < 6 {
        let syllable = (rest % SYLLABLES) as usize;
        word.extend([CONSONANTS[syllable / 4], VOWELS[syllable % 4]].map(char::from));
        rest /= SYLLABLES;
    }
    word
}

/// Each without the dots and dashes at its ends.
fn pieces(text: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let is_mark = |byte: &&u8| b".-".contains(byte);
    PIECE.find_iter(text).filter(|found| found.as_bytes()[0] != 0x1b).filter_map(move |found| {
        let start = found.start() + found.as_bytes().iter().take_while(is_mark).count();
        let end = found.end() - found.as_bytes().iter().rev().take_while(is_mark).count();
        (start < end).then_some(start..end)
    })
}

#[derive(Debug)]
pub(crate) struct Pseudonyms(HashMap<Vec<u8>, String>);

impl Pseudonyms {
    pub fn replaced<'t>(&self, text: &'t [u8]) -> Cow<'t, [u8]> {
        let mut spans = Vec::new();
        for piece in pieces(text) {
            // A key is the log's own word, whoever is called so.
            let is_key =
                [&b"="[..], b"\":", b"\\\":"].iter().any(|it| text[piece.end..].starts_with(it));
            if self.0.contains_key(&text[piece.clone()]) {
                spans.extend((!is_key || text[piece.clone()].contains(&b'.')).then_some(piece));
            } else if !is_key {
                self.find_inside(text, piece, &mut spans);
            }
        }
        // An address can follow a colon, or lie inside a longer name.
        let addresses = IPV4.find_iter(text).filter(|found| self.0.contains_key(found.as_bytes()));
        spans.extend(addresses.map(|found| found.range()));
        let pseudonym = |name: &[u8]| self.0[name].clone().into_bytes().into();
        if spans.is_empty() { text.into() } else { super::replaced(text, spans, pseudonym).into() }
    }

    /// The names in `dana.tar.gz` and `session-dana`, and after the `\n` of a JSON string.
    fn find_inside(&self, text: &[u8], piece: Range<usize>, spans: &mut Vec<Range<usize>>) {
        /// No name has more parts than this.
        const MAX_PARTS: usize = 6;
        let is_escape = text[..piece.start].ends_with(b"\\") && b"nrt".contains(&text[piece.start]);
        let joints = piece.clone().filter(|&at| b"._-".contains(&text[at]));
        let ends: Vec<usize> = joints.chain([piece.end]).collect();
        let mut start = piece.start + usize::from(is_escape);
        for (index, &end) in ends.iter().enumerate() {
            let candidates = ends[index..].iter().take(MAX_PARTS).map(|&end| start.min(end)..end);
            spans.extend(candidates.rev().find(|name| self.0.contains_key(&text[name.clone()])));
            start = end + 1;
        }
    }
}
