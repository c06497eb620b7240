//! A running `loglode listen`, on sockets of its own.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpStream, UdpSocket};
use std::os::unix::net::UnixDatagram;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};
use std::{fs, thread};

use rustix::process::{Pid, Signal, kill_process};
use serde_json::Value;

use crate::common::{Folder, rows};

pub const PATIENCE: Duration = Duration::from_secs(60);

pub struct Daemon {
    child: Child,
    /// Its `listening on` line.
    pub ready: String,
    socket: String,
    said: Receiver<String>,
    /// Holds one line, so a test that takes no events stalls the output.
    written: Receiver<String>,
}

pub struct Ended {
    pub status: Option<i32>,
    pub events: Vec<Value>,
    pub said: String,
}

/// The command, in `folder`, where its default socket is `log`.
pub fn listen(folder: &Folder, args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_loglode"));
    command.arg("listen").args(args).current_dir(folder.root());
    command.env("ELOS_SYSLOG_PATH", folder.path("log"));
    command
}

impl Daemon {
    pub fn start(folder: &Folder, args: &[&str]) -> Self {
        let mut command = listen(folder, args);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let said = lines(child.stderr.take().unwrap(), 1000);
        let written = lines(child.stdout.take().unwrap(), 1);
        let mut daemon =
            Self { child, ready: String::new(), socket: folder.path("log"), said, written };
        daemon.ready = daemon.wait_to_hear("listening on ");
        daemon
    }

    pub fn wait_to_hear(&self, words: &str) -> String {
        let mut earlier = Vec::new();
        loop {
            match self.said.recv_timeout(PATIENCE) {
                Ok(line) if line.contains(words) => return line,
                Ok(line) => earlier.push(line),
                Err(_) => panic!("it never said `{words}`, only {earlier:?}"),
            }
        }
    }

    pub fn next_event(&self) -> Value {
        serde_json::from_str(&self.written.recv_timeout(PATIENCE).unwrap()).unwrap()
    }

    pub fn unix(&self) -> UnixDatagram {
        let socket = UnixDatagram::unbound().unwrap();
        socket.connect(&self.socket).unwrap();
        socket
    }

    pub fn send(&self, message: impl AsRef<[u8]>) {
        self.unix().send(message.as_ref()).unwrap();
    }

    pub fn udp(&self) -> UdpSocket {
        let socket = UdpSocket::bind("127.0.0.1:0").unwrap();
        socket.connect(self.address("udp ")).unwrap();
        socket
    }

    /// A connection that has sent `bytes`.
    pub fn tcp(&self, bytes: impl AsRef<[u8]>) -> TcpStream {
        let mut stream = TcpStream::connect(self.address("tcp ")).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        stream.write_all(bytes.as_ref()).unwrap();
        stream
    }

    pub fn address(&self, kind: &str) -> &str {
        let mut names = self.ready.trim_start_matches("listening on ").split(", ");
        names.find_map(|name| name.strip_prefix(kind)).unwrap()
    }

    pub fn signal(&self, signal: Signal) {
        kill_process(Pid::from_child(&self.child), signal).unwrap();
    }

    pub fn stop(self) -> Ended {
        self.signal(Signal::TERM);
        let ended = self.wait();
        assert_eq!(ended.status, Some(0), "{}", ended.said);
        ended
    }

    pub fn wait(mut self) -> Ended {
        let rest = |lines: &Receiver<String>| {
            let next = || match lines.recv_timeout(PATIENCE) {
                Err(mpsc::RecvTimeoutError::Timeout) => panic!("it does not end"),
                line => line.ok(),
            };
            std::iter::from_fn(next).collect::<Vec<_>>().join("\n")
        };
        let (events, said) = (rows(&rest(&self.written)), rest(&self.said));
        Ended { status: self.child.wait().unwrap().code(), events, said }
    }
}

impl Drop for Daemon {
    fn drop(&mut self) {
        let _ = (self.child.kill(), self.child.wait());
    }
}

fn lines(pipe: impl Read + Send + 'static, bound: usize) -> Receiver<String> {
    let (sender, receiver) = mpsc::sync_channel(bound);
    let mut lines = BufReader::new(pipe).lines();
    thread::spawn(move || lines.try_for_each(|line| sender.send(line.unwrap())));
    receiver
}

pub fn wait_for_text(path: &str, text: &str) {
    let start = Instant::now();
    while !fs::read_to_string(path).is_ok_and(|contents| contents.contains(text)) {
        assert!(start.elapsed() < PATIENCE, "{path} never held `{text}`");
        thread::sleep(Duration::from_millis(10));
    }
}

/// Sends `messages` to a daemon with this configuration, and stops it.
pub fn convert(config: &str, args: &[&str], messages: &[&str]) -> Ended {
    let folder = Folder::new();
    folder.write("own.toml", config);
    let daemon = Daemon::start(&folder, &[args, &["--config", "own.toml", "-o", "out"]].concat());
    messages.iter().for_each(|message| daemon.send(message));
    let ended = daemon.stop();
    Ended { events: rows(&folder.read("out")), ..ended }
}

/// What a run that must fail says.
pub fn refusal(folder: &Folder, args: &[&str]) -> String {
    let done = assert_cmd::Command::from_std(listen(folder, args)).timeout(PATIENCE).assert();
    String::from_utf8(done.code(2).get_output().stderr.clone()).unwrap()
}

impl Ended {
    /// The value of `key` in each event.
    pub fn column(&self, key: &str) -> Value {
        self.events.iter().map(|event| event[key].clone()).collect()
    }

    /// Received, published, filtered and dropped, which must add up.
    pub fn counts(&self) -> [u64; 4] {
        let line = self.said.lines().rfind(|line| line.starts_with("received ")).unwrap();
        let mut numbers = line.split([' ', ',', ';']).filter_map(|word| word.parse().ok());
        let counts: [u64; 4] = std::array::from_fn(|_| numbers.next().unwrap());
        assert_eq!(counts[0], counts[1..].iter().sum::<u64>(), "{line}");
        counts
    }
}
