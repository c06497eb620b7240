//! The HTML report.

use crate::analysis::{Analysis, Miner};
use crate::input::Inputs;

/// `inputs` can be read a second time; there are none if the analysis came from summaries.
pub(crate) fn write_analysis(
    _out: &mut dyn std::io::Write,
    _inputs: Option<&Inputs>,
    _miner: &Miner,
    _analysis: &Analysis,
) -> anyhow::Result<()> {
    anyhow::bail!("not built yet")
}
