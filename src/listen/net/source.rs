//! A [`ReadSocket`] is a socket that messages are read from: for datagrams, or one TCP connection.

use std::io::{self, ErrorKind, Read};
use std::net::Shutdown;
use std::time::Instant;

use socket2::Socket;

use super::framer::Framer;
use crate::listen::Batch;

/// How many datagrams are read before the other sockets have their turn.
const DATAGRAMS_PER_TURN: usize = 256;

/// More than the kernel buffers at both ends, so only a sender that never stops meets it.
const BYTES_AFTER_STOP: usize = 32 << 20;

pub(super) struct ReadSocket {
    pub socket: Socket,
    /// Only connections have one.
    framer: Option<Framer>,
    /// When the last whole message came.
    pub heard: Instant,
    /// How much more will be read, once there is a limit.
    allowance: Option<usize>,
}

impl ReadSocket {
    pub fn new(socket: Socket, framer: Option<Framer>) -> io::Result<Self> {
        socket.set_nonblocking(true)?;
        Ok(Self { socket, framer, heard: Instant::now(), allowance: None })
    }

    pub fn is_connection(&self) -> bool {
        self.framer.is_some()
    }

    /// Limits what is still read to what is on its way.
    pub fn wind_down(&mut self) {
        self.allowance = Some(BYTES_AFTER_STOP);
        if self.socket.local_addr().is_ok_and(|address| address.is_unix()) {
            // From now on senders get an error, rather than have a message taken and lost.
            let _ = self.socket.shutdown(Shutdown::Read);
        }
    }

    /// Takes one turn at reading, and says whether there may be more. `buffer` is one byte longer
    /// than a message may be.
    pub fn read(&mut self, buffer: &mut [u8], batch: &mut Batch) -> bool {
        let before = batch.len();
        let outcome = match &mut self.framer {
            Some(framer) => {
                (&self.socket).read(buffer).inspect(|&n| framer.feed(&buffer[..n], batch))
            }
            None => read_datagrams(&self.socket, buffer, batch),
        };
        if batch.len() > before {
            self.heard = Instant::now();
        }
        match outcome {
            Ok(0) => false,
            Ok(length) => self.allowance.as_mut().is_none_or(|left| {
                *left = left.saturating_sub(length);
                *left > 0
            }),
            Err(_) if !self.is_connection() => self.allowance.is_none(),
            Err(error) => matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted),
        }
    }

    pub fn close(mut self, batch: &mut Batch) {
        if let Some(framer) = &mut self.framer {
            framer.finish(batch);
        }
    }
}

/// The bytes read, with one more for each datagram, since an empty one is not the end.
fn read_datagrams(mut socket: &Socket, buffer: &mut [u8], batch: &mut Batch) -> io::Result<usize> {
    let (limit, mut total) = (buffer.len() - 1, 0);
    for _ in 0..DATAGRAMS_PER_TURN {
        let length = match socket.read(buffer) {
            Ok(length) => length,
            Err(error) if total == 0 => return Err(error),
            Err(_) => break,
        };
        batch.push(&buffer[..length.min(limit)], length > limit);
        total += length + 1;
        if batch.is_full() {
            break;
        }
    }
    Ok(total)
}
