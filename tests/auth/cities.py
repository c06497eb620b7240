#!/usr/bin/env python3
"""Write the .mmdb files beside this script. Needs `pip install mmdb-writer`.

The networks are the documentation ranges, placed in cities for the tests' sake.
"""

from pathlib import Path

from mmdb_writer import MMDBWriter
from netaddr import IPSet

CITIES = {
    "192.0.2.0/25": (59.91, 10.75),  # Oslo
    "192.0.2.128/25": (59.33, 18.07),  # Stockholm
    "198.51.100.0/24": (-33.87, 151.21),  # Sydney
    "2001:db8::/32": (35.68, 139.69),  # Tokyo
}


def write(name: str, entries: dict[str, object]) -> None:
    writer = MMDBWriter(ip_version=6, ipv4_compatible=True, database_type="Test")
    for network, entry in entries.items():
        writer.insert_network(IPSet([network]), entry)
    writer.to_db_file(str(Path(__file__).with_name(name)))


write("cities.mmdb", {net: {"location": {"latitude": n, "longitude": e}} for net, (n, e) in CITIES.items()})
write("countries.mmdb", {"192.0.2.0/24": {"country": {"iso_code": "NO"}}})
write(
    "radii.mmdb",
    {
        net: {"location": {"latitude": n, "longitude": e, "accuracy_radius": 50}}
        for net, (n, e) in CITIES.items()
    },
)
NEAR_OSLO = {"198.51.100.0/24": (59.74, 10.20)}  # Drammen
write("ipinfo.mmdb", {net: {"lat": str(n), "lng": str(e)} for net, (n, e) in (CITIES | NEAR_OSLO).items()})
