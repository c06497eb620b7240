//! The rows of `events`: what serde would write, without its cost for each line.

use std::io::Write;
use std::net::IpAddr;

use jiff::Timestamp;

use crate::auth::{Event, Row, Warning};
use crate::report::json::{push_number, push_row_start, push_string};

#[derive(Default)]
pub(crate) struct FindingRows {
    pub bytes: Vec<u8>,
    /// The last time and its text. Neighbouring lines often share one.
    time: Option<(Timestamp, String)>,
}

impl FindingRows {
    pub fn push(&mut self, row: &Row) {
        push_row_start(&mut self.bytes, row.line, row.file);
        match &row.outcome {
            Ok(event) => self.push_event(event),
            Err(warning) => push_warning(&mut self.bytes, warning),
        }
        self.bytes.extend_from_slice(b"}\n");
    }

    fn push_event(&mut self, event: &Event) {
        self.time.take_if(|(time, _)| *time != event.time);
        let (_, time) = self.time.get_or_insert_with(|| (event.time, event.time.to_string()));
        let out = &mut self.bytes;
        field(out, "event", Some(event.kind.name()), text);
        field(out, "time", Some(time.as_str()), text);
        field(out, "host", event.host, text);
        field(out, "program", Some(event.program), text);
        field(out, "pid", event.pid, push_number);
        field(out, "user", event.user, text);
        field(out, "ip", event.ip, address);
        field(out, "port", event.port, push_number);
        field(out, "method", event.method.map(|method| method.name()), text);
        field(out, "count", Some(event.count), push_number);
        let extras = [
            ("remote_host", event.remote_host),
            ("target_user", event.target_user),
            ("command", event.command),
        ];
        for (key, value) in extras.into_iter().filter(|(_, value)| value.is_some()) {
            field(out, key, value, text);
        }
        if event.user_truncated {
            out.extend_from_slice(b",\"user_truncated\":true");
        }
        field(out, "message", Some(event.message), text);
    }
}

fn push_warning(out: &mut Vec<u8>, warning: &Warning) {
    field(out, "warning", Some(warning.category.name()), text);
    field(out, "bucket", warning.bucket, text);
    field(out, "reason", Some(warning.reason), text);
    field(out, "program", warning.program, text);
    field(out, "message", Some(warning.message), text);
}

#[inline(always)]
fn field<T>(out: &mut Vec<u8>, key: &str, value: Option<T>, push: impl FnOnce(&mut Vec<u8>, T)) {
    out.extend_from_slice(b",\"");
    out.extend_from_slice(key.as_bytes());
    out.extend_from_slice(b"\":");
    match value {
        Some(value) => push(out, value),
        None => out.extend_from_slice(b"null"),
    }
}

fn text(out: &mut Vec<u8>, text: &str) {
    push_string(out, text.as_bytes());
}

fn address(out: &mut Vec<u8>, address: IpAddr) {
    // Writing to a vector cannot fail.
    let _ = write!(out, "\"{address}\"");
}
