//! `loglode explain`

use std::num::NonZeroU64;
use std::path::{Path, PathBuf};

use anyhow::{Context as _, anyhow};

use super::console::{self, Progress};
use super::flags::{InputFlags, MiningFlags};
use super::output::Output;
use super::{Context, Status};
use crate::report::{explanation, json};

/// Say why a line has its header, its slots and its labels
#[derive(clap::Args)]
#[command(
    after_help = "The whole log is mined, as `analyze` would with the same flags.\n\nExamples:\n  loglode explain auth.log --line 17\n  loglode explain /var/log/app --file web.log --line 240"
)]
pub(super) struct Args {
    #[command(flatten)]
    input: InputFlags,
    /// The number of the line, from 1
    #[arg(long, value_name = "N")]
    line: NonZeroU64,
    /// Which of several inputs has the line; the end of its path is enough
    #[arg(long, value_name = "NAME")]
    file: Option<PathBuf>,
    /// Known patterns (a file, a folder or `builtin:NAME`): only other lines are mined
    #[arg(short, long, value_name = "PATTERNS")]
    patterns: Vec<PathBuf>,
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
    /// One JSON object, with all siblings
    Json,
}

pub(super) fn run(args: Args, context: &Context) -> anyhow::Result<Status> {
    let miner = args.mining.miner(context)?.known(context.patterns(&args.patterns)?);
    let reads = args.input.footprint(context).with_quoted(&args.patterns);
    let mut output = Output::open(args.output.as_deref(), &reads)?;
    let mut inputs = args.input.open(context)?;
    let source = source_named(inputs.names(), args.file.as_deref())?;
    inputs.keep_for_second_pass()?;
    let progress = Progress::of(&mut inputs);
    let (analysis, explained) = miner.explain(&inputs, source, args.line.get())?;
    drop(progress);
    let status = console::notices(analysis.report(), &analysis.warnings());
    let explained = explained.with_context(|| {
        format!("{}: cannot explain line {}", inputs.names()[source], args.line)
    })?;
    match args.format {
        Format::Text => explanation::write_text(&mut output.styled(), &explained)?,
        Format::Json => json::write_pretty(&mut output, &explained)?,
    }
    output.finish()?;
    Ok(status)
}

fn source_named(names: &[String], file: Option<&Path>) -> anyhow::Result<usize> {
    let fits = |&source: &usize| file.is_none_or(|file| Path::new(&names[source]).ends_with(file));
    let exact = names.iter().position(|name| file == Some(Path::new(name)));
    match (exact, &(0..names.len()).filter(fits).collect::<Vec<_>>()[..], file) {
        (Some(only), ..) | (_, &[only], _) => Ok(only),
        (_, [], Some(file)) => Err(anyhow!("no input is called {}", file.display())),
        (_, [], None) => Err(anyhow!("there is no log to read")),
        (_, several @ [first, ..], _) => Err(anyhow!(
            "{} inputs could have that line: name one, as in `--file {}`",
            several.len(),
            names[*first]
        )),
    }
}
