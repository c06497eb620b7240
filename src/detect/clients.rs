//! [`Clients`] numbers the clients of a log, in the order in which they appear.

use std::net::{IpAddr, Ipv4Addr};

use foldhash::HashMap;

use super::signal::Client;

#[derive(Default)]
pub(super) struct Clients {
    pub by_number: Vec<Client>,
    /// Nearly all clients. Entries a quarter of the size keep this table in the processor's cache.
    ipv4: HashMap<Ipv4Addr, u32>,
    others: HashMap<Client, u32>,
}

impl Clients {
    #[inline]
    pub fn number(&mut self, client: Client) -> u32 {
        let next = self.by_number.len() as u32;
        let number = match &client {
            Client::Address(IpAddr::V4(address)) => *self.ipv4.entry(*address).or_insert(next),
            _ => *self.others.entry(client.clone()).or_insert(next),
        };
        if number == next {
            self.by_number.push(client);
        }
        number
    }
}
