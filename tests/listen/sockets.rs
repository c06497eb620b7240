//! Which sockets and files are opened, and what is left behind.

use std::fs;
use std::os::unix::net::{UnixDatagram, UnixListener};

use rustix::process::Signal;
use serde_json::json;

use crate::common::{Folder, rows};
use crate::daemon::{Daemon, refusal, wait_for_text};

#[test]
fn the_flag_beats_the_configuration_which_beats_the_environment() {
    let folder = Folder::new();
    folder.write("own.toml", "listen.socket = 'configured'");
    let ready = |args: &[&str]| Daemon::start(&folder, args).ready.clone();
    assert_eq!(ready(&["--config", "own.toml", "--socket", "flag"]), "listening on flag");
    assert_eq!(ready(&["--config", "own.toml"]), "listening on configured");
    assert_eq!(ready(&[]), format!("listening on {}", folder.path("log")));
}

#[test]
fn network_sockets_are_on_loopback_and_need_no_unix_socket() {
    let folder = Folder::new();
    let daemon = Daemon::start(&folder, &["--udp", "0", "--tcp", "0"]);
    assert!(daemon.ready.starts_with("listening on udp 127.0.0.1:"), "{}", daemon.ready);
    assert!(!folder.root().join("log").exists());
    assert!(refusal(&folder, &["--tcp", daemon.address("tcp ")]).contains("in use"));
    daemon.udp().send(b"<13>app: zero").unwrap();
    assert_eq!(daemon.next_event()["payload"], "zero");
    daemon.tcp("<13>app: one\r\n16 <13>app: two\ntoo<13>app: three");
    assert_eq!(daemon.stop().column("payload"), json!(["one", "two\ntoo", "three"]));
}

#[test]
fn a_stale_socket_is_replaced_and_the_new_one_removed() {
    let folder = Folder::new();
    drop(Daemon::start(&folder, &[]));
    assert!(folder.root().join("log").exists());
    let daemon = Daemon::start(&folder, &[]);
    daemon.send("hello");
    daemon.signal(Signal::INT);
    let ended = daemon.wait();
    assert_eq!((ended.status, ended.counts()), (Some(0), [1, 1, 0, 0]));
    assert!(!folder.root().join("log").exists());
}

#[test]
fn what_belongs_to_others_is_left_alone() {
    let folder = Folder::new();
    let _datagram = UnixDatagram::bind(folder.path("datagram")).unwrap();
    let _stream = UnixListener::bind(folder.path("stream")).unwrap();
    folder.write("file", "kept");
    std::os::unix::fs::symlink("nowhere", folder.path("link")).unwrap();
    for (name, cause) in
        [("datagram", "in use"), ("stream", "in use"), ("file", "not a socket"), ("link", "a link")]
    {
        assert!(refusal(&folder, &["--socket", name]).contains(cause), "{name}");
        assert!(fs::symlink_metadata(folder.path(name)).is_ok());
    }

    let daemon = Daemon::start(&folder, &[]);
    fs::rename(folder.path("file"), folder.path("log")).unwrap();
    daemon.stop();
    assert_eq!(folder.read("log"), "kept");
}

#[test]
fn the_output_is_appended_to_and_reopened() {
    let folder = Folder::new();
    let output = folder.write("out", "{\"payload\":\"before\"}\n");
    let daemon = Daemon::start(&folder, &["-o", "out"]);
    daemon.send("first");
    wait_for_text(&output, "first");
    fs::rename(&output, folder.path("out.1")).unwrap();
    daemon.signal(Signal::HUP);
    daemon.wait_to_hear("reloaded");
    daemon.send("second");
    daemon.stop();
    assert_eq!(["out.1", "out"].map(|name| rows(&folder.read(name)).len()), [2, 1]);
}

#[test]
fn no_input_is_written_to() {
    let folder = Folder::new();
    folder.write("saved", "hello\n");
    for flag in ["-o", "--learn"] {
        assert!(refusal(&folder, &["--replay", "saved", flag, "./saved"]).contains("another use"));
    }
    assert_eq!(folder.read("saved"), "hello\n");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let folder = Folder::new();
    let daemon = Daemon::start(&folder, &["-o", "/dev/full"]);
    daemon.send("hello");
    let ended = daemon.wait();
    assert_eq!((ended.status, ended.counts()), (Some(2), [1, 0, 0, 1]));
    assert!(ended.said.contains("cannot write /dev/full: No space left"), "{}", ended.said);
    assert!(!folder.root().join("log").exists());
}
