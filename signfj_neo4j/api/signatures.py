# Written by `make generate` from the table of analyses. Do not edit.
# mypy: disable-error-code="empty-body"
"""Each analysis's modes, with their keys. `mode` gives them their bodies."""

from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import Any, Generic, Literal, TypeVar

import pandas as pd

from signfj_neo4j.analyses.camps import CampsStats, CampsWritten
from signfj_neo4j.analyses.centrality import CentralityStats, CentralityWritten
from signfj_neo4j.analyses.enrich import EnrichWritten
from signfj_neo4j.analyses.infer import InferStats, InferWritten
from signfj_neo4j.analyses.leaders import LeadersStats, LeadersWritten
from signfj_neo4j.analyses.measures import MeasuresStats
from signfj_neo4j.analyses.moderate import ModerateStats, ModerateWritten
from signfj_neo4j.analyses.opinions import OpinionsStats, OpinionsWritten
from signfj_neo4j.analyses.optimize import OptimizeStats, OptimizeWritten
from signfj_neo4j.analyses.rewire import RewireStats
from signfj_neo4j.analyses.tension import TensionWritten
from signfj_neo4j.analyses.what_if import WhatIfStats
from signfj_neo4j.api.modes import Modes, mode
from signfj_neo4j.execution.runner import Runner
from signfj_neo4j.report.document import Report

KeptGraphT = TypeVar("KeptGraphT")


class Opinions(Modes):
    """The opinion that each node expresses at equilibrium."""

    @mode
    def stream(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        solver: Literal[
            "AUTO",
            "FOLDED",
            "CHOLESKY",
            "AMG",
            "EXACT",
            "auto",
            "folded",
            "cholesky",
            "amg",
            "exact",
        ] = "AUTO",
        tolerance: float = 1e-08,
        epsilon: float = 1e-05,
        stubbornness_property: str | None = None,
        default_stubbornness: float | None = None,
        susceptibility_property: str | None = None,
        default_susceptibility: float | None = None,
        opinion_property: str = "opinion",
        opinion_range: Sequence[float] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        default_opinion: float | None = None,
        node_properties: str | Sequence[str] | None = None,
    ) -> pd.DataFrame:
        """The opinion that each node expresses at equilibrium.

        The rows, as a DataFrame whose `attrs` hold `errorBound` and `warnings`.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        solver
            The method. Each proves the same accuracy.
        tolerance
            The largest error at any node.
        epsilon
            The largest error of any measure or total gain returned.
        stubbornness_property
            How firmly each node holds its internal opinion: 0 or more.
        default_stubbornness
            The stubbornness of a node that has none. With neither key, it is 1.
        susceptibility_property
            In place of stubbornness: the share of what each node says that comes from others. 0
            pins it to its belief, and at 1 it only follows.
        default_susceptibility
            The susceptibility of a node that has none.
        opinion_property
            Each node's internal opinion.
        opinion_range
            The scale of stored opinions. Its first end becomes -1, and its second 1.
        opinion_values
            The opinion for each stored word or boolean, such as {D: -1, R: 1}.
        missing_opinions
            Codes such as 99 or 'DK' that stand for a missing opinion. An empty list says that
            there are none.
        default_opinion
            The opinion of a node that has none, on the scale of opinionRange.
        node_properties
            Properties to show beside each node, after its `name`.

        Returns
        -------
        node
            A selected node.
        internalOpinion
            What it believes, on [-1, 1].
        expressedOpinion
            What it says at equilibrium, on [-1, 1].
        errorBound
            The most that this is off.

        Examples
        --------
        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> path.opinions.stream()["expressedOpinion"].round(6).tolist()
        [0.625, 0.25, -0.125]

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """

    @mode
    def stats(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        solver: Literal[
            "AUTO",
            "FOLDED",
            "CHOLESKY",
            "AMG",
            "EXACT",
            "auto",
            "folded",
            "cholesky",
            "amg",
            "exact",
        ] = "AUTO",
        tolerance: float = 1e-08,
        epsilon: float = 1e-05,
        stubbornness_property: str | None = None,
        default_stubbornness: float | None = None,
        susceptibility_property: str | None = None,
        default_susceptibility: float | None = None,
        opinion_property: str = "opinion",
        opinion_range: Sequence[float] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        default_opinion: float | None = None,
    ) -> OpinionsStats:
        """The opinion that each node expresses at equilibrium.

        The summary. Nothing is written.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        solver
            The method. Each proves the same accuracy.
        tolerance
            The largest error at any node.
        epsilon
            The largest error of any measure or total gain returned.
        stubbornness_property
            How firmly each node holds its internal opinion: 0 or more.
        default_stubbornness
            The stubbornness of a node that has none. With neither key, it is 1.
        susceptibility_property
            In place of stubbornness: the share of what each node says that comes from others. 0
            pins it to its belief, and at 1 it only follows.
        default_susceptibility
            The susceptibility of a node that has none.
        opinion_property
            Each node's internal opinion.
        opinion_range
            The scale of stored opinions. Its first end becomes -1, and its second 1.
        opinion_values
            The opinion for each stored word or boolean, such as {D: -1, R: 1}.
        missing_opinions
            Codes such as 99 or 'DK' that stand for a missing opinion. An empty list says that
            there are none.
        default_opinion
            The opinion of a node that has none, on the scale of opinionRange.

        Returns
        -------
        OpinionsStats
            Its help lists the columns.

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """

    @mode
    def write(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        solver: Literal[
            "AUTO",
            "FOLDED",
            "CHOLESKY",
            "AMG",
            "EXACT",
            "auto",
            "folded",
            "cholesky",
            "amg",
            "exact",
        ] = "AUTO",
        tolerance: float = 1e-08,
        epsilon: float = 1e-05,
        stubbornness_property: str | None = None,
        default_stubbornness: float | None = None,
        susceptibility_property: str | None = None,
        default_susceptibility: float | None = None,
        opinion_property: str = "opinion",
        opinion_range: Sequence[float] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        default_opinion: float | None = None,
        batch_size: int | None = None,
        write_property: str = "expressedOpinion",
    ) -> OpinionsWritten:
        """The opinion that each node expresses at equilibrium.

        Stores the results as properties: all or nothing, unless `batch_size` is given.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        solver
            The method. Each proves the same accuracy.
        tolerance
            The largest error at any node.
        epsilon
            The largest error of any measure or total gain returned.
        stubbornness_property
            How firmly each node holds its internal opinion: 0 or more.
        default_stubbornness
            The stubbornness of a node that has none. With neither key, it is 1.
        susceptibility_property
            In place of stubbornness: the share of what each node says that comes from others. 0
            pins it to its belief, and at 1 it only follows.
        default_susceptibility
            The susceptibility of a node that has none.
        opinion_property
            Each node's internal opinion.
        opinion_range
            The scale of stored opinions. Its first end becomes -1, and its second 1.
        opinion_values
            The opinion for each stored word or boolean, such as {D: -1, R: 1}.
        missing_opinions
            Codes such as 99 or 'DK' that stand for a missing opinion. An empty list says that
            there are none.
        default_opinion
            The opinion of a node that has none, on the scale of opinionRange.
        batch_size
            Commit after this many nodes or relationships. Over Bolt only; not atomic.
        write_property
            Gets the expressed opinion.

        Returns
        -------
        OpinionsWritten
            Its help lists the columns.

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class Centrality(Modes):
    """How far each node's internal opinion moves the overall opinion."""

    @mode
    def stream(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        solver: Literal[
            "AUTO",
            "FOLDED",
            "CHOLESKY",
            "AMG",
            "EXACT",
            "auto",
            "folded",
            "cholesky",
            "amg",
            "exact",
        ] = "AUTO",
        tolerance: float = 1e-08,
        epsilon: float = 1e-05,
        stubbornness_property: str | None = None,
        default_stubbornness: float | None = None,
        susceptibility_property: str | None = None,
        default_susceptibility: float | None = None,
        audience_label: str | None = None,
        node_properties: str | Sequence[str] | None = None,
    ) -> pd.DataFrame:
        """How far each node's internal opinion moves the overall opinion.

        The rows, as a DataFrame whose `attrs` hold `errorBound` and `warnings`.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        solver
            The method. Each proves the same accuracy.
        tolerance
            The largest error at any node.
        epsilon
            The largest error of any measure or total gain returned.
        stubbornness_property
            How firmly each node holds its internal opinion: 0 or more.
        default_stubbornness
            The stubbornness of a node that has none. With neither key, it is 1.
        susceptibility_property
            In place of stubbornness: the share of what each node says that comes from others. 0
            pins it to its belief, and at 1 it only follows.
        default_susceptibility
            The susceptibility of a node that has none.
        audience_label
            Count only these nodes' opinions in the overall opinion.
        node_properties
            Properties to show beside each node, after its `name`.

        Returns
        -------
        node
            A selected node.
        centrality
            How far the overall opinion moves as its belief moves by 1.
        errorBound
            The most that this is off.

        Examples
        --------
        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> path.centrality.stream()["centrality"].round(6).tolist()
        [0.75, 0.5, 0.25]

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """

    @mode
    def stats(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        solver: Literal[
            "AUTO",
            "FOLDED",
            "CHOLESKY",
            "AMG",
            "EXACT",
            "auto",
            "folded",
            "cholesky",
            "amg",
            "exact",
        ] = "AUTO",
        tolerance: float = 1e-08,
        epsilon: float = 1e-05,
        stubbornness_property: str | None = None,
        default_stubbornness: float | None = None,
        susceptibility_property: str | None = None,
        default_susceptibility: float | None = None,
        audience_label: str | None = None,
    ) -> CentralityStats:
        """How far each node's internal opinion moves the overall opinion.

        The summary. Nothing is written.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        solver
            The method. Each proves the same accuracy.
        tolerance
            The largest error at any node.
        epsilon
            The largest error of any measure or total gain returned.
        stubbornness_property
            How firmly each node holds its internal opinion: 0 or more.
        default_stubbornness
            The stubbornness of a node that has none. With neither key, it is 1.
        susceptibility_property
            In place of stubbornness: the share of what each node says that comes from others. 0
            pins it to its belief, and at 1 it only follows.
        default_susceptibility
            The susceptibility of a node that has none.
        audience_label
            Count only these nodes' opinions in the overall opinion.

        Returns
        -------
        CentralityStats
            Its help lists the columns.

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """

    @mode
    def write(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        solver: Literal[
            "AUTO",
            "FOLDED",
            "CHOLESKY",
            "AMG",
            "EXACT",
            "auto",
            "folded",
            "cholesky",
            "amg",
            "exact",
        ] = "AUTO",
        tolerance: float = 1e-08,
        epsilon: float = 1e-05,
        stubbornness_property: str | None = None,
        default_stubbornness: float | None = None,
        susceptibility_property: str | None = None,
        default_susceptibility: float | None = None,
        audience_label: str | None = None,
        batch_size: int | None = None,
        write_property: str = "structureCentrality",
    ) -> CentralityWritten:
        """How far each node's internal opinion moves the overall opinion.

        Stores the results as properties: all or nothing, unless `batch_size` is given.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        solver
            The method. Each proves the same accuracy.
        tolerance
            The largest error at any node.
        epsilon
            The largest error of any measure or total gain returned.
        stubbornness_property
            How firmly each node holds its internal opinion: 0 or more.
        default_stubbornness
            The stubbornness of a node that has none. With neither key, it is 1.
        susceptibility_property
            In place of stubbornness: the share of what each node says that comes from others. 0
            pins it to its belief, and at 1 it only follows.
        default_susceptibility
            The susceptibility of a node that has none.
        audience_label
            Count only these nodes' opinions in the overall opinion.
        batch_size
            Commit after this many nodes or relationships. Over Bolt only; not atomic.
        write_property
            Gets the centrality.

        Returns
        -------
        CentralityWritten
            Its help lists the columns.

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class Measures(Modes):
    """Conflict, disagreement and polarization, with error bounds."""

    @mode
    def stats(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        solver: Literal[
            "AUTO",
            "FOLDED",
            "CHOLESKY",
            "AMG",
            "EXACT",
            "auto",
            "folded",
            "cholesky",
            "amg",
            "exact",
        ] = "AUTO",
        tolerance: float = 1e-08,
        epsilon: float = 1e-05,
        stubbornness_property: str | None = None,
        default_stubbornness: float | None = None,
        susceptibility_property: str | None = None,
        default_susceptibility: float | None = None,
        opinion_property: str = "opinion",
        opinion_range: Sequence[float] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        default_opinion: float | None = None,
    ) -> MeasuresStats:
        """Conflict, disagreement and polarization, with error bounds.

        The summary. Nothing is written.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        solver
            The method. Each proves the same accuracy.
        tolerance
            The largest error at any node.
        epsilon
            The largest error of any measure or total gain returned.
        stubbornness_property
            How firmly each node holds its internal opinion: 0 or more.
        default_stubbornness
            The stubbornness of a node that has none. With neither key, it is 1.
        susceptibility_property
            In place of stubbornness: the share of what each node says that comes from others. 0
            pins it to its belief, and at 1 it only follows.
        default_susceptibility
            The susceptibility of a node that has none.
        opinion_property
            Each node's internal opinion.
        opinion_range
            The scale of stored opinions. Its first end becomes -1, and its second 1.
        opinion_values
            The opinion for each stored word or boolean, such as {D: -1, R: 1}.
        missing_opinions
            Codes such as 99 or 'DK' that stand for a missing opinion. An empty list says that
            there are none.
        default_opinion
            The opinion of a node that has none, on the scale of opinionRange.

        Returns
        -------
        MeasuresStats
            Its help lists the columns.

        Examples
        --------
        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> round(32 * path.measures.stats().polarization, 6)
        5.0

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """

    @mode
    def stream(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        solver: Literal[
            "AUTO",
            "FOLDED",
            "CHOLESKY",
            "AMG",
            "EXACT",
            "auto",
            "folded",
            "cholesky",
            "amg",
            "exact",
        ] = "AUTO",
        tolerance: float = 1e-08,
        epsilon: float = 1e-05,
        stubbornness_property: str | None = None,
        default_stubbornness: float | None = None,
        susceptibility_property: str | None = None,
        default_susceptibility: float | None = None,
        opinion_property: str = "opinion",
        opinion_range: Sequence[float] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        default_opinion: float | None = None,
        group_property: str | None = None,
        node_properties: str | Sequence[str] | None = None,
    ) -> pd.DataFrame:
        """Conflict, disagreement and polarization, with error bounds.

        The rows, as a DataFrame whose `attrs` hold `errorBound` and `warnings`.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        solver
            The method. Each proves the same accuracy.
        tolerance
            The largest error at any node.
        epsilon
            The largest error of any measure or total gain returned.
        stubbornness_property
            How firmly each node holds its internal opinion: 0 or more.
        default_stubbornness
            The stubbornness of a node that has none. With neither key, it is 1.
        susceptibility_property
            In place of stubbornness: the share of what each node says that comes from others. 0
            pins it to its belief, and at 1 it only follows.
        default_susceptibility
            The susceptibility of a node that has none.
        opinion_property
            Each node's internal opinion.
        opinion_range
            The scale of stored opinions. Its first end becomes -1, and its second 1.
        opinion_values
            The opinion for each stored word or boolean, such as {D: -1, R: 1}.
        missing_opinions
            Codes such as 99 or 'DK' that stand for a missing opinion. An empty list says that
            there are none.
        default_opinion
            The opinion of a node that has none, on the scale of opinionRange.
        group_property
            A node property that holds a text, a number or a boolean. Each of its values gets a
            row of figures.
        node_properties
            Properties to show beside each node, after its `name`.

        Returns
        -------
        group
            The value of `groupProperty`; null for the nodes that lack it.
        nodeCount
            The nodes of the group.
        meanInternalOpinion
            What they believe on average.
        meanOpinion
            What they say on average.
        polarization
            The mean of their z²: how far from neutral they speak.
        variance
            That of what they say: 0 if they speak with one voice.
        internalConflict
            Σ (z - s)² over them.
        disagreementWithin
            The strain on the ties among them.
        disagreementAcross
            The strain on their ties to others. It counts for both.
        errorBound
            None of these is off by more.

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class Optimize(Modes):
    """Whom to persuade to move the overall opinion most."""

    @mode
    def stream(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        solver: Literal[
            "AUTO",
            "FOLDED",
            "CHOLESKY",
            "AMG",
            "EXACT",
            "auto",
            "folded",
            "cholesky",
            "amg",
            "exact",
        ] = "AUTO",
        tolerance: float = 1e-08,
        epsilon: float = 1e-05,
        stubbornness_property: str | None = None,
        default_stubbornness: float | None = None,
        susceptibility_property: str | None = None,
        default_susceptibility: float | None = None,
        opinion_property: str = "opinion",
        opinion_range: Sequence[float] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        default_opinion: float | None = None,
        audience_label: str | None = None,
        k: int = 10,
        goal: Literal["MAX", "MIN", "max", "min"] = "MAX",
        candidate_label: str | None = None,
        strategy: Literal[
            "OPTIMAL",
            "RANDOM",
            "TRUST",
            "LOWEST_INTERNAL",
            "LOWEST_EXPRESSED",
            "optimal",
            "random",
            "trust",
            "lowest_internal",
            "lowest_expressed",
        ] = "OPTIMAL",
        random_seed: int = 0,
        budget: float | None = None,
        cost_property: str | None = None,
        node_properties: str | Sequence[str] | None = None,
    ) -> pd.DataFrame:
        """Whom to persuade to move the overall opinion most.

        The rows, as a DataFrame whose `attrs` hold `errorBound` and `warnings`.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        solver
            The method. Each proves the same accuracy.
        tolerance
            The largest error at any node.
        epsilon
            The largest error of any measure or total gain returned.
        stubbornness_property
            How firmly each node holds its internal opinion: 0 or more.
        default_stubbornness
            The stubbornness of a node that has none. With neither key, it is 1.
        susceptibility_property
            In place of stubbornness: the share of what each node says that comes from others. 0
            pins it to its belief, and at 1 it only follows.
        default_susceptibility
            The susceptibility of a node that has none.
        opinion_property
            Each node's internal opinion.
        opinion_range
            The scale of stored opinions. Its first end becomes -1, and its second 1.
        opinion_values
            The opinion for each stored word or boolean, such as {D: -1, R: 1}.
        missing_opinions
            Codes such as 99 or 'DK' that stand for a missing opinion. An empty list says that
            there are none.
        default_opinion
            The opinion of a node that has none, on the scale of opinionRange.
        audience_label
            Count only these nodes' opinions in the overall opinion.
        k
            The most nodes to choose.
        goal
            Whether to raise or to lower the overall opinion.
        candidate_label
            Only nodes with this label may be chosen.
        strategy
            The optimum, or a baseline to compare it with.
        random_seed
            Seeds the RANDOM baseline.
        budget
            In place of k: the most to spend on cost times change of opinion.
        cost_property
            The cost of moving a node's opinion by 1 on [-1, 1]. 1, if not given.
        node_properties
            Properties to show beside each node, after its `name`.

        Returns
        -------
        rank
            Its place in the order of choice, from 1.
        node
            A chosen node.
        oldOpinion
            What it believes, on [-1, 1].
        newOpinion
            What it should believe, on [-1, 1].
        gain
            How far that moves the overall opinion towards the goal.
        overallOpinion
            The overall opinion after this and all earlier rows.
        newValue
            The new opinion on the scale of `opinionRange`.
        errorBound
            Neither `gain` nor `overallOpinion` is off by more.

        Examples
        --------
        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> path.optimize.stream(k=1)[["node", "newOpinion", "gain"]].round(6).values.tolist()
        [[1.0, 1.0, 0.5]]

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """

    @mode
    def stats(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        solver: Literal[
            "AUTO",
            "FOLDED",
            "CHOLESKY",
            "AMG",
            "EXACT",
            "auto",
            "folded",
            "cholesky",
            "amg",
            "exact",
        ] = "AUTO",
        tolerance: float = 1e-08,
        epsilon: float = 1e-05,
        stubbornness_property: str | None = None,
        default_stubbornness: float | None = None,
        susceptibility_property: str | None = None,
        default_susceptibility: float | None = None,
        opinion_property: str = "opinion",
        opinion_range: Sequence[float] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        default_opinion: float | None = None,
        audience_label: str | None = None,
        k: int = 10,
        goal: Literal["MAX", "MIN", "max", "min"] = "MAX",
        candidate_label: str | None = None,
        strategy: Literal[
            "OPTIMAL",
            "RANDOM",
            "TRUST",
            "LOWEST_INTERNAL",
            "LOWEST_EXPRESSED",
            "optimal",
            "random",
            "trust",
            "lowest_internal",
            "lowest_expressed",
        ] = "OPTIMAL",
        random_seed: int = 0,
        budget: float | None = None,
        cost_property: str | None = None,
    ) -> OptimizeStats:
        """Whom to persuade to move the overall opinion most.

        The summary. Nothing is written.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        solver
            The method. Each proves the same accuracy.
        tolerance
            The largest error at any node.
        epsilon
            The largest error of any measure or total gain returned.
        stubbornness_property
            How firmly each node holds its internal opinion: 0 or more.
        default_stubbornness
            The stubbornness of a node that has none. With neither key, it is 1.
        susceptibility_property
            In place of stubbornness: the share of what each node says that comes from others. 0
            pins it to its belief, and at 1 it only follows.
        default_susceptibility
            The susceptibility of a node that has none.
        opinion_property
            Each node's internal opinion.
        opinion_range
            The scale of stored opinions. Its first end becomes -1, and its second 1.
        opinion_values
            The opinion for each stored word or boolean, such as {D: -1, R: 1}.
        missing_opinions
            Codes such as 99 or 'DK' that stand for a missing opinion. An empty list says that
            there are none.
        default_opinion
            The opinion of a node that has none, on the scale of opinionRange.
        audience_label
            Count only these nodes' opinions in the overall opinion.
        k
            The most nodes to choose.
        goal
            Whether to raise or to lower the overall opinion.
        candidate_label
            Only nodes with this label may be chosen.
        strategy
            The optimum, or a baseline to compare it with.
        random_seed
            Seeds the RANDOM baseline.
        budget
            In place of k: the most to spend on cost times change of opinion.
        cost_property
            The cost of moving a node's opinion by 1 on [-1, 1]. 1, if not given.

        Returns
        -------
        OptimizeStats
            Its help lists the columns.

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """

    @mode
    def write(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        solver: Literal[
            "AUTO",
            "FOLDED",
            "CHOLESKY",
            "AMG",
            "EXACT",
            "auto",
            "folded",
            "cholesky",
            "amg",
            "exact",
        ] = "AUTO",
        tolerance: float = 1e-08,
        epsilon: float = 1e-05,
        stubbornness_property: str | None = None,
        default_stubbornness: float | None = None,
        susceptibility_property: str | None = None,
        default_susceptibility: float | None = None,
        opinion_property: str = "opinion",
        opinion_range: Sequence[float] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        default_opinion: float | None = None,
        audience_label: str | None = None,
        k: int = 10,
        goal: Literal["MAX", "MIN", "max", "min"] = "MAX",
        candidate_label: str | None = None,
        strategy: Literal[
            "OPTIMAL",
            "RANDOM",
            "TRUST",
            "LOWEST_INTERNAL",
            "LOWEST_EXPRESSED",
            "optimal",
            "random",
            "trust",
            "lowest_internal",
            "lowest_expressed",
        ] = "OPTIMAL",
        random_seed: int = 0,
        budget: float | None = None,
        cost_property: str | None = None,
        batch_size: int | None = None,
        rank_property: str = "chosenRank",
        write_property: str = "chosenOpinion",
    ) -> OptimizeWritten:
        """Whom to persuade to move the overall opinion most.

        Stores the results as properties: all or nothing, unless `batch_size` is given.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        solver
            The method. Each proves the same accuracy.
        tolerance
            The largest error at any node.
        epsilon
            The largest error of any measure or total gain returned.
        stubbornness_property
            How firmly each node holds its internal opinion: 0 or more.
        default_stubbornness
            The stubbornness of a node that has none. With neither key, it is 1.
        susceptibility_property
            In place of stubbornness: the share of what each node says that comes from others. 0
            pins it to its belief, and at 1 it only follows.
        default_susceptibility
            The susceptibility of a node that has none.
        opinion_property
            Each node's internal opinion.
        opinion_range
            The scale of stored opinions. Its first end becomes -1, and its second 1.
        opinion_values
            The opinion for each stored word or boolean, such as {D: -1, R: 1}.
        missing_opinions
            Codes such as 99 or 'DK' that stand for a missing opinion. An empty list says that
            there are none.
        default_opinion
            The opinion of a node that has none, on the scale of opinionRange.
        audience_label
            Count only these nodes' opinions in the overall opinion.
        k
            The most nodes to choose.
        goal
            Whether to raise or to lower the overall opinion.
        candidate_label
            Only nodes with this label may be chosen.
        strategy
            The optimum, or a baseline to compare it with.
        random_seed
            Seeds the RANDOM baseline.
        budget
            In place of k: the most to spend on cost times change of opinion.
        cost_property
            The cost of moving a node's opinion by 1 on [-1, 1]. 1, if not given.
        batch_size
            Commit after this many nodes or relationships. Over Bolt only; not atomic.
        rank_property
            Gets each chosen node's rank, from 1.
        write_property
            Gets its new opinion, on [-1, 1].

        Returns
        -------
        OptimizeWritten
            Its help lists the columns.

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class Enrich(Modes):
    """Write expressed opinions, centrality and the chosen nodes at once."""

    @mode
    def write(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        solver: Literal[
            "AUTO",
            "FOLDED",
            "CHOLESKY",
            "AMG",
            "EXACT",
            "auto",
            "folded",
            "cholesky",
            "amg",
            "exact",
        ] = "AUTO",
        tolerance: float = 1e-08,
        epsilon: float = 1e-05,
        stubbornness_property: str | None = None,
        default_stubbornness: float | None = None,
        susceptibility_property: str | None = None,
        default_susceptibility: float | None = None,
        opinion_property: str = "opinion",
        opinion_range: Sequence[float] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        default_opinion: float | None = None,
        audience_label: str | None = None,
        k: int = 10,
        goal: Literal["MAX", "MIN", "max", "min"] = "MAX",
        candidate_label: str | None = None,
        strategy: Literal[
            "OPTIMAL",
            "RANDOM",
            "TRUST",
            "LOWEST_INTERNAL",
            "LOWEST_EXPRESSED",
            "optimal",
            "random",
            "trust",
            "lowest_internal",
            "lowest_expressed",
        ] = "OPTIMAL",
        random_seed: int = 0,
        budget: float | None = None,
        cost_property: str | None = None,
        batch_size: int | None = None,
        rank_property: str = "chosenRank",
        chosen_property: str = "chosenOpinion",
        expressed_property: str = "expressedOpinion",
        centrality_property: str = "structureCentrality",
    ) -> EnrichWritten:
        """Write expressed opinions, centrality and the chosen nodes at once.

        Stores the results as properties: all or nothing, unless `batch_size` is given.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        solver
            The method. Each proves the same accuracy.
        tolerance
            The largest error at any node.
        epsilon
            The largest error of any measure or total gain returned.
        stubbornness_property
            How firmly each node holds its internal opinion: 0 or more.
        default_stubbornness
            The stubbornness of a node that has none. With neither key, it is 1.
        susceptibility_property
            In place of stubbornness: the share of what each node says that comes from others. 0
            pins it to its belief, and at 1 it only follows.
        default_susceptibility
            The susceptibility of a node that has none.
        opinion_property
            Each node's internal opinion.
        opinion_range
            The scale of stored opinions. Its first end becomes -1, and its second 1.
        opinion_values
            The opinion for each stored word or boolean, such as {D: -1, R: 1}.
        missing_opinions
            Codes such as 99 or 'DK' that stand for a missing opinion. An empty list says that
            there are none.
        default_opinion
            The opinion of a node that has none, on the scale of opinionRange.
        audience_label
            Count only these nodes' opinions in the overall opinion.
        k
            The most nodes to choose.
        goal
            Whether to raise or to lower the overall opinion.
        candidate_label
            Only nodes with this label may be chosen.
        strategy
            The optimum, or a baseline to compare it with.
        random_seed
            Seeds the RANDOM baseline.
        budget
            In place of k: the most to spend on cost times change of opinion.
        cost_property
            The cost of moving a node's opinion by 1 on [-1, 1]. 1, if not given.
        batch_size
            Commit after this many nodes or relationships. Over Bolt only; not atomic.
        rank_property
            Gets each chosen node's rank, from 1.
        chosen_property
            Gets its new opinion, on [-1, 1].
        expressed_property
            Gets the expressed opinion.
        centrality_property
            Gets the centrality.

        Returns
        -------
        EnrichWritten
            Its help lists the columns.

        Examples
        --------
        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> round(path.enrich.write(k=1).overall_opinion_after, 6)
        1.25

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class Explain(Modes):
    """Whose internal opinions make up one node's expressed opinion."""

    @mode
    def stream(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        solver: Literal[
            "AUTO",
            "FOLDED",
            "CHOLESKY",
            "AMG",
            "EXACT",
            "auto",
            "folded",
            "cholesky",
            "amg",
            "exact",
        ] = "AUTO",
        tolerance: float = 1e-08,
        epsilon: float = 1e-05,
        stubbornness_property: str | None = None,
        default_stubbornness: float | None = None,
        susceptibility_property: str | None = None,
        default_susceptibility: float | None = None,
        opinion_property: str = "opinion",
        opinion_range: Sequence[float] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        default_opinion: float | None = None,
        node: Hashable,
        limit: int = 10,
        node_properties: str | Sequence[str] | None = None,
    ) -> pd.DataFrame:
        """Whose internal opinions make up one node's expressed opinion.

        The rows, as a DataFrame whose `attrs` hold `errorBound` and `warnings`.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        solver
            The method. Each proves the same accuracy.
        tolerance
            The largest error at any node.
        epsilon
            The largest error of any measure or total gain returned.
        stubbornness_property
            How firmly each node holds its internal opinion: 0 or more.
        default_stubbornness
            The stubbornness of a node that has none. With neither key, it is 1.
        susceptibility_property
            In place of stubbornness: the share of what each node says that comes from others. 0
            pins it to its belief, and at 1 it only follows.
        default_susceptibility
            The susceptibility of a node that has none.
        opinion_property
            Each node's internal opinion.
        opinion_range
            The scale of stored opinions. Its first end becomes -1, and its second 1.
        opinion_values
            The opinion for each stored word or boolean, such as {D: -1, R: 1}.
        missing_opinions
            Codes such as 99 or 'DK' that stand for a missing opinion. An empty list says that
            there are none.
        default_opinion
            The opinion of a node that has none, on the scale of opinionRange.
        node
            The node whose expressed opinion to explain.
        limit
            How many sources to list. 0 lists all.
        node_properties
            Properties to show beside each node, after its `name`.

        Returns
        -------
        source
            A node whose belief reaches the one explained.
        positive
            Its share by way of an even number of opponents.
        negative
            Its share by way of an odd number.
        contribution
            Their difference, times its belief.
        errorBound
            The most that a column is off, summed over all sources; for the next two, in any row.
        runningTotal
            The contributions of this and all earlier rows.
        expressedOpinion
            Those of all sources, listed or not: what the node says.

        Examples
        --------
        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> path.explain.stream(node=2, limit=1)["contribution"].round(6).tolist()
        [-0.125]

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class WhatIf(Modes):
    """Before and after changed opinions or relationships. Writes nothing."""

    @mode
    def stream(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        solver: Literal[
            "AUTO",
            "FOLDED",
            "CHOLESKY",
            "AMG",
            "EXACT",
            "auto",
            "folded",
            "cholesky",
            "amg",
            "exact",
        ] = "AUTO",
        tolerance: float = 1e-08,
        epsilon: float = 1e-05,
        stubbornness_property: str | None = None,
        default_stubbornness: float | None = None,
        susceptibility_property: str | None = None,
        default_susceptibility: float | None = None,
        opinion_property: str = "opinion",
        opinion_range: Sequence[float] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        default_opinion: float | None = None,
        opinions: Sequence[Mapping[str, object]] = (),
        relationships: Sequence[Mapping[str, object]] = (),
        node_properties: str | Sequence[str] | None = None,
    ) -> pd.DataFrame:
        """Before and after changed opinions or relationships. Writes nothing.

        The rows, as a DataFrame whose `attrs` hold `errorBound` and `warnings`.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        solver
            The method. Each proves the same accuracy.
        tolerance
            The largest error at any node.
        epsilon
            The largest error of any measure or total gain returned.
        stubbornness_property
            How firmly each node holds its internal opinion: 0 or more.
        default_stubbornness
            The stubbornness of a node that has none. With neither key, it is 1.
        susceptibility_property
            In place of stubbornness: the share of what each node says that comes from others. 0
            pins it to its belief, and at 1 it only follows.
        default_susceptibility
            The susceptibility of a node that has none.
        opinion_property
            Each node's internal opinion.
        opinion_range
            The scale of stored opinions. Its first end becomes -1, and its second 1.
        opinion_values
            The opinion for each stored word or boolean, such as {D: -1, R: 1}.
        missing_opinions
            Codes such as 99 or 'DK' that stand for a missing opinion. An empty list says that
            there are none.
        default_opinion
            The opinion of a node that has none, on the scale of opinionRange.
        opinions
            New internal opinions, on the scale of opinionRange.
        relationships
            These replace all edges of their pairs. Weight 0, or the middle of weightRange, only
            removes.
        node_properties
            Properties to show beside each node, after its `name`.

        Returns
        -------
        node
            A selected node.
        before
            What it says as things are.
        after
            What it would say after the changes.
        errorBound
            Neither is off by more.

        Examples
        --------
        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> changed = path.what_if.stream(opinions=[{"node": 0, "opinion": -1}])
        >>> changed["after"].round(6).tolist()
        [-0.625, -0.25, 0.125]

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """

    @mode
    def stats(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        solver: Literal[
            "AUTO",
            "FOLDED",
            "CHOLESKY",
            "AMG",
            "EXACT",
            "auto",
            "folded",
            "cholesky",
            "amg",
            "exact",
        ] = "AUTO",
        tolerance: float = 1e-08,
        epsilon: float = 1e-05,
        stubbornness_property: str | None = None,
        default_stubbornness: float | None = None,
        susceptibility_property: str | None = None,
        default_susceptibility: float | None = None,
        opinion_property: str = "opinion",
        opinion_range: Sequence[float] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        default_opinion: float | None = None,
        opinions: Sequence[Mapping[str, object]] = (),
        relationships: Sequence[Mapping[str, object]] = (),
    ) -> WhatIfStats:
        """Before and after changed opinions or relationships. Writes nothing.

        The summary. Nothing is written.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        solver
            The method. Each proves the same accuracy.
        tolerance
            The largest error at any node.
        epsilon
            The largest error of any measure or total gain returned.
        stubbornness_property
            How firmly each node holds its internal opinion: 0 or more.
        default_stubbornness
            The stubbornness of a node that has none. With neither key, it is 1.
        susceptibility_property
            In place of stubbornness: the share of what each node says that comes from others. 0
            pins it to its belief, and at 1 it only follows.
        default_susceptibility
            The susceptibility of a node that has none.
        opinion_property
            Each node's internal opinion.
        opinion_range
            The scale of stored opinions. Its first end becomes -1, and its second 1.
        opinion_values
            The opinion for each stored word or boolean, such as {D: -1, R: 1}.
        missing_opinions
            Codes such as 99 or 'DK' that stand for a missing opinion. An empty list says that
            there are none.
        default_opinion
            The opinion of a node that has none, on the scale of opinionRange.
        opinions
            New internal opinions, on the scale of opinionRange.
        relationships
            These replace all edges of their pairs. Weight 0, or the middle of weightRange, only
            removes.

        Returns
        -------
        WhatIfStats
            Its help lists the columns.

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class Dynamics(Modes):
    """Each node's opinion at every step."""

    @mode
    def stream(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        stubbornness_property: str | None = None,
        default_stubbornness: float | None = None,
        susceptibility_property: str | None = None,
        default_susceptibility: float | None = None,
        opinion_property: str = "opinion",
        opinion_range: Sequence[float] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        default_opinion: float | None = None,
        steps: int = 10,
        node_properties: str | Sequence[str] | None = None,
    ) -> pd.DataFrame:
        """Each node's opinion at every step.

        The rows, as a DataFrame whose `attrs` hold `errorBound` and `warnings`.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        stubbornness_property
            How firmly each node holds its internal opinion: 0 or more.
        default_stubbornness
            The stubbornness of a node that has none. With neither key, it is 1.
        susceptibility_property
            In place of stubbornness: the share of what each node says that comes from others. 0
            pins it to its belief, and at 1 it only follows.
        default_susceptibility
            The susceptibility of a node that has none.
        opinion_property
            Each node's internal opinion.
        opinion_range
            The scale of stored opinions. Its first end becomes -1, and its second 1.
        opinion_values
            The opinion for each stored word or boolean, such as {D: -1, R: 1}.
        missing_opinions
            Codes such as 99 or 'DK' that stand for a missing opinion. An empty list says that
            there are none.
        default_opinion
            The opinion of a node that has none, on the scale of opinionRange.
        steps
            How many steps. Steps times nodes may be 20,000,000.
        node_properties
            Properties to show beside each node, after its `name`.

        Returns
        -------
        node
            A selected node.
        trajectory
            What it says at each step, starting with its belief.
        errorBound
            No entry is off by more.

        Examples
        --------
        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> path.dynamics.stream(steps=1)["trajectory"][0].tolist()
        [1.0, 0.5]

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class Tension(Modes):
    """Each relationship's share of the disagreement."""

    @mode
    def stream(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        solver: Literal[
            "AUTO",
            "FOLDED",
            "CHOLESKY",
            "AMG",
            "EXACT",
            "auto",
            "folded",
            "cholesky",
            "amg",
            "exact",
        ] = "AUTO",
        tolerance: float = 1e-08,
        epsilon: float = 1e-05,
        stubbornness_property: str | None = None,
        default_stubbornness: float | None = None,
        susceptibility_property: str | None = None,
        default_susceptibility: float | None = None,
        opinion_property: str = "opinion",
        opinion_range: Sequence[float] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        default_opinion: float | None = None,
        limit: int = 0,
        node_properties: str | Sequence[str] | None = None,
    ) -> pd.DataFrame:
        """Each relationship's share of the disagreement.

        The rows, as a DataFrame whose `attrs` hold `errorBound` and `warnings`.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        solver
            The method. Each proves the same accuracy.
        tolerance
            The largest error at any node.
        epsilon
            The largest error of any measure or total gain returned.
        stubbornness_property
            How firmly each node holds its internal opinion: 0 or more.
        default_stubbornness
            The stubbornness of a node that has none. With neither key, it is 1.
        susceptibility_property
            In place of stubbornness: the share of what each node says that comes from others. 0
            pins it to its belief, and at 1 it only follows.
        default_susceptibility
            The susceptibility of a node that has none.
        opinion_property
            Each node's internal opinion.
        opinion_range
            The scale of stored opinions. Its first end becomes -1, and its second 1.
        opinion_values
            The opinion for each stored word or boolean, such as {D: -1, R: 1}.
        missing_opinions
            Codes such as 99 or 'DK' that stand for a missing opinion. An empty list says that
            there are none.
        default_opinion
            The opinion of a node that has none, on the scale of opinionRange.
        limit
            How many to list, the most tense first. 0 lists all.
        node_properties
            Properties to show beside each node, after its `name`.

        Returns
        -------
        relationship
            A selected relationship.
        tension
            Its term of the disagreement.
        errorBound
            The most that this is off.

        Examples
        --------
        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> (64 * path.tension.stream()["tension"]).round(6).tolist()
        [9.0, 1.0]

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """

    @mode
    def write(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        solver: Literal[
            "AUTO",
            "FOLDED",
            "CHOLESKY",
            "AMG",
            "EXACT",
            "auto",
            "folded",
            "cholesky",
            "amg",
            "exact",
        ] = "AUTO",
        tolerance: float = 1e-08,
        epsilon: float = 1e-05,
        stubbornness_property: str | None = None,
        default_stubbornness: float | None = None,
        susceptibility_property: str | None = None,
        default_susceptibility: float | None = None,
        opinion_property: str = "opinion",
        opinion_range: Sequence[float] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        default_opinion: float | None = None,
        batch_size: int | None = None,
        write_property: str = "tension",
    ) -> TensionWritten:
        """Each relationship's share of the disagreement.

        Stores the results as properties: all or nothing, unless `batch_size` is given.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        solver
            The method. Each proves the same accuracy.
        tolerance
            The largest error at any node.
        epsilon
            The largest error of any measure or total gain returned.
        stubbornness_property
            How firmly each node holds its internal opinion: 0 or more.
        default_stubbornness
            The stubbornness of a node that has none. With neither key, it is 1.
        susceptibility_property
            In place of stubbornness: the share of what each node says that comes from others. 0
            pins it to its belief, and at 1 it only follows.
        default_susceptibility
            The susceptibility of a node that has none.
        opinion_property
            Each node's internal opinion.
        opinion_range
            The scale of stored opinions. Its first end becomes -1, and its second 1.
        opinion_values
            The opinion for each stored word or boolean, such as {D: -1, R: 1}.
        missing_opinions
            Codes such as 99 or 'DK' that stand for a missing opinion. An empty list says that
            there are none.
        default_opinion
            The opinion of a node that has none, on the scale of opinionRange.
        batch_size
            Commit after this many nodes or relationships. Over Bolt only; not atomic.
        write_property
            Gets each relationship's tension.

        Returns
        -------
        TensionWritten
            Its help lists the columns.

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class Moderate(Modes):
    """A heuristic choice of opinions to set to 0 to calm the network."""

    @mode
    def stream(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        solver: Literal[
            "AUTO",
            "FOLDED",
            "CHOLESKY",
            "AMG",
            "EXACT",
            "auto",
            "folded",
            "cholesky",
            "amg",
            "exact",
        ] = "AUTO",
        tolerance: float = 1e-08,
        epsilon: float = 1e-05,
        stubbornness_property: str | None = None,
        default_stubbornness: float | None = None,
        susceptibility_property: str | None = None,
        default_susceptibility: float | None = None,
        opinion_property: str = "opinion",
        opinion_range: Sequence[float] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        default_opinion: float | None = None,
        k: int = 10,
        measure: Literal[
            "polarization", "disagreement", "internalConflict", "internalconflict"
        ] = "polarization",
        candidate_label: str | None = None,
        random_seed: int = 0,
        node_properties: str | Sequence[str] | None = None,
    ) -> pd.DataFrame:
        """A heuristic choice of opinions to set to 0 to calm the network.

        The rows, as a DataFrame whose `attrs` hold `errorBound` and `warnings`.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        solver
            The method. Each proves the same accuracy.
        tolerance
            The largest error at any node.
        epsilon
            The largest error of any measure or total gain returned.
        stubbornness_property
            How firmly each node holds its internal opinion: 0 or more.
        default_stubbornness
            The stubbornness of a node that has none. With neither key, it is 1.
        susceptibility_property
            In place of stubbornness: the share of what each node says that comes from others. 0
            pins it to its belief, and at 1 it only follows.
        default_susceptibility
            The susceptibility of a node that has none.
        opinion_property
            Each node's internal opinion.
        opinion_range
            The scale of stored opinions. Its first end becomes -1, and its second 1.
        opinion_values
            The opinion for each stored word or boolean, such as {D: -1, R: 1}.
        missing_opinions
            Codes such as 99 or 'DK' that stand for a missing opinion. An empty list says that
            there are none.
        default_opinion
            The opinion of a node that has none, on the scale of opinionRange.
        k
            The most opinions to set to 0.
        measure
            What to lower.
        candidate_label
            Only these nodes may be changed.
        random_seed
            Seeds the random probes.
        node_properties
            Properties to show beside each node, after its `name`.

        Returns
        -------
        rank
            Its place in the order of choice, from 1.
        node
            A chosen node.
        oldOpinion
            What it believes, on [-1, 1].
        estimatedReduction
            About how much this row lowers the measure. Not proven.
        before
            The measure as things are.
        after
            The measure with all the chosen set to 0.
        errorBound
            Neither of these two is off by more.
        newValue
            0 on the scale of `opinionRange`: its middle.

        Examples
        --------
        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> path.moderate.stream()["node"].tolist()
        [0]

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """

    @mode
    def stats(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        solver: Literal[
            "AUTO",
            "FOLDED",
            "CHOLESKY",
            "AMG",
            "EXACT",
            "auto",
            "folded",
            "cholesky",
            "amg",
            "exact",
        ] = "AUTO",
        tolerance: float = 1e-08,
        epsilon: float = 1e-05,
        stubbornness_property: str | None = None,
        default_stubbornness: float | None = None,
        susceptibility_property: str | None = None,
        default_susceptibility: float | None = None,
        opinion_property: str = "opinion",
        opinion_range: Sequence[float] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        default_opinion: float | None = None,
        k: int = 10,
        measure: Literal[
            "polarization", "disagreement", "internalConflict", "internalconflict"
        ] = "polarization",
        candidate_label: str | None = None,
        random_seed: int = 0,
    ) -> ModerateStats:
        """A heuristic choice of opinions to set to 0 to calm the network.

        The summary. Nothing is written.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        solver
            The method. Each proves the same accuracy.
        tolerance
            The largest error at any node.
        epsilon
            The largest error of any measure or total gain returned.
        stubbornness_property
            How firmly each node holds its internal opinion: 0 or more.
        default_stubbornness
            The stubbornness of a node that has none. With neither key, it is 1.
        susceptibility_property
            In place of stubbornness: the share of what each node says that comes from others. 0
            pins it to its belief, and at 1 it only follows.
        default_susceptibility
            The susceptibility of a node that has none.
        opinion_property
            Each node's internal opinion.
        opinion_range
            The scale of stored opinions. Its first end becomes -1, and its second 1.
        opinion_values
            The opinion for each stored word or boolean, such as {D: -1, R: 1}.
        missing_opinions
            Codes such as 99 or 'DK' that stand for a missing opinion. An empty list says that
            there are none.
        default_opinion
            The opinion of a node that has none, on the scale of opinionRange.
        k
            The most opinions to set to 0.
        measure
            What to lower.
        candidate_label
            Only these nodes may be changed.
        random_seed
            Seeds the random probes.

        Returns
        -------
        ModerateStats
            Its help lists the columns.

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """

    @mode
    def write(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        solver: Literal[
            "AUTO",
            "FOLDED",
            "CHOLESKY",
            "AMG",
            "EXACT",
            "auto",
            "folded",
            "cholesky",
            "amg",
            "exact",
        ] = "AUTO",
        tolerance: float = 1e-08,
        epsilon: float = 1e-05,
        stubbornness_property: str | None = None,
        default_stubbornness: float | None = None,
        susceptibility_property: str | None = None,
        default_susceptibility: float | None = None,
        opinion_property: str = "opinion",
        opinion_range: Sequence[float] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        default_opinion: float | None = None,
        k: int = 10,
        measure: Literal[
            "polarization", "disagreement", "internalConflict", "internalconflict"
        ] = "polarization",
        candidate_label: str | None = None,
        random_seed: int = 0,
        batch_size: int | None = None,
        rank_property: str = "moderatedRank",
        write_property: str = "moderatedOpinion",
    ) -> ModerateWritten:
        """A heuristic choice of opinions to set to 0 to calm the network.

        Stores the results as properties: all or nothing, unless `batch_size` is given.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        solver
            The method. Each proves the same accuracy.
        tolerance
            The largest error at any node.
        epsilon
            The largest error of any measure or total gain returned.
        stubbornness_property
            How firmly each node holds its internal opinion: 0 or more.
        default_stubbornness
            The stubbornness of a node that has none. With neither key, it is 1.
        susceptibility_property
            In place of stubbornness: the share of what each node says that comes from others. 0
            pins it to its belief, and at 1 it only follows.
        default_susceptibility
            The susceptibility of a node that has none.
        opinion_property
            Each node's internal opinion.
        opinion_range
            The scale of stored opinions. Its first end becomes -1, and its second 1.
        opinion_values
            The opinion for each stored word or boolean, such as {D: -1, R: 1}.
        missing_opinions
            Codes such as 99 or 'DK' that stand for a missing opinion. An empty list says that
            there are none.
        default_opinion
            The opinion of a node that has none, on the scale of opinionRange.
        k
            The most opinions to set to 0.
        measure
            What to lower.
        candidate_label
            Only these nodes may be changed.
        random_seed
            Seeds the random probes.
        batch_size
            Commit after this many nodes or relationships. Over Bolt only; not atomic.
        rank_property
            Gets each chosen node's rank.
        write_property
            Gets its new opinion, 0.

        Returns
        -------
        ModerateWritten
            Its help lists the columns.

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class Camps(Modes):
    """The two sides of the network, and how balanced it is."""

    @mode
    def stream(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        random_seed: int = 0,
        node_properties: str | Sequence[str] | None = None,
    ) -> pd.DataFrame:
        """The two sides of the network, and how balanced it is.

        The rows, as a DataFrame whose `attrs` hold `errorBound` and `warnings`.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        random_seed
            Seeds the search.
        node_properties
            Properties to show beside each node, after its `name`.

        Returns
        -------
        node
            A selected node.
        side
            1 or -1, and 0 with no ties. In each component side 1 is the larger.
        loyalty
            How well its ties fit its side: 1 if all do, 0 if half do.

        Examples
        --------
        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> path.camps.stream()["side"].tolist()
        [1, 1, -1]

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """

    @mode
    def stats(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        random_seed: int = 0,
    ) -> CampsStats:
        """The two sides of the network, and how balanced it is.

        The summary. Nothing is written.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        random_seed
            Seeds the search.

        Returns
        -------
        CampsStats
            Its help lists the columns.

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """

    @mode
    def write(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        random_seed: int = 0,
        batch_size: int | None = None,
        write_property: str = "campSide",
    ) -> CampsWritten:
        """The two sides of the network, and how balanced it is.

        Stores the results as properties: all or nothing, unless `batch_size` is given.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        random_seed
            Seeds the search.
        batch_size
            Commit after this many nodes or relationships. Over Bolt only; not atomic.
        write_property
            Gets the side.

        Returns
        -------
        CampsWritten
            Its help lists the columns.

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class Infer(Modes):
    """Everyone's opinion from the few that are known."""

    @mode
    def stream(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        solver: Literal[
            "AUTO",
            "FOLDED",
            "CHOLESKY",
            "AMG",
            "EXACT",
            "auto",
            "folded",
            "cholesky",
            "amg",
            "exact",
        ] = "AUTO",
        tolerance: float = 1e-08,
        epsilon: float = 1e-05,
        opinion_property: str = "opinion",
        opinion_range: Sequence[float] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        node_properties: str | Sequence[str] | None = None,
    ) -> pd.DataFrame:
        """Everyone's opinion from the few that are known.

        The rows, as a DataFrame whose `attrs` hold `errorBound` and `warnings`.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        solver
            The method. Each proves the same accuracy.
        tolerance
            The largest error at any node.
        epsilon
            The largest error of any measure or total gain returned.
        opinion_property
            Each node's internal opinion.
        opinion_range
            The scale of stored opinions. Its first end becomes -1, and its second 1.
        opinion_values
            The opinion for each stored word or boolean, such as {D: -1, R: 1}.
        missing_opinions
            Codes such as 99 or 'DK' that stand for a missing opinion. An empty list says that
            there are none.
        node_properties
            Properties to show beside each node, after its `name`.

        Returns
        -------
        node
            A selected node.
        opinion
            Its opinion, on [-1, 1]. Null if it reaches no known node.
        known
            Whether it was stored, and not inferred.
        newValue
            The opinion on the scale of `opinionRange`.
        errorBound
            The most that `opinion` is off.

        Examples
        --------
        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> few = SignedGraph.from_pandas(path.edges, {0: 0.5})
        >>> few.infer.stream()["opinion"].round(6).tolist()
        [0.5, 0.5, -0.5]

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """

    @mode
    def stats(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        solver: Literal[
            "AUTO",
            "FOLDED",
            "CHOLESKY",
            "AMG",
            "EXACT",
            "auto",
            "folded",
            "cholesky",
            "amg",
            "exact",
        ] = "AUTO",
        tolerance: float = 1e-08,
        epsilon: float = 1e-05,
        opinion_property: str = "opinion",
        opinion_range: Sequence[float] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
    ) -> InferStats:
        """Everyone's opinion from the few that are known.

        The summary. Nothing is written.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        solver
            The method. Each proves the same accuracy.
        tolerance
            The largest error at any node.
        epsilon
            The largest error of any measure or total gain returned.
        opinion_property
            Each node's internal opinion.
        opinion_range
            The scale of stored opinions. Its first end becomes -1, and its second 1.
        opinion_values
            The opinion for each stored word or boolean, such as {D: -1, R: 1}.
        missing_opinions
            Codes such as 99 or 'DK' that stand for a missing opinion. An empty list says that
            there are none.

        Returns
        -------
        InferStats
            Its help lists the columns.

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """

    @mode
    def write(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        solver: Literal[
            "AUTO",
            "FOLDED",
            "CHOLESKY",
            "AMG",
            "EXACT",
            "auto",
            "folded",
            "cholesky",
            "amg",
            "exact",
        ] = "AUTO",
        tolerance: float = 1e-08,
        epsilon: float = 1e-05,
        opinion_property: str = "opinion",
        opinion_range: Sequence[float] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        batch_size: int | None = None,
        write_property: str = "inferredOpinion",
    ) -> InferWritten:
        """Everyone's opinion from the few that are known.

        Stores the results as properties: all or nothing, unless `batch_size` is given.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        solver
            The method. Each proves the same accuracy.
        tolerance
            The largest error at any node.
        epsilon
            The largest error of any measure or total gain returned.
        opinion_property
            Each node's internal opinion.
        opinion_range
            The scale of stored opinions. Its first end becomes -1, and its second 1.
        opinion_values
            The opinion for each stored word or boolean, such as {D: -1, R: 1}.
        missing_opinions
            Codes such as 99 or 'DK' that stand for a missing opinion. An empty list says that
            there are none.
        batch_size
            Commit after this many nodes or relationships. Over Bolt only; not atomic.
        write_property
            Gets the opinion, known or inferred, on [-1, 1].

        Returns
        -------
        InferWritten
            Its help lists the columns.

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class Leaders(Modes):
    """A heuristic choice of nodes to recruit to speak for a side."""

    @mode
    def stream(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        solver: Literal[
            "AUTO",
            "FOLDED",
            "CHOLESKY",
            "AMG",
            "EXACT",
            "auto",
            "folded",
            "cholesky",
            "amg",
            "exact",
        ] = "AUTO",
        tolerance: float = 1e-08,
        epsilon: float = 1e-05,
        stubbornness_property: str | None = None,
        default_stubbornness: float | None = None,
        susceptibility_property: str | None = None,
        default_susceptibility: float | None = None,
        opinion_property: str = "opinion",
        opinion_range: Sequence[float] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        default_opinion: float | None = None,
        audience_label: str | None = None,
        k: int = 10,
        goal: Literal["MAX", "MIN", "max", "min"] = "MAX",
        candidate_label: str | None = None,
        node_properties: str | Sequence[str] | None = None,
    ) -> pd.DataFrame:
        """A heuristic choice of nodes to recruit to speak for a side.

        The rows, as a DataFrame whose `attrs` hold `errorBound` and `warnings`.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        solver
            The method. Each proves the same accuracy.
        tolerance
            The largest error at any node.
        epsilon
            The largest error of any measure or total gain returned.
        stubbornness_property
            How firmly each node holds its internal opinion: 0 or more.
        default_stubbornness
            The stubbornness of a node that has none. With neither key, it is 1.
        susceptibility_property
            In place of stubbornness: the share of what each node says that comes from others. 0
            pins it to its belief, and at 1 it only follows.
        default_susceptibility
            The susceptibility of a node that has none.
        opinion_property
            Each node's internal opinion.
        opinion_range
            The scale of stored opinions. Its first end becomes -1, and its second 1.
        opinion_values
            The opinion for each stored word or boolean, such as {D: -1, R: 1}.
        missing_opinions
            Codes such as 99 or 'DK' that stand for a missing opinion. An empty list says that
            there are none.
        default_opinion
            The opinion of a node that has none, on the scale of opinionRange.
        audience_label
            Count only these nodes' opinions in the overall opinion.
        k
            The most nodes to choose.
        goal
            Whether to raise or to lower the overall opinion.
        candidate_label
            Only nodes with this label may be chosen.
        node_properties
            Properties to show beside each node, after its `name`.

        Returns
        -------
        rank
            Its place in the order of choice, from 1.
        node
            A node to recruit.
        opinion
            What it is to say whatever it hears: 1 or -1.
        gain
            How far that moves the overall opinion towards the goal.
        overallOpinion
            The overall opinion after this and all earlier rows.
        newValue
            The opinion on the scale of `opinionRange`.
        errorBound
            Neither `gain` nor `overallOpinion` is off by more.

        Examples
        --------
        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> path.leaders.stream(k=1)[["node", "opinion", "gain"]].round(6).values.tolist()
        [[1.0, 1.0, 0.75]]

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """

    @mode
    def stats(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        solver: Literal[
            "AUTO",
            "FOLDED",
            "CHOLESKY",
            "AMG",
            "EXACT",
            "auto",
            "folded",
            "cholesky",
            "amg",
            "exact",
        ] = "AUTO",
        tolerance: float = 1e-08,
        epsilon: float = 1e-05,
        stubbornness_property: str | None = None,
        default_stubbornness: float | None = None,
        susceptibility_property: str | None = None,
        default_susceptibility: float | None = None,
        opinion_property: str = "opinion",
        opinion_range: Sequence[float] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        default_opinion: float | None = None,
        audience_label: str | None = None,
        k: int = 10,
        goal: Literal["MAX", "MIN", "max", "min"] = "MAX",
        candidate_label: str | None = None,
    ) -> LeadersStats:
        """A heuristic choice of nodes to recruit to speak for a side.

        The summary. Nothing is written.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        solver
            The method. Each proves the same accuracy.
        tolerance
            The largest error at any node.
        epsilon
            The largest error of any measure or total gain returned.
        stubbornness_property
            How firmly each node holds its internal opinion: 0 or more.
        default_stubbornness
            The stubbornness of a node that has none. With neither key, it is 1.
        susceptibility_property
            In place of stubbornness: the share of what each node says that comes from others. 0
            pins it to its belief, and at 1 it only follows.
        default_susceptibility
            The susceptibility of a node that has none.
        opinion_property
            Each node's internal opinion.
        opinion_range
            The scale of stored opinions. Its first end becomes -1, and its second 1.
        opinion_values
            The opinion for each stored word or boolean, such as {D: -1, R: 1}.
        missing_opinions
            Codes such as 99 or 'DK' that stand for a missing opinion. An empty list says that
            there are none.
        default_opinion
            The opinion of a node that has none, on the scale of opinionRange.
        audience_label
            Count only these nodes' opinions in the overall opinion.
        k
            The most nodes to choose.
        goal
            Whether to raise or to lower the overall opinion.
        candidate_label
            Only nodes with this label may be chosen.

        Returns
        -------
        LeadersStats
            Its help lists the columns.

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """

    @mode
    def write(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        solver: Literal[
            "AUTO",
            "FOLDED",
            "CHOLESKY",
            "AMG",
            "EXACT",
            "auto",
            "folded",
            "cholesky",
            "amg",
            "exact",
        ] = "AUTO",
        tolerance: float = 1e-08,
        epsilon: float = 1e-05,
        stubbornness_property: str | None = None,
        default_stubbornness: float | None = None,
        susceptibility_property: str | None = None,
        default_susceptibility: float | None = None,
        opinion_property: str = "opinion",
        opinion_range: Sequence[float] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        default_opinion: float | None = None,
        audience_label: str | None = None,
        k: int = 10,
        goal: Literal["MAX", "MIN", "max", "min"] = "MAX",
        candidate_label: str | None = None,
        batch_size: int | None = None,
        rank_property: str = "leaderRank",
        write_property: str = "leaderOpinion",
    ) -> LeadersWritten:
        """A heuristic choice of nodes to recruit to speak for a side.

        Stores the results as properties: all or nothing, unless `batch_size` is given.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        solver
            The method. Each proves the same accuracy.
        tolerance
            The largest error at any node.
        epsilon
            The largest error of any measure or total gain returned.
        stubbornness_property
            How firmly each node holds its internal opinion: 0 or more.
        default_stubbornness
            The stubbornness of a node that has none. With neither key, it is 1.
        susceptibility_property
            In place of stubbornness: the share of what each node says that comes from others. 0
            pins it to its belief, and at 1 it only follows.
        default_susceptibility
            The susceptibility of a node that has none.
        opinion_property
            Each node's internal opinion.
        opinion_range
            The scale of stored opinions. Its first end becomes -1, and its second 1.
        opinion_values
            The opinion for each stored word or boolean, such as {D: -1, R: 1}.
        missing_opinions
            Codes such as 99 or 'DK' that stand for a missing opinion. An empty list says that
            there are none.
        default_opinion
            The opinion of a node that has none, on the scale of opinionRange.
        audience_label
            Count only these nodes' opinions in the overall opinion.
        k
            The most nodes to choose.
        goal
            Whether to raise or to lower the overall opinion.
        candidate_label
            Only nodes with this label may be chosen.
        batch_size
            Commit after this many nodes or relationships. Over Bolt only; not atomic.
        rank_property
            Gets each leader's rank, from 1.
        write_property
            Gets what it is to say: 1 or -1.

        Returns
        -------
        LeadersWritten
            Its help lists the columns.

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class Rewire(Modes):
    """A heuristic choice of ties to add, remove or mend. Writes nothing."""

    @mode
    def stream(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        solver: Literal[
            "AUTO",
            "FOLDED",
            "CHOLESKY",
            "AMG",
            "EXACT",
            "auto",
            "folded",
            "cholesky",
            "amg",
            "exact",
        ] = "AUTO",
        tolerance: float = 1e-08,
        epsilon: float = 1e-05,
        stubbornness_property: str | None = None,
        default_stubbornness: float | None = None,
        susceptibility_property: str | None = None,
        default_susceptibility: float | None = None,
        opinion_property: str = "opinion",
        opinion_range: Sequence[float] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        default_opinion: float | None = None,
        k: int = 10,
        measure: Literal[
            "polarization",
            "disagreement",
            "internalConflict",
            "overallOpinion",
            "internalconflict",
            "overallopinion",
        ] = "polarization",
        goal: Literal["MAX", "MIN", "max", "min"] = "MAX",
        actions: str | Collection[str] = ("ADD",),
        weight: float | None = None,
        candidate_label: str | None = None,
        node_properties: str | Sequence[str] | None = None,
    ) -> pd.DataFrame:
        """A heuristic choice of ties to add, remove or mend. Writes nothing.

        The rows, as a DataFrame whose `attrs` hold `errorBound` and `warnings`.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        solver
            The method. Each proves the same accuracy.
        tolerance
            The largest error at any node.
        epsilon
            The largest error of any measure or total gain returned.
        stubbornness_property
            How firmly each node holds its internal opinion: 0 or more.
        default_stubbornness
            The stubbornness of a node that has none. With neither key, it is 1.
        susceptibility_property
            In place of stubbornness: the share of what each node says that comes from others. 0
            pins it to its belief, and at 1 it only follows.
        default_susceptibility
            The susceptibility of a node that has none.
        opinion_property
            Each node's internal opinion.
        opinion_range
            The scale of stored opinions. Its first end becomes -1, and its second 1.
        opinion_values
            The opinion for each stored word or boolean, such as {D: -1, R: 1}.
        missing_opinions
            Codes such as 99 or 'DK' that stand for a missing opinion. An empty list says that
            there are none.
        default_opinion
            The opinion of a node that has none, on the scale of opinionRange.
        k
            The most pairs whose tie may change.
        measure
            What to lower, or the overall opinion to move.
        goal
            Raise or lower the overall opinion. Other measures are lowered.
        actions
            Any of ADD, REMOVE and BEFRIEND.
        weight
            That of a new friendship. 1, or the top of weightRange, if not given.
        candidate_label
            Only ties between these nodes may change.
        node_properties
            Properties to show beside each node, after its `name`.

        Returns
        -------
        rank
            Its place in the order of choice, from 1.
        action
            ADD, REMOVE or BEFRIEND.
        source
            One end of the pair.
        target
            The other end.
        weight
            What the pair has afterwards, as `whatIf` takes it.
        value
            The measure after this and all earlier rows.
        errorBound
            The most that this is off.

        Examples
        --------
        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> path.rewire.stream()[["action", "source", "target"]].values.tolist()
        [['ADD', 0, 2]]

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """

    @mode
    def stats(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        solver: Literal[
            "AUTO",
            "FOLDED",
            "CHOLESKY",
            "AMG",
            "EXACT",
            "auto",
            "folded",
            "cholesky",
            "amg",
            "exact",
        ] = "AUTO",
        tolerance: float = 1e-08,
        epsilon: float = 1e-05,
        stubbornness_property: str | None = None,
        default_stubbornness: float | None = None,
        susceptibility_property: str | None = None,
        default_susceptibility: float | None = None,
        opinion_property: str = "opinion",
        opinion_range: Sequence[float] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        default_opinion: float | None = None,
        k: int = 10,
        measure: Literal[
            "polarization",
            "disagreement",
            "internalConflict",
            "overallOpinion",
            "internalconflict",
            "overallopinion",
        ] = "polarization",
        goal: Literal["MAX", "MIN", "max", "min"] = "MAX",
        actions: str | Collection[str] = ("ADD",),
        weight: float | None = None,
        candidate_label: str | None = None,
    ) -> RewireStats:
        """A heuristic choice of ties to add, remove or mend. Writes nothing.

        The summary. Nothing is written.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        solver
            The method. Each proves the same accuracy.
        tolerance
            The largest error at any node.
        epsilon
            The largest error of any measure or total gain returned.
        stubbornness_property
            How firmly each node holds its internal opinion: 0 or more.
        default_stubbornness
            The stubbornness of a node that has none. With neither key, it is 1.
        susceptibility_property
            In place of stubbornness: the share of what each node says that comes from others. 0
            pins it to its belief, and at 1 it only follows.
        default_susceptibility
            The susceptibility of a node that has none.
        opinion_property
            Each node's internal opinion.
        opinion_range
            The scale of stored opinions. Its first end becomes -1, and its second 1.
        opinion_values
            The opinion for each stored word or boolean, such as {D: -1, R: 1}.
        missing_opinions
            Codes such as 99 or 'DK' that stand for a missing opinion. An empty list says that
            there are none.
        default_opinion
            The opinion of a node that has none, on the scale of opinionRange.
        k
            The most pairs whose tie may change.
        measure
            What to lower, or the overall opinion to move.
        goal
            Raise or lower the overall opinion. Other measures are lowered.
        actions
            Any of ADD, REMOVE and BEFRIEND.
        weight
            That of a new friendship. 1, or the top of weightRange, if not given.
        candidate_label
            Only ties between these nodes may change.

        Returns
        -------
        RewireStats
            Its help lists the columns.

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class Projecting(Generic[KeptGraphT]):
    """What a database has besides the analyses."""

    @mode
    def project(
        self,
        *,
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        stubbornness_property: str | None = None,
        default_stubbornness: float | None = None,
        susceptibility_property: str | None = None,
        default_susceptibility: float | None = None,
        opinion_property: str = "opinion",
        opinion_range: Sequence[float] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        default_opinion: float | None = None,
        node_properties: str | Collection[str] | None = None,
    ) -> KeptGraphT:
        """Reads a graph once, and returns it with the analyses as attributes.

        The keys of opinions, stubbornness and susceptibility become the defaults of those analyses.

        Parameters
        ----------
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        stubbornness_property
            How firmly each node holds its internal opinion: 0 or more.
        default_stubbornness
            The stubbornness of a node that has none. With neither key, it is 1.
        susceptibility_property
            In place of stubbornness: the share of what each node says that comes from others. 0
            pins it to its belief, and at 1 it only follows.
        default_susceptibility
            The susceptibility of a node that has none.
        opinion_property
            Each node's internal opinion.
        opinion_range
            The scale of stored opinions. Its first end becomes -1, and its second 1.
        opinion_values
            The opinion for each stored word or boolean, such as {D: -1, R: 1}.
        missing_opinions
            Codes such as 99 or 'DK' that stand for a missing opinion. An empty list says that
            there are none.
        default_opinion
            The opinion of a node that has none, on the scale of opinionRange.
        node_properties
            Properties to keep besides the opinion, such as costs.
        """


class Analyses:
    """The analyses, as attributes."""

    _runner: Runner

    @mode
    def report(
        self,
        *,
        title: str = "Opinions among friends and opponents",
        node_labels: str | Collection[str] | None = None,
        relationship_types: str | Collection[str] | None = None,
        relationship_weight_property: str | None = None,
        negative_types: str | Collection[str] | None = None,
        default_weight: float | None = None,
        sign_only: bool = False,
        aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"] = "NONE",
        orientation: Literal[
            "UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"
        ] = "UNDIRECTED",
        weight_range: Sequence[float] | None = None,
        relationship_query: str | None = None,
        node_query: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        missing_weights: float | Collection[float] | None = None,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        solver: Literal[
            "AUTO",
            "FOLDED",
            "CHOLESKY",
            "AMG",
            "EXACT",
            "auto",
            "folded",
            "cholesky",
            "amg",
            "exact",
        ] = "AUTO",
        tolerance: float = 1e-08,
        epsilon: float = 1e-05,
        stubbornness_property: str | None = None,
        default_stubbornness: float | None = None,
        susceptibility_property: str | None = None,
        default_susceptibility: float | None = None,
        opinion_property: str = "opinion",
        opinion_range: Sequence[float] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        default_opinion: float | None = None,
        audience_label: str | None = None,
        k: int = 10,
        goal: Literal["MAX", "MIN", "max", "min"] = "MAX",
        candidate_label: str | None = None,
        strategy: Literal[
            "OPTIMAL",
            "RANDOM",
            "TRUST",
            "LOWEST_INTERNAL",
            "LOWEST_EXPRESSED",
            "optimal",
            "random",
            "trust",
            "lowest_internal",
            "lowest_expressed",
        ] = "OPTIMAL",
        random_seed: int = 0,
        budget: float | None = None,
        cost_property: str | None = None,
        group_property: str | None = None,
        name_property: str | None = None,
    ) -> Report:
        """One page of findings: the camps, who matters, and how to move the overall opinion.

        It works with or without opinions, and needs the `plots` extra. A notebook shows the
        result, and its `save` writes one HTML file that works offline.

        Parameters
        ----------
        title
            The page's heading.
        node_labels
            The nodes to read. All, if not given.
        relationship_types
            The relationships to read, between selected nodes. All, if not given.
        relationship_weight_property
            A signed number on each relationship: negative between opponents.
        negative_types
            Types that mean opposition. An empty list declares an unsigned graph.
        default_weight
            The weight of a relationship that has none.
        sign_only
            Use +1 and -1 in place of the weights.
        aggregation
            Keep each relationship between two nodes, or merge them.
        orientation
            Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).
        weight_range
            The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, and its
            second 1.
        relationship_query
            Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, for
            tension, `relationship`.
        node_query
            Read-only Cypher that returns `node`. Another column stands in for the property or, if
            boolean, the label of its name.
        parameters
            The parameters of both queries.
        missing_weights
            Codes such as -999 that stand for a missing weight. An empty list says that there are
            none.
        concurrency
            Threads for this call. All cores, if not given.
        engine
            Where to compute. DASK needs a scheduler.
        solver
            The method. Each proves the same accuracy.
        tolerance
            The largest error at any node.
        epsilon
            The largest error of any measure or total gain returned.
        stubbornness_property
            How firmly each node holds its internal opinion: 0 or more.
        default_stubbornness
            The stubbornness of a node that has none. With neither key, it is 1.
        susceptibility_property
            In place of stubbornness: the share of what each node says that comes from others. 0
            pins it to its belief, and at 1 it only follows.
        default_susceptibility
            The susceptibility of a node that has none.
        opinion_property
            Each node's internal opinion.
        opinion_range
            The scale of stored opinions. Its first end becomes -1, and its second 1.
        opinion_values
            The opinion for each stored word or boolean, such as {D: -1, R: 1}.
        missing_opinions
            Codes such as 99 or 'DK' that stand for a missing opinion. An empty list says that
            there are none.
        default_opinion
            The opinion of a node that has none, on the scale of opinionRange.
        audience_label
            Count only these nodes' opinions in the overall opinion.
        k
            How many to persuade; and up to 10, to recruit and to introduce.
        goal
            Whether to raise or to lower the overall opinion.
        candidate_label
            Only nodes with this label may be chosen.
        strategy
            The optimum, or a baseline to compare it with.
        random_seed
            Seeds the RANDOM baseline.
        budget
            In place of k: the most to spend on cost times change of opinion.
        cost_property
            The cost of moving a node's opinion by 1 on [-1, 1]. 1, if not given.
        group_property
            A node property that holds a text, a number or a boolean. Each of its values gets a
            row of figures.
        name_property
            What the page calls people. Without it, `name`, `id` or the like.
        """

    @property
    def opinions(self) -> Opinions:
        """The opinion that each node expresses at equilibrium."""
        return Opinions("opinions", self._runner)

    @property
    def centrality(self) -> Centrality:
        """How far each node's internal opinion moves the overall opinion."""
        return Centrality("centrality", self._runner)

    @property
    def measures(self) -> Measures:
        """Conflict, disagreement and polarization, with error bounds."""
        return Measures("measures", self._runner)

    @property
    def optimize(self) -> Optimize:
        """Whom to persuade to move the overall opinion most."""
        return Optimize("optimize", self._runner)

    @property
    def enrich(self) -> Enrich:
        """Write expressed opinions, centrality and the chosen nodes at once."""
        return Enrich("enrich", self._runner)

    @property
    def explain(self) -> Explain:
        """Whose internal opinions make up one node's expressed opinion."""
        return Explain("explain", self._runner)

    @property
    def what_if(self) -> WhatIf:
        """Before and after changed opinions or relationships. Writes nothing."""
        return WhatIf("whatIf", self._runner)

    @property
    def dynamics(self) -> Dynamics:
        """Each node's opinion at every step."""
        return Dynamics("dynamics", self._runner)

    @property
    def tension(self) -> Tension:
        """Each relationship's share of the disagreement."""
        return Tension("tension", self._runner)

    @property
    def moderate(self) -> Moderate:
        """A heuristic choice of opinions to set to 0 to calm the network."""
        return Moderate("moderate", self._runner)

    @property
    def camps(self) -> Camps:
        """The two sides of the network, and how balanced it is."""
        return Camps("camps", self._runner)

    @property
    def infer(self) -> Infer:
        """Everyone's opinion from the few that are known."""
        return Infer("infer", self._runner)

    @property
    def leaders(self) -> Leaders:
        """A heuristic choice of nodes to recruit to speak for a side."""
        return Leaders("leaders", self._runner)

    @property
    def rewire(self) -> Rewire:
        """A heuristic choice of ties to add, remove or mend. Writes nothing."""
        return Rewire("rewire", self._runner)
