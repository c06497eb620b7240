//! The command line. Each command is a file with its `Args` and a `run` that returns a `Status`.

mod analyze;
mod check;
mod completions;
mod console;
mod detect;
mod diff;
mod events;
mod explain;
mod export;
mod filters;
mod flags;
mod listen;
mod man;
mod output;
mod parse;
mod scan;
mod show;
mod show_command;
mod summarize;
mod top;

use std::io::ErrorKind;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::config::Config;
use crate::input::Footprint;
use crate::pattern::{PatternSet, PatternSource};
use crate::review;

/// Find the patterns in a log, with no set-up, and put them to work
#[derive(Parser)]
#[command(name = "loglode", version, propagate_version = true, max_term_width = 100)]
#[command(
    after_help = "Exit status: 0 done, 2 error, and 1 if `diff`, `check` or `detect --fail-on-findings` found something, or `show` nothing."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Use this many threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", help_heading = "Everywhere")]
    threads: Option<NonZeroUsize>,
    /// Read settings from a TOML file
    #[arg(long, global = true, value_name = "FILE", help_heading = "Everywhere")]
    config: Option<PathBuf>,
}

#[derive(Subcommand)]
enum Command {
    Analyze(analyze::Args),
    Top(top::Args),
    Show(show::Args),
    Explain(explain::Args),
    Scan(scan::Args),
    Parse(parse::Args),
    Diff(diff::Args),
    Check(check::Args),
    Export(export::Args),
    Events(events::Args),
    Detect(detect::Args),
    Listen(listen::Args),
    Summarize(summarize::Args),
    Completions(completions::Args),
    Man(man::Args),
}

/// How a command ended, if not with an error.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Done = 0,
    /// Something new, a mistake, or a finding; for `show`, no record.
    Found = 1,
    /// The results stand, but some input could not be read.
    Incomplete = 2,
}

/// What every command is given beside its own flags.
struct Context {
    config: Config,
    config_path: Option<PathBuf>,
    arguments: ArgMatches,
}

impl Context {
    fn patterns(&self, paths: &[PathBuf]) -> anyhow::Result<PatternSet> {
        let labels = &self.config.vocabulary.labels;
        Ok(PatternSet::load_showing(paths, labels, |source| self.warn_if_log(source))?)
    }

    /// Any line is a pattern of literals, so a log in the place of patterns would pass in silence.
    fn warn_if_log(&self, source: &PatternSource) {
        if review::reads_as_log(source, &self.config.vocabulary.labels) {
            console::warn(format_args!(
                "{} reads as a log, but each of its lines is taken for a pattern, secrets included; \
                 `loglode analyze` makes patterns of a log. If it does hold patterns, begin it with \
                 the line `#@ format 1`",
                source.name
            ));
        }
    }

    /// What every command reads.
    fn footprint(&self) -> Footprint {
        Footprint::default().with_settings(&self.config_path)
    }

    /// The `show` command for the same log, without an id.
    fn show_command(&self) -> Option<String> {
        let mut cli = Cli::command();
        cli.build();
        Some(show_command::spell(cli.find_subcommand("show")?, self.arguments.subcommand()?.1))
    }
}

/// Runs the command that the process was started with.
pub fn main() -> ExitCode {
    match run(Cli::command().get_matches()) {
        Ok(status) => ExitCode::from(status as u8),
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            console::error(format_args!("{error:#}"));
            ExitCode::from(2)
        }
    }
}

fn run(arguments: ArgMatches) -> anyhow::Result<Status> {
    let cli = Cli::from_arg_matches(&arguments).unwrap_or_else(|error| error.exit());
    let threads = cli.threads.map_or(0, NonZeroUsize::get);
    rayon::ThreadPoolBuilder::new().num_threads(threads).build_global()?;
    let context = Context {
        config: Config::load(cli.config.as_deref())?,
        config_path: cli.config,
        arguments,
    };
    match cli.command {
        Command::Analyze(args) => analyze::run(args, &context),
        Command::Top(args) => top::run(args, &context),
        Command::Show(args) => show::run(args, &context),
        Command::Explain(args) => explain::run(args, &context),
        Command::Scan(args) => scan::run(args, &context),
        Command::Parse(args) => parse::run(args, &context),
        Command::Diff(args) => diff::run(args, &context),
        Command::Check(args) => check::run(args, &context),
        Command::Export(args) => export::run(args, &context),
        Command::Events(args) => events::run(args, &context),
        Command::Detect(args) => detect::run(args, &context),
        Command::Listen(args) => listen::run(args, &context),
        Command::Summarize(args) => summarize::run(args, &context),
        Command::Completions(args) => completions::run(args),
        Command::Man(args) => man::run(args),
    }
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let mut causes = error.chain().filter_map(|cause| cause.downcast_ref::<std::io::Error>());
    causes.any(|cause| cause.kind() == ErrorKind::BrokenPipe)
}
