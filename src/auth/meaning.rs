//! A [`Meaning`] is what the attributes and labels of a pattern say, checked and looked up once.

use super::{CountsAs, EventKind, Method};
use crate::pattern::{Case, FileLine, Pattern};

/// A pattern's attributes make no sense as a rule.
#[derive(Debug, thiserror::Error)]
#[error("{place}: {message}")]
pub struct RuleError {
    place: FileLine,
    message: String,
}

/// The attributes that rules read.
pub(crate) const ATTRIBUTES: &[&str] =
    &["event", "bucket", "counts", "preauth", "method", "user", "cut", "ends", "account"];

/// The key of an attribute, and what is wrong with it.
type Fault = (&'static str, String);

/// Why `pattern`, or this case of it, would be refused as a rule.
pub(crate) fn fault(pattern: &Pattern, case: Option<&Case>) -> Option<Fault> {
    Meaning::read(pattern, case).err()
}

/// One case of a pattern, or a pattern without cases.
pub(super) struct Meaning {
    pub effect: Effect,
    /// The event that this becomes if connections that end early are counted.
    pub preauth: Option<EventKind>,
    pub counts: CountsAs,
    pub is_early_end: bool,
    /// Whether the user name is that of an account, and so not of the client's making.
    pub is_known_account: bool,
    /// For messages that imply these without a slot.
    pub method: Option<Method>,
    pub user: Option<String>,
    /// Text that a user name cannot hold.
    pub cut: Option<String>,
    pub slots: Slots,
}

pub(super) enum Effect {
    Event(EventKind),
    Bucket(String),
}

/// The element that holds each part of an event.
pub(super) struct Slots {
    pub user: Option<usize>,
    pub target_user: Option<usize>,
    pub source: Option<usize>,
    pub port: Option<usize>,
    pub method: Option<usize>,
    pub command: Option<usize>,
    pub repeats: Option<usize>,
}

impl Meaning {
    /// `None` if there is neither `event` nor `bucket`.
    pub fn of(pattern: &Pattern, case: Option<&Case>) -> Result<Option<Self>, RuleError> {
        let line = case.map_or(pattern.place.line, |case| case.line);
        let place = FileLine { line, ..pattern.place.clone() };
        Self::read(pattern, case).map_err(|(_, message)| RuleError { place, message })
    }

    fn read(pattern: &Pattern, case: Option<&Case>) -> Result<Option<Self>, Fault> {
        let own = |key: &str| case.and_then(|case| case.attributes.get(key));
        let get = |key: &str| own(key).or_else(|| pattern.attribute(key));
        let stated = match (own("event"), own("bucket")) {
            (None, None) => (pattern.attribute("event"), pattern.attribute("bucket")),
            stated => stated,
        };
        let effect = match stated {
            (None, None) => return Ok(None),
            (Some(event), None) => Effect::Event(event.parse().map_err(|why| ("event", why))?),
            (None, Some(bucket)) => Effect::Bucket(bucket.to_owned()),
            (Some(_), Some(_)) => {
                return Err(("bucket", "give `event` or `bucket`, not both".to_owned()));
            }
        };
        let counts = match get("counts") {
            None | Some("attempt") => CountsAs::Attempt,
            Some("connection") => CountsAs::Remark,
            Some("prompt") => CountsAs::Prompt,
            Some(other) => {
                let choices = "`attempt`, `connection` or `prompt`";
                return Err(("counts", format!("`counts` is {choices}, not `{other}`")));
            }
        };
        let has = |key: &'static str, only: &str| match get(key) {
            Some(other) if other != only => {
                Err((key, format!("`{key}` is `{only}`, not `{other}`")))
            }
            stated => Ok(stated.is_some()),
        };
        Ok(Some(Self {
            effect,
            preauth: get("preauth").map(str::parse).transpose().map_err(|why| ("preauth", why))?,
            counts,
            is_early_end: has("ends", "early")?,
            is_known_account: has("account", "known")?,
            method: get("method").map(str::parse).transpose().map_err(|why| ("method", why))?,
            user: get("user").map(str::to_owned),
            cut: get("cut").filter(|cut| !cut.is_empty()).map(str::to_owned),
            slots: Slots::of(pattern),
        }))
    }
}

impl Slots {
    fn of(pattern: &Pattern) -> Self {
        let first = |names: &[&str]| names.iter().find_map(|name| pattern.position_of(name));
        let (source_user, target_user) = (first(&["srcuser"]), first(&["dstuser"]));
        Self {
            user: source_user.or(target_user),
            target_user: source_user.and(target_user),
            source: first(&["srcip", "srcipv4", "srcipv6", "srchost", "ip", "ipv4", "ipv6"]),
            port: first(&["srcport"]),
            method: first(&["method"]),
            command: first(&["command"]),
            repeats: first(&["repeats"]),
        }
    }
}
