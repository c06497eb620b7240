"""Where the benchmarks find the public logs and the binary, and keep what they generate."""

import os
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DATA = Path(os.environ.get("LOGLODE_DATA", ROOT.parent / "shared"))
LOGLODE = Path(os.environ.get("LOGLODE", ROOT / "target/release/loglode"))
WORK = Path(os.environ.get("LOGLODE_WORK", ROOT / "target/bench"))
