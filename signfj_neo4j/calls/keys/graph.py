"""Declares the keys that select a graph, weight its ties and say where to compute."""

from collections.abc import Iterable
from dataclasses import replace
from enum import StrEnum
from typing import Annotated, Self

from pydantic import Field, model_validator

from signfj_neo4j.calls.keys.base import check_on_scale
from signfj_neo4j.calls.keys.time import SpanKeys
from signfj_neo4j.calls.keys.types import (
    Boolean,
    GraphName,
    Integer,
    Names,
    Number,
    NumberCodes,
    NumbersByText,
    OptionalInteger,
    OptionalNumber,
    OptionalProperty,
    OptionalRange,
    Parameters,
    Query,
    Role,
    one_of,
)
from signfj_neo4j.calls.keys.votes import VoteKeys
from signfj_neo4j.calls.needs import Need
from signfj_neo4j.common.formatting import shorten
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.graph.edge_options import EdgeOptions
from signfj_neo4j.graph.naming import choose_names
from signfj_neo4j.graph.query_text import mentions
from signfj_neo4j.graph.selection import NODE_QUERY, RELATIONSHIP_QUERY, TIME, Selection
from signfj_neo4j.graph.stubbornness import StubbornnessOptions
from signfj_neo4j.graph.time.dating import TimeOptions
from signfj_neo4j.graph.votes.ties import VoteOptions
from signfj_neo4j.model.arrays import MAX_MAGNITUDE
from signfj_neo4j.model.choices import Aggregation, Orientation
from signfj_neo4j.model.votes.ties import TieRule


class Engine(StrEnum):
    """Where a call computes: in this process, or on a Dask cluster."""

    LOCAL = "LOCAL"
    DASK = "DASK"


class GraphKeys(VoteKeys):
    """The keys that select the graph and turn relationships into edges.

    A kept graph fixes these keys when it is projected, so a call on it cannot pass them.
    """

    node_labels: Names = Field(
        None,
        description="Read only the nodes that have one of these labels. By default, all nodes are "
        "read.",
    )
    relationship_types: Names = Field(
        None,
        description="Read only the relationships of these types. By default, all relationships "
        "between the selected nodes are read.",
    )
    relationship_weight_property: OptionalProperty = Field(
        None,
        description="The relationship property that holds the weight, which is positive between "
        "friends and negative between opponents.",
    )
    negative_types: Names = Field(
        None,
        description="The relationship types that mean opposition, whose weights are made "
        "negative. An empty list declares an unsigned graph.",
    )
    default_weight: OptionalNumber = Field(
        None,
        ge=-MAX_MAGNITUDE,
        le=MAX_MAGNITUDE,
        description="The weight to use for a relationship whose weight is missing. Without it, a "
        "missing weight is an error.",
    )
    sign_only: Boolean = Field(
        False,
        description="Use only the sign of each weight, so that every weight becomes +1 or -1.",
    )
    aggregation: Annotated[Aggregation, one_of(Aggregation)] = Field(
        Aggregation.NONE,
        description="How to treat several relationships between the same two nodes. NONE counts "
        "each one, and SUM and MEAN merge them into one weight. Unless you pass this key, ties "
        "that are stored both ways stop the call.",
    )
    orientation: Annotated[Orientation, one_of(Orientation)] = Field(
        Orientation.UNDIRECTED,
        description="Which way influence flows along (a)->(b). With UNDIRECTED the two nodes "
        "listen to each other, with NATURAL a listens to b, and with REVERSE b listens to a.",
    )
    weight_range: OptionalRange = Field(
        None,
        description="The scale on which the weights are stored, such as [1, 5] for stars. Its "
        "first end is mapped to -1, and its second to 1.",
    )
    relationship_query: Query = Field(
        None,
        description="A read-only Cypher query that selects the relationships. Each row has "
        "`source`, `target` and `weight`. If the results are about relationships, it must also "
        "have `relationship`.",
    )
    node_query: Query = Field(
        None,
        description="A read-only Cypher query that selects the nodes, in a column `node`. Any "
        "other column replaces the node property of the same name or, if it is boolean, the "
        "label.",
    )
    parameters: Parameters = Field(
        None, description="The Cypher parameters for the relationship query and the node query."
    )
    missing_weights: NumberCodes = Field(
        None,
        description="Stored codes, such as -999, that mean that a weight is missing. An empty "
        "list declares that there are no such codes.",
    )
    weight_values: NumbersByText = Field(
        None,
        description="The weight that each stored word, boolean or code stands for, such as "
        "{yes: 1, no: -1, absent: null}. Null means that the weight is missing.",
    )
    time_property: OptionalProperty = Field(
        None,
        description="The property that holds the time of a relationship or, for a vote, of its "
        "item: a date, a datetime, ISO text or a number. A relationship query returns `time`. Of a "
        "voter's votes on one item, the latest counts.",
    )

    @property
    def queries(self) -> dict[str, str]:
        """The Cypher queries that were given, by key."""
        both = {RELATIONSHIP_QUERY: self.relationship_query, NODE_QUERY: self.node_query}
        return {key: text for key, text in both.items() if text}

    @property
    def weight_name(self) -> str | None:
        """The property or the column that holds the weights."""
        return "weight" if self.relationship_query else self.relationship_weight_property

    def list_query_inputs(self, names: Iterable[str]) -> list[str]:
        """List those of the properties `names` that a query mentions, or gets as a parameter."""
        texts = [value for value in (self.parameters or {}).values() if isinstance(value, str)]
        queries = self.queries.values()
        return [n for n in names if n in texts or any(mentions(query, n) for query in queries)]

    def edge_options(self) -> EdgeOptions:
        """Collect the keys that say how relationships become the model's edges."""
        weights = self.weight_name, self.default_weight, self.sign_only
        scale = (self.weight_range[0], self.weight_range[1]) if self.weight_range else None
        codes = tuple(self.missing_weights or ())
        options = EdgeOptions(*weights, self.aggregation, self.orientation, scale, codes)
        meanings = tuple((self.weight_values or {}).items())
        return replace(options, weight_values=meanings, are_votes=self.on_votes)

    def tie_options(self) -> EdgeOptions:
        """Return the options of the ties. Those of votes do not apply to their ties."""
        options = self.edge_options()
        return EdgeOptions(opponent_factor=options.opponent_factor) if self.on_votes else options

    def vote_options(self) -> VoteOptions:
        """Collect the keys that say how votes become ties."""
        rule = TieRule(self.top_k, self.minimum_evidence, self.max_item_votes)
        labels = tuple(self.node_labels or ()), tuple(self.item_labels or ())
        return VoteOptions(rule, self.minimum_votes, *labels, self.is_given("aggregation"))

    def check_weight(self, key: str, weight: float) -> None:
        """Refuse a `weight` outside `weightRange`. The message names `key`."""
        if self.weight_range:
            check_on_scale(key, weight, "weightRange", self.weight_range)

    def check_tie_weight(self, key: str, weight: float) -> None:
        """Refuse a new tie's `weight` outside `weightRange`, unless that is the scale of votes."""
        if not self.on_votes:
            self.check_weight(key, weight)

    @model_validator(mode="after")
    def _check_votes(self) -> Self:
        if self.on_votes and self.orientation is not Orientation.UNDIRECTED:
            raise ConfigurationError(
                "Ties from votes have no direction, so leave `orientation` out. If your votes lead "
                "from the item to the voter, turn them round in a `relationshipQuery`."
            )
        if self.on_votes and self.aggregation is Aggregation.SUM:
            raise ConfigurationError("A sum of votes is no vote. Pass aggregation: 'MEAN'.")
        if self.time_property and self.relationship_query and not self.on_votes:
            raise ConfigurationError(
                "`relationshipQuery` takes the place of `timeProperty`. Leave that key out, and "
                "return the column `time`."
            )
        for word, weight in (self.weight_values or {}).items():
            if weight is not None:
                self.check_weight(f"weightValues.{shorten(word)}", weight)
        return self

    @model_validator(mode="after")
    def _check_queries(self) -> Self:
        for query, key, value in (
            (RELATIONSHIP_QUERY, "relationshipTypes", self.relationship_types),
            (RELATIONSHIP_QUERY, "relationshipWeightProperty", self.relationship_weight_property),
            (RELATIONSHIP_QUERY, "negativeTypes", self.negative_types),
            (NODE_QUERY, "nodeLabels", self.node_labels),
        ):
            if value and query in self.queries:
                raise ConfigurationError(
                    f"`{query}` takes the place of `{key}`. Leave that key out, and let the query "
                    "do its work."
                )
        if self.parameters and not self.queries:
            raise ConfigurationError(
                "`parameters` are for `relationshipQuery` and `nodeQuery`. Pass one of those."
            )
        return self

    @model_validator(mode="after")
    def _check_graph(self) -> Self:
        if self.weight_name is None and not self.negative_types and self.on_votes:
            raise ConfigurationError(
                "Say which votes are against: pass the property that holds each vote as "
                "`relationshipWeightProperty`, or the types of such votes as `negativeTypes`."
            )
        if self.weight_name is None and self.negative_types is None:
            raise ConfigurationError(
                "Say which relationships mean opposition: pass `relationshipWeightProperty` (a "
                "signed number) or `negativeTypes`, or give the edges by `relationshipQuery`. "
                "negativeTypes: [] declares an unsigned graph."
            )
        for is_given, role in (
            (self.default_weight is not None, "`defaultWeight` fills gaps in"),
            (self.weight_range, "`weightRange` is the scale of"),
            (self.missing_weights, "`missingWeights` are codes in"),
            (self.weight_values, "`weightValues` are the values of"),
        ):
            if is_given and self.weight_name is None:
                raise ConfigurationError(
                    f"{role} `relationshipWeightProperty`. Pass both or neither."
                )
        if self.default_weight is not None:
            self.check_weight("defaultWeight", self.default_weight)
        for key, names in (
            ("nodeLabels", self.node_labels),
            ("itemLabels", self.item_labels),
            ("relationshipTypes", self.relationship_types),
        ):
            if names == []:
                raise ConfigurationError(f"{key}: [] selects nothing. Leave it out to select all.")
        for name in self.negative_types or []:
            if name not in (self.relationship_types or [name]):
                raise ConfigurationError(
                    f"`negativeTypes` has `{name}`, which `relationshipTypes` leaves out. "
                    "Add it there."
                )
        return self


class GraphConfig(SpanKeys, GraphKeys):
    """The keys that every analysis takes."""

    graph_name: GraphName = Field(
        None,
        description="The name of a graph that signfj.graph.project has kept in memory. It "
        "replaces the keys that select nodes, relationships and weights.",
    )
    id_property: OptionalProperty = Field(
        None,
        description="The node property that names a node in keys, errors and kept graphs. By "
        "default, it is one with a uniqueness constraint on the selected label, and then `id` and "
        "`name`.",
    )
    allow_stale: Boolean = Field(
        False,
        description="On a kept graph, go on although the database has changed since it was read. "
        "The nodes and relationships that are gone are skipped, and counted in a warning.",
    )
    concurrency: OptionalInteger = Field(
        None,
        ge=1,
        description="The most threads that this call may use. By default, it may use all cores.",
    )
    read_concurrency: Annotated[Integer, Role.CYPHER_ONLY] = Field(
        1,
        ge=1,
        le=64,
        description="The number of threads on which a procedure reads the graph. Above 1, the call "
        "sees only committed data, and none of the changes made in your own transaction.",
    )
    engine: Annotated[Engine, one_of(Engine)] = Field(
        Engine.LOCAL,
        description="Where to compute: LOCAL in one process, or DASK on a cluster, which needs a "
        "Dask scheduler.",
    )
    drop_isolated: Boolean = Field(
        False,
        description="Leave out the nodes that have no ties to the other selected nodes.",
    )

    def leaves_nodes_out(self) -> bool:
        return self.drop_isolated or self.on_votes or bool(self.list_time_users())

    def uses_times(self) -> bool:
        """Tell whether the call has a use for the times of relationships."""
        return self.on_votes or bool(self.list_time_users())

    def time_options(self) -> TimeOptions:
        """Collect the keys that say what the times mean, and which of them count."""
        name = self.time_property or TIME
        return TimeOptions(name, self.time_unit, self.since, self.until, self.drop_undated)

    def list_replaceable_inputs(self) -> list[str]:
        """List the properties that the call reads as an earlier result, and so may write again."""
        return []

    @model_validator(mode="after")
    def _check_times(self) -> Self:
        if (users := self.list_time_users()) and not (
            self.time_property or self.relationship_query
        ):
            raise ConfigurationError(
                f"{users[0]} needs the relationships' times. Name their property as "
                "`timeProperty`. A kept graph must be projected with that key."
            )
        return self

    def list_needs(self) -> dict[str, Need]:
        keys = [*self.queries, *["weightValues"] * bool(self.weight_values)]
        return super().list_needs() | {f"`{key}`": Need.LOCAL_EDGES for key in keys}

    def stubbornness_options(self) -> StubbornnessOptions:
        """Collect the keys that say how stubborn each node is. Without any, every node has 1."""
        return StubbornnessOptions()

    def selection(self, *, relationship_ids: bool) -> Selection:
        """Describe what a store must read for these keys."""
        roles = [*(self.node_labels or ()), *(self.item_labels or ())] if self.on_votes else []
        is_ordered = (self.on_votes or self.needs_key_order()) and self.engine is Engine.LOCAL
        return Selection(
            labels=self.node_labels,
            types=self.relationship_types,
            negative_types=self.negative_types or [],
            weight_property=self.relationship_weight_property,
            node_properties=list(dict.fromkeys(self.names(Role.INPUT).values())),
            group_labels=list(dict.fromkeys([*self.names(Role.GROUP).values(), *roles])),
            references=list(dict.fromkeys(self.list_node_references())),
            relationship_ids=relationship_ids,
            votes=self.on_votes,
            weight_words=bool(self.weight_name and (self.on_votes or self.weight_values)),
            time_property=self.time_property if self.uses_times() else None,
            text_properties=self.list_text_properties(),
            queries=self.queries,
            parameters=self.parameters or {},
            sort_keys=[] if is_ordered else None,
            read_concurrency=self.read_concurrency,
            **choose_names(self.id_property, self.node_labels, {}),
        )

    def check_read_is_serial(self, reader: str) -> None:
        """Refuse a `readConcurrency` above 1, which `reader`, such as "A job", cannot honour."""
        if self.read_concurrency > 1:
            raise ConfigurationError(
                f"{reader} cannot honour `readConcurrency`, which is for a procedure that reads "
                "by labels and types. Leave it out."
            )

    def check_size(self, nodes: int) -> None:
        """Refuse a graph that is too large for these keys."""

    def estimate_extra_bytes(self, nodes: int, relationships: int) -> int:
        merging = 0 if self.aggregation is Aggregation.NONE else 45
        copying = 8 if self.sign_only or self.negative_types or self.default_weight else 0
        rescaling = 32 if self.weight_range or self.missing_weights else 0
        numbering = 36 if self.relationship_query else 0
        stubbornness = self.stubbornness_options()
        # Per-node stubbornness needs three more vectors (row scaling, certificate and the low half
        # of a double-double), and sometimes a copy of the matrix without signs.
        per_node = (
            90 * nodes + 16 * relationships if stubbornness.name or stubbornness.susceptible else 0
        )
        transpose = 0 if self.orientation is Orientation.UNDIRECTED else 60 * nodes
        inducing = 60 * nodes + 50 * relationships if self.leaves_nodes_out() else 0
        scaling = 0 if self.edge_options().opponent_factor == 1 else 45
        rescaling += 30 * bool(self.weight_values) + 60 * self.on_votes + 12 * self.uses_times()
        per_relationship = merging + copying + rescaling + numbering + scaling
        return per_relationship * relationships + per_node + transpose + inducing

    @model_validator(mode="after")
    def _check_read(self) -> Self:
        if self.queries:
            self.check_read_is_serial(f"A `{next(iter(self.queries))}`")
        return self

    @model_validator(mode="after")
    def _check_outputs(self) -> Self:
        in_use = {name: f"which `{key}` reads" for key, name in self.names(Role.INPUT).items()}
        in_use = {k: v for k, v in in_use.items() if k not in self.list_replaceable_inputs()}
        if self.time_property:
            in_use[self.time_property] = "which `timeProperty` reads"
        if self.relationship_weight_property:
            in_use[self.relationship_weight_property] = "which `relationshipWeightProperty` reads"
        if self.id_property:
            in_use[self.id_property] = "which `idProperty` names"
        for key, name in self.names(Role.OUTPUT, Role.MARK).items():
            if name in in_use:
                # A topic's result is listed under the topic's name, followed by its key.
                remedy = f"Pass another `{key.split()[-1]}`."
                raise ConfigurationError(
                    f"`{key}` would overwrite `{name}`, {in_use[name]}. {remedy}"
                )
            in_use[name] = f"which `{key}` writes"
        return self


class InfluenceConfig(GraphConfig):
    """The keys of an analysis in which nodes influence each other along their ties."""

    opponent_factor: Number = Field(
        1.0,
        ge=0,
        le=1000,
        description="The factor by which negative weights are multiplied. At 0, opponents do not "
        "influence each other. On votes, opinions are by default inferred with 0.",
    )

    def edge_options(self) -> EdgeOptions:
        return replace(super().edge_options(), opponent_factor=self.opponent_factor)

    def inference_factor(self) -> float:
        """Return the factor for opponents with which missing opinions are inferred.

        Ties from votes predict a vote best without the opponents.
        """
        is_default = self.on_votes and not self.is_given("opponent_factor")
        return 0.0 if is_default else self.opponent_factor
