//! An unsupervised log pattern miner.

mod header;
mod input;
mod scan;
