//! Limits, slow readers and bad clients.

use std::io::{Read, Write};
use std::thread;

use rustix::process::Signal;
use serde_json::json;

use crate::common::Folder;
use crate::daemon::Daemon;

fn limited(folder: &Folder, limits: &str) -> Daemon {
    folder.write("own.toml", format!("[listen.limits]\n{limits}"));
    Daemon::start(folder, &["--config", "own.toml", "--socket", "log", "--tcp", "0"])
}

#[test]
fn bad_clients_hold_up_no_other() {
    let folder = Folder::new();
    let daemon = limited(&folder, "");
    let garbage: Vec<u8> = (0..50_000_u32).map(|n| (n * n % 251) as u8 | 0x80).collect();
    let _open = [
        daemon.tcp(""),
        daemon.tcp("<13>stalls in mid"),
        daemon.tcp("40 <13>stalls"),
        daemon.tcp("999999999999 <13>huge"),
        daemon.tcp(garbage),
    ];
    let _good = daemon.tcp("<13>app: over tcp\n");
    assert_eq!(daemon.next_event()["payload"], "over tcp");
    daemon.send("local");
    assert_eq!(daemon.next_event()["payload"], "local");
    daemon.signal(Signal::USR1);
    daemon.wait_to_hear("received 2, published 2, filtered 0, dropped 0");
    assert_eq!(daemon.stop().counts(), [6, 6, 0, 0]);
}

#[test]
fn a_long_message_is_cut_and_its_rest_is_no_message() {
    let folder = Folder::new();
    let daemon = limited(&folder, "message_bytes = 500");
    daemon.send("a".repeat(500));
    daemon.send("a".repeat(501));
    let local = [daemon.next_event(), daemon.next_event()];
    assert_eq!(local.map(|event| event["truncated"] == true), [false, true]);
    let long = format!("<13>{}\n<13>inside", "a".repeat(100_000));
    daemon.tcp(format!("{} {long}<13>after\n", long.len()));
    assert_eq!(daemon.stop().column("payload"), json!(["a".repeat(496), "after"]));
}

#[test]
fn a_silent_connection_is_closed() {
    let folder = Folder::new();
    let daemon = limited(&folder, "idle_seconds = 1");
    assert_eq!(daemon.tcp("<13>unfinished").read(&mut [0]).unwrap(), 0);
    assert_eq!(daemon.next_event()["payload"], "unfinished");
}

#[test]
fn a_silent_connection_gives_way_to_one_that_waits() {
    let folder = Folder::new();
    let daemon = limited(&folder, "connections = 1");
    let mut silent = daemon.tcp("");
    let _waiting = daemon.tcp("<13>let in\n");
    assert_eq!(daemon.next_event()["payload"], "let in");
    assert_eq!(silent.read(&mut [0]).unwrap(), 0);
}

#[test]
fn senders_that_wait_for_a_place_are_heard_at_the_end() {
    let folder = Folder::new();
    let daemon = limited(&folder, "connections = 2");
    let _open: Vec<_> = (0..7).map(|_| daemon.tcp("<13>hello\n")).collect();
    assert_eq!(daemon.stop().counts(), [7, 7, 0, 0]);
}

#[test]
fn unix_and_tcp_senders_are_slowed_and_lose_nothing() {
    const EACH: u64 = 20_000;
    let folder = Folder::new();
    let daemon = limited(&folder, "");
    let (unix, mut tcp) = (daemon.unix(), daemon.tcp(""));
    let message = |program, number| format!("<13>Mar  5 10:44:22 {program}[{number}]: {:200}\n", 0);
    let senders = [
        thread::spawn(move || {
            (0..EACH).try_for_each(|n| unix.send(message("unix", n).as_bytes()).map(drop))
        }),
        thread::spawn(move || {
            (0..EACH).try_for_each(|n| tcp.write_all(message("tcp", n).as_bytes()))
        }),
    ];
    let mut events = Vec::new();
    while senders.iter().any(|sender| !sender.is_finished()) && events.len() < 2 * EACH as usize {
        events.push(daemon.next_event());
    }
    senders.into_iter().for_each(|sender| sender.join().unwrap().unwrap());
    let ended = daemon.stop();
    assert_eq!(ended.counts(), [2 * EACH, 2 * EACH, 0, 0]);
    events.extend(ended.events);
    for program in ["unix", "tcp"] {
        let sources = events.iter().map(|event| &event["source"]);
        let own = sources.filter(|source| source["appName"] == program);
        assert!(own.map(|source| source["pid"].as_u64().unwrap()).eq(0..EACH), "{program}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn datagrams_that_find_no_room_are_counted() {
    const SENT: u64 = 3000;
    let folder = Folder::new();
    folder.write("own.toml", "listen.limits.message_bytes = 500");
    let daemon = Daemon::start(&folder, &["--config", "own.toml", "--udp", "0"]);
    let socket = daemon.udp();
    daemon.signal(Signal::STOP);
    (0..SENT).for_each(|_| assert!(socket.send(&[b'a'; 30_000]).is_ok()));
    daemon.signal(Signal::CONT);
    let [received, _, _, dropped] = daemon.stop().counts();
    assert!(received == SENT && dropped > 0, "received {received}, dropped {dropped}");
}
