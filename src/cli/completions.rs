//! `loglode completions`

use clap::CommandFactory;
use clap_complete::Shell;

use super::output::Output;
use super::{Cli, Status};

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  loglode completions bash > ~/.local/share/bash-completion/completions/loglode"
)]
pub(super) struct Args {
    /// The shell to complete in
    shell: Shell,
}

pub(super) fn run(args: Args) -> anyhow::Result<Status> {
    // The generator panics if it cannot write, so it gets a buffer.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "loglode", &mut script);
    Output::open(None, &Default::default())?.pass_on(&script)?;
    Ok(Status::Done)
}
