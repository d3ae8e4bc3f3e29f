"""What a user sees at a prompt and in a notebook."""

import os
import sys

import pandas as pd
import pytest

from signfj_neo4j import SignedGraph
from signfj_neo4j.analyses.registry import ANALYSES
from tests.api.test_graphs import EDGES, OPINIONS
from tests.support.browser import open_page
from tests.support.dense import observed_ring
from tests.support.terminal import on_a_terminal
from tests.support.votes import two_blocs

SUMMARIES = [
    (a.module, mode) for a in ANALYSES.values() for mode in a.modes if mode in ("stats", "write")
]


@pytest.mark.parametrize(("analysis", "mode"), SUMMARIES)
def test_a_result_has_a_short_repr_and_all_its_columns_in_html(analysis, mode):
    keys = {"opinions": [{"node": "a", "opinion": 0}]} if analysis == "what_if" else {}
    graph = SignedGraph.from_pandas(EDGES, OPINIONS)
    if analysis == "explain":
        keys = {"node": "a"}
    if analysis == "topics":
        keys = {"opinion_properties": ["opinion"]}
    if analysis in ("positions", "items"):
        graph = SignedGraph.from_vote_table(two_blocs())
    if analysis in ("timeline", "trajectories"):
        graph = SignedGraph.from_pandas(EDGES.assign(at=1), time="at")
    if analysis == "fit":
        graph, keys = observed_ring(), {"observed_property": "later"}
    result = getattr(getattr(graph, analysis), mode)(**keys)
    assert str(result) == repr(result)
    assert len(repr(result)) < 170
    assert result._headline
    assert all(f"{name}=" in repr(result) for name in result._headline)
    for name in type(result).model_fields.keys() - {"warnings"}:
        assert f">{name}<" in result._repr_html_()


def test_the_reprs_hold_the_answer():
    graph = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
    assert repr(graph) == "<SignedGraph: 3 nodes, 2 relationships>"
    assert repr(graph.optimize) == "<optimize: call .stream() or .stats() or .write()>"
    assert repr(graph.optimize.stats(k=1)).startswith(
        "<OptimizeStats: chosen_count=1, overall_opinion_before=0.75, overall_opinion_after=1.25,"
    )


def test_a_users_text_stays_text_in_a_results_html():
    name = "<img src=x>$a$"
    edges = pd.DataFrame({"source": [0], "target": [1], name: [1]})
    result = SignedGraph.from_pandas(edges, {0: 1, 1: 0}, weight=name).opinions.stats()
    with open_page() as page:
        page.set_content(result._repr_html_())
        assert f"Warning: No value of `{name}` is negative" in page.inner_text("body")
        page.click("summary")
        assert f"relationshipWeightProperty: {name}" in page.inner_text("body")
        assert page.locator("img").count() == 0


WAITING = """
import time
from signfj_neo4j import SignedGraph
from signfj_neo4j.analyses.structure import camps
from signfj_neo4j.common import progress

def find_slowly(edges, seed, control, ranks, find=camps.find_camps, **options):
    control.report(0.5)
    time.sleep(progress._DELAY_SECONDS + 1)
    return find(edges, seed, control, ranks, **options)

camps.find_camps = find_slowly
print(SignedGraph.from_scipy([[0, -1], [-1, 0]]).camps.stats().camp_sizes)
"""


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
@pytest.mark.parametrize("wanted", [True, False])
@pytest.mark.slow
def test_a_long_call_shows_progress_on_a_terminal(wanted):
    variables = {} if wanted else {"SIGNFJ_PROGRESS": "0"}
    text = on_a_terminal(sys.executable, "-c", WAITING, variables=variables)
    assert ("computing" in text and "50%" in text) == wanted
    assert text.endswith("[1, 1]\n")
