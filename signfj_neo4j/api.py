"""Private as a module. Import its classes from `signfj_neo4j`."""

from collections.abc import Mapping, Sequence
from typing import Any, Generic, Never, Self, TypeAlias, TypeVar, cast

import neo4j
import pandas as pd
from numpy.typing import ArrayLike
from pydantic.alias_generators import to_camel

from signfj_neo4j.analyses.call import Call
from signfj_neo4j.analyses.centrality import CentralityStats, CentralityWritten
from signfj_neo4j.analyses.enrich import EnrichWritten
from signfj_neo4j.analyses.estimate import MemoryEstimate, call_to_estimate, estimate
from signfj_neo4j.analyses.measures import MeasuresStats
from signfj_neo4j.analyses.moderate import ModerateStats, ModerateWritten
from signfj_neo4j.analyses.opinions import OpinionsStats, OpinionsWritten
from signfj_neo4j.analyses.optimize import OptimizeStats, OptimizeWritten
from signfj_neo4j.analyses.spec import Summary, WriteSummary
from signfj_neo4j.analyses.table import ANALYSES
from signfj_neo4j.analyses.tension import TensionWritten
from signfj_neo4j.analyses.what_if import WhatIfStats
from signfj_neo4j.interrupts import interruptibly
from signfj_neo4j.machine import total_memory
from signfj_neo4j.model.control import Control
from signfj_neo4j.sources import DatabaseSource, FrameSource, Source
from signfj_neo4j.stores import conversions
from signfj_neo4j.stores.connection import Database
from signfj_neo4j.stores.frames import Frames
from signfj_neo4j.stores.store import Result

__all__ = [
    "CentralityStats",
    "CentralityWritten",
    "EnrichWritten",
    "MeasuresStats",
    "MemoryEstimate",
    "ModerateStats",
    "ModerateWritten",
    "OpinionsStats",
    "OpinionsWritten",
    "OptimizeStats",
    "OptimizeWritten",
    "SignFJ",
    "SignedGraph",
    "Summary",
    "TensionWritten",
    "WhatIfStats",
    "WriteSummary",
]

_Stats = TypeVar("_Stats", bound=Summary)
_Written = TypeVar("_Written", bound=WriteSummary)
_Opinions: TypeAlias = "Mapping[Any, float] | pd.Series[Any] | ArrayLike | None"


def _configuration(source: Source, keys: Mapping[str, Any]) -> Mapping[str, Any]:
    return source.complete({to_camel(k) if "_" in k else k: value for k, value in keys.items()})


class _Modes(Generic[_Stats, _Written]):
    """One analysis. Each method takes the procedure's keys as keywords, in snake case."""

    def __init__(self, name: str, source: Source) -> None:
        self._name, self._source = name, source

    def stream(self, *, node_properties: Sequence[str] = (), **keys: Any) -> pd.DataFrame:
        """The procedure's rows, with each node's `name` and `node_properties` beside it.

        The frame's `attrs` hold `errorBound` and `warnings`.
        """
        wanted = [node_properties] if isinstance(node_properties, str) else node_properties
        table = self._run("stream", keys, wanted)[1].table
        assert table is not None
        return table

    def stats(self, **keys: Any) -> _Stats:
        """The summary. Nothing is written."""
        call, result = self._run("stats", keys)
        return cast("_Stats", result.typed(call))

    def write(self, **keys: Any) -> _Written:
        """Store the results as properties: all or nothing, unless `batch_size` is given."""
        call, result = self._run("write", keys)
        return cast("_Written", result.typed(call))

    def _run(
        self, mode: str, keys: Mapping[str, Any], properties: Sequence[str] = ()
    ) -> tuple[Call, Result]:
        call = Call.parse(f"{self._name}.{mode}", _configuration(self._source, keys))
        control = Control()
        return call, interruptibly(lambda: self._source.run(call, control, properties), control)


class _Analyses:
    opinions: _Modes[OpinionsStats, OpinionsWritten]
    centrality: _Modes[CentralityStats, CentralityWritten]
    measures: _Modes[MeasuresStats, Never]
    optimize: _Modes[OptimizeStats, OptimizeWritten]
    enrich: _Modes[Never, EnrichWritten]
    explain: _Modes[Never, Never]
    what_if: _Modes[WhatIfStats, Never]
    dynamics: _Modes[Never, Never]
    tension: _Modes[Never, TensionWritten]
    moderate: _Modes[ModerateStats, ModerateWritten]

    def __init__(self, source: Source) -> None:
        self._source = source
        for analysis in ANALYSES.values():
            if not analysis.cypher_only:
                setattr(self, analysis.module, _Modes(analysis.name, source))

    def estimate(self, analysis: str = "enrich.write", **keys: Any) -> MemoryEstimate:
        """The memory that a call would need in this process, against what the machine has."""
        call = call_to_estimate({**_configuration(self._source, keys), "analysis": analysis})
        return estimate(call, self._source.census(call), total_memory())


class SignFJ(_Analyses):
    """The analyses on a Neo4j database, over Bolt. It needs neither the plugin nor the service.

    The driver stays the caller's to close. Every error is a `SignFJError`.
    """

    def __init__(self, driver: neo4j.Driver, database: str | None = None) -> None:
        super().__init__(DatabaseSource(Database(driver, database)))


class SignedGraph(_Analyses):
    """The analyses on a graph in memory. Make one with a `from_` method.

    `write` adds columns to `nodes` or `edges`, and never changes what the graph was made from.

    >>> edges = pd.DataFrame({"source": ["a"], "target": ["b"], "weight": [-1]})
    >>> graph = SignedGraph.from_pandas(edges, opinions={"a": 1, "b": 0})
    >>> graph.opinions.stream()["expressedOpinion"].round(4).tolist()
    [0.6667, -0.3333]
    """

    def __init__(self, _frames: Frames, _weight: str) -> None:
        super().__init__(FrameSource(_frames, _weight))
        self._frames = _frames

    @property
    def nodes(self) -> pd.DataFrame:
        """A copy of the nodes' properties, indexed by node."""
        return self._frames.nodes.copy()

    @property
    def edges(self) -> pd.DataFrame:
        """A copy of the edges' properties, with their `source` and `target`."""
        frames, keys = self._frames, self._frames.nodes.index.array
        return frames.edges.assign(source=keys[frames.source], target=keys[frames.target])

    @classmethod
    def from_pandas(
        cls,
        edges: pd.DataFrame,
        opinions: _Opinions = None,
        *,
        nodes: pd.DataFrame | None = None,
        source: str = "source",
        target: str = "target",
        weight: str = "weight",
    ) -> Self:
        """Each row of `edges` is one relationship; a column `type` gives its type.

        `nodes` is indexed by node. Its columns are properties, and boolean ones serve as labels.
        """
        return cls(conversions.from_pandas(edges, opinions, nodes, source, target), weight)

    @classmethod
    def from_scipy(
        cls, matrix: Any, opinions: _Opinions = None, *, directed: bool | None = None
    ) -> Self:
        """Each entry is a relationship from its row to its column.

        A symmetric matrix gives one for each mirrored pair of entries, unless `directed` is true.
        """
        return cls(conversions.from_scipy(matrix, opinions, directed), conversions.WEIGHT)

    @classmethod
    def from_networkx(
        cls, graph: Any, opinions: _Opinions = None, *, weight: str = "weight"
    ) -> Self:
        """Any NetworkX graph. Its attributes are properties, so `opinion` may be one of them."""
        return cls(conversions.from_networkx(graph, opinions), weight)
