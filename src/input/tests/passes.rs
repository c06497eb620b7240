use std::io::{PipeReader, PipeWriter, Write};
use std::os::fd::AsRawFd;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::encodings::gzip;
use super::multiline::JAVA;
use super::*;

fn pipe() -> (Inputs, PipeWriter, PipeReader) {
    let (reader, writer) = std::io::pipe().unwrap();
    let path = format!("/dev/fd/{}", reader.as_raw_fd());
    let inputs = Inputs::open(&[path.into()], &Options::default()).unwrap();
    (inputs, writer, reader)
}

fn many_blocks() -> Inputs {
    let mut inputs = inputs(format!("{JAVA}\nplain\n").repeat(200));
    inputs.block_bytes = 500;
    inputs
}

fn on_threads<R: Send>(count: usize, work: impl FnOnce() -> R + Send) -> R {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(count);
    pool.build().unwrap().install(work)
}

fn failure() -> Error {
    Error::io("output", std::io::ErrorKind::BrokenPipe.into())
}

#[test]
fn any_number_of_threads_sees_the_same_records() {
    let inputs = many_blocks();
    let expected = on_threads(1, || Outcome::of(&inputs));
    assert_eq!(on_threads(5, || Outcome::of(&inputs)), expected);

    let each = |all: &mut Vec<Owned>, block: &Block| {
        all.extend(owned(block));
        Ok::<_, Error>(())
    };
    let (states, report) = on_threads(5, || inputs.fold(Vec::new, each)).unwrap();
    let mut records: Vec<_> = states.into_iter().flatten().collect();
    records.sort();
    assert_eq!(Outcome { records, report }, expected);
}

#[test]
fn an_error_or_a_panic_ends_the_pass() {
    let inputs = many_blocks();
    let mut calls = 0;
    let sink = |()| {
        calls += 1;
        Err(failure())
    };
    assert!(on_threads(4, || inputs.map_ordered(|| (), |_, _| (), sink)).is_err());
    assert_eq!(calls, 1);
    assert!(on_threads(4, || inputs.fold(|| (), |_, _| Err(failure()))).is_err());

    let map = |_: &mut (), block: &Block| assert_ne!(block.first_line, 1);
    let pass = || on_threads(4, || inputs.map_ordered(|| (), map, Ok::<_, Error>));
    assert!(catch_unwind(AssertUnwindSafe(pass)).is_err());
}

#[test]
fn a_slow_pipe_is_passed_on_line_by_line() {
    let (inputs, mut writer, _reader) = pipe();
    writer.write_all(b"a\n").unwrap();
    // Each line is written only when the one before it has come out.
    let mut seen = String::new();
    let sink = |records: Vec<Owned>| {
        seen.extend(records.iter().map(|record| record.full.as_str()));
        match seen.as_str() {
            "a" => writer.write_all(b"b\nunfinished").map_err(|_| failure()),
            _ => Err(failure()),
        }
    };
    let map = |_: &mut (), block: &Block| owned(block);
    assert!(on_threads(2, || inputs.map_ordered(|| (), map, sink)).is_err());
    assert_eq!(seen, "ab");
}

#[test]
fn a_kept_pipe_can_be_read_twice() {
    let (mut inputs, mut writer, _reader) = pipe();
    writer.write_all(&gzip(JAVA.as_bytes())).unwrap();
    drop(writer);
    assert_eq!(inputs.total_bytes(), None);
    inputs.keep_for_second_pass().unwrap();
    for _ in 0..2 {
        assert_eq!(Outcome::of(&inputs).texts(), [JAVA]);
    }
}

#[test]
fn progress_adds_up_to_the_total() {
    for mut inputs in [many_blocks(), inputs(gzip(JAVA.as_bytes()))] {
        let read = Arc::new(AtomicU64::new(0));
        let counter = read.clone();
        inputs.on_progress(Box::new(move |bytes| _ = counter.fetch_add(bytes, Relaxed)));
        Outcome::of(&inputs);
        assert_eq!(Some(read.load(Relaxed)), inputs.total_bytes());
    }
}
