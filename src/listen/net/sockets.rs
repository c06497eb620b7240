//! [`Sockets`] are the [`Endpoints`], bound.

use std::io;
use std::net::{SocketAddr, TcpListener, UdpSocket};
use std::path::Path;

use anyhow::Context;
use socket2::SockRef;

use super::source::ReadSocket;
use super::unix::SocketFile;
use super::{Address, Endpoints, Overflow};

pub(super) const BACKLOG: i32 = 1024;
const UDP_BUFFER_BYTES: usize = 8 << 20;

#[derive(Default)]
pub(crate) struct Sockets {
    /// For people, with the ports that the system gave.
    pub names: Vec<String>,
    pub overflow: Overflow,
    pub(super) file: Option<SocketFile>,
    pub(super) datagrams: Vec<ReadSocket>,
    pub(super) listeners: Vec<TcpListener>,
}

impl Sockets {
    pub fn bind(endpoints: &Endpoints) -> anyhow::Result<Self> {
        let mut sockets = Self::default();
        if let Some(path) = &endpoints.socket {
            sockets.unix(path).with_context(|| format!("cannot listen on {}", path.display()))?;
        }
        for &Address(address) in &endpoints.udp {
            sockets.udp(address).with_context(|| format!("cannot listen on udp {address}"))?;
        }
        for &Address(address) in &endpoints.tcp {
            sockets.tcp(address).with_context(|| format!("cannot listen on tcp {address}"))?;
        }
        Ok(sockets)
    }

    fn unix(&mut self, path: &Path) -> anyhow::Result<()> {
        let (socket, file) = SocketFile::bind(path)?;
        self.file = Some(file);
        self.names.push(path.display().to_string());
        self.datagrams.push(ReadSocket::new(socket.into(), None)?);
        Ok(())
    }

    fn udp(&mut self, address: SocketAddr) -> io::Result<()> {
        let socket = UdpSocket::bind(address)?;
        // A wish: the system has its own limit.
        let _ = SockRef::from(&socket).set_recv_buffer_size(UDP_BUFFER_BYTES);
        self.overflow.watch(&socket)?;
        self.names.push(format!("udp {}", socket.local_addr()?));
        self.datagrams.push(ReadSocket::new(socket.into(), None)?);
        Ok(())
    }

    fn tcp(&mut self, address: SocketAddr) -> io::Result<()> {
        let listener = TcpListener::bind(address)?;
        listener.set_nonblocking(true)?;
        SockRef::from(&listener).listen(BACKLOG)?;
        self.names.push(format!("tcp {}", listener.local_addr()?));
        self.listeners.push(listener);
        Ok(())
    }
}
