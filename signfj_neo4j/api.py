"""Private as a module. Import its classes from `signfj_neo4j`."""

import os
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Generic, Never, Self, TypeAlias, TypeVar, cast

import neo4j
import pandas as pd
from numpy.typing import ArrayLike
from pydantic.alias_generators import to_camel

from signfj_neo4j import sources
from signfj_neo4j.analyses.call import Call
from signfj_neo4j.analyses.centrality import CentralityStats, CentralityWritten
from signfj_neo4j.analyses.enrich import EnrichWritten
from signfj_neo4j.analyses.estimate import MemoryEstimate
from signfj_neo4j.analyses.measures import MeasuresStats
from signfj_neo4j.analyses.moderate import HEURISTIC, ModerateStats, ModerateWritten
from signfj_neo4j.analyses.opinions import OpinionsStats, OpinionsWritten
from signfj_neo4j.analyses.optimize import OptimizeStats, OptimizeWritten
from signfj_neo4j.analyses.spec import Summary, WriteSummary
from signfj_neo4j.analyses.table import ANALYSES
from signfj_neo4j.analyses.tension import TensionWritten
from signfj_neo4j.analyses.what_if import WhatIfStats
from signfj_neo4j.errors import ConfigurationError, SignFJWarning
from signfj_neo4j.interrupts import interruptibly
from signfj_neo4j.model.control import Control
from signfj_neo4j.sources import DatabaseSource, FrameSource, ParquetSource, Source
from signfj_neo4j.stores import conversions
from signfj_neo4j.stores.connection import Account, Database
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


def _configuration(keys: Mapping[str, Any]) -> dict[str, Any]:
    return {to_camel(key) if "_" in key else key: value for key, value in keys.items()}


class _Modes(Generic[_Stats, _Written]):
    """One analysis. Each method takes the procedure's keys as keywords, in snake case."""

    def __init__(self, name: str, source: Source) -> None:
        self._name, self._source = name, source

    def stream(self, *, node_properties: Sequence[str] | None = None, **keys: Any) -> pd.DataFrame:
        """The procedure's rows, with each node's `name` and `node_properties` beside it.

        The frame's `attrs` hold `errorBound` and `warnings`.
        """
        wanted = [node_properties] if isinstance(node_properties, str) else node_properties or ()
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
        call = Call.parse(f"{self._name}.{mode}", self._source.complete(_configuration(keys)))
        control = Control()
        result = interruptibly(
            lambda: sources.run(self._source, call, control, properties), control
        )
        for warning in result.summary["warnings"]:
            # That one is true of every call of its analysis, whatever the graph.
            if warning != HEURISTIC:
                warnings.warn(warning, SignFJWarning, stacklevel=3)
        return call, result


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
        return sources.estimate(self._source, {**_configuration(keys), "analysis": analysis})


class SignFJ(_Analyses):
    """The analyses on a Neo4j database, over Bolt. It needs neither the plugin nor the service.

    The driver stays the caller's to close. Every error is a `SignFJError`.

    With `dask_client`, the cluster computes. A driver cannot be sent to its workers, so they log in
    with `worker_uri` and `worker_auth`, or else with this process's NEO4J_URI, NEO4J_USERNAME and
    NEO4J_PASSWORD.
    """

    def __init__(
        self,
        driver: neo4j.Driver,
        database: str | None = None,
        *,
        dask_client: Any = None,
        worker_uri: str | None = None,
        worker_auth: tuple[str, str] | None = None,
    ) -> None:
        if not isinstance(driver, neo4j.Driver):
            raise ConfigurationError(
                "SignFJ takes a driver: neo4j.GraphDatabase.driver(uri, auth=…)."
            )
        uri, account = worker_uri or os.environ.get("NEO4J_URI"), None
        if dask_client is not None:
            if not uri:
                raise ConfigurationError("The workers need an address. Pass `worker_uri`.")
            login = os.environ.get("NEO4J_USERNAME", "neo4j"), os.environ.get("NEO4J_PASSWORD")
            account = Account(uri, *(worker_auth or login))
        super().__init__(DatabaseSource(Database(driver, database), dask_client, account))


class SignedGraph(_Analyses):
    """The analyses on a graph in memory. Make one with a `from_` method.

    `write` adds columns to `nodes` or `edges`, and never changes what the graph was made from.

    >>> edges = pd.DataFrame({"source": ["a"], "target": ["b"], "weight": [-1]})
    >>> graph = SignedGraph.from_pandas(edges, opinions={"a": 1, "b": 0})
    >>> graph.opinions.stream()["expressedOpinion"].round(4).tolist()
    [0.6667, -0.3333]
    """

    def __init__(self, _source: FrameSource | ParquetSource) -> None:
        super().__init__(_source)
        self._frames = _source.frames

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
        sign: str | bool = True,
    ) -> Self:
        """Each row of `edges` is one relationship; a column `type` gives its type.

        `nodes` is indexed by node. Its columns are properties, and boolean ones serve as labels.
        `sign` names a column that gives the weights their signs. By default one such as `sign`
        does, and with false none.
        """
        frames = conversions.from_pandas(edges, opinions, nodes, source, target)
        return cls(FrameSource(conversions.with_signs(frames, weight, sign), weight))

    @classmethod
    def from_scipy(
        cls, matrix: Any, opinions: _Opinions = None, *, directed: bool | None = None
    ) -> Self:
        """Each entry is a relationship from its row to its column.

        A symmetric matrix gives one for each mirrored pair of entries, unless `directed` is true.
        A DataFrame goes by its labels if they are integers, or if `opinions` does.
        """
        return cls(FrameSource(conversions.from_scipy(matrix, opinions, directed)))

    @classmethod
    def from_networkx(
        cls,
        graph: Any,
        opinions: _Opinions = None,
        *,
        weight: str = "weight",
        sign: str | bool = True,
    ) -> Self:
        """Any NetworkX graph. Its attributes are properties, so `opinion` may be one of them.

        `sign` is as for `from_pandas`.
        """
        frames = conversions.from_networkx(graph, opinions)
        return cls(FrameSource(conversions.with_signs(frames, weight, sign), weight))

    @classmethod
    def from_parquet(
        cls,
        edges: str | os.PathLike[str],
        nodes: str | os.PathLike[str] | None = None,
        *,
        dask_client: Any,
        weight: str = "weight",
        output: str | os.PathLike[str] | None = None,
    ) -> Self:
        """A graph whose edges only a cluster's workers read; its `edges` has no rows.

        Each path is a file or a folder of files. The edges have integer columns `source` and
        `target`, the nodes `id`. With `output`, a new folder, `write` also leaves Parquet there.
        """
        listed, results = (None if path is None else Path(path) for path in (nodes, output))
        return cls(ParquetSource(dask_client, Path(edges), listed, results, weight))
