//! [`ClientSignals`] keeps the signals of clients in shards, each small enough to be put in order
//! within the processor's cache. A spray has too many clients for a table that is looked up by line.

use std::net::{IpAddr, Ipv4Addr};

use foldhash::HashMap;
use rayon::prelude::*;

use super::signal::{Client, Signal};

const SHARD_BITS: u32 = 8;
const PAGE_SIGNALS: usize = 256;

/// In pages, since vectors that double side by side leave as much memory behind as they hold.
#[derive(Clone, Default)]
struct Shard(Vec<Vec<Signal>>);

impl Shard {
    #[inline]
    fn push(&mut self, signal: Signal) {
        match self.0.last_mut().filter(|page| page.len() < PAGE_SIGNALS) {
            Some(page) => page.push(signal),
            None => {
                let mut page = Vec::with_capacity(PAGE_SIGNALS);
                page.push(signal);
                self.0.push(page);
            }
        }
    }
}

pub(super) struct ClientSignals {
    /// Nearly all clients. Here a signal's number for its client is the address itself.
    ipv4: Vec<Shard>,
    others: Vec<Shard>,
    other_clients: Vec<Client>,
    other_numbers: HashMap<Client, u32>,
}

impl Default for ClientSignals {
    fn default() -> Self {
        let [ipv4, others] = [(); 2].map(|()| vec![Shard::default(); 1 << SHARD_BITS]);
        Self { ipv4, others, other_clients: Vec::new(), other_numbers: HashMap::default() }
    }
}

impl ClientSignals {
    #[inline]
    pub fn add(&mut self, client: Client, signal: Signal) {
        let (shards, client) = match client {
            Client::Address(IpAddr::V4(address)) => (&mut self.ipv4, address.to_bits()),
            other => {
                let number = self.other_numbers.entry(other).or_insert_with_key(|other| {
                    self.other_clients.push(other.clone());
                    self.other_clients.len() as u32 - 1
                });
                (&mut self.others, *number)
            }
        };
        // Fibonacci hashing, since neighbours attack together.
        let shard = client.wrapping_mul(0x9e37_79b9) >> (u32::BITS - SHARD_BITS);
        shards[shard as usize].push(Signal { client, ..signal });
    }

    /// Shows `each` every client with its signals, as they came, and one of several sums.
    pub fn fold<S: Send>(
        self,
        start: impl Fn() -> S + Send + Sync,
        each: impl Fn(&mut S, &Client, &mut [Signal]) + Send + Sync,
    ) -> Vec<S> {
        let tagged = |shards: Vec<_>, is_ipv4| shards.into_par_iter().map(move |it| (it, is_ipv4));
        let add_shard = |mut sum, (Shard(pages), is_ipv4)| {
            let mut shard = Vec::with_capacity(pages.len() * PAGE_SIGNALS);
            pages.into_iter().for_each(|page| shard.extend(page));
            shard.sort_by_cached_key(|signal: &Signal| signal.client);
            for signals in shard.chunk_by_mut(|a, b| a.client == b.client) {
                let client = match is_ipv4 {
                    true => &Client::Address(Ipv4Addr::from_bits(signals[0].client).into()),
                    false => &self.other_clients[signals[0].client as usize],
                };
                each(&mut sum, client, signals);
            }
            sum
        };
        tagged(self.ipv4, true).chain(tagged(self.others, false)).fold(start, add_shard).collect()
    }
}
