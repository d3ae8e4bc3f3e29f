# Written by `make generate` from the table of analyses. Do not edit.
# mypy: disable-error-code="empty-body"
"""Declares each analysis's modes, with their keys. The decorator `mode` gives them their bodies."""

from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import Any, Generic, Literal, TypeVar

import pandas as pd

from signfj_neo4j.analyses.camps import CampsStats, CampsWritten
from signfj_neo4j.analyses.centrality import CentralityStats, CentralityWritten
from signfj_neo4j.analyses.enrich import EnrichWritten
from signfj_neo4j.analyses.factions import FactionsStats, FactionsWritten
from signfj_neo4j.analyses.fit import FitStats
from signfj_neo4j.analyses.infer import InferStats, InferWritten
from signfj_neo4j.analyses.leaders import LeadersStats, LeadersWritten
from signfj_neo4j.analyses.measures import MeasuresStats
from signfj_neo4j.analyses.moderate import ModerateStats, ModerateWritten
from signfj_neo4j.analyses.opinions import OpinionsStats, OpinionsWritten
from signfj_neo4j.analyses.optimize import OptimizeStats, OptimizeWritten
from signfj_neo4j.analyses.rewire import RewireStats
from signfj_neo4j.analyses.tension import TensionWritten
from signfj_neo4j.analyses.topics import TopicsStats, TopicsWritten
from signfj_neo4j.analyses.triads import TriadsStats, TriadsWritten
from signfj_neo4j.analyses.what_if import WhatIfStats
from signfj_neo4j.api.modes import Modes, mode
from signfj_neo4j.execution.runner import Runner
from signfj_neo4j.report.document import Report

KeptGraphT = TypeVar("KeptGraphT")


class Opinions(Modes):
    """Compute the opinion that each node expresses at equilibrium."""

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        drop_missing: bool = False,
        node_properties: str | Sequence[str] | None = None,
    ) -> pd.DataFrame:
        """Compute the opinion that each node expresses at equilibrium.

        This mode returns rows, as a DataFrame whose `attrs` hold `errorBound` and
        `warnings`. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        opinion_property
            The node property that holds the internal opinion.
        opinion_range
            The scale on which the internal opinions are stored. Its first end is mapped to -1,
            and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        default_opinion
            The internal opinion to use for a node that has none stored, on the scale of
            opinionRange.
        drop_missing
            Leave out the nodes that have no internal opinion, and their relationships, in place
            of giving them defaultOpinion.
        node_properties
            The node properties to add as columns, after each node's `name`.

        Returns
        -------
        node
            The node that this row describes.
        internalOpinion
            The node's internal opinion, on [-1, 1].
        expressedOpinion
            The opinion that the node expresses at equilibrium, on [-1, 1].
        errorBound
            A proven bound on the error of `expressedOpinion`.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.
        ClusterError
            If the call runs on Dask, and the cluster is out of reach or loses a worker.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        drop_missing: bool = False,
    ) -> OpinionsStats:
        """Compute the opinion that each node expresses at equilibrium.

        This mode returns a summary. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        opinion_property
            The node property that holds the internal opinion.
        opinion_range
            The scale on which the internal opinions are stored. Its first end is mapped to -1,
            and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        default_opinion
            The internal opinion to use for a node that has none stored, on the scale of
            opinionRange.
        drop_missing
            Leave out the nodes that have no internal opinion, and their relationships, in place
            of giving them defaultOpinion.

        Returns
        -------
        OpinionsStats
            The summary. `help(signfj_neo4j.OpinionsStats)` lists its attributes.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.
        ClusterError
            If the call runs on Dask, and the cluster is out of reach or loses a worker.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> round(path.opinions.stats().overall_opinion, 6)
        0.75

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        drop_missing: bool = False,
        batch_size: int | None = None,
        write_tolerance: float = 0.0,
        write_property: str = "expressedOpinion",
    ) -> OpinionsWritten:
        """Compute the opinion that each node expresses at equilibrium.

        This mode stores the results as properties, and returns a summary. It writes all or
        nothing, unless `batch_size` is given.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        opinion_property
            The node property that holds the internal opinion.
        opinion_range
            The scale on which the internal opinions are stored. Its first end is mapped to -1,
            and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        default_opinion
            The internal opinion to use for a node that has none stored, on the scale of
            opinionRange.
        drop_missing
            Leave out the nodes that have no internal opinion, and their relationships, in place
            of giving them defaultOpinion.
        batch_size
            Commit after writing to this many nodes or relationships, so that the write is no
            longer atomic. Jobs, Python and the command line accept it, but a direct procedure
            call does not. A write to a database on Dask needs it.
        write_tolerance
            Leave a stored number alone if it is within this distance of the new one, and add that
            distance to errorBound. A whole number, such as a faction, is left alone only if it is
            the same. At 0, everything is set.
        write_property
            The node property to which each node's expressed opinion is written.

        Returns
        -------
        OpinionsWritten
            The summary. `help(signfj_neo4j.OpinionsWritten)` lists its attributes.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.
        ClusterError
            If the call runs on Dask, and the cluster is out of reach or loses a worker.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> summary = path.opinions.write()
        >>> path.nodes["expressedOpinion"].round(6).tolist()
        [0.625, 0.25, -0.125]

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class Centrality(Modes):
    """Compute how far each node's internal opinion moves the overall opinion."""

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        """Compute how far each node's internal opinion moves the overall opinion.

        This mode returns rows, as a DataFrame whose `attrs` hold `errorBound` and
        `warnings`. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        audience_label
            Count only the nodes with this label in the overall opinion, which is the sum of the
            expressed opinions. By default, all nodes count.
        node_properties
            The node properties to add as columns, after each node's `name`.

        Returns
        -------
        node
            The node that this row describes.
        centrality
            The node's structure centrality: how far the sum of the expressed opinions moves if
            the node's internal opinion rises by 1.
        errorBound
            A proven bound on the error of `centrality`.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.
        ClusterError
            If the call runs on Dask, and the cluster is out of reach or loses a worker.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        """Compute how far each node's internal opinion moves the overall opinion.

        This mode returns a summary. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        audience_label
            Count only the nodes with this label in the overall opinion, which is the sum of the
            expressed opinions. By default, all nodes count.

        Returns
        -------
        CentralityStats
            The summary. `help(signfj_neo4j.CentralityStats)` lists its attributes.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.
        ClusterError
            If the call runs on Dask, and the cluster is out of reach or loses a worker.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> round(path.centrality.stats().distribution["max"], 6)
        0.75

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        write_tolerance: float = 0.0,
        write_property: str = "structureCentrality",
    ) -> CentralityWritten:
        """Compute how far each node's internal opinion moves the overall opinion.

        This mode stores the results as properties, and returns a summary. It writes all or
        nothing, unless `batch_size` is given.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        audience_label
            Count only the nodes with this label in the overall opinion, which is the sum of the
            expressed opinions. By default, all nodes count.
        batch_size
            Commit after writing to this many nodes or relationships, so that the write is no
            longer atomic. Jobs, Python and the command line accept it, but a direct procedure
            call does not. A write to a database on Dask needs it.
        write_tolerance
            Leave a stored number alone if it is within this distance of the new one, and add that
            distance to errorBound. A whole number, such as a faction, is left alone only if it is
            the same. At 0, everything is set.
        write_property
            The node property to which each node's structure centrality is written.

        Returns
        -------
        CentralityWritten
            The summary. `help(signfj_neo4j.CentralityWritten)` lists its attributes.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.
        ClusterError
            If the call runs on Dask, and the cluster is out of reach or loses a worker.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> summary = path.centrality.write()
        >>> path.nodes["structureCentrality"].round(6).tolist()
        [0.75, 0.5, 0.25]

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class Measures(Modes):
    """Measure conflict, disagreement and polarization, with error bounds."""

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        drop_missing: bool = False,
    ) -> MeasuresStats:
        """Measure conflict, disagreement and polarization, with error bounds.

        This mode returns a summary. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        opinion_property
            The node property that holds the internal opinion.
        opinion_range
            The scale on which the internal opinions are stored. Its first end is mapped to -1,
            and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        default_opinion
            The internal opinion to use for a node that has none stored, on the scale of
            opinionRange.
        drop_missing
            Leave out the nodes that have no internal opinion, and their relationships, in place
            of giving them defaultOpinion.

        Returns
        -------
        MeasuresStats
            The summary. `help(signfj_neo4j.MeasuresStats)` lists its attributes.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.
        ClusterError
            If the call runs on Dask, and the cluster is out of reach or loses a worker.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> round(path.measures.stats().polarization, 6)
        0.15625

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        drop_missing: bool = False,
        group_property: str | None = None,
        node_properties: str | Sequence[str] | None = None,
    ) -> pd.DataFrame:
        """Measure conflict, disagreement and polarization, with error bounds.

        This mode returns rows, as a DataFrame whose `attrs` hold `errorBound` and
        `warnings`. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        opinion_property
            The node property that holds the internal opinion.
        opinion_range
            The scale on which the internal opinions are stored. Its first end is mapped to -1,
            and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        default_opinion
            The internal opinion to use for a node that has none stored, on the scale of
            opinionRange.
        drop_missing
            Leave out the nodes that have no internal opinion, and their relationships, in place
            of giving them defaultOpinion.
        group_property
            The node property that sorts the nodes into groups, each of which gets a row of
            measures. It may hold text, numbers or booleans.
        node_properties
            The node properties to add as columns, after each node's `name`.

        Returns
        -------
        group
            The group's value of `groupProperty`. It is null for the nodes that lack the property.
        nodeCount
            The number of nodes in the group.
        meanInternalOpinion
            The mean of the group's internal opinions.
        meanOpinion
            The mean of the group's expressed opinions.
        polarization
            The mean square of the group's expressed opinions, which tells how far from neutral
            they are.
        variance
            The variance of the group's expressed opinions. It is 0 if they are all equal.
        internalConflict
            The sum, over the group's nodes, of the squared difference between expressed and
            internal opinion.
        disagreementWithin
            The disagreement on the relationships between nodes of the group.
        disagreementAcross
            The disagreement on the relationships between this group and others. Each such
            relationship counts in full for both of its groups.
        errorBound
            A proven bound on the error of every measure in this row.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.
        ClusterError
            If the call runs on Dask, and the cluster is out of reach or loses a worker.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> nodes = path.nodes.assign(party=["left", "left", "right"])
        >>> parties = SignedGraph.from_pandas(path.edges, nodes=nodes)
        >>> rows = parties.measures.stream(group_property="party")
        >>> rows[["group", "meanOpinion"]].round(6).values.tolist()
        [['left', 0.4375], ['right', -0.125]]

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class Optimize(Modes):
    """Whom to persuade: choose the nodes that can move the overall opinion most."""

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        drop_missing: bool = False,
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
        stability_runs: int = 0,
        node_properties: str | Sequence[str] | None = None,
    ) -> pd.DataFrame:
        """Whom to persuade: choose the nodes that can move the overall opinion most.

        This mode returns rows, as a DataFrame whose `attrs` hold `errorBound` and
        `warnings`. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        opinion_property
            The node property that holds the internal opinion.
        opinion_range
            The scale on which the internal opinions are stored. Its first end is mapped to -1,
            and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        default_opinion
            The internal opinion to use for a node that has none stored, on the scale of
            opinionRange.
        drop_missing
            Leave out the nodes that have no internal opinion, and their relationships, in place
            of giving them defaultOpinion.
        audience_label
            Count only the nodes with this label in the overall opinion, which is the sum of the
            expressed opinions. By default, all nodes count.
        k
            The most nodes to choose. Fewer are chosen if no other node would help.
        goal
            Whether to raise (MAX) or lower (MIN) the overall opinion, which is the sum of the
            expressed opinions.
        candidate_label
            Choose only among the nodes with this label. By default, any node may be chosen.
        strategy
            How to choose the nodes to persuade. OPTIMAL makes the best choice, and the others are
            simple baselines to compare it with.
        random_seed
            The seed for random choices, such as the ties that stability runs leave out.
        budget
            The most to spend on persuasion, in place of choosing k nodes. Persuading a node takes
            its cost times the change in its internal opinion.
        cost_property
            The node property that holds the cost of moving the node's internal opinion by 1, on
            [-1, 1]. It needs a budget. By default, every cost is 1.
        stability_runs
            The number of times to repeat the choice, each without a random tenth of the ties, to
            estimate how firm it is.
        node_properties
            The node properties to add as columns, after each node's `name`.

        Returns
        -------
        rank
            The position of this row in the order of choice, starting at 1.
        node
            The node to persuade.
        oldOpinion
            The node's present internal opinion, on [-1, 1].
        newOpinion
            The internal opinion that the node should be persuaded to hold, on [-1, 1].
        gain
            How far persuading this node moves the overall opinion towards the goal.
        overallOpinion
            The sum of the expressed opinions, once the nodes of this row and all earlier rows are
            persuaded.
        newValue
            The node's new internal opinion, on the scale of `opinionRange`.
        errorBound
            A proven bound on the errors of `gain` and `overallOpinion`.
        stability
            An estimate of how firm this row is: the share of the `stabilityRuns` that choose the
            node again. It is null without such runs.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.
        ClusterError
            If the call runs on Dask, and the cluster is out of reach or loses a worker.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        drop_missing: bool = False,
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
        stability_runs: int = 0,
    ) -> OptimizeStats:
        """Whom to persuade: choose the nodes that can move the overall opinion most.

        This mode returns a summary. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        opinion_property
            The node property that holds the internal opinion.
        opinion_range
            The scale on which the internal opinions are stored. Its first end is mapped to -1,
            and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        default_opinion
            The internal opinion to use for a node that has none stored, on the scale of
            opinionRange.
        drop_missing
            Leave out the nodes that have no internal opinion, and their relationships, in place
            of giving them defaultOpinion.
        audience_label
            Count only the nodes with this label in the overall opinion, which is the sum of the
            expressed opinions. By default, all nodes count.
        k
            The most nodes to choose. Fewer are chosen if no other node would help.
        goal
            Whether to raise (MAX) or lower (MIN) the overall opinion, which is the sum of the
            expressed opinions.
        candidate_label
            Choose only among the nodes with this label. By default, any node may be chosen.
        strategy
            How to choose the nodes to persuade. OPTIMAL makes the best choice, and the others are
            simple baselines to compare it with.
        random_seed
            The seed for random choices, such as the ties that stability runs leave out.
        budget
            The most to spend on persuasion, in place of choosing k nodes. Persuading a node takes
            its cost times the change in its internal opinion.
        cost_property
            The node property that holds the cost of moving the node's internal opinion by 1, on
            [-1, 1]. It needs a budget. By default, every cost is 1.
        stability_runs
            The number of times to repeat the choice, each without a random tenth of the ties, to
            estimate how firm it is.

        Returns
        -------
        OptimizeStats
            The summary. `help(signfj_neo4j.OptimizeStats)` lists its attributes.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.
        ClusterError
            If the call runs on Dask, and the cluster is out of reach or loses a worker.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> summary = path.optimize.stats(k=1)
        >>> round(summary.overall_opinion_before, 6), round(summary.overall_opinion_after, 6)
        (0.75, 1.25)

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        drop_missing: bool = False,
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
        stability_runs: int = 0,
        batch_size: int | None = None,
        other_ranks: Literal["REMOVE", "KEEP", "remove", "keep"] | None = None,
        rank_property: str = "chosenRank",
        write_property: str = "chosenOpinion",
    ) -> OptimizeWritten:
        """Whom to persuade: choose the nodes that can move the overall opinion most.

        This mode stores the results as properties, and returns a summary. It writes all or
        nothing, unless `batch_size` is given.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        opinion_property
            The node property that holds the internal opinion.
        opinion_range
            The scale on which the internal opinions are stored. Its first end is mapped to -1,
            and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        default_opinion
            The internal opinion to use for a node that has none stored, on the scale of
            opinionRange.
        drop_missing
            Leave out the nodes that have no internal opinion, and their relationships, in place
            of giving them defaultOpinion.
        audience_label
            Count only the nodes with this label in the overall opinion, which is the sum of the
            expressed opinions. By default, all nodes count.
        k
            The most nodes to choose. Fewer are chosen if no other node would help.
        goal
            Whether to raise (MAX) or lower (MIN) the overall opinion, which is the sum of the
            expressed opinions.
        candidate_label
            Choose only among the nodes with this label. By default, any node may be chosen.
        strategy
            How to choose the nodes to persuade. OPTIMAL makes the best choice, and the others are
            simple baselines to compare it with.
        random_seed
            The seed for random choices, such as the ties that stability runs leave out.
        budget
            The most to spend on persuasion, in place of choosing k nodes. Persuading a node takes
            its cost times the change in its internal opinion.
        cost_property
            The node property that holds the cost of moving the node's internal opinion by 1, on
            [-1, 1]. It needs a budget. By default, every cost is 1.
        stability_runs
            The number of times to repeat the choice, each without a random tenth of the ties, to
            estimate how firm it is.
        batch_size
            Commit after writing to this many nodes or relationships, so that the write is no
            longer atomic. Jobs, Python and the command line accept it, but a direct procedure
            call does not. A write to a database on Dask needs it.
        other_ranks
            What to do if nodes outside the selection share a label with it and hold the rank that
            is being written. REMOVE takes their rank and its opinion away, and KEEP leaves them.
            Without this key, such nodes stop the write.
        rank_property
            The node property to which each chosen node's rank is written, starting at 1. It is
            removed from the other selected nodes.
        write_property
            The node property to which each chosen node's new internal opinion is written. It is
            on the scale of opinionRange or, with opinionValues, on [-1, 1]. It is removed from
            the other selected nodes.

        Returns
        -------
        OptimizeWritten
            The summary. `help(signfj_neo4j.OptimizeWritten)` lists its attributes.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.
        ClusterError
            If the call runs on Dask, and the cluster is out of reach or loses a worker.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> summary = path.optimize.write(k=1)
        >>> path.nodes["chosenOpinion"].dropna().to_dict()
        {1: 1.0}

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class Enrich(Modes):
    """Write expressed opinions, centrality and the nodes to persuade in one call."""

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        drop_missing: bool = False,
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
        stability_runs: int = 0,
        batch_size: int | None = None,
        write_tolerance: float = 0.0,
        other_ranks: Literal["REMOVE", "KEEP", "remove", "keep"] | None = None,
        rank_property: str = "chosenRank",
        chosen_property: str = "chosenOpinion",
        expressed_property: str = "expressedOpinion",
        centrality_property: str = "structureCentrality",
    ) -> EnrichWritten:
        """Write expressed opinions, centrality and the nodes to persuade in one call.

        This mode stores the results as properties, and returns a summary. It writes all or
        nothing, unless `batch_size` is given.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        opinion_property
            The node property that holds the internal opinion.
        opinion_range
            The scale on which the internal opinions are stored. Its first end is mapped to -1,
            and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        default_opinion
            The internal opinion to use for a node that has none stored, on the scale of
            opinionRange.
        drop_missing
            Leave out the nodes that have no internal opinion, and their relationships, in place
            of giving them defaultOpinion.
        audience_label
            Count only the nodes with this label in the overall opinion, which is the sum of the
            expressed opinions. By default, all nodes count.
        k
            The most nodes to choose. Fewer are chosen if no other node would help.
        goal
            Whether to raise (MAX) or lower (MIN) the overall opinion, which is the sum of the
            expressed opinions.
        candidate_label
            Choose only among the nodes with this label. By default, any node may be chosen.
        strategy
            How to choose the nodes to persuade. OPTIMAL makes the best choice, and the others are
            simple baselines to compare it with.
        random_seed
            The seed for random choices, such as the ties that stability runs leave out.
        budget
            The most to spend on persuasion, in place of choosing k nodes. Persuading a node takes
            its cost times the change in its internal opinion.
        cost_property
            The node property that holds the cost of moving the node's internal opinion by 1, on
            [-1, 1]. It needs a budget. By default, every cost is 1.
        stability_runs
            The number of times to repeat the choice, each without a random tenth of the ties, to
            estimate how firm it is.
        batch_size
            Commit after writing to this many nodes or relationships, so that the write is no
            longer atomic. Jobs, Python and the command line accept it, but a direct procedure
            call does not. A write to a database on Dask needs it.
        write_tolerance
            Leave a stored number alone if it is within this distance of the new one, and add that
            distance to errorBound. A whole number, such as a faction, is left alone only if it is
            the same. At 0, everything is set.
        other_ranks
            What to do if nodes outside the selection share a label with it and hold the rank that
            is being written. REMOVE takes their rank and its opinion away, and KEEP leaves them.
            Without this key, such nodes stop the write.
        rank_property
            The node property to which each chosen node's rank is written, starting at 1. It is
            removed from the other selected nodes.
        chosen_property
            The node property to which each chosen node's new internal opinion is written. It is
            on the scale of opinionRange or, with opinionValues, on [-1, 1]. It is removed from
            the other selected nodes.
        expressed_property
            The node property to which each node's expressed opinion is written.
        centrality_property
            The node property to which each node's structure centrality is written.

        Returns
        -------
        EnrichWritten
            The summary. `help(signfj_neo4j.EnrichWritten)` lists its attributes.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.
        ClusterError
            If the call runs on Dask, and the cluster is out of reach or loses a worker.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> round(path.enrich.write(k=1).overall_opinion_after, 6)
        1.25
        >>> path.nodes["expressedOpinion"].round(6).tolist()
        [0.625, 0.25, -0.125]

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class Explain(Modes):
    """List the nodes whose internal opinions make up one node's expressed opinion."""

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        drop_missing: bool = False,
        node: Hashable,
        limit: int = 10,
        node_properties: str | Sequence[str] | None = None,
    ) -> pd.DataFrame:
        """List the nodes whose internal opinions make up one node's expressed opinion.

        This mode returns rows, as a DataFrame whose `attrs` hold `errorBound` and
        `warnings`. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        opinion_property
            The node property that holds the internal opinion.
        opinion_range
            The scale on which the internal opinions are stored. Its first end is mapped to -1,
            and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        default_opinion
            The internal opinion to use for a node that has none stored, on the scale of
            opinionRange.
        drop_missing
            Leave out the nodes that have no internal opinion, and their relationships, in place
            of giving them defaultOpinion.
        node
            The node whose expressed opinion is to be explained.
        limit
            The number of contributing nodes to list, the largest contribution first. 0 lists all.
        node_properties
            The node properties to add as columns, after each node's `name`.

        Returns
        -------
        source
            A node whose internal opinion contributes to the explained node's expressed opinion.
        positive
            The source's share of influence along walks that cross an even number of negative
            relationships, and so keep its sign.
        negative
            The source's share of influence along walks that cross an odd number of negative
            relationships, and so reverse its sign.
        contribution
            What the source adds to the explained node's expressed opinion: `positive` minus
            `negative`, times the source's internal opinion.
        errorBound
            A proven bound on the error of `runningTotal` and `expressedOpinion`, and on the
            errors of each other column, summed over all sources.
        runningTotal
            The sum of the contributions in this row and all earlier rows.
        expressedOpinion
            The explained node's expressed opinion, which is the sum of the contributions of all
            sources, listed or not.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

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
    """Compare the equilibrium before and after trial changes. Nothing is written."""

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        drop_missing: bool = False,
        opinions: Sequence[Mapping[str, object]] = (),
        relationships: Sequence[Mapping[str, object]] = (),
        node_properties: str | Sequence[str] | None = None,
    ) -> pd.DataFrame:
        """Compare the equilibrium before and after trial changes. Nothing is written.

        This mode returns rows, as a DataFrame whose `attrs` hold `errorBound` and
        `warnings`. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        opinion_property
            The node property that holds the internal opinion.
        opinion_range
            The scale on which the internal opinions are stored. Its first end is mapped to -1,
            and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        default_opinion
            The internal opinion to use for a node that has none stored, on the scale of
            opinionRange.
        drop_missing
            Leave out the nodes that have no internal opinion, and their relationships, in place
            of giving them defaultOpinion.
        opinions
            The internal opinions to try, each for one node and on the scale of opinionRange.
        relationships
            The relationships to try. They replace all existing relationships between the same two
            nodes. A weight of 0, or the middle of weightRange, only removes those.
        node_properties
            The node properties to add as columns, after each node's `name`.

        Returns
        -------
        node
            The node that this row describes.
        before
            The node's expressed opinion before the changes.
        after
            The opinion that the node would express after the changes.
        errorBound
            A proven bound on the errors of `before` and `after`.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        drop_missing: bool = False,
        opinions: Sequence[Mapping[str, object]] = (),
        relationships: Sequence[Mapping[str, object]] = (),
    ) -> WhatIfStats:
        """Compare the equilibrium before and after trial changes. Nothing is written.

        This mode returns a summary. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        opinion_property
            The node property that holds the internal opinion.
        opinion_range
            The scale on which the internal opinions are stored. Its first end is mapped to -1,
            and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        default_opinion
            The internal opinion to use for a node that has none stored, on the scale of
            opinionRange.
        drop_missing
            Leave out the nodes that have no internal opinion, and their relationships, in place
            of giving them defaultOpinion.
        opinions
            The internal opinions to try, each for one node and on the scale of opinionRange.
        relationships
            The relationships to try. They replace all existing relationships between the same two
            nodes. A weight of 0, or the middle of weightRange, only removes those.

        Returns
        -------
        WhatIfStats
            The summary. `help(signfj_neo4j.WhatIfStats)` lists its attributes.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> summary = path.what_if.stats(relationships=[{"source": 1, "target": 2, "weight": 1}])
        >>> round(summary.before["overallOpinion"], 6), round(summary.after["overallOpinion"], 6)
        (0.75, 1.0)

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class Dynamics(Modes):
    """Trace each node's expressed opinion, step by step, towards equilibrium."""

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
        stubbornness_property: str | None = None,
        default_stubbornness: float | None = None,
        susceptibility_property: str | None = None,
        default_susceptibility: float | None = None,
        opinion_property: str = "opinion",
        opinion_range: Sequence[float] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        default_opinion: float | None = None,
        drop_missing: bool = False,
        steps: int = 10,
        node_properties: str | Sequence[str] | None = None,
    ) -> pd.DataFrame:
        """Trace each node's expressed opinion, step by step, towards equilibrium.

        This mode returns rows, as a DataFrame whose `attrs` hold `errorBound` and
        `warnings`. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        opinion_property
            The node property that holds the internal opinion.
        opinion_range
            The scale on which the internal opinions are stored. Its first end is mapped to -1,
            and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        default_opinion
            The internal opinion to use for a node that has none stored, on the scale of
            opinionRange.
        drop_missing
            Leave out the nodes that have no internal opinion, and their relationships, in place
            of giving them defaultOpinion.
        steps
            The number of steps to take. The number of steps times the number of nodes may be at
            most 20,000,000.
        node_properties
            The node properties to add as columns, after each node's `name`.

        Returns
        -------
        node
            The node that this row describes.
        trajectory
            The node's internal opinion, followed by its expressed opinion after each step.
        errorBound
            A proven bound on the error of every entry of `trajectory`.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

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
    """Compute each relationship's share of the disagreement."""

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        drop_missing: bool = False,
        limit: int = 0,
        node_properties: str | Sequence[str] | None = None,
    ) -> pd.DataFrame:
        """Compute each relationship's share of the disagreement.

        This mode returns rows, as a DataFrame whose `attrs` hold `errorBound` and
        `warnings`. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        opinion_property
            The node property that holds the internal opinion.
        opinion_range
            The scale on which the internal opinions are stored. Its first end is mapped to -1,
            and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        default_opinion
            The internal opinion to use for a node that has none stored, on the scale of
            opinionRange.
        drop_missing
            Leave out the nodes that have no internal opinion, and their relationships, in place
            of giving them defaultOpinion.
        limit
            The number of relationships to list, the highest tension first. 0 lists all.
        node_properties
            The node properties to add as columns, after each node's `name`.

        Returns
        -------
        relationship
            The relationship that this row describes.
        tension
            The relationship's part of the total disagreement. It is high between friends whose
            expressed opinions differ, and between opponents who agree.
        errorBound
            A proven bound on the error of `tension`.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> path.tension.stream()["tension"].round(6).tolist()
        [0.140625, 0.015625]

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        drop_missing: bool = False,
        batch_size: int | None = None,
        write_tolerance: float = 0.0,
        write_property: str = "tension",
    ) -> TensionWritten:
        """Compute each relationship's share of the disagreement.

        This mode stores the results as properties, and returns a summary. It writes all or
        nothing, unless `batch_size` is given.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        opinion_property
            The node property that holds the internal opinion.
        opinion_range
            The scale on which the internal opinions are stored. Its first end is mapped to -1,
            and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        default_opinion
            The internal opinion to use for a node that has none stored, on the scale of
            opinionRange.
        drop_missing
            Leave out the nodes that have no internal opinion, and their relationships, in place
            of giving them defaultOpinion.
        batch_size
            Commit after writing to this many nodes or relationships, so that the write is no
            longer atomic. Jobs, Python and the command line accept it, but a direct procedure
            call does not. A write to a database on Dask needs it.
        write_tolerance
            Leave a stored number alone if it is within this distance of the new one, and add that
            distance to errorBound. A whole number, such as a faction, is left alone only if it is
            the same. At 0, everything is set.
        write_property
            The relationship property to which each relationship's tension is written. Unless you
            pass this key, any stored value stops the write.

        Returns
        -------
        TensionWritten
            The summary. `help(signfj_neo4j.TensionWritten)` lists its attributes.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> summary = path.tension.write()
        >>> path.edges["tension"].round(6).tolist()
        [0.140625, 0.015625]

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class Moderate(Modes):
    """Choose, by a heuristic, internal opinions to set to 0 to calm the network."""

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        drop_missing: bool = False,
        stability_runs: int = 0,
        random_seed: int = 0,
        k: int = 10,
        measure: Literal[
            "polarization", "disagreement", "internalConflict", "internalconflict"
        ] = "polarization",
        candidate_label: str | None = None,
        node_properties: str | Sequence[str] | None = None,
    ) -> pd.DataFrame:
        """Choose, by a heuristic, internal opinions to set to 0 to calm the network.

        This mode returns rows, as a DataFrame whose `attrs` hold `errorBound` and
        `warnings`. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        opinion_property
            The node property that holds the internal opinion.
        opinion_range
            The scale on which the internal opinions are stored. Its first end is mapped to -1,
            and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        default_opinion
            The internal opinion to use for a node that has none stored, on the scale of
            opinionRange.
        drop_missing
            Leave out the nodes that have no internal opinion, and their relationships, in place
            of giving them defaultOpinion.
        stability_runs
            The number of times to repeat the choice, each without a random tenth of the ties, to
            estimate how firm it is.
        random_seed
            The seed of the random probes that estimate each node's effect on the measure, and of
            the ties that a stability run leaves out.
        k
            The most nodes whose internal opinion may be set to 0.
        measure
            The measure that is to be lowered.
        candidate_label
            Choose only among the nodes with this label. By default, any node may be chosen.
        node_properties
            The node properties to add as columns, after each node's `name`.

        Returns
        -------
        rank
            The position of this row in the order of choice, starting at 1.
        node
            The node whose internal opinion is to be set to 0.
        oldOpinion
            The node's present internal opinion, on [-1, 1].
        estimatedReduction
            An estimate of how much this row's change lowers the measure. It has no error bound.
        before
            The value of the measure before any change.
        after
            The value of the measure once the internal opinions of all chosen nodes are 0.
        errorBound
            A proven bound on the errors of `before` and `after`.
        newValue
            The node's new internal opinion on the scale of `opinionRange`, which is the middle of
            that scale.
        stability
            An estimate of how firm this row is: the share of the `stabilityRuns` that choose the
            node again. It is null without such runs.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        drop_missing: bool = False,
        stability_runs: int = 0,
        random_seed: int = 0,
        k: int = 10,
        measure: Literal[
            "polarization", "disagreement", "internalConflict", "internalconflict"
        ] = "polarization",
        candidate_label: str | None = None,
    ) -> ModerateStats:
        """Choose, by a heuristic, internal opinions to set to 0 to calm the network.

        This mode returns a summary. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        opinion_property
            The node property that holds the internal opinion.
        opinion_range
            The scale on which the internal opinions are stored. Its first end is mapped to -1,
            and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        default_opinion
            The internal opinion to use for a node that has none stored, on the scale of
            opinionRange.
        drop_missing
            Leave out the nodes that have no internal opinion, and their relationships, in place
            of giving them defaultOpinion.
        stability_runs
            The number of times to repeat the choice, each without a random tenth of the ties, to
            estimate how firm it is.
        random_seed
            The seed of the random probes that estimate each node's effect on the measure, and of
            the ties that a stability run leaves out.
        k
            The most nodes whose internal opinion may be set to 0.
        measure
            The measure that is to be lowered.
        candidate_label
            Choose only among the nodes with this label. By default, any node may be chosen.

        Returns
        -------
        ModerateStats
            The summary. `help(signfj_neo4j.ModerateStats)` lists its attributes.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> summary = path.moderate.stats()
        >>> round(summary.before, 6), round(summary.after, 6)
        (0.15625, 0.0)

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        drop_missing: bool = False,
        stability_runs: int = 0,
        random_seed: int = 0,
        k: int = 10,
        measure: Literal[
            "polarization", "disagreement", "internalConflict", "internalconflict"
        ] = "polarization",
        candidate_label: str | None = None,
        batch_size: int | None = None,
        other_ranks: Literal["REMOVE", "KEEP", "remove", "keep"] | None = None,
        rank_property: str = "moderatedRank",
        write_property: str = "moderatedOpinion",
    ) -> ModerateWritten:
        """Choose, by a heuristic, internal opinions to set to 0 to calm the network.

        This mode stores the results as properties, and returns a summary. It writes all or
        nothing, unless `batch_size` is given.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        opinion_property
            The node property that holds the internal opinion.
        opinion_range
            The scale on which the internal opinions are stored. Its first end is mapped to -1,
            and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        default_opinion
            The internal opinion to use for a node that has none stored, on the scale of
            opinionRange.
        drop_missing
            Leave out the nodes that have no internal opinion, and their relationships, in place
            of giving them defaultOpinion.
        stability_runs
            The number of times to repeat the choice, each without a random tenth of the ties, to
            estimate how firm it is.
        random_seed
            The seed of the random probes that estimate each node's effect on the measure, and of
            the ties that a stability run leaves out.
        k
            The most nodes whose internal opinion may be set to 0.
        measure
            The measure that is to be lowered.
        candidate_label
            Choose only among the nodes with this label. By default, any node may be chosen.
        batch_size
            Commit after writing to this many nodes or relationships, so that the write is no
            longer atomic. Jobs, Python and the command line accept it, but a direct procedure
            call does not. A write to a database on Dask needs it.
        other_ranks
            What to do if nodes outside the selection share a label with it and hold the rank that
            is being written. REMOVE takes their rank and its opinion away, and KEEP leaves them.
            Without this key, such nodes stop the write.
        rank_property
            The node property to which each chosen node's rank is written, starting at 1. It is
            removed from the other selected nodes.
        write_property
            The node property to which each chosen node's new, neutral opinion is written. It is
            on the scale of opinionRange or, with opinionValues, on [-1, 1]. It is removed from
            the other selected nodes.

        Returns
        -------
        ModerateWritten
            The summary. `help(signfj_neo4j.ModerateWritten)` lists its attributes.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> summary = path.moderate.write()
        >>> path.nodes["moderatedOpinion"].dropna().to_dict()
        {0: 0.0}

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class Camps(Modes):
    """Split the nodes into two opposing camps, and measure how well the split fits."""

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        random_seed: int = 0,
        node_properties: str | Sequence[str] | None = None,
    ) -> pd.DataFrame:
        """Split the nodes into two opposing camps, and measure how well the split fits.

        This mode returns rows, as a DataFrame whose `attrs` hold `errorBound` and
        `warnings`. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        random_seed
            The seed of the random search for camps. The same seed gives the same camps.
        node_properties
            The node properties to add as columns, after each node's `name`.

        Returns
        -------
        node
            The node that this row describes.
        side
            The node's camp: 1 or -1, or 0 if it has no relationships. In each connected
            component, side 1 is the larger camp.
        loyalty
            How well the node's relationships fit its camp: 1 if all of them do, and 0 if half of
            their weight does.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        random_seed: int = 0,
    ) -> CampsStats:
        """Split the nodes into two opposing camps, and measure how well the split fits.

        This mode returns a summary. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        random_seed
            The seed of the random search for camps. The same seed gives the same camps.

        Returns
        -------
        CampsStats
            The summary. `help(signfj_neo4j.CampsStats)` lists its attributes.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> path.camps.stats().camp_sizes
        [2, 1]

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        random_seed: int = 0,
        batch_size: int | None = None,
        write_tolerance: float = 0.0,
        write_property: str = "campSide",
    ) -> CampsWritten:
        """Split the nodes into two opposing camps, and measure how well the split fits.

        This mode stores the results as properties, and returns a summary. It writes all or
        nothing, unless `batch_size` is given.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        random_seed
            The seed of the random search for camps. The same seed gives the same camps.
        batch_size
            Commit after writing to this many nodes or relationships, so that the write is no
            longer atomic. Jobs, Python and the command line accept it, but a direct procedure
            call does not. A write to a database on Dask needs it.
        write_tolerance
            Leave a stored number alone if it is within this distance of the new one, and add that
            distance to errorBound. A whole number, such as a faction, is left alone only if it is
            the same. At 0, everything is set.
        write_property
            The node property to which each node's camp is written, as 1, -1 or 0.

        Returns
        -------
        CampsWritten
            The summary. `help(signfj_neo4j.CampsWritten)` lists its attributes.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> summary = path.camps.write()
        >>> path.nodes["campSide"].tolist()
        [1, 1, -1]

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class Infer(Modes):
    """Infer every node's opinion from the few opinions that are known."""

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        """Infer every node's opinion from the few opinions that are known.

        This mode returns rows, as a DataFrame whose `attrs` hold `errorBound` and
        `warnings`. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        opinion_property
            The node property that holds the internal opinion.
        opinion_range
            The scale on which the internal opinions are stored. Its first end is mapped to -1,
            and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        node_properties
            The node properties to add as columns, after each node's `name`.

        Returns
        -------
        node
            The node that this row describes.
        opinion
            The node's known or inferred opinion, on [-1, 1]. It is null if the node reaches no
            node with a known opinion.
        known
            Whether the node's opinion was stored, rather than inferred.
        newValue
            The node's known or inferred opinion, on the scale of `opinionRange`.
        errorBound
            A proven bound on the numerical error of `opinion`.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        folds: int = 0,
        random_seed: int = 0,
    ) -> InferStats:
        """Infer every node's opinion from the few opinions that are known.

        This mode returns a summary. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        opinion_property
            The node property that holds the internal opinion.
        opinion_range
            The scale on which the internal opinions are stored. Its first end is mapped to -1,
            and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        folds
            The number of folds with which to test the inference, or 0 for no test. Each fold of
            the known opinions is hidden in turn, and inferred from the others.
        random_seed
            The seed of the random folds.

        Returns
        -------
        InferStats
            The summary. `help(signfj_neo4j.InferStats)` lists its attributes.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> few = SignedGraph.from_pandas(path.edges, {0: 0.5})
        >>> few.infer.stats().inferred_count
        2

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        folds: int = 0,
        random_seed: int = 0,
        batch_size: int | None = None,
        write_tolerance: float = 0.0,
        write_property: str = "inferredOpinion",
    ) -> InferWritten:
        """Infer every node's opinion from the few opinions that are known.

        This mode stores the results as properties, and returns a summary. It writes all or
        nothing, unless `batch_size` is given.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        opinion_property
            The node property that holds the internal opinion.
        opinion_range
            The scale on which the internal opinions are stored. Its first end is mapped to -1,
            and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        folds
            The number of folds with which to test the inference, or 0 for no test. Each fold of
            the known opinions is hidden in turn, and inferred from the others.
        random_seed
            The seed of the random folds.
        batch_size
            Commit after writing to this many nodes or relationships, so that the write is no
            longer atomic. Jobs, Python and the command line accept it, but a direct procedure
            call does not. A write to a database on Dask needs it.
        write_tolerance
            Leave a stored number alone if it is within this distance of the new one, and add that
            distance to errorBound. A whole number, such as a faction, is left alone only if it is
            the same. At 0, everything is set.
        write_property
            The node property to which each known or inferred opinion is written, on [-1, 1]. It
            is removed from nodes that get no opinion.

        Returns
        -------
        InferWritten
            The summary. `help(signfj_neo4j.InferWritten)` lists its attributes.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> few = SignedGraph.from_pandas(path.edges, {0: 0.5})
        >>> summary = few.infer.write()
        >>> few.nodes["inferredOpinion"].round(6).tolist()
        [0.5, 0.5, -0.5]

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class Leaders(Modes):
    """Choose, by a heuristic, nodes to recruit to express a fixed opinion."""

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        drop_missing: bool = False,
        audience_label: str | None = None,
        k: int = 10,
        goal: Literal["MAX", "MIN", "max", "min"] = "MAX",
        candidate_label: str | None = None,
        stability_runs: int = 0,
        random_seed: int = 0,
        node_properties: str | Sequence[str] | None = None,
    ) -> pd.DataFrame:
        """Choose, by a heuristic, nodes to recruit to express a fixed opinion.

        This mode returns rows, as a DataFrame whose `attrs` hold `errorBound` and
        `warnings`. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        opinion_property
            The node property that holds the internal opinion.
        opinion_range
            The scale on which the internal opinions are stored. Its first end is mapped to -1,
            and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        default_opinion
            The internal opinion to use for a node that has none stored, on the scale of
            opinionRange.
        drop_missing
            Leave out the nodes that have no internal opinion, and their relationships, in place
            of giving them defaultOpinion.
        audience_label
            Count only the nodes with this label in the overall opinion, which is the sum of the
            expressed opinions. By default, all nodes count.
        k
            The most nodes to choose. Fewer are chosen if no other node would help.
        goal
            Whether to raise (MAX) or lower (MIN) the overall opinion, which is the sum of the
            expressed opinions.
        candidate_label
            Choose only among the nodes with this label. By default, any node may be chosen.
        stability_runs
            The number of times to repeat the choice, each without a random tenth of the ties, to
            estimate how firm it is.
        random_seed
            The seed for random choices, such as the ties that stability runs leave out.
        node_properties
            The node properties to add as columns, after each node's `name`.

        Returns
        -------
        rank
            The position of this row in the order of choice, starting at 1.
        node
            The node to recruit as a leader.
        opinion
            The opinion that the leader is to express, whatever its neighbours express: 1 or -1.
        gain
            How far recruiting this leader moves the overall opinion towards the goal.
        overallOpinion
            The sum of the expressed opinions, once the leaders of this row and all earlier rows
            are recruited.
        newValue
            The opinion that the leader is to express, on the scale of `opinionRange`.
        errorBound
            A proven bound on the errors of `gain` and `overallOpinion`.
        stability
            An estimate of how firm this row is: the share of the `stabilityRuns` that choose the
            node again. It is null without such runs.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        drop_missing: bool = False,
        audience_label: str | None = None,
        k: int = 10,
        goal: Literal["MAX", "MIN", "max", "min"] = "MAX",
        candidate_label: str | None = None,
        stability_runs: int = 0,
        random_seed: int = 0,
    ) -> LeadersStats:
        """Choose, by a heuristic, nodes to recruit to express a fixed opinion.

        This mode returns a summary. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        opinion_property
            The node property that holds the internal opinion.
        opinion_range
            The scale on which the internal opinions are stored. Its first end is mapped to -1,
            and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        default_opinion
            The internal opinion to use for a node that has none stored, on the scale of
            opinionRange.
        drop_missing
            Leave out the nodes that have no internal opinion, and their relationships, in place
            of giving them defaultOpinion.
        audience_label
            Count only the nodes with this label in the overall opinion, which is the sum of the
            expressed opinions. By default, all nodes count.
        k
            The most nodes to choose. Fewer are chosen if no other node would help.
        goal
            Whether to raise (MAX) or lower (MIN) the overall opinion, which is the sum of the
            expressed opinions.
        candidate_label
            Choose only among the nodes with this label. By default, any node may be chosen.
        stability_runs
            The number of times to repeat the choice, each without a random tenth of the ties, to
            estimate how firm it is.
        random_seed
            The seed for random choices, such as the ties that stability runs leave out.

        Returns
        -------
        LeadersStats
            The summary. `help(signfj_neo4j.LeadersStats)` lists its attributes.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> round(path.leaders.stats(k=1).overall_opinion_after, 6)
        1.5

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        drop_missing: bool = False,
        audience_label: str | None = None,
        k: int = 10,
        goal: Literal["MAX", "MIN", "max", "min"] = "MAX",
        candidate_label: str | None = None,
        stability_runs: int = 0,
        random_seed: int = 0,
        batch_size: int | None = None,
        other_ranks: Literal["REMOVE", "KEEP", "remove", "keep"] | None = None,
        rank_property: str = "leaderRank",
        write_property: str = "leaderOpinion",
    ) -> LeadersWritten:
        """Choose, by a heuristic, nodes to recruit to express a fixed opinion.

        This mode stores the results as properties, and returns a summary. It writes all or
        nothing, unless `batch_size` is given.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        opinion_property
            The node property that holds the internal opinion.
        opinion_range
            The scale on which the internal opinions are stored. Its first end is mapped to -1,
            and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        default_opinion
            The internal opinion to use for a node that has none stored, on the scale of
            opinionRange.
        drop_missing
            Leave out the nodes that have no internal opinion, and their relationships, in place
            of giving them defaultOpinion.
        audience_label
            Count only the nodes with this label in the overall opinion, which is the sum of the
            expressed opinions. By default, all nodes count.
        k
            The most nodes to choose. Fewer are chosen if no other node would help.
        goal
            Whether to raise (MAX) or lower (MIN) the overall opinion, which is the sum of the
            expressed opinions.
        candidate_label
            Choose only among the nodes with this label. By default, any node may be chosen.
        stability_runs
            The number of times to repeat the choice, each without a random tenth of the ties, to
            estimate how firm it is.
        random_seed
            The seed for random choices, such as the ties that stability runs leave out.
        batch_size
            Commit after writing to this many nodes or relationships, so that the write is no
            longer atomic. Jobs, Python and the command line accept it, but a direct procedure
            call does not. A write to a database on Dask needs it.
        other_ranks
            What to do if nodes outside the selection share a label with it and hold the rank that
            is being written. REMOVE takes their rank and its opinion away, and KEEP leaves them.
            Without this key, such nodes stop the write.
        rank_property
            The node property to which each leader's rank is written, starting at 1. It is removed
            from the other selected nodes.
        write_property
            The node property to which the opinion that each leader is to express is written. It
            is on the scale of opinionRange or, with opinionValues, on [-1, 1]. It is removed from
            the other selected nodes.

        Returns
        -------
        LeadersWritten
            The summary. `help(signfj_neo4j.LeadersWritten)` lists its attributes.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> summary = path.leaders.write(k=1)
        >>> path.nodes["leaderOpinion"].dropna().to_dict()
        {1: 1.0}

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class Rewire(Modes):
    """Choose, by a heuristic, relationships to add, remove or mend. Nothing is written."""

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        drop_missing: bool = False,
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
        """Choose, by a heuristic, relationships to add, remove or mend. Nothing is written.

        This mode returns rows, as a DataFrame whose `attrs` hold `errorBound` and
        `warnings`. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        opinion_property
            The node property that holds the internal opinion.
        opinion_range
            The scale on which the internal opinions are stored. Its first end is mapped to -1,
            and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        default_opinion
            The internal opinion to use for a node that has none stored, on the scale of
            opinionRange.
        drop_missing
            Leave out the nodes that have no internal opinion, and their relationships, in place
            of giving them defaultOpinion.
        k
            The most pairs of nodes whose relationship may be changed.
        measure
            The measure that is to be lowered, or overallOpinion to move the sum of the expressed
            opinions towards the goal.
        goal
            Whether to raise (MAX) or lower (MIN) the overall opinion, if that is the measure. All
            other measures are lowered.
        actions
            The changes that are allowed. ADD joins two nodes that have a common neighbour, REMOVE
            cuts a pair's relationships, and BEFRIEND turns opponents into friends.
        weight
            The weight of each friendship that is added. By default it is 1, or the second end of
            weightRange.
        candidate_label
            Change only the pairs in which both nodes have this label. By default, any pair may be
            changed.
        node_properties
            The node properties to add as columns, after each node's `name`.

        Returns
        -------
        rank
            The position of this row in the order of choice, starting at 1.
        action
            The change to make to the pair of nodes: ADD, REMOVE or BEFRIEND.
        source
            The first node of the pair whose relationship is to change.
        target
            The second node of the pair whose relationship is to change.
        weight
            The weight between the two nodes after the change. It is on the scale of your own
            weights, so `whatIf` accepts it as it is.
        value
            The value of the measure after the changes of this row and all earlier rows.
        errorBound
            A proven bound on the error of `value`.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        drop_missing: bool = False,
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
        """Choose, by a heuristic, relationships to add, remove or mend. Nothing is written.

        This mode returns a summary. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        opinion_property
            The node property that holds the internal opinion.
        opinion_range
            The scale on which the internal opinions are stored. Its first end is mapped to -1,
            and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        default_opinion
            The internal opinion to use for a node that has none stored, on the scale of
            opinionRange.
        drop_missing
            Leave out the nodes that have no internal opinion, and their relationships, in place
            of giving them defaultOpinion.
        k
            The most pairs of nodes whose relationship may be changed.
        measure
            The measure that is to be lowered, or overallOpinion to move the sum of the expressed
            opinions towards the goal.
        goal
            Whether to raise (MAX) or lower (MIN) the overall opinion, if that is the measure. All
            other measures are lowered.
        actions
            The changes that are allowed. ADD joins two nodes that have a common neighbour, REMOVE
            cuts a pair's relationships, and BEFRIEND turns opponents into friends.
        weight
            The weight of each friendship that is added. By default it is 1, or the second end of
            weightRange.
        candidate_label
            Change only the pairs in which both nodes have this label. By default, any pair may be
            changed.

        Returns
        -------
        RewireStats
            The summary. `help(signfj_neo4j.RewireStats)` lists its attributes.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> summary = path.rewire.stats()
        >>> summary.chosen_count, summary.after < summary.before
        (1, True)

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class Fit(Modes):
    """Fit the model to opinions that were observed later, and test whether the ties help."""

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        drop_missing: bool = False,
        observed_property: str,
        folds: int = 5,
        random_seed: int = 0,
        node_properties: str | Sequence[str] | None = None,
    ) -> pd.DataFrame:
        """Fit the model to opinions that were observed later, and test whether the ties help.

        This mode returns rows, as a DataFrame whose `attrs` hold `errorBound` and
        `warnings`. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        opinion_property
            The node property that holds the internal opinion.
        opinion_range
            The scale on which the internal opinions are stored. Its first end is mapped to -1,
            and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        default_opinion
            The internal opinion to use for a node that has none stored, on the scale of
            opinionRange.
        drop_missing
            Leave out the nodes that have no internal opinion, and their relationships, in place
            of giving them defaultOpinion.
        observed_property
            The node property that holds the opinion that was observed later, on the scale of
            opinionRange. It may be missing on many nodes.
        folds
            The number of folds of the cross-validation. Each is predicted by a model that was
            fitted to the others.
        random_seed
            The seed of the random folds, and of the bootstrap.
        node_properties
            The node properties to add as columns, after each node's `name`.

        Returns
        -------
        model
            The way of predicting: SUSCEPTIBILITY or STUBBORNNESS, which are fitted, the DEFAULT
            model, or TOWARDS_MEAN or NO_CHANGE, which use no ties.
        fittedKeys
            The keys that give this model in other analyses. The map is empty for TOWARDS_MEAN,
            which no keys give.
        relativeError
            An estimate, by cross-validation, of the squared error of the predictions. Predicting
            that nobody changes scores 1, and lower is better.
        relativeErrorInterval
            An estimate of the 95% interval of `relativeError`, by a bootstrap over the nodes.
        meanAbsoluteError
            An estimate, by cross-validation, of the mean distance between a prediction and its
            observation, on [-1, 1].

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> import numpy as np
        >>> ties, before = np.roll(np.eye(40), 1, axis=0), np.sin(np.arange(40) ** 2)
        >>> ring = SignedGraph.from_scipy(ties + ties.T, before)
        >>> _ = ring.opinions.write(default_susceptibility=0.5, write_property="later")
        >>> ring.fit.stream(observed_property="later")["model"].tolist()[-2:]
        ['TOWARDS_MEAN', 'NO_CHANGE']
        >>> import numpy as np
        >>> ties, before = np.roll(np.eye(40), 1, axis=0), np.sin(np.arange(40) ** 2)
        >>> ring = SignedGraph.from_scipy(ties + ties.T, before)
        >>> _ = ring.opinions.write(default_susceptibility=0.5, write_property="later")
        >>> fit = ring.fit.stats(observed_property="later")
        >>> fit.verdict, fit.fitted_keys["defaultSusceptibility"]
        ('TIES_HELP', 0.5)
        >>> predicted = ring.opinions.stream(**fit.fitted_keys)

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        drop_missing: bool = False,
        observed_property: str,
        folds: int = 5,
        random_seed: int = 0,
    ) -> FitStats:
        """Fit the model to opinions that were observed later, and test whether the ties help.

        This mode returns a summary. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        opinion_property
            The node property that holds the internal opinion.
        opinion_range
            The scale on which the internal opinions are stored. Its first end is mapped to -1,
            and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        default_opinion
            The internal opinion to use for a node that has none stored, on the scale of
            opinionRange.
        drop_missing
            Leave out the nodes that have no internal opinion, and their relationships, in place
            of giving them defaultOpinion.
        observed_property
            The node property that holds the opinion that was observed later, on the scale of
            opinionRange. It may be missing on many nodes.
        folds
            The number of folds of the cross-validation. Each is predicted by a model that was
            fitted to the others.
        random_seed
            The seed of the random folds, and of the bootstrap.

        Returns
        -------
        FitStats
            The summary. `help(signfj_neo4j.FitStats)` lists its attributes.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> import numpy as np
        >>> ties, before = np.roll(np.eye(40), 1, axis=0), np.sin(np.arange(40) ** 2)
        >>> ring = SignedGraph.from_scipy(ties + ties.T, before)
        >>> _ = ring.opinions.write(default_susceptibility=0.5, write_property="later")
        >>> fit = ring.fit.stats(observed_property="later")
        >>> fit.verdict, fit.fitted_keys["defaultSusceptibility"]
        ('TIES_HELP', 0.5)
        >>> predicted = ring.opinions.stream(**fit.fitted_keys)

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class Factions(Modes):
    """Group the nodes into any number of factions, and prove how well they fit."""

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        random_seed: int = 0,
        node_properties: str | Sequence[str] | None = None,
    ) -> pd.DataFrame:
        """Group the nodes into any number of factions, and prove how well they fit.

        This mode returns rows, as a DataFrame whose `attrs` hold `errorBound` and
        `warnings`. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        random_seed
            The seed of the random search. The same seed gives the same factions.
        node_properties
            The node properties to add as columns, after each node's `name`.

        Returns
        -------
        node
            The node that this row describes.
        faction
            The node's faction. Factions are numbered from 1 by falling size. A node that is alone
            has 0, and two such nodes are not in one faction.
        loyalty
            How well the node's relationships fit the factions: 1 if all of them do, and 0 if half
            of their weight does.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> path.factions.stream()["faction"].tolist()
        [1, 1, 0]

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        random_seed: int = 0,
    ) -> FactionsStats:
        """Group the nodes into any number of factions, and prove how well they fit.

        This mode returns a summary. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        random_seed
            The seed of the random search. The same seed gives the same factions.

        Returns
        -------
        FactionsStats
            The summary. `help(signfj_neo4j.FactionsStats)` lists its attributes.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> summary = path.factions.stats()
        >>> summary.faction_sizes, summary.loner_count, summary.optimal
        ([2], 1, True)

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        random_seed: int = 0,
        batch_size: int | None = None,
        write_tolerance: float = 0.0,
        write_property: str = "faction",
    ) -> FactionsWritten:
        """Group the nodes into any number of factions, and prove how well they fit.

        This mode stores the results as properties, and returns a summary. It writes all or
        nothing, unless `batch_size` is given.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        random_seed
            The seed of the random search. The same seed gives the same factions.
        batch_size
            Commit after writing to this many nodes or relationships, so that the write is no
            longer atomic. Jobs, Python and the command line accept it, but a direct procedure
            call does not. A write to a database on Dask needs it.
        write_tolerance
            Leave a stored number alone if it is within this distance of the new one, and add that
            distance to errorBound. A whole number, such as a faction, is left alone only if it is
            the same. At 0, everything is set.
        write_property
            The node property to which each node's faction is written. A node that is alone gets
            0. Unless you pass this key, any stored value stops the write.

        Returns
        -------
        FactionsWritten
            The summary. `help(signfj_neo4j.FactionsWritten)` lists its attributes.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> summary = path.factions.write()
        >>> path.nodes["faction"].tolist()
        [1, 1, 0]

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class Triads(Modes):
    """Count the balanced and the unbalanced triangles at each node."""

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        node_properties: str | Sequence[str] | None = None,
    ) -> pd.DataFrame:
        """Count the balanced and the unbalanced triangles at each node.

        This mode returns rows, as a DataFrame whose `attrs` hold `errorBound` and
        `warnings`. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        node_properties
            The node properties to add as columns, after each node's `name`.

        Returns
        -------
        node
            The node that this row describes.
        balanced
            The number of this node's triangles that have 0 or 2 negative sides.
        unbalanced
            The number of this node's triangles that have 1 or 3 negative sides.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> triangle = SignedGraph.from_scipy([[0, 1, -1], [1, 0, 1], [-1, 1, 0]])
        >>> triangle.triads.stream()["unbalanced"].tolist()
        [1, 1, 1]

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
    ) -> TriadsStats:
        """Count the balanced and the unbalanced triangles at each node.

        This mode returns a summary. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.

        Returns
        -------
        TriadsStats
            The summary. `help(signfj_neo4j.TriadsStats)` lists its attributes.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> triangle = SignedGraph.from_scipy([[0, 1, -1], [1, 0, 1], [-1, 1, 0]])
        >>> triangle.triads.stats().counts_by_opponents
        [0, 1, 0, 0]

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        batch_size: int | None = None,
        write_tolerance: float = 0.0,
        balanced_property: str = "balancedTriads",
        unbalanced_property: str = "unbalancedTriads",
    ) -> TriadsWritten:
        """Count the balanced and the unbalanced triangles at each node.

        This mode stores the results as properties, and returns a summary. It writes all or
        nothing, unless `batch_size` is given.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        batch_size
            Commit after writing to this many nodes or relationships, so that the write is no
            longer atomic. Jobs, Python and the command line accept it, but a direct procedure
            call does not. A write to a database on Dask needs it.
        write_tolerance
            Leave a stored number alone if it is within this distance of the new one, and add that
            distance to errorBound. A whole number, such as a faction, is left alone only if it is
            the same. At 0, everything is set.
        balanced_property
            The node property to which each node's count of balanced triangles is written.
        unbalanced_property
            The node property to which each node's count of unbalanced triangles is written.

        Returns
        -------
        TriadsWritten
            The summary. `help(signfj_neo4j.TriadsWritten)` lists its attributes.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> summary = path.triads.write()
        >>> path.nodes["balancedTriads"].tolist()
        [0, 0, 0]

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class Topics(Modes):
    """Compute the expressed opinions and the measures of many topics at once."""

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        opinion_range: Sequence[float] | Mapping[str, Sequence[float]] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        default_opinion: float | None = None,
        drop_missing: bool = False,
        opinion_properties: str | Collection[str],
        node_properties: str | Sequence[str] | None = None,
    ) -> pd.DataFrame:
        """Compute the expressed opinions and the measures of many topics at once.

        This mode returns rows, as a DataFrame whose `attrs` hold `errorBound` and
        `warnings`. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        opinion_range
            The scale on which the internal opinions are stored, or a map from each topic to its
            own. A scale's first end is mapped to -1, and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        default_opinion
            The internal opinion to use for a node that has none stored, on the scale of
            opinionRange.
        drop_missing
            Leave out the nodes that have no internal opinion, and their relationships, in place
            of giving them defaultOpinion.
        opinion_properties
            The node properties that hold the internal opinions, one for each topic.
        node_properties
            The node properties to add as columns, after each node's `name`.

        Returns
        -------
        topic
            The node property that holds this topic's internal opinions.
        meanInternalOpinion
            The mean of the internal opinions, on [-1, 1].
        meanOpinion
            The mean of the expressed opinions.
        variance
            The variance of the expressed opinions. It is 0 if all are equal.
        polarization
            The mean square of the expressed opinions, which tells how far from neutral they are.
        disagreement
            The total strain on relationships: how much friends differ, and opponents agree.
        internalConflict
            The sum, over all nodes, of the squared difference between expressed and internal
            opinion.
        errorBound
            A proven bound on the error of every measure in this row, and of any node's expressed
            opinion.
        nodeErrorBound
            A proven bound on the error of any node's expressed opinion on this topic.
        nodeCount
            The number of nodes that were analysed for this topic. With dropMissing, it can vary.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> nodes = path.nodes.assign(tax=[1, 0, 0], trade=[0, 0, 1])
        >>> survey = SignedGraph.from_pandas(path.edges, nodes=nodes)
        >>> rows = survey.topics.stream(opinion_properties=["tax", "trade"])
        >>> rows[["topic", "meanOpinion"]].round(6).values.tolist()
        [['tax', 0.25], ['trade', 0.083333]]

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        opinion_range: Sequence[float] | Mapping[str, Sequence[float]] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        default_opinion: float | None = None,
        drop_missing: bool = False,
        opinion_properties: str | Collection[str],
    ) -> TopicsStats:
        """Compute the expressed opinions and the measures of many topics at once.

        This mode returns a summary. Nothing is written.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        opinion_range
            The scale on which the internal opinions are stored, or a map from each topic to its
            own. A scale's first end is mapped to -1, and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        default_opinion
            The internal opinion to use for a node that has none stored, on the scale of
            opinionRange.
        drop_missing
            Leave out the nodes that have no internal opinion, and their relationships, in place
            of giving them defaultOpinion.
        opinion_properties
            The node properties that hold the internal opinions, one for each topic.

        Returns
        -------
        TopicsStats
            The summary. `help(signfj_neo4j.TopicsStats)` lists its attributes.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> summary = path.topics.stats(opinion_properties=["opinion"])
        >>> round(summary.topics[0]["polarization"], 6)
        0.15625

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        opinion_range: Sequence[float] | Mapping[str, Sequence[float]] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        default_opinion: float | None = None,
        drop_missing: bool = False,
        opinion_properties: str | Collection[str],
        batch_size: int | None = None,
        write_tolerance: float = 0.0,
        write_suffix: str = "Expressed",
    ) -> TopicsWritten:
        """Compute the expressed opinions and the measures of many topics at once.

        This mode stores the results as properties, and returns a summary. It writes all or
        nothing, unless `batch_size` is given.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        opinion_range
            The scale on which the internal opinions are stored, or a map from each topic to its
            own. A scale's first end is mapped to -1, and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        default_opinion
            The internal opinion to use for a node that has none stored, on the scale of
            opinionRange.
        drop_missing
            Leave out the nodes that have no internal opinion, and their relationships, in place
            of giving them defaultOpinion.
        opinion_properties
            The node properties that hold the internal opinions, one for each topic.
        batch_size
            Commit after writing to this many nodes or relationships, so that the write is no
            longer atomic. Jobs, Python and the command line accept it, but a direct procedure
            call does not. A write to a database on Dask needs it.
        write_tolerance
            Leave a stored number alone if it is within this distance of the new one, and add that
            distance to errorBound. A whole number, such as a faction, is left alone only if it is
            the same. At 0, everything is set.
        write_suffix
            Each topic's expressed opinions are written to the node property whose name is the
            topic's followed by this text.

        Returns
        -------
        TopicsWritten
            The summary. `help(signfj_neo4j.TopicsWritten)` lists its attributes.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> summary = path.topics.write(opinion_properties=["opinion"])
        >>> path.nodes["opinionExpressed"].round(6).tolist()
        [0.625, 0.25, -0.125]

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class Projecting(Generic[KeptGraphT]):
    """Declares `project`, which only a database has."""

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
        stubbornness_property: str | None = None,
        default_stubbornness: float | None = None,
        susceptibility_property: str | None = None,
        default_susceptibility: float | None = None,
        opinion_property: str = "opinion",
        opinion_range: Sequence[float] = (-1.0, 1.0),
        opinion_values: Mapping[Any, float | None] | None = None,
        missing_opinions: float | str | Collection[float | str] | None = None,
        default_opinion: float | None = None,
        drop_missing: bool = False,
        node_properties: str | Collection[str] | None = None,
    ) -> KeptGraphT:
        """Read the graph once, and keep it in memory for any number of analyses.

        The keys for opinions, stubbornness and susceptibility become the defaults of the analyses
        on the kept graph.

        Parameters
        ----------
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        opinion_property
            The node property that holds the internal opinion.
        opinion_range
            The scale on which the internal opinions are stored. Its first end is mapped to -1,
            and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        default_opinion
            The internal opinion to use for a node that has none stored, on the scale of
            opinionRange.
        drop_missing
            Leave out the nodes that have no internal opinion, and their relationships, in place
            of giving them defaultOpinion.
        node_properties
            Further node properties to keep for later calls, such as costs or groups. The internal
            opinion is always kept.

        Returns
        -------
        KeptGraph
            The snapshot, with the analyses as attributes.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        Keep a graph, and compare two goals on it::

            import os
            import neo4j
            from signfj_neo4j import SignFJ

            auth = "neo4j", os.environ["NEO4J_PASSWORD"]
            with neo4j.GraphDatabase.driver(os.environ["NEO4J_URI"], auth=auth) as driver:
                graph = SignFJ(driver).project(relationship_weight_property="weight")
                for goal in ("MAX", "MIN"):
                    print(graph.optimize.stats(k=3, goal=goal).overall_opinion_after)

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """


class Analyses:
    """Declares the analyses, as attributes of a graph."""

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
        allow_stale: bool = False,
        concurrency: int | None = None,
        engine: Literal["LOCAL", "DASK", "local", "dask"] = "LOCAL",
        drop_isolated: bool = False,
        opponent_factor: float = 1.0,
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
        drop_missing: bool = False,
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
        stability_runs: int = 10,
        observed_property: str | None = None,
        folds: int = 5,
        group_property: str | None = None,
        name_property: str | None = None,
        show_internal_opinions: bool = False,
        show_queries: bool = False,
    ) -> Report:
        """Make a page of findings: camps or factions, central nodes, and how to move opinion.

        It works with or without internal opinions, and needs the `plots` extra.

        Parameters
        ----------
        title
            The heading of the page.
        node_labels
            Read only the nodes that have one of these labels. By default, all nodes are read.
        relationship_types
            Read only the relationships of these types. By default, all relationships between the
            selected nodes are read.
        relationship_weight_property
            The relationship property that holds the weight, which is positive between friends and
            negative between opponents.
        negative_types
            The relationship types that mean opposition, whose weights are made negative. An empty
            list declares an unsigned graph.
        default_weight
            The weight to use for a relationship whose weight is missing. Without it, a missing
            weight is an error.
        sign_only
            Use only the sign of each weight, so that every weight becomes +1 or -1.
        aggregation
            How to treat several relationships between the same two nodes. NONE counts each one,
            and SUM and MEAN merge them into one weight. Unless you pass this key, ties that are
            stored both ways stop the call.
        orientation
            Which way influence flows along (a)->(b). With UNDIRECTED the two nodes listen to each
            other, with NATURAL a listens to b, and with REVERSE b listens to a.
        weight_range
            The scale on which the weights are stored, such as [1, 5] for stars. Its first end is
            mapped to -1, and its second to 1.
        relationship_query
            A read-only Cypher query that selects the relationships. Each row has `source`,
            `target` and `weight`. For the tension analysis it must also have `relationship`.
        node_query
            A read-only Cypher query that selects the nodes, in a column `node`. Any other column
            replaces the node property of the same name or, if it is boolean, the label.
        parameters
            The Cypher parameters for the relationship query and the node query.
        missing_weights
            Stored codes, such as -999, that mean that a weight is missing. An empty list declares
            that there are no such codes.
        allow_stale
            On a kept graph, go on although the database has changed since it was read. The nodes
            and relationships that are gone are skipped, and counted in a warning.
        concurrency
            The most threads that this call may use. By default, it may use all cores.
        engine
            Where to compute: LOCAL in one process, or DASK on a cluster, which needs a Dask
            scheduler.
        drop_isolated
            Leave out the nodes that have no ties to the other selected nodes.
        opponent_factor
            The factor by which negative weights are multiplied. At 0, opponents do not influence
            each other.
        solver
            The method that solves the linear system. AUTO chooses one, and every method is held
            to the same proven accuracy.
        tolerance
            The largest error that is allowed in any node's expressed opinion or centrality.
        epsilon
            The largest error that is allowed in any measure or total gain that is returned. It is
            relative for internal conflict, disagreement and polarization, and otherwise absolute.
        stubbornness_property
            The node property that holds the stubbornness, which is 0 or more: the weight of a
            node's internal opinion against the weights of its relationships.
        default_stubbornness
            The stubbornness to use for a node that has none stored. If no stubbornness or
            susceptibility is given at all, every node has a stubbornness of 1.
        susceptibility_property
            The node property that holds the susceptibility, which replaces stubbornness: the
            share of a node's expressed opinion that comes from other nodes. At 0 the node
            expresses exactly its internal opinion, and at 1 it only follows others.
        default_susceptibility
            The susceptibility to use for a node that has none stored: the share of its expressed
            opinion that comes from other nodes.
        opinion_property
            The node property that holds the internal opinion.
        opinion_range
            The scale on which the internal opinions are stored. Its first end is mapped to -1,
            and its second to 1.
        opinion_values
            The internal opinion that each stored word or boolean stands for, such as {D: -1, R:
            1}.
        missing_opinions
            Stored codes, such as 99 or 'DK', that mean that an internal opinion is missing. An
            empty list declares that there are no such codes.
        default_opinion
            The internal opinion to use for a node that has none stored, on the scale of
            opinionRange.
        drop_missing
            Leave out the nodes that have no internal opinion, and their relationships, in place
            of giving them defaultOpinion.
        audience_label
            Count only the nodes with this label in the overall opinion, which is the sum of the
            expressed opinions. By default, all nodes count.
        k
            The most nodes to persuade. The report also recruits this many leaders and adds this
            many relationships, but at most 10 of each. By default, a graph of under 50 nodes gets
            shorter lists.
        goal
            Whether to raise (MAX) or lower (MIN) the overall opinion, which is the sum of the
            expressed opinions.
        candidate_label
            Choose only among the nodes with this label. By default, any node may be chosen.
        strategy
            How to choose the nodes to persuade. OPTIMAL makes the best choice, and the others are
            simple baselines to compare it with.
        random_seed
            The seed for all random choices, such as the camps and the folds.
        budget
            The most to spend on persuasion, in place of choosing k nodes. Persuading a node takes
            its cost times the change in its internal opinion.
        cost_property
            The node property that holds the cost of moving the node's internal opinion by 1, on
            [-1, 1]. It needs a budget. By default, every cost is 1.
        stability_runs
            The number of times to repeat each choice without a random tenth of the ties. By
            default, a graph of over 200,000 nodes and relationships gets 3.
        observed_property
            The node property that holds the opinion that was observed later. If it is given, the
            model is first fitted to it.
        folds
            The number of folds of the cross-validation. Each is predicted by a model that was
            fitted to the others.
        group_property
            The node property that sorts the nodes into groups, each of which gets a row of
            measures. It may hold text, numbers or booleans.
        name_property
            The node property by which the page names each node. By default, it uses `name`, `id`
            or a similar key.
        show_internal_opinions
            Show what each person believes, and the figures that would give it away. By default,
            the page has only what people say.
        show_queries
            List the queries and their parameters among the keys on the page.

        Returns
        -------
        Report
            The page. A notebook shows it, and `save` writes one HTML file.

        Raises
        ------
        ConfigurationError
            If a key is unknown, has a bad value, or names something that the graph lacks.
        DataError
            If a value that the call needs, such as a weight, is missing or unusable, if the data
            raises a doubt, or if a write would replace a value that may be your own.
        AccuracyError
            If the solver cannot prove the accuracy that was asked for.
        LimitError
            If the graph or the keys exceed a stated limit.
        DatabaseError
            If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.
        ClusterError
            If the call runs on Dask, and the cluster is out of reach or loses a worker.
        SetupError
            If the `plots` extra is not installed.

        Warns
        -----
        SignFJWarning
            For each notice about the input or the result.

        Examples
        --------
        In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
        opinions are 1, 0 and 0.

        >>> from signfj_neo4j import SignedGraph
        >>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])
        >>> path.report(title="Three people", k=1).title
        'Three people'

        References
        ----------
        The model is that of
        Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs.
        """

    @property
    def opinions(self) -> Opinions:
        """Compute the opinion that each node expresses at equilibrium."""
        return Opinions("opinions", lambda: self._runner)

    @property
    def centrality(self) -> Centrality:
        """Compute how far each node's internal opinion moves the overall opinion."""
        return Centrality("centrality", lambda: self._runner)

    @property
    def measures(self) -> Measures:
        """Measure conflict, disagreement and polarization, with error bounds."""
        return Measures("measures", lambda: self._runner)

    @property
    def optimize(self) -> Optimize:
        """Whom to persuade: choose the nodes that can move the overall opinion most."""
        return Optimize("optimize", lambda: self._runner)

    @property
    def enrich(self) -> Enrich:
        """Write expressed opinions, centrality and the nodes to persuade in one call."""
        return Enrich("enrich", lambda: self._runner)

    @property
    def explain(self) -> Explain:
        """List the nodes whose internal opinions make up one node's expressed opinion."""
        return Explain("explain", lambda: self._runner)

    @property
    def what_if(self) -> WhatIf:
        """Compare the equilibrium before and after trial changes. Nothing is written."""
        return WhatIf("whatIf", lambda: self._runner)

    @property
    def dynamics(self) -> Dynamics:
        """Trace each node's expressed opinion, step by step, towards equilibrium."""
        return Dynamics("dynamics", lambda: self._runner)

    @property
    def tension(self) -> Tension:
        """Compute each relationship's share of the disagreement."""
        return Tension("tension", lambda: self._runner)

    @property
    def moderate(self) -> Moderate:
        """Choose, by a heuristic, internal opinions to set to 0 to calm the network."""
        return Moderate("moderate", lambda: self._runner)

    @property
    def camps(self) -> Camps:
        """Split the nodes into two opposing camps, and measure how well the split fits."""
        return Camps("camps", lambda: self._runner)

    @property
    def infer(self) -> Infer:
        """Infer every node's opinion from the few opinions that are known."""
        return Infer("infer", lambda: self._runner)

    @property
    def leaders(self) -> Leaders:
        """Choose, by a heuristic, nodes to recruit to express a fixed opinion."""
        return Leaders("leaders", lambda: self._runner)

    @property
    def rewire(self) -> Rewire:
        """Choose, by a heuristic, relationships to add, remove or mend. Nothing is written."""
        return Rewire("rewire", lambda: self._runner)

    @property
    def fit(self) -> Fit:
        """Fit the model to opinions that were observed later, and test whether the ties help."""
        return Fit("fit", lambda: self._runner)

    @property
    def factions(self) -> Factions:
        """Group the nodes into any number of factions, and prove how well they fit."""
        return Factions("factions", lambda: self._runner)

    @property
    def triads(self) -> Triads:
        """Count the balanced and the unbalanced triangles at each node."""
        return Triads("triads", lambda: self._runner)

    @property
    def topics(self) -> Topics:
        """Compute the expressed opinions and the measures of many topics at once."""
        return Topics("topics", lambda: self._runner)
