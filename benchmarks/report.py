"""This benchmark times reports against the current release's, and against a timeline."""

import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import pandas as pd

from benchmarks.measure import print_heading, print_ratio, time_in_turns
from signfj_neo4j import generators
from tests.support import data
from tests.support.releases import CURRENT, unpack


def _run(source: Path, *arguments: object) -> None:
    command = [sys.executable, "-m", "signfj_neo4j", *map(str, arguments)]
    subprocess.run(command, cwd=source, check=True, capture_output=True)


def time_reports() -> None:
    print_heading("Reports, as commands")
    with tempfile.TemporaryDirectory() as scratch:
        page, noise, old = (Path(scratch, name) for name in ("page.html", "noise.csv", "old"))
        unpack(CURRENT, old)
        source, target = generators.heavy_tailed_graph(10_000, 50_000)
        signs = generators.random_signs(50_000, 0.5)
        pd.DataFrame({"source": source, "target": target, "weight": signs}).to_csv(
            noise, index=False
        )
        bitcoin = data.path("soc-sign-bitcoinalpha.csv.gz"), "--random-opinions", "uniform"
        for work, flags, target_ratio in (
            ("Bitcoin Alpha", bitcoin, 0.5),
            ("Random signs on 10,000 nodes", (noise,), 1 / 3),
        ):
            arguments = "report", "-o", page, "--edges", *flags
            runs = {str(each): partial(_run, each, *arguments) for each in (data.ROOT, old)}
            ours, theirs = time_in_turns(runs, rounds=3).values()
            print_ratio(f"{work}, against {CURRENT}", ours, theirs, target_ratio)
        votes = "--votes", data.path("un-votes.csv.gz"), "--time-column", "session"
        runs = {
            "report": partial(_run, data.ROOT, "report", "-o", page, *votes),
            "timeline": partial(_run, data.ROOT, "timeline", *votes),
        }
        ours, theirs = time_in_turns(runs, rounds=3, warm_up=0).values()
        print_ratio("The UN by session, against its timeline", ours, theirs, 3)
        _run(
            data.ROOT,
            "report",
            "-o",
            page,
            "--edges",
            data.path("soc-sign-epinions.mtx.zip"),
            "--random-opinions",
            "uniform",
        )
        print_ratio(
            "The size of Epinions's page, against 5 MB", page.stat().st_size / 1e6, 5, 1, "MB"
        )
