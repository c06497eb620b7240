//! The [`Receiver`] polls every socket, and gives each that is ready one turn in a round.
//!
//! While its batches are not taken it reads nothing, so the kernel slows Unix and TCP senders.

use std::io::{self, ErrorKind};
use std::mem::take;
use std::net::{Shutdown, TcpListener, TcpStream};
use std::os::fd::AsFd;
use std::os::unix::net::UnixStream;
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags, poll};
use rustix::io::Errno;

use super::framer::Framer;
use super::sockets::{BACKLOG, Sockets};
use super::source::ReadSocket;
use super::unix::SocketFile;
use crate::listen::config::Limits;
use crate::listen::{Batch, Config};

/// How long a batch waits to fill.
const LINGER: Duration = Duration::from_millis(5);
/// How often connections are checked for silence.
const TICK: Duration = Duration::from_millis(250);
/// A connection that has been silent this long gives way when there is no room for a new one.
const GIVE_WAY: Duration = Duration::from_secs(2);
/// After a stop, the longest wait in all for data that is on its way.
const GRACE: Duration = Duration::from_secs(2);

pub(crate) struct Receiver {
    limits: Limits,
    sources: Vec<ReadSocket>,
    listeners: Vec<TcpListener>,
    /// When to try again, after there was no room for a connection.
    next_accept: Instant,
    file: Option<SocketFile>,
    /// Becomes readable at a stop, and is then dropped.
    alarm: Option<UnixStream>,
    buffer: Vec<u8>,
    batch: Batch,
}

/// Tells a [`Receiver`] to read what is on its way, and end.
pub(crate) struct Stopper(UnixStream);

impl Stopper {
    pub fn stop(&self) {
        let _ = self.0.shutdown(Shutdown::Write);
    }
}

impl Receiver {
    pub fn new(sockets: Sockets, config: &Config) -> io::Result<(Self, Stopper)> {
        let ((alarm, stopper), limits) = (UnixStream::pair()?, config.limits);
        let receiver = Self {
            limits,
            sources: sockets.datagrams,
            listeners: sockets.listeners,
            next_accept: Instant::now(),
            file: sockets.file,
            alarm: Some(alarm),
            buffer: vec![0; limits.message_bytes + 1],
            batch: Batch::default(),
        };
        Ok((receiver, Stopper(stopper)))
    }

    /// Gives `deliver` all that comes, until it is stopped and the sockets are drained.
    pub fn run(mut self, mut deliver: impl FnMut(Batch)) -> io::Result<()> {
        let outcome = self.serve(&mut deliver).and_then(|()| self.drain(&mut deliver));
        while !self.sources.is_empty() {
            self.close(self.sources.len() - 1, &mut deliver);
        }
        deliver(self.batch);
        outcome
    }

    fn serve(&mut self, deliver: &mut impl FnMut(Batch)) -> io::Result<()> {
        let mut delivered = Instant::now();
        while self.alarm.is_some() {
            let timeout = match self.batch.is_empty() {
                true => (!self.listeners.is_empty()).then_some(TICK),
                false => Some(LINGER),
            };
            let ready = self.wait(timeout)?;
            self.round(&ready, deliver);
            if !self.batch.is_empty() && delivered.elapsed() >= LINGER {
                deliver(take(&mut self.batch));
                delivered = Instant::now();
            }
        }
        Ok(())
    }

    fn drain(&mut self, deliver: &mut impl FnMut(Batch)) -> io::Result<()> {
        self.file = None;
        self.sources.iter_mut().for_each(ReadSocket::wind_down);
        // Senders in the backlog believe that they are connected, and may have sent everything.
        let mut waiting = take(&mut self.listeners).into_iter().flat_map(|listener| {
            std::iter::from_fn(move || listener.accept().ok()).take(BACKLOG as usize + 1)
        });
        let mut grace = GRACE;
        loop {
            while self.connections() < self.limits.connections
                && let Some((stream, _)) = waiting.next()
            {
                let mut source = self.connection(stream)?;
                source.wind_down();
                self.sources.push(source);
            }
            let (start, has_connections) = (Instant::now(), self.connections() > 0);
            let ready =
                self.wait(Some(if has_connections { grace.min(TICK) } else { Duration::ZERO }))?;
            grace = grace.saturating_sub(start.elapsed());
            if ready.sources.contains(&true) {
                self.round(&ready, deliver);
            } else if has_connections {
                while let Some(index) = self.sources.iter().rposition(ReadSocket::is_connection) {
                    self.close(index, deliver);
                }
            } else {
                return Ok(());
            }
        }
    }

    fn wait(&mut self, timeout: Option<Duration>) -> io::Result<Ready> {
        let listeners = self.listeners.iter().filter(|_| self.next_accept <= Instant::now());
        let sockets = self.sources.iter().map(|source| source.socket.as_fd());
        let mut watched: Vec<_> = (sockets.chain(self.alarm.iter().map(AsFd::as_fd)))
            .chain(listeners.map(AsFd::as_fd))
            .map(|socket| PollFd::from_borrowed_fd(socket, PollFlags::IN))
            .collect();
        let timeout = timeout.and_then(|timeout| timeout.try_into().ok());
        while let Err(error) = poll(&mut watched, timeout.as_ref()) {
            if error != Errno::INTR {
                return Err(error.into());
            }
        }
        let mut answers = watched.iter().map(|socket| !socket.revents().is_empty());
        let sources = answers.by_ref().take(self.sources.len()).collect();
        let is_stopped = self.alarm.is_some() && answers.next() == Some(true);
        let has_callers = answers.any(|is_ready| is_ready);
        if is_stopped {
            self.alarm = None;
        }
        Ok(Ready { sources, has_callers, at: Instant::now() })
    }

    fn round(&mut self, ready: &Ready, deliver: &mut impl FnMut(Batch)) {
        for (index, &is_ready) in ready.sources.iter().enumerate().rev() {
            let source = &mut self.sources[index];
            if is_ready && !source.read(&mut self.buffer, &mut self.batch) {
                self.close(index, deliver);
            } else if source.is_connection() && ready.at - source.heard >= self.limits.idle {
                self.close_if_silent(index, deliver);
            }
            self.deliver_if_full(deliver);
        }
        if ready.has_callers {
            (0..self.listeners.len()).for_each(|index| self.accept(index, ready.at, deliver));
        }
    }

    fn accept(&mut self, listener: usize, polled: Instant, deliver: &mut impl FnMut(Batch)) {
        let mut has_room = self.connections() < self.limits.connections;
        if has_room {
            match self.listeners[listener].accept().and_then(|(stream, _)| self.connection(stream))
            {
                Ok(source) => self.sources.push(source),
                // The rest mean that file descriptors or memory have run out.
                Err(error) => {
                    use ErrorKind::{ConnectionAborted, Interrupted, WouldBlock};
                    has_room = matches!(error.kind(), WouldBlock | Interrupted | ConnectionAborted);
                }
            }
        }
        if !has_room {
            let connections = self.sources.iter().enumerate().filter(|(_, it)| it.is_connection());
            match connections.min_by_key(|(_, source)| source.heard) {
                Some((index, source)) if polled - source.heard >= GIVE_WAY => {
                    self.close_if_silent(index, deliver)
                }
                _ => self.next_accept = Instant::now() + TICK,
            }
        }
    }

    fn connection(&self, stream: TcpStream) -> io::Result<ReadSocket> {
        ReadSocket::new(stream.into(), Some(Framer::new(self.limits.message_bytes)))
    }

    fn connections(&self) -> usize {
        self.sources.iter().filter(|source| source.is_connection()).count()
    }

    /// A message may have come since the poll, and closing would discard it.
    fn close_if_silent(&mut self, index: usize, deliver: &mut impl FnMut(Batch)) {
        let before = self.batch.len();
        if !self.sources[index].read(&mut self.buffer, &mut self.batch)
            || self.batch.len() == before
        {
            self.close(index, deliver);
        }
    }

    fn close(&mut self, index: usize, deliver: &mut impl FnMut(Batch)) {
        self.sources.swap_remove(index).close(&mut self.batch);
        self.next_accept = Instant::now();
        self.deliver_if_full(deliver);
    }

    fn deliver_if_full(&mut self, deliver: &mut impl FnMut(Batch)) {
        if self.batch.is_full() {
            deliver(take(&mut self.batch));
        }
    }
}

/// The answer of one poll.
struct Ready {
    sources: Vec<bool>,
    has_callers: bool,
    /// Silence is measured up to here, so that a wait for the output does not count as one.
    at: Instant,
}
