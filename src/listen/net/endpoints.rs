//! [`Endpoints`]: where to listen.

use std::ffi::OsString;
use std::net::{Ipv4Addr, SocketAddr, ToSocketAddrs};
use std::path::PathBuf;
use std::str::FromStr;

use crate::listen::Config;

const DEFAULT_SOCKET: &str = match option_env!("ELOSD_SYSLOG_PATH") {
    Some(path) => path,
    None => "/dev/log",
};

/// `HOST:PORT`, or a bare port on loopback.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Address(pub(super) SocketAddr);

impl FromStr for Address {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let address = match text.parse::<u16>() {
            Ok(port) => Some((Ipv4Addr::LOCALHOST, port).into()),
            Err(_) => text.to_socket_addrs().ok().and_then(|mut found| found.next()),
        };
        let advice = || format!("`{text}` is not a port, or an address such as 0.0.0.0:514");
        address.map(Self).ok_or_else(advice)
    }
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Endpoints {
    pub(super) socket: Option<PathBuf>,
    pub(super) udp: Vec<Address>,
    pub(super) tcp: Vec<Address>,
}

impl Endpoints {
    /// `inherited` is the path in the environment, which only replaces the default.
    pub fn choose(config: &Config, inherited: Option<OsString>) -> Self {
        let (udp, tcp) = (config.udp.clone(), config.tcp.clone());
        let default = || inherited.filter(|path| !path.is_empty()).unwrap_or(DEFAULT_SOCKET.into());
        let is_local = udp.is_empty() && tcp.is_empty();
        let socket = config.socket.clone().or_else(|| is_local.then(|| default().into()));
        Self { socket, udp, tcp }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn socket(config: &str, inherited: Option<&str>) -> Option<PathBuf> {
        Endpoints::choose(&toml::from_str(config).unwrap(), inherited.map(Into::into)).socket
    }

    #[test]
    fn the_path_comes_from_the_configuration_then_the_environment_then_the_build() {
        let built_in = option_env!("ELOSD_SYSLOG_PATH").unwrap_or("/dev/log");
        assert_eq!(socket("socket = 'own'", Some("inherited")), Some("own".into()));
        assert_eq!(socket("", Some("inherited")), Some("inherited".into()));
        assert_eq!(socket("", Some("")), Some(built_in.into()));
        assert_eq!(socket("", None), Some(built_in.into()));
    }

    #[test]
    fn network_sockets_alone_open_no_unix_socket() {
        assert_eq!(socket("udp = '514'", Some("inherited")), None);
        assert_eq!(socket("tcp = ['514']", None), None);
        assert_eq!(socket("tcp = '514'\nsocket = 'own'", None), Some("own".into()));
    }

    #[test]
    fn a_bare_port_is_on_loopback() {
        let read = |text: &str| text.parse().map(|Address(address)| address.to_string());
        assert_eq!(read("514").unwrap(), "127.0.0.1:514");
        assert_eq!(read("[::]:514").unwrap(), "[::]:514");
        assert!(read("65536").is_err());
    }
}
