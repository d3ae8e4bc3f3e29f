"""The table of analyses, which drives the service, the command line and `make generate`.

It imports nothing heavy, so that `signfj --help` can read it.
"""

import importlib
import re
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from signfj_neo4j.calls.spec import Spec

_ALL, _STREAM = ("stream", "stats", "write"), ("stream",)


@dataclass(frozen=True)
class Analysis:
    """One row of the table. The rest is in its module, as `spec`."""

    name: str
    modes: tuple[str, ...]
    description: str
    on_cluster: bool = False
    cypher_only: bool = False

    @property
    def module(self) -> str:
        """Its name in snake case, which is also that of its attribute in Python."""
        return re.sub("[A-Z]", lambda capital: "_" + capital[0].lower(), self.name)

    @property
    def spec(self) -> "Spec[Any]":
        spec: Spec[Any] = importlib.import_module(f"{__package__}.{self.module}").SPEC
        return spec


_main, _picture = partial(Analysis, on_cluster=True), partial(Analysis, cypher_only=True)
_ROWS = (
    _main("opinions", _ALL, "The opinion that each node expresses at equilibrium."),
    _main("centrality", _ALL, "How far each node's internal opinion moves the overall opinion."),
    _main(
        "measures",
        ("stats", "stream"),
        "Conflict, disagreement and polarization, with error bounds.",
    ),
    _main("optimize", _ALL, "Whom to persuade to move the overall opinion most."),
    _main(
        "enrich", ("write",), "Write expressed opinions, centrality and the chosen nodes at once."
    ),
    Analysis("explain", _STREAM, "Whose internal opinions make up one node's expressed opinion."),
    Analysis(
        "whatIf",
        ("stream", "stats"),
        "Before and after changed opinions or relationships. Writes nothing.",
    ),
    Analysis("dynamics", _STREAM, "Each node's opinion at every step."),
    Analysis("tension", ("stream", "write"), "Each relationship's share of the disagreement."),
    Analysis("moderate", _ALL, "A heuristic choice of opinions to set to 0 to calm the network."),
    Analysis("camps", _ALL, "The two sides of the network, and how balanced it is."),
    Analysis("infer", _ALL, "Everyone's opinion from the few that are known."),
    Analysis("leaders", _ALL, "A heuristic choice of nodes to recruit to speak for a side."),
    Analysis(
        "rewire",
        ("stream", "stats"),
        "A heuristic choice of ties to add, remove or mend. Writes nothing.",
    ),
    _picture("view", _STREAM, "A picture for Neo4j Browser, of virtual nodes and relationships."),
)
ANALYSES = {analysis.name: analysis for analysis in _ROWS}
REPORT = _main("report", _STREAM, "One page of findings that works offline.")
"""It has no procedure, so it is not among the others."""
