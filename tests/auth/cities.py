#!/usr/bin/env python3
"""Write cities.mmdb and countries.mmdb beside this script. Needs `pip install mmdb-writer`.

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
