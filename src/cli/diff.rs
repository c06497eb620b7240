//! `loglode diff`

use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context as _, ensure};

use super::console::{self, Progress};
use super::flags::{InputFlags, MiningFlags};
use super::output::{Output, is_same_file};
use super::{Context, Status, is_closed_pipe};
use crate::analysis::{Analysis, Miner};
use crate::input::Inputs;
use crate::pattern::{PatternSet, PatternSource};
use crate::report::{diff as report, html};
use crate::review::{self, Diff};

/// Show what is new in a log, against known patterns or an older log
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("known").required(true).multiple(true))]
#[command(
    after_help = "Exit status 1 means that something is new, also when --update has just added it.\n\nExamples:\n  loglode diff -p auth.pat today.log\n  loglode diff --baseline yesterday.log today.log\n  loglode diff --update auth.pat today.log"
)]
pub(super) struct Args {
    #[command(flatten)]
    input: InputFlags,
    /// Known patterns: a file, a folder or `builtin:NAME`
    #[arg(short, long, value_name = "PATTERNS", group = "known")]
    patterns: Vec<PathBuf>,
    /// An older log, or a folder of them, whose patterns count as known
    #[arg(long, value_name = "OLD", group = "known")]
    baseline: Vec<PathBuf>,
    /// Add what is new to this pattern file, whose patterns count as known
    #[arg(long, value_name = "FILE", group = "known")]
    update: Option<PathBuf>,
    /// Write to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// What to write
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    mining: MiningFlags,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// For people
    Text,
    /// One JSON object
    Json,
    /// A report to browse, in one file
    Html,
}

pub(super) fn run(args: Args, context: &Context) -> anyhow::Result<Status> {
    let known = args.known(context)?;
    args.refuse_clashes(&known)?;
    let mut miner = args.mining.miner(context)?.known(known);
    let output = args.input.output(args.output.as_deref())?;
    let update = args.update.as_deref().map(|path| args.input.output(Some(path))).transpose()?;
    let mut inputs = args.input.open()?;
    // Only now are the files in a folder known.
    if let Some(path) = &args.update {
        let is_input = inputs.names().iter().any(|name| is_same_file(Path::new(name), path));
        ensure!(!is_input, "{} is an input, so it is not overwritten", path.display());
    }

    let mut status = Status::Done;
    let mut baseline = None;
    if !args.baseline.is_empty() {
        let mut old = args.input.open_other(&args.baseline)?;
        let mined = mine(&miner, &mut old)?;
        status = console::notices(mined.report(), &mined.warnings());
        let known = mined.merged_into(miner.known.set());
        miner = miner.known(known);
        // Shares compare only if both logs are counted in the same way: by matching.
        baseline = Some(miner.mine(&old)?);
    }
    let analysis = mine(&miner, &mut inputs)?;
    let diff = Diff::new(&miner, &analysis, &inputs, baseline.as_ref())?;

    // A reader that has seen enough must not stop the update, nor turn the status into success.
    write(output, args.format, &diff, &inputs, &miner)
        .or_else(|error| if is_closed_pipe(&error) { Ok(()) } else { Err(error) })?;
    status = status.max(console::notices(analysis.report(), &diff.warnings()));
    console::say(report::summary(&diff));
    if let Some((path, output)) = args.update.as_deref().zip(update) {
        add_news(path, output, &diff, context)?;
    }
    Ok(status.max(if diff.has_news() { Status::Found } else { Status::Done }))
}

impl Args {
    /// The patterns of `-p`, and those of the file to update if it exists and is not among them.
    fn known(&self, context: &Context) -> anyhow::Result<PatternSet> {
        let Some(update) = &self.update else { return context.patterns(&self.patterns) };
        let name = update.to_string_lossy();
        ensure!(
            name != "-" && !name.starts_with("builtin:") && (update.is_file() || !update.exists()),
            "--update needs a pattern file of your own, and {name} is not one"
        );
        if update.exists() {
            let labels = &context.config.vocabulary.labels;
            ensure!(
                !PatternSource::all_at(update)?
                    .iter()
                    .any(|file| review::reads_as_log(file, labels)),
                "{name} reads as a log, so it is not changed: the order is `--update PATTERNS LOG`. \
                 If it does hold patterns, begin it with the line `#@ format 1`"
            );
        }
        let mut paths = self.patterns.clone();
        paths.retain(|path| path != update || update.exists());
        let mut known = context.patterns(&paths)?;
        if update.exists() && !comes_from(&known, update) {
            known.append(context.patterns(std::slice::from_ref(update))?);
        }
        Ok(known)
    }

    fn refuse_clashes(&self, known: &PatternSet) -> anyhow::Result<()> {
        let is_stdin = |path: &PathBuf| path == Path::new("-");
        let inputs = self.input.paths();
        ensure!(
            !(self.baseline.iter().any(is_stdin)
                && (inputs.is_empty() || inputs.iter().any(is_stdin))),
            "the baseline and the log cannot both be standard input"
        );
        for written in self.output.iter().chain(&self.update).filter(|path| path.is_file()) {
            let is_baseline = self.baseline.iter().any(|old| is_same_file(old, written));
            ensure!(
                !is_baseline,
                "{} is the baseline, so it is not overwritten",
                written.display()
            );
        }
        if let Some(output) = &self.output {
            let mut files = self.patterns.iter().chain(&self.update);
            ensure!(
                !files.any(|file| file == output || output.is_file() && is_same_file(file, output))
                    && !comes_from(known, output),
                "{} holds patterns, so -o does not overwrite it; --update adds to it",
                output.display()
            );
        }
        Ok(())
    }
}

/// Whether some of `set` was read from the file at `path`.
fn comes_from(set: &PatternSet, path: &Path) -> bool {
    let mut files = set.patterns().chunk_by(|a, b| a.place.file == b.place.file);
    files.any(|patterns| is_same_file(Path::new(&*patterns[0].place.file), path))
}

fn mine(miner: &Miner, inputs: &mut Inputs) -> anyhow::Result<Analysis> {
    inputs.keep_for_second_pass()?;
    let _progress = Progress::of(inputs);
    Ok(miner.mine(inputs)?)
}

fn write(
    mut output: Output,
    format: Format,
    diff: &Diff,
    inputs: &Inputs,
    miner: &Miner,
) -> anyhow::Result<()> {
    match format {
        Format::Text => report::write_text(&mut output.styled(), diff)?,
        Format::Json => report::write_json(&mut output, diff)?,
        Format::Html => html::write_diff(&mut output, inputs, miner, diff)?,
    }
    output.finish()
}

/// Replaces the file at `path`, through `output`, unless that would change nothing.
fn add_news(path: &Path, mut output: Output, diff: &Diff, context: &Context) -> anyhow::Result<()> {
    let name = path.display().to_string();
    let old = match std::fs::read(path) {
        Ok(_) if diff.news.is_empty() => return Ok(()),
        Err(error) if error.kind() == ErrorKind::NotFound => Vec::new(),
        read => read.with_context(|| format!("cannot read {name}"))?,
    };
    output.write_all(&review::update(&name, &old, &context.config.vocabulary.labels, diff)?)?;
    output.finish()?;
    console::say(format_args!("Added {} to {name}.", report::news_count(diff)));
    Ok(())
}
