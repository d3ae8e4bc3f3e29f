"""These benchmarks time calls on Epinions in a real Neo4j that also has Graph Data Science."""

import shutil
import statistics
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd
import psutil

from benchmarks.measure import ROUNDS, print_heading, print_ratio, time_in_turns
from signfj_neo4j import SignFJ, generators
from signfj_neo4j.local import jars
from tests.support import data
from tests.support.processes import Database, Service

KEYS = {
    "nodeLabels": "User",
    "relationshipTypes": "RATES",
    "relationshipWeightProperty": "weight",
}
GDS_THREADS = min(psutil.cpu_count() or 1, 4)


@contextmanager
def start_server() -> Iterator[Database]:
    gds = jars.fetch(
        jars.read_pins(Path(__file__).with_name("gds-2.13.9.txt")), jars.find_cache_folder() / "gds"
    )
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        database = Database(
            folder / "neo4j",
            {"dbms.security.procedures.unrestricted": "gds.*"},
            heap="6g",
            warm=True,
            extra_jars=gds,
        )
        for jar in gds:
            if jar.name.startswith("proc-"):
                shutil.copy(jar, database.plugin.plugins)
        with database, Service(folder) as service:
            database.plugin.install({"service.url": service.url})
            yield database


def _project(database: Database, name: str) -> None:
    query = "CALL gds.graph.project($name, 'User', 'RATES', {readConcurrency: $threads})"
    database.run(query, name=name, threads=GDS_THREADS)


def _write_page_rank(database: Database, name: str, **settings: float) -> None:
    database.run(
        "CALL gds.pageRank.write($name, $keys) YIELD ranIterations RETURN ranIterations",
        name=name,
        keys={"writeProperty": "rank", "concurrency": GDS_THREADS, **settings},
    )


def project_and_rank(database: Database, **settings: float) -> None:
    """Run GDS PageRank at its quickest: unweighted, one way and, by default, 20 iterations."""
    _project(database, "g")
    _write_page_rank(database, "g", **settings)
    database.run("CALL gds.graph.drop('g') YIELD graphName RETURN graphName")


def _remove_results(database: Database) -> None:
    removal = "REMOVE n.expressedOpinion, n.rank"
    database.run(f"MATCH (n:User) CALL (n) {{ {removal} }} IN TRANSACTIONS OF 20000 ROWS")


def overwrite_results(database: Database, *names: str) -> None:
    """Overwrite the results, since Neo4j would skip a timed write that changes nothing."""
    resets = ", ".join(f"n.{name} = 0.999" for name in names or ["expressedOpinion"])
    database.run(f"MATCH (n:User) CALL (n) {{ SET {resets} }} IN TRANSACTIONS OF 20000 ROWS")


def _load_club(database: Database) -> None:
    source, target = generators.heavy_tailed_graph(1000, 5000)
    edges = pd.DataFrame(
        {"source": source, "target": target, "weight": generators.random_signs(5000)}
    )
    database.load(edges, data.sines(edges), "Club")


def load_epinions(database: Database) -> None:
    file = data.path("soc-sign-epinions.mtx.zip")
    database.signfj("load", file, "--random-opinions", "uniform", check=True)


def time_against_gds() -> None:
    with start_server() as database:
        load_epinions(database)
        database.run("CALL signfj.graph.project('kept', $keys)", keys=KEYS)
        _project(database, "kept")
        rows: dict[str, list[dict[str, Any]]] = {"opinions": [], "kept": []}

        def solve_afresh() -> None:
            """Tighten the tolerance slightly, or the kept graph would reuse its last solution."""
            tolerance = 1e-8 * (1 - 1e-6 * len(rows["kept"]))
            rows["kept"] += database.call("opinions.write", graphName="kept", tolerance=tolerance)
            if not rows["kept"][-1]["iterations"]:
                raise AssertionError("the kept graph did not solve")

        usual = {
            "opinions": lambda: rows["opinions"].extend(database.call("opinions.write", **KEYS)),
            "gds": lambda: project_and_rank(database),
        }
        others = {
            "kept": solve_afresh,
            "projected": lambda: _write_page_rank(database, "kept"),
            "converged": lambda: project_and_rank(database, tolerance=1e-8, maxIterations=1000),
        }
        reset = partial(overwrite_results, database, "expressedOpinion", "rank")
        times = time_in_turns(usual | others, warm_up=3, reset=reset)
        spent = {name: describe_timings(own[-ROUNDS:], times[name]) for name, own in rows.items()}
        first = time_in_turns(usual, warm_up=2, reset=lambda: _remove_results(database))
    print_heading("End to end on Epinions, commit included")
    ours = times["opinions"]
    print_ratio("`opinions.write`, against GDS PageRank's 20 iterations", ours, times["gds"], 0.8)
    print_ratio("The same, with PageRank run to our 1e-8", ours, times["converged"], 0.75)
    print_ratio("On a kept graph, against a projected one", times["kept"], times["projected"], 0.9)
    print_ratio("A first write, which adds the property", first["opinions"], first["gds"], 1)
    print(f"\n`opinions.write`: {spent['opinions']}. On a kept graph: {spent['kept']}.")
    print(f"A first write: {describe_timings(rows['opinions'][-ROUNDS:], first['opinions'])}.")


def time_routes() -> None:
    with start_server() as database, start_server() as alone:
        load_epinions(database)
        fj = SignFJ(database.driver, "neo4j")
        times = time_in_turns(
            {
                "opinions": lambda: database.call("opinions.write", **KEYS),
                "enrich": lambda: database.call("enrich.write", **KEYS),
                "bolt": lambda: fj.opinions.write(**KEYS),
            },
            warm_up=3,
            reset=lambda: overwrite_results(database, "expressedOpinion", "structureCentrality"),
        )
        print_heading("Other ways to write on Epinions")
        print_ratio(
            "`enrich.write`, against `opinions.write`", times["enrich"], times["opinions"], 1.7
        )
        print_ratio("Over Bolt, against the procedure", times["bolt"], times["opinions"], 2)
        _time_small_selection(database, alone)


def describe_timings(rows: list[dict[str, Any]], seconds: float) -> str:
    """Describe where the time of a write went, from its result rows and its total seconds."""
    steps = "read", "compute", "write"
    millis = {step: statistics.median(row[f"{step}Millis"] for row in rows) for step in steps}
    millis["transfer and commit"] = 1000 * seconds - sum(millis.values())
    return ", ".join(f"{step} {value:,.0f} ms" for step, value in millis.items())


def _time_small_selection(large: Database, alone: Database) -> None:
    keys: dict[str, Any] = KEYS | {"nodeLabels": "Club"}

    def overwrite() -> None:
        for database in (large, alone):
            database.run("MATCH (n:Club) SET n.expressedOpinion = 0.999")

    for database in (large, alone):
        _load_club(database)
    times = time_in_turns(
        {
            "large": lambda: large.call("opinions.write", **keys),
            "alone": lambda: alone.call("opinions.write", **keys),
        },
        rounds=31,
        warm_up=60,
        reset=overwrite,
    )
    print_ratio("1,000 nodes beside Epinions, against alone", times["large"], times["alone"], 2)
