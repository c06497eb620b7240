//! An unsupervised log pattern miner.

mod input;
