"""How long the command takes to answer."""

import subprocess
import sys
from pathlib import Path

from benchmarks.measure import at_most, heading, race


def startup() -> None:
    command = [str(Path(sys.executable).with_name("signfj")), "--help"]
    times = race({"help": lambda: subprocess.run(command, check=True, capture_output=True)})
    heading("Start-up, against 0.4 s")
    at_most("`signfj --help`", times["help"], 0.4, 1)
