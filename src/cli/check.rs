//! `loglode check`

use std::io::Write;
use std::path::{Path, PathBuf};

use super::output::Output;
use super::{Context, Status, console, is_closed_pipe};
use crate::pattern::{Mistake, PatternSource};
use crate::replacement::is_same_file;
use crate::report::style::{ERROR, HEADING, paint};
use crate::wording::counted;
use crate::{auth, review};

/// Find mistakes in edited pattern files
#[derive(clap::Args)]
#[command(
    after_help = "The files are checked together, as `-p` would load them. Exit status 1 means a mistake.\n\nExamples:\n  loglode check auth.pat\n  loglode check rules/ builtin:iptables"
)]
pub(super) struct Args {
    /// Pattern files, folders of them, or `builtin:NAME`
    #[arg(value_name = "PATTERNS", required_unless_present = "named")]
    paths: Vec<PathBuf>,
    /// The same as naming a pattern file
    #[arg(short = 'p', long = "patterns", value_name = "PATTERNS")]
    named: Vec<PathBuf>,
}

pub(super) fn run(args: Args, context: &Context) -> anyhow::Result<Status> {
    let mut sources: Vec<PatternSource> = Vec::new();
    for path in args.named.iter().chain(&args.paths) {
        for source in PatternSource::all_at(path)? {
            if !sources.iter().any(|known| is_same_source(known, &source)) {
                context.warn_if_log(&source);
                sources.push(source);
            }
        }
    }
    let rules = review::KnownAttributes { keys: auth::ATTRIBUTES, fault: auth::fault };
    let checked = review::check(&sources, &context.config.vocabulary.labels, &rules);
    // A reader that has seen enough must not turn the status into success.
    write(&checked.mistakes).or_else(|e| if is_closed_pipe(&e) { Ok(()) } else { Err(e) })?;
    checked.warnings.iter().for_each(console::warn);
    console::say(format_args!(
        "Checked {} in {}: {}.",
        counted(checked.patterns, "pattern"),
        counted(sources.len(), "file"),
        counted(checked.mistakes.len(), "mistake"),
    ));
    Ok(if checked.mistakes.is_empty() { Status::Done } else { Status::Found })
}

fn is_same_source(a: &PatternSource, b: &PatternSource) -> bool {
    a.name == b.name || a.text == b.text && is_same_file(Path::new(&a.name), Path::new(&b.name))
}

fn write(mistakes: &[Mistake]) -> anyhow::Result<()> {
    let mut output = Output::open(None, &Default::default())?;
    for mistake in mistakes {
        let text = mistake.to_string();
        let (heading, excerpt) = text.split_once('\n').unwrap_or((&text, ""));
        let (heading, excerpt) = (paint(HEADING, heading), excerpt.trim_end_matches('^'));
        writeln!(output.styled(), "{heading}\n{excerpt}{}", paint(ERROR, "^"))?;
    }
    output.finish()
}
