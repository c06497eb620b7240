//! `loglode man`

use std::fs;
use std::path::PathBuf;

use anyhow::Context as _;
use clap::CommandFactory;

use super::output::Output;
use super::{Cli, Status, console};

/// Write manual pages
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  loglode man ~/.local/share/man/man1\n  loglode man | man -l -"
)]
pub(super) struct Args {
    /// The folder for a page on each command [default: print the main page]
    folder: Option<PathBuf>,
}

pub(super) fn run(args: Args) -> anyhow::Result<Status> {
    let command = Cli::command().disable_help_subcommand(true);
    match args.folder {
        Some(folder) => {
            fs::create_dir_all(&folder)
                .and_then(|()| clap_mangen::generate_to(command, &folder))
                .with_context(|| format!("cannot write to {}", folder.display()))?;
            console::say(format_args!("Wrote the manual pages to {}.", folder.display()));
        }
        None => {
            let mut page = Vec::new();
            clap_mangen::Man::new(command).render(&mut page)?;
            Output::open(None, &Default::default())?.pass_on(&page)?;
        }
    }
    Ok(Status::Done)
}
