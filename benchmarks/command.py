"""This benchmark times the command line as a whole process, on tiny and on large files."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Collection
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path

import pandas as pd

from benchmarks import graphs
from benchmarks.measure import Turns, print_heading, print_ratio, time_in_turns
from signfj_neo4j import generators
from signfj_neo4j.stores.files.joining import Files, read_files
from signfj_neo4j.stores.files.reading import Hints
from tests.support import data
from tests.support.releases import CURRENT, unpack

_SIGNFJ = Path(sys.executable).with_name("signfj")
_EXAMPLE = Path(__file__).parents[1] / "examples" / "data"
_ODD_LINES = {
    "a comment": "# Second wave\n",
    "an empty line": "\n",
    "a quoted comma": '"Li, Wei",user1,1\n',
}


def _run(*command: str | Path) -> float:
    """Run a command, and return its peak memory in MB.

    Linux includes the memory of this process in that peak, but it is far less.
    """
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, process.returncode, usage = os.wait4(process.pid, 0)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return usage.ru_maxrss * 1024 / 1e6


def _run_measures(folder: Path, name: str = "edges", source: Path = data.ROOT) -> float:
    """Run the command of the package in `source`."""
    files = "--edges", folder / f"{name}.csv", "--opinions", folder / "opinions.csv"
    command = sys.executable, "-m", "signfj_neo4j", "measures", "--default-opinion", "0", *files
    return _run("env", "-C", source, *command)


def _write_large_graph(folder: Path) -> None:
    edges = graphs.social(1_318_280, 8_413_720)
    ties = {"source": edges.source, "target": edges.target, "weight": edges.weight.astype(int)}
    pd.DataFrame(ties).to_csv(folder / "edges.csv", index=False)
    pd.DataFrame(ties).to_parquet(folder / "edges.parquet")
    opinions = pd.Series(generators.random_opinions(edges.size), name="opinion")
    opinions.to_csv(folder / "opinions.csv", index_label="id")


def _write_named_graph(folder: Path) -> None:
    """Write 4 million edges between text ids, and copies with one odd line in the middle."""
    edges = graphs.social(630_000, 4_000_000)
    names = pd.Index([f"user{number}" for number in range(edges.size)])
    ties = {"source": names[edges.source], "target": names[edges.target]}
    table = pd.DataFrame(ties | {"weight": edges.weight.astype(int)})
    table.to_parquet(folder / "edges.parquet")
    text = table.to_csv(index=False)
    opinions = pd.Series(generators.random_opinions(edges.size), names, name="opinion")
    opinions.to_csv(folder / "opinions.csv", index_label="id")
    middle = text.index("\n", len(text) // 2) + 1
    for name, line in {"edges": "", **_ODD_LINES}.items():
        (folder / f"{name}.csv").write_text(text[:middle] + line + text[middle:])


def _time_files(write: Callable[[Path], None], odd_lines: Collection[str] = ()) -> None:
    """Time whole runs on the CSV files that `write` makes, and the reading of its Parquet file."""
    with tempfile.TemporaryDirectory() as scratch:
        with ProcessPoolExecutor(1, get_context("spawn")) as pool:
            pool.submit(write, folder := Path(scratch)).result()
        unpack(CURRENT, folder / "source")
        ours: list[float] = []
        theirs: list[float] = []
        times = time_in_turns(
            {
                "ours": lambda: ours.append(_run_measures(folder)),
                CURRENT: lambda: theirs.append(_run_measures(folder, source=folder / "source")),
                **{name: partial(_run_measures, folder, name) for name in odd_lines},
            }
        )
        print_ratio(f"A whole run on CSV, against {CURRENT}", times["ours"], times[CURRENT], 1.3)
        print_ratio("Its peak memory", Turns(ours), Turns(theirs), 2, "MB")
        for name in odd_lines:
            print_ratio(f"With {name}, against without", times[name], times["ours"], 1.5)
        with ProcessPoolExecutor(1, get_context("spawn")) as pool:
            read, peer = pool.submit(_time_parquet, folder / "edges.parquet").result()
        print_ratio("Parquet to frames, against `read_parquet`", Turns(read), Turns(peer), 2)


def _time_parquet(file: Path) -> tuple[list[float], list[float]]:
    ours = partial(read_files, Files(file, Hints(), None, Hints()))
    times = time_in_turns({"ours": ours, "pandas": partial(pd.read_parquet, file)})
    return times["ours"].values, times["pandas"].values


def time_text_ids() -> None:
    print_heading("Files of 4M edges with text ids")
    _time_files(_write_named_graph, _ODD_LINES)


def time_command_line() -> None:
    print_heading("The command line")
    files = f"--edges={_EXAMPLE}/edges.csv", f"--opinions={_EXAMPLE}/opinions.csv"
    times = time_in_turns(
        {
            "help": lambda: _run(_SIGNFJ, "--help"),
            "example": lambda: _run(_SIGNFJ, "measures", *files),
            "imports": lambda: _run(sys.executable, "-c", "import pandas, numba, scipy.sparse"),
        },
        rounds=21,
    )
    print_ratio("`signfj --help`, against 0.4 s", times["help"], 0.4, 1)
    print_ratio(
        "`signfj measures` on 7 nodes, against imports", times["example"], times["imports"], 1.25
    )
    print_heading("Files of 8.4M edges with integer ids")
    _time_files(_write_large_graph)
