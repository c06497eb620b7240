//! An [`Event`] is what a line says happened. Its text is borrowed from the line.

use std::fmt::Display;
use std::net::IpAddr;

use jiff::Timestamp;
use serde::{Serialize, Serializer};

use super::named_enum;

named_enum! {
    /// What happened.
    EventKind, "event" {
        /// A wrong password for an account that exists.
        SshFailedPassword = "ssh_failed_password",
        /// A key that the account does not accept.
        SshFailedPublickey = "ssh_failed_publickey",
        /// A wrong answer to a prompt.
        SshFailedKeyboardInteractive = "ssh_failed_keyboard_interactive",
        /// A request with no credential, which every client sends first.
        SshFailedNone = "ssh_failed_none",
        /// A failure by any other method.
        SshFailedOther = "ssh_failed_other",
        /// Any failure for an invalid or illegal user.
        SshInvalidUser = "ssh_invalid_user",
        /// A connection used up its attempts.
        SshMaxAuthTries = "ssh_max_auth_tries",
        /// An account that may not log in, as by `AllowUsers` or `DenyGroups`.
        SshUserNotAllowed = "ssh_user_not_allowed",
        /// A right credential for root, who may not log in.
        SshRootLoginRefused = "ssh_root_login_refused",
        /// A connection that ended while it tried an account; see [`Rules::preauth`](super::Rules::preauth).
        SshPreauthFailure = "ssh_preauth_failure",
        /// A login by password.
        SshAcceptedPassword = "ssh_accepted_password",
        /// A login by key or certificate.
        SshAcceptedPublickey = "ssh_accepted_publickey",
        /// A login by answering prompts.
        SshAcceptedKeyboardInteractive = "ssh_accepted_keyboard_interactive",
        /// A login by any other method.
        SshAcceptedOther = "ssh_accepted_other",
        /// The end of a connection.
        SshDisconnected = "ssh_disconnected",
        /// A failure that PAM or login reports.
        PamAuthFailure = "pam_auth_failure",
        /// The start of a session.
        SessionOpened = "session_opened",
        /// A command run through sudo.
        SudoCommand = "sudo_command",
        /// A wrong or missing password for sudo.
        SudoAuthFailure = "sudo_auth_failure",
        /// A command that sudoers forbids.
        SudoPolicyDenied = "sudo_policy_denied",
        /// A change of user through su.
        SuSuccess = "su_success",
        /// A refused change of user.
        SuAuthFailure = "su_auth_failure",
        /// For a user's own patterns, where nothing else fits.
        Other = "other",
        /// A right password, after which the server asks for a second factor.
        SshPartialSuccess = "ssh_partial_success",
    }
}

impl EventKind {
    /// Whether this is an accepted login.
    pub fn is_login(self) -> bool {
        matches!(
            self,
            Self::SshAcceptedPassword
                | Self::SshAcceptedPublickey
                | Self::SshAcceptedKeyboardInteractive
                | Self::SshAcceptedOther
        )
    }
}

named_enum! {
    /// How a client tried to prove who it is.
    Method, "method" {
        /// A password.
        Password = "password",
        /// A key or a certificate.
        Publickey = "publickey",
        /// Answers to prompts.
        KeyboardInteractive = "keyboard_interactive",
        /// Kerberos, or another GSSAPI mechanism.
        Gssapi = "gssapi",
        /// The key of the client's host.
        Hostbased = "hostbased",
        /// No credential.
        None = "none",
        /// Any other method.
        Unknown = "unknown",
    }
}

impl Method {
    /// The method that sshd writes as `logged`.
    pub(super) fn of(logged: &[u8]) -> Self {
        const PREFIXES: [(&[u8], Method); 6] = [
            (b"password", Method::Password),
            (b"publickey", Method::Publickey),
            (b"keyboard-interactive", Method::KeyboardInteractive),
            (b"gssapi", Method::Gssapi),
            (b"hostbased", Method::Hostbased),
            (b"none", Method::None),
        ];
        let opens = |prefix: &[u8]| {
            logged.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix))
        };
        PREFIXES.iter().find(|(prefix, _)| opens(prefix)).map_or(Self::Unknown, |known| known.1)
    }
}

/// A line that was understood. It serialises as a row of `loglode events`, less `line` and `file`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Event<'a> {
    /// What happened.
    #[serde(rename = "event")]
    pub kind: EventKind,
    /// When.
    #[serde(serialize_with = "as_text")]
    pub time: Timestamp,
    /// The host that logged it.
    pub host: Option<&'a str>,
    /// The program that logged it.
    pub program: &'a str,
    /// Its process id.
    pub pid: Option<u32>,
    /// The account that was tried, or that acted; at most 64 characters, and possibly empty.
    pub user: Option<&'a str>,
    /// The client's address. An IPv4-mapped address is given as IPv4.
    pub ip: Option<IpAddr>,
    /// The client's port.
    pub port: Option<u16>,
    /// How the client tried to log in.
    pub method: Option<Method>,
    /// How many times it happened; more than 1 for `message repeated`.
    pub count: u32,
    /// The client's name, where the line has one in place of an address.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub remote_host: Option<&'a str>,
    /// The account that sudo or su was to change to.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target_user: Option<&'a str>,
    /// The command given to sudo.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub command: Option<&'a str>,
    /// Whether a user name was longer, and has been cut.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub user_truncated: bool,
    /// The line without its header.
    pub message: &'a str,
    #[serde(skip)]
    pub(crate) counts: CountsAs,
    /// Whether it tells that a connection has ended before authentication.
    #[serde(skip)]
    pub(crate) is_early_end: bool,
}

/// How a line stands to the others of its connection.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CountsAs {
    Attempt,
    /// It remarks on the connection, whose attempts may have lines of their own.
    Remark,
    /// It is an attempt, which sshd may also report as a failure by prompt.
    Prompt,
}

/// Serialises a value as it is displayed.
pub(crate) fn as_text<S: Serializer>(value: &impl Display, out: S) -> Result<S::Ok, S::Error> {
    out.collect_str(value)
}
