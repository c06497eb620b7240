//! `loglode listen`
//!
//! The [`daemon`] or a [`replay`] feeds the [`Publisher`], which spells events as [`rows`], appends
//! them to the [`Journal`], and passes unmatched lines to the thread of [`Learning`].

mod daemon;
mod journal;
mod learning;
mod publisher;
mod replay;
mod rows;

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context as _, ensure};
use journal::Journal;
use learning::Learning;
use publisher::Publisher;

use super::{Context, Status};
use crate::auth;
use crate::cli::flags::TimeFlags;
use crate::config::Config;
use crate::detect::{GeoIp, LiveDetector};
use crate::input::Footprint;
use crate::listen::{self, Address, ConverterState, Counts, ListenRules, Unmapped};
use crate::pattern::PatternSet;
use crate::replacement::{Readers, is_same_file};

/// Be a syslog daemon that writes canonical events, as JSON Lines
#[derive(clap::Args)]
#[command(
    after_help = "Signals: HUP reloads the rules and reopens -o; USR1 prints the counts; TERM and INT write out all and end.\n\nExamples:\n  loglode listen --socket /run/loglode/log -o events.jsonl\n  loglode listen --tcp 5514 --detect --learn new.pat\n  loglode listen --replay auth.log -p auth.pat"
)]
pub(super) struct Args {
    /// A Unix datagram socket [default without --udp and --tcp: $ELOS_SYSLOG_PATH, else /dev/log]
    #[arg(long, value_name = "PATH", help_heading = "Sources")]
    socket: Option<PathBuf>,
    /// A UDP address; a bare port is on loopback
    #[arg(long, value_name = "ADDR", help_heading = "Sources")]
    udp: Vec<Address>,
    /// A TCP address; a bare port is on loopback
    #[arg(long, value_name = "ADDR", help_heading = "Sources")]
    tcp: Vec<Address>,
    /// Convert a saved log, and open no socket
    #[arg(long, value_name = "FILE", conflicts_with_all = ["socket", "udp", "tcp"], help_heading = "Sources")]
    replay: Option<PathBuf>,
    /// Add `pattern` and `fields` from a pattern file, a folder of them, or `builtin:NAME`
    #[arg(short, long, value_name = "PATTERNS")]
    patterns: Vec<PathBuf>,
    /// Append to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// What to do with a message that no mapping rule matches [default: omit]
    #[arg(long, value_name = "CHOICE")]
    unmapped: Option<Unmapped>,
    /// Publish attacks as they arise
    #[arg(long)]
    detect: bool,
    /// A MaxMind DB file with coordinates, for the rule impossible_travel
    #[arg(long, value_name = "FILE.mmdb", requires = "detect")]
    geoip: Option<PathBuf>,
    /// Mine the messages that -p does not match, and keep their patterns in this file
    #[arg(long, value_name = "FILE")]
    learn: Option<PathBuf>,
    /// How often that file is rewritten
    #[arg(long, value_name = "SECONDS", default_value_t = 60, requires = "learn", value_parser = clap::value_parser!(u32).range(1..))]
    learn_interval: u32,
    #[command(flatten)]
    time: TimeFlags,
}

pub(super) fn run(args: Args, context: &Context) -> anyhow::Result<Status> {
    match &args.replay {
        Some(log) => replay::run(log, &args, context),
        None => daemon::run(&args, context),
    }
}

impl Args {
    /// The `[listen]` table, overruled by the flags.
    fn settings(&self, config: &Config) -> listen::Config {
        let mut settings = config.listen.clone();
        settings.socket = self.socket.clone().or(settings.socket);
        settings.unmapped = self.unmapped.unwrap_or(settings.unmapped);
        for (flag, setting) in [(&self.udp, &mut settings.udp), (&self.tcp, &mut settings.tcp)] {
            if !flag.is_empty() {
                setting.clone_from(flag);
            }
        }
        settings
    }

    /// The rules of `config`, which was read from `path`, and of the pattern files as they are now.
    fn rules(&self, config: &Config, path: Option<&Path>) -> anyhow::Result<ListenRules> {
        let labels = &config.vocabulary.labels;
        let patterns = PatternSet::load_with(&self.patterns, labels)?;
        let auth = auth::Rules::with(patterns.clone())?.preauth(config.detect.preauth);
        let patterns = (!self.patterns.is_empty()).then_some(patterns);
        ListenRules::new(&self.settings(config), patterns, auth, labels)
            .with_context(|| path.unwrap_or(Path::new("configuration")).display().to_string())
    }

    /// Opens the files that are written. Comes before [`Args::rules`], since -p may name the file
    /// of --learn before there is one.
    fn publisher(&self, context: &Context) -> anyhow::Result<Publisher> {
        self.ensure_no_file_is_spoiled(context)?;
        let geo = self.geoip.as_ref().map(GeoIp::open).transpose()?;
        let detector = self.detect.then(|| LiveDetector::new(&context.config.detect, geo));
        let journal = Journal::open(self.output.as_deref())?;
        let interval = Duration::from_secs(self.learn_interval.into());
        let readers = match &self.replay {
            Some(log) => Footprint::default().with_logs(std::slice::from_ref(log)).readers,
            // As for the events: what comes over a socket is not for every user.
            None => Readers::Group(rustix::process::getegid().as_raw()),
        };
        let learn = |path| Learning::start(path, readers, interval, context.config.miner());
        let learning = self.learn.as_deref().map(learn).transpose()?;
        let stream =
            ConverterState { calendar: self.time.calendar()?, detector, counts: Counts::default() };
        Ok(Publisher::new(stream, journal, learning))
    }

    fn ensure_no_file_is_spoiled(&self, context: &Context) -> anyhow::Result<()> {
        let is_same = |a: &Path, b: &Path| a == b && a != Path::new("-") || is_same_file(a, b);
        let read = || self.replay.iter().chain(&context.config_path);
        let reads = context.footprint().with_settings(self.replay.iter().chain(&self.geoip));
        if let Some(output) = &self.output {
            let mut others = read().chain(&self.patterns).chain(&self.learn);
            let is_taken = others.any(|other| is_same(other, output)) || reads.holds(Some(output));
            ensure!(!is_taken, "{} has another use, so -o cannot name it", output.display());
        }
        if let Some(file) = &self.learn {
            let is_taken = file == Path::new("-")
                || read().any(|other| is_same(other, file))
                || reads.holds(Some(file));
            ensure!(!is_taken, "{} has another use, so --learn cannot name it", file.display());
        }
        Ok(())
    }
}
