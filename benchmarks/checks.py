"""These benchmarks time the doubts, and the look at stored values before a write."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from itertools import cycle
from pathlib import Path

from benchmarks.database import KEYS, load_epinions, overwrite_results
from benchmarks.measure import Turns, print_heading, print_ratio, time_in_turns
from tests.support import data
from tests.support.processes import Database, Service
from tests.support.releases import CURRENT, unpack

_ROUNDS = 31
_NAMES = {
    "opinions.write": {"writeProperty": "expressedOpinion"},
    "enrich.write": {
        "expressedProperty": "expressedOpinion",
        "centralityProperty": "structureCentrality",
        "rankProperty": "chosenRank",
        "chosenProperty": "chosenOpinion",
        "otherRanks": "KEEP",
    },
}
"""The keys that write the same properties with no check."""
_STREAMS = {
    "one column": "YIELD expressedOpinion RETURN sum(expressedOpinion)",
    "all columns": "",
}


@contextmanager
def _start_server(folder: Path, source: Path) -> Iterator[Database]:
    """Run Neo4j with Epinions, and with the plugin and the service of the package in `source`."""
    database = Database(folder, heap="6g", warm=True)
    with Service(folder, prefix=["env", "-C", str(source)]) as service:
        database.plugin.install({"service.url": service.url})
        shutil.copy(source / "signfj_neo4j/local" / database.plugin.jar.name, database.plugin.jar)
        with database:
            load_epinions(database)
            yield database


def _time_writes(ours: Database, released: Database, name: str) -> dict[str, Turns]:
    turns = cycle([ours, ours, released])
    contenders = {
        "checked": partial(ours.call, name, **KEYS),
        "unchecked": partial(ours.call, name, **KEYS, **_NAMES[name]),
        "released": partial(released.call, name, **KEYS),
    }

    def reset() -> None:
        overwrite_results(next(turns), "expressedOpinion", "structureCentrality")

    return time_in_turns(contenders, _ROUNDS, warm_up=4, reset=reset)


def time_write_checks() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        unpack(CURRENT, folder / "source")
        with (
            _start_server(folder / "ours", data.ROOT) as ours,
            _start_server(folder / "released", folder / "source") as released,
        ):
            print_heading("The checks before a write, on Epinions")
            for name in _NAMES:
                times = _time_writes(ours, released, name)
                for peer, words in (("unchecked", "its names passed"), ("released", CURRENT)):
                    print_ratio(f"`{name}`, against {words}", times["checked"], times[peer], 1.05)
            for words, rest in _STREAMS.items():
                query = f"CALL signfj.opinions.stream($keys) {rest}"
                contenders = {
                    "ours": partial(ours.run, query, keys=KEYS),
                    "released": partial(released.run, query, keys=KEYS),
                }
                times = time_in_turns(contenders, _ROUNDS if rest else 7, warm_up=2)
                title = f"`opinions.stream`, {words}, against {CURRENT}"
                print_ratio(title, times["ours"], times["released"], 1.05)
