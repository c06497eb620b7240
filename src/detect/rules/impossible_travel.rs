//! One user's logins from places too far apart for the time between them.
//!
//! Only neighbours in time are compared: if any two logins are too far apart, two neighbours are.

use std::net::IpAddr;

use super::Situation;
use crate::auth::Event;
use crate::detect::config::Settings;
use crate::detect::geo::Coordinates;
use crate::detect::signal::{SECOND, Signal};
use crate::detect::{Finding, GeoIp, Rule, Travel};

const RULE: Rule = Rule::ImpossibleTravel;

/// A login from a known place.
#[derive(Clone, Copy)]
pub(in crate::detect) struct Visit {
    pub signal: Signal,
    pub address: IpAddr,
    position: Coordinates,
}

impl Visit {
    pub fn of(
        event: &Event,
        signal: Signal,
        geo: Option<&GeoIp>,
        settings: &Settings,
    ) -> Option<Self> {
        let address =
            event.ip.filter(|_| signal.is_login && event.user.is_some() && settings.runs(RULE))?;
        Some(Self { signal, address, position: geo?.locate(address)? })
    }

    fn journey_to(&self, next: &Self) -> Travel {
        let distance_km = self.position.km_to(next.position);
        let time_gap_secs = (next.signal.time - self.signal.time) as f64 / SECOND as f64;
        let speed_kmh = self.position.least_km_to(next.position) / time_gap_secs.max(1.0) * 3600.0;
        Travel { from: self.address, to: next.address, distance_km, time_gap_secs, speed_kmh }
    }
}

pub(in crate::detect) fn find(case: Situation<Visit>) -> Option<Finding> {
    let limit = case.settings.travel;
    let journeys = case.signals.windows(2).map(|pair| (pair, pair[0].journey_to(&pair[1])));
    let impossible = journeys.filter(|(pair, travel)| {
        travel.speed_kmh > limit.max_speed_kmh
            && pair[0].position.least_km_to(pair[1].position) >= limit.min_distance_km
    });
    let count = impossible.clone().count() as u64;
    let (pair, travel) = impossible.max_by(|a, b| a.1.speed_kmh.total_cmp(&b.1.speed_kmh))?;
    let travel = Travel {
        distance_km: travel.distance_km.round(),
        speed_kmh: travel.speed_kmh.round(),
        ..travel
    };

    let Travel { from, to, distance_km, speed_kmh, .. } = travel;
    let describe =
        |time| format!("{distance_km} km from {from} to {to} in {time}: {speed_kmh} km/h");
    let evidence = pair.iter().map(|visit| &visit.signal);
    let finding =
        Finding::new(RULE, case.subject.to_string(), count, evidence, case.names, describe);
    Some(Finding { travel: Some(travel), ..finding })
}
