"""Defines the model, which is all that decides the opinions at equilibrium."""

from dataclasses import dataclass

from signfj_neo4j.graph.prepared import Graph
from signfj_neo4j.graph.stubbornness import StubbornnessOptions


@dataclass(frozen=True)
class Model:
    """A graph, whose nodes hold the stored opinions, and the stubbornness of those nodes.

    A model is immutable, so `dataclasses.replace` makes another. It holds nothing of any call: the
    solver, the notices and the cancellation are in the `Context` beside it.
    """

    graph: Graph
    stubbornness: StubbornnessOptions
