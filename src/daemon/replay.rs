//! `--replay`: each line of a saved log is a message.

use std::path::PathBuf;

use super::Setup;
use crate::input::{self, Block, Inputs, Multiline, Report};
use crate::listen::{Batch, Converter};

/// `conclude` is shown what there is to say about the log, before the counts are.
pub(crate) fn replay<T>(
    log: &PathBuf,
    setup: &Setup,
    conclude: impl Fn(&Report) -> T,
) -> anyhow::Result<T> {
    let options = input::Options { multiline: Multiline::Off, ..input::Options::default() };
    let mut inputs = Inputs::open(std::slice::from_ref(log), &options)?;
    inputs.mask(None);
    let mut publisher = setup.publisher(Some(log))?;
    let rules = setup.rules(setup.config)?;
    let mut converter = Converter::new(&rules);

    let gather = |(): &mut (), block: &Block| {
        let (mut batch, mut numbers) = (Batch::default(), Vec::new());
        for record in block.records() {
            batch.push(record.full, false);
            numbers.push(record.line);
        }
        (block.source(), batch, numbers)
    };
    let publish = |(source, batch, numbers): (usize, Batch, Vec<u64>)| {
        publisher.calendar().open(&inputs, source);
        publisher.publish(&mut converter, &batch, numbers)
    };
    let outcome = inputs.map_ordered(|| (), gather, publish);
    publisher.finish(outcome.map(|(_, report)| conclude(&report)), 0)
}
