//! Events become findings.
//!
//! The [`Config`] says which events are signals, and how many are too many. Each rule is a
//! function from one subject's signals, in order of time, to a [`Finding`]. The [`Detector`] keeps
//! all signals and ends with a [`Detection`], so the order of its input has no effect. The
//! [`LiveDetector`] keeps the recent ones, and asks the same rules after each event.
//!
//! ```
//! use loglode::auth::Rules;
//! use loglode::detect::{Config, Detector, Rule};
//!
//! let rules = Rules::shipped();
//! let mut parser = rules.parser();
//! let mut detector = Detector::new(&Config::default(), None);
//! let line = "Mar  5 10:44:22 gate sshd[7]: Failed password for root from 192.0.2.1 port 4 ssh2";
//! for number in 1..=11 {
//!     let event = parser.parse(line, "2025-03-05T10:44:22Z".parse()?).unwrap();
//!     detector.add(&event, None, number);
//! }
//! let finding = &detector.finish().findings[0];
//! assert_eq!((finding.rule, finding.subject.as_str()), (Rule::BruteForce, "192.0.2.1"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod batch;
mod client_sums;
mod clients;
mod config;
mod connection;
mod detection;
mod finding;
mod geo;
mod live;
mod rules;
mod signal;
mod timeline;
mod window;

pub use batch::Detector;
pub use config::Config;
pub use detection::{AttackSurface, Attacker, Detection, HostSummary};
pub use finding::{Finding, Rule, Travel};
pub use geo::{GeoIp, GeoIpError};
pub use live::LiveDetector;
pub(crate) use timeline::Timeline;
