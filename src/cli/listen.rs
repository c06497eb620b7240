//! `loglode listen`

use super::{Context, Status};

#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_args: Args, _context: &Context) -> anyhow::Result<Status> {
    anyhow::bail!("not built yet")
}
