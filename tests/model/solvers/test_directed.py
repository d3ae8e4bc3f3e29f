import numpy as np
import pytest

from signfj_neo4j import SignedGraph
from signfj_neo4j.model.solvers import method
from tests.support import data
from tests.support.dense import Dense, from_frame


@pytest.mark.parametrize("orientation", ["NATURAL", "REVERSE"])
def test_bitcoin_alpha_directed(orientation):
    edges, s = data.bitcoin(), data.sines(data.bitcoin())
    flipped = edges.rename(columns={"source": "target", "target": "source"})
    model = from_frame(edges if orientation == "NATURAL" else flipped, s, directed=True)
    graph = SignedGraph.from_pandas(edges, s)
    result = graph.enrich.write(orientation=orientation)
    assert result.solver == "BICGSTAB"
    assert [each for each in result.warnings if "only one tie" not in each] == []
    for name, truth in (("expressedOpinion", model.z()), ("structureCentrality", model.h())):
        assert abs(graph.nodes[name] - truth).max() <= result.error_bound + 1e-12 <= 1.01e-8


@pytest.mark.parametrize("help_allowed", [True, False])
@pytest.mark.parametrize("shape", ["cycle", "chain"])
def test_directed_graphs_that_defeat_krylov_methods(shape, help_allowed, monkeypatch):
    size = 1500
    edges = [(i, (i + 1) % size, 200.0) for i in range(size - (shape == "chain"))]
    model = Dense(size, edges, np.sin(np.arange(size) ** 2), directed=True)
    if not help_allowed:
        # What is left when BiCGSTAB finds nothing, and no preconditioner can be had.
        monkeypatch.setattr(method, "bicgstab", lambda _, b, *rest: (np.zeros_like(b), 1))
        monkeypatch.setattr(
            method.Method, "_switch_preconditioner", lambda self: self._fallbacks.clear()
        )
    graph = model.graph()
    result = graph.enrich.write(**model.keys)
    assert abs(graph.nodes["expressedOpinion"] - model.z()).max() <= result.error_bound <= 1e-8
    assert abs(graph.nodes["structureCentrality"] - model.h()).max() <= 1e-8
