"""This benchmark times a solve of 30M edges on two one-thread Dask workers against one process."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks import graphs
from benchmarks.measure import peak, print_heading, print_ratio, time_in_turns
from signfj_neo4j import generators
from signfj_neo4j.analyses.dispatch import parse_call
from signfj_neo4j.common.control import Control
from signfj_neo4j.execution.runner import on_parquet
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.certify.solver import Solver
from signfj_neo4j.model.certify.task import Accuracy, Task
from signfj_neo4j.model.choices import SolverName
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.matrix.system import System
from signfj_neo4j.model.warm_up import warm_up
from tests.support.cluster import Cluster

_NODES, _EDGES = 1_632_803, 30_000_000


def write_parquet(edges: Edges, opinions: Vector, folder: Path) -> tuple[Path, Path]:
    """Write a graph as Parquet in `folder`, and return the paths of its edges and its nodes."""
    (folder / "edges").mkdir()
    for part, (source, target, weight) in enumerate(edges.iter_batches(Control())):
        frame = pd.DataFrame({"source": source, "target": target, "weight": weight})
        frame.to_parquet(folder / "edges" / f"{part}.parquet")
    pd.DataFrame({"id": range(edges.size), "opinion": opinions}).to_parquet(folder / "nodes")
    return folder / "edges", folder / "nodes"


def time_cluster() -> None:
    edges, s = graphs.social(_NODES, _EDGES), generators.random_opinions(_NODES)
    with tempfile.TemporaryDirectory() as scratch, Cluster(Path(scratch)) as dask:
        dask.resize(2)
        dask.client.run(warm_up)
        idle = sum(map(peak, dask.pids()))
        runner = on_parquet(dask.client, *write_parquet(edges, s, Path(scratch)), None)
        call, control = parse_call("opinions.stats", runner.add_defaults({})), Control()
        with runner.open(call, control) as store:
            columns = store.read(call.selection, store.read_statistics(call.selection))
            distributed = System(
                store.prepare(columns, call.config.edge_options()).get_matrix(control)
            )
            local = graphs.assemble(edges)
            times = time_in_turns(
                {
                    "cluster": lambda: graphs.solve(distributed, s),
                    "local": lambda: graphs.solve(local, s),
                },
            )
            solver = Solver(SolverName.AUTO, Accuracy(), control)
            (z,) = solver.solve(distributed, Task(s))
            if np.abs(z.values - graphs.solve(local, s).values).max() > 2e-8:
                raise AssertionError("the cluster and the local solve disagree")
        used = sum(map(peak, dask.pids())) - idle
    print_heading("Two one-thread workers, against one process")
    print_ratio("The solve: 1.63M nodes, 30M edges", times["cluster"], times["local"], 3)
    millis_per_iteration = 1000 * times["cluster"] / solver.iterations
    print(
        f"\n{solver.iterations} iterations of {millis_per_iteration:.0f} ms. "
        f"The workers' peaks above idle add up to {used / _EDGES:.0f} bytes an edge."
    )
