"""Lists the analyses, for the service, the command line and `make generate`.

This module imports nothing heavy, so that `signfj --help` can read it quickly.
"""

import re
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from signfj_neo4j.calls.spec import Spec

_ALL_MODES, _STREAM = ("stream", "stats", "write", "mutate"), ("stream",)


@dataclass(frozen=True)
class Analysis:
    """An analysis's entry in the registry. Its keys and code are loaded on demand, as `spec`.

    Attributes:
        folder: The folder of `analyses` that holds its module.
        name: The name in Cypher, as in `signfj.<name>.<mode>`.
        modes: The modes that it has. The command line uses the first by default.
        description: The sentence that `--help`, `help()` and `SHOW PROCEDURES` show.
        cypher_only: Whether it is left out of Python and the command line.
    """

    folder: str
    name: str
    modes: tuple[str, ...]
    description: str
    cypher_only: bool = False

    @property
    def module(self) -> str:
        """The name in snake case, which names its module and its attribute in Python."""
        return re.sub("[A-Z]", lambda capital: "_" + capital[0].lower(), self.name)

    @property
    def spec(self) -> "Spec[Any]":
        spec: Spec[Any] = import_module(f"{__package__}.{self.folder}.{self.module}").SPEC
        return spec


_ENTRIES = (
    Analysis(
        "equilibrium",
        "opinions",
        _ALL_MODES,
        "Compute the opinion that each node expresses at equilibrium.",
    ),
    Analysis(
        "equilibrium",
        "centrality",
        _ALL_MODES,
        "Compute how far each node's internal opinion moves the overall opinion.",
    ),
    Analysis(
        "equilibrium",
        "measures",
        ("stats", "stream"),
        "Measure conflict, disagreement and polarization, with error bounds.",
    ),
    Analysis(
        "advice",
        "optimize",
        _ALL_MODES,
        "Whom to persuade: choose the nodes that can move the overall opinion most.",
    ),
    Analysis(
        "advice",
        "enrich",
        ("write",),
        "Write expressed opinions, centrality and the nodes to persuade in one call.",
    ),
    Analysis(
        "equilibrium",
        "explain",
        ("stream", "stats"),
        "List the nodes that make up one node's expressed opinion, or those that it moves.",
    ),
    Analysis(
        "equilibrium",
        "whatIf",
        ("stream", "stats"),
        "Compare the equilibrium before and after trial changes. Nothing is written.",
    ),
    Analysis(
        "equilibrium",
        "dynamics",
        ("stream", "stats"),
        "Trace each node's expressed opinion, step by step, towards equilibrium.",
    ),
    Analysis(
        "equilibrium",
        "tension",
        ("stream", "stats", "write"),
        "Compute each relationship's share of the disagreement.",
    ),
    Analysis(
        "advice",
        "moderate",
        _ALL_MODES,
        "Choose, by a heuristic, internal opinions to set to 0 to calm the network.",
    ),
    Analysis(
        "structure",
        "camps",
        _ALL_MODES,
        "Split the nodes into two opposing camps, and measure how well the split fits.",
    ),
    Analysis(
        "equilibrium",
        "infer",
        _ALL_MODES,
        "Infer every node's opinion from the few opinions that are known.",
    ),
    Analysis(
        "advice",
        "leaders",
        _ALL_MODES,
        "Choose, by a heuristic, nodes to recruit to express a fixed opinion.",
    ),
    Analysis(
        "advice",
        "rewire",
        ("stream", "stats"),
        "Choose, by a heuristic, relationships to add, remove or mend. Nothing is written.",
    ),
    Analysis(
        "fit",
        "fit",
        ("stream", "stats"),
        "Fit the model to opinions that were observed later, and test whether the ties help.",
    ),
    Analysis(
        "structure",
        "factions",
        _ALL_MODES,
        "Group the nodes into any number of factions, and prove how well they fit.",
    ),
    Analysis(
        "structure",
        "triads",
        _ALL_MODES,
        "Count the balanced and the unbalanced triangles at each node.",
    ),
    Analysis(
        "equilibrium",
        "topics",
        _ALL_MODES,
        "Compute the expressed opinions and the measures of many topics at once.",
    ),
    Analysis(
        "votes", "ties", ("stream", "stats"), "List the signed ties, such as those that votes give."
    ),
    Analysis(
        "votes",
        "positions",
        _ALL_MODES,
        "Place each voter on the line that best explains the votes.",
    ),
    Analysis(
        "votes",
        "items",
        ("stream", "stats", "write"),
        "Say how each group of voters voted on each item, and what divides and unites them.",
    ),
    Analysis(
        "change",
        "timeline",
        ("stream", "stats"),
        "Show how the factions and the opinions changed from period to period.",
    ),
    Analysis(
        "change",
        "trajectories",
        ("stream", "stats"),
        "Follow each node through the periods, and find who changed sides.",
    ),
    Analysis(
        "display",
        "view",
        _STREAM,
        "Draw part of the graph in Neo4j Browser, as virtual nodes and relationships.",
        cypher_only=True,
    ),
)
ANALYSES = {analysis.name: analysis for analysis in _ENTRIES}
REPORT = Analysis(
    "display", "report", _STREAM, "Make one HTML page of findings that works offline."
)
"""The report has no procedure, so it is not in `ANALYSES`."""
