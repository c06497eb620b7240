//! [`Overflow`]: the datagrams that the kernel dropped because a UDP socket was full.

use std::fs;
use std::net::UdpSocket;

/// The inodes of the sockets, each with a handle that keeps it in the kernel's tables.
#[derive(Default)]
pub(crate) struct Overflow(Vec<(String, UdpSocket)>);

impl Overflow {
    pub(super) fn watch(&mut self, socket: &UdpSocket) -> std::io::Result<()> {
        self.0.push((rustix::fs::fstat(socket)?.st_ino.to_string(), socket.try_clone()?));
        Ok(())
    }

    /// How many so far. Only Linux tells.
    pub fn count(&self) -> u64 {
        let drops = |row: &str| {
            let mut columns = row.split_whitespace();
            let inode = columns.nth(9)?;
            self.0.iter().find(|(own, _)| own == inode)?;
            columns.last()?.parse::<u64>().ok()
        };
        let tables = ["/proc/net/udp", "/proc/net/udp6"].into_iter().filter(|_| !self.0.is_empty());
        let tables = tables.filter_map(|path| fs::read_to_string(path).ok());
        tables.map(|table| table.lines().filter_map(drops).sum::<u64>()).sum()
    }
}
