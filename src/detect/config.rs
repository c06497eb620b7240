//! [`Config`]: the limits of each rule, and which events count towards them.

use std::collections::BTreeMap;
use std::net::IpAddr;
use std::num::NonZeroU32;

use ipnet::IpNet;
use serde::de::Error;
use serde::{Deserialize, Deserializer};

use super::Rule;
use super::signal::{Micros, SECOND};
use crate::auth::EventKind;

/// A provider gives one customer addresses that databases place this far apart.
const NEARBY_KM: u32 = 200;

/// The `[detect]` table of the configuration. Deserialise it to change the defaults.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Config {
    pub(crate) year: Option<i16>,
    pub(crate) timezone: Option<String>,
    pub(crate) preauth: bool,
    ignore_networks: Vec<Network>,
    connection_seconds: Option<u32>,
    brute_force: Counting,
    slow_brute_force: Counting,
    multi_user_probing: Counting,
    sudo_burst: Counting,
    connection_flood: Option<Counting>,
    success_after_failures: Switch,
    impossible_travel: Travelling,
    signals: BTreeMap<EventKind, Mapping>,
}

#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Counting {
    enabled: Option<bool>,
    threshold: Option<NonZeroU32>,
    window_seconds: Option<NonZeroU32>,
}

#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Switch {
    enabled: Option<bool>,
}

#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Travelling {
    enabled: Option<bool>,
    max_speed_kmh: Option<NonZeroU32>,
    min_distance_km: Option<u32>,
}

#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Mapping {
    attempt: Option<bool>,
    terminal_failure: Option<bool>,
    sudo_burst: Option<bool>,
}

/// A network, or a single address.
#[derive(Clone, Copy, Debug)]
struct Network(IpNet);

impl<'de> Deserialize<'de> for Network {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let text = String::deserialize(input)?;
        let single = |_| text.parse().map(|address: IpAddr| address.to_canonical().into());
        let advice = |_| Error::custom(format!("`{text}` is not a network such as 192.0.2.0/24"));
        text.parse().or_else(single).map(Self).map_err(advice)
    }
}

/// A rule holds once there are `least` of something within `window`, ends included.
#[derive(Clone, Copy, Debug)]
pub(super) struct Limit {
    pub least: u64,
    pub window: Micros,
}

/// What a kind of event counts towards.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Roles {
    pub attempt: bool,
    pub failure: bool,
    pub command: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct TravelLimit {
    pub max_speed_kmh: f64,
    pub min_distance_km: f64,
}

/// A [`Config`] with its defaults filled in.
pub(super) struct Settings {
    pub brute_force: Limit,
    pub slow_brute_force: Limit,
    pub multi_user_probing: Limit,
    pub sudo_burst: Limit,
    pub connection_flood: Limit,
    pub travel: TravelLimit,
    /// How long after a connection's last attempt a line with its process id still belongs to it.
    pub connection: Micros,
    enabled: [bool; Rule::ALL.len()],
    roles: [Roles; EventKind::ALL.len()],
    ignored: Vec<IpNet>,
}

impl Settings {
    pub fn new(config: &Config) -> Self {
        let brute_force = config.brute_force.limit(10, 60);
        let travel = config.impossible_travel;
        Self {
            // This rule alone wants more than its threshold.
            brute_force: Limit { least: brute_force.least + 1, ..brute_force },
            slow_brute_force: config.slow_brute_force.limit(5, 600),
            multi_user_probing: config.multi_user_probing.limit(3, 900),
            sudo_burst: config.sudo_burst.limit(3, 300),
            connection_flood: config.connection_flood.unwrap_or_default().limit(30, 60),
            travel: TravelLimit {
                max_speed_kmh: travel.max_speed_kmh.map_or(900, NonZeroU32::get).into(),
                min_distance_km: travel.min_distance_km.unwrap_or(NEARBY_KM).into(),
            },
            // The default of sshd's LoginGraceTime.
            connection: i64::from(config.connection_seconds.unwrap_or(120)) * SECOND,
            enabled: std::array::from_fn(|index| config.enables(Rule::ALL[index])),
            roles: std::array::from_fn(|index| config.roles(EventKind::ALL[index])),
            ignored: config.ignore_networks.iter().map(|network| network.0).collect(),
        }
    }

    pub fn runs(&self, rule: Rule) -> bool {
        self.enabled[rule as usize]
    }

    pub fn roles(&self, kind: EventKind) -> Roles {
        self.roles[kind as usize]
    }

    pub fn ignores(&self, address: IpAddr) -> bool {
        self.ignored.iter().any(|network| network.contains(&address))
    }
}

impl Config {
    pub(crate) fn enables(&self, rule: Rule) -> bool {
        let stated = match rule {
            Rule::SuccessAfterFailures => self.success_after_failures.enabled,
            Rule::ImpossibleTravel => self.impossible_travel.enabled,
            Rule::BruteForce => self.brute_force.enabled,
            Rule::MultiUserProbing => self.multi_user_probing.enabled,
            Rule::SlowBruteForce => self.slow_brute_force.enabled,
            Rule::SudoBurst => self.sudo_burst.enabled,
            // Health checks do the same, so it runs only if its table is there.
            Rule::ConnectionFlood => self.connection_flood.map_or(Some(false), |it| it.enabled),
        };
        stated.unwrap_or(true)
    }

    fn roles(&self, kind: EventKind) -> Roles {
        use EventKind::*;
        let is_failure = matches!(
            kind,
            SshFailedPassword
                | SshInvalidUser
                | SshFailedPublickey
                | SshFailedKeyboardInteractive
                | SshMaxAuthTries
                | SshUserNotAllowed
                | SshRootLoginRefused
                | SshPreauthFailure
        );
        let stated = self.signals.get(&kind).copied().unwrap_or_default();
        let failure = stated.terminal_failure.unwrap_or(is_failure);
        Roles {
            attempt: stated.attempt.unwrap_or(is_failure || failure || kind == PamAuthFailure),
            failure,
            command: stated.sudo_burst.unwrap_or(kind == SudoCommand),
        }
    }
}

impl Counting {
    fn limit(self, threshold: u32, seconds: u32) -> Limit {
        Limit {
            least: self.threshold.map_or(threshold, NonZeroU32::get).into(),
            window: i64::from(self.window_seconds.map_or(seconds, NonZeroU32::get)) * SECOND,
        }
    }
}
