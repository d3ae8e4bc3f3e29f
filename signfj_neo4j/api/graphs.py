"""The objects that users make: a database over Bolt, a snapshot of one, and a graph in memory."""

import os
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Self, TypeAlias

import neo4j
import pandas as pd
from numpy.typing import ArrayLike

from signfj_neo4j.analyses.projection import KeptSummary, Projection
from signfj_neo4j.api.modes import configuration
from signfj_neo4j.api.signatures import Analyses, Projecting
from signfj_neo4j.calls.estimate import MemoryEstimate
from signfj_neo4j.common.control import Control
from signfj_neo4j.common.formatting import format_count
from signfj_neo4j.common.progress import run_with_progress
from signfj_neo4j.errors import ConfigurationError, SignFJWarning
from signfj_neo4j.execution.runner import Runner, on_database, on_frames, on_kept, on_parquet
from signfj_neo4j.execution.steps import project
from signfj_neo4j.report.document import TITLE, Report, make_report
from signfj_neo4j.stores.bolt.connection import Account, Database
from signfj_neo4j.stores.frames import conversions
from signfj_neo4j.stores.snapshot import Snapshot

_Opinions: TypeAlias = "Mapping[Any, float] | pd.Series[Any] | ArrayLike | None"


def _warn(messages: list[str]) -> None:
    """At the line that called `report` or `project`."""
    for message in messages:
        warnings.warn(message, SignFJWarning, stacklevel=5)


def _sized(kind: str, nodes: int, relationships: int) -> str:
    return f"<{kind}: {format_count(nodes, 'node')}, {format_count(relationships, 'relationship')}>"


class _Analyses(Analyses):
    def __init__(self, runner: Runner) -> None:
        self._runner = runner

    def estimate(self, analysis: str = "enrich.write", **keys: Any) -> MemoryEstimate:
        """The memory that a call would need in this process, against what the machine has.

        `analysis` names the call, such as "opinions.stream", and `keys` are that call's.
        """
        return self._runner.estimate({**configuration(keys), "analysis": analysis})

    def _run(self, name: str, /, **keywords: Any) -> Any:
        """The generated `report` and `project` have their bodies in `_report` and `_project`."""
        return getattr(self, f"_{name}")(**keywords)

    def _report(self, title: str = TITLE, **keywords: Any) -> Report:
        report = make_report(self._runner, configuration(keywords), title)
        _warn(report.warnings)
        return report


class KeptGraph(_Analyses):
    """The analyses on a snapshot of a database's graph, which `SignFJ.project` makes.

    It is kept in this process for as long as the object is, and threads may share it. A `stream`
    and a `write` pass over nodes that the database has since deleted, and warn of them.
    """

    def __init__(self, _runner: Runner) -> None:
        super().__init__(_runner)
        assert _runner.kept
        self._kept = _runner.kept

    def __repr__(self) -> str:
        statistics = self._kept.statistics
        return _sized("KeptGraph", statistics.node_count, statistics.relationship_count)

    @property
    def summary(self) -> KeptSummary:
        """Its counts, size, warnings and keys, as `signfj.graph.list` gives them."""
        return self._kept.summarise()


class SignFJ(_Analyses, Projecting[KeptGraph]):
    """The analyses on a Neo4j database, over Bolt. It needs neither the plugin nor the service.

    The driver stays the caller's to close. Every error is a `SignFJError`.

    With `dask_client`, the cluster computes. A driver cannot be sent to its workers, so they log in
    with `worker_uri` and `worker_auth`, or else with this process's NEO4J_URI, NEO4J_USERNAME and
    NEO4J_PASSWORD.

    `database` is the user's home database if it is not given. Each analysis is an attribute::

        fj = SignFJ(driver, database="neo4j")
        fj.opinions.stream(relationship_weight_property="weight")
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
        self._database, self._name = Database(driver, database), database
        super().__init__(on_database(self._database, dask_client, account))

    def __repr__(self) -> str:
        return f"<SignFJ on {'the home database' if self._name is None else repr(self._name)}>"

    def _project(self, **keywords: Any) -> KeptGraph:
        runner = on_database(self._database)
        call = Projection.of(runner.add_defaults(configuration(keywords)))

        def read(control: Control) -> Snapshot:
            with runner.open(call, control) as store:
                return project(call, store, control)

        graph = KeptGraph(on_kept(run_with_progress(read), self._database))
        _warn(graph.summary.warnings)
        return graph


class SignedGraph(_Analyses):
    """The analyses on a graph in memory. Make one with a `from_` method.

    `write` adds columns to `nodes` or `edges`, and never changes what the graph was made from.
    A call that chooses and shapes the edges as the last one did reuses its work.

    >>> edges = pd.DataFrame({"source": ["a"], "target": ["b"], "weight": [-1]})
    >>> graph = SignedGraph.from_pandas(edges, opinions={"a": 1, "b": 0})
    >>> graph.opinions.stream()["expressedOpinion"].round(4).tolist()
    [0.6667, -0.3333]
    """

    def __init__(self, _runner: Runner) -> None:
        super().__init__(_runner)
        assert _runner.frames
        self._frames = _runner.frames

    def __repr__(self) -> str:
        if "engine" in self._runner.defaults:
            return "<SignedGraph in Parquet files>"
        return _sized("SignedGraph", len(self._frames.nodes), len(self._frames.edges))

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

        `source`, `target` and `weight` name its columns. `opinions` is a dict or a Series by node.
        `nodes` is indexed by node. Its columns are properties, and boolean ones serve as labels.
        `sign` names a column that gives the weights their signs. By default one such as `sign`
        does, and with false none.
        """
        frames = conversions.from_pandas(edges, opinions, nodes, source, target)
        return cls(on_frames(conversions.with_signs(frames, weight, sign), weight))

    @classmethod
    def from_scipy(
        cls,
        matrix: Any,
        opinions: _Opinions = None,
        *,
        directed: bool | None = None,
        keep_zeros: bool | None = None,
    ) -> Self:
        """Each entry is a relationship from its row to its column.

        A symmetric matrix gives one for each mirrored pair of entries, unless `directed` is true.
        The nodes are the row numbers of `matrix`, and `opinions` go in their order. A DataFrame
        goes by its labels if they are integers, or if `opinions` does.

        NaN is no tie, and so is 0 unless `keep_zeros` is true. That is for ratings on a scale that
        includes 0. By default, zeros are kept if the matrix has NaN and no negative entry.

        >>> SignedGraph.from_scipy([[0, -1], [-1, 0]], [1, 0]).edges.to_numpy().tolist()
        [[-1.0, 0.0, 1.0]]
        """
        return cls(on_frames(conversions.from_scipy(matrix, opinions, directed, keep_zeros)))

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

        `opinions`, `weight` and `sign` are as for `from_pandas`.

        >>> import networkx as nx
        >>> pair = SignedGraph.from_networkx(nx.Graph([("a", "b", {"weight": -1})]))
        >>> pair.centrality.stream()["centrality"].round(4).tolist()
        [0.3333, 0.3333]
        """
        frames = conversions.from_networkx(graph, opinions)
        return cls(on_frames(conversions.with_signs(frames, weight, sign), weight))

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
        return cls(on_parquet(dask_client, Path(edges), listed, results, weight))
