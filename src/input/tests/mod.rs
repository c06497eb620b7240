//! The module from outside: bytes in, records and a report out.

mod archives;
mod documents;
mod encodings;
mod multiline;
mod passes;
mod prefixes;
mod properties;
mod sources;
mod tables;
mod wrapped;

use super::*;

/// A record that outlives its block.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Owned {
    source: usize,
    lines: Vec<u64>,
    full: String,
    fields: Vec<(&'static str, String)>,
}

/// Copies a block's records, checking what every record promises.
fn owned(block: &Block) -> Vec<Owned> {
    let own = |record: Record| {
        let full = String::from_utf8(record.full.to_vec()).unwrap();
        assert!(!record.text.is_empty() && full.len() <= MAX_RECORD_BYTES);
        assert_eq!(record.text, full.lines().next().unwrap().as_bytes());
        assert_eq!(clean_line(record.text).as_bytes(), record.text);
        let lines: Vec<_> = record.line_numbers().collect();
        assert_eq!(lines[0], record.line);
        assert_eq!(lines.len() as u64, record.line_count());
        let fields = record.meta.into_iter().flat_map(Meta::fields);
        Owned {
            source: block.source(),
            lines,
            full,
            fields: fields.map(|(key, value)| (key, value.into())).collect(),
        }
    };
    block.records().map(own).collect()
}

#[derive(Debug, PartialEq)]
struct Outcome {
    records: Vec<Owned>,
    report: Report,
}

impl Outcome {
    fn of(inputs: &Inputs) -> Outcome {
        let mut records = Vec::new();
        let sink = |block: Vec<Owned>| {
            records.extend(block);
            Ok::<_, Error>(())
        };
        let map = |_: &mut (), block: &Block| owned(block);
        let (_, report) = inputs.map_ordered(|| (), map, sink).unwrap();
        let in_records: usize = records.iter().map(|record| record.lines.len()).sum();
        assert_eq!(report.lines, report.blank + in_records as u64);
        Outcome { records, report }
    }

    fn texts(&self) -> Vec<&str> {
        self.records.iter().map(|r| r.full.as_str()).collect()
    }

    fn lines(&self) -> Vec<&[u64]> {
        self.records.iter().map(|r| r.lines.as_slice()).collect()
    }

    fn notices(&self) -> Vec<String> {
        self.report.notices.iter().map(Notice::to_string).collect()
    }
}

fn inputs(bytes: impl AsRef<[u8]>) -> Inputs {
    Inputs::from_bytes("log", bytes.as_ref(), &Options::default()).unwrap()
}

fn records(bytes: impl AsRef<[u8]>) -> Vec<LogRecord> {
    inputs(bytes).records().map(Result::unwrap).collect()
}

fn stated(format: Format) -> Options {
    Options { format, ..Options::default() }
}

fn read(bytes: impl AsRef<[u8]>) -> Outcome {
    read_with(bytes, &Options::default())
}

/// Reads `bytes`, checking that other block sizes give the same outcome.
fn read_with(bytes: impl AsRef<[u8]>, options: &Options) -> Outcome {
    let bytes = bytes.as_ref();
    let mut inputs = Inputs::from_bytes("log", bytes, options).unwrap();
    let outcome = Outcome::of(&inputs);
    for size in [1, 7, 64, 301] {
        inputs.block_bytes = size + bytes.len() / 500;
        assert!(Outcome::of(&inputs) == outcome, "block size {size} differs");
    }
    outcome
}
