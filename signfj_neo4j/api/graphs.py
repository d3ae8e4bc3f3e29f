"""The graphs on which users call analyses: in a database, kept from one, or in memory."""

import os
import threading
import warnings
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any, Protocol, Self, TypeAlias

import neo4j
import pandas as pd
from numpy.typing import ArrayLike

from signfj_neo4j.analyses.projection import REFRESH, KeptSummary, Projection
from signfj_neo4j.api.modes import spell_for_python, to_cypher_keys
from signfj_neo4j.api.signatures import Analyses, Projecting
from signfj_neo4j.calls.estimate import MemoryEstimate
from signfj_neo4j.common.control import Control
from signfj_neo4j.common.formatting import format_count, quote_names
from signfj_neo4j.common.notices import spelling_doubts
from signfj_neo4j.common.progress import run_with_progress
from signfj_neo4j.errors import ConfigurationError, DataError, SignFJWarning
from signfj_neo4j.execution.executing import project
from signfj_neo4j.execution.runner import Runner, on_database, on_frames, on_kept, on_parquet
from signfj_neo4j.report.document import TITLE, Report, make_report
from signfj_neo4j.stores.bolt.connection import Account, Database
from signfj_neo4j.stores.frames import conversions
from signfj_neo4j.stores.frames.votes import ITEM, VOTE, VOTER, from_vote_table, from_votes
from signfj_neo4j.stores.snapshot import Snapshot

_Opinions: TypeAlias = "Mapping[Any, float] | pd.Series[Any] | ArrayLike | None"


def _warn(messages: list[str], stacklevel: int = 5) -> None:
    """Issue warnings that point at the user's line that called a method of a graph."""
    for message in messages:
        warnings.warn(message, SignFJWarning, stacklevel=stacklevel)


def _keep(call: Projection, database: Database, old: Snapshot | None = None) -> Runner:
    """Read a graph, and make the runner for calls on it."""

    def read(control: Control) -> Snapshot:
        with on_database(database).open(call, control) as store:
            return project(call, store, control, old)

    return on_kept(run_with_progress(read), database)


def _format_repr(class_name: str, nodes: int, relationships: int) -> str:
    counts = format_count(nodes, "node"), format_count(relationships, "relationship")
    return f"<{class_name}: {', '.join(counts)}>"


class _Analyses(Analyses):
    def __init__(self, runner: Runner) -> None:
        self._runner = runner

    def estimate(self, analysis: str = "enrich.write", **keys: Any) -> MemoryEstimate:
        """Estimate the memory that a call would need in this process, without running it.

        Parameters
        ----------
        analysis
            The analysis and its mode, as Cypher spells them, such as "opinions.stream".
        **keys
            The keys that the call would be given.

        Returns
        -------
        MemoryEstimate
            The memory that is needed, and whether this machine has that much.

        Raises
        ------
        ConfigurationError
            If the call or its keys are not valid, or it reads by a query, whose size is unknown.
        LimitError
            If the graph is too large for the keys, such as for the EXACT solver.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached.

        Examples
        --------
        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> estimate = path.estimate("optimize.stream", k=1)
        >>> estimate.node_count, estimate.fits
        (3, True)
        """
        return self._runner.estimate({**to_cypher_keys(keys), "analysis": analysis})

    def _run(self, name: str, /, **keywords: Any) -> Any:
        """Run the generated `report` or `project`, whose bodies are `_report` and `_project`."""
        return getattr(self, f"_{name}")(**keywords)

    def _report(self, title: str = TITLE, **keywords: Any) -> Report:
        report = make_report(self._runner, to_cypher_keys(keywords), title)
        _warn(report.warnings)
        return report


class KeptGraph(_Analyses):
    """A snapshot of a database's graph, on which analyses run without reading it again.

    `SignFJ.project` makes one. It stays in this process's memory for as long as the object exists,
    and threads may share it. It has the same analyses as `SignFJ`, but they take none of the keys
    that select nodes, relationships and weights.

    A `write` goes to the database.

    Raises
    ------
    ConfigurationError
        From an analysis, if it is given a key that selects the graph, or needs a property that
        was not kept.
    DataError
        From a `write`, if the database has changed what it depends on, and from a `stream`, if a
        row's node is gone. Call `refresh`, or pass `allow_stale=True`.

    Examples
    --------
    Read the graph once, and run two analyses on it::

        import os
        import neo4j
        from signfj_neo4j import SignFJ

        auth = "neo4j", os.environ["NEO4J_PASSWORD"]
        with neo4j.GraphDatabase.driver(os.environ["NEO4J_URI"], auth=auth) as driver:
            graph = SignFJ(driver).project(relationship_weight_property="weight")
            print(graph.measures.stats().polarization)
            print(graph.optimize.stream(k=3))
    """

    def __init__(self, runner: Runner) -> None:
        super().__init__(runner)
        self._one_refresh_at_a_time = threading.Lock()

    @property
    def _kept(self) -> Snapshot:
        assert self._runner.kept
        return self._runner.kept

    def __repr__(self) -> str:
        summary = self.summary
        return _format_repr("KeptGraph", summary.node_count, summary.relationship_count)

    @property
    def summary(self) -> KeptSummary:
        """The graph's counts, size, warnings and keys, as `signfj.graph.list` gives them."""
        return self._kept.summarise()

    def refresh(
        self,
        *,
        node_properties: str | Collection[str] | None = None,
        parameters: Mapping[str, Any] | None = None,
        concurrency: int | None = None,
    ) -> KeptSummary:
        """Read the graph again with its own keys, and swap it in.

        Calls in flight finish on the old graph, and the next solves start from its answers. If the
        refresh fails, the old graph stays.

        Parameters
        ----------
        node_properties
            Node properties to keep in addition to those that are kept already.
        parameters
            New values for the parameters of the queries. The others stay.
        concurrency
            The most threads that preparing the graph may use.

        Returns
        -------
        KeptSummary
            The new graph's counts, size, warnings and keys.

        Raises
        ------
        ConfigurationError
            If the database has no such property, or no node is selected any longer.
        DataError
            If a weight is missing or is not a number.
        LimitError
            If the old and the new graph do not fit in memory together.
        DatabaseError
            If Neo4j cannot be reached.

        Examples
        --------
        Bring a kept graph up to date, and write only what has changed::

            import os
            import neo4j
            from signfj_neo4j import SignFJ

            auth = "neo4j", os.environ["NEO4J_PASSWORD"]
            with neo4j.GraphDatabase.driver(os.environ["NEO4J_URI"], auth=auth) as driver:
                graph = SignFJ(driver).project(relationship_weight_property="weight")
                graph.refresh()
                print(graph.opinions.write(write_tolerance=1e-4).node_properties_written)
        """
        changes = {
            "nodeProperties": node_properties,
            "parameters": parameters,
            "concurrency": concurrency,
        }
        with self._one_refresh_at_a_time:
            old, database = self._kept, self._runner.database
            assert database
            call = Projection.of(old.config.plan_refresh(changes), REFRESH)
            with spelling_doubts(spell_for_python):
                self._runner = _keep(call, database, old)
        _warn((summary := self.summary).warnings, stacklevel=3)
        return summary


class SignFJ(_Analyses, Projecting[KeptGraph]):
    """Runs the analyses on a Neo4j database, which it reads and writes over Bolt.

    It computes in this process or on a Dask cluster, and needs neither the plugin nor the service.
    Each analysis is an attribute, such as `opinions`, whose methods are its modes: `stream`,
    `stats` or `write`. Every error that they raise on purpose is a `SignFJError`.

    Parameters
    ----------
    driver
        The connection to Neo4j. The caller remains responsible for closing it.
    database
        The name of the database. By default, it is the user's home database.
    dask_client
        A `distributed.Client`. If it is given, its cluster does the computing.
    worker_uri
        The address at which the cluster's workers reach Neo4j, since a driver cannot be sent to
        them. By default, it is this process's NEO4J_URI.
    worker_auth
        The user name and password with which the workers log in. By default, they are this
        process's NEO4J_USERNAME and NEO4J_PASSWORD.
    private_network
        Whether that password may travel unencrypted to workers on other machines.

    Raises
    ------
    ConfigurationError
        If `driver` is not a `neo4j.Driver`, or the workers have no address for Neo4j.

    Examples
    --------
    Compute the expressed opinions, and then store them as node properties::

        import os
        import neo4j
        from signfj_neo4j import SignFJ

        auth = "neo4j", os.environ["NEO4J_PASSWORD"]
        with neo4j.GraphDatabase.driver(os.environ["NEO4J_URI"], auth=auth) as driver:
            fj = SignFJ(driver, database="neo4j")
            print(fj.opinions.stream(relationship_weight_property="weight"))
            fj.opinions.write(relationship_weight_property="weight")
    """

    def __init__(
        self,
        driver: neo4j.Driver,
        database: str | None = None,
        *,
        dask_client: Any = None,
        worker_uri: str | None = None,
        worker_auth: tuple[str, str] | None = None,
        private_network: bool = False,
    ) -> None:
        if not isinstance(driver, neo4j.Driver):
            is_async = isinstance(driver, neo4j.AsyncDriver)
            raise ConfigurationError(
                "This driver is async, which SignFJ cannot use. " * is_async
                + "SignFJ takes a driver: neo4j.GraphDatabase.driver(uri, auth=…)."
                + " In async code, run its calls with asyncio.to_thread." * is_async
            )
        uri, account = worker_uri or os.environ.get("NEO4J_URI"), None
        if dask_client is not None:
            if not uri:
                raise ConfigurationError("The workers need an address. Pass `worker_uri`.")
            login = os.environ.get("NEO4J_USERNAME", "neo4j"), os.environ.get("NEO4J_PASSWORD")
            account = Account(uri, *(worker_auth or login))
        self._database, self._name = Database(driver, database), database
        super().__init__(
            on_database(self._database, dask_client, account, private_network=private_network)
        )

    def __repr__(self) -> str:
        return f"<SignFJ on {'the home database' if self._name is None else repr(self._name)}>"

    def _project(self, **keywords: Any) -> KeptGraph:
        call = Projection.of(on_database(self._database).add_defaults(to_cypher_keys(keywords)))
        graph = KeptGraph(_keep(call, self._database))
        _warn(graph.summary.warnings)
        return graph


class _Table(Protocol):
    """A table of polars or Arrow."""

    def to_pandas(self) -> pd.DataFrame: ...


class SignedGraph(_Analyses):
    """Runs the analyses on a graph that is in no database.

    Make one with `from_pandas`, `from_networkx`, `from_scipy`, `from_parquet`, `from_votes` or
    `from_vote_table`. Each analysis is an attribute, such as `opinions`, whose methods are its
    modes: `stream`, `stats` or `write`.

    A `write` adds columns to `nodes`, `edges` or `item_table`, and never changes the objects from
    which the graph was made. A call reuses the previous call's work if both select and weight the
    edges alike.

    Examples
    --------
    >>> import pandas as pd
    >>> from signfj_neo4j import SignedGraph
    >>> edges = pd.DataFrame({"source": ["a"], "target": ["b"], "weight": [-1]})
    >>> graph = SignedGraph.from_pandas(edges, opinions={"a": 1, "b": 0})
    >>> graph.opinions.stream()["expressedOpinion"].round(4).tolist()
    [0.6667, -0.3333]
    """

    def __init__(self, runner: Runner) -> None:
        super().__init__(runner)
        assert runner.frames
        self._frames = runner.frames

    def __repr__(self) -> str:
        if "engine" in self._runner.defaults:
            return "<SignedGraph in Parquet files>"
        if (items := self._frames.items) is not None:
            counts = map(len, (self._frames.nodes, items, self._frames.edges))
            return f"<SignedGraph: {', '.join(map(format_count, counts, (VOTER, ITEM, VOTE)))}>"
        return _format_repr("SignedGraph", len(self._frames.nodes), len(self._frames.edges))

    @property
    def nodes(self) -> pd.DataFrame:
        """A copy of the nodes' properties, indexed by node."""
        return self._frames.nodes.rename(columns=self._frames.given_labels)

    @property
    def edges(self) -> pd.DataFrame:
        """A copy of the edges' properties, with their `source` and `target`."""
        frames, keys = self._frames, self._frames.nodes.index.array
        edges = frames.edges.rename(columns=frames.given_labels)
        targets = keys if frames.items is None else frames.items.index.array
        return edges.assign(source=keys[frames.source], target=targets[frames.target])

    @property
    def item_table(self) -> pd.DataFrame:
        """A copy of the items' properties, indexed by item. It is empty unless there are votes."""
        return pd.DataFrame() if self._frames.items is None else self._frames.items.copy()

    @classmethod
    def from_pandas(
        cls,
        edges: pd.DataFrame | _Table,
        opinions: _Opinions = None,
        *,
        nodes: pd.DataFrame | _Table | None = None,
        source: str | int = "source",
        target: str | int = "target",
        weight: str | int = "weight",
        sign: str | int | bool = True,
        time: str | int | None = None,
    ) -> Self:
        """Make a graph from a table of relationships, of pandas, polars or Arrow.

        Parameters
        ----------
        edges
            One row for each relationship. A column `type` gives its type, and the other columns are
            its properties.
        opinions
            The internal opinions, as a dict or a Series by node, or as a sequence in the order of
            `nodes`.
        nodes
            A table indexed by node. Its columns are properties, and boolean ones serve as labels.
            A table of polars or Arrow has the nodes in a column, best named `id`.
        source, target
            The columns of `edges` that hold the two nodes of each relationship.
        weight
            The column of `edges` that holds the weights, which are negative between opponents.
        sign
            The column of `edges` that gives the weights their signs. If true, a column with a name
            such as `sign` is used if there is one. If false, none is used.
        time
            The column of `edges` that holds the times, for `timeline`, `since` and `until`.

        Returns
        -------
        SignedGraph
            The graph, with the analyses as attributes.

        Raises
        ------
        DataError
            If a column or a node id is missing, the ids in the tables do not match, or the signs
            contradict the weights.

        Examples
        --------
        >>> import pandas as pd
        >>> from signfj_neo4j import SignedGraph
        >>> edges = pd.DataFrame({"source": ["a", "b"], "target": ["b", "c"], "weight": [1, -1]})
        >>> SignedGraph.from_pandas(edges, opinions={"a": 1, "b": 0, "c": 0})
        <SignedGraph: 3 nodes, 2 relationships>
        """
        frames = conversions.from_pandas(edges, opinions, nodes, str(source), str(target))
        if time is not None and str(time) not in frames.edges:
            raise DataError(f"The edges have no {quote_names([str(time)])}. Check time=.")
        frames.time_column = None if time is None else str(time)
        weight, sign = str(weight), sign if isinstance(sign, bool) else str(sign)
        return cls(on_frames(conversions.apply_signs(frames, weight, sign), weight))

    @classmethod
    def from_votes(
        cls,
        votes: pd.DataFrame | _Table,
        voter: str | int = VOTER,
        item: str | int = ITEM,
        vote: str | int = VOTE,
        time: str | int | None = None,
        nodes: pd.DataFrame | _Table | None = None,
        items: pd.DataFrame | _Table | None = None,
    ) -> Self:
        """Make a graph of voters from a table that has a row for each vote.

        Voters and items have separate ids. Each call makes ties from the votes, and takes keys such
        as `weight_values` that say what the votes mean.

        Parameters
        ----------
        votes
            A table of pandas, polars or Arrow. A column that has one value for each voter or for
            each item, such as a party or a date, becomes their property.
        voter, item, vote
            The columns that say who voted, on what, and how. A missing vote is an absence.
        time
            The column that holds the times. Of a voter's votes on one item, the latest counts.
        nodes, items
            The properties of the voters and of the items. Each table is indexed by their ids, or
            has those in a column of the same name as in `votes`.

        Returns
        -------
        SignedGraph
            The graph, with the analyses as attributes.

        Raises
        ------
        DataError
            If a column or an id is missing, or the ids in the tables do not match.

        Examples
        --------
        >>> import pandas as pd
        >>> from signfj_neo4j import SignedGraph
        >>> votes = pd.DataFrame({"voter": [0, 1], "item": [0, 0], "vote": ["yes", "no"]})
        >>> SignedGraph.from_votes(votes)
        <SignedGraph: 2 voters, 1 item, 2 votes>
        """
        roles = {VOTER: str(voter), ITEM: str(item), VOTE: str(vote)}
        frames = from_votes(votes, roles, nodes, items, None if time is None else str(time))
        return cls(on_frames(frames, str(vote)))

    @classmethod
    def from_vote_table(
        cls,
        table: pd.DataFrame | _Table,
        nodes: pd.DataFrame | _Table | None = None,
        items: pd.DataFrame | _Table | None = None,
    ) -> Self:
        """Make a graph of voters from a table with a row for each voter and a column for each item.

        Parameters
        ----------
        table
            The votes, indexed by voter or with a column such as `id`. An empty cell is an absence.
            A column that is plainly no item, such as `age`, becomes a property of the voters, and
            each result says so.
        nodes, items
            The properties of the voters and of the items, indexed by their ids.

        Returns
        -------
        SignedGraph
            The graph, with the analyses as attributes.

        Raises
        ------
        DataError
            If a voter has two rows, or the ids in the tables do not match.

        Examples
        --------
        >>> import pandas as pd
        >>> from signfj_neo4j import SignedGraph
        >>> SignedGraph.from_vote_table(pd.DataFrame([[1, -1, 1], [1, None, -1]]))
        <SignedGraph: 2 voters, 3 items, 5 votes>
        """
        return cls(on_frames(from_vote_table(table, nodes, items), VOTE))

    @classmethod
    def from_scipy(
        cls,
        matrix: Any,
        opinions: _Opinions = None,
        *,
        directed: bool | None = None,
        keep_zeros: bool | None = None,
    ) -> Self:
        """Make a graph from an adjacency matrix, whose entries are the signed weights.

        Parameters
        ----------
        matrix
            A square matrix: sparse, dense or a DataFrame. Each entry is a relationship from its row
            to its column, and NaN means none. The nodes are the row numbers. A DataFrame's labels
            are used instead if they are integers, or if `opinions` is keyed by them.
        opinions
            The internal opinions, as a dict or a Series by node, or as a sequence in the order of
            the rows.
        directed
            If true, every entry is a relationship. By default, a symmetric matrix gives only one
            for each mirrored pair of entries.
        keep_zeros
            Whether an entry of 0 is a relationship, as it is for ratings on a scale that includes
            0. By default, it is one only in a dense matrix that has NaN and no negative entry.

        Returns
        -------
        SignedGraph
            The graph, with the analyses as attributes.

        Raises
        ------
        DataError
            If `matrix` is not a square matrix of numbers, if `opinions` does not fit it, or if
            `directed` is false and it is not symmetric.

        Examples
        --------
        >>> from signfj_neo4j import SignedGraph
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
        """Make a graph from a NetworkX graph, whose attributes become properties.

        Parameters
        ----------
        graph
            Any NetworkX graph, directed or not, and with or without parallel edges.
        opinions
            The internal opinions, as a dict or a Series by node, or as a sequence in the order of
            the graph's nodes. By default, they come from the node attribute `opinion`.
        weight
            The edge attribute that holds the weights, which are negative between opponents.
        sign
            The edge attribute that gives the weights their signs. If true, one with a name such as
            `sign` is used if there is one. If false, none is used.

        Returns
        -------
        SignedGraph
            The graph, with the analyses as attributes.

        Raises
        ------
        DataError
            If `graph` is not a NetworkX graph, `opinions` does not fit its nodes, or the signs
            contradict the weights.

        Examples
        --------
        >>> import networkx as nx
        >>> from signfj_neo4j import SignedGraph
        >>> pair = SignedGraph.from_networkx(nx.Graph([("a", "b", {"weight": -1})]))
        >>> pair.centrality.stream()["centrality"].round(4).tolist()
        [0.3333, 0.3333]
        """
        frames = conversions.from_networkx(graph, opinions)
        return cls(on_frames(conversions.apply_signs(frames, weight, sign), weight))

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
        """Make a graph from Parquet files, for the analyses that run on a Dask cluster.

        Only the workers read the relationships, so the graph's `edges` has no rows. Every worker
        must see the files under the same path.

        Parameters
        ----------
        edges
            A file or a folder of files, with integer columns `source` and `target`.
        nodes
            A file or a folder of files, with an integer column `id`. The other columns, such as
            `opinion`, are node properties.
        dask_client
            The `distributed.Client` of the cluster.
        weight
            The column of `edges` that holds the weights, which are negative between opponents.
        output
            A new folder in which a `write` also leaves its results, as Parquet files.

        Returns
        -------
        SignedGraph
            The graph, with the analyses as attributes.

        Raises
        ------
        DataError
            If the files cannot be read, or lack a required column.
        SetupError
            If the `dask` extra is not installed.

        Examples
        --------
        Write a small graph to two files, and solve it on a cluster::

            import os
            import pandas as pd
            from distributed import Client
            from signfj_neo4j import SignedGraph

            edges = pd.DataFrame({"source": [0, 1], "target": [1, 2], "weight": [1, -1]})
            edges.to_parquet("edges.parquet")
            pd.DataFrame({"id": [0, 1, 2], "opinion": [1, 0, 0]}).to_parquet("nodes.parquet")
            with Client(os.environ["DASK_SCHEDULER_ADDRESS"]) as client:
                graph = SignedGraph.from_parquet(
                    "edges.parquet", "nodes.parquet", dask_client=client
                )
                print(graph.opinions.stream())
        """
        nodes_path, output_path = (None if path is None else Path(path) for path in (nodes, output))
        return cls(on_parquet(dask_client, Path(edges), nodes_path, output_path, weight))
