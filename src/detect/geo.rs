//! [`GeoIp`] places addresses on the globe.

use std::net::IpAddr;
use std::path::{Path, PathBuf};

use maxminddb::{MaxMindDbError, Reader};
use serde::Deserialize;

const EARTH_RADIUS_KM: f64 = 6371.0;

/// How many networks are looked at before a database is taken to have no coordinates.
const PROBED_NETWORKS: usize = 10_000;

/// Why a database cannot be used.
#[derive(Debug, thiserror::Error)]
#[error("cannot use {} as a GeoIP database: {cause}", path.display())]
pub struct GeoIpError {
    path: PathBuf,
    cause: String,
}

/// A MaxMind DB file with coordinates, such as GeoLite2 City, DB-IP City Lite or IPinfo's.
pub struct GeoIp(Reader<Vec<u8>>);

/// Degrees north and east, and how many kilometres from there the address may be.
#[derive(Clone, Copy, Debug)]
pub(super) struct Coordinates(f64, f64, f64);

/// MaxMind's layout has the coordinates under `location`; others have them at the top.
#[derive(Deserialize)]
struct GeoEntry {
    location: Option<Box<GeoEntry>>,
    latitude: Option<GeoNumber>,
    longitude: Option<GeoNumber>,
    accuracy_radius: Option<GeoNumber>,
    /// IPinfo's names for the same.
    lat: Option<GeoNumber>,
    lng: Option<GeoNumber>,
    radius: Option<GeoNumber>,
}

/// IPinfo writes its numbers as text.
#[derive(Deserialize)]
#[serde(untagged)]
enum GeoNumber {
    Number(f64),
    Text(String),
}

impl GeoIp {
    /// Reads the database into memory. One without coordinates is refused: it would find nothing.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, GeoIpError> {
        let refuse = |cause| GeoIpError { path: path.as_ref().to_owned(), cause };
        let explain = |error: MaxMindDbError| refuse(error.to_string());
        let reader = Reader::open_readfile(&path).map_err(explain)?;
        let networks = reader.networks(Default::default()).map_err(explain)?;
        let mut entries = networks
            .take(PROBED_NETWORKS)
            .filter_map(|found| found.ok()?.decode::<GeoEntry>().ok()?);
        if !entries.any(|entry| entry.position().is_some()) {
            return Err(refuse("it has no latitude and longitude; a city database has".to_owned()));
        }
        drop(entries);
        Ok(Self(reader))
    }

    pub(super) fn locate(&self, address: IpAddr) -> Option<Coordinates> {
        self.0.lookup(address).ok()?.decode::<GeoEntry>().ok()??.position()
    }
}

impl GeoEntry {
    fn position(&self) -> Option<Coordinates> {
        let entry = self.location.as_deref().unwrap_or(self);
        let number = |usual: &Option<GeoNumber>, other: &Option<GeoNumber>| {
            let number = match usual.as_ref().or(other.as_ref())? {
                GeoNumber::Number(number) => *number,
                GeoNumber::Text(text) => text.trim().parse().ok()?,
            };
            number.is_finite().then_some(number)
        };
        let radius = number(&entry.accuracy_radius, &entry.radius).unwrap_or(0.0);
        Some(Coordinates(
            number(&entry.latitude, &entry.lat)?,
            number(&entry.longitude, &entry.lng)?,
            radius,
        ))
    }
}

impl Coordinates {
    /// From the edge of one circle to that of the other.
    pub fn least_km_to(self, other: Self) -> f64 {
        (self.km_to(other) - self.2 - other.2).max(0.0)
    }

    /// By the haversine formula.
    pub fn km_to(self, other: Self) -> f64 {
        let haversine = |degrees: f64| (degrees.to_radians() / 2.0).sin().powi(2);
        let narrowing = self.0.to_radians().cos() * other.0.to_radians().cos();
        let central = haversine(other.0 - self.0) + narrowing * haversine(other.1 - self.1);
        2.0 * EARTH_RADIUS_KM * central.sqrt().min(1.0).asin()
    }
}
