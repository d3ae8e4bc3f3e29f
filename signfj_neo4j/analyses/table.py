"""The table of analyses, which drives the service, the command line, the API and the reference.

It imports nothing heavy, so that `signfj --help` can read it.
"""

import importlib
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from signfj_neo4j.analyses.spec import Spec

_ALL_MODES = ("stream", "stats", "write")


@dataclass(frozen=True)
class Analysis:
    name: str
    module: str
    modes: tuple[str, ...]
    description: str
    on_cluster: bool = False
    cypher_only: bool = False

    @property
    def spec(self) -> "Spec[Any]":
        spec: Spec[Any] = importlib.import_module(f"{__package__}.{self.module}").SPEC
        return spec


ANALYSES = {
    analysis.name: analysis
    for analysis in (
        Analysis(
            "opinions",
            "opinions",
            _ALL_MODES,
            "The opinion that each node expresses at equilibrium.",
            on_cluster=True,
        ),
        Analysis(
            "centrality",
            "centrality",
            _ALL_MODES,
            "How far each node's internal opinion moves the overall opinion.",
            on_cluster=True,
        ),
        Analysis(
            "measures",
            "measures",
            ("stats",),
            "Conflict, disagreement and polarization, with error bounds.",
            on_cluster=True,
        ),
        Analysis(
            "optimize",
            "optimize",
            _ALL_MODES,
            "Whom to persuade to move the overall opinion most.",
            on_cluster=True,
        ),
        Analysis(
            "enrich",
            "enrich",
            ("write",),
            "Write expressed opinions, centrality and the chosen nodes at once.",
            on_cluster=True,
        ),
        Analysis(
            "explain",
            "explain",
            ("stream",),
            "Whose internal opinions make up one node's expressed opinion.",
        ),
        Analysis(
            "whatIf",
            "what_if",
            ("stream", "stats"),
            "Before and after changed opinions or relationships. Writes nothing.",
        ),
        Analysis("dynamics", "dynamics", ("stream",), "Each node's opinion at every step."),
        Analysis(
            "tension",
            "tension",
            ("stream", "write"),
            "Each relationship's share of the disagreement.",
        ),
        Analysis(
            "moderate",
            "moderate",
            _ALL_MODES,
            "A heuristic choice of opinions to set to 0 to calm the network.",
        ),
        Analysis(
            "view",
            "view",
            ("stream",),
            "A picture for Neo4j Browser, of virtual nodes and relationships.",
            cypher_only=True,
        ),
    )
}
