//! `--replay`: each line of a saved log is a message.

use std::path::Path;

use super::Args;
use crate::cli::{Context, Status, console};
use crate::input::{self, Block, Inputs, Multiline};
use crate::listen::{Batch, Converter};

pub(super) fn run(log: &Path, args: &Args, context: &Context) -> anyhow::Result<Status> {
    let options = input::Options { multiline: Multiline::Off, ..input::Options::default() };
    let mut inputs = Inputs::open(&[log.to_owned()], &options)?;
    inputs.mask(None);
    let mut publisher = args.publisher(context)?;
    let rules = args.rules(&context.config, context.config_path.as_deref())?;
    let (mut converter, mut current) = (Converter::new(&rules), None);

    let gather = |(): &mut (), block: &Block| {
        let (mut batch, mut numbers) = (Batch::default(), Vec::new());
        for record in block.records() {
            batch.push(record.full, false);
            numbers.push(record.line);
        }
        (block.source(), batch, numbers)
    };
    let publish = |(source, batch, numbers): (usize, Batch, Vec<u64>)| {
        if current.replace(source) != Some(source) {
            publisher.calendar().open(&inputs, source);
        }
        publisher.publish(&mut converter, &batch, numbers)
    };
    let outcome = inputs.map_ordered(|| (), gather, publish);
    publisher.finish(outcome.map(|(_, report)| console::notices(&report, &[])), 0)
}
