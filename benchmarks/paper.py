"""Repeat the experiments of Zhou, Sun, Xu, Li and Zhang: `python -m benchmarks.paper`."""

import os
import time
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

import click
import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from benchmarks import graphs
from benchmarks.measure import describe_hardware, measure_peak_above_idle, peak
from signfj_neo4j import SignedGraph, generators
from signfj_neo4j.common.control import Control
from signfj_neo4j.model.advice import persuasion
from signfj_neo4j.model.certify.solver import Solver
from signfj_neo4j.model.certify.task import Accuracy, Task
from signfj_neo4j.model.choices import Goal, SolverName, Strategy
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.measures import MeasureSolve
from signfj_neo4j.model.warm_up import warm_up
from tests.support import data
from tests.support.dense import from_frame

K = 50
_MEASURES = {
    "I": "internalConflict",
    "D": "disagreement",
    "F": "disagreementWithFriends",
    "E": "agreementWithOpponents",
    "P": "polarization",
}
_SMALL = {
    "Highland tribes": data.tribes,
    "Bitcoin Alpha": data.bitcoin,
    "Wiki elections": data.elections,
}


def _reduce_to_signs(frame: pd.DataFrame) -> pd.DataFrame:
    return frame.assign(weight=np.sign(frame["weight"]))


def _draw_opinions(frame: pd.DataFrame, distribution: str) -> pd.Series:
    ids = data.sines(frame).index
    return pd.Series(generators.random_opinions(len(ids), distribution), ids)


def print_errors() -> None:
    print("\n### Relative error against the dense inverse\n")
    print(f"| Graph | Opinions | {' | '.join(_MEASURES)} | Gain |\n{'|---' * 8}|")
    for name, read in _SMALL.items():
        frame = _reduce_to_signs(read())
        inverse = np.linalg.inv(from_frame(frame, data.sines(frame)).matrix())
        h = inverse.sum(axis=0)
        for distribution in generators.DISTRIBUTIONS:
            s = _draw_opinions(frame, distribution)
            truth = from_frame(frame, s).measures(inverse @ s.to_numpy())
            best = np.sort(np.abs(h) - h * s.to_numpy())[-K:].sum()
            graph = SignedGraph.from_pandas(frame, s)
            found = graph.measures.stats().to_dict()
            relative = [abs(found[key] / truth[key] - 1) for key in _MEASURES.values()]
            relative.append(abs(graph.optimize.stream(k=K)["gain"].sum() / best - 1))
            print(f"| {name} | {distribution} | {' | '.join(f'{r:.0e}' for r in relative)} |")


def plot_strategies(file: Path) -> None:
    drawing = Figure(figsize=(11, 6), layout="constrained")
    panels = drawing.subplots(2, 3, sharex=True, sharey="row")
    for row, name in zip(panels, ("Bitcoin Alpha", "Wiki elections"), strict=True):
        frame = _reduce_to_signs(_SMALL[name]())
        for panel, distribution in zip(row, generators.DISTRIBUTIONS, strict=True):
            graph = SignedGraph.from_pandas(frame, _draw_opinions(frame, distribution))
            before = graph.optimize.stats(k=0).overall_opinion_before
            for strategy in Strategy:
                rows = graph.optimize.stream(k=K, strategy=strategy)
                style = "-" if strategy is Strategy.OPTIMAL else "--"
                panel.plot([before, *rows["overallOpinion"]], style, label=strategy)
            panel.set_title(f"{name}, {distribution} opinions", fontsize=10)
        row[0].set_ylabel("overall opinion")
    drawing.supxlabel("k, the number of opinions changed", fontsize=10)
    panels[0, 0].legend(fontsize=8)
    file.parent.mkdir(parents=True, exist_ok=True)
    drawing.savefig(file, dpi=80)
    print(f"\nThe overall opinion for k = 1..{K}: {file}")


def _make_road_like(nodes: int, edges: int) -> Edges:
    """Build a square lattice, with as many diagonals as make up the number of edges."""
    side = round(nodes**0.5)
    source, target = generators.grid_graph(side, side)
    corners = np.linspace(0, side * side - side - 2, edges - len(source)).astype(np.int32)
    ends = np.r_[source, corners], np.r_[target, corners + side + 1]
    return Edges(side * side, *ends, generators.random_signs(edges))


_SIZES: list[tuple[str, Callable[[], Edges], str]] = [
    ("Bitcoin Alpha", lambda: graphs.from_frame(_reduce_to_signs(data.bitcoin())), "0.38, 0.21"),
    ("Wiki elections", lambda: graphs.from_frame(data.elections()), "0.18, 0.02"),
    ("Epinions", graphs.load_epinions, "1.89, 1.06"),
    ("Generated, YouTube's size", graphs.social, "10.1, 9.3"),
    ("Generated, Pokec's size", lambda: graphs.social(1_632_803, 30_600_000), "108, 97.6"),
    ("Generated, USA roads' size", lambda: _make_road_like(23_947_300, 57_700_000), "187, 171"),
    ("Generated, DBpedia's size", lambda: graphs.social(18_300_000, 172_000_000), "733, 703"),
]


def _time_graph(edges: Edges) -> list[float]:
    """Measure the seconds from edge arrays to certified measures, and to the chosen nodes."""
    s, seconds = generators.random_opinions(edges.size), []
    for optimising in (False, True):
        started = time.perf_counter()
        solver = Solver(SolverName.AUTO, Accuracy(), Control())
        with closing(graphs.assemble(edges)) as system:
            if optimising:
                task = Task(
                    np.ones(edges.size),
                    True,
                    lambda h: persuasion.bound_optimality_gap(K, h.bounds.node),
                )
                everyone = np.ones(edges.size, bool)
                persuasion.choose_best(solver.solve(system, task)[0], s, Goal.MAX, K, everyone)
            else:
                solver.solve(system, MeasureSolve(system, s).task)
        seconds.append(time.perf_counter() - started)
        if solver.warnings:
            raise AssertionError(solver.warnings)
        del system, solver
    return seconds


def print_times(most_edges: int) -> None:
    print("\n### Seconds at the paper's sizes, one run each\n")
    print("| Graph | Nodes | Edges | Measures | Optimisation | Peak GiB | The paper's two times |")
    print("|---" * 7 + "|")
    warm_up()
    for name, make, published in _SIZES:
        measure_peak_above_idle(os.getpid(), lambda: None)
        edges = make()
        if len(edges.weight) > most_edges:
            return
        seconds = " | ".join(f"{each:.3g}" for each in _time_graph(edges))
        counts, memory = f"{edges.size:,} | {len(edges.weight):,}", peak(os.getpid()) / 2**30
        print(f"| {name} | {counts} | {seconds} | {memory:.1f} | {published} |", flush=True)
        del edges


@click.command()
@click.option("--figure", "file", type=click.Path(path_type=Path), default="out/paper.png")
@click.option("--most-edges", default=200_000_000, help="Stop at the first larger graph.")
def main(file: Path, most_edges: int) -> None:
    print(describe_hardware())
    print_errors()
    plot_strategies(file)
    print_times(most_edges)


if __name__ == "__main__":
    main()
