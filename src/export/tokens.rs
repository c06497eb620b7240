//! The scanner's tokens as regular expressions, to be matched whatever their letter case.
//!
//! They keep to what PCRE, Python, Oniguruma and Java share, and mean the same whether an engine
//! reads bytes or characters. None holds an `@`, which would end a parser in patterndb.

use crate::pattern::SlotType;

pub(super) const INTEGER: &str = r"-?\d+";
pub(super) const IPV4: &str =
    r"(?:(?:25[0-5]|2[0-4]\d|[01]?\d?\d)\.){3}(?:25[0-5]|2[0-4]\d|[01]?\d?\d)";
pub(super) const UUID: &str = r"[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}";
pub(super) const MAC: &str =
    r"[\da-f]{2}(?:[:-][\da-f]{2}){5}(?!:[\da-f]{2}\b)|[\da-f]{4}(?:\.[\da-f]{4}){2}";

/// Put after a word, this makes sure that it was the whole word.
pub(super) const WORD_END: &str = r"(?![\w$]|[-./\x40]{1,2}(?<!\.\.)\w)";

const FLOAT: &str = r"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?";
const HEX: &str = r"(?:[\da-f]{2}:){6,}[\da-f]{2}|(?:0x|-)?[\da-f]+";
const HOST_NAME: &str = r"(?:[a-z\d][a-z\d-]*\.)+[a-z]{2,}";
const IPV6: &str = concat!(
    r"(?:(?:[\da-f]{1,4}:){7}[\da-f]{1,4}",
    r"|(?=[a-f:]*\d|::(?!\w))(?:[\da-f]{1,4}(?::[\da-f]{1,4})*)?::(?:[\da-f]{1,4}(?::[\da-f]{1,4})*)?)",
    r"(?:(?:\.\d+){3})?(?:%\w+)?(?!\w)"
);

/// Letters of any alphabet, digits, `_` and `$`, with `.`, `-`, `/` or `@` between them.
const WORD: &str = concat!(
    r"-{0,2}(?:[^\x00-#%-/:-\x40\[-^`{-\x7f]+(?:(?!\.\.)[-./\x40]{1,2})?)+(?<![-./\x40])",
    r"(?:'(?:[tsmd]|re|ll|ve)(?![\w']))?"
);

/// The rest of a URL, without the brackets around it or the punctuation after it.
const ADDRESS: &str = r#"(?>[^\s"'`<>|()\[\]{}]|[(\[{][^\s"'`<>|)\]}]*[)\]}]?)*(?<![.,;:!?])"#;
const SCHEME: &str = r"[a-z][a-z\d+]*://";
const PATH_START: &str = r"(?:\.\.?|~)?/|[a-z]:\\|\\\\";
const PATH_REST: &str = r#"[^\s!"'(),:;<>?\[\]^`{|}]*(?<!\.)"#;
const IS_RELATIVE_PATH: &str = r"(?=[a-z_$](?:[\w$./-]*/[\w$.-]*\.[a-z]|(?:[\w$.-]*/){3}))";

/// A clock, perhaps after a date in numbers: the times that turn up among other values.
const COMMON_TIME: &str = concat!(
    r"(?:\d+[-/]\w+[-/]\d+[T :_])?\d\d?:[0-5]\d:[0-6]\d(?:\.\d+|,\d{3}\b)?",
    r"(?:Z| ?[-+]\d\d:?\d\d)?(?!\w)"
);

/// One token of `slot_type`.
pub(super) fn of_type(slot_type: SlotType) -> String {
    match slot_type {
        SlotType::Integer => INTEGER.to_owned(),
        SlotType::Float => FLOAT.to_owned(),
        SlotType::Hex => HEX.to_owned(),
        SlotType::Time => time(),
        SlotType::Ipv4 => IPV4.to_owned(),
        SlotType::Ipv6 => IPV6.to_owned(),
        SlotType::Ip => format!("{IPV4}|{IPV6}"),
        SlotType::Mac => MAC.to_owned(),
        SlotType::Uuid => UUID.to_owned(),
        SlotType::Host => format!("{HOST_NAME}|{IPV4}|{IPV6}"),
        SlotType::Email => format!(r"[\w$][\w$./-]*\x40{HOST_NAME}"),
        SlotType::Url => format!("(?>{SCHEME}{ADDRESS})"),
        SlotType::Path => {
            format!(r"(?>(?:{PATH_START}){PATH_REST}(?:\?{ADDRESS})?|{IS_RELATIVE_PATH}{WORD})")
        }
        SlotType::String => format!("(?>{}|{})", time(), values()),
        SlotType::NotSpace => format!(r"(?>{COMMON_TIME}|{}|\S)", values()),
    }
}

/// A word or a value, where a time in a rarer form is not expected. It is half as long.
pub(super) fn common_string() -> String {
    format!("(?>{COMMON_TIME}|{})", values())
}

/// What may not follow a token of `slot_type`, since it would be more of the same token.
pub(super) fn end_of(slot_type: SlotType) -> &'static str {
    match slot_type {
        SlotType::Integer | SlotType::Float | SlotType::Hex | SlotType::Uuid => WORD_END,
        SlotType::Email => WORD_END,
        SlotType::Ipv4 | SlotType::Ip | SlotType::Host => r"(?![\w$]|[-.\x40]\w)",
        SlotType::Time | SlotType::Mac => r"(?!\w)",
        SlotType::Ipv6 | SlotType::Url | SlotType::Path => "",
        SlotType::String | SlotType::NotSpace => "",
    }
}

/// Every word and value but a time.
fn values() -> String {
    let colons = format!(r"(?:[\da-f]{{2}}:){{5,}}[\da-f]{{2}}\b|{IPV6}");
    let path = format!(r"(?!/[\d.]{{7,}}(?![\w/]))(?:{PATH_START}){PATH_REST}");
    let address = format!(r"(?:{SCHEME}|{path}(?=\?)){ADDRESS}");
    format!(r"{colons}|{address}|{path}|\d+(?:\.\d+){{3}}(?=/)|-?[\d.]+e\+\d+|{WORD}")
}

fn time() -> String {
    const WEEKDAY: &str = "(?:mon|tue|wed|thu|fri|sat|sun)(?:[a-z]*day)?,? ";
    const MONTH: &str = "(?:jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec)[a-z]{0,6}";
    const YEAR: &str = r"(?:19|2[01])\d\d";
    const FRACTION: &str = r"(?:\.\d+|,\d{3}(?:\d{3})?\b|:\d{1,3}\b)?";
    const ZONE: &str = concat!(
        r"(?: ?[-+]\d\d:?\d\d\b|[-+]\d\d\b)?",
        r"(?: ?(?-i:Z|UTC|MSK|(?:GM|[WCE]ES?|(?:[ECMP]|AE|NZ)[SD]|SAS|HK|SG|BR|[JKHBI]S)T)\b)?"
    );
    let dated = format!(
        r"{YEAR}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/. ](?:\d\d?|{MONTH})[-/. ]{YEAR}|{MONTH} +\d\d?,? {YEAR}"
    );
    let undated = format!(r"\d\d?(?:[-/.]\d\d?){{1,2}}|\d{{8}}|\d\d?[-/ ]{MONTH}|{MONTH} +\d\d?");
    let clock = r"\d\d?(?:[:.-]\d\d?){1,2}|\d{6}";
    let after_date = format!(r"(?:{dated}|{undated})(?:[T_:,-]|,? +(?=\d\d?:))(?:{clock})");
    let alone = r"\d\d?:[0-5]\d(?::[0-6]\d|(?= ?[ap]m\b))";
    let year_last = format!(r"{MONTH} +\d\d? [\d:.]{{7,}}{ZONE} {YEAR}\b");
    format!(
        r"(?:{WEEKDAY})?(?:{year_last}|(?:{after_date}|{alone}){FRACTION}(?: ?[ap]m\b)?{ZONE}|(?:{dated})\b)"
    )
}
